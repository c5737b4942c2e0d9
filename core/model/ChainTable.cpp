#include "core/model/ChainTable.h"

#include "core/base/Lists.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/hmm/EmissionEdits.h"
#include "core/linear/RowSums.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lockstep {
namespace {

/// An empty row has no error: it is a dead end, which is dealt with apart.
double errorOfSum(double total, double target)
{
    return total == 0 ? 0 : std::abs(total / target - 1);
}

bool allNear(const std::vector<double> &sums, double target)
{
    return std::ranges::all_of(sums, [&](double total) { return errorOfSum(total, target) <= RescaleTolerance; });
}

class ModelBuilder : ChainTable {
public:
    ModelBuilder(ChainTable table, Notices &notices) : ChainTable(std::move(table)), m_notices(notices) {}

    ChainModel build() &&
    {
        checkShape();
        m_sums = rowSums(values);
        checkEntries();
        areWeights = areWeights || !areProbabilities();
        m_kept.assign(values.size(), true);
        handleDeadEnds();
        return normalised();
    }

private:
    template <typename... Parts>
    [[noreturn]] void refuse(const Parts &...cause) const
    {
        throw InputError(concat(source.name, ": ", cause..., "."));
    }

    void note(Notice::Kind kind, std::string text) { m_notices.push_back({kind, std::move(text), source}); }

    void checkShape()
    {
        values.requireWellFormed();
        if (values.size() == 0)
            refuse("a chain needs at least one state");
        if (values.size() > Chain::MaxStates)
            refuse("it has ", values.size(), " states; the limit is ", Chain::MaxStates);
        if (names.empty())
            names = defaultStateNames(values.size());
        if (std::ssize(names) != values.size())
            refuse("it has ", counted(values.size(), "state"), " but ", counted(std::ssize(names), "name"));
    }

    void checkEntries() const
    {
        for (int state = 0; state < values.size(); ++state) {
            int previous = -1;
            values.forEachIn(state, [&](int target, double value) {
                if (target <= previous || target >= values.size())
                    refuse("the row of state ", inQuotes(names[state]), " has columns out of order or out of range");
                previous = target;
                if (!(value > 0 && value < Infinity))
                    refuse("the entry from ", inQuotes(names[state]), " to ", inQuotes(names[target]), " is ",
                           std::isnan(value) ? "not a number"
                               : value < 0   ? concat(value, ", which is negative")
                                             : "infinite");
            });
            if (m_sums[state] == Infinity)
                refuse("the row of state ", inQuotes(names[state]), " has too large a sum");
        }
    }

    /// Otherwise they are counts or weights. Refuses numbers that are neither.
    bool areProbabilities()
    {
        const bool areWhole = !areFractions && std::ranges::all_of(values.values, isWholeNumber);
        if (allNear(m_sums, 1)) {
            noteRescaling(1);
            return !(isGraph && areWhole);
        }
        const bool mayBePercentages = !isGraph && !areFractions && allNear(m_sums, 100);
        if (mayBePercentages && !areWhole) {
            note(Notice::Kind::Assumed, "the rows sum to 100, so they were read as percentages.");
            noteRescaling(100);
            return true;
        }
        if (!isGraph && !mayBePercentages)
            refuseIfColumnsSum(areWhole);
        if (!areWhole && (!isGraph || looksLikeMistypedProbabilities()))
            refuseRowSums();
        note(Notice::Kind::Assumed,
             isGraph ? "it was read as a random walk, which takes each edge in proportion to its weight."
                     : concat("the entries are whole numbers, so they were read as counts and each row was divided by "
                              "its sum.",
                              doubtAboutCounts(mayBePercentages)));
        return false;
    }

    std::string_view doubtAboutCounts(bool mayBePercentages) const
    {
        if (mayBePercentages)
            return " If they are percentages, the chain is the same, but a permutation test of it is not valid.";
        for (int state = 0; state < values.size(); ++state)
            if (values.at(state, state) > 0)
                return {};
        return " If they are rates with the diagonal left out, this is only their jump chain.";
    }

    /// Where most of a directed graph's rows sum to 1, the others are more likely mistakes than weights.
    bool looksLikeMistypedProbabilities() const
    {
        constexpr double PrintedRounding = 1e-6; // graph writers keep about six digits
        const auto rowsOfOne =
            std::ranges::count_if(m_sums, [](double total) { return std::abs(total - 1) < PrintedRounding; });
        return 2 * rowsOfOne > values.size() && std::ranges::max(values.values) <= 1 && values != values.transposed();
    }

    void refuseIfColumnsSum(bool areWhole) const
    {
        const std::vector<double> columns = rowSums(values.transposed());
        // An empty column is then a state with no way out.
        const bool areMostFilled = 2 * std::ranges::count(columns, 0.0) < std::ssize(columns);
        if (areMostFilled && ((!areWhole && allNear(columns, 1)) || allNear(columns, 100)))
            throw TableRefusal(TableRefusal::Cause::ColumnsSum,
                               concat("the columns sum to ", allNear(columns, 1) ? 1 : 100, ", but the rows do not"));
    }

    void noteRescaling(double target)
    {
        const auto worst =
            std::ranges::max_element(m_sums, {}, [&](double total) { return errorOfSum(total, target); });
        if (errorOfSum(*worst, target) > std::max(SumTolerance, rounding))
            note(Notice::Kind::Adjusted,
                 concat("the rows were rescaled to sum to 1. The furthest off was that of state ",
                        inQuotes(names[worst - m_sums.begin()]), ", at ", formatRounded(*worst, 10), "."));
    }

    [[noreturn]] void refuseRowSums() const
    {
        const auto rowsOfHundred = std::ranges::count_if(
            m_sums, [](double total) { return total > 0 && errorOfSum(total, 100) <= RescaleTolerance; });
        const double target = 2 * rowsOfHundred > values.size() ? 100 : 1;
        const auto wrong =
            std::ranges::find_if(m_sums, [&](double total) { return errorOfSum(total, target) > RescaleTolerance; });
        const int state = wrong == m_sums.end() ? 0 : static_cast<int>(wrong - m_sums.begin());
        throw TableRefusal(TableRefusal::Cause::RowSum,
                           concat("the ", isTransposed ? "column" : "row", " of state ", inQuotes(names[state]),
                                  " sums to ", m_sums[state], ", not ", target),
                           {state});
    }

    /// With smoothing, a block of observations can move to every block that overlaps it.
    bool isSmoothedMove(int from, int to) const
    {
        if (smoothing <= 0 || traits.empty())
            return smoothing > 0;
        const std::vector<std::string> &before = traits[isTransposed ? to : from].block;
        const std::vector<std::string> &after = traits[isTransposed ? from : to].block;
        return before.empty() || std::equal(before.begin() + 1, before.end(), after.begin());
    }

    void handleDeadEnds()
    {
        for (int state = 0; state < values.size(); ++state) {
            bool hasExit = m_sums[state] > 0;
            for (int target = 0; smoothing > 0 && !hasExit && target < values.size(); ++target)
                hasExit = isSmoothedMove(state, target);
            if (!hasExit)
                m_deadEnds.push_back(state);
        }
        const double filledRows = smoothing > 0 ? values.size()
            : deadEnds == DeadEnds::Restart     ? static_cast<double>(m_deadEnds.size())
                                                : 0;
        if (filledRows > 100)
            requireMemory(50 * filledRows * values.size(), source.name + ": filling the rows", memoryLimit);
        if (m_deadEnds.empty())
            return;
        const std::string which = concat(
            "state ", inQuotes(names[m_deadEnds.front()]),
            m_deadEnds.size() > 1 ? concat(" and ", counted(std::ssize(m_deadEnds) - 1, "other"), " have") : " has",
            " no way out");
        if (deadEnds == DeadEnds::Refuse)
            throw TableRefusal(TableRefusal::Cause::DeadEnd, which, m_deadEnds);
        const std::string outcome = deadEnds == DeadEnds::Drop
            ? concat(". Dropped ", counted(dropDeadEnds(), "state"), " and rescaled the rest.")
            : deadEnds == DeadEnds::Absorb ? "; such a state stays where it is."
                                           : "; from such a state the chain restarts anywhere.";
        if (notesDeadEnds)
            note(Notice::Kind::Adjusted, which + outcome);
    }

    /// The states that led only to dropped ones are dropped too. Returns how many went.
    int dropDeadEnds()
    {
        const SparseMatrix arrivals = values.transposed();
        std::vector<int> lostExits(values.size());
        std::vector<int> dropped = m_deadEnds;
        for (std::size_t next = 0; next < dropped.size(); ++next) {
            m_kept[dropped[next]] = false;
            for (const int state : arrivals.columnsOf(dropped[next]))
                if (++lostExits[state] == values.lengthOf(state))
                    dropped.push_back(state);
        }
        if (std::ssize(dropped) == values.size())
            refuse("every state leads to a dead end, so dropping those leaves nothing");
        return static_cast<int>(dropped.size());
    }

    /// What is added to the weight of a move before the row is normalised.
    double addedWeight(int from, int to, bool isDeadEnd) const
    {
        if (isDeadEnd)
            return deadEnds == DeadEnds::Restart || from == to ? 1 : 0;
        return isSmoothedMove(from, to) ? smoothing : 0;
    }

    ChainModel normalised()
    {
        std::vector<int> newIndexOf(values.size());
        std::exclusive_scan(m_kept.begin(), m_kept.end(), newIndexOf.begin(), 0);
        if (areWeights || isGraph)
            traits.resize(values.size());
        SparseMatrix transitions;
        SparseMatrix weights;
        std::vector<int> kept;
        for (int state = 0; state < values.size(); ++state) {
            if (!m_kept[state]) {
                newIndexOf[state] = -1;
                continue;
            }
            const bool isDeadEnd = std::ranges::binary_search(m_deadEnds, state);
            const bool isFilled = isDeadEnd || smoothing > 0;
            const auto targets = values.columnsOf(state);
            for (int k = 0, next = 0; k < (isFilled ? values.size() : std::ssize(targets)); ++k) {
                const int target = isFilled ? k : targets[k];
                const double weight =
                    next < std::ssize(targets) && targets[next] == target ? values.valuesOf(state)[next++] : 0;
                if (const double mass = weight + addedWeight(state, target, isDeadEnd); mass > 0 && m_kept[target])
                    transitions.append(newIndexOf[target], mass);
                if (weight > 0 && m_kept[target] && areWeights)
                    weights.append(newIndexOf[target], weight);
            }
            const std::span row = std::span(transitions.values).subspan(transitions.starts.back());
            if (!isOneWithinRounding(sum(row), static_cast<int>(row.size())))
                normalise(row);
            transitions.endRow();
            if (areWeights)
                weights.endRow();
            kept.push_back(state);
            if (areWeights || isGraph)
                traits[state].degree = m_sums[state];
        }
        return {Chain(Chain(std::move(transitions), valuesAt(names, kept)),
                      std::make_shared<Timing>(std::move(timing).renumbered(newIndexOf))),
                withStates(emission, kept),
                valuesAt(traits, kept),
                std::move(weights),
                smoothing,
                sequences.renumbered(newIndexOf)};
    }

    Notices &m_notices;
    std::vector<double> m_sums;
    std::vector<int> m_deadEnds;
    std::vector<bool> m_kept;
};

} // namespace

ChainModel buildChainModel(ChainTable table, Notices &notices)
{
    return ModelBuilder(std::move(table), notices).build();
}

} // namespace lockstep

#include "core/io/read/ChainBuilder.h"

#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/hmm/EmissionEdits.h"

#include "core/io/read/Scales.h"
#include "core/linear/RowSums.h"
#include <QHash>
#include <QString>

namespace lockstep {
namespace {

using Meaning = EntryList::Meaning;

bool isNear(double total, double target)
{
    return std::abs(total / target - 1) <= RescaleTolerance;
}

/// Empty rows are dead ends, which are dealt with apart.
bool allNear(const std::vector<double> &sums, double target)
{
    return std::ranges::all_of(sums, [&](double total) { return total == 0 || isNear(total, target); });
}

class ChainBuilder {
public:
    ChainBuilder(EntryList list, const ReadOptions &options)
        : m_list(std::move(list)), m_options(options), m_names(m_list.rowNames)
    {
        m_options.transpose |= m_list.startsFromColumns;
    }

    ChainReading build() &&
    {
        m_list.requireRoomFor(static_cast<double>(m_list.entries.size()), m_options.memoryLimit);
        collectWeights();
        m_sums = rowSums(m_weights);
        m_areWeights = m_options.as == ReadAs::Weights || m_list.meaning == Meaning::Counts || !areProbabilities();
        m_kept.assign(m_list.rows, true);
        if (m_list.meaning == Meaning::Counts && m_options.smoothing > 0)
            m_list.addNotice(Notice::Kind::Adjusted,
                             concat("added ", m_options.smoothing, " to the count of every possible move."));
        noteLookAlikes();
        handleDeadEnds();
        return normalised();
    }

private:
    std::string placeOf(int state) const { return m_list.placeOf(m_options.transpose ? 0 : m_lines[state]); }

    void collectWeights()
    {
        if (m_list.rows != m_list.columns)
            m_list.refuse(0,
                          concat("the matrix has ", counted(m_list.rows, "row"), " and ",
                                 counted(m_list.columns, "column"), ", but a transition matrix is square"));
        if (m_names.empty())
            m_names = defaultStateNames(m_list.rows);
        m_lines.resize(m_list.rows);
        for (EntryList::Entry &entry : m_list.entries) {
            if (const auto fault = faultOfWeight(entry.value))
                m_list.refuse(entry.line,
                              concat("from ", inQuotes(m_names[entry.row]), " to ", inQuotes(m_names[entry.column]),
                                     ", ", *fault));
            m_lines[entry.row] = m_lines[entry.row] == 0 ? entry.line : m_lines[entry.row];
            if (m_options.transpose)
                std::swap(entry.row, entry.column);
        }
        std::ranges::stable_sort(m_list.entries, {},
                                 [](const EntryList::Entry &entry) { return std::pair(entry.row, entry.column); });
        auto entry = m_list.entries.begin();
        for (int row = 0; row < m_list.rows; ++row, m_weights.endRow()) {
            for (int last = -1; entry != m_list.entries.end() && entry->row == row; ++entry) {
                if (entry->column == last)
                    m_weights.values.back() += entry->value;
                else if (entry->value > 0)
                    m_weights.append(last = entry->column, entry->value);
            }
        }
    }

    /// Names are matched exactly, so a slip in one makes a new state.
    void noteLookAlikes()
    {
        QHash<QString, int> stateOf;
        for (int state = 0; state < m_list.rows; ++state) {
            QString key = QString::fromStdString(m_names[state])
                              .normalized(QString::NormalizationForm_KC)
                              .toCaseFolded()
                              .simplified();
            key.chop(key.endsWith('.') ? 1 : 0);
            if (const auto number = parseDecimal(m_names[state]))
                key = "#" + QString::number(*number, 'g', 17);
            if (key.size() > 1 && stateOf.contains(key)) {
                m_list.addNotice(Notice::Kind::Doubtful,
                                 concat(inQuotes(m_names[stateOf[key]]), " and ", inQuotes(m_names[state]),
                                        " look alike, but are different states."));
                return;
            }
            stateOf[key] = state;
        }
    }

    /// Otherwise they are counts or weights. Refuses numbers that are neither.
    bool areProbabilities()
    {
        const bool areWhole = !m_list.hasPercentSigns
            && std::ranges::all_of(m_weights.values, [](double value) { return value == std::floor(value); });
        const bool isGraph = m_list.meaning == Meaning::Weights;
        if (allNear(m_sums, 1)) {
            noteRescaling(1);
            return !(isGraph && areWhole);
        }
        if (m_options.as == ReadAs::Log) {
            refuseIfColumnsSum(false);
            refuseSums();
        }
        if (!isGraph && !m_list.hasPercentSigns && allNear(m_sums, 100)) {
            m_list.addNotice(Notice::Kind::Assumed, "the rows sum to 100, so they were read as percentages.");
            noteRescaling(100);
            return true;
        }
        if (!isGraph)
            refuseIfColumnsSum(areWhole);
        // Where most of a graph's rows sum to 1, the others are more likely slips than weights.
        constexpr double PrintedRounding = 1e-6; // graph writers keep about six digits
        const auto rowsOfOne =
            std::ranges::count_if(m_sums, [](double total) { return std::abs(total - 1) < PrintedRounding; });
        if (!areWhole
            && (!isGraph
                || (2 * rowsOfOne > m_list.rows && std::ranges::max(m_weights.values) <= 1
                    && m_weights != m_weights.transposed())))
            refuseSums();
        m_list.addNotice(
            Notice::Kind::Assumed,
            isGraph
                ? "it was read as a random walk, which takes each edge in proportion to its weight."
                : "the entries are whole numbers, so they were read as counts and each row was divided by its sum.");
        return false;
    }

    void refuseIfColumnsSum(bool areWhole) const
    {
        const std::vector<double> columns = rowSums(m_weights.transposed());
        if (std::ranges::min(columns) == 0 || !((!areWhole && allNear(columns, 1)) || allNear(columns, 100)))
            return;
        ReadOptions remedy = m_options;
        remedy.transpose = !remedy.transpose;
        throw AmbiguousInput(
            concat(m_list.source, ": the columns sum to ", allNear(columns, 1) ? 1 : 100, ", but the rows do not."),
            {{remedy, remedy.transpose ? "--transpose" : "the same without --transpose",
              remedy.transpose ? "if each column is the state that a move starts from" : ""}});
    }

    void noteRescaling(double target)
    {
        const auto error = [&](double total) { return total == 0 ? 0 : std::abs(total / target - 1); };
        const auto worst = std::ranges::max_element(m_sums, {}, error);
        if (error(*worst) > SumTolerance) {
            m_list.addNotice(Notice::Kind::Adjusted,
                             concat("the rows were rescaled to sum to 1. The furthest off was that of state ",
                                    inQuotes(m_names[worst - m_sums.begin()]), ", at ", formatRounded(*worst, 10),
                                    "."));
        }
    }

    [[noreturn]] void refuseSums() const
    {
        const double target =
            2 * std::ranges::count_if(m_sums, [](double total) { return isNear(total, 100); }) > std::ssize(m_sums)
            ? 100
            : 1;
        const auto wrong =
            std::ranges::find_if(m_sums, [&](double total) { return total != 0 && !isNear(total, target); });
        const int state = wrong == m_sums.end() ? 0 : static_cast<int>(wrong - m_sums.begin());
        ReadOptions remedy = m_options;
        remedy.as = ReadAs::Weights;
        const std::string cause = concat(placeOf(state), ": the ", m_options.transpose ? "column" : "row", " of state ",
                                         inQuotes(m_names[state]), " sums to ", m_sums[state], ", not ", target, ".");
        if (m_options.as == ReadAs::Log)
            throw InputError(cause + " That is after taking exp of each entry.");
        throw AmbiguousInput(cause, {{remedy, "--as weights", "to divide each row by its sum, unless this is a slip"}});
    }

    /// With smoothing, a block can move to every block that overlaps it.
    bool isSmoothedMove(int from, int to) const
    {
        if (m_list.meaning != Meaning::Counts || m_options.smoothing <= 0)
            return false;
        const std::vector<std::string> &before = m_list.traits[m_options.transpose ? to : from].block;
        const std::vector<std::string> &after = m_list.traits[m_options.transpose ? from : to].block;
        return before.empty() || std::equal(before.begin() + 1, before.end(), after.begin());
    }

    void handleDeadEnds()
    {
        const bool isSmoothed = m_list.meaning == Meaning::Counts && m_options.smoothing > 0;
        for (int state = 0; state < m_list.rows; ++state) {
            bool hasExit = m_sums[state] > 0;
            for (int target = 0; isSmoothed && !hasExit && target < m_list.rows; ++target)
                hasExit = isSmoothedMove(state, target);
            if (!hasExit)
                m_deadEnds.push_back(state);
        }
        const double filledRows = isSmoothed          ? m_list.rows
            : m_options.deadEnds == DeadEnds::Restart ? static_cast<double>(m_deadEnds.size())
                                                      : 0;
        if (filledRows > 100)
            requireMemory(50 * filledRows * m_list.rows, concat(m_list.source, ": filling the rows"),
                          m_options.memoryLimit);
        if (m_deadEnds.empty())
            return;
        const int first = m_deadEnds.front();
        const std::string which = concat(
            "state ", inQuotes(m_names[first]),
            m_deadEnds.size() > 1 ? concat(" and ", counted(std::ssize(m_deadEnds) - 1, "other"), " have") : " has",
            " no way out");
        if (m_options.deadEnds == DeadEnds::Refuse) {
            std::vector<ReadRemedy> remedies;
            for (const std::string_view rule : DeadEndsNames) {
                remedies.push_back({m_options, flagWith("dead-ends", rule)});
                remedies.back().options.deadEnds = static_cast<DeadEnds>(remedies.size());
            }
            const bool lacksRow = m_list.rowsGiven >= 0 && first >= m_list.rowsGiven && !m_options.transpose;
            throw AmbiguousInput(
                concat(placeOf(first), ": ", which, lacksRow ? ": it names a column, but no row." : "."), remedies);
        }
        if (m_options.deadEnds == DeadEnds::Drop)
            m_list.addNotice(Notice::Kind::Adjusted,
                             concat(which, ". Dropped ", counted(dropDeadEnds(), "state"), " and rescaled the rest."));
        else
            m_list.addNotice(Notice::Kind::Adjusted,
                             which
                                 + (m_options.deadEnds == DeadEnds::Absorb
                                        ? "; such a state stays where it is."
                                        : "; from such a state the chain restarts anywhere."));
    }

    /// Dropping one can strand the states that led only to it. Returns how many went.
    int dropDeadEnds()
    {
        const SparseMatrix arrivals = m_weights.transposed();
        std::vector<int> lostExits(m_list.rows);
        std::vector<int> stranded = m_deadEnds;
        for (std::size_t next = 0; next < stranded.size(); ++next) {
            m_kept[stranded[next]] = false;
            for (const int state : arrivals.columnsOf(stranded[next]))
                if (++lostExits[state] == m_weights.lengthOf(state))
                    stranded.push_back(state);
        }
        if (std::ssize(stranded) == m_list.rows)
            m_list.refuse(0, "every state leads to a dead end, so dropping those leaves nothing");
        return static_cast<int>(stranded.size());
    }

    /// What is added to the weight of a move before the row is normalised.
    double supplement(int from, int to, bool isDeadEnd) const
    {
        if (isDeadEnd)
            return m_options.deadEnds == DeadEnds::Restart || from == to ? 1 : 0;
        return isSmoothedMove(from, to) ? m_options.smoothing : 0;
    }

    ChainReading normalised()
    {
        std::vector<int> placeOfState(m_list.rows);
        std::exclusive_scan(m_kept.begin(), m_kept.end(), placeOfState.begin(), 0);
        m_list.traits.resize(m_list.rows);
        SparseMatrix transitions;
        SparseMatrix weights;
        std::vector<std::string> names;
        std::vector<StateTraits> traits;
        std::vector<int> kept;
        for (int state = 0; state < m_list.rows; ++state) {
            if (!m_kept[state])
                continue;
            const bool isDeadEnd = std::ranges::binary_search(m_deadEnds, state);
            const bool isFilled = isDeadEnd || m_options.smoothing > 0;
            const auto targets = m_weights.columnsOf(state);
            for (int k = 0, next = 0; k < (isFilled ? m_list.rows : std::ssize(targets)); ++k) {
                const int target = isFilled ? k : targets[k];
                const double weight =
                    next < std::ssize(targets) && targets[next] == target ? m_weights.valuesOf(state)[next++] : 0;
                if (const double mass = weight + supplement(state, target, isDeadEnd); mass > 0 && m_kept[target])
                    transitions.append(placeOfState[target], mass);
                if (weight > 0 && m_kept[target] && m_areWeights)
                    weights.append(placeOfState[target], weight);
            }
            const std::span row = std::span(transitions.values).subspan(transitions.starts.back());
            if (!isOneWithinRounding(sum(row), static_cast<int>(row.size())))
                normalise(row);
            transitions.endRow();
            weights.endRow();
            names.push_back(m_names[state]);
            kept.push_back(state);
            traits.push_back(m_list.traits[state]);
            if (m_areWeights || m_list.meaning == Meaning::Weights)
                traits.back().degree = m_sums[state];
        }
        return {Chain(std::move(transitions), std::move(names)),
                std::move(m_list.notices),
                std::move(traits),
                m_areWeights ? std::move(weights) : SparseMatrix(),
                withStates(m_list.emission, kept),
                m_list.isSuspect,
                std::move(m_list.roles),
                {},
                keptSequences(std::move(placeOfState))};
    }

    SequenceCounts keptSequences(std::vector<int> placeOfState)
    {
        for (int state = 0; state < m_list.rows; ++state)
            placeOfState[state] = m_kept[state] ? placeOfState[state] : -1;
        if (m_options.transpose)
            for (SequenceCounts::Group &group : m_list.sequences.groups)
                for (MoveCount &move : group.moves)
                    std::swap(move.from, move.to);
        return m_list.sequences.renumbered(placeOfState);
    }

    EntryList m_list;
    ReadOptions m_options;
    std::vector<std::string> m_names;
    std::vector<int> m_lines;
    SparseMatrix m_weights;
    std::vector<double> m_sums;
    std::vector<int> m_deadEnds;
    std::vector<bool> m_kept;
    bool m_areWeights = false;
};

} // namespace

ChainReading buildChain(EntryList list, const ReadOptions &options)
{
    return ChainBuilder(std::move(list), options).build();
}

} // namespace lockstep

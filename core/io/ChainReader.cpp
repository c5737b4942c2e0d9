#include "core/io/ChainReader.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/StateTable.h"
#include "core/io/TextFile.h"

#include <utility>

namespace lockstep {

namespace {

constexpr double SumTolerance = 0.02 + 1e-12;

std::vector<double> rowSums(const Matrix &values)
{
    std::vector<double> sums(values.rows());
    for (int row = 0; row < values.rows(); ++row)
        sums[row] = sum(values.row(row));
    return sums;
}

/// Empty rows are dead ends, which are dealt with apart.
bool allNear(const std::vector<double> &sums, double target)
{
    return std::ranges::all_of(
        sums, [&](double total) { return total == 0 || std::abs(total / target - 1) <= SumTolerance; });
}

class ChainBuilder {
public:
    ChainBuilder(Table table, const ReadOptions &options) : m_table(std::move(table)), m_options(options) {}

    ChainReading build() &&
    {
        requireNonNegative();
        m_states = squareUp(m_table);
        if (m_options.transpose)
            m_states.weights = m_states.weights.transposed();
        m_sums = rowSums(m_states.weights);
        if (!m_options.asWeights)
            explainSums();
        handleDeadEnds();
        return {normalised(), std::move(m_table.notices)};
    }

private:
    std::string placeOf(int state) const
    {
        const int row = m_states.tableRows[state];
        return row < 0 || m_options.transpose ? m_table.source : m_table.placeOf(row);
    }

    void requireNonNegative() const
    {
        for (int i = 0; i < m_table.values.rows(); ++i) {
            for (int j = 0; j < m_table.values.columns(); ++j) {
                const double value = m_table.values(i, j);
                if (value < 0)
                    throw InputError(concat(m_table.placeOf(i, j), ": the entry ", formatExact(value),
                                            " is negative, and a probability cannot be."));
                if (value > 1e300)
                    throw InputError(
                        concat(m_table.placeOf(i, j), ": the entry ", formatExact(value), " is too large."));
            }
        }
    }

    void explainSums()
    {
        const auto values = m_states.weights.values();
        const bool areWhole = !m_table.hasPercentSigns
            && std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
        if (allNear(m_sums, 1)) {
            noteRescaling(1);
        } else if (!m_table.hasPercentSigns && allNear(m_sums, 100)) {
            m_table.addNotice("the rows sum to 100, so they were read as percentages.");
            noteRescaling(100);
        } else if (const auto columns = rowSums(m_states.weights.transposed());
                   std::ranges::min(columns) > 0 && ((!areWhole && allNear(columns, 1)) || allNear(columns, 100))) {
            ReadOptions remedy = m_options;
            remedy.transpose = !remedy.transpose;
            throw AmbiguousInput(concat(m_table.source, ": the columns sum to ", allNear(columns, 1) ? 1 : 100,
                                        ", but the rows do not."),
                                 remedy.transpose
                                     ? "If each column is the state that a move starts from, use --transpose."
                                     : "Leave out --transpose.",
                                 remedy);
        } else if (areWhole) {
            m_table.addNotice(
                "the entries are whole numbers, so they were read as counts and each row was divided by its sum.");
        } else {
            refuseSums();
        }
    }

    void noteRescaling(double target)
    {
        const auto error = [&](double total) { return total == 0 ? 0 : std::abs(total / target - 1); };
        const auto worst = std::ranges::max_element(m_sums, {}, error);
        if (error(*worst) > 1e-9) {
            m_table.addNotice(concat("the rows were rescaled to sum to 1. The furthest off was that of state ",
                                     inQuotes(m_states.names[worst - m_sums.begin()]), ", at ",
                                     formatRounded(*worst, 10), "."));
        }
    }

    [[noreturn]] void refuseSums() const
    {
        const auto isNear100 = [](double total) { return allNear({total}, 100); };
        const double target = 2 * std::ranges::count_if(m_sums, isNear100) >= std::ssize(m_sums) + 1 ? 100 : 1;
        const auto wrong = std::ranges::find_if(m_sums, [&](double total) { return !allNear({total}, target); });
        const int state = wrong == m_sums.end() ? 0 : static_cast<int>(wrong - m_sums.begin());
        ReadOptions remedy = m_options;
        remedy.asWeights = true;
        throw AmbiguousInput(concat(placeOf(state), ": the ", m_options.transpose ? "column" : "row", " of state ",
                                    inQuotes(m_states.names[state]), " sums to ", m_sums[state], ", not ", target, "."),
                             "Correct it, or use --as weights to divide each row by its sum.", remedy);
    }

    void handleDeadEnds()
    {
        Matrix &weights = m_states.weights;
        const int size = weights.rows();
        const auto count = std::ranges::count(m_sums, 0.0);
        m_kept.assign(size, true);
        if (count == 0)
            return;
        const auto first = static_cast<int>(std::ranges::find(m_sums, 0.0) - m_sums.begin());
        const std::string which =
            concat("state ", inQuotes(m_states.names[first]),
                   count > 1 ? concat(" and ", counted(count - 1, "other"), " have") : " has", " no way out");
        if (m_options.deadEnds == DeadEnds::Refuse) {
            ReadOptions remedy = m_options;
            remedy.deadEnds = DeadEnds::Absorb;
            const bool lacksRow = m_states.tableRows[first] < 0 && !m_options.transpose;
            throw AmbiguousInput(
                concat(placeOf(first), ": ", which, lacksRow ? ": it names a column, but no row." : "."),
                "Use --dead-ends absorb, restart or drop.", remedy);
        }
        if (m_options.deadEnds == DeadEnds::Drop) {
            dropDeadEnds();
            m_table.addNotice(concat(which, ". Dropped ", counted(std::ranges::count(m_kept, false), "state"),
                                     " and rescaled the rest."));
            return;
        }
        const bool absorb = m_options.deadEnds == DeadEnds::Absorb;
        for (int state = 0; state < size; ++state)
            for (int target = 0; m_sums[state] == 0 && target < size; ++target)
                weights(state, target) = !absorb || target == state ? 1 : 0;
        m_table.addNotice(concat(
            which, absorb ? "; such a state stays where it is." : "; from such a state the chain restarts anywhere."));
    }

    /// Dropping one can strand the states that led only to it.
    void dropDeadEnds()
    {
        Matrix &weights = m_states.weights;
        std::vector<long long> exits(weights.rows());
        std::vector<int> stranded;
        for (int state = 0; state < weights.rows(); ++state) {
            exits[state] = weights.columns() - std::ranges::count(weights.row(state), 0.0);
            if (exits[state] == 0)
                stranded.push_back(state);
        }
        for (std::size_t next = 0; next < stranded.size(); ++next) {
            const int dropped = stranded[next];
            m_kept[dropped] = false;
            for (int state = 0; state < weights.rows(); ++state)
                if (std::exchange(weights(state, dropped), 0.0) != 0 && --exits[state] == 0)
                    stranded.push_back(state);
        }
        if (std::ssize(stranded) == weights.rows())
            throw InputError(
                concat(m_table.source, ": every state leads to a dead end, so dropping those leaves nothing."));
    }

    Chain normalised() const
    {
        SparseMatrix transitions;
        std::vector<std::string> names;
        for (int state = 0; state < m_states.weights.rows(); ++state) {
            if (!m_kept[state])
                continue;
            const auto row = m_states.weights.row(state);
            const double total = sum(row);
            const double divisor = isOneWithinRounding(total, static_cast<int>(row.size())) ? 1 : total;
            for (int target = 0, place = 0; target < std::ssize(row); place += m_kept[target++] ? 1 : 0)
                if (row[target] / divisor > 0)
                    transitions.append(place, row[target] / divisor);
            transitions.endRow();
            names.push_back(m_states.names[state]);
        }
        return Chain(std::move(transitions), std::move(names));
    }

    Table m_table;
    ReadOptions m_options;
    StateTable m_states;
    std::vector<double> m_sums;
    std::vector<bool> m_kept;
};

} // namespace

AmbiguousInput::AmbiguousInput(const std::string &cause, std::string_view advice, const ReadOptions &remedy)
    : InputError(concat(cause, " ", advice)), m_causeLength(cause.size()), m_remedy(remedy)
{
}

ChainReading readChainFile(const std::string &path, const ReadOptions &options)
{
    Table table = parseTable(decodeText(readFileBytes(path), path), path);
    return chainFromTable(std::move(table), options);
}

ChainReading chainFromTable(Table table, const ReadOptions &options)
{
    return ChainBuilder(std::move(table), options).build();
}

} // namespace lockstep

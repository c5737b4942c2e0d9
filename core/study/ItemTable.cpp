#include "core/study/ItemTable.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/linear/RowSums.h"

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

/// An empty row is dealt with apart.
double errorOfTotal(double total)
{
    return total == 0 ? 0 : std::abs(total - 1);
}

class TableReader {
public:
    TableReader(std::string name, SparseMatrix table, std::vector<std::string> states, const TableRules &rules,
                Notices &notices)
        : m_name(std::move(name)), m_table(std::move(table)), m_states(std::move(states)), m_rules(rules),
          m_notices(notices)
    {
    }

    Item read() &&
    {
        checkShape();
        m_totals = rowSums(m_table);
        checkEntries();
        const bool areWeights = m_rules.areWeights || !areProbabilities();
        if (!(m_rules.smoothing >= 0 && m_rules.smoothing < Infinity))
            refuse("the smoothing must be a number that is not negative");
        if (m_rules.smoothing > 0 && !(areWeights && areWhole()))
            refuse("smoothing needs counts of moves, and these are not");
        checkEmptyRows();

        Item item{m_name, {Chain(transitions(), m_states)}};
        if (areWeights) {
            for (const double total : m_totals)
                item.traits.push_back({.degree = total});
            item.weights = std::move(m_table);
            item.smoothing = m_rules.smoothing;
        }
        return item;
    }

private:
    template <typename... Parts>
    [[noreturn]] void refuse(const Parts &...cause) const
    {
        throw InputError(concat(m_name, ": ", cause..., "."));
    }

    void note(Notice::Kind kind, std::string text)
    {
        m_notices.push_back({kind, std::move(text), {Notice::Topic::Items, m_name}});
    }

    bool areWhole() const
    {
        return std::ranges::all_of(m_table.values, [](double value) { return value == std::floor(value); });
    }

    void checkShape()
    {
        m_table.requireWellFormed();
        if (m_table.size() == 0)
            refuse("a chain needs at least one state");
        if (m_table.size() > Chain::MaxStates)
            refuse("it has ", m_table.size(), " states; the limit is ", Chain::MaxStates);
        if (m_states.empty())
            m_states = defaultStateNames(m_table.size());
        if (std::ssize(m_states) != m_table.size())
            refuse("it has ", counted(m_table.size(), "state"), " but ", counted(std::ssize(m_states), "name"));
    }

    void checkEntries() const
    {
        for (int state = 0; state < m_table.size(); ++state) {
            int previous = -1;
            m_table.forEachIn(state, [&](int target, double value) {
                if (target <= previous || target >= m_table.size())
                    refuse("the row of state ", inQuotes(m_states[state]), " has columns out of order or out of range");
                previous = target;
                if (!(value > 0 && value < Infinity))
                    refuse("the entry from ", inQuotes(m_states[state]), " to ", inQuotes(m_states[target]), " is ",
                           std::isnan(value) ? "not a number"
                               : value < 0   ? concat(value, ", which is negative")
                                             : "infinite");
            });
            if (m_totals[state] == Infinity)
                refuse("the row of state ", inQuotes(m_states[state]), " has too large a sum");
        }
    }

    /// Otherwise they are counts. Refuses numbers that are neither.
    bool areProbabilities()
    {
        const auto worst = std::ranges::max_element(m_totals, {}, errorOfTotal);
        const std::string worstState = inQuotes(m_states[worst - m_totals.begin()]);
        if (errorOfTotal(*worst) <= RescaleTolerance) {
            if (errorOfTotal(*worst) > std::max(SumTolerance, m_rules.rounding))
                note(Notice::Kind::Adjusted,
                     concat("the rows were rescaled to sum to 1. The furthest off was that of state ", worstState,
                            ", at ", formatRounded(*worst, 10), "."));
            return true;
        }
        const bool mayBeCounts = areWhole();
        const double target = mayBeCounts ? 100 : 1;
        const auto meetsTarget = [target](double total) { return std::abs(total / target - 1) <= RescaleTolerance; };
        if (!std::ranges::all_of(m_totals, meetsTarget)
            && std::ranges::all_of(rowSums(m_table.transposed()), meetsTarget))
            refuse("the columns sum to ", target,
                   ", but the rows do not. Transpose it, if each column is the state that a move starts from");
        if (!mayBeCounts)
            refuse("the row of state ", worstState, " sums to ", *worst, ", not 1");
        note(Notice::Kind::Assumed,
             "the entries are whole numbers, so they were read as counts and each row was divided by its sum.");
        return false;
    }

    void checkEmptyRows()
    {
        std::vector<std::string> empty;
        for (int state = 0; state < m_table.size(); ++state)
            if (m_totals[state] == 0 && m_rules.smoothing == 0)
                empty.push_back(m_states[state]);
        if (!empty.empty() && m_rules.emptyRow == TableRules::EmptyRow::Refuse)
            refuse("there is no way out of ", someOf(empty));
        const double filledRows = m_rules.smoothing > 0         ? m_table.size()
            : m_rules.emptyRow == TableRules::EmptyRow::Restart ? static_cast<double>(empty.size())
                                                                : 0;
        if (filledRows > 100)
            requireMemory(50 * filledRows * m_table.size(), m_name + ": filling the rows");
    }

    SparseMatrix transitions() const
    {
        SparseMatrix rows;
        for (int state = 0; state < m_table.size(); ++state, rows.endRow()) {
            const bool isEmpty = m_totals[state] == 0;
            if (m_rules.smoothing > 0 || (isEmpty && m_rules.emptyRow == TableRules::EmptyRow::Restart)) {
                for (int target = 0; target < m_table.size(); ++target)
                    rows.append(target, isEmpty ? 1 : m_rules.smoothing);
                m_table.forEachIn(state,
                                  [&](int target, double value) { rows.values[rows.starts.back() + target] += value; });
            } else if (isEmpty) {
                rows.append(state, 1);
            } else {
                m_table.forEachIn(state, [&](int target, double value) { rows.append(target, value); });
            }
            const std::span row = std::span(rows.values).subspan(rows.starts.back());
            if (!isOneWithinRounding(sum(row), static_cast<int>(row.size())))
                normalise(row);
        }
        return rows;
    }

    std::string m_name;
    SparseMatrix m_table;
    std::vector<std::string> m_states;
    TableRules m_rules;
    Notices &m_notices;
    std::vector<double> m_totals;
};

} // namespace

Item itemOfTable(std::string name, SparseMatrix table, std::vector<std::string> states, const TableRules &rules,
                 Notices &notices)
{
    return TableReader(std::move(name), std::move(table), std::move(states), rules, notices).read();
}

} // namespace lockstep

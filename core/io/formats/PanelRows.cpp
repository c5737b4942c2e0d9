#include "core/io/formats/PanelRows.h"

#include "core/base/Execution.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

namespace lockstep {

static_assert(sizeof(std::size_t) >= 8, "Ids are told apart by their hashes.");

void PanelRows::add(std::string_view id, std::optional<std::string_view> time, int letter, double weight, int line)
{
    constexpr std::size_t RowsBetweenChecks = 1 << 20;

    if ((!m_options.id.empty() && isMissingWord(id)) || (time && isMissingWord(*time))) {
        ++m_unplaced;
        return;
    }
    const auto moment = time ? m_times.read(*time) : Moment();
    if (!moment)
        throw InputError(concat(m_source, ", line ", line, ": the time ", inQuotes(*time),
                                m_rows.empty() ? " is not a number or a date."
                                               : " is not a number or a date like those before it."));
    if (m_rows.size() % RowsBetweenChecks == RowsBetweenChecks - 1) {
        // What is free has already shrunk by what is held.
        const std::size_t rows = RowsBetweenChecks + (m_options.memoryLimit > 0 ? m_rows.size() : 0);
        requireMemory(static_cast<double>(rows * sizeof(Row)),
                      concat(m_source, ": putting over ", m_rows.size(), " rows in order"), m_options.memoryLimit);
    }
    m_rows.push_back({*moment, std::hash<std::string_view>()(id), line, letter});
    if (!m_options.weight.empty())
        m_weights.emplace_back(line, weight);
}

void PanelRows::sort()
{
    if (const std::string doubt = m_times.doubt(); !doubt.empty())
        throw InputError(concat(m_source, ": the dates in ", inQuotes(m_options.time), " ", doubt,
                                ". Write them as year-month-day."));
    for (Row &row : m_rows)
        row.time = m_times.settle(row.time);
    const auto isBefore = [](const Row &a, const Row &b) {
        return a.id != b.id ? a.id < b.id : a.time != b.time ? a.time < b.time : a.line < b.line;
    };
    if (!std::is_sorted(m_rows.begin(), m_rows.end(), isBefore))
        std::sort(m_rows.begin(), m_rows.end(), isBefore);
    throwIfStopped(m_options.stop);
}

Notices PanelRows::count(MoveCounter &counter)
{
    constexpr double Even = 1.5; // months and years differ a little in length
    sort();
    double shortest = Infinity;
    double longest = 0;
    const Row *previous = nullptr;
    bool beginApart = false;
    for (const Row &row : m_rows) {
        if (!previous || previous->id != row.id) {
            counter.endSequence();
            beginApart |= previous && row.time != m_rows.front().time;
        } else if (const double gap = row.time.since(previous->time); gap > 0) {
            shortest = std::min(shortest, gap);
            longest = std::max(longest, gap);
        } else {
            m_ties += m_options.time.empty() ? 0 : 1;
        }
        counter.observeRow(
            row.letter, m_weights.empty() ? 1 : std::ranges::lower_bound(m_weights, std::pair(row.line, 0.0))->second);
        previous = &row;
    }
    Notices notices;
    if (m_unplaced > 0)
        notices.push_back(Notice::ofFile(m_source, Notice::Kind::Ignored,
                                         concat("left out ", counted(m_unplaced, "row"), " with no id or no time.")));
    if (m_ties > 0)
        notices.push_back(Notice::ofFile(
            m_source, Notice::Kind::Doubtful,
            concat(counted(m_ties, "row has", "rows have"),
                   " the time of another in the same sequence, and kept the order of the file.",
                   m_options.id.empty() ? " If several sequences are mixed, name their column with --id." : "")));
    if (m_options.stepRows() != Timing::Rows::Pooled && (beginApart || longest > Even * shortest))
        notices.push_back(
            Notice::ofFile(m_source, Notice::Kind::Doubtful,
                           "steps were counted from each sequence's own first row, so one step holds several times."));
    else if (m_options.stepRows() != Timing::Rows::Pooled && !m_options.time.empty())
        notices.push_back(Notice::ofFile(m_source, Notice::Kind::Assumed,
                                         "its first time is step 0, whatever that of the other chain is."));
    if (longest > Even * shortest)
        notices.push_back(
            Notice::ofFile(m_source, Notice::Kind::Assumed,
                           "the times are not evenly spaced. Each row is one step after the one before."));
    return notices;
}

} // namespace lockstep

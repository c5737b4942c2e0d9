#include "core/io/content/RowSelection.h"

#include "core/base/Text.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace lockstep {

bool RowSelection::isOne(std::string_view text)
{
    return !titleIn(text).empty() || matches(R"(^(\d+:\d*|:\d+)$)", text);
}

std::string RowSelection::titleIn(std::string_view text)
{
    const std::size_t mark = text.find('=');
    return std::string(text.substr(0, mark == std::string_view::npos ? 0 : mark));
}

RowSelection::RowSelection(const std::string &text, const std::vector<std::string> &titles, std::string_view source)
    : m_text(text), m_source(source)
{
    if (text.empty())
        return;
    if (!isOne(text))
        throw InputError(concat(source, ": ", inQuotes('#' + text),
                                " selects nothing. Rows are taken by #COLUMN=VALUE or #FIRST:LAST."));
    if (const std::string title = titleIn(text); !title.empty()) {
        if (std::ranges::count(titles, title) != 1)
            throw InputError(concat(
                source, ": to take ", inQuotes(text), ", exactly one column must be named ", inQuotes(title),
                titles.empty() ? ", but it has no named columns" : ", but the columns are ", listed(titles), "."));
        m_column = static_cast<int>(std::ranges::find(titles, title) - titles.begin());
        m_value = text.substr(title.size() + 1);
        m_number = parseDecimal(m_value);
        return;
    }
    m_first = parseDecimal(text.substr(0, text.find(':'))).value_or(m_first);
    m_last = parseDecimal(text.substr(text.find(':') + 1)).value_or(m_last);
    if (m_first < 1 || m_last < m_first)
        throw InputError(concat(source, ": ", inQuotes('#' + text),
                                " is no range of rows. They count from 1, and the last is included."));
}

bool RowSelection::takes(std::string_view field)
{
    constexpr std::size_t MostKept = 9;
    const auto row = static_cast<double>(++m_seen);
    const bool isTaken = m_column < 0 ? row >= m_first && row <= m_last
                                      : field == m_value || (m_number && parseDecimal(field) == m_number);
    if (m_taken == 0 && !isTaken && m_others.size() < MostKept && std::ranges::count(m_others, field) == 0)
        m_others.emplace_back(field);
    m_taken += isTaken ? 1 : 0;
    m_runs += !std::exchange(m_tookLast, isTaken) && isTaken ? 1 : 0;
    return isTaken;
}

void RowSelection::finish(Notices &notices) const
{
    if (m_text.empty())
        return;
    if (m_taken == 0)
        throw InputError(
            concat(m_source, ": ", inQuotes('#' + m_text), " selects no row. ",
                   m_column < 0 ? concat("The last is row ", m_seen) : "That column holds " + listed(m_others), "."));
    const bool isShort = std::isfinite(m_last) && m_last > static_cast<double>(m_seen);
    notices.push_back(Notice::ofFile(m_source, isShort ? Notice::Kind::Doubtful : Notice::Kind::Ignored,
                                     concat(inQuotes(m_text), " takes ", m_taken, " of its ", counted(m_seen, "row"),
                                            isShort ? ", and reaches past the last." : ".")));
}

void RowSelection::applyTo(std::vector<CellRow> &rows, std::size_t firstRow, Notices &notices)
{
    std::size_t kept = firstRow;
    for (std::size_t k = firstRow; k < rows.size(); ++k)
        if (takes(m_column < 0 ? "" : rows[k].at(m_column).text()))
            std::swap(rows[kept++], rows[k]);
    rows.resize(kept);
    finish(notices);
}

} // namespace lockstep

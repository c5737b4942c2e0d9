#include "core/io/read/AttributeReader.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/chain/Names.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/NameMatching.h"
#include "core/io/read/Detection.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Numerals.h"
#include "core/io/text/Vocabulary.h"

#include <set>

namespace lockstep {
namespace {

Source cellsOfSideTable(const Source &source, Notices &notices)
{
    ReadOptions options{.column = "1"}; // which says that it has columns, and is no printed matrix
    try {
        Parsed parsed = unwrap(source, options);
        if (!options.rows.empty() || !std::holds_alternative<Source>(parsed.content))
            throw InputError(
                source.name()
                + ": attributes are read from a whole table of text or a sheet, with a row for each state.");
        std::ranges::move(parsed.notices, std::back_inserter(notices));
        return std::get<Source>(std::move(parsed.content));
    } catch (const AmbiguousInput &doubt) {
        throw InputError(doubt.cause()); // its advice names flags, which are for the chains
    }
}

class SideTable {
public:
    SideTable(const Source &source, Notices &notices)
        : m_file{source.name()}, m_cells(cellsOfSideTable(source, notices)), m_text(m_cells.text()),
          m_separator(m_cells.separator() != 0 ? m_cells.separator() : separatorOfWords(m_text)), m_notices(notices),
          m_rows(splitDelimited(m_text, source.name(), m_separator, &notices))
    {
        takeHeader();
    }

    std::vector<StateTraits> addTo(const States &states)
    {
        // R and pandas write their own row numbers first, under no title.
        const std::size_t key = m_titles.front().empty() && m_titles.size() > 2
                && matchNames(states.names, textsOf(1)).count() == std::ssize(states.names)
                && (roleOf(m_titles[1]) == Role::State || roleOf(m_titles[1]) == Role::Id
                    || matchNames(states.names, textsOf(0)).count() < std::ssize(states.names))
            ? 1
            : 0;
        const std::vector<int> rows = rowsOf(states, key);
        std::vector<StateTraits> traits(states.traits.begin(), states.traits.end());
        traits.resize(states.names.size());
        for (std::size_t column = key + 1; column < m_titles.size(); ++column) {
            const auto values = valuesIn(column);
            for (std::size_t state = 0; state < traits.size() && !m_titles[column].empty(); ++state)
                setAttribute(traits[state], m_titles[column], values[rows[state]]);
        }
        return traits;
    }

private:
    void takeHeader()
    {
        std::erase_if(m_rows, [](const CellRow &row) { return row.filledWidth() == 0; });
        const auto header = std::ranges::find_if(m_rows, [](const CellRow &row) { return row.filledWidth() > 1; });
        if (m_rows.end() - header < 2)
            m_file.refuse(
                0, "a table of attributes has a header, and then a row for each state, which begins with its name");
        m_titles = header->texts();
        m_headerLine = header->line;
        m_rows.erase(m_rows.begin(), header + 1);
        // R leaves out the row names' title.
        if (std::ranges::all_of(m_rows,
                                [this](const CellRow &row) { return row.filledWidth() == m_titles.size() + 1; }))
            m_titles.emplace(m_titles.begin());
        for (const CellRow &row : m_rows)
            for (std::size_t column = 1; column < row.filledWidth(); ++column)
                if (row.cells[column].isFilled() && (column >= m_titles.size() || m_titles[column].empty()))
                    m_file.refuse(row.line, concat("column ", column + 1, " has a value, but no title in the header"));
        std::set<std::string_view> seen;
        for (const std::string &title : std::span(m_titles).subspan(1))
            if (!title.empty() && !seen.insert(title).second)
                m_file.refuse(m_headerLine, concat("two columns are named ", inQuotes(title)));
    }

    std::vector<std::string> textsOf(std::size_t column) const
    {
        return transformed(m_rows, [column](const CellRow &row) { return row.at(column).text(); });
    }

    std::vector<int> rowsOf(const States &states, std::size_t key)
    {
        const std::vector<std::string> names = textsOf(key);
        std::set<std::string_view> seen;
        for (std::size_t row = 0; row < names.size(); ++row)
            if (!seen.insert(names[row]).second)
                m_file.refuse(m_rows[row].line, concat("state ", inQuotes(names[row]), " has a row already"));
        const auto [rows, respelling] = matchNames(states.names, names);
        std::vector<std::string> absent;
        for (std::size_t state = 0; state < rows.size(); ++state)
            if (rows[state] < 0)
                absent.push_back(states.names[state]);
        if (std::ranges::count(absent, m_titles[key]) > 0)
            m_file.refuse(
                m_headerLine,
                concat("the first line must name the attributes, but is that of state ", inQuotes(m_titles[key])));
        if (!absent.empty())
            m_file.refuse(0,
                          concat("it has no attributes for state", absent.size() > 1 ? "s " : " ", someOf(absent),
                                 ". Its first column must name the states"));
        if (!respelling.empty())
            m_notices.push_back(Notice::ofFile(m_file.source, Notice::Kind::Assumed, respelling));
        return rows;
    }

    std::vector<std::optional<AttributeValue>> valuesIn(std::size_t column)
    {
        if (m_titles[column] == LabelAttribute) // which is text, so that 1.1 is not 1.10
            return transformed(m_rows, [column](const CellRow &row) {
                const Cell cell = row.at(column);
                return isMissingWord(cell.raw) ? std::nullopt : std::optional<AttributeValue>(cell.text());
            });
        Numerals numerals;
        for (const CellRow &row : m_rows)
            if (const Cell cell = row.at(column); cell.kind == Cell::Kind::Number)
                numerals.see(cell.raw, cell.number);
        if (!numerals.settle(m_separator, Numerals::Kind::Any))
            m_file.refuse(0, concat("under ", inQuotes(m_titles[column]), ", ", numerals.doubt()));
        if (const std::string notice = numerals.notice(); !notice.empty())
            m_notices.push_back(Notice::ofFile(m_file.source, Notice::Kind::Assumed, notice));
        return transformed(m_rows, [&](const CellRow &row) -> std::optional<AttributeValue> {
            const Cell cell = row.at(column);
            if (isMissingWord(cell.raw))
                return std::nullopt;
            if (cell.kind != Cell::Kind::Number || cell.raw.find_first_of(",.' ") == std::string_view::npos)
                return attributeValueOf(cell.text());
            return numerals.valueOf(cell.raw, cell.number);
        });
    }

    EntryList m_file;
    Source m_cells;
    std::string m_text;
    char m_separator;
    Notices &m_notices;
    std::vector<CellRow> m_rows;
    std::vector<std::string> m_titles;
    int m_headerLine = 0;
};

} // namespace

std::vector<StateTraits> readAttributes(const Source &source, const States &states, Notices &notices)
{
    return SideTable(source, notices).addTo(states);
}

} // namespace lockstep

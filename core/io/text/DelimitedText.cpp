#include "core/io/text/DelimitedText.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <QString>

#include "core/base/Lists.h"
#include "core/io/text/Comments.h"
#include "core/io/text/Numerals.h"
#include "core/io/text/Vocabulary.h"
#include <array>
#include <cctype>
#include <limits>

namespace lockstep {

namespace {

constexpr char AnySpace = ' ';

bool startsLikeFormula(std::string_view text)
{
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    return !text.empty() && std::string_view("=+-@").find(text.front()) != std::string_view::npos
        && !parseDecimal(text);
}

class Splitter {
public:
    Splitter(std::string_view text, char separator) : m_text(text), m_separator(separator) {}

    std::vector<CellRow> rows(std::size_t most)
    {
        std::vector<CellRow> found;
        while (m_at < m_text.size() && found.size() < most) {
            CellRow row{m_line, {}};
            row.cells.reserve(found.empty() ? 0 : found.back().cells.size());
            const bool marked = m_text[m_at] == '#' || m_text[m_at] == '%';
            if (marked && !isRow(found)) {
                m_at = lineEnd();
                if (!found.empty() && m_comments++ == 0)
                    m_firstCommentLine = m_line;
            } else {
                readCells(row.cells);
            }
            skipLineEnd();
            if (std::ranges::any_of(row.cells, &Cell::isFilled))
                found.push_back(std::move(row));
        }
        return found;
    }

    /// The line of a quote that was never closed, or 0.
    int openQuoteLine() const { return m_openQuoteLine; }
    /// Those below the first row.
    long long comments() const { return m_comments; }
    int firstCommentLine() const { return m_firstCommentLine; }

private:
    std::size_t lineEnd() const { return std::min(m_text.find_first_of("\r\n", m_at), m_text.size()); }
    bool atLineEnd() const { return m_at >= m_text.size() || m_text[m_at] == '\n' || m_text[m_at] == '\r'; }
    bool isSeparator(char c) const { return c == m_separator || (m_separator == AnySpace && c == '\t'); }

    bool isRow(const std::vector<CellRow> &before) const
    {
        const std::string_view line = m_text.substr(m_at, lineEnd() - m_at);
        return before.empty() ? isMissingWord(line.substr(0, line.find(m_separator)))
                              : isMarkedRow(line, m_text, m_separator, before.back().cells.size());
    }

    void skipLineEnd()
    {
        m_at += m_text.substr(std::min(m_at, m_text.size()), 2) == "\r\n" ? 2 : 1;
        ++m_line;
    }

    void skipPadding()
    {
        while (m_at < m_text.size() && (m_text[m_at] == ' ' || (m_text[m_at] == '\t' && m_separator != '\t')))
            ++m_at;
    }

    void readCells(std::vector<Cell> &cells)
    {
        for (;; ++m_at) {
            skipPadding();
            if (m_separator == AnySpace && atLineEnd())
                return;
            const std::size_t start = m_at;
            const std::size_t closing = !atLineEnd() && m_text[m_at] == '"' ? skipQuoted() : 0;
            while (!atLineEnd() && !isSeparator(m_text[m_at]))
                ++m_at;
            const bool isQuoted = closing > 0 && trimmed(m_text.substr(closing + 1, m_at - closing - 1)).empty();
            cells.push_back(
                cellOf(isQuoted ? m_text.substr(start + 1, closing - start - 1) : m_text.substr(start, m_at - start)));
            if (atLineEnd())
                return;
        }
    }

    /// Returns the place of the closing quote, or 0.
    std::size_t skipQuoted()
    {
        const int line = m_line;
        for (++m_at; m_at < m_text.size(); ++m_at) {
            m_line += m_text[m_at] == '\n' ? 1 : 0;
            if (m_text[m_at] == '"' && m_text.substr(++m_at, 1) != "\"")
                return m_at - 1;
        }
        m_openQuoteLine = line;
        return 0;
    }

    std::string_view m_text;
    char m_separator;
    std::size_t m_at = 0;
    int m_line = 1;
    int m_openQuoteLine = 0;
    long long m_comments = 0;
    int m_firstCommentLine = 0;
};

/// A word outside quotes that holds a likelier separator was cut by the wrong one, unless it is R's "[1,]".
bool hidesSeparator(const Cell &cell, std::string_view text)
{
    if (cell.kind != Cell::Kind::Text || cell.raw.starts_with('[')
        || cell.raw.find_first_of(",;\t") == std::string_view::npos)
        return false;
    const std::size_t start = cell.raw.begin() - text.begin();
    return start == 0 || text[start - 1] != '"';
}

char likeliestSeparator(std::string_view text)
{
    constexpr std::size_t RowsToTry = 24;
    char best = ',';
    long long bestScore = std::numeric_limits<long long>::min();
    for (const char separator : {'\t', ';', ',', '|', AnySpace}) {
        if (separator != AnySpace && text.find(separator) == std::string_view::npos)
            continue;
        long long score = 0;
        std::size_t width = 0;
        bool isEven = true;
        int wordy = 0;
        for (const CellRow &row : Splitter(text, separator).rows(RowsToTry)) {
            const auto numbers = row.count(Cell::Kind::Number);
            const auto words = row.count(Cell::Kind::Text);
            // A row's name costs little. Words among the numbers mean that the cuts are in the wrong places.
            const auto first = std::ranges::find_if(row.cells, &Cell::isFilled);
            const int name = first->kind == Cell::Kind::Text ? 1 : 0;
            // A table of words has its separator too: the one that cuts each row as it cuts the first.
            width = width == 0 ? row.cells.size() : width;
            score += numbers == 0 ? 0 : 4 * numbers - 8 * (words - name) - name;
            isEven &=
                width > 1 && row.cells.size() + 1 >= width && row.cells.size() <= width + 1 && row.cells.size() > 1;
            wordy += words - name > 0 ? 1 : -1;
            score -= numbers == 0
                ? 0
                : 20 * std::ranges::count_if(row.cells, [&](const Cell &cell) { return hidesSeparator(cell, text); });
        }
        if (isEven && wordy > 0)
            score = separator == AnySpace ? 1
                : separator == ','        ? 5
                                          : 6; // more than one stray number, such as ",0", is worth
        if (score > bestScore) {
            best = separator;
            bestScore = score;
        }
    }
    return best;
}

/// Excel's first line, "sep=;".
std::optional<char> hintedSeparator(std::string_view text)
{
    text.remove_prefix(text.starts_with('"') ? 1 : 0);
    return text.starts_with("sep=") && text.size() > 4 ? std::optional(text[4]) : std::nullopt;
}

Splitter splitterOf(std::string_view text, char separator)
{
    return {text.substr(hintedSeparator(text) ? std::min(text.find_first_of("\r\n"), text.size()) : 0),
            separator != 0 ? separator : separatorOf(text)};
}

} // namespace

Cell cellOf(std::string_view raw)
{
    raw = trimmed(raw);
    if (const auto number = parseNumber(raw, true))
        return {raw, *number, Cell::Kind::Number};
    if (raw.empty() || raw == "-" || raw == "–" || raw == "—" || raw == "−" || raw == "." || raw == "⋅")
        return {raw, 0, Cell::Kind::Blank};
    if (const auto number = parseGrouped(raw))
        return {raw, *number, Cell::Kind::Number};
    constexpr auto NotFinite =
        std::to_array<std::string_view>({"na", "nan", "null", "inf", "-inf", "+inf", "infinity", "-infinity", "∞"});
    const auto isSpelled = [raw](std::string_view word) {
        return std::ranges::equal(raw, word, [](unsigned char a, unsigned char b) { return std::tolower(a) == b; });
    };
    return {raw, 0,
            isMissingWord(raw) || std::ranges::any_of(NotFinite, isSpelled) ? Cell::Kind::Missing : Cell::Kind::Text};
}

std::size_t CellRow::filledWidth() const
{
    return cells.rend() - std::find_if(cells.rbegin(), cells.rend(), std::mem_fn(&Cell::isFilled));
}

std::vector<std::string> CellRow::texts() const
{
    return transformed(cells, &Cell::text);
}

std::string Cell::text() const
{
    std::string plain;
    for (std::size_t i = raw.starts_with('\'') && startsLikeFormula(raw) ? 1 : 0; i < raw.size(); ++i) {
        plain += raw[i];
        i += raw.substr(i, 2) == "\"\"" ? 1 : 0;
    }
    // An é typed on one system and read on another must be one name.
    const bool isAscii = std::ranges::all_of(plain, [](unsigned char c) { return c < 128; });
    return isAscii ? plain : QString::fromStdString(plain).normalized(QString::NormalizationForm_C).toStdString();
}

char separatorOf(std::string_view text)
{
    return hintedSeparator(text).value_or(likeliestSeparator(text));
}

std::vector<CellRow> firstRowsOf(std::string_view text, char separator)
{
    constexpr std::size_t Enough = 200;
    return splitterOf(text, separator).rows(Enough);
}

Notice noticeOfComments(std::string_view source, long long count, int firstLine)
{
    return Notice::ofFile(std::string(source), Notice::Kind::Ignored,
                          concat("skipped ", counted(count, "comment"), " among the rows, from line ", firstLine, "."));
}

char separatorOfWords(std::string_view text)
{
    for (const char separator : {'\t', ';', ',', '|'}) {
        const std::vector<CellRow> rows = firstRowsOf(text, separator);
        if (2 * std::ranges::count_if(rows, [](const CellRow &row) { return row.cells.size() > 1; }) > std::ssize(rows))
            return separator;
    }
    return ' ';
}

void appendCells(std::string &text, std::span<const std::string> cells)
{
    for (const std::string &cell : cells) {
        text += &cell == cells.data() ? "" : "\t";
        text += cell.find_first_of("\"\t\r\n#%") == std::string::npos ? cell : '"' + escaped(cell, "\"", '"') + '"';
    }
    text += '\n';
}

std::vector<CellRow> splitDelimited(std::string_view text, std::string_view source, char separator, Notices *notices)
{
    Splitter splitter = splitterOf(text, separator);
    std::vector<CellRow> rows = splitter.rows(std::numeric_limits<std::size_t>::max());
    if (splitter.openQuoteLine() > 0)
        throw InputError(concat(source, ", line ", splitter.openQuoteLine(), ": a quotation mark is never closed."));
    if (notices && splitter.comments() > 0)
        notices->push_back(noticeOfComments(source, splitter.comments(), splitter.firstCommentLine()));
    return rows;
}

std::string textField(std::string_view text, char separator)
{
    const std::string field = (startsLikeFormula(text) ? "'" : "") + escaped(text, "\"", '"');
    const bool needsQuotes =
        field.find_first_of(std::string{separator, '"', '\n', '\r', '#', '%', ';', '\t'}) != std::string::npos;
    return needsQuotes ? concat("\"", field, "\"") : field;
}

} // namespace lockstep

#include "core/io/formats/Printouts.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/content/Content.h"
#include "core/io/text/Patterns.h"

#include <algorithm>

namespace lockstep {
namespace {

struct PrintedWord {
    QString text;
    qsizetype start;
    qsizetype end;
    bool isValue;
};

struct PrintedLine {
    QString text;
    std::vector<PrintedWord> words;
    std::vector<std::string> cells; ///< What it becomes.

    qsizetype indent() const { return words.front().start; }
    /// How many values it ends with.
    std::size_t values() const
    {
        return std::find_if(words.rbegin(), words.rend(), [](const PrintedWord &word) { return !word.isValue; })
            - words.rbegin();
    }
};

std::string unquoted(const QString &text)
{
    const QString plain = text.trimmed();
    return (plain.size() > 1 && plain.startsWith('"') && plain.endsWith('"') ? plain.sliced(1, plain.size() - 2)
                                                                             : plain)
        .toStdString();
}

/// Without the marks that knitr puts before output, the rules that tabulate draws, or the backslash of pandas.
std::vector<PrintedLine> printedLines(std::string_view text, qsizetype most)
{
    static const QRegularExpression word(R"("(?:[^"\\]|\\.)*+"|\[(?:-> [^\]]*+|[^\]]*? ->)\]|\S++)");
    static const QRegularExpression furniture(R"(^[ =-]*(?:--|==)[ =-]*$|\s+\\$)");
    static const QRegularExpression lineEnd(R"(\r\n|\r|\n)");
    QStringList texts = QString::fromUtf8(text).split(lineEnd).mid(0, most);
    const bool isKnitted = std::ranges::all_of(
        texts, [](const QString &line) { return line.isEmpty() || line.startsWith("##") || line.startsWith("#>"); });
    std::vector<PrintedLine> lines;
    for (QString &line : texts) {
        lines.push_back({line.remove(0, isKnitted ? 3 : 0).remove(furniture), {}, {}});
        for (const QRegularExpressionMatch &match : word.globalMatch(line)) {
            const std::string bytes = match.captured().toStdString();
            lines.back().words.push_back(
                {match.captured(), match.capturedStart(), match.capturedEnd(), cellOf(bytes).kind != Cell::Kind::Text});
        }
        if (!line.trimmed().isEmpty())
            lines.back().cells = {line.trimmed().toStdString()};
    }
    return lines;
}

using LineRun = std::span<PrintedLine *const>;

/// A header and its rows.
struct PrintedBlock {
    PrintedLine *header = nullptr;
    PrintedLine *axisTitle = nullptr; ///< A line of one word, above the header in R and below it in pandas.
    std::size_t firstName = 0;        ///< Among the header's words.
    std::string corner = {};
    LineRun rows = {};
};

/// The block that begins with these lines, without its rows, if one does. A header is indented past the rows' names.
std::optional<PrintedBlock> headerAt(LineRun lines)
{
    const auto wordOf = [&](std::size_t line) { return lines[line]->words.front().text.toStdString(); };
    if (lines.size() < 2)
        return std::nullopt;
    const bool isIndented = lines[0]->indent() >= lines[1]->words.front().end;
    if (lines.size() > 2 && isIndented && lines[0]->words.size() == 1 && lines[1]->indent() == 0
        && lines[2]->indent() > 0 && lines[2]->words.size() > 1 && !lines[1]->words.front().isValue
        && !lines[1]->text.startsWith('['))
        return PrintedBlock{lines[1], lines[0], 1, wordOf(1) + '\\' + wordOf(0), lines.subspan(2)};
    if (lines.size() > 2 && lines[1]->words.size() == 1 && lines[1]->values() == 0 && lines[1]->indent() == 0
        && lines[2]->values() > 0 && lines[2]->words.size() > 1 && (isIndented || lines[0]->words.size() > 1)
        && lines[0]->words.back().end == lines[2]->words.back().end)
        return PrintedBlock{lines[0], lines[1], isIndented ? 0U : 1U,
                            isIndented ? wordOf(1) : wordOf(1) + '\\' + wordOf(0), lines.subspan(2)};
    if (isIndented && lines[1]->values() > 0 && lines[1]->words.size() > 1)
        return PrintedBlock{lines[0], nullptr, 0, {}, lines.subspan(1)};
    return std::nullopt;
}

/// The columns' names: cut at every space, at wider gaps, or where the numbers below them end.
std::vector<std::string> namesOver(const PrintedBlock &block)
{
    const std::vector<PrintedWord> &words = block.header->words;
    const PrintedLine &first = *block.rows.front();
    std::vector<std::string> aligned;
    std::vector<std::string> spaced;
    std::size_t nameStart = block.firstName;
    for (std::size_t k = block.firstName; k < words.size(); ++k) {
        spaced.push_back(unquoted(words[k].text));
        if (const auto below = std::ranges::find(first.words, words[k].end, &PrintedWord::end);
            below != first.words.end() && below->isValue) {
            aligned.push_back(
                unquoted(block.header->text.sliced(words[nameStart].start, words[k].end - words[nameStart].start)));
            nameStart = k + 1;
        }
    }
    const auto fits = [&](std::size_t count) {
        return count > 0 && std::ranges::all_of(block.rows, [count](const PrintedLine *row) {
                   return row->values() >= count && row->words.size() > count;
               });
    };
    if (fits(spaced.size())
        && (aligned.size() == spaced.size() || first.words.size() == spaced.size() + 1 || nameStart < words.size()))
        return spaced;
    std::vector<std::string> apart;
    for (const QString &name : block.header->text.sliced(words[std::min(block.firstName, words.size() - 1)].start)
                                   .split("  ", Qt::SkipEmptyParts))
        apart.push_back(unquoted(name));
    if (aligned.size() < apart.size() && fits(apart.size()) && first.values() == apart.size())
        return apart;
    const bool isPastNames = fits(aligned.size())
        && words[block.firstName].start >= first.words[first.words.size() - aligned.size() - 1].end;
    return nameStart == words.size() && isPastNames ? aligned : std::vector<std::string>();
}

/// Puts the blocks side by side, on the lines of the first. False if there are none, or they are not of one table.
bool joinNamedBlocks(LineRun lines)
{
    std::optional<PrintedBlock> first;
    while (!lines.empty()) {
        std::optional<PrintedBlock> block = headerAt(lines);
        if (!block) {
            lines = lines.subspan(1);
            continue;
        }
        std::size_t count = 1;
        while (count < block->rows.size() && block->rows[count]->values() > 0 && block->rows[count]->words.size() > 1
               && !headerAt(block->rows.subspan(count)))
            ++count;
        lines = block->rows.subspan(count);
        block->rows = block->rows.first(count);
        const std::vector<std::string> names = namesOver(*block);
        if (names.empty() || (first && first->rows.size() != count))
            return false;
        block->header->cells.assign(first ? 0 : 1, block->corner);
        if (block->axisTitle)
            block->axisTitle->cells.clear();
        const bool isFirst = !first;
        first = first.value_or(*block);
        std::ranges::copy(names, std::back_inserter(first->header->cells));
        for (std::size_t k = 0; k < count; ++k) {
            const auto values = std::span(block->rows[k]->words).last(names.size());
            const std::string name = unquoted(block->rows[k]->text.first(values.front().start));
            block->rows[k]->cells.assign(isFirst ? 1 : 0, name);
            if (first->rows[k]->cells.front() != name)
                return false;
            for (const PrintedWord &value : values)
                first->rows[k]->cells.push_back(value.text.toStdString());
        }
    }
    return first.has_value();
}

constexpr auto MatlabFactor = R"((?m)^ *(?:1\.0+(e[-+]\d+) +\*|Common scale factor is 1\.?0*(e[-+]\d+)?)\s*$)";
constexpr auto MatlabColumns = R"((?m)^ *Columns? \d+(?: (?:through|and|to) \d+)?:?\s*$)";

constexpr auto MatlabHeading = R"((?m)^(?:\w+ =|\d+×\d+ \w+\{.*:) *\r?$)"; // and Julia's

bool joinMatlabBlocks(LineRun lines)
{
    static const QRegularExpression factor(MatlabFactor);
    static const QRegularExpression columns(MatlabColumns);
    std::string exponent;
    std::vector<PrintedLine *> rows;
    int blocks = 0;
    std::size_t row = 0;
    for (PrintedLine *line : lines) {
        if (const auto match = factor.match(line->text); match.hasMatch()) {
            exponent = (match.captured(1) + match.captured(2)).toStdString();
            line->cells.clear();
        } else if (line->text.contains(columns)) {
            if (row != rows.size())
                return false;
            ++blocks;
            row = 0;
            line->cells.clear();
        } else if (line->values() == line->words.size()) {
            line->cells.clear();
            if (blocks <= 1)
                rows.push_back(line);
            if (row == rows.size())
                return false;
            for (const PrintedWord &word : line->words)
                rows[row]->cells.push_back(word.text.toStdString()
                                           + (parseDecimal(word.text.toStdString()) ? exponent : ""));
            ++row;
        }
    }
    return row == rows.size() && row > 0;
}

std::vector<PrintedLine *> filledAmong(std::vector<PrintedLine> &lines)
{
    std::vector<PrintedLine *> filled;
    for (PrintedLine &line : lines)
        if (!line.words.empty())
            filled.push_back(&line);
    return filled;
}

} // namespace

std::optional<Source> cellsOfPrintedTable(const Source &source, std::string_view start)
{
    constexpr qsizetype FirstLines = 16;
    constexpr std::size_t FirstBytes = 8000;
    start = start.substr(0, FirstBytes);
    std::vector<PrintedLine> lines = printedLines(start, FirstLines);
    std::vector<PrintedLine *> filled = filledAmong(lines);
    const bool isOfMatlab = matches(MatlabFactor, start) || matches(MatlabColumns, start)
        || (matches(MatlabHeading, start) && start.find('[') == std::string_view::npos);
    bool hasHeader = false;
    for (std::size_t k = 0; k < filled.size() && !hasHeader; ++k)
        hasHeader = headerAt(std::span(filled).subspan(k)) && !filled[k]->text.contains('\t')
            && !filled[k + 1]->text.contains('\t');
    if (!isOfMatlab && !hasHeader && !matches(R"((?m)^\[\d+ rows x \d+ columns\])", start))
        return std::nullopt;

    lines = printedLines(source.text(), -1);
    for (std::size_t k = 0; k < lines.size(); ++k) {
        const auto isElision = [](const PrintedWord &word) {
            return word.text == "..." || word.text == ".." || word.text == "…";
        };
        if (lines[k].text.contains("reached getOption")
            || (lines[k].values() > 0 && std::ranges::any_of(lines[k].words, isElision)))
            throw InputError(concat(source.name(), ", line ", k + 1,
                                    ": the print leaves entries out (\"...\"). Save the whole table as CSV."));
    }
    filled = filledAmong(lines);
    if (!(isOfMatlab ? joinMatlabBlocks(filled) : joinNamedBlocks(filled)))
        return std::nullopt;
    std::string text;
    for (const PrintedLine &line : lines)
        appendCells(text, line.cells);
    return Source::ofBytes(std::move(text), source.name(), Source::Form::Cells);
}

std::optional<Source> sequencesOfPrintedVectors(const Source &source, std::string_view start)
{
    static const QRegularExpression index(R"(^\[(\d+)\]$)");
    if (!matches(
            R"(\A(?:\s*+(?:##|#>)?\s*+(?:> [^\n]*+|# [^\n]*+|\[\[1\]\]|\$\S++)\s*?\n)*+\s*+(?:##|#>)?\s*+\[1\] +\S)",
            start.substr(0, 1000)))
        return std::nullopt;
    std::vector<std::vector<std::string>> sequences;
    int number = 0;
    for (const PrintedLine &line : printedLines(source.text(), -1)) {
        ++number;
        const auto match = index.match(line.words.empty() ? "" : line.words.front().text);
        if (line.text.contains("reached getOption"))
            throw InputError(concat(source.name(), ", line ", number,
                                    ": the print leaves entries out. Save the whole vector, with writeLines()."));
        if (!match.hasMatch()) // a prompt, the name of a list's element, or a factor's levels
            continue;
        if (match.captured(1) == "1")
            sequences.emplace_back();
        if (sequences.empty() || match.captured(1).toLongLong() != std::ssize(sequences.back()) + 1)
            throw InputError(concat(source.name(), ", line ", number, ": ", inQuotes(match.captured().toStdString()),
                                    " does not follow from the lines before. Print the vector with quotation marks."));
        for (const PrintedWord &word : std::span(line.words).subspan(1))
            sequences.back().push_back(unquoted(word.text));
    }
    return sourceOfSequences(sequences, source.name());
}

} // namespace lockstep

#include "core/io/formats/Sequences.h"

#include "core/base/Text.h"
#include "core/io/formats/MoveCounter.h"
#include "core/io/text/DelimitedText.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace lockstep {
namespace {

using Kind = Cell::Kind;

constexpr std::string_view WordGaps = " \t,;";

/// Cuts a stream into fields at any of `gaps`, and into lines. Quotes protect both.
/// Calls onField(text, index in the line) and onLineEnd(fields in the line, number of the line).
template <typename OnField, typename OnLineEnd>
void scanFields(const Source &source, std::string_view gaps, bool keepsEmpty, const std::stop_token &stop,
                OnField onField, OnLineEnd onLineEnd)
{
    constexpr std::size_t LongestField = 1 << 20;
    std::array<bool, 256> isGap{};
    for (const unsigned char gap : gaps)
        isGap[gap] = true;
    std::string field;
    int index = 0;
    int line = 1;
    char previous = '\n';
    bool isQuoted = false;
    bool isComment = false;
    const auto take = [&](char character) {
        const bool isLineEnd = character == '\n' || character == '\r';
        isComment =
            (isComment && !isLineEnd) || (character == '#' && !isQuoted && (previous == '\n' || previous == '\r'));
        if (character == '"' && !isComment && (isQuoted || field.empty() || previous == '"')) {
            field.append(!isQuoted && previous == '"' ? 2 : 0, '"');
            isQuoted = !isQuoted;
        } else if (!isComment && (isQuoted || (!isLineEnd && !isGap[static_cast<unsigned char>(character)]))) {
            field += character;
        } else if (!isComment && !(character == '\n' && previous == '\r')) {
            if (!field.empty() || (keepsEmpty && (index > 0 || !isLineEnd)))
                onField(trimmed(field), index++);
            field.clear();
            if (isLineEnd)
                onLineEnd(std::exchange(index, 0), line++);
        }
        previous = character;
    };
    source.stream([&](std::string_view piece) {
        if (stop.stop_requested())
            throw Cancelled();
        std::ranges::for_each(piece, take);
        if (field.size() > LongestField)
            throw InputError(concat(source.name(), ", line ", line, ": an observation is longer than ",
                                    formatBytes(LongestField), ", or a quotation mark is never closed."));
    });
    if (isQuoted)
        throw InputError(concat(source.name(), ", line ", line, ": a quotation mark is never closed."));
    take('\n');
}

/// Every letter is an observation. In FASTA a record goes on over its lines; otherwise each line is a sequence.
void countLetters(const Source &source, bool isFasta, const std::stop_token &stop, MoveCounter &counter)
{
    bool isTitle = false;
    source.stream([&](std::string_view piece) {
        if (stop.stop_requested())
            throw Cancelled();
        for (const char character : piece) {
            const bool isLineEnd = character == '\n' || character == '\r';
            isTitle = !isLineEnd && (isTitle || character == '>' || character == ';' || character == '#');
            if (isFasta ? character == '>' || (character == '*' && !isTitle) : isLineEnd)
                counter.endSequence();
            const bool isFiller = isFasta && (character == '-' || character == '.' || character == '*');
            if (isTitle || isFiller || std::isspace(static_cast<unsigned char>(character)) != 0)
                continue;
            if (character < '!' || character > '~')
                throw InputError(source.name()
                                 + ": a sequence of letters must be in ASCII. Put spaces between other observations.");
            const char letter =
                isFasta && character >= 'a' && character <= 'z' ? static_cast<char>(character - 'a' + 'A') : character;
            counter.observe({&letter, 1});
        }
    });
}

bool isMissing(std::string_view token)
{
    return token.empty()
        || (token.size() <= 4
            && (token == "NA" || token == "NaN" || token == "nan" || token == "N/A" || token == "#N/A"
                || token == "<NA>"));
}

/// Returns how many observations were missing. Each ends a sequence.
long long countColumn(const Source &source, const std::string &start, const ReadOptions &options, MoveCounter &counter)
{
    const std::vector<CellRow> rows = firstRowsOf(start);
    const auto titlesOf = [](const CellRow &row) {
        std::vector<std::string> titles(row.cells.size());
        std::ranges::transform(row.cells, titles.begin(), &Cell::text);
        return titles;
    };
    const auto header = std::ranges::find_if(
        rows, [&](const CellRow &row) { return std::ranges::count(titlesOf(row), options.column) > 0; });
    std::vector<std::string> titles =
        rows.empty() ? std::vector<std::string>() : titlesOf(header == rows.end() ? rows.front() : *header);
    for (const std::string &wanted : {options.column, options.group})
        if (!wanted.empty() && std::ranges::count(titles, wanted) != 1)
            throw InputError(concat(source.name(), ": exactly one column must be named ", inQuotes(wanted),
                                    ", but the columns are ", listed(titles), "."));
    // R leaves out the row names' title.
    const auto hasRowName = [&](const CellRow &row) { return row.cells.size() == titles.size() + 1; };
    if (header + 1 != rows.end() && std::all_of(header + 1, rows.end(), hasRowName))
        titles.emplace(titles.begin());
    const auto column = std::ranges::find(titles, options.column) - titles.begin();
    const auto groupColumn = options.group.empty() ? -1 : std::ranges::find(titles, options.group) - titles.begin();

    const char separator = titles.size() == 1 ? '\t' : separatorOf(start);
    std::string token;
    std::string group;
    bool isLineBlank = true;
    long long missing = 0;
    const auto onField = [&](std::string_view text, int index) {
        isLineBlank &= text.empty();
        if (index == column)
            token = text;
        if (index == groupColumn && group != text) {
            group = text;
            counter.endSequence();
        }
    };
    const auto onLineEnd = [&](int fields, int line) {
        const std::string observed = std::exchange(token, {});
        const bool isBlank = std::exchange(isLineBlank, true) && fields <= 1 && titles.size() > 1;
        if (line <= header->line || isBlank)
            return;
        if (fields != std::ssize(titles) && fields > 0)
            throw InputError(concat(source.name(), ", line ", line, ": the row has ", counted(fields, "field"),
                                    ", but the header has ", titles.size(), "."));
        missing += fields > 0 && isMissing(observed) ? 1 : 0;
        if (isMissing(observed))
            counter.endSequence();
        else
            counter.observe(observed);
    };
    scanFields(source, separator == ' ' ? " \t" : std::string(1, separator), separator != ' ', options.stop, onField,
               onLineEnd);
    return missing;
}

long long countWords(const Source &source, bool isOnePerLine, const std::stop_token &stop, MoveCounter &counter)
{
    long long missing = 0;
    const auto onField = [&](std::string_view token, int) {
        missing += isMissing(token) ? 1 : 0;
        if (isMissing(token))
            counter.endSequence();
        else
            counter.observe(token);
    };
    scanFields(source, isOnePerLine ? "\t" : WordGaps, false, stop, onField, [&](int fields, int) {
        if (!isOnePerLine || fields == 0)
            counter.endSequence();
    });
    return missing;
}

/// The words of each line that has any.
std::vector<std::vector<std::string>> wordsOf(std::string_view start, std::string_view gaps = WordGaps)
{
    std::vector<std::vector<std::string>> lines(1);
    const std::string text(start.substr(
        0,
        start.size() > 30'000 ? std::min<std::size_t>(start.find_last_of(" \t,;\r\n", 30'000), 30'000) : start.size()));
    try {
        scanFields(
            Source::ofBytes(text, {}), gaps, false, {},
            [&](std::string_view word, int) { lines.back().emplace_back(word); },
            [&](int, int) { lines.emplace_back(); });
    } catch (const InputError &) {
        lines.back().clear(); // the cut fell inside quotes
    }
    std::erase_if(lines, [](const auto &words) { return words.empty(); });
    return lines;
}

bool isNamedAsTable(const Source &source)
{
    return source.extension() == "csv" || source.extension() == "tsv"
        || source.name().find(".xlsx#") != std::string::npos;
}

/// In a column of observations, a space is part of one: "light rain".
std::vector<std::vector<std::string>> observationsIn(std::string_view start, const Source &source)
{
    auto lines = wordsOf(start);
    const auto single = std::ranges::count(lines, 1U, &std::vector<std::string>::size);
    const bool isColumn = start.find_first_of(",;\t") == std::string_view::npos && single > 0 && lines.size() > 4
        && (isNamedAsTable(source) || 3 * single > std::ssize(lines));
    return isColumn ? wordsOf(start, "\t") : lines;
}

/// In a file of one observation a line, a first line that is a title: a word over numbers, or in a CSV file one that
/// never recurs.
bool hasTitle(const std::vector<std::vector<std::string>> &lines, const Source &source)
{
    const auto isNumber = [](const std::vector<std::string> &words) {
        return parseDecimal(words.front()) || isMissing(words.front());
    };
    return lines.size() > 2 && std::ranges::count(lines, lines.front()) == 1
        && (isNamedAsTable(source)
            || (!isNumber(lines.front()) && std::all_of(lines.begin() + 1, lines.end(), isNumber)));
}

} // namespace

bool looksLikeSequence(std::string_view start)
{
    const auto lines = wordsOf(start);
    std::size_t words = 0;
    std::size_t numbers = 0;
    for (const std::vector<std::string> &line : lines) {
        for (const std::string &word : line) {
            const auto number = parseNumber(word);
            if (number && *number != std::floor(*number))
                return false;
            ++(number ? numbers : words);
        }
    }
    const auto hasWidth = [&](std::size_t width) {
        return std::ranges::all_of(lines, [width](const auto &line) { return line.size() == width; });
    };
    if (lines.size() == 1 || hasWidth(1))
        return numbers + words > 2 || (lines.size() == 1 && lines[0][0].size() > 2 && !parseNumber(lines[0][0]))
            || (lines.size() == 1 && lines[0][0].size() >= 20);
    const bool isTable =
        lines.size() > 2 && hasWidth(lines.front().size()) && start.find_first_of(",;\t") != std::string_view::npos;
    return numbers == 0 && words > 0 && !isTable;
}

EntryList readSequences(const Source &source, const ReadOptions &options)
{
    MoveCounter counter(source.name(), options, MoveCounter::Ending::Stops);
    const std::string start = source.firstText();
    const auto lines = observationsIn(start, source);
    const bool isFasta =
        trimmed(start).starts_with('>') || (start.starts_with(';') && start.find("\n>") != std::string::npos);
    const bool isOnePerLine = std::ranges::all_of(lines, [](const auto &words) { return words.size() == 1; });
    const bool areLetters = isOnePerLine && !lines.empty()
        && (lines.size() == 1 || std::ranges::all_of(lines, [](const auto &words) {
                                return words.front().size() >= 20 && words.front().find(' ') == std::string::npos;
                            }));

    ReadOptions chosen = options;
    std::string notice;
    if (options.column.empty() && isOnePerLine && !isFasta && !areLetters && hasTitle(lines, source)) {
        chosen.column = lines.front().front();
        notice = concat("the first line, ", inQuotes(chosen.column), ", was read as a title.");
    }
    long long missing = 0;
    if (!chosen.column.empty()) {
        missing = countColumn(source, start, chosen, counter);
    } else if (isFasta || areLetters) {
        countLetters(source, isFasta, options.stop, counter);
        notice = isFasta ? "" : "each character was read as an observation.";
    } else {
        missing = countWords(source, isOnePerLine, options.stop, counter);
    }
    EntryList list = std::move(counter).finish();
    list.shape = options.column.empty() ? EntryList::Shape::Sequences : EntryList::Shape::Records;
    if (!notice.empty())
        list.addNotice(Notice::Kind::Assumed, notice);
    if (missing > 0)
        list.addNotice(Notice::Kind::Ignored,
                       concat("no move was counted across ", counted(missing, "missing observation"), "."));
    return list;
}

} // namespace lockstep

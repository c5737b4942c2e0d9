#include "core/io/formats/SequenceLayout.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/io/formats/Paths.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Vocabulary.h"

#include <map>
#include <set>

namespace lockstep {
namespace {

using Words = std::vector<std::string>;
using WordLines = std::vector<Words>;

constexpr std::string_view WordGaps = " \t,;";
constexpr std::string_view PathMarks = "|/-"; // the last is the likeliest to be part of a name

/// Enough to judge by, cut between observations.
std::string sampleOf(std::string_view start)
{
    constexpr std::size_t Enough = 30'000;
    if (start.size() <= Enough)
        return std::string(start);
    const std::size_t lineEnd = start.find_last_of("\r\n", Enough);
    return std::string(start.substr(0,
                                    std::min(lineEnd != std::string_view::npos && lineEnd > Enough / 4
                                                 ? lineEnd
                                                 : start.find_last_of(" \t,;>-", Enough),
                                             Enough)));
}

/// "#1" and a word that recurs are observations. "# fitted" is a comment.
std::function<bool(std::string_view)> markedDataIn(const std::string &sample)
{
    return [sample](std::string_view line) {
        const std::string_view word = line.substr(0, line.find_first_of(WordGaps));
        if (word.size() < 2 || word[1] == '#' || word[1] == '!')
            return false;
        return isMissingWord(word)
            || (sample.find(word, sample.find(word) + 1) != std::string::npos
                && line.find_first_of(":=") == std::string_view::npos);
    };
}

/// The fields of each line that has any.
WordLines linesOf(const std::string &sample, std::string_view gaps, const std::string &joiner = {})
{
    WordLines lines(1);
    const Dialect dialect{std::string(gaps), false, {}, markedDataIn(sample)};
    const auto onField = [&](std::string_view field, int) {
        forEachStep(field, joiner, [&](std::string_view step) { lines.back().emplace_back(step); });
    };
    try {
        FieldScanner(dialect, onField, [&](int, int) { lines.emplace_back(); }).scan(Source::ofBytes(sample, {}), {});
    } catch (const InputError &) {
        lines.back().clear(); // the cut fell inside quotes
    }
    std::erase_if(lines, [](const Words &words) { return words.empty(); });
    return lines;
}

bool haveWidth(std::span<const Words> lines, std::size_t width)
{
    return std::ranges::all_of(lines, [width](const Words &line) { return line.size() == width; });
}

struct Tally {
    /// Of the fields from `first` on.
    explicit Tally(std::span<const Words> lines, std::size_t first = 0)
    {
        for (const Words &line : lines)
            for (std::size_t k = first; k < line.size(); ++k, ++total)
                ++uses[line[k]];
    }

    bool recurs() const { return 2 * uses.size() <= total && total > 0; }

    std::map<std::string_view, int> uses;
    std::size_t total = 0;
};

Words firstFieldsOf(std::span<const Words> lines)
{
    return transformed(lines, [](const Words &line) { return line.front(); });
}

bool isNamedAsTable(const Source &source)
{
    return source.extension() == "csv" || source.extension() == "tsv" || source.form() == Source::Form::Cells;
}

/// Between commas, "part time" is one state. In prose it is two words, and then the fields do not recur.
bool areFieldsWhole(const WordLines &fields, const WordLines &words)
{
    const Tally tally(fields);
    const auto hasSpace = [](const auto &use) { return use.first.find(' ') != std::string_view::npos; };
    const auto spaced = static_cast<std::size_t>(std::ranges::count_if(tally.uses, hasSpace));
    const auto lone = static_cast<std::size_t>(
        std::ranges::count_if(tally.uses, [&](const auto &use) { return hasSpace(use) && use.second == 1; }));
    const bool areShort =
        std::ranges::all_of(tally.uses, [](const auto &use) { return std::ranges::count(use.first, ' ') < 5; });
    return spaced == 0 || (2 * lone <= spaced && areShort)
        || (tally.recurs() && tally.uses.size() < Tally(words).uses.size());
}

/// Long lines, or distinct lines of a few capitals. Decimal numbers and names that recur are long too.
bool areLetters(const Words &lines)
{
    const auto isRun = [](const std::string &line, std::size_t shortest) {
        return line.size() >= shortest && line.find(' ') == std::string::npos
            && !(parseDecimal(line) && line.find('.') != std::string::npos);
    };
    if (lines.size() == 1)
        return isRun(lines.front(), 1);
    std::set<char> alphabet;
    std::size_t length = 0;
    for (const std::string &line : lines) {
        alphabet.insert(line.begin(), line.end());
        length += line.size();
    }
    const std::size_t distinct = std::set(lines.begin(), lines.end()).size();
    if (std::ranges::all_of(lines, [&](const std::string &line) { return isRun(line, 20); }))
        return 2 * distinct > lines.size() || alphabet.size() <= 5;
    return distinct == lines.size() && 4 * alphabet.size() <= length && *alphabet.begin() >= 'A'
        && *alphabet.rbegin() <= 'Z'
        && std::ranges::all_of(lines, [&](const std::string &line) { return isRun(line, 5); });
}

/// None of its words occurs again, in a file whose other words do.
bool isTitle(const WordLines &lines, bool isOnePerLine, const Source &source)
{
    const auto body = std::span(lines).subspan(1);
    const Tally tally(body);
    const Words &top = lines.front();
    const auto isNumber = [](std::string_view word) { return parseDecimal(word) || isMissingWord(word); };
    if (body.size() < 2 || std::set(top.begin(), top.end()).size() < top.size()
        || std::ranges::any_of(top, [&](const std::string &word) { return tally.uses.contains(word); }))
        return false;
    const bool isOverNumbers = std::ranges::all_of(tally.uses, [&](const auto &use) { return isNumber(use.first); });
    if (!isOnePerLine)
        return 2 * Tally(body, 1).uses.size() <= Tally(body, 1).total && (top.size() > 2 || !isNumber(top.front()));
    if (isNumber(top.front())) // pandas calls a column 0
        return isNamedAsTable(source) && (top.front() == "0" || !isOverNumbers) && !isMissingWord(top.front());
    const bool isStart = matches(R"(^\W*(start|begin|init|initial|s|s0|bos|new|birth)\W*$)", top.front());
    // A chain may begin in a state that it never comes back to, so an unknown word needs a long file, and to be unlike
    // a code.
    constexpr std::size_t Long = 16;
    const bool isStrange =
        tally.total >= Long && 3 * tally.uses.size() <= tally.total && matches(R"(^\D{3,}$)", top.front());
    return isOverNumbers || (!isStart && (isNamedAsTable(source) || roleOf(top.front()) == Role::State || isStrange));
}

/// The first fields all differ, and are not among the states that follow them, unless they number the lines.
bool areIds(std::span<const Words> lines)
{
    const Words ids = firstFieldsOf(lines);
    const Tally tally(lines, 1);
    if (lines.size() < 2 || !tally.recurs() || tally.total < 2 * lines.size()
        || std::set(ids.begin(), ids.end()).size() < ids.size())
        return false;
    const auto shared = static_cast<std::size_t>(
        std::ranges::count_if(ids, [&](const std::string &id) { return tally.uses.contains(id); }));
    // Two or three paths may each come in by a state of their own.
    const bool areCodes =
        std::ranges::all_of(ids, [](const std::string &id) { return matches(R"(^\D{2,}\d+$|^[psu#]\d+$|:$)", id); });
    return (shared == 0 && (areCodes || ids.size() > 3))
        || (ids.size() >= shared + 2 && ids.size() > 4 && std::ranges::is_sorted(ids, comesBefore)
            && parseDecimal(ids.back()));
}

/// Chooses where the fields end, and returns the lines as cut there.
WordLines cutIntoFields(const std::string &sample, const Source &source, SequenceLayout &layout)
{
    Dialect &dialect = layout.dialect;
    const bool isSheet = source.form() == Source::Form::Cells;
    const WordLines whole = linesOf(sample, "\t");
    WordLines fields = linesOf(sample, isSheet ? "\t" : "\t,;");
    const bool hasSeparators = !haveWidth(fields, 1); // those in comments and in quotes do not count
    if (haveWidth(whole, 1))
        dialect.joiner = joinerOf(firstFieldsOf(whole), hasSeparators ? "" : PathMarks);
    WordLines words = linesOf(sample, WordGaps);
    if (!dialect.joiner.empty()) {
        WordLines steps = linesOf(sample, "\t", dialect.joiner);
        if (haveWidth(steps, 2) && std::ranges::all_of(steps, [](const Words &line) {
                return matches(R"([ :]\d*\.?\d+$)", line[1]) && !matches(R"(\d$)", line[0]);
            }))
            throw InputError(source.name()
                             + ": each line seems to be an edge with an arrow and a weight. Write it as a,b,0.5.");
        // In "A-B B-A A-B" the words recur better than the steps would.
        if (!Tally(words).recurs() || Tally(steps).uses.size() < Tally(words).uses.size() || !arrowIn(sample).empty()) {
            layout.assumptions.push_back(
                concat("each line was read as a path, with ", inQuotes(dialect.joiner), " between its steps."));
            dialect.gaps = "\t";
            return steps;
        }
        dialect.joiner.clear();
    }
    const auto single = std::ranges::count(words, 1U, &Words::size);
    if (isSheet || hasSeparators) {
        dialect.gaps = isSheet ? "\t" : "\t,;";
        dialect.keepsEmpty = true;
        if (isSheet || areFieldsWhole(fields, words))
            return fields;
    } else if (words.size() > 4
               && ((single > 0 && (isNamedAsTable(source) || 3 * single > std::ssize(words)))
                   || (3 * Tally(whole).uses.size() <= whole.size()
                       && Tally(whole).uses.size() < Tally(words).uses.size()))) {
        dialect.gaps = "\t,;"; // in a column of observations, a space is part of one: "light rain"
        return fields;
    }
    dialect.gaps = WordGaps;
    dialect.keepsEmpty = false;
    return words;
}

} // namespace

bool hasOneColumnOfPaths(std::string_view start)
{
    const WordLines rows = linesOf(sampleOf(start), "\t,;");
    if (rows.size() < 2 || rows.front().size() < 2 || !haveWidth(rows, rows.front().size()))
        return false;
    std::set<std::size_t> columns;
    bool hasHeader = true;
    for (const Words &row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (arrowIn(row[column]).empty())
                continue;
            columns.insert(column);
            hasHeader &= &row != &rows.front();
        }
    }
    return columns.size() == 1 && (hasHeader || rows.front().size() == 2);
}

bool looksLikeFasta(const Source &source, std::string_view start)
{
    if (!trimmed(start).starts_with('>') && !(start.starts_with(';') && start.find("\n>") != std::string_view::npos))
        return false;
    if (matches("^(fa|fas|fasta|fna|faa|ffn|frn)$", source.extension()))
        return true;
    // A state may be called ">50", and then it recurs, or the lines between are no runs of letters.
    const std::string sample = sampleOf(start);
    if (matches(R"((?m)^[^>;\r\n]*[<=,"(][^\r\n]*$)",
                QString::fromStdString(sample).remove(QRegularExpression(R"((?m)^[>;].*$)")).toStdString()))
        return false;
    const bool isComparison = matches(R"(\A\s*>=?\s*[\d.]+)", sample);
    return matches(R"((?m)^[^>;\s])", sample)
        && (!isComparison || matches(R"((?m)^[A-Za-z*.-]{12,}\s*$|^[ACGTUN-]{3,}\s*$)", sample));
}

bool looksLikeSequence(std::string_view start)
{
    const std::string sample = sampleOf(start);
    const std::vector<CellRow> rows = firstRowsOf(sample);
    const auto isRowOfNumbers = [&](const CellRow &row) {
        return row.cells.size() > 1 && row.count(Cell::Kind::Text) == 0;
    };
    const bool isOfNumbers = rows.size() > 1 && std::ranges::all_of(rows, isRowOfNumbers);
    const WordLines whole = linesOf(sample, "\t,;");
    const bool isColumn = haveWidth(whole, 1);
    if (isColumn && !(isOfNumbers && rows.size() == rows.front().cells.size())
        && !joinerOf(firstFieldsOf(whole), PathMarks).empty())
        return true;
    if (isOfNumbers)
        return false;
    const auto hasFraction = [](const CellRow &row) {
        return !std::ranges::all_of(row.cells, isWholeNumber, &Cell::number);
    };
    if (isColumn && !whole.empty() && 3 * Tally(whole).uses.size() <= whole.size()
        && std::ranges::none_of(rows, hasFraction))
        return true;
    const WordLines lines = linesOf(sample, WordGaps);
    const Tally tally(lines);
    std::size_t numbers = 0;
    double total = 0;
    bool hasFractions = false;
    for (const auto &[word, uses] : tally.uses) {
        const auto number = parseNumber(word, true);
        numbers += number ? uses : 0;
        total += uses * number.value_or(0);
        hasFractions |= number && !isWholeNumber(*number);
    }
    if (lines.size() == 1 || haveWidth(lines, 1)) {
        if (hasFractions)
            return tally.recurs() && std::abs(total - 1) > RescaleTolerance
                && std::abs(total * total - static_cast<double>(numbers)) > RescaleTolerance;
        return tally.total > 2 || (lines.size() == 1 && lines[0][0].size() > 2 && !parseNumber(lines[0][0]))
            || (lines.size() == 1 && lines[0][0].size() >= 8 && !hasFractions
                && lines[0][0].find('.') == std::string::npos);
    }
    const bool isTable = whole.size() > 2 && whole.front().size() > 1 && haveWidth(whole, whole.front().size());
    return numbers == 0 && tally.total > 0 && (!isTable || !haveWidth(lines, lines.front().size()));
}

SequenceLayout findSequenceLayout(const Source &source, const ReadOptions &options)
{
    using Unit = SequenceLayout::Unit;
    if (source.form() == Source::Form::Sequence || source.form() == Source::Form::Sequences)
        return {.dialect = {"\t", true}, .isOnePerLine = source.form() == Source::Form::Sequence};
    const std::string start = source.firstText();
    if (looksLikeFasta(source, start))
        return {Unit::Fasta};
    const std::string sample = sampleOf(start);
    if (hasOneColumnOfPaths(sample))
        return {Unit::Records};
    SequenceLayout layout;
    layout.dialect.isData = markedDataIn(sample);
    const WordLines lines = cutIntoFields(sample, source, layout);
    if (lines.empty())
        return layout;
    const bool isPaths = !layout.dialect.joiner.empty();
    layout.isOnePerLine = !isPaths && haveWidth(std::span(lines).subspan(lines.size() > 2 ? 1 : 0), 1);
    if (layout.isOnePerLine && options.header != true && areLetters(firstFieldsOf(lines)))
        return {.unit = Unit::Letters, .assumptions = {"each character was read as an observation."}};

    layout.hasTitle = options.header.value_or(isTitle(lines, layout.isOnePerLine, source));
    const auto body = std::span(lines).subspan(layout.hasTitle ? 1 : 0);
    const auto widest = body.empty() ? 0 : std::ranges::max_element(body, {}, &Words::size)->size();
    const bool isEven = widest > 1 && haveWidth(body, widest);
    const bool hasHeader = layout.hasTitle && lines.front().size() > 1
        && (lines.front().size() >= widest || (isEven && lines.front().size() + 1 == widest))
        && (isEven || layout.dialect.keepsEmpty) && !layout.isOnePerLine;
    const bool hasColumnOfPaths = !isPaths && widest > 1 && body.size() > 1 && !haveWidth(linesOf(sample, "\t,;"), 1)
        && std::ranges::any_of(linesOf(sample, "\t,;").back(),
                               [](const std::string &field) { return !arrowIn(field).empty(); });
    if (hasHeader || hasColumnOfPaths)
        return {Unit::Records};
    if (layout.hasTitle && !options.header)
        layout.assumptions.push_back(concat("the first line, ",
                                            inQuotes(lines.front().front() + (lines.front().size() > 1 ? " …" : "")),
                                            ", was read as a title. With --header no, it is data."));
    layout.hasIds = !layout.isOnePerLine && options.header != false && areIds(body);
    if (layout.hasIds)
        layout.assumptions.push_back(concat("each line's first field, such as ", inQuotes(body.front().front()),
                                            ", was read as its name. With --header no, it is a state."));
    return layout;
}

} // namespace lockstep

#include "core/io/read/Detection.h"

#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/io/content/GraphReading.h"
#include "core/io/content/RowSelection.h"
#include "core/io/formats/GraphFiles.h"
#include "core/io/formats/JsonFile.h"
#include "core/io/formats/Literals.h"
#include "core/io/formats/Markup.h"
#include "core/io/formats/MatFile.h"
#include "core/io/formats/MatrixMarket.h"
#include "core/io/formats/Midi.h"
#include "core/io/formats/Npy.h"
#include "core/io/formats/Printouts.h"
#include "core/io/formats/TuDataset.h"
#include "core/io/formats/Workbook.h"
#include "core/io/read/ForeignFormats.h"
#include "core/io/read/FormulaCells.h"
#include "core/io/text/CellRange.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Unpacking.h"

#include <QStringList>

#include <algorithm>
#include <utility>

namespace lockstep {
namespace {

/// Whether the text, after any comments, begins with this pattern.
bool beginsWith(const std::string &text, const char *pattern)
{
    constexpr std::size_t Reach = 20'000;
    return matches(QString(R"(\A(?>\s+|(?:#|//)[^\r\n]*|/\*[\s\S]*?\*/)*+(?:%1))").arg(pattern),
                   std::string_view(text).substr(0, Reach));
}

bool isGridOfNumbers(std::string_view text)
{
    return text.find_first_not_of("0123456789.,eE+-\r\n") == std::string_view::npos;
}

/// If the second fails too, the first's complaint stands.
Parsed eitherOf(const std::function<Parsed()> &first, const std::function<std::optional<Parsed>()> &second)
{
    try {
        return first();
    } catch (const InputError &) {
        try {
            if (std::optional<Parsed> parsed = second())
                return std::move(*parsed);
        } catch (const InputError &) { // NOLINT(bugprone-empty-catch): the first is the likelier reading
        }
        throw;
    }
}

/// JSON, and the literals of programming languages, which are much like it.
std::optional<Parsed> unwrapLiteral(const Source &source, const std::string &start, const ReadOptions &options)
{
    const bool isLikeJson = beginsWith(start, R"((?:\[\s*)?\{\s*["}])");
    const bool isLikeArray =
        !isLikeJson && looksLikeArrayLiteral(start, source.extension() == "m" || source.extension() == "py");
    if (!isLikeJson && !isLikeArray && !looksLikeScript(start))
        return std::nullopt;
    const std::string text = source.text();
    const double bytesPerValue = isLikeArray ? 16 : 32; // two copies of the matrix, and before them any JSON document
    const auto values = std::ranges::count(text, ',') + 1;
    requireMemory(bytesPerValue * static_cast<double>(values), concat(source.name(), ": reading ", values, " values"),
                  options.memoryLimit);

    const auto script = [&] { return readScript(text, source.name(), options); };
    if (isLikeJson) {
        std::optional<JsonNode> root;
        Parsed loose = eitherOf([&] { return root = JsonNode::parse(text, source.name()), Parsed(); }, script);
        return root ? readJson(*root, options) : loose;
    }
    if (!isLikeArray)
        return script();
    const auto array = [&] {
        Table table = readArrayLiteral(text, source.name(), options);
        const bool isVector = std::min(table.values.rows(), table.values.columns()) == 1;
        Parsed parsed = isVector || options.as == ReadAs::Sequence ? parsedArray(table.values, source.name(), options)
                                                                   : Parsed{table};
        parsed.hasParts = true;
        return parsed;
    };
    // To MATLAB the end of a line ends a row, and to NumPy it does not.
    if (options.as == ReadAs::Sequence && source.extension() != "m")
        return eitherOf(script, array);
    return eitherOf(array, [&]() -> std::optional<Parsed> {
        constexpr std::size_t LongerThanASlip = 60;
        Parsed parsed = script();
        const Source *const sequence = std::get_if<Source>(&parsed.content);
        return !sequence || sequence->bytes().size() > LongerThanASlip ? std::optional(parsed) : std::nullopt;
    });
}

std::optional<Parsed> readDeclared(const Source &source, const std::string &start, const ReadOptions &options)
{
    refuseForeignFormats(source, start, options);
    if (beginsWith(start, R"(%+\s*MatrixMarket)"))
        return Parsed{readMatrixMarket(source.text(), source.name())};
    if (beginsWith(start, R"(<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf)))"))
        return Parsed{readXmlGraph(source)};
    if (beginsWith(start, R"((?:%[^\n]*\n\s*)*\*(?:vertices|network)\s)"))
        return Parsed{readPajek(source.text(), source.name())};
    if (beginsWith(start, R"((?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[^\s{\[,;]+)?\s*\{)")
        || ((source.extension() == "dot" || source.extension() == "gv")
            && beginsWith(start, R"((?:strict|(?:di)?graph)\b)")))
        return Parsed{readDot(source.text(), source.name(), options.memoryLimit)};
    if (source.extension() == "gml" || beginsWith(start, R"((?:(?:creator|version)\s[^\n]*\n\s*)*graph\s*\[)"))
        return Parsed{readGml(source.text(), source.name())};
    if (source.extension() == "tra" || beginsWith(start, R"((?:dtmc|ctmc|mdp)\s*\n\s*\d)")) {
        EntryList list = readPrism(source.text(), source.name());
        if (source.isOnDisk() && !options.forCost)
            addPrismStates(list);
        return Parsed{std::move(list)};
    }
    return std::nullopt;
}

Parsed unwrapText(const Source &whole, const ReadOptions &options)
{
    const bool isFenced = trimmed(whole.firstText()).starts_with("```");
    const Source source = isFenced ? Source::ofBytes(withoutFences(whole.text()), whole.name()) : whole;
    const std::string start = source.firstText();
    // None of the layouts below, and trying their patterns takes longer than solving a small problem.
    if (source.extension() == "csv" && isGridOfNumbers(start))
        return {source};
    if (auto declared = readDeclared(source, start, options))
        return std::move(*declared);
    if (auto sequences = sequencesOfPrintedVectors(source, start))
        return {std::move(*sequences)};
    if (hasLatexTable(start) && !hasDrawnTable(start))
        return {Source::ofBytes(cellsOfLatexTable(source.text(), source.name()), source.name(), Source::Form::Cells)};
    if (hasDrawnTable(start))
        return {Source::ofBytes(cellsOfDrawnTable(source.text()), source.name(), Source::Form::Cells)};
    if (auto cells = options.as == ReadAs::Sequence || options.namesRecords() ? std::nullopt
                                                                              : cellsOfPrintedTable(source, start))
        return {std::move(*cells)};
    return unwrapLiteral(source, start, options).value_or(Parsed{source});
}

bool mayHoldFormulas(const Source &cells, const ReadOptions &options)
{
    return (cells.form() == Source::Form::Unknown || cells.form() == Source::Form::Cells)
        && options.as != ReadAs::Sequence && options.as != ReadAs::Edges && !options.namesRecords()
        && options.from.empty();
}

Parsed unwrapFile(const Source &source, ReadOptions &options, bool isInArchive);

Parsed unwrapArchive(const Source &source, ReadOptions &options, bool isInArchive)
{
    Archive archive(source);
    const std::vector<std::string> members = archive.members();
    const auto has = [&](const char *pattern) {
        return std::ranges::any_of(members, [pattern](const std::string &name) { return matches(pattern, name); });
    };
    if (has(R"(^xl/workbook\.xml$)")) {
        if (options.part.empty()
            && std::ranges::count(sheetNamesOf(archive, source.name()), options.rows) > 0) // a sheet called "n=3"
            options.part = std::exchange(options.rows, {});
        return readWorkbook(archive, source.name(), options);
    }
    if (has(R"(\.npy$)"))
        return readNpz(archive, source.name(), options);
    const Source inner = members.size() == 1 && !isInArchive
        ? Source::ofBytes(archive.read(members.front()), source.name() + '/' + members.front())
        : source;
    if (inner.name() == source.name())
        throw InputError(source.name()
                         + ": this archive is not an .xlsx workbook, an .npz file or one packed file. Unpack it, or "
                           "save the table as .xlsx or CSV.");
    return unwrapFile(inner, options, true);
}

Parsed unwrapFile(const Source &source, ReadOptions &options, bool isInArchive)
{
    if (source.isFolder() || (source.isOnDisk() && source.name().ends_with("_A.txt") && isInTuDataset(source.name())))
        return {readTuDataset(source.name(), options), {}, true};
    if (isMidi(source))
        return {readMidi(source, options), {}, true};
    const std::string start = source.firstBytes();
    if (start.starts_with("\x93NUMPY"))
        return readNpy(parseNpy(source.bytes(), source.name(), options.memoryLimit), source.name(), options);
    if (((start.starts_with("MATLAB ") || start.starts_with("Octave")) && start.find("MAT-file") < 20)
        || (source.extension() == "mat" && start.substr(0, 4).find('\0') != std::string::npos))
        return readMatFile(source, options);
    if (isZip(start))
        return unwrapArchive(source, options, isInArchive);
    if (start.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(
            concat(source.name(), ": this is an old or password-protected Excel file. Save it as .xlsx or CSV."));
    if (isGzip(start) || start.starts_with("\xFD\x37zXZ") || start.starts_with("\x28\xB5\x2F\xFD")
        || (start.starts_with("BZh") && start.find("1AY&SY") == 4))
        throw InputError(concat(source.name(), ": this file is compressed twice, or not with gzip. Unpack it first."));
    return source.form() == Source::Form::Unknown && options.cells.empty() ? unwrapText(source, options)
                                                                           : Parsed{source};
}

} // namespace

/// The name of a sheet may hold a # itself.
PathChoice::PathChoice(const std::string &suffix)
{
    QStringList pieces = QString::fromStdString(suffix).split('#');
    const auto isCells = [&pieces] { return !pieces.isEmpty() && CellRange::of(pieces.front().toStdString()); };
    QStringList name;
    while (!pieces.isEmpty() && !isCells() && !RowSelection::isOne(pieces.front().toStdString()))
        name << pieces.takeFirst();
    part = name.join('#').toStdString();
    cells = isCells() ? pieces.takeFirst().toStdString() : "";
    rows = pieces.join('#').toStdString();
}

void PathChoice::complete(ReadOptions &options) const
{
    options.part = options.part.empty() ? part : options.part;
    options.cells = options.cells.empty() ? cells : options.cells;
    options.rows = options.rows.empty() ? rows : options.rows;
}

Parsed unwrap(const Source &source, ReadOptions &options)
{
    const PathChoice choice(source.part());
    choice.complete(options);
    for (const QString &piece : QString::fromStdString(options.rows).split('#'))
        if (CellRange::of(piece.toStdString()))
            throw InputError(
                concat(source.name(), ": the cells #", piece.toStdString(), " must come before any choice of rows."));
    Parsed parsed = unwrapFile(source, options, false);
    if (!parsed.hasParts && !choice.part.empty())
        throw InputError(concat(source.name(), ": ", inQuotes('#' + choice.part),
                                " selects nothing, because this file has no sheets or variables. "
                                "A table's cells are taken by #B3:I10, and its rows by #COLUMN=VALUE or #FIRST:LAST."));
    if (!parsed.hasParts && !options.part.empty())
        parsed.notices.push_back(Notice::ofFile(
            source.name(), Notice::Kind::Ignored,
            concat("it has no sheets, variables or tracks, so ", inQuotes(options.part), " was not looked for.")));
    if (!options.rows.empty() && !std::holds_alternative<Source>(parsed.content))
        throw InputError(concat(source.name(), ": ", inQuotes('#' + options.rows),
                                " selects nothing, because this format has no rows to choose among."));
    if (!options.cells.empty()) {
        const Source *const table = std::get_if<Source>(&parsed.content);
        const std::optional<CellRange> range = CellRange::of(options.cells);
        if (!table || !range)
            throw InputError(concat(source.name(), ": ", inQuotes('#' + options.cells),
                                    " selects nothing. A range such as #B3:I10 needs a sheet or a text table."));
        parsed.content = croppedTo(*table, *range);
    }
    return parsed;
}

Content readContent(const Source &source, ReadOptions options, const ExpectedStates &expected)
{
    Parsed parsed = unwrap(source, options);
    Content content;
    if (const Source *const cells = std::get_if<Source>(&parsed.content))
        content = readDelimited(mayHoldFormulas(*cells, options)
                                    ? withFormulasEvaluated(*cells, options.parameters, options.forCost, parsed.notices)
                                    : *cells,
                                options, expected);
    else if (Table *const table = std::get_if<Table>(&parsed.content))
        content = std::move(*table);
    else if (ListedGraph *const graph = std::get_if<ListedGraph>(&parsed.content))
        content = readGraph(std::move(*graph), options);
    else
        content = std::get<EntryList>(std::move(parsed.content));
    std::visit([&](auto &found) { std::ranges::copy(parsed.notices, std::back_inserter(found.notices)); }, content);
    return content;
}

} // namespace lockstep

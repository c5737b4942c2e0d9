#include "core/io/read/Detection.h"

#include "core/base/Text.h"
#include "core/io/formats/ArrayLiteral.h"
#include "core/io/formats/Dot.h"
#include "core/io/formats/EdgeList.h"
#include "core/io/formats/Gml.h"
#include "core/io/formats/JsonGraph.h"
#include "core/io/formats/MatFile.h"
#include "core/io/formats/MatrixMarket.h"
#include "core/io/formats/Midi.h"
#include "core/io/formats/Npy.h"
#include "core/io/formats/Prism.h"
#include "core/io/formats/Sequences.h"
#include "core/io/formats/TuDataset.h"
#include "core/io/formats/Workbook.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Patterns.h"

#include "core/io/content/TableLayout.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/formats/Pajek.h"
#include "core/io/formats/XmlGraph.h"
#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

/// Whether the text, after any comments, begins with this pattern.
bool beginsWith(const std::string &text, const char *pattern)
{
    constexpr std::size_t Reach = 20'000;
    return matches(QString(R"(\A(?>\s+|(?:#|//)[^\r\n]*|/\*[\s\S]*?\*/)*+(?:%1))").arg(pattern),
                   std::string_view(text).substr(0, Reach));
}

/// A table that could not be read as a matrix may have been meant as something else.
[[noreturn]] void refuseTable(const InputError &error, const std::vector<CellRow> &rows, const Source &source,
                              ReadOptions options)
{
    const auto hasWordsAfterFirst = [](const CellRow &row) {
        return std::ranges::count(row.cells.begin() + 1, row.cells.end(), Cell::Kind::Text, &Cell::kind) > 0;
    };
    const bool isDataTable =
        rows.size() > 2 && rows[0].cells.size() == rows[1].cells.size() && hasWordsAfterFirst(rows[0]);
    if (isDataTable
        && (2 * std::ranges::count_if(rows, hasWordsAfterFirst) > std::ssize(rows) + 1
            || rows.size() > 2 * rows[0].cells.size() + 2)) {
        std::vector<std::string> columns;
        for (const Cell &cell : rows[0].cells)
            columns.push_back(cell.text());
        options.column = columns.back();
        throw AmbiguousInput(
            concat(source.name(), ": this is not a matrix, but a table with the columns ", listed(columns), "."),
            {{options, flagWith("column", options.column)}}, columns);
    }
    throw InputError(error.what());
}

/// The whole text, if there is room to split it into cells. Its first rows show how many there are to a line.
std::string textToSplit(const Source &source, const std::string &start, const ReadOptions &options)
{
    std::string text = source.text();
    std::size_t width = 0;
    for (const CellRow &row : firstRowsOf(start))
        width = std::max(width, row.cells.size());
    const auto lines =
        static_cast<double>(std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r')) + 1);
    const double mostPerLine = std::ceil(static_cast<double>(text.size()) / lines); // a cell takes at least a byte
    requireRoomForTable(lines - (text.ends_with('\n') ? 1 : 0), std::min(static_cast<double>(width), mostPerLine),
                        sizeof(Cell), source.name(), options.memoryLimit);
    return text;
}

Content readDelimited(const Source &source, const std::string &start, const ReadOptions &options,
                      const ExpectedStates &expected)
{
    const bool isCost = !expected.rows.empty();
    if (options.as != ReadAs::Sequence && options.as != ReadAs::Edges && namesItself(firstRowsOf(start)))
        return parseTable(textToSplit(source, start, options), source.name(), expected, options);
    const EdgeLikeness likeness = edgeLikenessOf(source, start, options);
    if (options.as != ReadAs::Sequence && options.as != ReadAs::Matrix && likeness == EdgeLikeness::Certain)
        return readEdgeList(source, textToSplit(source, start, options), options, isCost);
    const bool isFree = options.as == ReadAs::Automatic && likeness == EdgeLikeness::None;
    if (options.as == ReadAs::Sequence || !options.column.empty() || (!isCost && isFree && looksLikeSequence(start)))
        return readSequences(source, options);

    const std::string text = textToSplit(source, start, options);
    try {
        Table table = parseTable(text, source.name(), expected, options);
        const int surplus =
            table.values.rows() - (isCost ? static_cast<int>(expected.rows.size()) : table.values.columns());
        if (surplus > 1 && table.values.columns() <= 3 && likeness == EdgeLikeness::Possible
            && options.as != ReadAs::Matrix)
            return readEdgeList(source, text, options, isCost);
        if (!isCost && surplus > table.values.columns() + 2 && !table.columnNames.empty())
            throw InputError(concat(table.placeOfWhole(), ": the table has ", counted(table.values.rows(), "row"),
                                    " and ", counted(table.values.columns(), "column"),
                                    ", but a transition matrix is square."));
        return table;
    } catch (const AmbiguousInput &) {
        throw;
    } catch (const InputError &error) {
        if (likeness == EdgeLikeness::Possible && options.as != ReadAs::Matrix)
            return readEdgeList(source, text, options, isCost);
        if (isCost || options.as == ReadAs::Matrix)
            throw;
        refuseTable(error, firstRowsOf(start), source, options);
    }
}

Content readText(const Source &source, const ReadOptions &options, const ExpectedStates &expected)
{
    const std::string start = source.firstText();
    if (options.as == ReadAs::Sequence || beginsWith(start, R"((?:;[^\n]*\n)*>)"))
        return readSequences(source, options);
    if (beginsWith(start, R"(%+\s*MatrixMarket)"))
        return readMatrixMarket(source.text(), source.name());
    if (beginsWith(start, R"(<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?(?:graphml|gexf)))"))
        return readXmlGraph(source, options);
    if (beginsWith(start, R"((?:%[^\n]*\n\s*)*\*(?:vertices|network)\s)"))
        return readPajek(source.text(), source.name(), options);
    if (beginsWith(start, R"((?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[^\s{\[,;]+)?\s*\{)"))
        return readDot(source.text(), source.name(), options);
    if (source.extension() == "gml" || beginsWith(start, R"((?:(?:creator|version)\s[^\n]*\n\s*)*graph\s*\[)"))
        return readGml(source.text(), source.name(), options);
    if (beginsWith(start, R"((?:\[\s*)?\{\s*["}])")) {
        const JsonNode root = JsonNode::parse(source.text(), source.name());
        if (root.isList())
            return readJsonEdges(root, options, expected.isCost);
        if (root["transition"].isList() || root["emission"].isList())
            return readHmm(root, source.name());
        if (root["format"].isPresent() && root["version"].isPresent())
            throw InputError(source.name() + ": this is a whole project, not one chain or cost.");
        return root["nodes"].isList() ? readNodeLink(root, options)
                                      : readObjectOfObjects(root, options, expected.isCost);
    }
    if (source.extension() == "tra" || beginsWith(start, R"((?:dtmc|ctmc|mdp)\s*\n\s*\d)"))
        return readPrism(source.text(), source.name());
    if (looksLikeArrayLiteral(start, source.extension() == "m" || source.extension() == "py"))
        return readArrayLiteral(source.text(), source.name(), options);
    return readDelimited(source, start, options, expected);
}

} // namespace

Content readContent(const Source &source, ReadOptions options, const ExpectedStates &expected)
{
    if (options.part.empty())
        options.part = source.part();
    if (source.isFolder() || (source.isOnDisk() && source.name().ends_with("_A.txt") && isInTuDataset(source.name())))
        return readTuDataset(source.name(), options);
    if (isMidi(source))
        return readMidi(source, options);
    const std::string start = source.firstBytes();
    if (start.starts_with("\x93NUMPY"))
        return readNpy(source.bytes(), source.name(), options.memoryLimit);
    if ((start.starts_with("MATLAB ") && start.find("MAT-file") < 20)
        || (source.extension() == "mat" && start.substr(0, 4).find('\0') != std::string::npos))
        return readMatFile(source, options);
    if (start.starts_with("PK\3\4")) {
        const Source sheet = readWorkbookSheet(source, options);
        return readDelimited(sheet, sheet.firstText(), options, expected);
    }
    if (start.starts_with("\xD0\xCF\x11\xE0"))
        throw InputError(
            concat(source.name(), ": this is an old or password-protected Excel file. Save it as .xlsx or CSV."));
    if (start.starts_with("\xFD\x37zXZ") || start.starts_with("\x28\xB5\x2F\xFD")
        || (start.starts_with("BZh") && start.find("1AY&SY") == 4))
        throw InputError(concat(source.name(), ": this file is compressed, and not with gzip. Unpack it first."));
    return readText(source, options, expected);
}

} // namespace lockstep

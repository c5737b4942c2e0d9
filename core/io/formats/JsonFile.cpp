#include "core/io/formats/JsonFile.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/GraphFiles.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <set>

namespace lockstep {
namespace {

using Texts = std::vector<std::string>;

constexpr const char *SequenceKeys = "^(sequences?|obs|observations|trajector(y|ies)|paths?|walks?)$";

Texts textsOf(const JsonNode &list)
{
    return transformed(list.items(), [](const JsonNode &item) {
        if (item.isObject())
            item.refuse("is not a text or a number");
        return item.isPresent() ? item.asName() : "NA";
    });
}

std::vector<Texts> rowsOfTexts(const JsonNode &list)
{
    return transformed(list.items(), textsOf);
}

bool isFlatList(const JsonNode &node)
{
    return node.isList() && !node.first().isList() && !node.first().isObject();
}

bool isMatrixOfNumbers(const JsonNode &node)
{
    const auto isOfNumbers = [](const JsonNode &row) {
        return row.isList() && std::ranges::all_of(row.items(), &JsonNode::isNumber);
    };
    return node.first().first().isNumber() && isOfNumbers(node.first());
}

/// Whether most cells of a list of lists are numbers, in quotes or not, or are null.
bool isMostlyNumerals(const JsonNode &node)
{
    if (!node.first().isList())
        return false;
    long long surplus = 0;
    for (const JsonNode &row : node.items())
        for (const JsonNode &cell : row.isList() ? row.items() : std::vector{row})
            surplus += cell.isNumeral() || !cell.isPresent() ? 1 : -1;
    return surplus > 0;
}

/// Observations in quotes may be whole numbers, but a square that has fractions is a matrix.
bool isSquareOfFractions(const std::vector<Texts> &rows)
{
    const auto isFraction = [](const std::string &text) {
        return !isWholeNumber(parseNumber(trimmed(text)).value_or(0));
    };
    return rows.size() == rows.front().size()
        && std::ranges::any_of(rows, [&](const Texts &row) { return std::ranges::any_of(row, isFraction); });
}

Source cellsOf(const std::vector<Texts> &rows, const std::string &source)
{
    std::string text;
    for (const Texts &row : rows)
        appendCells(text, row);
    return Source::ofBytes(std::move(text), source, Source::Form::Cells);
}

/// Lists of lists of numbers may be walks through a grid, but not if they hold fractions or are square.
void refuseIfStackOfMatrices(const JsonNode &list, const ReadOptions &options)
{
    const JsonNode first = list.first();
    if (options.as == ReadAs::Sequence || !first.isList() || !first.first().isList()
        || !first.first().first().isNumber() || !std::ranges::all_of(list.items(), isMatrixOfNumbers))
        return;
    const Matrix values = first.matrix();
    if (values.rows() == values.columns() || !std::ranges::all_of(values.values(), isWholeNumber))
        throw AmbiguousInput(list.source() + ": the array has more than two dimensions.",
                             {remedyWith(options, "as", "sequence", "if each innermost list is one observation")});
}

Parsed readList(const JsonNode &list, const ReadOptions &options)
{
    const std::vector<JsonNode> items = list.items();
    if (isListOfEdges(list) && !(options.namesRecords() && !list.first()[options.column].isNumber()))
        return {readJsonEdges(list, options)};
    if (isFlatList(list) && !items.empty() && std::ranges::all_of(items, &JsonNode::isNumber))
        return parsedArray(Matrix(1, static_cast<int>(items.size()), list.numbers()), list.source(), options);
    if (isFlatList(list))
        return {sourceOfSequences({textsOf(list)}, list.source())};
    refuseIfStackOfMatrices(list, options);
    std::vector<Texts> rows;
    if (list.first().isObject()) {
        rows.push_back(list.first().keys());
        for (const JsonNode &item : items)
            rows.push_back(transformed(
                rows.front(), [&](const std::string &key) { return item[key].isPresent() ? item[key].asName() : ""; }));
        return {cellsOf(rows, list.source())};
    }
    if (isMatrixOfNumbers(list) && options.as != ReadAs::Sequence && options.as != ReadAs::Edges)
        return parsedArray(list.matrix(), list.source(), options);
    rows = rowsOfTexts(list);
    // Rows of a table have numbers beside their names, or are the two ends of an edge.
    const bool isEven = std::ranges::all_of(rows, [&](const Texts &row) { return row.size() == rows.front().size(); });
    const bool isTable = isEven && options.as != ReadAs::Sequence
        && (rows.front().size() == 2 || std::ranges::any_of(items.back().items(), &JsonNode::isNumber)
            || isSquareOfFractions(rows));
    return {isTable ? cellsOf(rows, list.source()) : sourceOfSequences(rows, list.source())};
}

/// The key of the list that names an axis of this length, or else empty.
std::string keyOfNames(const JsonNode &root, const char *ownPattern, int length)
{
    const Texts keys = root.keys();
    for (const char *pattern : {ownPattern, "^(states?|state_?names|labels|names)$"})
        for (const std::string &key : keys)
            if (matches(pattern, key) && isFlatList(root[key]))
                return key;
    for (const std::string &key : keys)
        if (const JsonNode list = root[key];
            matches("state|label|name|node|categor", key) && isFlatList(list) && std::ssize(list.items()) == length)
            return key;
    return {};
}

Table namedTable(const JsonNode &root, const std::string &key, std::set<std::string> &used)
{
    const Matrix values = root[key].matrix(JsonNode::Cells::Numerals);
    EntryList{root.source()}.setSize(values.rows(), values.columns());
    Table table = tableOf(values, root.source());
    const auto namesOf = [&](const char *pattern, int length) {
        const std::string own = *used.insert(keyOfNames(root, pattern, length)).first;
        Texts names = own.empty() ? Texts() : textsOf(root[own]);
        if (!own.empty() && !areDistinctNames(names, length))
            root[own].refuse(concat("is not ", counted(length, "distinct name")));
        return names;
    };
    table.rowNames = namesOf("^(index|rows|row_?(names|labels)|x_states|from)$", values.rows());
    table.columnNames = namesOf("^(columns|cols|col(umn)?_?(names|labels)|y_states|to)$", values.columns());
    return table;
}

/// Whether a field is a whole chain by itself, and not one state's row.
bool holdsChain(const JsonNode &node)
{
    if (!node.isObject())
        return isMatrixOfNumbers(node) || isListOfEdges(node);
    const Texts keys = node.keys();
    return std::ranges::any_of(keys, [&](const std::string &key) {
        const JsonNode row = node[key];
        return isMatrixOfNumbers(row)
            || (row.isObject() && std::ranges::any_of(row.keys(), [&](const std::string &target) {
                    return row[target].isNumeral() && std::ranges::count(keys, target) > 0;
                }));
    });
}

/// Whether a field is a list of lists that is not one state's neighbours: those are tuples, or names with weights.
bool holdsRows(const JsonNode &root, const JsonNode &field)
{
    if (!field.first().isList())
        return false;
    const std::vector<JsonNode> rows = field.items();
    const auto isState = [&root](const JsonNode &name) { return root[name.asName()].isPresent(); };
    const auto isPlain = [](const JsonNode &cell) { return cell.isPresent() && !cell.isObject(); };
    const auto isPair = [](const JsonNode &row) { return row.isList() && row.items().size() == 2; };
    const auto leadsToState = [&](const JsonNode &row) {
        return row.isList() && std::ranges::all_of(row.items(), isPlain)
            && (isState(row) || (isPair(row) && isState(row.first())));
    };
    const auto isWeightedName = [&](const JsonNode &row) {
        return isPair(row) && !row.first().isNumber() && row.items().back().isNumber();
    };
    return std::ranges::none_of(rows, leadsToState) && !std::ranges::all_of(rows, isWeightedName);
}

/// Whether a field's rows, which are not plainly numbers, are a matrix rather than sequences or edges.
bool isMeantAsMatrix(const JsonNode &root, const std::string &key, const ReadOptions &options)
{
    if (options.as == ReadAs::Edges || options.as == ReadAs::Sequence || matches(SequenceKeys, key))
        return false;
    if (matches("matrix$|^p$", key))
        return true;
    const std::vector<Texts> rows = rowsOfTexts(root[key]);
    const bool isSquare = std::ranges::all_of(rows, [&](const Texts &row) { return row.size() == rows.size(); });
    const std::string namesKey = keyOfNames(root, "^index$", static_cast<int>(rows.size()));
    const Texts names = namesKey.empty() ? Texts() : textsOf(root[namesKey]);
    const bool isNamed =
        isSquare && names.size() == rows.size() && std::ranges::count(names, rows.front().front()) == 0;
    if (isNamed || isSquareOfFractions(rows))
        return true;
    // Under "data", pandas writes a table and others write sequences.
    if (matches("^data$", key) || !isMostlyNumerals(root[key]))
        return false;
    if (options.forCost || options.as != ReadAs::Automatic)
        return true;
    throw AmbiguousInput(
        concat(root.source(), ": the rows of ", inQuotes(key), " could be numbers, or names of states."),
        {remedyWith(options, "as", "matrix"), remedyWith(options, "as", "edges"),
         remedyWith(options, "as", "sequence")});
}

/// The last reading takes every key for a state. One that names a part of a chain is not, unless a move leads to it.
void refuseFieldsAsStates(const JsonNode &root)
{
    const Texts keys = root.keys();
    for (const std::string &key : keys) {
        if (!matches("^(states|state_?names|labels|names|(cost_?|transition_?)?matrix|transitions)$", key))
            continue;
        const auto isKey = [&key](const JsonNode &target) {
            const JsonNode name = target.isList() ? target.first() : target;
            return name.isPresent() && !name.isObject() && name.asName() == key;
        };
        const auto leadsThere = [&](const std::string &other) {
            const JsonNode row = root[other];
            return row.isObject() ? row[key].isPresent() : row.isList() && std::ranges::any_of(row.items(), isKey);
        };
        const JsonNode own = root[key];
        const bool isRowOfMoves = own.isObject() && std::ranges::all_of(own.keys(), [&](const std::string &target) {
                                      return own[target].isNumeral() && root[target].isPresent();
                                  });
        if (!isRowOfMoves && std::ranges::none_of(keys, leadsThere))
            root.refuse(concat("has the field ", inQuotes(key),
                               ", but no field is a matrix, which is a list of rows that are lists of numbers"));
    }
}

Parsed readField(const JsonNode &root, const Texts &candidates, ReadOptions options)
{
    const Texts usual = filtered(candidates, [&](const std::string &key) {
        return matches(options.forCost ? "^costs?(_?matrix)?$" : R"(^(matrix|p|trans\w*)$)", key);
    });
    const std::string key = options.part.empty() && usual.size() == 1
        ? usual.front()
        : candidates[choosePart(candidates, "variable", root.source(), options)];
    const JsonNode field = root[key];
    std::set<std::string> used{key};
    const ReadOptions asked = options;
    options.part.clear();
    const bool isMatrix = isMatrixOfNumbers(field) || (holdsRows(root, field) && isMeantAsMatrix(root, key, asked));
    if (!isMatrix && options.as == ReadAs::Automatic && matches(SequenceKeys, key) && field.first().isList()
        && isSquareOfFractions(rowsOfTexts(field)))
        options.as = ReadAs::Sequence;
    if (field.isList())
        refuseIfStackOfMatrices(field, options);
    Parsed parsed =
        isMatrix && options.as != ReadAs::Sequence ? Parsed{namedTable(root, key, used)} : readJson(field, options);
    const Texts unused = filtered(root.keys(), [&](const std::string &other) { return !used.contains(other); });
    if (!unused.empty())
        parsed.notices.push_back(Notice::ofFile(root.source(), Notice::Kind::Ignored, ignoring("field", unused)));
    parsed.hasParts = true;
    return parsed;
}

} // namespace

Parsed readJson(const JsonNode &root, const ReadOptions &options)
{
    if (root.isList())
        return readList(root, options);
    if (isHmm(root))
        return {readHmm(root, root.source())};
    if (root["nodes"].isList() && (root["links"].isList() || root["edges"].isList()))
        return {readNodeLink(root)};
    if (root["format"].isPresent() && root["version"].isPresent() && root["x"].isObject())
        throw InputError(root.source() + ": this is a whole project, not one chain or cost.");
    Texts candidates = filtered(root.keys(), [&](const std::string &key) { return holdsChain(root[key]); });
    if (candidates.empty())
        candidates = filtered(root.keys(), [&](const std::string &key) {
            return root[key].isList()
                && (options.as == ReadAs::Sequence || matches(SequenceKeys, key) || matches("^data$", key));
        });
    if (candidates.empty())
        candidates = filtered(root.keys(), [&](const std::string &key) { return holdsRows(root, root[key]); });
    if (!candidates.empty())
        return readField(root, candidates, options);
    refuseFieldsAsStates(root);
    return {readObjectOfObjects(root, options)};
}

} // namespace lockstep

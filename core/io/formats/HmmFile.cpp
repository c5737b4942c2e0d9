#include "core/io/formats/HmmFile.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Generators.h"
#include "core/io/content/Table.h"

namespace lockstep {

namespace {

/// Rows that are nearly laws are rescaled, as those of a chain are. Returns how far off the worst was.
double rescaleRows(Matrix &layer)
{
    double worst = 0;
    for (int row = 0; row < layer.rows() && !layer.isEmpty(); ++row) {
        const double total = sum(layer.row(row));
        if (std::abs(total - 1) > RescaleTolerance || isOneWithinRounding(total, layer.columns()))
            continue;
        worst = std::max(worst, std::abs(total - 1));
        normalise({&layer(row, 0), layer.row(row).size()});
    }
    return worst;
}

} // namespace

EntryList readHmm(const JsonNode &root, std::string_view source)
{
    const Matrix transition =
        root[root["matrix"].isList() && !root["transition"].isPresent() ? "matrix" : "transition"].matrix();
    EntryList list{std::string(source)};
    list.shape = EntryList::Shape::Model;
    list.setSize(transition.rows(), transition.columns());
    for (int row = 0; row < transition.rows(); ++row)
        for (int column = 0; column < transition.columns(); ++column)
            list.entries.push_back({row, column, transition(row, column)});
    list.rowNames = list.columnNames = root["states"].isPresent()
        ? transformed(root["states"].items(), &JsonNode::asName)
        : defaultStateNames(list.rows);
    if (std::ssize(list.rowNames) != list.rows)
        root["states"].refuse(
            concat("has ", counted(std::ssize(list.rowNames), "name"), ", for ", counted(list.rows, "state")));

    std::vector<JsonNode> layers = root["emission"].items();
    if (layers.empty())
        root["emission"].refuse("is empty");
    if (const std::vector<JsonNode> inner = layers.front().items(); inner.empty() || !inner.front().isList())
        layers = {root["emission"]};
    list.emission.symbols = transformed(root["symbols"].items(), &JsonNode::asName);
    double worst = 0;
    for (const JsonNode &layer : layers)
        worst = std::max(worst, rescaleRows(list.emission.layers.emplace_back(layer.matrix())));
    if (const auto fault = list.emission.fault(list.rowNames))
        list.refuse(0, "the model " + *fault);
    if (worst > SumTolerance)
        list.addNotice(Notice::Kind::Adjusted,
                       concat("the emissions were rescaled to sum to 1. The furthest row was off by ",
                              formatRounded(worst, 3), "."));
    return list;
}

void writeHmmFields(JsonWriter &json, const Hmm &model)
{
    json.field("states", model.hidden.names()).field("transition", model.hidden.transitions());
    json.field("symbols", model.symbols()).key("emission");
    if (model.emission.isPlain()) {
        json.value(cycleChain(model.hidden.size(), 0).transitions()); // the identity
    } else if (model.emission.layers.size() == 1) {
        json.value(model.emission.layers.front());
    } else {
        json.beginArray();
        for (const Matrix &layer : model.emission.layers)
            json.value(layer);
        json.endArray();
    }
}

EmissionReading readEmissionTable(std::string_view text, std::string_view source,
                                  const std::vector<std::string> &states, const std::vector<std::string> &symbols)
{
    Table table = parseTable(text, source, {states, symbols});
    Matrix layer = table.values;
    if (std::ranges::is_permutation(table.rowNames, states)) {
        for (int row = 0; row < layer.rows(); ++row)
            std::ranges::copy(
                table.values.row(row),
                &layer(static_cast<int>(std::ranges::find(states, table.rowNames[row]) - states.begin()), 0));
    } else if (!table.rowNames.empty()) {
        table.addNotice(Notice::Kind::Assumed,
                        "the rows are not named as the states are, so they were matched by position.");
    }
    if (rescaleRows(layer) > SumTolerance)
        table.addNotice(Notice::Kind::Adjusted, "the emissions were rescaled to sum to 1.");
    if (table.columnNames.empty())
        table.columnNames = layer.columns() == std::ssize(symbols) ? symbols : defaultStateNames(layer.columns());
    const Emission emission{table.columnNames, {layer}};
    if (const auto fault = emission.fault(states))
        throw InputError(concat(source, ": the table ", *fault, "."));
    return {emission, table.notices};
}

} // namespace lockstep

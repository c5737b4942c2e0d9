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

/// The first of the fields that is there, with or without the underscore that hmmlearn ends it with.
JsonNode fieldAmong(const JsonNode &root, std::initializer_list<const char *> keys)
{
    for (const std::string key : keys)
        for (const std::string &spelling : {key, key + '_'})
            if (root[spelling].isPresent())
                return root[spelling];
    return root[*keys.begin()];
}

JsonNode transitionIn(const JsonNode &root)
{
    return fieldAmong(root, {"transition", "matrix", "transmat", "transitions", "transition_matrix"});
}

JsonNode emissionIn(const JsonNode &root)
{
    return fieldAmong(root, {"emission", "emissionprob"});
}

JsonNode covariancesIn(const JsonNode &root)
{
    return fieldAmong(root, {"covariances", "covars", "variances"});
}

/// Appends the numbers of nested lists, and checks them against the shape.
void flatten(const JsonNode &node, std::span<const int> shape, std::vector<double> &values)
{
    if (shape.empty()) {
        values.push_back(node.number());
        return;
    }
    const std::vector<JsonNode> items = node.items();
    if (std::ssize(items) != shape.front())
        node.refuse(concat("has ", counted(std::ssize(items), "entry", "entries"), ", not ", shape.front()));
    for (const JsonNode &item : items)
        flatten(item, shape.subspan(1), values);
}

CovarianceArray arrayIn(const JsonNode &node)
{
    CovarianceArray array;
    for (JsonNode inner = node; inner.isList(); inner = inner.first())
        array.shape.push_back(static_cast<int>(inner.items().size()));
    flatten(node, array.shape, array.values);
    return array;
}

void readGaussianEmissions(const JsonNode &root, EntryList &list)
{
    const JsonNode meansNode = fieldAmong(root, {"means"});
    CovarianceArray numbers = arrayIn(meansNode);
    if (numbers.shape.empty() || numbers.shape.size() > 2)
        meansNode.refuse(
            "is not a number or a list for each state. A mixture of Gaussians in one state cannot be read");
    const Matrix means(numbers.shape.front(), numbers.shape.size() == 2 ? numbers.shape.back() : 1,
                       std::move(numbers.values));
    CovarianceArray covariances = arrayIn(covariancesIn(root));
    if (root["covariance_type"].isPresent())
        covariances.type = root["covariance_type"].text();
    else if (covariances.shape == std::vector(2, means.columns()) && means.columns() > 1)
        list.addNotice(Notice::Kind::Assumed,
                       concat(means.rows() == means.columns()
                                  ? "each row of the covariances was read as a state's variances."
                                  : "the one covariance was taken for every state.",
                              " \"covariance_type\" can say \"diag\" or \"tied\"."));
    try {
        list.emission.gaussians = gaussiansOf(means, covariances);
    } catch (const InputError &error) {
        list.refuse(0, error.what());
    }
}

/// Returns how far the worst row was from summing to 1.
double readSymbolEmissions(const JsonNode &root, EntryList &list)
{
    const JsonNode emission = emissionIn(root);
    std::vector<JsonNode> layers = emission.items();
    if (layers.empty())
        emission.refuse("is empty");
    if (const std::vector<JsonNode> inner = layers.front().items(); inner.empty() || !inner.front().isList())
        layers = {emission};
    double worst = 0;
    for (const JsonNode &layer : layers)
        worst = std::max(worst, rescaleRows(list.emission.layers.emplace_back(layer.matrix())));
    // hmmlearn numbers its symbols.
    list.emission.symbols = root["symbols"].isPresent() || root["emission"].isPresent()
        ? transformed(root["symbols"].items(), &JsonNode::asName)
        : defaultStateNames(list.emission.layers.back().columns());
    return worst;
}

} // namespace

bool isHmm(const JsonNode &root)
{
    const bool isGaussian = fieldAmong(root, {"means"}).isList() && covariancesIn(root).isPresent();
    return root["emission"].isList() || (transitionIn(root).isList() && (emissionIn(root).isList() || isGaussian));
}

EntryList readHmm(const JsonNode &root, std::string_view source)
{
    const Matrix transition = transitionIn(root).matrix();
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

    double worst = 0;
    if (emissionIn(root).isList())
        worst = readSymbolEmissions(root, list);
    else
        readGaussianEmissions(root, list);
    if (emissionIn(root).isList() && fieldAmong(root, {"means"}).isPresent())
        list.noteIgnored("field", {"means"});
    if (fieldAmong(root, {"startprob"}).isPresent())
        list.noteIgnored("field", {"startprob"});
    if (const auto fault = list.emission.fault(list.rowNames))
        list.refuse(0, "the model " + *fault);
    if (worst > SumTolerance)
        list.addNotice(Notice::Kind::Adjusted,
                       concat("the emissions were rescaled to sum to 1. The furthest row was off by ",
                              formatRounded(worst, 3), "."));
    return list;
}

void writeGaussianFields(JsonWriter &json, std::span<const Gaussian> laws)
{
    json.key("means").beginArray();
    for (const Gaussian &law : laws)
        json.value(law.mean);
    json.endArray().key("covariances").beginArray();
    for (const Gaussian &law : laws)
        json.value(law.covariance);
    json.endArray();
}

void writeHmmFields(JsonWriter &json, const Hmm &model)
{
    json.field("states", model.hidden.names()).field("transition", model.hidden.transitions());
    if (model.emission.isGaussian()) {
        writeGaussianFields(json, model.emission.gaussians);
        return;
    }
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

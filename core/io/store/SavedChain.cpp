#include "core/io/store/SavedChain.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/platform/Decimal.h"
#include "core/project/ProjectWriter.h"

#include <cmath>
#include <set>
#include <unordered_set>

namespace lockstep {
namespace {

[[noreturn]] void refuseAsInvalid(const JsonNode &node, const InputError &error)
{
    const std::string_view cause = error.what();
    node.refuse(concat("is not valid. ", cause.substr(0, cause.size() - (cause.ends_with('.') ? 1 : 0))));
}

int stateIn(const JsonNode &list, double number, int stateCount)
{
    if (!isWholeNumber(number) || number < 0 || number >= stateCount)
        list.refuse(concat("holds ", number, ", which is not a state from 0 to ", stateCount - 1));
    return static_cast<int>(number);
}

std::map<int, double> readTyped(const JsonNode &node, std::span<const double> targets, const DraftRow &row)
{
    const std::vector<double> numbers = node.numbers();
    if (numbers.size() != targets.size()
        || std::ranges::any_of(numbers, [](double p) { return p < 0 || p > 1 + SumTolerance; }))
        node.refuse("does not have one probability for each of \"to\"");
    std::map<int, double> typed;
    for (std::size_t k = 0; k < numbers.size(); ++k)
        if (const auto target = static_cast<int>(targets[k]);
            !row.find(target)->isShared && !row.formulas().contains(target))
            typed[target] = numbers[k];
    return typed;
}

DraftRow readRow(const JsonNode &state, int stateCount)
{
    const std::vector<double> targets = state["to"].numbers();
    const std::vector<double> probabilities = state["probabilities"].numbers();
    if (probabilities.size() != targets.size())
        state["probabilities"].refuse(concat("has ", counted(std::ssize(probabilities), "entry", "entries"),
                                             ", but \"to\" has ", targets.size()));
    std::vector<Arrow> arrows;
    for (std::size_t k = 0; k < targets.size(); ++k) {
        arrows.push_back({stateIn(state["to"], targets[k], stateCount), probabilities[k]});
        if (probabilities[k] < 0 || probabilities[k] > 1 + SumTolerance)
            state["probabilities"].refuse(concat("holds ", probabilities[k], ", which is not a probability"));
    }
    if (state["weights"].isPresent()) {
        const std::vector<double> weights = state["weights"].numbers();
        if (weights.size() != arrows.size())
            state["weights"].refuse("does not have one entry for each of \"to\"");
        for (std::size_t k = 0; k < arrows.size(); ++k)
            arrows[k].weight = weights[k];
    }
    std::ranges::sort(arrows, {}, &Arrow::target);
    if (const auto twice = std::ranges::adjacent_find(arrows, {}, &Arrow::target); twice != arrows.end())
        state["to"].refuse(concat("holds ", twice->target, " twice"));
    for (const double target : state["shared"].isPresent() ? state["shared"].numbers() : std::vector<double>()) {
        const auto arrow =
            std::ranges::lower_bound(arrows, target, {}, [](const Arrow &a) { return static_cast<double>(a.target); });
        if (arrow == arrows.end() || arrow->target != target)
            state["shared"].refuse(concat("holds ", target, ", which is not in \"to\""));
        arrow->isShared = true;
    }
    DraftRow row(std::move(arrows));
    const std::vector<std::string> formulas = textsIn(state["formulas"]);
    if (state["formulas"].isPresent() && formulas.size() != targets.size())
        state["formulas"].refuse("does not have one entry for each of \"to\"");
    for (std::size_t k = 0; k < formulas.size(); ++k)
        if (!formulas[k].empty())
            row.setFormula(static_cast<int>(targets[k]), formulas[k], probabilities[k]);
    if (state["typed"].isPresent())
        row.setTyped(readTyped(state["typed"], targets, row));
    return row;
}

std::vector<std::string> readAttributeNames(const JsonNode &node)
{
    std::vector<std::string> names = textsIn(node);
    std::set<std::string_view> seen{LabelAttribute}; // which a state has apart
    for (const std::string &name : names)
        if (!seen.insert(name).second)
            node.refuse(concat("repeats the name ", inQuotes(name)));
    return names;
}

std::vector<Attribute> readSavedAttributes(const JsonNode &node, const std::vector<std::string> &names)
{
    const std::vector<JsonNode> values = node.items();
    if (values.size() != names.size())
        node.refuse(
            concat("has ", counted(std::ssize(values), "value"), ", for ", counted(std::ssize(names), "attribute")));
    std::vector<Attribute> attributes;
    for (std::size_t k = 0; k < names.size(); ++k)
        if (values[k].isPresent())
            attributes.push_back(
                {names[k], values[k].isNumber() ? AttributeValue(values[k].number()) : values[k].text()});
    return attributes;
}

Emission readGaussians(const JsonNode &states, const std::vector<std::string> &names)
{
    Emission emission;
    for (const JsonNode &state : states.items())
        if (state["mean"].isPresent() || state["covariance"].isPresent())
            emission.gaussians.push_back({state["mean"].numbers(), state["covariance"].matrix()});
    if (const auto cause = emission.fault(names))
        states.refuse(*cause);
    return emission;
}

StateTraits readTraits(const JsonNode &state, const std::vector<std::string> &attributeNames)
{
    StateTraits traits;
    if (state["degree"].isPresent())
        traits.degree = state["degree"].number();
    if (state["label"].isPresent())
        traits.label = state["label"].text();
    traits.block = textsIn(state["block"]);
    if (state["attributes"].isPresent())
        traits.attributes = readSavedAttributes(state["attributes"], attributeNames);
    return traits;
}

/// Its shape must be right, but like those of the chain its rows need not sum to 1.
Emission readEmission(const JsonNode &node, int stateCount)
{
    Emission emission;
    std::unordered_set<std::string> names;
    for (const JsonNode &symbol : node["symbols"].items())
        if (!names.insert(emission.symbols.emplace_back(symbol.text())).second)
            symbol.refuse(concat("repeats the name ", inQuotes(symbol.text())));
    const std::vector<JsonNode> layers = node["layers"].items();
    if (layers.empty() || names.empty())
        node.refuse("needs a layer and a symbol");
    int rows = stateCount;
    for (const JsonNode &layer : layers) {
        Matrix &matrix = emission.layers.emplace_back(layer.matrix());
        if (matrix.rows() != rows)
            layer.refuse(concat("has ", counted(matrix.rows(), "row"), ", not ", rows));
        if (rows == 0) // a chain with no states yet, whose layer does not show its width
            matrix = Matrix(0,
                            static_cast<int>(emission.layers.size() < layers.size()
                                                 ? layers[emission.layers.size()].items().size()
                                                 : names.size()));
        if (matrix.columns() == 0
            || std::ranges::any_of(matrix.values(), [](double value) { return value < 0 || value > 1 + SumTolerance; }))
            layer.refuse("is not a table of probabilities");
        rows = matrix.columns();
    }
    if (rows != std::ssize(names))
        layers.back().refuse(concat("has ", counted(rows, "column"), ", for ", counted(std::ssize(names), "symbol")));
    return emission;
}

SequenceCounts readSequenceCounts(const JsonNode &node, int stateCount)
{
    SequenceCounts sequences{
        node["count"].number(), {}, node["memory_chi_square"].number(), node["memory_degrees_of_freedom"].number()};
    for (const JsonNode &list : node["groups"].items()) {
        const std::vector<double> numbers = list.numbers();
        if (numbers.size() % 3 != 1)
            list.refuse("is not a number of sequences, and then three numbers for each move");
        const auto stateAt = [&](std::size_t k) { return stateIn(list, numbers[k], stateCount); };
        SequenceCounts::Group &group = sequences.groups.emplace_back(SequenceCounts::Group{{}, numbers.front()});
        for (std::size_t k = 1; k < numbers.size(); k += 3)
            group.moves.push_back({stateAt(k), stateAt(k + 1), numbers[k + 2]});
    }
    try {
        sequences.validate(stateCount);
    } catch (const InputError &error) {
        refuseAsInvalid(node, error);
    }
    return sequences;
}

SparseMatrix readStepMatrix(const JsonNode &list, int stateCount)
{
    const std::vector<double> numbers = list.numbers();
    if (numbers.size() % 3 != 0)
        list.refuse("is not three numbers for each move");
    SparseMatrix matrix;
    for (std::size_t k = 0; k < numbers.size(); k += 3) {
        const int from = stateIn(list, numbers[k], stateCount);
        if (from < matrix.size())
            list.refuse("has its moves out of order");
        while (matrix.size() < from)
            matrix.endRow();
        matrix.append(stateIn(list, numbers[k + 1], stateCount), numbers[k + 2]);
    }
    matrix.endRow();
    return matrix;
}

void readTiming(const JsonNode &node, ChainDraft &chain)
{
    const auto *const rows = std::ranges::find(StepRowsNames, node["rows"].text());
    if (rows == StepRowsNames.end())
        node["rows"].refuse("is not pooled, by-step or history");
    constexpr int Most = std::numeric_limits<int>::max();
    Timing timing{.rows = static_cast<Timing::Rows>(rows - StepRowsNames.begin()),
                  .starts = node["starts"].numbers(),
                  .sequences = node["sequences"].integer(0, Most),
                  .steps = node["steps"].integer(0, Most),
                  .jumpRate = node["jump_rate"].number()};
    for (const JsonNode &list : node["paths"].items()) {
        const std::vector<double> numbers = list.numbers();
        if (numbers.size() < 2)
            list.refuse("is not a weight and then the states of a path");
        timing.paths.push_back(
            {transformed(std::span(numbers).subspan(1),
                         [&](double state) { return state == -1 ? -1 : stateIn(list, state, chain.size()); }),
             numbers.front()});
    }
    for (const JsonNode &list : node["matrices"].items())
        timing.matrices.push_back(readStepMatrix(list, chain.size()));
    try {
        chain.setTiming(std::move(timing));
    } catch (const InputError &error) {
        refuseAsInvalid(node, error);
    }
}

Origin readOrigin(const JsonNode &node)
{
    Origin origin{node["title"].text(), node["path"].text(), node["reading"].text(), {}};
    for (const JsonNode &option : node["options"].items())
        origin.options.emplace_back(option["name"].text(), option["value"].text());
    return origin;
}

Point readPosition(const JsonNode &node)
{
    constexpr double Farthest = 1e9;
    const std::vector<double> place = node.numbers();
    if (place.size() != 2 || std::max(std::abs(place[0]), std::abs(place[1])) > Farthest)
        node.refuse(concat("is not two numbers within ±", Farthest));
    return {place[0], place[1]};
}

ChainDraft readMember(const JsonNode &node, const Parameters &parameters)
{
    const std::string name = node["family"].text();
    const auto family = std::ranges::find(families(), name, &Family::name);
    if (family == families().end())
        node["family"].refuse(concat("is ", inQuotes(name), ", which this version of Lockstep does not know"));
    Recipe recipe = usualRecipe(*family);
    for (const FamilySetting &setting : family->settings) {
        const std::string key(setting.name);
        if (const JsonNode given = node["settings"][key]; given.isPresent() && !given.isNumber())
            recipe.formulas[key] = given.text();
        else if (given.isPresent() || !setting.isOptional)
            recipe.settings[key] = given.number();
    }
    ChainDraft member;
    try {
        for (const auto &[key, formula] : recipe.formulas)
            recipe.settings[key] = parameters.evaluate(formula);
        member = ChainDraft(recipe, ChainDraft::Placing::None);
    } catch (const InputError &error) {
        refuseAsInvalid(node, error);
    }
    // A recipe that was changed by hand may have other states.
    std::vector<Point> positions =
        node["positions"].isPresent() ? transformed(node["positions"].items(), readPosition) : std::vector<Point>();
    member.setPositions(std::ssize(positions) == member.size() ? std::move(positions) : layOut(member.states()));
    return member;
}

} // namespace

std::vector<std::string> textsIn(const JsonNode &node)
{
    return node.isPresent() ? transformed(node.items(), &JsonNode::text) : std::vector<std::string>();
}

ChainDraft readSavedChain(const JsonNode &node, int version, const Parameters &parameters)
{
    if (node["family"].isPresent())
        return readMember(node, parameters);
    const std::vector<JsonNode> states = node["states"].items();
    if (std::ssize(states) > Chain::MaxStates)
        node["states"].refuse(concat("has ", states.size(), " states; the limit is ", Chain::MaxStates));
    const std::vector<std::string> attributeNames = readAttributeNames(node["attributes"]);
    ChainDraft chain;
    std::unordered_set<std::string> names;
    for (const JsonNode &state : states) {
        const std::string name = state["name"].text();
        if (!names.insert(name).second)
            state["name"].refuse(concat("repeats the name ", inQuotes(name)));
        chain.append(name, readPosition(state["position"]), readRow(state, static_cast<int>(states.size())),
                     readTraits(state, attributeNames));
    }
    chain.setEmission(readGaussians(node["states"], chain.names()));
    if (node["emission"].isPresent() && chain.emission().isGaussian())
        node["emission"].refuse("is given beside the states' means");
    if (node["emission"].isPresent())
        chain.setEmission(readEmission(node["emission"], chain.size()));
    if (node["sequences"].isPresent())
        chain.setSequences(readSequenceCounts(node["sequences"], chain.size()));
    if (node["timing"].isPresent())
        readTiming(node["timing"], chain);
    if (node["origin"].isPresent())
        chain.setOrigin(readOrigin(node["origin"]));
    if (node["smoothing"].isPresent())
        chain.setSmoothing(node["smoothing"].number());
    if (chain.smoothing() < 0)
        node["smoothing"].refuse("is negative");
    // Before format 6, the smoothing was kept only among the options that the chain was read with.
    for (const auto &[name, value] : chain.origin().options)
        if (version < 6 && name == "smoothing")
            chain.setSmoothing(std::max(parseDecimal(value).value_or(0), 0.0));
    return chain;
}

} // namespace lockstep

#include "core/io/store/ProjectFile.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/JsonNode.h"

#include <QFileInfo>
#include <QRegularExpression>

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/options/OptionTable.h"
#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace lockstep {
namespace {

constexpr int LargestInteger = std::numeric_limits<int>::max();

/// The place of the node's word among `names`.
std::ptrdiff_t choiceIn(const JsonNode &node, const auto &names)
{
    const auto found = std::ranges::find(names, node.text());
    if (found == names.end())
        node.refuse(concat("is ", inQuotes(node.text()), ", which this version of Lockstep does not know"));
    return found - names.begin();
}

/// None if the node is not present.
std::vector<std::string> textsIn(const JsonNode &node)
{
    return node.isPresent() ? transformed(node.items(), &JsonNode::text) : std::vector<std::string>();
}

int stateIn(const JsonNode &list, double number, int stateCount)
{
    if (!isWholeNumber(number) || number < 0 || number >= stateCount)
        list.refuse(concat("holds ", number, ", which is not a state from 0 to ", stateCount - 1));
    return static_cast<int>(number);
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
    return DraftRow(std::move(arrows));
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
        const std::string_view cause = error.what();
        node.refuse(concat("is not valid. ", cause.substr(0, cause.size() - 1)));
    }
    return sequences;
}

Origin readOrigin(const JsonNode &node)
{
    Origin origin{node["title"].text(), node["path"].text(), node["reading"].text(), {}};
    for (const JsonNode &option : node["options"].items())
        origin.options.emplace_back(option["name"].text(), option["value"].text());
    return origin;
}

ChainDraft readChain(const JsonNode &node, int version)
{
    constexpr double FarthestPosition = 1e9;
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
        const std::vector<double> place = state["position"].numbers();
        if (place.size() != 2 || std::max(std::abs(place[0]), std::abs(place[1])) > FarthestPosition)
            state["position"].refuse(concat("is not two numbers within ±", FarthestPosition));
        chain.append(name, {place[0], place[1]}, readRow(state, static_cast<int>(states.size())),
                     readTraits(state, attributeNames));
    }
    chain.setEmission(readGaussians(node["states"], chain.names()));
    if (node["emission"].isPresent() && chain.emission().isGaussian())
        node["emission"].refuse("is given beside the states' means");
    if (node["emission"].isPresent())
        chain.setEmission(readEmission(node["emission"], chain.size()));
    if (node["sequences"].isPresent())
        chain.setSequences(readSequenceCounts(node["sequences"], chain.size()));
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

void readCost(const JsonNode &node, Project &project)
{
    if (node["preset"].isPresent()) {
        const CostPreset preset = costPresets()[choiceIn(node["preset"], costPresetNames())].preset;
        const CostSpec spec(preset, textsIn(node["on"]));
        try {
            project.setCostAllowingFault(spec);
        } catch (const InputError &) {
            node["preset"].refuse("does not suit the states");
        }
        return;
    }
    const std::vector<JsonNode> rows = node["entries"].items();
    const int m = project.cost().rows();
    const int n = project.cost().columns();
    if (std::ssize(rows) != m)
        node["entries"].refuse(concat("has ", counted(std::ssize(rows), "row"), ", but X has ", counted(m, "state")));
    std::vector<double> values;
    for (const JsonNode &row : rows) {
        const std::vector<double> entries = row.numbers();
        if (std::ssize(entries) != n)
            row.refuse(
                concat("has ", counted(std::ssize(entries), "entry", "entries"), ", but Y has ", counted(n, "state")));
        values.insert(values.end(), entries.begin(), entries.end());
    }
    project.setCost(Matrix(m, n, std::move(values)));
}

StartLaw readStart(const JsonNode &node)
{
    StartLaw start{static_cast<StartLaw::Kind>(choiceIn(node["kind"], StartKindNames))};
    if (start.kind != StartLaw::Kind::Given)
        return start;
    start.states = transformed(node["states"].items(), &JsonNode::text);
    start.masses = node["masses"].numbers();
    try {
        ObjectiveOptions{.x = start}.validate();
    } catch (const InputError &) {
        node["masses"].refuse("is not a law on its states");
    }
    return start;
}

OptionValue readOptionValue(const JsonNode &node, const Option &option)
{
    if (option.field.kind == OptionField::Kind::Choice)
        return option.field.choices[choiceIn(node, option.field.choices)];
    if (option.field.kind == OptionField::Kind::Start)
        return readStart(node);
    if (option.field.kind == OptionField::Kind::WholeNumber)
        return 1.0 * node.integer(option.range.leastInt(), option.range.greatestInt());
    if (!option.range.contains(node.number()))
        node.refuse(concat("is out of range: it must be ", option.range.words()));
    return node.number();
}

/// A field that is absent keeps its default, so earlier formats have the long-run cost.
void readSettings(const JsonNode &settings, Project &project)
{
    for (const Option &option : optionTable())
        if (option.group != Option::Group::Machine && settings[option.name].isPresent())
            option.field.set(project.solver, readOptionValue(settings[option.name], option));
    if (const JsonNode node = settings["layers"]; node.isPresent() && node.text() == "nested")
        project.layering = Layering::Nested;
    else if (node.isPresent() && node.text() != "flat")
        node.refuse("is neither \"flat\" nor \"nested\"");
    if (const JsonNode node = settings["sample_length"]; node.isPresent())
        project.sample.length = node.integer(1, SampleSettings::MaxLength);
    if (const JsonNode node = settings["seed"]; node.isPresent())
        project.sample.seed = node.integer(0, LargestInteger);
}

/// The plans' marginals are checked when the coupling is made, since a saved chain may be half drawn.
OwnCoupling readOwnCoupling(const JsonNode &node, int xSize, int ySize)
{
    const auto basis = std::ranges::find(OwnCoupling::BasisNames, node["basis"].text());
    if (basis == OwnCoupling::BasisNames.end())
        node["basis"].refuse("is not one that this version of Lockstep knows");
    OwnCoupling own{static_cast<OwnCoupling::Basis>(basis - OwnCoupling::BasisNames.begin())};
    for (const JsonNode &plan : node["plans"].items()) {
        const std::vector<double> pair = plan["pair"].numbers();
        const auto isPlace = [](double place, int size) { return place >= 0 && place < size && isWholeNumber(place); };
        if (pair.size() != 2 || !isPlace(pair[0], xSize) || !isPlace(pair[1], ySize))
            plan["pair"].refuse("is not a place in X and a place in Y");
        std::vector<double> masses;
        int rows = 0;
        for (const JsonNode &row : plan["masses"].items()) {
            const std::vector<double> line = row.numbers();
            if (line.empty() || line.size() * rows++ != masses.size())
                row.refuse("is empty, or differs in length from the rows before it");
            masses.insert(masses.end(), line.begin(), line.end());
        }
        const int columns = static_cast<int>(masses.size()) / std::max(rows, 1);
        if (!own.plans
                 .try_emplace({static_cast<int>(pair[0]), static_cast<int>(pair[1])}, rows, columns, std::move(masses))
                 .second)
            plan["pair"].refuse("has a plan already");
    }
    return own;
}

/// The key stands apart from the path to it, so that cutting a long text short cannot lose the key.
std::string quotedPlace(const std::string &place)
{
    const std::size_t dot = place.rfind('.');
    return dot == std::string::npos ? inQuotes(place)
                                    : concat(inQuotes(place.substr(dot + 1)), " in ", inQuotes(place.substr(0, dot)));
}

/// A misspelt key leaves a default in force, which may change the answer. One that recurs in a list is named once.
void noteUnusedKeys(const JsonNode &root, Notices &notices)
{
    constexpr std::size_t MostNamed = 20;
    static const QRegularExpression index(R"(\[\d+\])");
    std::set<QString> seen;
    std::vector<std::string> named;
    for (const std::string &place : root.unaskedKeys())
        if (seen.insert(QString::fromStdString(place).remove(index)).second && seen.size() <= MostNamed)
            named.push_back(place);
    if (seen.empty())
        return;
    notices.push_back(
        Notice::ofFile(root.source(), Notice::Kind::Doubtful,
                       concat("ignored the ", seen.size() == 1 ? "key " : "keys ", withCommas(named, quotedPlace),
                              seen.size() > MostNamed ? concat(" and ", seen.size() - MostNamed, " more") : "",
                              ", which Lockstep does not use there and will not save. Is the spelling right?")));
}

} // namespace

bool isProjectFile(const std::string &path)
{
    QFile file(QString::fromStdString(path));
    return file.fileName().endsWith(".lockstep", Qt::CaseInsensitive)
        || (QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly)
            && file.read(1 << 20).contains(ProjectFormatName));
}

Project parseProject(std::string_view text, std::string_view source, Notices *notices)
{
    if (trimmed(text).empty())
        throw InputError(concat(source, ": the file is empty."));
    const JsonNode root = JsonNode::parse(text, source).tracked();
    if (!root["format"].isPresent() || root["format"].text() != ProjectFormatName)
        throw InputError(concat(source, ": this is not a Lockstep project."));
    const int version = root["version"].integer(1, LargestInteger);
    if (version > ProjectFormatVersion) {
        throw InputError(concat(source, ": a newer Lockstep saved this project, in format ", version,
                                ". This one reads up to format ", ProjectFormatVersion,
                                "; update it to open the file."));
    }
    ChainDraft x = readChain(root["x"], version);
    Project project(std::move(x), readChain(root["y"], version));
    readCost(root["cost"], project);
    readSettings(root["settings"], project);
    if (const JsonNode own = root["own_coupling"]; own.isPresent())
        project.own = readOwnCoupling(own, project.chain(Side::X).size(), project.chain(Side::Y).size());
    for (const auto &[key, value] :
         {std::pair{"title", &project.title}, {"notes", &project.notes}, {"example", &project.example}})
        if (root[key].isPresent())
            *value = root[key].text();
    if (notices)
        noteUnusedKeys(root, *notices);
    return project;
}

Project readProjectFile(const std::string &path, Notices *notices)
{
    return parseProject(decodeText(readFileBytes(path), path), path, notices);
}

void requireReplaceableByProject(const std::string &path)
{
    const QFileInfo existing(QString::fromStdString(path));
    try {
        if (existing.isFile() && existing.size() > 0)
            readProjectFile(path);
    } catch (const InputError &error) {
        throw InputError(concat("Not saved, so as not to overwrite a file that cannot be opened. Choose another name. ",
                                error.what()));
    }
}

void writeProjectFile(const std::string &path, const Project &project)
{
    requireReplaceableByProject(path);
    writeFileAtomically(path, [&](const TextSink &sink) { writeProject(project, sink); });
}

} // namespace lockstep

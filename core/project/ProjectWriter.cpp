#include "core/project/ProjectWriter.h"

#include "core/base/Lists.h"
#include "core/chain/Attributes.h"
#include "core/options/OptionTable.h"

namespace lockstep {
namespace {

void writeTraits(JsonWriter &json, const StateTraits &traits, std::span<const std::string> attributeNames)
{
    if (traits.degree)
        json.field("degree", traits.degree);
    if (traits.label)
        json.field("label", *traits.label);
    if (!traits.block.empty())
        json.field("block", traits.block);
    if (traits.attributes.empty())
        return;
    json.key("attributes").beginArray();
    auto next = traits.attributes.begin(); // they are mostly in the same order, which saves a search
    for (const std::string &name : attributeNames) {
        const bool isNext = next != traits.attributes.end() && next->name == name;
        std::visit([&](const auto &value) { json.value(value); },
                   isNext ? (next++)->value : attributeOf(traits, name).value_or(NAN)); // or null
    }
    json.endArray();
}

void writeOwnCoupling(JsonWriter &json, const OwnCoupling &own)
{
    json.beginObject().field("basis", OwnCoupling::BasisNames[static_cast<int>(own.basis)]).key("plans").beginArray();
    for (const auto &[pair, plan] : own.plans)
        json.beginObject()
            .field("pair", std::array{1.0 * pair.first, 1.0 * pair.second})
            .field("masses", plan)
            .endObject();
    json.endArray().endObject();
}

/// A list even if the matrix is empty.
void writeRows(JsonWriter &json, const Matrix &matrix)
{
    json.beginArray();
    for (int row = 0; row < matrix.rows(); ++row)
        json.value(matrix.row(row));
    json.endArray();
}

/// A panel can have a great many groups, so each is one flat list.
void writeSequences(JsonWriter &json, const SequenceCounts &sequences)
{
    json.beginObject().field("count", sequences.count).field("memory_chi_square", sequences.memoryChiSquare);
    json.field("memory_degrees_of_freedom", sequences.memoryDegreesOfFreedom).key("groups").beginArray();
    for (const SequenceCounts::Group &group : sequences.groups) {
        std::vector numbers{group.size};
        for (const auto &[from, to, count] : group.moves)
            numbers.insert(numbers.end(), {1.0 * from, 1.0 * to, count});
        json.value(numbers);
    }
    json.endArray().endObject();
}

void writeMember(JsonWriter &json, const Recipe &recipe, std::span<const Point> positions)
{
    json.beginObject().field("family", recipe.family->name).key("settings").beginObject();
    for (const auto &[name, value] : recipe.settings) {
        if (const auto formula = recipe.formulas.find(name); formula != recipe.formulas.end())
            json.field(name, formula->second);
        else
            json.field(name, value);
    }
    json.endObject().key("positions").beginArray();
    for (const Point &position : positions)
        json.value(std::array{position.x, position.y});
    json.endArray().endObject();
}

void writeParameters(JsonWriter &json, const Project &project)
{
    json.beginArray();
    for (const auto &[name, parameter] : project.parameters) {
        const auto [least, greatest, step] = parameter.slider;
        json.beginObject().field("name", name).field("value", parameter.value);
        json.field("least", least).field("greatest", greatest).field("step", step).endObject();
    }
    json.endArray();
}

void writeChain(JsonWriter &json, const ChainDraft &chain)
{
    if (const std::optional<Recipe> &recipe = chain.recipe()) {
        writeMember(json, *recipe, chain.positions());
        return;
    }
    std::vector<std::string> attributeNames = transformed(attributesOf(chain.states()), &AttributeColumn::name);
    std::erase(attributeNames, LabelAttribute);
    json.beginObject();
    if (!attributeNames.empty())
        json.field("attributes", attributeNames);
    json.key("states").beginArray();
    for (int state = 0; state < chain.size(); ++state) {
        const std::span<const Arrow> arrows = chain.row(state).arrows();
        const auto targetOf = [](const Arrow &arrow) { return 1.0 * arrow.target; };
        const std::vector<double> shared = transformed(filtered(arrows, &Arrow::isShared), targetOf);
        const std::array position{chain.positions()[state].x, chain.positions()[state].y};
        json.beginObject().field("name", chain.names()[state]).field("position", position);
        json.field("to", transformed(arrows, targetOf))
            .field("probabilities", transformed(arrows, &Arrow::probability));
        if (const auto &formulas = chain.row(state).formulas(); !formulas.empty())
            json.field("formulas", transformed(arrows, [&](const Arrow &arrow) {
                           return formulas.contains(arrow.target) ? formulas.at(arrow.target) : std::string();
                       }));
        if (const auto &typed = chain.row(state).typed(); !typed.empty())
            json.field("typed", transformed(arrows, [&](const Arrow &arrow) {
                           return typed.contains(arrow.target) ? typed.at(arrow.target) : 0;
                       }));
        if (!shared.empty())
            json.field("shared", shared);
        if (chain.row(state).totalWeight() != 0)
            json.field("weights", transformed(arrows, &Arrow::weight));
        writeTraits(json, chain.states().traits[state], attributeNames);
        if (const std::vector<Gaussian> &laws = chain.emission().gaussians; !laws.empty())
            json.field("mean", laws[state].mean).field("covariance", laws[state].covariance);
        json.endObject();
    }
    json.endArray();
    if (chain.isHidden()) {
        json.key("emission").beginObject().field("symbols", chain.emission().symbols).key("layers").beginArray();
        for (const Matrix &layer : chain.emission().layers)
            writeRows(json, layer);
        json.endArray().endObject();
    }
    if (chain.smoothing() > 0)
        json.field("smoothing", chain.smoothing());
    if (chain.sequences().count > 0)
        writeSequences(json.key("sequences"), chain.sequences());
    if (chain.timing() != Timing())
        writeTiming(json.key("timing"), chain.timing());
    if (const Origin &origin = chain.origin(); origin != Origin()) {
        json.key("origin")
            .beginObject()
            .field("title", origin.title)
            .field("path", origin.path)
            .field("reading", origin.reading);
        json.key("options").beginArray();
        for (const auto &[name, value] : origin.options)
            json.beginObject().field("name", name).field("value", value).endObject();
        json.endArray().endObject();
    }
    json.endObject();
}

void writeCost(JsonWriter &json, const Project &project)
{
    json.beginObject();
    if (project.costPreset())
        json.field("preset", nameOf(*project.costPreset()));
    else
        writeRows(json.key("entries"), project.cost());
    if (!project.costSpec().on().empty())
        json.field("on", project.costSpec().on());
    if (!project.costFormulas().empty()) {
        json.key("formulas").beginArray();
        for (const auto &[cell, formula] : project.costFormulas())
            json.beginObject()
                .field("row", cell.first)
                .field("column", cell.second)
                .field("formula", formula)
                .endObject();
        json.endArray();
    }
    json.endObject();
}

void writeOptionValue(JsonWriter &json, const StartLaw &start)
{
    json.beginObject().field("kind", StartKindNames[static_cast<int>(start.kind)]);
    if (start.kind == StartLaw::Kind::Given)
        json.field("states", start.states).field("masses", start.masses);
    json.endObject();
}

void writeOptionValue(JsonWriter &json, const auto &numberOrName)
{
    json.value(numberOrName);
}

void writeSettings(JsonWriter &json, const Project &project)
{
    writeOptionFields(json.beginObject(), project.solver);
    json.field("layers", project.layering == Layering::Nested ? "nested" : "flat");
    if (project.sample.length > 0)
        json.field("sample_length", project.sample.length);
    if (project.sample.rival != SampleSettings().rival)
        json.field("rival", OwnCoupling::BasisNames[static_cast<int>(project.sample.rival)]);
    json.field("seed", project.sample.seed).endObject();
}

} // namespace

/// A panel has a great many paths, so each is one flat list, and so is each matrix.
void writeTiming(JsonWriter &json, const Timing &timing)
{
    json.beginObject().field("rows", StepRowsNames[static_cast<int>(timing.rows)]).field("starts", timing.starts);
    json.field("sequences", timing.sequences).field("steps", timing.steps).field("jump_rate", timing.jumpRate);
    json.key("paths").beginArray();
    for (const ObservedPath &path : timing.paths) {
        std::vector numbers{path.weight};
        numbers.insert(numbers.end(), path.states.begin(), path.states.end());
        json.value(numbers);
    }
    json.endArray().key("matrices").beginArray();
    for (const SparseMatrix &matrix : timing.matrices) {
        std::vector<double> numbers;
        for (int from = 0; from < matrix.size(); ++from)
            matrix.forEachIn(from, [&](int to, double probability) {
                numbers.insert(numbers.end(), {1.0 * from, 1.0 * to, probability});
            });
        json.value(numbers);
    }
    json.endArray().endObject();
}

void writeOptionFields(JsonWriter &json, const SolverOptions &options)
{
    for (const Option &option : optionTable())
        if (option.group != Option::Group::Machine)
            std::visit([&](const auto &value) { writeOptionValue(json.key(option.name), value); },
                       option.field.get(options));
}

void writeProject(const Project &project, const TextSink &sink)
{
    JsonWriter json(sink);
    json.beginObject().field("format", ProjectFormatName).field("version", ProjectFormatVersion);
    json.field("title", project.title).field("notes", project.notes).field("example", project.example);
    if (!project.parameters.empty())
        writeParameters(json.key("parameters"), project);
    writeChain(json.key("x"), project.chain(Side::X));
    if (project.isYCopy())
        json.field("y", CopyOfX);
    else
        writeChain(json.key("y"), project.chain(Side::Y));
    writeCost(json.key("cost"), project);
    writeSettings(json.key("settings"), project);
    if (project.own)
        writeOwnCoupling(json.key("own_coupling"), *project.own);
    json.endObject();
}

} // namespace lockstep

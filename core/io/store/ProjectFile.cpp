#include "core/io/store/ProjectFile.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/formulas/Recalculation.h"
#include "core/io/store/SavedChain.h"
#include "core/io/text/JsonNode.h"
#include "core/options/OptionTable.h"

#include <QFileInfo>
#include <QRegularExpression>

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

std::map<std::string, Parameter> readParameters(const JsonNode &node)
{
    constexpr double MostNotches = 10'000;
    std::map<std::string, Parameter> parameters;
    for (const JsonNode &one : node.isPresent() ? node.items() : std::vector<JsonNode>()) {
        const std::string name = one["name"].text();
        const SliderRange slider{one["least"].number(), one["greatest"].number(), one["step"].number()};
        if (!isParameterName(name) || parameters.contains(name))
            one["name"].refuse("is not a name for a parameter, or is taken");
        if (const double notches = (slider.greatest - slider.least) / slider.step;
            !(slider.step > 0 && notches >= 1 && notches <= MostNotches))
            one.refuse(concat("does not have 1 to ", MostNotches, " steps from its least value to its greatest"));
        parameters[name] = {one["value"].number(), slider};
    }
    return parameters;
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
    CostFormulas formulas;
    for (const JsonNode &cell : node["formulas"].isPresent() ? node["formulas"].items() : std::vector<JsonNode>())
        formulas[{cell["row"].integer(0, m - 1), cell["column"].integer(0, n - 1)}] = cell["formula"].text();
    project.setCostTable(Matrix(m, n, std::move(values)), std::move(formulas));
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
    if (const JsonNode node = settings["rival"]; node.isPresent())
        project.sample.rival = static_cast<OwnCoupling::Basis>(choiceIn(node, OwnCoupling::BasisNames));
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
    const std::map<std::string, Parameter> parameters = readParameters(root["parameters"]);
    Parameters values;
    for (const auto &[name, parameter] : parameters)
        values.set(name, parameter.value);
    const bool isCopy = root["y"].isPresent() && !root["y"].isObject() && root["y"].asName() == CopyOfX;
    const ChainDraft x = readSavedChain(root["x"], version, values);
    Project project(x, isCopy ? x : readSavedChain(root["y"], version, values));
    if (isCopy)
        project.makeYCopy();
    project.parameters = parameters;
    readCost(root["cost"], project);
    try {
        recalculate(project, project.recipes()); // a value may have been changed by hand
    } catch (const InputError &error) {
        throw InputError(concat(source, ": ", error.what()));
    }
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

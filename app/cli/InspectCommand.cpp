#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/chain/ChainStructure.h"
#include "core/chain/Names.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/write/Export.h"

namespace lockstep::cli {

namespace {

/// A list for each, with null where a state lacks it.
void writeAttributes(JsonWriter &json, const States &states)
{
    json.beginObject();
    for (const AttributeColumn &column : attributesOf(states)) {
        json.key(column.name).beginArray();
        for (const StateTraits &state : states.traits)
            std::visit([&](const auto &value) { json.value(value); }, attributeOf(state, column.name).value_or(NAN));
        json.endArray();
    }
    json.endObject();
}

void printChainJson(const ChainReading &reading, const ChainStructure &structure, const std::vector<double> &masses)
{
    const Chain &chain = reading.chain;
    JsonWriter json(print);
    json.beginObject().field("states", chain.names()).field("matrix", chain.transitions());
    if (reading.weights.size() > 0)
        json.field("counts", reading.weights);
    json.key("closed_classes").beginArray();
    for (const ClosedClass &closedClass : structure.closedClasses) {
        json.beginObject()
            .field("states", valuesAt(chain.names(), closedClass.states))
            .field("period", closedClass.period)
            .field("stationary", valuesAt(masses, closedClass.states))
            .endObject();
    }
    json.endArray();
    if (!reading.emission.isPlain())
        json.field("symbols", reading.emission.symbols).field("emission", reading.emission.flattened());
    if (reading.emission.isGaussian())
        writeGaussianFields(json, reading.emission.gaussians);
    if (const States states{chain.names(), reading.traits}; !attributesOf(states).empty())
        writeAttributes(json.key("attributes"), states);
    json.field("notices", withAdvice(reading.notices)).endObject();
}

void printChain(const ChainReading &reading, const ChainStructure &structure, const std::vector<double> &masses)
{
    const Chain &chain = reading.chain;
    constexpr int LargestMatrixShown = 12;
    const bool showsMatrix = chain.size() <= LargestMatrixShown;
    print(concat(counted(chain.size(), "state"), ", ", counted(std::ssize(chain.transitions().values), "transition"),
                 ", ", counted(std::ssize(structure.closedClasses), "closed class", "closed classes"), "\n\n"));
    std::vector<std::vector<std::string>> rows{{"state", "class", "period", "stationary"}};
    for (int state = 0; state < chain.size(); ++state) {
        const int closedClass = structure.closedClassOf[state];
        rows.push_back({chain.names()[state], closedClass < 0 ? "transient" : concat(closedClass + 1),
                        closedClass < 0 ? "-" : concat(structure.closedClasses[closedClass].period),
                        formatRounded(masses[state])});
        if (!showsMatrix)
            continue;
        rows.front().push_back("→ " + chain.names()[state]);
        for (int target = 0; target < chain.size(); ++target) {
            const double count = reading.weights.size() > 0 ? reading.weights.at(state, target) : 0;
            rows.back().push_back(formatRounded(chain.transitions().at(state, target))
                                  + (count > 0 ? concat(" (", formatRounded(count, 12), ")") : ""));
        }
    }
    printColumns(rows);
    if (const auto columns = attributesOf({chain.names(), reading.traits}); !columns.empty())
        print(concat("\nThe states have the attributes ", someOf(transformed(columns, &AttributeColumn::name)), ".\n"));
    if (reading.emission.isGaussian())
        print(concat("\nThe states are hidden. They emit Gaussians in ",
                     counted(reading.emission.gaussians.front().dimension(), "dimension"), ".\n"));
    if (!reading.emission.isPlain())
        print(concat("\nThe states are hidden. Through ", counted(std::ssize(reading.emission.layers), "layer"),
                     " they emit ", counted(std::ssize(reading.emission.symbols), "symbol"), ": ",
                     someOf(reading.emission.symbols), "\n"));
}

} // namespace

ExitStatus runInspect(const QStringList &words)
{
    Arguments arguments(
        "inspect FILE [options]",
        "Shows the chain that a file is read as, with its closed classes, periods and stationary laws.");
    const Exportable &chainExport = *exportableNamed("x");
    addReadOptions(arguments);
    addLayeringOption(arguments);
    addParameterOption(arguments);
    arguments.addOption("export", "FILE", concat("Write the chain as ", alternatives(chainExport.endings()), "."));
    arguments.addFlag("json", "Print the result as JSON.");
    if (!arguments.parse(words))
        return Done;
    const auto path = arguments.text("export");
    if (path)
        requireExportable(chainExport, *path);
    const ChainReading reading = readOnlyChain(arguments);
    printNotices(reading.notices);
    if (path)
        exportChain(*path, reading.hmm());
    const ChainStructure structure = analyseStructure(reading.chain.transitions());
    const std::vector<double> masses =
        stationaryMasses(reading.chain.transitions(), Execution(nullptr, interruption()));
    if (arguments.has("json"))
        printChainJson(reading, structure, masses);
    else
        printChain(reading, structure, masses);
    return Done;
}

} // namespace lockstep::cli

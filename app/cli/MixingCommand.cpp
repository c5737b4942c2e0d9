#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/SolverFlags.h"
#include "app/cli/Terminal.h"
#include "core/base/JsonWriter.h"
#include "core/study/Mixing.h"

namespace lockstep::cli {
namespace {

void printMixingJson(const Chain &chain, const Mixing &mixing)
{
    JsonWriter json(print);
    json.beginObject().field("states", chain.names()).key("distance");
    if (mixing.distance.empty())
        json.value(std::optional<double>());
    else
        json.value(mixing.distance);
    json.field("mixing_time", mixing.mixingTime).field("worst_meeting_time", mixing.worstMeetingTime);
    json.field("curvature", mixing.curvature)
        .field("path_coupling_time", mixing.pathCouplingTime)
        .key("edge_curvatures");
    if (mixing.edgeCurvatures.size() == 0)
        json.value(std::optional<double>());
    else
        json.value(mixing.edgeCurvatures, NAN);
    json.field("notices", withAdvice(mixing.notices)).endObject();
}

void printMixing(const Mixing &mixing)
{
    const bool isRounding = std::abs(mixing.curvature.value_or(1)) < Mixing::CurvatureRounding;
    printColumns({{"Mixing time", formatCost(mixing.mixingTime, 16)},
                  {"Worst meeting time", formatCost(mixing.worstMeetingTime, 6)},
                  {"Curvature", formatCost(isRounding ? 0 : mixing.curvature, 6)},
                  {"Path coupling's time", formatCost(mixing.pathCouplingTime, 16)}});
    if (mixing.distance.empty())
        return;
    std::vector<std::vector<std::string>> curve{{"t", "d(t)"}};
    for (const double distance : mixing.distance)
        curve.push_back({concat(curve.size() - 1), concat(distance)});
    print("\n");
    printColumns(curve);
}

} // namespace

ExitStatus runMixing(const QStringList &words)
{
    Arguments arguments(
        "mixing CHAIN [options]",
        "Finds how fast a chain forgets its start: its distance d(t) from the stationary law, and its mixing time.\n"
        "Beside them are the worst meeting time of two copies, and the curvature that path coupling uses.");
    arguments.addOption("steps", "N", "d(t) goes from t = 0 to N. Default: 20.");
    addSolverFlags(arguments, std::array{Option::Group::Machine});
    addReadOptions(arguments);
    addParameterOption(arguments);
    arguments.addFlag("json", "Print the result as JSON, with the curvature of each edge.");
    if (!arguments.parse(words))
        return Done;
    int steps = 20;
    arguments.read("steps", steps, 0, Mixing::MostSteps);
    const SolverOptions options = solverOptionsFrom(arguments);

    ChainReading reading = readOnlyChain(arguments);
    if (reading.emission != Emission())
        reading.notices.push_back(
            {Notice::Kind::Ignored, "This is the mixing of the hidden chain, whatever it emits."});
    printNotices(reading.notices);
    Mixing mixing = mixingOf(reading.chain, steps, options, ProgressBar().monitor());
    printNotices(mixing.notices);
    mixing.notices.insert(mixing.notices.begin(), reading.notices.begin(), reading.notices.end());
    if (arguments.has("json"))
        printMixingJson(reading.chain, mixing);
    else
        printMixing(mixing);
    return Done;
}

} // namespace lockstep::cli

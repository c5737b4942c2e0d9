#include "app/cli/Commands.h"
#include "app/cli/Options.h"
#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/write/Export.h"

namespace lockstep::cli {

namespace {

FitOptions fitOptionsFrom(const Arguments &arguments)
{
    FitOptions options;
    if (const auto path = arguments.text("start")) {
        options.start = std::make_shared<const Hmm>(readChain(Source::ofPath(*path)).hmm());
        options.states = options.start->hidden.size();
        options.restarts = 1;
    }
    arguments.read("states", options.states, 1, FitOptions::MostStates);
    arguments.read("layers", options.layers, 1, FitOptions::MostLayers);
    arguments.read("restarts", options.restarts, 1, 100'000);
    arguments.read("max-iterations", options.maxIterations, 1);
    arguments.read("seed", options.seed, 0);
    arguments.read("threads", options.threads, 0, 1024);
    options.tolerance = arguments.number("tolerance").value_or(options.tolerance);
    return options;
}

void printFit(const Fit &fit, bool withRuns)
{
    JsonWriter json(print);
    writeHmmFields(json.beginObject(), fit.model);
    json.field("initial", fit.initial).field("log_likelihood", fit.logLikelihood);
    if (withRuns) {
        json.key("runs").beginArray();
        for (const FitRun &run : fit.runs)
            json.beginObject()
                .field("layer", run.layer + 1)
                .field("restart", run.restart + 1)
                .field("log_likelihoods", run.logLikelihoods)
                .endObject();
        json.endArray().field("seconds", fit.seconds).field("notices", fit.notices);
    }
    json.endObject();
}

} // namespace

ExitStatus runFit(const QStringList &words)
{
    Arguments arguments("fit FILE... [options]",
                        "Fits one hidden Markov model to the sequences of the files, by Baum-Welch.\n"
                        "Prints it as a .hmm.json file, unless --output names one.");
    arguments.addOption("states", "N", "Hidden states in each layer. Default: 5.");
    arguments.addOption(
        "layers", "N",
        "Each layer above the first is fitted to the likeliest states of the one below. Default: 1; the paper has 3.");
    arguments.addOption("restarts", "N", "Random starts for each layer, of which the likeliest wins. Default: 8.");
    arguments.addOption("seed", "N", "The same seed gives the same model. Default: 1.");
    arguments.addOption("max-iterations", "N", "For each start. Default: 500.");
    arguments.addOption(
        "tolerance", "N",
        "A start ends when the log-likelihood gains less than this for each observation. Default: 1e-6.");
    arguments.addOption("start", "MODEL", "Begin from this .hmm.json file instead of at random.");
    arguments.addOption("threads", "N", "Default: every core. The result is the same for any number.");
    addSequenceOptions(arguments);
    arguments.addOption("output", "FILE.hmm.json", "Write the model here.");
    arguments.addFlag("json", "Print the model with the log-likelihoods of every start.");
    if (!arguments.parse(words))
        return Done;
    if (arguments.files().empty())
        arguments.refuse("Name a file of observations.");
    const auto output = arguments.outputPath("output");
    if (output && !output->ends_with(".json"))
        arguments.refuse("The name after --output must end in .json, as in model.hmm.json.");

    const FitOptions options = fitOptionsFrom(arguments);
    SequenceReading all;
    for (const std::string &path : arguments.files()) {
        const Source source = Source::ofPath(path);
        const SequenceReading reading = readObservations(source, readOptionsFrom(arguments, source));
        all.observations.append(reading.observations);
        all.notices.insert(all.notices.end(), reading.notices.begin(), reading.notices.end());
    }
    Fit fit = [&] {
        ProgressBar bar;
        return fitHmm(all.observations, options, interruption(), [&](int layer, int restart, double logLikelihood) {
            bar.draw(concat("Layer ", layer + 1, ", start ", restart + 1),
                     (layer + 1.0 * restart / options.restarts) / options.layers,
                     concat("  log-likelihood ", logLikelihood));
        });
    }();
    fit.notices.insert(fit.notices.begin(), all.notices.begin(), all.notices.end());
    printNotices(fit.notices);
    const bool printsModel = arguments.has("json") || !output || fit.wasStopped;
    if (output && !fit.wasStopped) {
        try {
            exportChain(*output, fit.model);
        } catch (const InputError &) { // the disk may have filled since it was checked
            printFit(fit, arguments.has("json"));
            printMessage("Notice", "The model could not be written, so it was printed.");
            throw;
        }
    }
    if (printsModel)
        printFit(fit, arguments.has("json"));
    else
        printColumns(
            {{"Log-likelihood", formatRounded(fit.logLikelihood, 12)},
             {"Observations",
              concat(all.observations.count(), " of ", counted(std::ssize(all.observations.symbols), "symbol"))},
             {"Time", concat(formatRounded(fit.seconds, 2), " s")}});
    if (fit.wasStopped && output)
        printMessage("Notice", concat("The fit is unfinished, so it was printed, and ", *output, " was not written."));
    return fit.wasStopped ? Interrupted : Done;
}

} // namespace lockstep::cli

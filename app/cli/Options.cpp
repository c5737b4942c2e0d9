#include "app/cli/Options.h"

#include "app/cli/SolverFlags.h"
#include "app/cli/Terminal.h"
#include "core/base/Text.h"
#include "core/io/read/Detection.h"
#include "core/methods/MethodTable.h"

namespace lockstep::cli {

void addSequenceOptions(Arguments &arguments)
{
    arguments.addOption(
        "as", "KIND",
        "How to read a table: matrix, weights (each row is divided by its sum), edges, sequence, rates (of a chain in "
        "continuous time) or log (natural logarithms). Default: automatic.");
    arguments.addOption("column", "NAME", "The column that holds the observations or paths, or the edges' weights.");
    arguments.addOption("id", "NAME", "All rows with one value in this column are a sequence.");
    arguments.addOption("time", "NAME", "A column of numbers or dates that orders each sequence.");
    arguments.addOption("group", "NAME", "With --column: a new sequence begins where this column changes.");
    arguments.addOption("columns", "FIRST:LAST",
                        "Each row is a sequence, in these columns. They may also be a list, as in a,c,e:h.");
    arguments.addOption("weight", "NAME", "A column that says how many times each sequence, path or row counts.");
    arguments.addOption("missing", "CODE", "One more spelling of \"not observed\". It may be repeated.");
    arguments.addOption("header", "yes|no", "Whether the first line names the columns. With no, they are 1, 2, …");
    arguments.addOption("bins", "N",
                        "The observations are measurements: put them in N equally full bins, which the chains share.");
    arguments.addOption("cuts", "A,B,...", "Likewise, in the bins between these cuts. A value on a cut goes above it.");
    arguments.addOption("grid", "W", "Likewise, by rounding each to the nearest multiple of W.");
    arguments.addFlag("repeat", "Each sequence begins again at its end, as those of MIDI files always do.");
    arguments.addOption(
        "sheet", "NAME",
        "Of a workbook. FILE#NAME does the same for one file, as it does for tracks, variables and graphs. "
        "FILE#B3:I10 takes only those cells. FILE#sex=m#age<40 and FILE#FIRST:LAST take only those rows.");
    arguments.addOption("tracks", "LIST", "Of a MIDI file, such as 2,3. Default: all.");
}

void addReadOptions(Arguments &arguments)
{
    addSequenceOptions(arguments);
    arguments.addOption("attributes", "FILE",
                        "A table of the states' attributes, with a header. Its first column names the states.");
    arguments.addFlag("transpose", "The columns of a chain's table are the states that moves start from.");
    arguments.addOption("dead-ends", "RULE",
                        "What a state with no way out does: absorb (stay), restart (go anywhere) or drop.");
    arguments.addFlag("directed", "A list's edges go one way.");
    arguments.addFlag("undirected", "A list's edges go both ways.");
    arguments.addOption("from", "NAME", "The column in which a list's edges start.");
    arguments.addOption("to", "NAME", "The column in which they end.");
    arguments.addFlag("unweighted", "Every edge, or every sequence, has weight 1.");
    arguments.addOption("time-step", "T",
                        "Rates G are read as the chain exp(T·G). With continuous, they stay in continuous time.");
    arguments.addFlag("by-step", "Each step of the sequences has its own matrix. It goes with --objective horizon.");
    arguments.addFlag("history", "Likewise, and each move depends on the whole path so far.");
    arguments.addOption("order", "K", "The states of a sequence are blocks of K observations. Default: 1.");
    arguments.addOption("smoothing", "N", "Added to the count of every possible move of a sequence. Default: 0.");
    arguments.addFlag("fit", "Read a sequence as the paper's hidden Markov model: three layers of five states.");
    arguments.addOption("variable", "NAME", "Of a MATLAB, NumPy or JSON file, or a script.");
    arguments.addOption("graph", "N", "Of a TUDataset.");
}

Binning binningFrom(const Arguments &arguments)
{
    const Binning binning{static_cast<int>(arguments.integer("bins", 2, Binning::MaxCount).value_or(0)),
                          arguments.has("cuts") ? parseCuts(*arguments.text("cuts")) : std::vector<double>(),
                          arguments.number("grid").value_or(0)};
    if (arguments.has("grid") && !(binning.grid > 0))
        arguments.refuse("--grid must be more than 0.");
    binning.validate();
    return binning;
}

Parameters parametersFrom(const Arguments &arguments)
{
    Parameters parameters;
    for (const std::string &word : arguments.has("set") ? arguments.texts("set") : std::vector<std::string>()) {
        const std::size_t equals = word.find('=');
        const std::string name = word.substr(0, equals);
        const auto value = equals == std::string::npos ? std::nullopt : parseNumber(word.substr(equals + 1));
        if (!value || !isParameterName(name))
            arguments.refuse(concat("--set takes a name and a number, such as p=0.3, not ", inQuotes(word), "."));
        if (parameters.has(name))
            arguments.refuse(concat("--set gives ", name, " twice."));
        parameters.set(name, *value);
    }
    return parameters;
}

void noteUnusedParameters(const Parameters &parameters, Notices &notices)
{
    if (const std::vector<std::string> names = parameters.unused(); !names.empty())
        notices.push_back({Notice::Kind::Ignored,
                           concat("No formula uses ", alternatives(names), ", so --set has no effect there.")});
}

CostChoice costChoiceFrom(const Arguments &arguments, const Parameters &parameters)
{
    CostChoice choice{arguments.text("cost"), {}, parameters};
    for (const std::string &list : arguments.has("on") ? arguments.texts("on") : std::vector<std::string>())
        for (const QString &name : QString::fromStdString(list).split(','))
            choice.on.push_back(name.trimmed().toStdString());
    return choice;
}

ReadOptions readOptionsFrom(const Arguments &arguments, const Source &source, const Parameters &parameters)
{
    ReadOptions options{.parameters = parameters};
    const auto setChoice = [&](const char *name, const std::vector<std::string_view> &choices) {
        if (arguments.choice(name, choices))
            setOption(options, name, *arguments.text(name));
    };
    setChoice("as", {ReadAsNames.begin(), ReadAsNames.end()});
    setChoice("dead-ends", {DeadEndsNames.begin(), DeadEndsNames.end()});
    for (const char *name :
         {"transpose", "directed", "undirected", "unweighted", "repeat", "fit", "by-step", "history"})
        if (arguments.has(name))
            setOption(options, name);
    for (const char *name : {"column", "group", "id", "time", "columns", "from", "to", "weight"})
        setOption(options, name, arguments.text(name).value_or(""));
    if (arguments.has("directed") && arguments.has("undirected"))
        arguments.refuse("Give --directed or --undirected, not both.");
    if (!options.group.empty() && options.column.empty())
        arguments.refuse("--group goes with --column.");
    if (options.from.empty() != options.to.empty())
        arguments.refuse("--from and --to go together.");
    options.missing = arguments.texts("missing");
    setChoice("header", {"yes", "no"});
    options.timeStep = arguments.text("time-step") == "continuous" ? ReadOptions::Continuous
                                                                   : arguments.number("time-step").value_or(0);
    if (arguments.has("time-step") && !(options.timeStep > 0))
        arguments.refuse("--time-step must be more than 0.");
    options.order = static_cast<int>(arguments.integer("order", 1, ReadOptions::MaxOrder).value_or(1));
    options.smoothing = arguments.number("smoothing").value_or(0);
    for (const char *name : {"sheet", "variable", "graph", "tracks"})
        options.part = PathChoice(source.part()).part.empty() ? arguments.text(name).value_or(options.part) : "";
    options.binning = binningFrom(arguments);
    options.attributes = arguments.source("attributes");
    options.stop = interruption();
    options.memoryLimit = memoryLimitFrom(arguments);
    return options;
}

ChainReading readOnlyChain(const Arguments &arguments)
{
    const std::vector<std::string> files = arguments.files();
    if (files.size() != 1)
        arguments.refuse(concat("Expected one file, but got ", files.size(), "."));
    const Source source = Source::ofPath(files.front());
    const Parameters parameters = parametersFrom(arguments);
    ChainReading reading = readChain(source, readOptionsFrom(arguments, source, parameters));
    noteUnusedParameters(parameters, reading.notices);
    return reading;
}

void requireCoupling(Method method, std::string_view purpose, const Arguments &arguments)
{
    if (!descriptionOf(method).hasCoupling)
        arguments.refuse(concat("The ", nameOf(method), " method has no coupling ", purpose, "."));
}

void addParameterOption(Arguments &arguments)
{
    arguments.addOption("set", "NAME=VALUE",
                        "A parameter, for formulas in the cells of a matrix or a cost, or in a family's settings. Of a "
                        "project, it may also be a family's setting itself. It may be repeated.");
}

void addLayeringOption(Arguments &arguments)
{
    arguments.addOption(
        "layers", "HOW",
        "Of a hidden Markov model: flat (multiplied into one; default) or nested (each transported in turn).");
}

Notices unusedReadingOptions(const Arguments &arguments, std::string_view reason)
{
    Notices notices;
    for (const std::string &name : arguments.givenReadingOptions())
        notices.push_back({Notice::Kind::Ignored, concat("--", name, " has no effect, because ", reason, ".")});
    return notices;
}

Layering layeringFrom(const Arguments &arguments, Layering otherwise)
{
    const auto chosen = arguments.choice("layers", {"flat", "nested"});
    return chosen ? static_cast<Layering>(*chosen) : otherwise;
}

} // namespace lockstep::cli

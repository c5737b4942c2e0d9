#include "core/io/write/Export.h"

#include "core/base/Execution.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/Alignment.h"
#include "core/coupling/SparseCoupling.h"
#include "core/io/text/Source.h"
#include "core/io/write/ExportFormats.h"
#include "core/methods/MethodTable.h"
#include "core/solver/Sensitivity.h"
#include "core/study/Bisimulation.h"
#include "core/study/Matching.h"

#include <array>

namespace lockstep {
namespace {

using Needs = Exportable::Needs;

NamedMatrix namedTable(std::string_view variable, const Problem &problem, const Matrix &values)
{
    if (values.isEmpty())
        throw InputError(concat("This result has no ", variable, " to export."));
    return {std::string(variable), problem.x().names(), problem.y().names(), [&values](int row) {
                std::vector<Transition> entries;
                for (int column = 0; column < values.columns(); ++column)
                    if (values(row, column) != 0)
                        entries.push_back({column, values(row, column)});
                return entries;
            }};
}

NamedMatrix costMatrix(const ExportInput &input)
{
    NamedMatrix cost = namedTable("cost", input.problem, input.problem.symbolCost());
    cost.rowNames = input.problem.xSymbols();
    cost.columnNames = input.problem.ySymbols();
    return cost;
}

NamedMatrix couplingEntries(const ExportInput &input)
{
    if (!input.solution.coupling)
        throw InputError("This result has no coupling to export.");
    return namedCoupling(input.problem, *input.solution.coupling, input.stop);
}

void writeHistory(const ExportInput &input, const TextSink &write)
{
    write("iteration,gain,lower_bound,changed_rows,seconds\n");
    int iteration = 0;
    for (const IterationRecord &record : input.solution.iterations) {
        write(concat(++iteration, ",", formatExact(record.gain), ",",
                     record.lowerBound > -Infinity ? formatExact(record.lowerBound) : "", ",", record.changedRows, ",",
                     formatExact(record.seconds), "\n"));
    }
}

void writeMatches(const ExportInput &input, const TextSink &write)
{
    const Problem &problem = input.problem;
    const Matrix &law = input.solution.law();
    if (law.isEmpty())
        throw InputError("This result has no law to take matches from.");
    write("chain,state,best_match,share\n");
    for (const bool isInX : {true, false}) {
        const Chain &own = isInX ? problem.x() : problem.y();
        const Chain &other = isInX ? problem.y() : problem.x();
        for (int state = 0; state < own.size(); ++state) {
            const std::vector<double> shares = partnersOfState(law, isInX, state);
            const int best = indexOfLargest(shares);
            write(concat(isInX ? "X," : "Y,", csvField(own.names()[state]), ",",
                         shares[best] > 0 ? csvField(other.names()[best]) : "", ",", formatExact(shares[best]), "\n"));
        }
    }
}

void writeMatching(const ExportInput &input, const TextSink &write)
{
    const Matching matching = matchingOf(input.problem, input.solution, input.stop);
    write("x,y,mass,lift\n");
    for (const auto &[x, y, mass, lift] : matching.pairs)
        write(concat(csvField(input.problem.x().names()[x]), ",", csvField(input.problem.y().names()[y]), ",",
                     formatExact(mass), ",", formatExact(lift), "\n"));
    if (matching.rival && input.onNotice)
        input.onNotice(*matching.rival);
}

void writeCoupledEdges(const ExportInput &input, const TextSink &write)
{
    const std::vector<std::string> xs = transformed(input.problem.x().names(), csvField);
    const std::vector<std::string> ys = transformed(input.problem.y().names(), csvField);
    write("x_from,x_to,y_from,y_to,mass\n");
    const auto writeEdge = [&](const CoupledEdge &edge) {
        write(concat(xs[edge.xFrom], ",", xs[edge.xTo], ",", ys[edge.yFrom], ",", ys[edge.yTo], ",",
                     formatExact(edge.mass), "\n"));
    };
    forEachCoupledEdge(input.solution, writeEdge, input.stop);
}

void writeSensitivities(const ExportInput &input, const TextSink &write)
{
    const Sensitivity sensitivity = sensitivityOf(input.problem, input.solution, input.stop);
    write("chain,from,to,sensitivity,remark,raising,lowering\n");
    const auto writeArrows = [&](std::string_view side, const Chain &chain, const SparseMatrix &slopes,
                                 const SidedSlopes &sides) {
        for (int from = 0; from < chain.size(); ++from) {
            for (int k = 0; k < slopes.lengthOf(from); ++k) {
                const auto field = [&](const SparseMatrix &values) {
                    return std::isnan(values.valuesOf(from)[k]) ? std::string() : formatExact(values.valuesOf(from)[k]);
                };
                write(concat(side, ",", csvField(chain.names()[from]), ",",
                             csvField(chain.names()[slopes.columnsOf(from)[k]]), ",", field(slopes), ",",
                             field(slopes).empty()       ? "kink"
                                 : sensitivity.mayBeTied ? "tie"
                                                         : "",
                             ",", field(sides.raising), ",", field(sides.lowering), "\n"));
            }
        }
    };
    writeArrows("X", input.problem.x(), sensitivity.x, sensitivity.xSides);
    writeArrows("Y", input.problem.y(), sensitivity.y, sensitivity.ySides);
}

/// Each pair that has mass at each step, and what it pays then.
void writeSteps(const ExportInput &input, const TextSink &write)
{
    const Problem &problem = input.problem;
    const int width = problem.y().size();
    write("step,x,y,mass,paid\n");
    for (int step = 0; step < std::ssize(input.solution.stepCosts); ++step) {
        throwIfStopped(input.stop);
        input.solution.stepLaws->forEachIn(step, [&](int pair, double mass) {
            write(concat(step, ",", csvField(problem.x().names()[pair / width]), ",",
                         csvField(problem.y().names()[pair % width]), ",", formatExact(mass), ",",
                         formatExact(mass * problem.cost().values()[pair]), "\n"));
        });
    }
}

void writeClasses(const ExportInput &input, const TextSink &write)
{
    const Bisimulation alike = bisimulationOf(input.problem, input.solution);
    write("state,class\n");
    for (int state = 0; state < input.problem.x().size(); ++state)
        write(concat(csvField(input.problem.x().names()[state]), ",", alike.classOf[state] + 1, "\n"));
}

NamedMatrix quotientMatrix(const ExportInput &input)
{
    const Chain chain = bisimulationOf(input.problem, input.solution).quotient;
    return {"P", chain.names(), chain.names(), [chain](int row) { return transitionsIn(chain.transitions(), row); }};
}

constexpr auto hasStart = [](const ObjectiveDescription &objective) { return objective.hasStart; };
constexpr auto isLongRun = [](const ObjectiveDescription &objective) { return !objective.hasStart; };
constexpr auto hasOneMatrix = [](const ObjectiveDescription &objective) { return !objective.hasHorizon; };
constexpr auto paysOnce = [](const ObjectiveDescription &objective) { return objective.paysOnce; };

constexpr auto Exportables = std::to_array<Exportable>({
    {"x", translatable("Export", "Chain &X"), Needs::ChainX},
    {"y", translatable("Export", "Chain &Y"), Needs::ChainY},
    {"cost", translatable("Export", "&Cost"), Needs::Problem, costMatrix},
    {.name = "stationary",
     .title = translatable("Export", "Stationary &Law"),
     .needs = Needs::Result,
     .matrix = [](const ExportInput &in) { return namedTable("stationary", in.problem, in.solution.stationary); },
     .exists = isLongRun},
    {.name = "bias",
     .title = translatable("Export", "&Bias"),
     .needs = Needs::Coupling,
     .matrix = [](const ExportInput &in) { return namedTable("bias", in.problem, in.solution.bias); },
     .exists = isLongRun},
    {.name = "gain",
     .title = translatable("Export", "&Gain"),
     .needs = Needs::Coupling,
     .matrix = [](const ExportInput &in) { return namedTable("gain", in.problem, in.solution.startGain); },
     .exists = isLongRun},
    {.name = "occupancy",
     .title = translatable("Export", "&Occupancy"),
     .needs = Needs::Coupling,
     .matrix = [](const ExportInput &in) { return namedTable("occupancy", in.problem, in.solution.occupancy); },
     .exists = hasStart},
    {.name = "start-cost",
     .title = translatable("Export", "Cost from &Every Start"),
     .needs = Needs::Coupling,
     .matrix = [](const ExportInput &in) { return namedTable("start_cost", in.problem, in.solution.startCost); },
     .exists = hasStart},
    {.name = "start",
     .title = translatable("Export", "&Joint Start"),
     .needs = Needs::Coupling,
     .matrix = [](const ExportInput &in) { return namedTable("start", in.problem, in.solution.start); },
     .exists = hasStart},
    {.name = "coupling",
     .title = translatable("Export", "Coupling &R"),
     .needs = Needs::Coupling,
     .matrix = couplingEntries,
     .isOverPairs = true,
     .exists = hasOneMatrix},
    {.name = "history",
     .title = translatable("Export", "Iteration &History"),
     .needs = Needs::Result,
     .writeList = writeHistory},
    {.name = "matches",
     .title = translatable("Export", "Best &Matches"),
     .needs = Needs::Result,
     .writeList = writeMatches},
    {.name = "matching",
     .title = translatable("Export", "O&ne-to-One Matching"),
     .needs = Needs::Result,
     .writeList = writeMatching},
    {.name = "edges",
     .title = translatable("Export", "Cou&pling of Edges"),
     .needs = Needs::Coupling,
     .writeList = writeCoupledEdges,
     .exists = hasOneMatrix},
    {.name = "sensitivity",
     .title = translatable("Export", "Sensiti&vity of Each Arrow"),
     .needs = Needs::Coupling,
     .writeList = writeSensitivities},
    {.name = "steps",
     .title = translatable("Export", "La&w of Each Step"),
     .needs = Needs::Coupling,
     .writeList = writeSteps,
     .exists = [](const ObjectiveDescription &objective) { return objective.hasHorizon; }},
    {.name = "classes",
     .title = translatable("Export", "States That Behave Ali&ke"),
     .needs = Needs::Coupling,
     .writeList = writeClasses,
     .exists = paysOnce},
    {.name = "quotient",
     .title = translatable("Export", "Chain on Those Classes (&Quotient)"),
     .needs = Needs::Coupling,
     .matrix = quotientMatrix,
     .exists = paysOnce},
    {"hidden-cost", translatable("Export", "Cost of Hi&dden States"), Needs::HiddenProblem,
     [](const ExportInput &in) { return namedTable("hidden_cost", in.problem, in.problem.cost()); }},
});

/// Throws unless `what` can be written in the format that the path's ending names.
const ExportFormat &formatFor(const Exportable &what, const std::string &path)
{
    const std::vector<std::string> endings = what.endings();
    if (std::ranges::count(endings, '.' + extensionOf(path)) == 0)
        throw InputError(
            concat(path, ": the name must end in one of ", withCommas(endings), ", which chooses the format."));
    return *std::ranges::find(exportFormats(), extensionOf(path), &ExportFormat::extension);
}

} // namespace

std::optional<Side> Exportable::chain() const
{
    if (needs != Needs::ChainX && needs != Needs::ChainY)
        return std::nullopt;
    return needs == Needs::ChainX ? Side::X : Side::Y;
}

std::vector<std::string> Exportable::endings() const
{
    std::vector<std::string> found;
    for (const ExportFormat &format : exportFormats())
        if (chain() || (matrix ? format.writeMatrix != nullptr : format.extension == "csv"))
            found.push_back(concat(".", format.extension));
    return found;
}

std::span<const Exportable> exportables()
{
    return Exportables;
}

const Exportable *exportableNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(Exportables, name, &Exportable::name);
    return found == Exportables.end() ? nullptr : found;
}

std::string exportHelp()
{
    std::vector<std::vector<std::string>> done;
    std::string help;
    for (const Exportable &first : Exportables) {
        if (std::ranges::count(done, first.endings()) > 0)
            continue;
        done.push_back(first.endings());
        std::vector<std::string> names;
        for (const Exportable &what : Exportables)
            if (what.endings() == done.back())
                names.emplace_back(what.name);
        help += concat(help.empty() ? "" : "; ", alternatives(names), " as ", alternatives(done.back()));
    }
    return help;
}

void requireExportable(const Exportable &what, const std::string &path)
{
    formatFor(what, path);
    requireWritable(path);
}

void requireResultExportable(const Exportable &what, const std::string &path, const Problem &problem,
                             const SolverOptions &options)
{
    const Method method = options.method;
    if (!what.existsUnder(options.objective)) {
        const auto own = filtered(
            Exportables, [&](const Exportable &other) { return other.exists && other.existsUnder(options.objective); });
        throw InputError(
            concat("The ", nameOf(options.objective.kind), " cost has no ", what.name, " to export. It has ",
                   withCommas(transformed(own, [](const Exportable &other) { return std::string(other.name); })), "."));
    }
    if (what.name == "start-cost" && changesByStep(problem))
        throw InputError("A chain changes by step, so the cost is found only from the pairs that it starts in.");
    if (what.needs == Needs::Coupling && !descriptionOf(method).hasCoupling)
        throw InputError(concat("The ", nameOf(method), " method has no ", what.name, " to export."));
    if (const auto requireFits = formatFor(what, path).requireFits; requireFits && what.isOverPairs)
        requireFits(problem.pairCount(), problem.pairCount());
}

void exportResult(const Exportable &what, const std::string &path, const ExportInput &input)
{
    const ExportFormat &format = formatFor(what, path);
    if (what.matrix)
        writeFileAtomically(path, [&](const TextSink &write) { format.writeMatrix(what.matrix(input), write); });
    else if (what.writeList)
        writeFileAtomically(path, [&](const TextSink &write) { what.writeList(input, write); });
    else
        throw std::logic_error("A chain is exported by exportChain().");
}

void exportChain(const std::string &path, const Hmm &model, std::span<const Point> positions)
{
    if (const Timing &timing = model.hidden.timing(); timing.isContinuous() || timing.changesByStep())
        throw InputError(concat(path, ": one matrix of probabilities cannot hold ",
                                timing.isContinuous() ? "rates" : "a matrix for each step", ". A project does."));
    const ExportFormat &format = formatFor(*exportableNamed("x"), path);
    writeFileAtomically(path, [&](const TextSink &write) { format.writeChain(model, positions, write); });
}

NamedMatrix namedCoupling(const Problem &problem, const Coupling &coupling, const std::stop_token &stop)
{
    // A comma inside a name is escaped, or two pairs could get the same name.
    std::vector<std::string> pairs;
    for (const std::string &x : problem.x().names())
        for (const std::string &y : problem.y().names())
            pairs.push_back(concat("(", escaped(x, ",\\", '\\'), ", ", escaped(y, ",\\", '\\'), ")"));
    const auto row = [&coupling, stop](int pair) {
        throwIfStopped(stop);
        return coupling.row(pair);
    };
    return {"R", pairs, pairs, row, true};
}

void writeSample(const Problem &problem, const PairedSample &sample, bool isFromStart, const TextSink &write)
{
    const int dimension = sample.xSignal.columns();
    std::string signalTitles;
    for (const char *side : {",x_signal", ",y_signal"})
        for (int k = 1; k <= dimension; ++k)
            signalTitles += concat(side, dimension > 1 ? concat("_", k) : "");
    write(concat("step,x,y,cost,running_mean", problem.emissions() ? ",x_symbol,y_symbol" : "", signalTitles,
                 isFromStart ? ",run\n" : "\n"));
    for (int step = 0; step < sample.length(); ++step) {
        write(concat(step, ",", csvField(problem.x().names()[sample.x[step]]), ",",
                     csvField(problem.y().names()[sample.y[step]]), ",", formatExact(sample.cost[step]), ",",
                     std::isnan(sample.runningMean[step]) ? "" : formatExact(sample.runningMean[step])));
        if (problem.emissions())
            write(concat(",", csvField(problem.xSymbols()[sample.xSymbols[step]]), ",",
                         csvField(problem.ySymbols()[sample.ySymbols[step]])));
        for (const Matrix *signal : {&sample.xSignal, &sample.ySignal})
            for (int k = 0; k < dimension; ++k)
                write(',' + formatExact((*signal)(step, k)));
        write(isFromStart ? concat(",", sample.runOf(step) + 1, "\n") : "\n");
    }
}

} // namespace lockstep

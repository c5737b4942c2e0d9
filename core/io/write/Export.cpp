#include "core/io/write/Export.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/Alignment.h"
#include "core/io/formats/Dot.h"
#include "core/io/formats/HmmFile.h"
#include "core/io/formats/MatFile.h"
#include "core/io/formats/MatrixMarket.h"
#include "core/io/formats/Npy.h"
#include "core/io/formats/Tikz.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Source.h"
#include "core/methods/MethodTable.h"
#include "core/problem/EmissionCoupling.h"

#include <array>

namespace lockstep {
namespace {

constexpr std::array All{Exportable::X,       Exportable::Y,         Exportable::Cost,     Exportable::Stationary,
                         Exportable::Bias,    Exportable::Gain,      Exportable::Coupling, Exportable::History,
                         Exportable::Matches, Exportable::HiddenCost};
constexpr std::array<std::string_view, All.size()> ExportNames{
    "x", "y", "cost", "stationary", "bias", "gain", "coupling", "history", "matches", "hidden-cost"};

std::string field(std::string_view text)
{
    return textField(text, ',');
}

void writeCsv(const NamedMatrix &matrix, const TextSink &write)
{
    std::string text = matrix.isSparse ? "from,to,probability" : "";
    for (int column = 0; !matrix.isSparse && column < matrix.columns(); ++column)
        text += ',' + field(matrix.columnNames[column]);
    write(text + '\n');
    for (int row = 0; row < matrix.rows(); ++row) {
        const std::string name = field(matrix.rowNames[row]);
        text = matrix.isSparse ? "" : name;
        if (matrix.isSparse) {
            for (const auto &[column, value] : matrix.row(row))
                text += concat(name, ",", field(matrix.columnNames[column]), ",", formatExact(value), "\n");
        } else {
            for (const double value : matrix.denseRow(row))
                text += ',' + formatExact(value);
            text += '\n';
        }
        write(text);
    }
}

void exportMatrix(const std::string &path, const NamedMatrix &matrix)
{
    const std::string extension = extensionOf(path);
    const auto writer = extension == "mtx" ? writeMatrixMarket
        : extension == "npy"               ? writeNpy
        : extension == "mat"               ? writeMatFile
        : extension == "dot"               ? writeDot
                                           : writeCsv;
    writeFileAtomically(path, [&](const TextSink &write) { writer(matrix, write); });
}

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

void writeHistory(const Solution &solution, const TextSink &write)
{
    write("iteration,gain,lower_bound,changed_rows,seconds\n");
    int iteration = 0;
    for (const IterationRecord &record : solution.iterations) {
        write(concat(++iteration, ",", formatExact(record.gain), ",",
                     std::isfinite(record.lowerBound) ? formatExact(record.lowerBound) : "", ",", record.changedRows,
                     ",", formatExact(record.seconds), "\n"));
    }
}

void writeMatches(const Problem &problem, const Matrix &law, const TextSink &write)
{
    if (law.isEmpty())
        throw InputError("This result has no stationary law to take matches from.");
    write("chain,state,best_match,share\n");
    for (const bool isInX : {true, false}) {
        const Chain &own = isInX ? problem.x() : problem.y();
        const Chain &other = isInX ? problem.y() : problem.x();
        for (int state = 0; state < own.size(); ++state) {
            const std::vector<double> shares = partnersOfState(law, isInX, state);
            const int best = indexOfLargest(shares);
            write(concat(isInX ? "X," : "Y,", field(own.names()[state]), ",",
                         shares[best] > 0 ? field(other.names()[best]) : "", ",", formatExact(shares[best]), "\n"));
        }
    }
}

} // namespace

std::span<const Exportable> exportables()
{
    return All;
}

std::string_view nameOf(Exportable what)
{
    return ExportNames[static_cast<int>(what)];
}

std::vector<std::string_view> extensionsOf(Exportable what)
{
    if (what == Exportable::History || what == Exportable::Matches)
        return {"csv"};
    if (what == Exportable::X || what == Exportable::Y)
        return {"csv", "mtx", "npy", "mat", "dot", "json", "tex"};
    return {"csv", "mtx", "npy", "mat"};
}

void requireExportable(Exportable what, const std::string &path)
{
    std::string endings;
    for (const std::string_view extension : extensionsOf(what)) {
        if (extension == extensionOf(path))
            return;
        endings += concat(endings.empty() ? "." : ", .", extension);
    }
    throw InputError(concat(path, ": the name must end in one of ", endings, ", which chooses the format."));
}

bool isInput(Exportable what)
{
    return what <= Exportable::Cost || what == Exportable::HiddenCost;
}

void requireResultExportable(Exportable what, const std::string &path, const Problem &problem, Method method)
{
    if (!descriptionOf(method).hasCoupling && what >= Exportable::Bias && what <= Exportable::Coupling)
        throw InputError(concat("The ", nameOf(method), " method has no ", nameOf(what), " to export."));
    if (what == Exportable::Coupling && extensionOf(path) == "npy")
        requireFitsNpy(problem.pairCount(), problem.pairCount());
}

void exportResult(Exportable what, const std::string &path, const Problem &problem, const Solution &solution,
                  const std::stop_token &stop)
{
    requireExportable(what, path);
    if (what == Exportable::X || what == Exportable::Y) {
        Hmm model{what == Exportable::X ? problem.x() : problem.y()};
        if (problem.emissions())
            model.emission = what == Exportable::X ? problem.emissions()->x() : problem.emissions()->y();
        exportChain(path, model);
    } else if (what == Exportable::Cost) {
        NamedMatrix cost = namedTable("cost", problem, problem.symbolCost());
        cost.rowNames = problem.xSymbols();
        cost.columnNames = problem.ySymbols();
        exportMatrix(path, cost);
    } else if (what == Exportable::Coupling) {
        if (!solution.coupling)
            throw InputError("This result has no coupling to export.");
        exportMatrix(path, namedCoupling(problem, *solution.coupling, stop));
    } else if (what == Exportable::History) {
        writeFileAtomically(path, [&](const TextSink &write) { writeHistory(solution, write); });
    } else if (what == Exportable::Matches) {
        writeFileAtomically(path, [&](const TextSink &write) { writeMatches(problem, solution.stationary, write); });
    } else {
        const Matrix &values = what == Exportable::HiddenCost ? problem.cost()
            : what == Exportable::Stationary                  ? solution.stationary
            : what == Exportable::Bias                        ? solution.bias
                                                              : solution.startGain;
        exportMatrix(path, namedTable(what == Exportable::HiddenCost ? "hidden_cost" : nameOf(what), problem, values));
    }
}

void exportChain(const std::string &path, const Hmm &model, std::span<const Point> positions)
{
    requireExportable(Exportable::X, path);
    if (extensionOf(path) == "tex") {
        const std::vector<Point> places =
            positions.empty() ? layOut(model.hidden.transitions()) : std::vector(positions.begin(), positions.end());
        writeFileAtomically(path, [&](const TextSink &write) { writeTikz(model.hidden, places, write); });
        return;
    }
    if (extensionOf(path) == "json") {
        writeFileAtomically(path, [&](const TextSink &write) {
            JsonWriter json(write);
            writeHmmFields(json.beginObject(), model);
            json.endObject();
        });
        return;
    }
    const Chain &chain = model.hidden;
    exportMatrix(path, {"P", chain.names(), chain.names(), [&chain](int state) {
                            std::vector<Transition> moves;
                            chain.transitions().forEachIn(
                                state, [&](int target, double probability) { moves.push_back({target, probability}); });
                            return moves;
                        }});
}

NamedMatrix namedCoupling(const Problem &problem, const Coupling &coupling, const std::stop_token &stop)
{
    // A comma inside a name is escaped, or two pairs could get the same name.
    const auto escaped = [](const std::string &name) {
        std::string text;
        for (const char character : name)
            text.append(character == ',' || character == '\\' ? 1 : 0, '\\') += character;
        return text;
    };
    std::vector<std::string> pairs;
    for (const std::string &x : problem.x().names())
        for (const std::string &y : problem.y().names())
            pairs.push_back(concat("(", escaped(x), ", ", escaped(y), ")"));
    const auto row = [&coupling, stop](int pair) {
        if (stop.stop_requested())
            throw Cancelled();
        return coupling.row(pair);
    };
    return {"R", pairs, pairs, row, true};
}

void writeSample(const Problem &problem, const PairedSample &sample, const TextSink &write)
{
    write(concat("step,x,y,cost,running_mean", problem.emissions() ? ",x_symbol,y_symbol\n" : "\n"));
    for (int step = 0; step < sample.length(); ++step) {
        write(concat(step, ",", field(problem.x().names()[sample.x[step]]), ",",
                     field(problem.y().names()[sample.y[step]]), ",", formatExact(sample.cost[step]), ",",
                     formatExact(sample.runningMean[step])));
        if (problem.emissions())
            write(concat(",", field(problem.xSymbols()[sample.xSymbols[step]]), ",",
                         field(problem.ySymbols()[sample.ySymbols[step]])));
        write("\n");
    }
}

} // namespace lockstep

#include "core/study/Bisimulation.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/Meeting.h"

#include <algorithm>
#include <map>

namespace lockstep {

namespace {

/// Empty unless the zeros of the table are an equivalence.
std::vector<int> classesOfZeros(const Matrix &table)
{
    std::vector<int> classOf(table.rows());
    for (int state = 0, count = 0; state < table.rows(); ++state) {
        const auto first = std::ranges::find(table.row(state), 0.0) - table.row(state).begin();
        classOf[state] = first < state ? classOf[first] : count++;
    }
    for (int x = 0; x < table.rows(); ++x)
        for (int y = 0; y < table.rows(); ++y)
            if ((table(x, y) == 0) != (classOf[x] == classOf[y]))
                return {};
    return classOf;
}

} // namespace

/// A chance is exactly 0 on the settled set, which is found by whether plans exist and not by rounding.
Bisimulation bisimulationOf(const Problem &problem, const Solution &solution)
{
    if (!descriptionOf(solution.objective.kind).paysOnce || solution.status != Status::Optimal || !areCopies(problem)
        || solution.startCost.rows() != problem.x().size())
        throw InputError(
            "The states that behave alike come from the least chance of ever paying, between two copies of one chain.");
    const std::vector<int> classOf = classesOfZeros(solution.startCost);
    if (classOf.empty() || classesOfZeros(problem.cost()).empty())
        throw InputError(
            "The states that behave alike need a cost that is 0 just where two states have the same label.");
    std::vector<std::string> names(std::ranges::max(classOf) + 1);
    SparseMatrix moves;
    for (int state = 0; state < problem.x().size(); ++state) {
        names[classOf[state]] += (classOf[state] < moves.size() ? " | " : "") + problem.x().names()[state];
        if (classOf[state] < moves.size())
            continue;
        std::map<int, double> row;
        problem.x().transitions().forEachIn(
            state, [&](int target, double probability) { row[classOf[target]] += probability; });
        for (const auto &[target, probability] : row)
            moves.append(target, probability);
        moves.endRow();
    }
    return {classOf, Chain(std::move(moves), std::move(names))};
}

std::optional<Bisimulation> statesAlikeIn(const Problem &problem, const Solution &solution)
{
    try {
        Bisimulation alike = bisimulationOf(problem, solution);
        return alike.quotient.size() < problem.x().size() ? std::optional(std::move(alike)) : std::nullopt;
    } catch (const InputError &) {
        return std::nullopt;
    }
}

} // namespace lockstep

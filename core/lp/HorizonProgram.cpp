#include "core/lp/HorizonProgram.h"

#include "core/base/Errors.h"
#include "core/lp/LpSolve.h"

#include <algorithm>

namespace lockstep {

std::vector<double> solveHorizonProgram(const PreparedProblem &problem, const Execution &execution)
{
    constexpr std::size_t MostVariables = 40'000; // some seconds
    const auto &[xs, ys] = *problem.schedules();
    EqualityProgram program;
    // Each pair of each step has a row, which says that its mass is what arrives. A unit starts at each first pair.
    int balance = program.addRows(xs.sizeAt(0) * ys.sizeAt(0));
    std::ranges::fill(program.rightSide, 1.0);
    const auto addPair = [&](int step, int x, int y, int nextBalance) {
        program.put(balance + x * ys.sizeAt(step) + y, 1);
        const double cost = problem.cost()[xs.statesAt(step)[x] * problem.ySize() + ys.statesAt(step)[y]];
        if (step + 1 == xs.steps()) {
            program.endColumn(cost);
            return;
        }
        const SparseMatrix &p = xs.movesAt(step);
        const SparseMatrix &q = ys.movesAt(step);
        const int ofX = program.addRows(p.lengthOf(x));
        const int ofY = program.addRows(q.lengthOf(y) - 1) - 1; // Y's first marginal follows from the others
        for (int i = 0; i < p.lengthOf(x); ++i)
            program.put(ofX + i, -p.valuesOf(x)[i]);
        for (int j = 1; j < q.lengthOf(y); ++j)
            program.put(ofY + j, -q.valuesOf(y)[j]);
        program.endColumn(cost);
        for (int i = 0; i < p.lengthOf(x); ++i) {
            for (int j = 0; j < q.lengthOf(y); ++j) {
                program.put(nextBalance + p.columnsOf(x)[i] * ys.sizeAt(step + 1) + q.columnsOf(y)[j], -1);
                program.put(ofX + i, 1);
                if (j > 0)
                    program.put(ofY + j, 1);
                program.endColumn(0);
            }
        }
    };
    const auto requireRoomFor = [&program](double more) {
        if (static_cast<double>(program.costs.size()) + more > MostVariables)
            throw SolveError("Over so many steps, the problem is too large for lp_solve.");
    };
    for (int step = 0; step < xs.steps(); ++step) {
        const bool isLast = step + 1 == xs.steps();
        requireRoomFor(isLast ? 0 : 1.0 * xs.sizeAt(step + 1) * ys.sizeAt(step + 1));
        const int nextBalance = isLast ? 0 : program.addRows(xs.sizeAt(step + 1) * ys.sizeAt(step + 1));
        for (int x = 0; x < xs.sizeAt(step); ++x) {
            for (int y = 0; y < ys.sizeAt(step); ++y) {
                requireRoomFor(0);
                addPair(step, x, y, nextBalance);
            }
        }
        balance = nextBalance;
    }
    const auto isTrusted = [&](const ProgramSolution &found) {
        constexpr double AllowedError = 1e-9; // of a start's mass: a hundredth of what verification allows of the cost
        return program.largestError(found.values) <= AllowedError;
    };
    std::vector<double> duals = solveProgram(program, {.isTrusted = isTrusted}, execution)->duals;
    duals.resize(std::size_t{1} * xs.sizeAt(0) * ys.sizeAt(0));
    return duals;
}

} // namespace lockstep

#include "core/lp/LpSolve.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <chrono>
#include <memory>
#include <mutex>

// Last, because it defines macros such as REAL and OPTIMAL.
#include <lpsolve/lp_lib.h>

namespace lockstep {

namespace {

using Model = std::unique_ptr<lprec, decltype(&delete_lp)>;

/// lp_solve counts rows from 1, and row 0 is the objective.
Model modelOf(const EqualityProgram &program, const Execution &execution)
{
    constexpr const char *NoRoom = "lp_solve could not allocate the linear program.";
    const auto rowCount = static_cast<int>(program.rightSide.size());
    Model model(make_lp(rowCount, 0), &delete_lp);
    if (!model)
        throw SolveError(NoRoom);
    set_verbose(model.get(), NEUTRAL);
    for (int row = 0; row < rowCount; ++row) {
        set_constr_type(model.get(), row + 1, EQ);
        set_rh(model.get(), row + 1, program.rightSide[row]);
    }
    for (int column = 0; column < program.columns.size(); ++column) {
        execution.checkStop();
        std::vector rows{0};
        std::vector values{program.costs[column]};
        program.columns.forEachIn(column, [&](int row, double value) {
            rows.push_back(row + 1);
            values.push_back(value);
        });
        if (add_columnex(model.get(), static_cast<int>(rows.size()), values.data(), rows.data()) == FALSE)
            throw SolveError(NoRoom);
    }
    return model;
}

struct Watch {
    const Execution &execution;
    long long pivotLimit;
};

int shouldAbort(lprec *model, void *handle)
{
    const auto &watch = *static_cast<const Watch *>(handle);
    return watch.execution.isStopRequested() || get_total_iter(model) > watch.pivotLimit ? TRUE : FALSE;
}

} // namespace

int EqualityProgram::addRows(int count)
{
    rightSide.resize(rightSide.size() + count);
    return static_cast<int>(rightSide.size()) - count;
}

void EqualityProgram::put(int row, double value)
{
    columns.append(row, value);
}

void EqualityProgram::endColumn(double cost)
{
    costs.push_back(cost);
    columns.endRow();
}

double EqualityProgram::largestError(std::span<const double> values) const
{
    std::vector<double> errors = rightSide;
    for (int column = 0; column < columns.size(); ++column)
        columns.forEachIn(column, [&](int row, double entry) { errors[row] -= entry * std::max(values[column], 0.0); });
    return largestMagnitude(errors);
}

std::optional<ProgramSolution> solveProgram(const EqualityProgram &program, const ProgramChecks &checks,
                                            const Execution &execution)
{
    static std::timed_mutex globalState;
    std::unique_lock lock(globalState, std::defer_lock);
    while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(10)))
        execution.checkStop();

    int outcome = NOTRUN;
    int infeasibleVerdicts = 0;
    for (const int scaling : {SCALE_NONE, SCALE_GEOMETRIC + SCALE_EQUILIBRATE + SCALE_POWER2}) {
        for (const int simplex : {SIMPLEX_DUAL_PRIMAL, SIMPLEX_DUAL_DUAL}) { // its primal phase 1 can crash
            const Model model = modelOf(program, execution);
            Watch watch{execution, 20LL * (get_Nrows(model.get()) + get_Ncolumns(model.get()))};
            put_abortfunc(model.get(), &shouldAbort, &watch);
            set_scaling(model.get(), scaling);
            set_simplextype(model.get(), simplex);
            set_presolve(model.get(), PRESOLVE_DUALS, get_presolveloops(model.get()));
            outcome = ::solve(model.get());
            execution.checkStop();
            infeasibleVerdicts += outcome == INFEASIBLE ? 1 : 0;
            double *values = nullptr;
            double *duals = nullptr;
            if (outcome != OPTIMAL || get_ptr_variables(model.get(), &values) == FALSE
                || get_ptr_dual_solution(model.get(), &duals) == FALSE)
                continue;
            ProgramSolution solution{{values, values + program.costs.size()},
                                     {duals + 1, duals + 1 + program.rightSide.size()}};
            if (checks.isTrusted(solution))
                return solution;
        }
    }
    if (checks.mayBeInfeasible && infeasibleVerdicts > 1)
        return std::nullopt;
    throw SolveError(concat("lp_solve could not solve the linear program accurately (its code ", outcome,
                            "). Very small probabilities, or a discount very near 1, can cause this; the "
                            "exact method handles them."));
}

} // namespace lockstep

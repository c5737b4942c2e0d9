#include "core/methods/LinearProgram.h"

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

using Program = std::unique_ptr<lprec, decltype(&delete_lp)>;

/// Constraint 1 is the total mass; then comes the flow into each pair; then each pair's marginals.
class ProgramBuilder {
public:
    explicit ProgramBuilder(const PreparedProblem &problem)
        : m_problem(problem), m_p(problem.x().transitions), m_q(problem.y().transitions), m_n(problem.ySize())
    {
        m_firstMarginal.push_back(flowRow(problem.pairCount()));
        for (int pair = 0; pair < problem.pairCount(); ++pair)
            m_firstMarginal.push_back(m_firstMarginal.back() + m_p.lengthOf(pair / m_n) + m_q.lengthOf(pair % m_n) - 1);
    }

    static int flowRow(int pair) { return pair + 2; }

    Program build(const Execution &execution)
    {
        const int rows = m_firstMarginal.back() - 1;
        Program program(make_lp(rows, 0), &delete_lp);
        if (!program)
            throw SolveError("lp_solve could not allocate the linear program.");
        set_verbose(program.get(), NEUTRAL);
        for (int row = 1; row <= rows; ++row)
            set_constr_type(program.get(), row, EQ);
        set_rh(program.get(), 1, 1);
        for (int pair = 0; pair < m_problem.pairCount(); ++pair)
            addMassColumn(program.get(), pair);
        for (int pair = 0; pair < m_problem.pairCount(); ++pair) {
            execution.checkStop();
            addMoveColumns(program.get(), pair);
        }
        return program;
    }

private:
    /// The marginal constraint of Y's likeliest move follows from the others, and is left out.
    int yMarginalRow(int pair, int j) const
    {
        const int omitted = indexOfLargest(m_q.valuesOf(pair % m_n));
        return j == omitted ? -1 : m_firstMarginal[pair] + m_p.lengthOf(pair / m_n) + j - (j > omitted ? 1 : 0);
    }

    void addMassColumn(lprec *program, int pair)
    {
        put(0, m_problem.cost()[pair]);
        put(1, 1);
        put(flowRow(pair), -1);
        for (int i = 0; i < m_p.lengthOf(pair / m_n); ++i)
            put(m_firstMarginal[pair] + i, -m_p.valuesOf(pair / m_n)[i]);
        for (int j = 0; j < m_q.lengthOf(pair % m_n); ++j)
            put(yMarginalRow(pair, j), -m_q.valuesOf(pair % m_n)[j]);
        flush(program);
    }

    void addMoveColumns(lprec *program, int pair)
    {
        const auto xs = m_p.columnsOf(pair / m_n);
        const auto ys = m_q.columnsOf(pair % m_n);
        for (int i = 0; i < std::ssize(xs); ++i) {
            for (int j = 0; j < std::ssize(ys); ++j) {
                put(flowRow(xs[i] * m_n + ys[j]), 1);
                put(m_firstMarginal[pair] + i, 1);
                put(yMarginalRow(pair, j), 1);
                flush(program);
            }
        }
    }

    void put(int row, double value)
    {
        if (row >= 0) {
            m_rows.push_back(row);
            m_values.push_back(value);
        }
    }

    void flush(lprec *program)
    {
        if (add_columnex(program, static_cast<int>(m_rows.size()), m_values.data(), m_rows.data()) == FALSE)
            throw SolveError("lp_solve could not allocate the linear program.");
        m_rows.clear();
        m_values.clear();
    }

    const PreparedProblem &m_problem;
    const SparseMatrix &m_p;
    const SparseMatrix &m_q;
    int m_n;
    std::vector<int> m_firstMarginal;
    std::vector<int> m_rows;
    std::vector<double> m_values;
};

struct Watch {
    const Execution &execution;
    long long pivotLimit;
};

int shouldAbort(lprec *program, void *handle)
{
    const auto &watch = *static_cast<const Watch *>(handle);
    return watch.execution.isStopRequested() || get_total_iter(program) > watch.pivotLimit ? TRUE : FALSE;
}

/// lp_solve can call a point optimal that is not feasible. Such an answer must not be used to judge another.
bool hasStationaryMarginals(const PreparedProblem &problem, const std::vector<double> &law)
{
    // Relative to the mass that moves, so that a sticky chain is held to its small flows. It is a tenth of what
    // verification allows of the cost.
    constexpr double AllowedImbalance = 1e-8;
    // A law on absorbing states moves only lp_solve's noise, which passes unless the chain's real moves are as small.
    constexpr double OnlyNoiseMoves = 1e-11;
    constexpr double ClearOfNoise = 1e-9;
    const auto isStationary = [&](const SparseMatrix &transitions, auto stateOf) {
        std::vector<double> marginal(transitions.size());
        for (int pair = 0; pair < problem.pairCount(); ++pair)
            marginal[stateOf(pair)] += law[pair];
        std::vector<double> imbalance(transitions.size());
        double moving = 0;
        for (int state = 0; state < transitions.size(); ++state) {
            transitions.forEachIn(state, [&](int target, double probability) {
                const double flow = target == state ? 0 : marginal[state] * probability;
                imbalance[state] -= flow;
                imbalance[target] += flow;
                moving += flow;
            });
        }
        return largestMagnitude(imbalance) <= AllowedImbalance * moving
            || (moving < OnlyNoiseMoves && std::ranges::min(transitions.values) > ClearOfNoise);
    };
    const int n = problem.ySize();
    return isTotalOfLaw(sum(law)) && isStationary(problem.x().transitions, [n](int pair) { return pair / n; })
        && isStationary(problem.y().transitions, [n](int pair) { return pair % n; });
}

} // namespace

double linearProgramVariables(const ProblemSize &size)
{
    return size.moves + size.pairs;
}

LinearProgramResult solveLinearProgram(const PreparedProblem &problem, const Execution &execution)
{
    static std::timed_mutex globalState;
    std::unique_lock lock(globalState, std::defer_lock);
    while (!lock.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(10)))
        execution.checkStop();

    int outcome = NOTRUN;
    for (const int scaling : {SCALE_NONE, SCALE_GEOMETRIC + SCALE_EQUILIBRATE + SCALE_POWER2}) {
        for (const int simplex : {SIMPLEX_DUAL_PRIMAL, SIMPLEX_DUAL_DUAL}) { // its primal phase 1 can crash
            const Program program = ProgramBuilder(problem).build(execution);
            Watch watch{execution, 20LL * (get_Nrows(program.get()) + get_Ncolumns(program.get()))};
            put_abortfunc(program.get(), &shouldAbort, &watch);
            set_scaling(program.get(), scaling);
            set_simplextype(program.get(), simplex);
            set_presolve(program.get(), PRESOLVE_DUALS, get_presolveloops(program.get()));
            outcome = ::solve(program.get());
            execution.checkStop();
            double *variables = nullptr;
            double *duals = nullptr;
            if (outcome != OPTIMAL || get_ptr_variables(program.get(), &variables) == FALSE
                || get_ptr_dual_solution(program.get(), &duals) == FALSE)
                continue;
            LinearProgramResult result;
            result.law.assign(variables, variables + problem.pairCount());
            result.cost = dot(result.law, problem.cost());
            for (int pair = 0; pair < problem.pairCount(); ++pair)
                result.bias.push_back(-duals[ProgramBuilder::flowRow(pair)]);
            if (hasStationaryMarginals(problem, result.law))
                return result;
        }
    }
    throw SolveError(concat("lp_solve could not solve the linear program accurately (its code ", outcome,
                            "). Very small probabilities can cause this; the exact method handles them."));
}

} // namespace lockstep

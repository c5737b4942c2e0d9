#include "core/lp/LinearProgram.h"

#include "core/base/Numeric.h"
#include "core/coupling/Alignment.h"
#include "core/lp/LpSolve.h"
#include "core/problem/ObjectiveTable.h"

namespace lockstep {

namespace {

/// Mass on the pairs, and moves that carry it on by plans. Its rows are the balance of each pair, arrivals minus mass,
/// and then each pair's marginals.
class PairFlow {
public:
    PairFlow(const PreparedProblem &problem, EqualityProgram &program)
        : m_program(program), m_p(problem.x().transitions), m_q(problem.y().transitions), m_n(problem.ySize()),
          m_firstBalance(program.addRows(problem.pairCount()))
    {
        for (int pair = 0; pair < problem.pairCount(); ++pair)
            m_firstMarginal.push_back(program.addRows(m_p.lengthOf(pair / m_n) + m_q.lengthOf(pair % m_n) - 1));
    }

    int balanceRow(int pair) const { return m_firstBalance + pair; }

    /// Makes the column under way that of a pair's mass.
    void putMass(int pair)
    {
        m_program.put(balanceRow(pair), -1);
        for (int i = 0; i < m_p.lengthOf(pair / m_n); ++i)
            m_program.put(m_firstMarginal[pair] + i, -m_p.valuesOf(pair / m_n)[i]);
        for (int j = 0; j < m_q.lengthOf(pair % m_n); ++j)
            putYMarginal(pair, j, -m_q.valuesOf(pair % m_n)[j]);
    }

    /// `survival` is the share of each move that arrives.
    void addMoveColumns(int pair, double survival = 1)
    {
        const auto xs = m_p.columnsOf(pair / m_n);
        const auto ys = m_q.columnsOf(pair % m_n);
        for (int i = 0; i < std::ssize(xs); ++i) {
            for (int j = 0; j < std::ssize(ys); ++j) {
                m_program.put(balanceRow(xs[i] * m_n + ys[j]), survival);
                m_program.put(m_firstMarginal[pair] + i, 1);
                putYMarginal(pair, j, 1);
                m_program.endColumn(0);
            }
        }
    }

    std::vector<double> valuesIn(const ProgramSolution &solution) const
    {
        std::vector<double> values(m_firstMarginal.size());
        for (int pair = 0; pair < std::ssize(values); ++pair)
            values[pair] = -solution.duals[balanceRow(pair)];
        return values;
    }

private:
    /// The marginal constraint of Y's likeliest move follows from the others, and is left out.
    void putYMarginal(int pair, int j, double value)
    {
        if (const int omitted = indexOfLargest(m_q.valuesOf(pair % m_n)); j != omitted)
            m_program.put(m_firstMarginal[pair] + m_p.lengthOf(pair / m_n) + j - (j > omitted ? 1 : 0), value);
    }

    EqualityProgram &m_program;
    const SparseMatrix &m_p;
    const SparseMatrix &m_q;
    int m_n;
    int m_firstBalance;
    std::vector<int> m_firstMarginal;
};

/// An answer that fails this must not be used to judge another.
bool hasStationaryMarginals(const PreparedProblem &problem, const std::vector<double> &law)
{
    // Relative to the mass that moves, so that a sticky chain is held to its small flows. It is a tenth of what
    // verification allows of the cost.
    constexpr double AllowedImbalance = 1e-8;
    // A law on absorbing states moves only lp_solve's noise, which passes unless the chain's real moves are as small.
    constexpr double OnlyNoiseMoves = 1e-11;
    constexpr double ClearOfNoise = 1e-9;
    const auto isStationary = [&](const SparseMatrix &transitions, const std::vector<double> &marginal) {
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
    const Marginals masses = marginalsOf(Matrix(problem.xSize(), problem.ySize(), law));
    return isTotalOfLaw(sum(law)) && isStationary(problem.x().transitions, masses.x)
        && isStationary(problem.y().transitions, masses.y);
}

/// A total is finite only if all the mass comes to rest in a stationary flow on pairs that cost 0.
void addRestingFlow(const PreparedProblem &problem, const PairFlow &travelling, EqualityProgram &program)
{
    PairFlow resting(problem, program);
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        if (problem.cost()[pair] != 0)
            continue;
        program.put(travelling.balanceRow(pair), -1);
        resting.putMass(pair);
        program.endColumn(0);
        resting.addMoveColumns(pair);
    }
}

/// A column for each pair's start, with the two chains' own starts as their marginals.
void addFreeStart(const PreparedProblem &problem, const PairFlow &flow, EqualityProgram &program)
{
    const std::vector<double> &x = problem.xStart().masses;
    const std::vector<double> &y = problem.yStart().masses;
    const int first = program.addRows(problem.xSize() + problem.ySize());
    const int omitted = indexOfLargest(y); // it follows from the others
    std::ranges::copy(y, std::ranges::copy(x, program.rightSide.begin() + first).out);
    program.rightSide[first + problem.xSize() + omitted] = 0;
    for (int i = 0; i < problem.xSize(); ++i) {
        for (int j = 0; j < problem.ySize(); ++j) {
            program.put(flow.balanceRow(i * problem.ySize() + j), 1);
            program.put(first + i, 1);
            program.put(first + problem.xSize() + j, j == omitted ? 0 : 1);
            program.endColumn(0);
        }
    }
}

} // namespace

LinearProgramResult solveLongRunProgram(const PreparedProblem &problem, const Execution &execution)
{
    EqualityProgram program;
    const int totalMass = program.addRows(1);
    program.rightSide[totalMass] = 1;
    PairFlow flow(problem, program);
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        program.put(totalMass, 1);
        flow.putMass(pair);
        program.endColumn(problem.cost()[pair]);
    }
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        flow.addMoveColumns(pair);

    const auto lawIn = [&](const ProgramSolution &found) {
        return std::vector(found.values.begin(), found.values.begin() + problem.pairCount());
    };
    const auto isTrusted = [&](const ProgramSolution &found) { return hasStationaryMarginals(problem, lawIn(found)); };
    const ProgramSolution solution = *solveProgram(program, {.isTrusted = isTrusted}, execution);
    return {dot(lawIn(solution), problem.cost()), lawIn(solution), flow.valuesIn(solution)};
}

LinearProgramResult solveProgramFromStart(const PreparedProblem &problem, std::span<const double> start,
                                          const Execution &execution)
{
    const ObjectiveOptions &objective = problem.objective();
    EqualityProgram program;
    PairFlow flow(problem, program);
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        const bool endsTheRun = descriptionOf(objective.kind).paysOnce && problem.cost()[pair] > 0;
        flow.putMass(pair);
        program.endColumn(objective.stepWeight() * problem.cost()[pair]);
        flow.addMoveColumns(pair, endsTheRun ? 0 : objective.survival());
        program.rightSide[flow.balanceRow(pair)] = start.empty() ? 0 : -start[pair];
    }
    if (start.empty())
        addFreeStart(problem, flow, program);
    if (descriptionOf(objective.kind).settles)
        addRestingFlow(problem, flow, program);

    const auto isTrusted = [&](const ProgramSolution &found) {
        constexpr double AllowedError =
            1e-9; // of the start's mass: a hundredth of what verification allows of the cost
        constexpr double OwnPrecision = 1e-11; // lp_solve's, relative to the visits, which a long horizon makes many
        return program.largestError(found.values) <= AllowedError + OwnPrecision * largestMagnitude(found.values);
    };
    const auto solution = solveProgram(program, {isTrusted, descriptionOf(objective.kind).settles}, execution);
    if (!solution)
        return {Infinity, {}, {}};
    return {dot(solution->values, program.costs), {}, flow.valuesIn(*solution)};
}

} // namespace lockstep

// Calls every function of release 0.1, as a program of that time would. It may grow, and must never need a change.
#include <lockstep/Lockstep.h>

#include <cmath>
#include <iostream>

using namespace lockstep;

namespace {

void require(bool holds, const char *what)
{
    if (!holds)
        throw SolveError(what);
}

bool isNear(double value, double expected)
{
    return std::abs(value - expected) < 1e-9;
}

/// A user's own coupling, which leans on the library for its draws.
class Alternation : public Coupling {
public:
    int pairCount() const override { return 4; }
    std::vector<Transition> row(int pair) const override { return {{3 - pair, 1.0}}; }
    std::size_t bytes() const override { return 0; }
};

void useStorage()
{
    const Matrix dense(2, 2, std::vector<double>{0, 1, 0.5, 0.5});
    const SparseMatrix sparse = SparseMatrix::fromDense(dense);
    require(sparse.transposed().toDense() == dense.transposed(), "transposes");
    require(sparse.longestRow() == 2 && sparse.at(0, 1) == 1 && sparse.bytes() > 0, "entries");
    require(Chain(sparse).names() == defaultStateNames(2) && Matrix::identity(1) == Matrix(1, 1, 1.0), "defaults");
    try {
        requireCostBetween(dense, defaultStateNames(3), defaultStateNames(2));
    } catch (const InputError &) {
        return;
    }
    require(false, "a cost of the wrong size");
}

void useMethods(const Problem &problem)
{
    for (const Method method : methods()) {
        const SolverOptions options{method, 1};
        options.validate();
        requireSolvable(problem.x(), problem.y(), options);
        require(methodNamed(nameOf(method)) == method && estimateMemory(problem.x(), problem.y()) > 0, "methods");
        const Solution solution = solve(problem, options);
        const std::vector<std::string> &notices = solution.notices;
        require(*solution.cost > 0.29 && notices.empty() && !nameOf(solution.status).empty(), "solutions");
    }
    require(isIterative(Method::Exact), "iterative");
}

void useSteps(const Problem &problem)
{
    Solver first(std::make_shared<const Problem>(problem));
    Solver solver = std::move(first);
    first = Solver(std::make_shared<const Problem>(problem));
    Evaluation last;
    while (!solver.isFinished())
        last = *solver.advance()->evaluation;
    last.chooseBestClass();
    require(isNear(last.bestGain(), 0.3) && last.stationary().size() == 4 && last.bytes() > 0, "steps");
    require(solver.solution().status == Status::Optimal, "the end of the steps");
}

void useHiddenModels(const Chain &x, const Chain &y, const Matrix &cost)
{
    const Emission emission{{"a", "b"}, {Matrix::identity(2)}};
    require(!emission.fault(x.names()) && emission.flattened() == Matrix::identity(2), "emissions");
    const Problem problem = hiddenProblem({x, emission}, {y, emission}, cost, Layering::Nested);
    require(problem.xSymbols() == problem.ySymbols() && problem.symbolCost() == cost && problem.emissions(), "symbols");
    const Solution solution = solve(problem);
    require(samplePairs(problem, *solution.coupling, solution.stationary.values(), 3, 1).xSymbols.size() == 3, "runs");
}

} // namespace

int main()
{
    try {
        const Chain x(Matrix{{0.9, 0.1}, {0.9, 0.1}});
        const Chain y(Matrix{{0.6, 0.4}, {0.6, 0.4}});
        const Matrix cost{{0, 1}, {1, 0}};
        useStorage();
        useMethods({x, y, cost});
        useSteps({x, y, cost});
        useHiddenModels(x, y, cost);
        const std::vector<double> law{0.5, 0, 0, 0.5};
        require(samplePairs(Alternation(), law, cost, 5, 1).runningMean.back() == 0, "a coupling of one's own");
        std::cout << "all hold\n";
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

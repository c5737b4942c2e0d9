// Calls every function of releases 0.1 and 0.3, as a program of that time would. It may grow, and must never need a
// change.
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

void useObjectives(const Problem &problem)
{
    for (const Objective objective : objectives())
        require(objectiveNamed(nameOf(objective)) == objective, "objectives");
    const ObjectiveOptions discounted{
        Objective::Discounted, 0.5, StartLaw::at("0"), {StartLaw::Kind::Uniform}, StartCoupling::Independent};
    discounted.validate();
    require(discounted.isFromStart() && discounted.x.isOneState() && discounted.stepWeight() == discounted.survival(),
            "options");
    const Solution solution = solve(problem, {.objective = discounted});
    require(isNear(*solution.cost, 0.4) && !solution.isInfinite() && solution.law() == solution.occupancy,
            "a discount");
    require(isNear(solution.sharesOfTime()[0], 0.55) && solution.start(0, 1) == 0.5, "shares");
    const PairedSample sample = samplePairs(problem, solution, 40, 1);
    require(sample.length() == 40 && sample.beginsRun(sample.runEnds.at(0)) && sample.runOf(0) == 0,
            "runs from a start");
}

void useGivenCouplings(const Problem &problem)
{
    const auto best = std::make_shared<const Solution>(solve(problem, {.exactSteps = false}));
    const std::shared_ptr<const Coupling> copy = couplingOf(problem, matrixOf(*best->coupling));
    Solution evaluated;
    evaluated.take(evaluate(problem, copy), 2, 2);
    require(isNear(*evaluated.cost, 0.3) && checkedRowsOf(problem, *copy).size() == 4, "given couplings");
    require(solve(problem, {.initialCoupling = copy}).iterations.size() == 1, "a first coupling");
    require(isNear(*solve(problem, {.previous = best}).cost, 0.3), "an earlier answer");
    const Sensitivity slopes = sensitivityOf(problem, *best);
    require(isNear(slopes.x.at(0, 0), 0.09) && isNear(slopes.xSides.lowering.at(0, 0), 0.09), "slopes");
}

void useCostsAndNotices(const Matrix &mismatch)
{
    const std::vector<std::string> names = defaultStateNames(2);
    const States states{names};
    require(states.order() == 1 && states.letters() == names, "states");
    require(costPresetNamed(nameOf(CostPreset::Squared)) == CostPreset::Squared && !costPresetNames().empty(),
            "presets");
    require(presetCost(CostPreset::Mismatch, states, states) == mismatch, "a preset's cost");
    require(presetNotice(CostPreset::Mismatch, Matrix(2, 2, 1.0)).has_value(), "a preset's notice");
    const Notices notices{Notice::ofFile("p.csv", Notice::Kind::SharedPeriod, "text")};
    require(nameOf(notices[0].kind) == "shared-period" && linesOf(notices).at(0) == notices[0].line(), "notices");
    require(notices[0].severity() != Notice::Severity::Error, "severities");
}

void useItems(const Matrix &mismatch)
{
    Notices notices;
    const auto itemOf = [&](const Matrix &counts) {
        return itemOfTable("counts", SparseMatrix::fromDense(counts), {}, {true, TableRules::EmptyRow::Absorb},
                           notices);
    };
    const std::vector items{itemOf({{90, 10}, {90, 10}}), itemOf({{60, 40}, {60, 40}})};
    items[0].validate();
    items[0].weights.requireWellFormed();
    const ComparisonSettings settings{CostRule::of(mismatch)};
    require(problemOf(items[0], items[1], settings, notices).cost() == mismatch && items[0].symbols().order() == 1,
            "items");
    require(!projectText(items[0], items[1], {CostRule::of(CostPreset::Mismatch)}).empty(), "projects");
    require(isNear(pairwiseCosts(items).costs(1, 0), 0.3), "all pairs");
    require(isNear(pairwiseCosts(std::span(items).first(1), items, settings).costs(0, 1), 0.3), "pairs across");
    const Chance chance = testChance(items[0], items[1], settings, {19, 1}, StudyMonitor());
    require(chance.pValue() == Chance::Level && chance.pValueWithoutTraps() == Chance::Level, "the test");
    require(!chance.isDecidedByTraps() && chance.nullMedian() < chance.observed, "its shuffles");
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
        useObjectives({x, y, cost});
        useGivenCouplings({x, y, cost});
        useCostsAndNotices(cost);
        useItems(cost);
        const std::vector<double> law{0.5, 0, 0, 0.5};
        require(samplePairs(Alternation(), law, cost, 5, 1).runningMean.back() == 0, "a coupling of one's own");
        std::cout << "all hold\n";
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

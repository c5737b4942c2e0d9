// A fixed horizon, against a linear program and against the total cost of the unrolled chains.

#include "core/base/Numeric.h"
#include "core/horizon/StepPlans.h"
#include "core/solver/Sensitivity.h"
#include "core/solver/Solver.h"
#include "core/solver/Verification.h"
#include "core/study/Chance.h"
#include "core/study/ItemTable.h"
#include "core/study/Pairwise.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

#include <map>

using namespace lockstep;
using namespace lockstep::test;

namespace {

SolverOptions over(int steps, StartLaw::Kind start = StartLaw::Kind::Usual)
{
    return {.threads = 1, .objective = {.kind = Objective::Horizon, .x = {start}, .y = {start}, .horizon = steps}};
}

std::vector<ObservedPath> randomPaths(int count, int steps, int states, Random &random, double gaps = 0)
{
    std::vector<ObservedPath> paths(count);
    for (ObservedPath &path : paths) {
        path.weight = 1 + random.below(3);
        for (int step = 0; step < steps; ++step)
            path.states.push_back(step > 0 && random.uniform() < gaps ? -1 : random.below(states));
    }
    paths.front().states.back() = 0;
    return paths;
}

/// Its pooled matrix goes anywhere.
Chain chainOfPaths(const std::vector<ObservedPath> &paths, int states, Timing::Rows rows)
{
    return {Chain(Matrix(states, states, 1.0 / states)),
            std::make_shared<Timing>(Timing::ofPaths(paths, states, rows))};
}

/// An ordinary chain with a state for each node of each step, between a first state and a last. It shares no code with
/// Schedule. Each state's value is that of its node, or −1.
std::pair<Chain, std::vector<int>> unrolled(const std::vector<ObservedPath> &paths, bool hasHistory)
{
    std::map<std::vector<int>, int> placeOf;
    std::vector values{-1, -1};
    std::map<std::pair<int, int>, double> counts{{{1, 1}, 1}};
    for (const auto &[states, weight] : paths) {
        int from = 0;
        for (int step = 0; step < std::ssize(states); ++step) {
            const auto key =
                hasHistory ? std::vector(states.begin(), states.begin() + step + 1) : std::vector{step, states[step]};
            if (placeOf.try_emplace(key, values.size()).second)
                values.push_back(states[step]);
            counts[{std::exchange(from, placeOf[key]), placeOf[key]}] += weight;
        }
        counts[{from, 1}] += weight;
    }
    Matrix moves(static_cast<int>(values.size()), static_cast<int>(values.size()));
    for (const auto &[move, count] : counts)
        moves(move.first, move.second) = count;
    for (int state = 0; state < moves.rows(); ++state)
        normalise({&moves(state, 0), values.size()});
    return {Chain(moves), values};
}

Matrix randomCost(int rows, int columns, Random &random, bool isSquared)
{
    Matrix cost(rows, columns);
    for (int x = 0; x < rows; ++x)
        for (int y = 0; y < columns; ++y)
            cost(x, y) = isSquared ? (x - y) * (x - y) : 0.1 + random.uniform();
    return cost;
}

} // namespace

class HorizonTest : public QObject {
    Q_OBJECT

private slots:
    void theCostIsThatOfALinearProgram_data() { addKindRows(); }

    void theCostIsThatOfALinearProgram()
    {
        QFETCH(Kind, kind);
        int verified = 0;
        for (int seed = 0; seed < 30; ++seed) {
            const Problem problem = problemOfKind(kind, seed, 4);
            SolverOptions options = over(1 + seed % 6, StartLaw::Kind::Uniform);
            options.objective.startCoupling = static_cast<StartCoupling>(seed % 3);
            const Solution solution = solve(problem, options);
            QCOMPARE(solution.status, Status::Optimal);
            VERIFY_CLOSE(sum(solution.stepCosts) / options.objective.horizon, *solution.cost,
                         1e-12 * (1 + spanOf(problem.cost())), seed);
            const Verification::Verdict verdict = verifyCost(problem, *solution.cost, options.objective).verdict;
            QVERIFY(verdict != Verification::Verdict::Disagrees);
            verified += verdict == Verification::Verdict::Agrees ? 1 : 0;

            options.setStepsShown(false);
            options.threads = 3;
            QCOMPARE(solve(problem, options).startCost, solution.startCost);
        }
        QVERIFY(verified >= (kind == Kind::Sticky || kind == Kind::Dusty ? 1 : 30));
    }

    void pathsCostWhatTheirUnrolledChainsDo()
    {
        for (int seed = 0; seed < 60; ++seed) {
            Random random(seed);
            const int steps = 2 + seed % 3;
            const bool hasHistory = seed % 2 == 0;
            const auto xs = randomPaths(9, steps, 3, random);
            const auto ys = randomPaths(7, steps, 4, random);
            const Matrix cost = randomCost(3, 4, random, seed % 4 < 2);
            const Timing::Rows rows = hasHistory ? Timing::Rows::ByHistory : Timing::Rows::ByStep;
            const Solution solution = solve({chainOfPaths(xs, 3, rows), chainOfPaths(ys, 4, rows), cost}, over(0));
            QCOMPARE(solution.status, Status::Optimal);
            QCOMPARE(solution.objective.horizon, steps);

            const auto [x, xValues] = unrolled(xs, hasHistory);
            const auto [y, yValues] = unrolled(ys, hasHistory);
            Matrix wide(x.size(), y.size());
            for (int i = 2; i < x.size(); ++i)
                for (int j = 2; j < y.size(); ++j)
                    wide(i, j) = cost(xValues[i], yValues[j]);
            const Solution total =
                solve({x, y, wide},
                      {.objective = {.kind = Objective::Total, .x = StartLaw::at("0"), .y = StartLaw::at("0")}});
            VERIFY_CLOSE(*solution.cost * steps, *total.cost, 1e-10, seed);
        }
    }

    void gapsTakeThePooledRowAndRunsPayTheCost()
    {
        for (int seed = 0; seed < 12; ++seed) {
            Random random(seed);
            const Timing::Rows rows = seed % 2 == 0 ? Timing::Rows::ByHistory : Timing::Rows::ByStep;
            const Chain x = chainOfPaths(randomPaths(4, 5, 3, random, 0.5), 3, rows);
            const Problem problem(x, chainOfPaths(randomPaths(6, 5, 3, random, 0.2), 3, rows),
                                  randomCost(3, 3, random, false));
            const Solution solution = solve(problem, over(0));
            QCOMPARE(verifyCost(problem, *solution.cost, solution.objective).verdict, Verification::Verdict::Agrees);
            VERIFY_CONTAINS(joined(solution.notices), "no observed move");

            const PairedSample sample = samplePairs(problem, solution, 50'000, seed);
            QCOMPARE(sample.runEnds[1], 10);
            VERIFY_CLOSE(sample.runningMean.back(), *solution.cost, 0.012, seed); // four standard errors
            VERIFY_CONTAINS(refusalOf([&] { sensitivityOf(problem, solution); }), "changes by step");
        }
    }

    void eachSweepLowersTheCostAndRaisesTheBound()
    {
        const Problem problem = softmaxProblem(4);
        std::vector<Step> steps;
        const Solution solution = solve(problem, over(7), {.onStep = [&](const Step &step) { steps.push_back(step); }});
        QCOMPARE(std::ssize(steps), 14);
        for (std::size_t k = 1; k < steps.size(); ++k)
            QVERIFY(steps[k].gain <= steps[k - 1].gain + 1e-15 && steps[k].lowerBound >= steps[k - 1].lowerBound);
        SolverOptions options = over(7);
        options.method = Method::Independent;
        QCOMPARE(*solve(problem, options).cost, steps.front().gain);
        options.method = Method::OneStep;
        const Solution greedy = solve(problem, options);
        QVERIFY(*greedy.cost >= *solution.cost - 1e-15);
        VERIFY_CLOSE(*greedy.lowerBound, *solution.cost, 1e-12, "");

        // The plans of each step carry its law to the next.
        std::vector<double> next(problem.pairCount());
        const SparseMatrix plans = plansAt(solution, 2);
        solution.stepLaws->forEachIn(2, [&](int pair, double mass) {
            plans.forEachIn(pair, [&](int target, double chance) { next[target] += mass * chance; });
        });
        VERIFY_CLOSE(dot(next, problem.cost().values()), solution.stepCosts[3], 1e-15, "");
        VERIFY_CLOSE(*solve(problem, over(5000)).cost, *solve(problem).cost, 1e-4, "");
        QVERIFY(evaluate(problem, solve(problem).coupling, options.objective).bestGain() >= *solution.cost - 1e-15);
    }

    void aForbiddenPairDoesNotBlurTheProof()
    {
        const Problem plain = softmaxProblem(5);
        Matrix cost = plain.cost();
        cost(0, 4) = 1e4;
        const double moderate = *solve({plain.x(), plain.y(), cost}, over(6)).cost;
        cost(0, 4) = 1e15;
        const Solution solution = solve({plain.x(), plain.y(), cost}, over(6));
        QCOMPARE(solution.status, Status::Optimal);
        VERIFY_CLOSE(*solution.cost, moderate, 1e-9, "");
    }

    void aFaintMoveCounts()
    {
        SolverOptions options = over(2);
        options.objective.x = options.objective.y = StartLaw::at("0");
        const Problem problem(Chain(Matrix{{1 - 1e-16, 1e-16}, {0, 1}}), Chain(Matrix(2, 2, 0.5)),
                              {{0, 1}, {1e18, 1e18}});
        VERIFY_CLOSE(*solve(problem, options).cost, 50.25, 1e-9, "");
    }

    void lateSequencesAndShortItemsAreNamed()
    {
        const Chain late = chainOfPaths({{{0, 0, 0}}, {{-1, 1, 1}}}, 2, Timing::Rows::ByStep);
        const Problem problem(late, late, {{0, 1}, {1, 0}});
        VERIFY_CONTAINS(joined(solve(problem, over(0)).notices), "leaves out 1 sequence");
        VERIFY_CONTAINS(refusalOf([&] { solve(problem, over(0, StartLaw::Kind::Stationary)); }), "no stationary law");

        const auto itemOf = [](const std::vector<int> &path) {
            return Item{"item", {chainOfPaths({{path}}, 2, Timing::Rows::ByStep), {}}};
        };
        const std::vector items{itemOf({0, 0, 0, 1}), itemOf({0, 0, 0, 0}), itemOf({0, 0, 0})};
        QCOMPARE(pairwiseCosts(items, {.solver = over(0)}).costs(0, 1), 0.0);
    }

    void whatCannotBeAskedIsRefusedWithTheReason()
    {
        const Problem plain = softmaxProblem(30);
        SolverOptions options = over(LongestHorizon);
        options.memoryLimit = 1e9;
        VERIFY_CONTAINS(refusalOf([&] { solve(plain, options); }), "over 1000000 steps");
        options.method = Method::Entropic;
        VERIFY_CONTAINS(refusalOf([&] { solve(plain, options); }), "has no horizon cost");
        VERIFY_CONTAINS(refusalOf([&] { solve(plain, over(3, StartLaw::Kind::Observed)); }), "no observed start");
        VERIFY_CONTAINS(joined(solve(plain, over(0)).notices), "10 steps were counted");
        const Problem changing(Chain::ofSteps(std::vector{plain.x(), plain.y()}), plain.y(), plain.cost());
        VERIFY_CONTAINS(refusalOf([&] { solve(changing); }), "fixed horizon");
        VERIFY_CONTAINS(refusalOf([&] { solve(changing, over(4)); }), "cover only 3");

        std::stop_source stopper;
        const Monitor monitor{stopper.get_token(), [&](const Progress &progress) {
                                  if (progress.fraction > 0)
                                      stopper.request_stop();
                              }};
        options = over(2000);
        options.setStepsShown(false);
        QCOMPARE(solve(plain, options, monitor).status, Status::Cancelled);
    }

    void theTestShufflesStartsAndStepsWithTheirPaths()
    {
        // Each group has the same pooled moves, but one changes early and the other late.
        const auto groupOf = [](const std::vector<int> &states, Timing::Rows rows) {
            Notices notices;
            Item item =
                itemOfTable("g", SparseMatrix::fromDense({{12, 12}, {0, 12}}), {}, {.areWeights = true}, notices);
            item.model.hidden = {
                item.model.hidden,
                std::make_shared<Timing>(Timing::ofPaths(std::vector(12, ObservedPath{states}), 2, rows))};
            return item;
        };
        const auto pOf = [&](const std::vector<int> &other) {
            return testChance(groupOf({0, 0, 1, 1}, Timing::Rows::ByStep), groupOf(other, Timing::Rows::ByStep),
                              {.solver = over(0)}, {.repeats = 99})
                .pValue();
        };
        QCOMPARE(pOf({0, 1, 1, 1}), 0.01);
        QCOMPARE(pOf({0, 0, 1, 1}), 1.0);
    }
};

LOCKSTEP_SUITE(HorizonTest)
#include "HorizonTest.moc"

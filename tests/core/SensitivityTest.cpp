#include "core/solver/Sensitivity.h"
#include "core/base/Numeric.h"
#include "core/study/Mixing.h"
#include "tests/support/Checks.h"
#include "tests/support/Starts.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Chain withArrowGrown(const Chain &chain, int from, int to, double amount)
{
    Matrix transitions = chain.transitions().toDense();
    for (int target = 0; target < chain.size(); ++target)
        transitions(from, target) += amount * ((target == to ? 1 : 0) - transitions(from, target));
    return Chain(transitions, chain.names());
}

/// Its probabilities are fifths, so that they often match another's.
Chain roundChain(int size, Random &random)
{
    Matrix transitions(size, size);
    for (int from = 0; from < size; ++from) {
        transitions(from, (from + 1) % size) = 0.2;
        for (int fifth = 1; fifth < 5; ++fifth)
            transitions(from, random.below(size)) += 0.2;
    }
    return Chain(transitions);
}

/// The same objective, with starts that no longer follow the chains.
ObjectiveOptions withStartsHeld(const Solution &solution)
{
    ObjectiveOptions held = solution.objective;
    if (held.isFromStart()) {
        held.x = {.kind = StartLaw::Kind::Given, .masses = std::vector<double>(solution.start.rows())};
        held.y = {.kind = StartLaw::Kind::Given, .masses = std::vector<double>(solution.start.columns())};
        for (int x = 0; x < solution.start.rows(); ++x) {
            for (int y = 0; y < solution.start.columns(); ++y) {
                held.x.masses[x] += solution.start(x, y);
                held.y.masses[y] += solution.start(x, y);
            }
        }
    }
    return held;
}

/// Both chains end in state 0, the only free pair, so that the total is finite and seldom tied.
StartCase settlingCase(int seed)
{
    Random random(seed);
    const auto settlingChain = [&](int size) {
        Matrix transitions = chainOfKind(Kind::Dense, size, random).transitions().toDense();
        for (int target = 0; target < size; ++target)
            transitions(0, target) = target == 0 ? 1 : 0;
        return Chain(transitions);
    };
    Matrix cost(3, 4);
    std::ranges::generate(cost.values().subspan(1), [&] { return 0.1 + random.uniform(); });
    const Chain x = settlingChain(3);
    return {Problem(x, settlingChain(4), cost), {.threads = 1, .objective = totalFrom("1", "2")}};
}

StartCase overAHorizon(StartCase task)
{
    task.options.objective.kind = Objective::Horizon;
    task.options.objective.horizon = 4;
    return task;
}

StartCase payingOnce(StartCase task)
{
    Matrix cost(3, 4);
    cost(2, 3) = cost(1, 1) = cost(0, 3) = cost(2, 0) = 2;
    task.options.objective.kind = Objective::Ever;
    return {Problem(task.problem.x(), task.problem.y(), cost), task.options};
}

} // namespace

class SensitivityTest : public QObject {
    Q_OBJECT

private slots:
    void slopesAreThoseOfFiniteDifferencesOnBothSides()
    {
        constexpr double Change = 1e-7;
        std::map<Objective, int> steepChecks;

        for (const Kind kind : {Kind::Dense, Kind::Sparse, Kind::Uniform, Kind::Periodic, Kind::Absorbing}) {
            for (int seed = 0; seed < 200; ++seed) {
                StartCase task =
                    kind == Kind::Dense && seed % 2 == 1 ? settlingCase(seed) : startCaseOfKind(kind, seed, 4);
                const Problem &problem = task.problem;
                ObjectiveOptions &objective = task.options.objective;
                objective.kind = seed % 4 == 0 ? Objective::Average : objective.kind;
                if (seed >= 120)
                    task = seed % 2 == 0 ? overAHorizon(task)
                                         : payingOnce(settlingCase(seed + 100 * static_cast<int>(kind)));
                const Solution solution = solve(problem, task.options);
                if (solution.isInfinite())
                    continue;
                const Sensitivity sensitivity = sensitivityOf(problem, solution);
                if (sensitivity.mayBeTied)
                    continue;
                objective = withStartsHeld(solution);
                Random random(seed);
                for (const bool isX : {true, false}) {
                    const Chain &chain = isX ? problem.x() : problem.y();
                    const int from = random.below(chain.size());
                    const int arrow = random.below(chain.transitions().lengthOf(from));
                    const double slope = (isX ? sensitivity.x : sensitivity.y).valuesOf(from)[arrow];
                    if (std::isnan(slope))
                        continue;
                    steepChecks[objective.kind] += std::abs(slope) > 0.01 ? 1 : 0;
                    for (const double change : {Change, -Change}) {

                        const Chain grown =
                            withArrowGrown(chain, from, chain.transitions().columnsOf(from)[arrow], change);
                        const Problem changed(isX ? grown : problem.x(), isX ? problem.y() : grown, problem.cost());
                        // A one-sided difference is off by the curvature times the change.
                        VERIFY_CLOSE((*solve(changed, task.options).cost - *solution.cost) / change, slope,
                                     1e-4 * (1 + std::abs(slope)), seed);
                    }
                }
            }
        }

        for (const Objective objective : objectives())
            QVERIFY2(steepChecks[objective] >= 20, qPrintable(QString::number(steepChecks[objective])));
    }

    void atAKinkEachSideHasItsOwnSlope()
    {
        int kinks = 0;
        for (int seed = 0; seed < 60; ++seed) {
            Random random(seed);
            Matrix cost(4, 3);
            std::ranges::generate(cost.values(), [&] { return random.uniform(); });
            const Chain x = roundChain(4, random);
            const Problem problem(x, roundChain(3, random), cost);
            SolverOptions options{.threads = 1,
                                  .objective = {seed % 2 == 0 ? Objective::Average : Objective::Discounted}};
            const Solution solution = solve(problem, options);
            const Sensitivity sensitivity = sensitivityOf(problem, solution);
            options.objective = withStartsHeld(solution);
            for (const bool isX : {true, false}) {
                const Chain &chain = isX ? problem.x() : problem.y();
                const SidedSlopes &sides = isX ? sensitivity.xSides : sensitivity.ySides;
                for (int arrow = 0; arrow < chain.transitions().lengthOf(0) && !sensitivity.mayBeTied; ++arrow) {
                    kinks += std::isnan((isX ? sensitivity.x : sensitivity.y).values[arrow]) ? 1 : 0;
                    for (const double change : {1e-7, -1e-7}) {
                        const Chain grown = withArrowGrown(chain, 0, chain.transitions().columns[arrow], change);
                        const Problem changed(isX ? grown : problem.x(), isX ? problem.y() : grown, cost);
                        VERIFY_CLOSE((*solve(changed, options).cost - *solution.cost) / change,
                                     (change > 0 ? sides.raising : sides.lowering).values[arrow], 1e-4, seed);
                    }
                }
            }
        }
        QVERIFY2(kinks >= 100, qPrintable(QString::number(kinks)));
    }

    void twoCopiesOfAChainAreAtAKink()
    {
        const Problem problem = meetingProblem(Chain(Matrix{{0.7, 0.3}, {0.4, 0.6}}));
        for (const ObjectiveOptions &objective : {ObjectiveOptions{}, totalFrom("0", "1")}) {
            const Sensitivity sensitivity = sensitivityOf(problem, solve(problem, {.objective = objective}));
            QVERIFY(std::ranges::all_of(sensitivity.x.values, [](double slope) { return std::isnan(slope); }));
            VERIFY_CONTAINS(joined(sensitivity.notices), "kink");
        }
    }

    void aTotalHasSlopesAtSettledPairsThatItLeavesAgain()
    {
        const auto raisingFromOne = [](const Chain &chain) {
            const Problem problem = meetingProblem(chain);
            return sensitivityOf(problem, solve(problem, {.objective = totalFrom("1", "1")}));
        };
        const Sensitivity ending = raisingFromOne(Chain(Matrix{{1, 0}, {0.25, 0.75}}));
        for (const SidedSlopes &sides : {ending.xSides, ending.ySides}) {
            VERIFY_CLOSE(sides.raising.at(1, 0), 12, 1e-12, "raising");
            VERIFY_CLOSE(sides.lowering.at(1, 0), -12, 1e-12, "lowering");
            VERIFY_CLOSE(sides.raising.at(1, 1), 4, 1e-12, "the loop");
        }
        // Chains that move on for ever would part again and again.
        QVERIFY(std::isnan(raisingFromOne(Chain(Matrix{{0.5, 0.5}, {0.25, 0.75}})).xSides.raising.at(1, 0)));
    }

    void aProvedEntropicCouplingGivesTheSameSlopes()
    {
        const Problem problem(Chain(Matrix{{0.95, 0.05, 0}, {0, 0.7, 0.3}, {0.6, 0, 0.4}}),
                              Chain(Matrix{{0.88, 0.12, 0}, {0, 0.62, 0.38}, {0.25, 0, 0.75}}),
                              Matrix{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
        const Sensitivity exact = sensitivityOf(problem, solve(problem));
        const Sensitivity entropic = sensitivityOf(problem, solve(problem, {.method = Method::Entropic}));
        for (int k = 0; k < std::ssize(exact.x.values); ++k)
            VERIFY_CLOSE(entropic.x.values[k], exact.x.values[k], 1e-7, k);
    }

    void dustMakesNoKink()
    {
        const Chain x(Matrix{{0.7, 0.3, 1e-30}, {0.2, 0.35, 0.45}, {0.15, 0.6, 0.25}});
        const Problem generic = softmaxProblem(3);
        const Problem problem(x, generic.y(), generic.cost());
        const Solution solution = solve(problem);
        const Sensitivity sensitivity = sensitivityOf(problem, solution);
        QVERIFY(sensitivity.notices.empty());
        const Problem grown(withArrowGrown(x, 0, 2, 1e-7), problem.y(), problem.cost());
        VERIFY_CLOSE((*solve(grown).cost - *solution.cost) / 1e-7, sensitivity.x.values[2], 1e-5, 0);
    }

    void aTieBetweenCouplingsIsSaid()
    {
        const Problem generic = softmaxProblem(3);
        QVERIFY(!sensitivityOf(generic, solve(generic)).mayBeTied);
        const Problem indifferent(generic.x(), generic.y(), Matrix(3, 3, 1.0));
        const Sensitivity sensitivity = sensitivityOf(indifferent, solve(indifferent));
        QVERIFY(sensitivity.mayBeTied);
        VERIFY_CONTAINS(joined(sensitivity.notices), "Other couplings");
    }

    void itNeedsAProvedAndFiniteCostOfTheSameProblem()
    {
        const Problem problem = softmaxProblem(3);
        const auto refusalFor = [&](const Solution &solution) {
            return refusalOf([&] { return sensitivityOf(problem, solution); });
        };
        VERIFY_CONTAINS(refusalFor(solve(problem, {.method = Method::Independent})), "proved");
        VERIFY_CONTAINS(refusalFor(solve(problem, {.objective = {Objective::Total}})), "infinite");
        VERIFY_CONTAINS(refusalFor(solve(softmaxProblem(4))), "not of this problem");
    }
};

LOCKSTEP_SUITE(SensitivityTest)
#include "SensitivityTest.moc"

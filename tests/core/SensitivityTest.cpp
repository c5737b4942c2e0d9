#include "core/solver/Sensitivity.h"
#include "core/base/Numeric.h"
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

} // namespace

class SensitivityTest : public QObject {
    Q_OBJECT

private slots:
    void slopesAreThoseOfFiniteDifferencesOnBothSides()
    {
        constexpr double Change = 1e-7;
        std::map<Objective, int> steepChecks;
        for (const Kind kind : {Kind::Dense, Kind::Sparse, Kind::Uniform, Kind::Periodic, Kind::Absorbing}) {
            for (int seed = 0; seed < 120; ++seed) {
                StartCase task =
                    kind == Kind::Dense && seed % 2 == 1 ? settlingCase(seed) : startCaseOfKind(kind, seed, 4);
                const Problem &problem = task.problem;
                ObjectiveOptions &objective = task.options.objective;
                objective.kind = seed % 4 == 0 ? Objective::Average : objective.kind;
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

    void twoCopiesOfAChainAreAtAKink()
    {
        const Problem problem = meetingProblem(Chain(Matrix{{0.7, 0.3}, {0.4, 0.6}}));
        for (const ObjectiveOptions &objective : {ObjectiveOptions{}, totalFrom("0", "1")}) {
            const Sensitivity sensitivity = sensitivityOf(problem, solve(problem, {.objective = objective}));
            QVERIFY(std::ranges::all_of(sensitivity.x.values, [](double slope) { return std::isnan(slope); }));
            VERIFY_CONTAINS(joined(sensitivity.notices), "kink");
        }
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

#include "core/study/Mixing.h"
#include "core/model/Families.h"
#include "core/project/OwnCoupling.h"
#include "core/study/Convergence.h"
#include "core/study/GrandCoupling.h"
#include "tests/support/Checks.h"

#include <cmath>

using namespace lockstep;
using namespace lockstep::test;

namespace {

Chain lazyWalk(std::string_view family, int n)
{
    return memberOf(familyNamed(family), {{"n", n}}).chain;
}

/// From each state to state 0.
std::vector<double> meetingTimesIn(const Chain &chain)
{
    SolverOptions options;
    options.objective = {.kind = Objective::Total,
                         .x = {StartLaw::Kind::Uniform},
                         .y = {StartLaw::Kind::Uniform},
                         .startCoupling = StartCoupling::Independent};
    const Matrix times = solve(meetingProblem(chain), options).startCost;
    return {times.row(0).begin(), times.row(0).end()};
}

} // namespace

class MixingTest : public QObject {
    Q_OBJECT

private slots:
    void theTextbooksCouplingsTakeTheirKnownTimes()
    {
        const auto timeOf = [](OwnCoupling::Basis basis, const char *family, double n) {
            const Recipe recipe = usualRecipe(familyNamed(family), {{"n", n}});
            const Problem problem = meetingProblem(memberOf(*recipe.family, recipe.settings).chain);
            const ObjectiveOptions worst{
                Objective::Total, 0, {StartLaw::Kind::Uniform}, {StartLaw::Kind::Uniform}, StartCoupling::Worst};
            return evaluate(problem, OwnCoupling{basis}.couplingFor(problem, worst.kind, {recipe, recipe}), worst)
                .bestGain();
        };
        VERIFY_CLOSE(timeOf(OwnCoupling::Basis::Family, "cube", 6), 14.7, 1e-9, "6·(1 + ½ + … + ⅙)");
        VERIFY_CLOSE(timeOf(OwnCoupling::Basis::OneAtATime, "ring", 12), 36, 1e-9, "k(n − k)");
        // With a cards in the same places, at least one more comes to be with chance (n − a)²/n².
        QCOMPARE_LE(timeOf(OwnCoupling::Basis::Family, "transpositions", 4), 16 * (1 + 1 / 4.0 + 1 / 9.0 + 1 / 16.0));
        for (const char *const family : {"ising", "colouring"})
            QCOMPARE_LT(timeOf(OwnCoupling::Basis::Family, family, 3),
                        timeOf(OwnCoupling::Basis::Independent, family, 3));
    }

    void theBoundsLieOverTheDistance()
    {
        for (const char *const family : {"cube", "urn", "ring"}) {
            const Chain chain = memberOf(familyNamed(family), {{"n", 5}}).chain;
            const Convergence curves = convergenceOf(chain, 30, {});
            const Solution best = solve(meetingProblem(chain), {.objective = {Objective::Total}});
            const std::vector<double> bound = couplingBound(*best.coupling, chain.size(), 30, {});
            QCOMPARE(bound.size(), 31U);
            QCOMPARE_LT(bound.back(), 0.02);
            QCOMPARE(curves.pathCouplingBound.size(), 31U);
            for (int t = 0; t <= 30; ++t)
                QCOMPARE_LE(curves.mixing.distance[t], std::min(bound[t], curves.pathCouplingBound[t]) + 1e-14);
        }
    }

    void onlyThePastSamplesTheStationaryLaw()
    {
        // The runs can merge only in the first state, which has two thirds of the mass.
        const SparseMatrix moves = SparseMatrix::fromDense(Matrix{{0.5, 0.5}, {1, 0}});
        const GrandCoupling grand = grandCouplingOf(moves, moves, 1);
        VERIFY_CLOSE(grand.forward.distance, 1 / 3.0, 1e-9, "");
        QCOMPARE_LT(grand.fromThePast.distance, grand.chanceDistance);
        QCOMPARE_LT(grand.chanceDistance, 0.02);
        QCOMPARE(grand.fromThePast.paths.front().back(), grand.fromThePast.paths.back().back());

        const SparseMatrix cycle = SparseMatrix::fromDense(Matrix{{0, 1}, {1, 0}});
        VERIFY_CONTAINS(refusalOf([&] { grandCouplingOf(cycle, cycle, 1); }), "period 2");
        const Cuts parallel = cutsWithStayAt(SparseMatrix::fromDense(Matrix(2, 2, 0.5)), true);
        VERIFY_CONTAINS(refusalOf([&] { grandCouplingOf(moves, parallel, 1); }), "still apart");
    }

    void theCubeHasItsKnownValues()
    {
        const Mixing mixing = mixingOf(lazyWalk("cube", 6), 3);
        VERIFY_CLOSE(*mixing.curvature, 1.0 / 6, 1e-12, "");
        VERIFY_CLOSE(*mixing.worstMeetingTime, 11, 1e-8, "");
        QCOMPARE(mixing.pathCouplingTime, 18.0); // 6·(5/6)ᵗ is 0.27 at 17
        VERIFY_CLOSE(mixing.distance[0], 63.0 / 64, 1e-12, "");
        VERIFY_CLOSE(meetingTimesIn(lazyWalk("cube", 4))[7], 4 + 4.0 / 3, 1e-8, "three bits apart");
    }

    void theRingAndTheTorusHaveTheirKnownValues()
    {
        const std::vector<double> times = meetingTimesIn(lazyWalk("ring", 12));
        for (const int apart : {2, 4, 6})
            VERIFY_CLOSE(times[apart], apart * (12 - apart) / 2.0, 1e-8, "");
        const Mixing torus = mixingOf(lazyWalk("torus", 6), 0);
        VERIFY_CLOSE(*torus.worstMeetingTime, 13.2, 0.05, "as it is quoted");
        QVERIFY(std::abs(*torus.curvature) < 1e-12 && !torus.pathCouplingTime);
    }

    /// Its d(t) is (1 − 2ε)ᵗ/2. The slower ones are found by squaring.
    void aSlowSwitchMixesWhenItsFormulaSays()
    {
        for (const double chance : {0.2, 1e-2, 1e-4, 1e-9}) {
            const Mixing mixing = mixingOf(Chain(Matrix{{1 - chance, chance}, {chance, 1 - chance}}), 2);
            QCOMPARE(mixing.mixingTime, std::ceil(std::log(0.5) / std::log1p(-2 * chance)));
            VERIFY_CLOSE(mixing.distance[2], std::pow(1 - 2 * chance, 2) / 2, 1e-15, "");
        }
    }

    void aChainThatDoesNotMixIsToldWhy()
    {
        const Mixing periodic = mixingOf(lazyWalk("cycle", 3), 2);
        QVERIFY(!periodic.mixingTime && !periodic.worstMeetingTime && periodic.distance.size() == 3);
        VERIFY_CONTAINS(joined(periodic.notices), "period 3");
        const Mixing absorbed = mixingOf(memberOf(familyNamed("ruin"), {{"n", 4}, {"win", 0.5}}).chain, 2);
        QVERIFY(!absorbed.mixingTime && absorbed.distance.empty());
        VERIFY_CONTAINS(joined(absorbed.notices), "never gets from \"0\" to \"4\"");
    }
};

LOCKSTEP_SUITE(MixingTest)
#include "MixingTest.moc"

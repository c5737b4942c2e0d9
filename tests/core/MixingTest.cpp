#include "core/study/Mixing.h"
#include "core/model/Families.h"
#include "tests/support/Checks.h"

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

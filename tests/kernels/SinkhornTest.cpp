#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/transport/BatchSinkhorn.h"
#include "core/transport/LogSinkhorn.h"
#include "tests/kernels/References.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

using Masses = std::vector<double>;

/// One batch, in which each lane has marginals of its own.
struct Batch {
    Batch(const Matrix &cost, double xi, const SinkhornLimits &limits) : kernel(cost, xi)
    {
        Random random(8);
        Masses supplyPanel(cost.rows() * BatchLanes);
        Masses demandPanel(cost.columns() * BatchLanes);
        for (int lane = 0; lane < BatchLanes; ++lane) {
            Masses &supply = supplies.emplace_back(randomLaw(cost.rows(), random));
            const Masses &demand = demands.emplace_back(randomLaw(cost.columns(), random));
            if (lane % 2 == 1) // a source off the support
                supply[0] += std::exchange(supply[1], 0.0);
            for (int i = 0; i < cost.rows(); ++i)
                supplyPanel[i * BatchLanes + lane] = supply[i];
            for (int j = 0; j < cost.columns(); ++j)
                demandPanel[j * BatchLanes + lane] = demand[j];
        }
        const Execution execution;
        outcome = BatchSinkhorn(kernel, limits, execution).solve(supplyPanel, demandPanel, {}, plans);
    }

    Matrix plan(int lane) const
    {
        Matrix masses(kernel.sources, kernel.sinks);
        for (int i = 0, row = lane; i < kernel.sources; ++i, row += BatchLanes)
            for (int j = 0, column = lane; j < kernel.sinks; ++j, column += BatchLanes)
                masses(i, j) = plans.u[row] * kernel.exact.plain[i * kernel.sinks + j] * plans.v[column]
                    + plans.rowRest[row] * plans.columnRest[column];
        return masses;
    }

    SharedKernel kernel;
    std::vector<Masses> supplies;
    std::vector<Masses> demands;
    BatchPlans plans;
    BatchSinkhorn::Outcome outcome;
};

Matrix logarithmicPlan(const Masses &supply, const Masses &demand, const Matrix &cost, double xi,
                       const SinkhornLimits &limits)
{
    std::vector<int> places(std::max(supply.size(), demand.size()));
    std::iota(places.begin(), places.end(), 0);
    CostTable table;
    table.gather(cost.values(), cost.columns(), std::span(places).first(supply.size()),
                 std::span(places).first(demand.size()));
    const Execution execution;
    LogSinkhorn sinkhorn(cost.rows(), cost.columns(), limits, execution);
    sinkhorn.solve(supply, demand, table, xi);
    return {cost.rows(), cost.columns(), Masses(sinkhorn.plan().begin(), sinkhorn.plan().end())};
}

} // namespace

class SinkhornTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<int>("sources");
        QTest::addColumn<int>("sinks");
        QTest::newRow("small") << 5 << 7;
        QTest::newRow("large enough for floats and the corner rule") << 37 << 30;
    }

    void bothReachTheTextbookPlan()
    {
        QFETCH_GLOBAL(int, sources);
        QFETCH_GLOBAL(int, sinks);
        Random random(1);
        const Matrix cost = uniformRandomCost(sources, sinks, random);
        for (const double xi : {0.0, 4.0, 45.0}) { // at the last, LogSinkhorn starts from the exact plan
            const Batch batch(cost, xi, {.tolerance = 1e-12});
            QCOMPARE(batch.outcome, BatchSinkhorn::Outcome::Done);
            for (const int lane : {0, BatchLanes - 1}) {
                const Matrix expected = textbookSinkhorn(batch.supplies[lane], batch.demands[lane], cost, xi);
                VERIFY_CLOSE(largestGap(batch.plan(lane).values(), expected.values()), 0, 1e-10, xi);
                if (lane == 0) {
                    const Matrix plan =
                        logarithmicPlan(batch.supplies[0], batch.demands[0], cost, xi, {.tolerance = 1e-12});
                    VERIFY_CLOSE(largestGap(plan.values(), expected.values()), 0, 1e-10, xi);
                }
            }
        }
    }

    void roundingGivesExactMarginalsAfterAnyNumberOfSteps()
    {
        QFETCH_GLOBAL(int, sources);
        QFETCH_GLOBAL(int, sinks);
        Random random(2);
        const Matrix cost = uniformRandomCost(sources, sinks, random);
        for (const int steps : {1, 2, 9}) {
            const Batch batch(cost, 30, {steps});
            for (int lane = 0; lane < BatchLanes; ++lane)
                VERIFY_CLOSE(planError(batch.plan(lane), batch.supplies[lane], batch.demands[lane]), 0, 1e-14, steps);
            const Matrix plan = logarithmicPlan(batch.supplies[0], batch.demands[0], cost, 30, {steps});
            VERIFY_CLOSE(planError(plan, batch.supplies[0], batch.demands[0]), 0, 1e-14, steps);
        }
    }

    void aKernelThatUnderflowsIsLeftToTheLogarithms()
    {
        QFETCH_GLOBAL(int, sources);
        QFETCH_GLOBAL(int, sinks);
        Random random(3);
        const Matrix cost = uniformRandomCost(sources, sinks, random);
        const Batch batch(cost, 1e9, {});
        QCOMPARE(batch.outcome, BatchSinkhorn::Outcome::OutOfRange);
        const Matrix plan = logarithmicPlan(batch.supplies[0], batch.demands[0], cost, 1e9, {.tolerance = 1e-14});
        VERIFY_CLOSE(planError(plan, batch.supplies[0], batch.demands[0]), 0, 1e-14, "marginals");
        Matrix heavy = plan;
        std::ranges::replace_if(heavy.values(), [](double mass) { return mass < 1e-12; }, 0.0);
        QVERIFY(!hasSavingCycle(heavy, cost, 1e-7));
    }
};

LOCKSTEP_SUITE(SinkhornTest)
#include "SinkhornTest.moc"

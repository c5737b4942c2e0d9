#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Generators.h"
#include "core/layout/Proximity.h"
#include "core/solver/Solver.h"
#include "core/study/AllPairs.h"
#include "core/study/Estimation.h"
#include "core/study/Experiments.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

#include <QTest>

#include <atomic>
#include <thread>

using namespace lockstep;
using namespace lockstep::test;

namespace {

std::vector<Item> randomItems(int count)
{
    Random random(5);
    std::vector<Item> items;
    items.reserve(count);
    for (int k = 0; k < count; ++k)
        items.push_back({concat("item", k), {chainOfKind(k % 2 == 0 ? Kind::Dense : Kind::Sparse, 2 + k % 3, random)}});
    return items;
}

struct Run {
    Comparison comparison;
    int solves = 0;
};

Run compare(const std::vector<Item> &items, const ComparisonSettings &settings)
{
    Run run{Comparison(namesOf(items))};
    compareAllPairs(items, settings, run.comparison, [&](const PairCost &pair) {
        run.comparison.record(pair);
        ++run.solves;
    });
    return run;
}

Matrix distancesBetween(const std::vector<Point> &points)
{
    const int count = static_cast<int>(points.size());
    Matrix distances(count, count);
    for (int i = 0; i < count; ++i)
        for (int j = 0; j < count; ++j)
            distances(i, j) = std::hypot(points[i].x - points[j].x, points[i].y - points[j].y);
    return distances;
}

Problem weather()
{
    return {Chain(Matrix{{0.9, 0.1}, {0.5, 0.5}}), Chain(Matrix{{0.3, 0.7}, {0.2, 0.8}}), Matrix{{0, 1}, {1, 0}}};
}

} // namespace

class StudyTest : public QObject {
    Q_OBJECT

private slots:
    void symmetryIsUsedOnlyWhereTheCostAndTheMethodHaveIt()
    {
        const std::vector<Item> items = randomItems(6);
        const auto uphill = [](const States &x, const States &y, Notices &) {
            Matrix cost = presetCost(CostPreset::Absolute, x, y);
            cost(0, 1) = 7;
            return cost;
        };
        for (const auto &[settings, solves] : {std::pair{ComparisonSettings{CostRule::of(CostPreset::Absolute)}, 21},
                                               {{.cost = {uphill, "uphill"}}, 36},
                                               {{.solver = {.method = Method::Entropic}}, 36}}) {
            const Run run = compare(items, settings);
            QCOMPARE(run.solves, solves);
            for (int x = 0; x < 6; ++x)
                for (int y = 0; y < 6; ++y)
                    VERIFY_CLOSE(run.comparison.costs()(x, y),
                                 *solve(projectOf(items[x], items[y], settings).toProblem(), settings.solver).cost,
                                 1e-9, 6 * x + y);
        }
    }

    void pairsThatRunTogetherShareTheMemoryLimit()
    {
        // The dense chain has the most entries, but the cycles take the most memory.
        Random random(1);
        const std::vector<Item> items{
            {"a", {cycleChain(40, 0.5)}}, {"b", {cycleChain(40, 0.25)}}, {"dense", {softmaxChain(10, 1, random)}}};
        const double limit = 1.5 * estimateMemory(items[0].model.hidden, items[1].model.hidden);
        QCOMPARE_GT(limit, 4 * estimateMemory(items[2].model.hidden, items[2].model.hidden));
        std::atomic<int> largeOnesBegun = 0;
        std::atomic<bool> haveOverlapped = false;
        const auto watch = [&](const States &x, const States &y, Notices &) {
            if (x.names.size() == 40 && y.names.size() == 40) {
                if (++largeOnesBegun > 1)
                    haveOverlapped = true;
                std::this_thread::sleep_for(std::chrono::milliseconds(30)); // so that a rival would be seen
                --largeOnesBegun;
            }
            return presetCost(CostPreset::Absolute, x, y);
        };
        const Comparison shared =
            compare(items, {.cost = {watch, "watched"}, .solver = {.threads = 4, .memoryLimit = limit}}).comparison;
        QVERIFY(!haveOverlapped);
        QCOMPARE(shared.count(PairOutcome::Optimal), 9);
        QVERIFY(shared.costs() == compare(items, {CostRule::of(CostPreset::Absolute)}).comparison.costs());
    }

    void aBadPairIsNamedAndSpoilsNoOther()
    {
        std::vector<Item> items = randomItems(3);
        items.push_back({"worded", {Chain(Matrix{{1}}, {"sun"})}});
        const Comparison failed = compare(items, {CostRule::of(CostPreset::Absolute)}).comparison;
        QCOMPARE(failed.count(PairOutcome::Optimal), 9);
        QCOMPARE(failed.count(PairOutcome::Failed), 7);
        VERIFY_CONTAINS(failed.troubleOf(3, 1), "sun");
        VERIFY_CONTAINS(joined(failed.notices()), "item0 with worded");

        const Comparison cut = compare(randomItems(3), {.solver = {.maxIterations = 1}}).comparison;
        QCOMPARE(cut.outcome(2, 2), PairOutcome::Unproved);
        VERIFY_CONTAINS(joined(cut.notices()), "item2 with itself: This coupling is not proved optimal");
    }

    void whatConcernsOneItemIsSaidOnce()
    {
        std::vector<Item> items = randomItems(3);
        items.push_back({"split", {Chain(Matrix::identity(2))}});
        items.push_back({"dusty", {Chain(Matrix{{0.5, 0.5, 1e-30}, {0, 0.5, 0.5}, {0.5, 0, 0.5}})}});
        const std::string notices = joined(compare(items, {}).comparison.notices());
        VERIFY_CONTAINS(notices, "split with itself: Chain X has 2 closed classes");
        QVERIFY2(notices.find("with split") == std::string::npos && notices.find("1e-14") == std::string::npos,
                 notices.c_str());
    }

    void theMapOfPointsInAPlaneIsExact()
    {
        Random random(2);
        for (const int count : {1, 2, 3, 30, 250}) {
            std::vector<Point> points(count);
            for (Point &point : points)
                point = {3 * random.normal(), random.normal()};
            const Matrix distances = distancesBetween(points);
            const ItemMap map = classicalScaling(distances);
            const Matrix drawn = distancesBetween(map.places);
            for (std::size_t k = 0; k < drawn.values().size(); ++k)
                VERIFY_CLOSE(drawn.values()[k], distances.values()[k], 1e-6, count);
            VERIFY_CLOSE(map.faithfulness, 1, 1e-9, count);
        }
    }

    void clusteringPutsGroupsSideBySideDespiteGaps()
    {
        Random random(3);
        std::vector<Point> points(40);
        for (int k = 0; k < 40; ++k)
            points[k] = {100.0 * (k % 4) + random.normal(), random.normal()};
        Matrix costs = distancesBetween(points);
        costs(0, 1) = costs(1, 0) = costs(4, 8) = NAN;
        std::vector<int> order = clusteringOrder(costs);
        for (int place = 0; place < 40; ++place)
            QCOMPARE(order[place] % 4, order[place / 10 * 10] % 4);
        std::ranges::sort(order);
        QVERIFY(std::ranges::adjacent_find(order) == order.end());
        QCOMPARE(neighboursOf(costs, 0).size(), 38U);
        QCOMPARE(neighboursOf(costs, 0).front() % 4, 0);
        QCOMPARE(clusteringOrder(Matrix(3, 3, NAN)).size(), 3U);
    }

    void anEstimateHasNoMoveThatWasNotSeen()
    {
        Random random(1);
        QVERIFY(!estimateFromPath(cycleChain(5, 1), 0, 5, random));
        QVERIFY(estimateFromPath(cycleChain(5, 1), 2, 6, random)->chain == cycleChain(5, 1));
        const Chain truth = randomChain(12, 2, random);
        for (int length = 13; length < 60; ++length) {
            const Estimate estimate = *estimateFromPath(truth, 0, length, random);
            for (int state = 0; state < estimate.chain.size(); ++state)
                for (const int target : estimate.chain.transitions().columnsOf(state))
                    QVERIFY(truth.transitions().at(estimate.states[state], estimate.states[target]) > 0);
        }
    }

    void estimatesApproachTheTrueCostAndMissesAreCounted()
    {
        const Problem problem = weather();
        const Trials trials = runExperiment(Experiment::Consistency, &problem, {{3, 100'000}, 10});
        QVERIFY(trials.isComplete());
        const Spread longest = trials.spreads("length", "cost").back();
        VERIFY_CLOSE(longest.least, *solve(problem).cost, 0.02, "least");
        VERIFY_CLOSE(longest.greatest, *solve(problem).cost, 0.02, "greatest");
        QVERIFY(trials.spreads("length", "missed_states").front().mean > 0);
        QCOMPARE(trials.spreads("length", "missed_states").back().greatest, 0.0);
        QCOMPARE(runExperiment(Experiment::Consistency, &problem, {{100'000}, 1}).rows[0], trials.rows[10]);
        QVERIFY(runExperiment(Experiment::Consistency, &problem, {{100'000}, 1, 2}).rows[0] != trials.rows[10]);
    }

    void theSweepRunsFromIndependentToOptimal()
    {
        const Problem problem = weather();
        const Trials trials = runExperiment(Experiment::Sweep, &problem, {.repeats = 2});
        const std::vector<double> costs = trials.column("cost");
        VERIFY_CLOSE(costs.front(), trials.column("independent_cost")[0], 0.01, "left");
        VERIFY_CLOSE(costs.back(), trials.column("optimal_cost")[0], 1e-4, "right");
        VERIFY_CLOSE(trials.column("sample_mean").back(), costs.back(), 0.05, "sample");
    }

    void theSimulationStopsWithWhatItHas()
    {
        std::stop_source stop;
        const Trials trials =
            runExperiment(Experiment::Simulation, nullptr, {{6, 8}, 2}, stop.get_token(), [&](const Trials &soFar) {
                if (soFar.rows.size() == 4)
                    stop.request_stop();
            });
        QCOMPARE(trials.plannedRows, 12);
        QCOMPARE(trials.column("sinkhorn_steps"), (std::vector{50.0, 100.0, 200.0, 50.0}));
        QVERIFY(std::ranges::min(trials.column("error")) > 0 && std::ranges::max(trials.column("error")) < 0.05);
        const Trials cramped = runExperiment(Experiment::Simulation, nullptr, {{6, 90}, 1, 1, {.memoryLimit = 1e6}});
        QCOMPARE(cramped.rows.size(), 3U);
        VERIFY_CONTAINS(joined(cramped.notices), "ended early");
        VERIFY_CONTAINS(refusalOf([] { runExperiment(Experiment::Simulation, nullptr, {{2.5}}); }), "whole");
    }
};

LOCKSTEP_SUITE(StudyTest)
#include "StudyTest.moc"

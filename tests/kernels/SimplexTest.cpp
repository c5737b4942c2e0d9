#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/transport/LawTransport.h"
#include "tests/kernels/References.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

void fillTable(CostTable &table, const Matrix &cost)
{
    std::vector<int> places(std::max(cost.rows(), cost.columns()));
    std::iota(places.begin(), places.end(), 0);
    table.gather(cost.values(), cost.columns(), std::span(places).first(cost.rows()),
                 std::span(places).first(cost.columns()));
}

/// A seeded problem in a simplex of its own. A degenerate one has equal masses and few distinct costs.
struct Shipment {
    Shipment(int seed, bool isDegenerate)
        : random(seed), sources(1 + random.below(40)), sinks(isDegenerate ? sources : 1 + random.below(40)),
          supply(isDegenerate ? std::vector(sources, 1.0 / sources) : randomLaw(sources, random)),
          demand(isDegenerate ? supply : randomLaw(sinks, random)), simplex(sources, sinks, execution)
    {
        Matrix drawn = uniformRandomCost(sources, sinks, random);
        for (double &value : drawn.values())
            value = isDegenerate ? std::floor(20 * value) : value;
        simplex.setMarginals(supply, demand);
        setCost(drawn, 0);
    }

    void setCost(const Matrix &given, double tolerance)
    {
        cost = given;
        fillTable(table, cost);
        simplex.setCosts(table, tolerance);
    }

    Matrix plan()
    {
        Matrix flows(sources, sinks);
        simplex.forEachArc([&](int source, int sink, double flow) { flows(source, sink) += flow; });
        return flows;
    }

    std::vector<TreeLink> solveAndStore()
    {
        simplex.startGreedily();
        simplex.optimise();
        std::vector<TreeLink> tree(sources + sinks - 1);
        simplex.storeTree(tree);
        return tree;
    }

    bool isOptimal() { return planError(plan(), supply, demand) <= 1e-14 && !hasSavingCycle(plan(), cost, 1e-12); }
    double valueUnder(const Matrix &prices) { return dot(plan().values(), prices.values()); }

    Random random;
    int sources;
    int sinks;
    std::vector<double> supply;
    std::vector<double> demand;
    Matrix cost;
    CostTable table;
    Execution execution;
    TransportSimplex simplex;
};

} // namespace

class SimplexTest : public QObject {
    Q_OBJECT

private slots:
    void coldAndWarmStartsEndOptimal()
    {
        int greedyMisses = 0;
        for (int seed = 0; seed < 120; ++seed) {
            Shipment problem(seed, seed % 2 == 0);
            problem.simplex.startGreedily();
            VERIFY_CLOSE(planError(problem.plan(), problem.supply, problem.demand), 0, 1e-14, seed);
            greedyMisses += problem.isOptimal() ? 0 : 1;
            const std::vector<TreeLink> tree = problem.solveAndStore();
            QVERIFY2(problem.isOptimal(), qPrintable(QString::number(seed)));

            problem.simplex.startFromFeasible(tree);
            QVERIFY(!problem.simplex.optimise() && !problem.simplex.hasNewTree());
            problem.setCost(uniformRandomCost(problem.sources, problem.sinks, problem.random), 0);
            problem.simplex.startFromFeasible(tree);
            const bool wasOptimal = problem.isOptimal();
            QCOMPARE(problem.simplex.optimise(), !wasOptimal);
            QVERIFY2(problem.isOptimal(), qPrintable(QString::number(seed)));
        }
        QCOMPARE_GT(greedyMisses, 60); // so the check can fail
    }

    void blandsRuleEndsOptimal()
    {
        long long pivots = 0;
        for (int seed = 0; seed < 60; ++seed) {
            Shipment problem(seed, true);
            problem.simplex.setPatience({.degenerateRun = 0});
            problem.solveAndStore();
            QVERIFY2(problem.isOptimal(), qPrintable(QString::number(seed)));
            pivots += problem.simplex.fallbacks().blandPivots;
        }
        QCOMPARE_GT(pivots, 500);
    }

    void theDualSimplexOrItsFallbackEndsOptimal()
    {
        for (const int dualPivots : {8, 0}) {
            for (int seed = 0; seed < 60; ++seed) {
                Shipment problem(seed, seed % 2 == 0);
                const std::vector<TreeLink> tree = problem.solveAndStore();
                problem.demand = randomLaw(problem.sinks, problem.random);
                CostTable transposed;
                transposed.assignTransposed(problem.table);
                problem.simplex.setPatience({.dualPivots = dualPivots});
                problem.simplex.setMarginals(problem.supply, problem.demand);
                problem.simplex.startFromDualFeasible(tree, transposed);
                QCOMPARE(problem.simplex.fallbacks().greedyRestarts, dualPivots == 0 ? 1 : 0);
                if (dualPivots == 0) // otherwise the dual pivots alone must have done it
                    problem.simplex.optimise();
                QVERIFY2(problem.isOptimal(), qPrintable(QString::number(seed)));
            }
        }
    }

    void aSecondCostOnlyBreaksTies()
    {
        for (int seed = 0; seed < 40; ++seed) {
            Shipment problem(seed, true);
            problem.solveAndStore();
            const Matrix first = problem.cost;
            const Matrix second = uniformRandomCost(problem.sources, problem.sinks, problem.random);
            CostTable restricted;
            fillTable(restricted, second);
            problem.simplex.forbidSuboptimalArcs(restricted);
            problem.simplex.setCosts(restricted, 0);
            problem.simplex.optimise();
            // The first costs are whole numbers, so this weight puts them before any sum of the second.
            Matrix both = second;
            for (std::size_t k = 0; k < both.values().size(); ++k)
                both.values()[k] += 100 * first.values()[k];
            QVERIFY2(!hasSavingCycle(problem.plan(), both, 1e-10), qPrintable(QString::number(seed)));
        }
    }

    void theUncertaintyCoversWhatALooseToleranceLeaves()
    {
        int shortfalls = 0;
        for (int seed = 0; seed < 40; ++seed) {
            Shipment problem(seed, false);
            problem.solveAndStore();
            const double optimum = problem.valueUnder(problem.cost);
            problem.setCost(problem.cost, 0.2);
            problem.solveAndStore();
            const double value = problem.valueUnder(problem.cost);
            shortfalls += value > optimum + 1e-6 ? 1 : 0;
            QCOMPARE_LE(value - problem.simplex.valueUncertainty(), optimum + 1e-15);
        }
        QCOMPARE_GT(shortfalls, 20);
    }

    void onALineTheCostIsTheAreaBetweenTheDistributions()
    {
        constexpr int Size = 150;
        Random random(1);
        Matrix distance(Size, Size);
        for (int i = 0; i < Size; ++i)
            for (int j = 0; j < Size; ++j)
                distance(i, j) = std::abs(i - j);
        std::vector<double> from = randomLaw(Size, random);
        from[1] += std::exchange(from[70], 0.0);
        const std::vector<double> to = randomLaw(Size, random);
        double lead = 0;
        double area = 0;
        for (int place = 0; place < Size; ++place)
            area += std::abs(lead += from[place] - to[place]);
        const Execution execution;
        VERIFY_CLOSE(LawTransport(distance.values(), Size, execution).solve(Law::of(from), Law::of(to)), area, 1e-12,
                     Size);
    }

    void anExchangeKeepsThePreorderAndCarriesEachArcsFlow()
    {
        constexpr Node Count = 30;
        Random random(2);
        std::vector<TreeEdge> edges;
        for (Node node = 1; node < Count; ++node)
            edges.push_back({node, static_cast<Node>(random.below(static_cast<int>(node)))});
        SpanningTree tree(Count);
        tree.build(edges, 5);
        const auto tagOf = [&](Node node) { // the same from either end of the arc
            return 100.0 * std::min(node, tree.parent(node)) + std::max(node, tree.parent(node));
        };
        const auto climbsTo = [&](Node node, Node top) {
            while (node != top && node != tree.root())
                node = tree.parent(node);
            return node == top;
        };
        for (const Node node : tree.nodes().subspan(1))
            tree.flow(node) = tree.cost(node) = tagOf(node);
        for (int trial = 0; trial < 300; ++trial) {
            const Node leaving = tree.nodes()[1 + random.below(Count - 1)];
            const Node inside = tree.subtree(leaving)[random.below(static_cast<int>(tree.subtree(leaving).size()))];
            const Node outside = random.below(Count);
            if (climbsTo(outside, leaving))
                continue;
            tree.exchange(leaving, inside, outside, tree.commonAncestor(inside, outside));
            QCOMPARE(tree.parent(inside), outside);
            tree.flow(inside) = tree.cost(inside) = tagOf(inside);
            for (Node top = 0; top < Count; ++top) {
                bool isRight = top == tree.root() || (tree.flow(top) == tagOf(top) && tree.cost(top) == tagOf(top));
                for (Node node = 0; node < Count; ++node)
                    isRight &= tree.isUnder(node, top) == climbsTo(node, top);
                QVERIFY2(isRight && tree.subtree(top).front() == top, qPrintable(QString::number(trial)));
            }
        }
    }
};

LOCKSTEP_SUITE(SimplexTest)
#include "SimplexTest.moc"

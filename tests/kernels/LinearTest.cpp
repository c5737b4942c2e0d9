// The equations are made from a chosen answer, and a reversible walk's law is its share of the weight.

#include "core/base/MemoryAllowance.h"
#include "core/base/Numeric.h"
#include "core/base/ThreadPool.h"
#include "core/chain/Generators.h"
#include "core/linear/BlockSolver.h"
#include "core/linear/Components.h"
#include "tests/kernels/References.h"
#include "tests/support/Checks.h"

#include "core/linear/FrontalReduction.h"
#include "core/linear/GaussSeidel.h"
#include "core/linear/StateReduction.h"
#include <map>

using namespace lockstep;
using namespace lockstep::test;

namespace {

struct Walk {
    SparseMatrix chain;
    std::vector<double> law;
};

/// On a ring, with an edge of random weight from each state to those that are these distances ahead.
Walk ringWalk(int size, const std::vector<int> &distances)
{
    Random random(3);
    std::vector<std::map<int, double>> weights(size);
    Walk walk{{}, std::vector<double>(size)};
    for (int from = 0; from < size; ++from) {
        for (const int distance : distances) {
            const int to = (from + distance) % size;
            const double weight = weights[from][to] = weights[to][from] = 0.5 + random.uniform();
            walk.law[from] += weight;
            walk.law[to] += weight;
        }
    }
    for (int from = 0; from < size; ++from, walk.chain.endRow())
        for (const auto &[to, weight] : weights[from])
            walk.chain.append(to, weight / walk.law[from]);
    normalise(walk.law);
    return walk;
}

/// The first `count` states, which leak into the others if there are any.
SparseBlock leadingBlock(const SparseMatrix &chain, int count, const Execution &execution = {})
{
    std::vector<int> states(chain.size());
    std::iota(states.begin(), states.end(), 0);
    std::vector<int> componentOf(count);
    componentOf.resize(chain.size(), 1);
    return {chain, std::span(states).first(count), componentOf, states, execution};
}

std::vector<int> reversedOrder(int size)
{
    std::vector<int> order(size);
    std::iota(order.rbegin(), order.rend(), 0);
    return order;
}

std::vector<bool> reachableFrom(int start, const SparseMatrix &chain)
{
    std::vector<bool> isReached(chain.size());
    std::vector<int> queue{start};
    isReached[start] = true;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        chain.forEachIn(queue[next], [&](int target, double) {
            if (!isReached[target])
                queue.push_back(target);
            isReached[target] = true;
        });
    }
    return isReached;
}

} // namespace

/// For a column of a bare vector, Qt Test would call functions that Qt has only for its own standard library.
struct Ring {
    int size;
    std::vector<int> distances;
};

class LinearTest : public QObject {
    Q_OBJECT

    using Stage = BlockSolver::Stage;

private slots:
    void everyStageFindsTheGainTheBiasAndTheLaw_data()
    {
        QTest::addColumn<Ring>("ring");
        QTest::addColumn<double>("memoryLimit");
        QTest::addColumn<Stage>("stage");
        QTest::newRow("small") << Ring{60, {1, 7}} << 0.0 << Stage::Direct;
        QTest::newRow("quickly mixing") << Ring{500, {1, 9, 47, 161}} << 0.0 << Stage::Krylov;
        QTest::newRow("slowly mixing") << Ring{300, {1, 2}} << 0.0 << Stage::Krylov;
        QTest::newRow("long, with room") << Ring{6000, {1, 5}} << 0.0 << Stage::Direct;
        QTest::newRow("long, with no room") << Ring{6000, {1, 5}} << 1e5 << Stage::Persistent;
    }

    void everyStageFindsTheGainTheBiasAndTheLaw()
    {
        QFETCH(Ring, ring);
        const int size = ring.size;
        QFETCH(double, memoryLimit);
        QFETCH(Stage, stage);
        const MemoryAllowance memory(memoryLimit);
        const Execution execution(nullptr, {}, {}, &memory);
        const Walk walk = ringWalk(size, ring.distances);
        Random random(1);
        const std::vector<double> bias = randomValues(size, random);
        std::vector<double> cost = generatorTimes(walk.chain, bias);
        for (double &value : cost)
            value += 0.75;

        const SparseBlock block = leadingBlock(walk.chain, size);
        BlockSolver solver(block, execution);
        BlockSolution solution = solver.solve(cost);
        QCOMPARE(solver.stage(), stage);
        QCOMPARE(memory.hasRefused(), memoryLimit > 0);
        VERIFY_CLOSE(solution.gains.at(0), 0.75, 1e-12, "gain");
        const double shift = bias[0] - solution.values[0];
        for (double &value : solution.values)
            value += shift;
        // The slowest mode magnifies a residual by about the square of the ring's length.
        VERIFY_CLOSE(largestGap(solution.values, bias), 0, 1e-14 * size * size, "bias");
        VERIFY_CLOSE(largestGap(solver.stationaryLaw(), walk.law), 0, 1e-14 * size, "law");
    }

    void transientStatesAreSolvedEitherWay()
    {
        const Walk walk = ringWalk(400, {1, 9, 47});
        Random random(2);
        const std::vector<double> values = randomValues(300, random);
        const Execution execution;
        const SparseBlock block = leadingBlock(walk.chain, 300);
        QCOMPARE(block.classCount(), 0);
        BlockSolver solver(block, execution);
        for (const bool isDirect : {false, true}) {
            QCOMPARE(solver.stage() == Stage::Direct, isDirect);
            VERIFY_CLOSE(largestGap(solver.solve(generatorTimes(walk.chain, values)).values, values), 0, 1e-11,
                         isDirect);
            QCOMPARE(solver.fallBackToElimination(), !isDirect);
        }
    }

    void aBlocksProductsAreThoseOfItsMatrixOnAnyThreads()
    {
        const Walk walk = ringWalk(9000, {1, 9, 47});
        Random random(4);
        const std::vector<double> values = randomValues(8000, random);
        ThreadPool pool(3);
        const Execution threaded(&pool, {});
        const SparseBlock block = leadingBlock(walk.chain, 8000, threaded);
        for (const bool isTransposed : {false, true}) {
            const auto product = isTransposed ? &Block::applyTransposed : &Block::apply;
            std::vector<double> alone(values.size());
            std::vector<double> together(values.size());
            (block.*product)(values, alone, {});
            (block.*product)(values, together, threaded);
            VERIFY_CLOSE(largestGap(alone, generatorTimes(walk.chain, values, isTransposed)), 0, 1e-14, isTransposed);
            QVERIFY(alone == together);
        }
    }

    void factorsSolveBothWays()
    {
        Random random(5);
        const std::vector<double> values = randomValues(40, random);
        const SparseMatrix chain = randomChain(50, 6, random).transitions();
        const StateReduction factors(leadingBlock(chain, 40), reversedOrder(40), {});
        std::vector<double> right = generatorTimes(chain, values);
        std::vector<double> left = generatorTimes(chain, values, true);
        factors.solve(right, {});
        factors.solveTransposed(left, {});
        VERIFY_CLOSE(std::max(largestGap(right, values), largestGap(left, values)), 0, 1e-12, "factors");
    }

    void frontsAgreeWithRowsOnAnyThreads()
    {
        ThreadPool pool(3);
        const Execution threaded(&pool, {});
        Random random(6);
        for (const int size : {2, 9, 60, 130, 500}) {
            const SparseMatrix chain =
                size == 130 ? ringWalk(size, {1, 9}).chain : randomChain(size, std::min(size, 3), random).transitions();
            for (const double discount : {1.0, 0.9}) {
                std::vector<int> states = reversedOrder(size);
                std::ranges::reverse(states);
                const SparseBlock block(chain, states, std::vector<int>(size), states, {}, discount);
                const std::vector<int> order = planElimination(block.moves(), {}).order;
                const StateReduction rows(block, order, {});
                const FrontalReduction fronts(block, order, {});
                const FrontalReduction shared(block, order, threaded);
                const std::vector<double> given = randomValues(size, random);
                for (const auto solve : {&Factors<double>::solve, &Factors<double>::solveTransposed}) {
                    std::array found{given, given, given};
                    (rows.*solve)(found[0], {});
                    (fronts.*solve)(found[1], {});
                    (shared.*solve)(found[2], {});
                    VERIFY_CLOSE(largestGap(found[0], found[1]), 0, 1e-12 * largestMagnitude(found[0]), size);
                    QVERIFY(found[1] == found[2]);
                }
                if (discount == 1)
                    VERIFY_CLOSE(largestGap(rows.stationaryLaw({}), fronts.stationaryLaw({})), 0, 1e-14, size);
            }
        }
    }

    /// Metropolis moves between all the states, so the law is known, and spans 250 decades.
    void frontsKeepTheDigitsOfTinyMasses()
    {
        constexpr int Size = 126;
        const auto massOf = [](int state) { return std::pow(0.01, state * 37 % Size); };
        SparseMatrix chain;
        for (int from = 0; from < Size; ++from, chain.endRow())
            for (int to = 0; to < Size; ++to)
                chain.append(to, std::min(1.0, massOf(to) / massOf(from)) / Size);
        const std::vector<double> law =
            FrontalReduction(leadingBlock(chain, Size), reversedOrder(Size), {}).stationaryLaw({});
        for (int state = 0; state < Size; ++state)
            VERIFY_CLOSE(law[state] / (0.99 * massOf(state)), 1, 1e-12, state);
    }

    void theSweepsProductIsThatOfItsThreeFactors()
    {
        Random random(8);
        const std::vector<double> values = randomValues(40, random);
        const SparseMatrix chain = randomChain(50, 6, random).transitions();
        const SparseBlock block = leadingBlock(chain, 40);
        const Execution execution;
        for (const bool isTransposed : {false, true}) {
            const GaussSeidel sweeps(block, isTransposed, execution);
            std::vector<double> halfway = values;
            sweeps.leave(halfway);
            std::vector<double> expected = generatorTimes(chain, halfway, isTransposed);
            for (double &value : expected)
                value += 0.25 * sum(halfway);
            sweeps.enter(expected);
            std::vector<double> found(values.size());
            sweeps.apply(values, found, 0.25);
            VERIFY_CLOSE(largestGap(found, expected), 0, 1e-12, isTransposed);
        }
    }

    void eliminationKeepsTheDigitsOfRareStates()
    {
        const SparseMatrix chain = birthDeathChain(9, 1e-30, 0.5).transitions();
        const SparseBlock block = leadingBlock(chain, 9);
        const Execution execution;
        const std::vector<double> law =
            BlockSolver(block, execution, EliminationPlan{reversedOrder(9)}).stationaryLaw();
        for (int state = 0; state < 9; ++state)
            VERIFY_CLOSE(law[state] / std::pow(2e-30, state), 1, 1e-14, state);
    }

    void aPlanCountsItsFillAndHeedsOnlyTheAllowance()
    {
        constexpr int Size = 2000;
        SparseMatrix star;
        for (int leaf = 1; leaf < Size; ++leaf)
            star.append(leaf, 1);
        star.endRow();
        for (int leaf = 1; leaf < Size; ++leaf, star.endRow())
            star.append(0, 1);
        const EliminationPlan plan = planElimination(star, {});
        QCOMPARE(plan.entries, 2.0 * (Size - 1)); // with the hub last; first, it would fill everything
        QVERIFY(std::ranges::is_permutation(plan.order, reversedOrder(Size)));

        const SparseMatrix tangle = ringWalk(Size, {1, 45, 611}).chain;
        const double bytes = planElimination(tangle, {}).bytes();
        for (const double share : {0.9, 1.1}) {
            const MemoryAllowance memory(share * bytes);
            QCOMPARE(std::isinf(planElimination(tangle, {nullptr, {}, {}, &memory}).operations), share < 1);
            QCOMPARE(memory.hasRefused(), share < 1);
        }
    }

    void theKrylovMethodConvergesOrGivesUpEarly()
    {

        Random random(6);
        for (const auto &[chain, converges] :
             {std::pair{randomChain(10'000, 4, random).transitions(), true}, {ringWalk(10'000, {1}).chain, false}}) {
            const std::vector<double> values = randomValues(9000, random);
            const auto matrix = [&moves = chain](std::span<const double> in, std::span<double> out) {
                std::ranges::copy(generatorTimes(moves, in), out.begin());
            };
            std::vector<double> found(values.size());
            const KrylovOutcome outcome = solveBiCgStab(matrix, generatorTimes(chain, values), found, {1e-12, 100}, {});
            QCOMPARE(outcome.converged, converges);
            QCOMPARE_LT(outcome.iterations, 100);
            if (converges)
                VERIFY_CLOSE(largestGap(found, values), 0, 1e-9, "solution");
        }
    }

    void componentsAreThoseOfReachability()
    {
        Random random(7);
        for (int trial = 0; trial < 44; ++trial) {
            const int size = trial < 40 ? 1 + trial : 520; // from 500, the main class is found by sweeps
            SparseMatrix chain;
            for (int state = 0; state < size; ++state, chain.endRow()) {
                chain.append(random.below(size), 0); // a stored zero is no edge
                for (int edge = random.below(1 + trial % 3); edge >= 0; --edge)
                    chain.append(random.below(size), 1);
            }
            const Components components = findComponents(chain);
            std::vector<std::vector<bool>> reaches(size);
            for (int state = 0; state < size; ++state)
                reaches[state] = reachableFrom(state, chain);
            for (int from = 0; from < size; ++from) {
                const int component = components.componentOf[from];
                bool isClosed = true;
                bool isConsistent = components.statesOf(component)[components.localIndex[from]] == from;
                for (int to = 0; to < size; ++to) {
                    isClosed &= !reaches[from][to] || reaches[to][from];
                    isConsistent &=
                        (components.componentOf[to] == component) == (reaches[from][to] && reaches[to][from])
                        && (!reaches[from][to] || components.componentOf[to] <= component);
                }
                QVERIFY2(isConsistent && components.closed[component] == isClosed, qPrintable(QString::number(trial)));
            }
        }
    }
};

LOCKSTEP_SUITE(LinearTest)
#include "LinearTest.moc"

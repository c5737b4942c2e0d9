#include "core/study/Matching.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/chain/Generators.h"
#include "core/coupling/Alignment.h"
#include "core/study/Symmetry.h"
#include "tests/support/Checks.h"

#include <set>

using namespace lockstep;
using namespace lockstep::test;

namespace {

std::vector<int> identityOrder(int size)
{
    std::vector<int> order(size);
    std::iota(order.begin(), order.end(), 0);
    return order;
}

/// A lazy walk on a random graph.
Matrix randomLazyWalk(Random &random, int size)
{
    Matrix moves = Matrix::identity(size);
    for (int i = 0; i < size; ++i)
        for (int j = 0; j < i; ++j)
            moves(i, j) = moves(j, i) = random.below(2);
    for (int i = 0; i < size; ++i)
        normalise({&moves(i, 0), moves.row(i).size()});
    return moves;
}

} // namespace

class MatchingTest : public QObject {
    Q_OBJECT

private slots:
    void noPermutationHoldsMoreMass()
    {
        Random random(4);
        for (int trial = 0; trial < 200; ++trial) {
            Solution solution;
            Matrix &law = solution.stationary = Matrix(1 + random.below(6), 1 + random.below(6));
            std::ranges::generate(law.values(), [&] { return trial % 2 == 0 ? random.uniform() : random.below(3); });
            law(0, 0) += 1;
            normalise(law.values());
            double best = 0;
            std::vector<int> order = identityOrder(std::max(law.rows(), law.columns()));
            do {
                double mass = 0;
                for (int x = 0; x < law.rows(); ++x)
                    mass += order[x] < law.columns() ? law(x, order[x]) : 0;
                best = std::max(best, mass);
            } while (std::ranges::next_permutation(order).found);
            const Problem problem(cycleChain(law.rows(), 1), cycleChain(law.columns(), 1),
                                  Matrix(law.rows(), law.columns()));
            const Matching matching = matchingOf(problem, solution);
            VERIFY_CLOSE(matching.mass, best, 1e-12, trial);
            std::set<int> partners;
            for (const Matching::Pair &pair : matching.pairs)
                QVERIFY(partners.insert(pair.y).second && pair.mass > 0);
        }
    }

    void aSymmetryIsFoundJustWhenThereIsOne()
    {
        constexpr int Size = 6;
        Random random(6);
        int symmetric = 0;
        for (int trial = 0; trial < 150; ++trial) {
            const Matrix moves = randomLazyWalk(random, Size);
            Matrix cost(Size, 1);
            cost(0, 0) = trial % 2;
            std::vector<int> order = identityOrder(Size);
            bool hasOne = false;
            while (!hasOne && std::ranges::next_permutation(order).found)
                hasOne = cost(order[0], 0) == cost(0, 0) && entriesAt(moves, order, order) == moves;
            symmetric += hasOne ? 1 : 0;
            QCOMPARE(findSymmetricStates(SparseMatrix::fromDense(moves), cost, {}, identityOrder(Size), {}).has_value(),
                     hasOne);
        }
        QVERIFY(symmetric > 20 && symmetric < 130);
    }

    void aRivalIsNamed()
    {
        const Chain star(Matrix{{0.5, 0.25, 0.25}, {0.5, 0.5, 0}, {0.5, 0, 0.5}}, {"hub", "left", "right"});
        const auto rivalUnder = [&](const Matrix &cost) {
            const Problem problem(star, star, cost);
            return matchingOf(problem, solve(problem)).rival.value_or(Notice()).text;
        };
        VERIFY_CONTAINS(rivalUnder({{0, 1, 1}, {1, 0, 0}, {1, 0, 0}}), "takes \"left\" to \"right\"");
        QCOMPARE(rivalUnder({{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}), "");

        Solution even;
        even.stationary = Matrix(2, 2, 0.25);
        const Problem unlike(cycleChain(2, 1), cycleChain(2, 1), Matrix{{0, 1}, {2, 4}});
        VERIFY_CONTAINS(matchingOf(unlike, even).rival.value_or(Notice()), "holds as much mass");
    }

    void liftDoesNotSendEveryStateToTheCommonest()
    {
        const Matrix law{{0.5, 0}, {0.3, 0.2}};
        QCOMPARE(likeliestPartners(law, true, 1, Ranking::ByShare)[1].front().state, 0);
        const Partner best = likeliestPartners(law, true, 1, Ranking::ByLift)[1].front();
        QCOMPARE(best.state, 1);
        QCOMPARE(best.lift, 2.0);
    }

    void theCoupledEdgesHaveEachChainsFlowsAsMarginals()
    {
        const Problem problem = softmaxProblem(4);
        const Solution solution = solve(problem);
        std::array flows{Matrix(4, 4), Matrix(4, 4)};
        forEachCoupledEdge(solution, [&](const CoupledEdge &edge) {
            flows[0](edge.xFrom, edge.xTo) += edge.mass;
            flows[1](edge.yFrom, edge.yTo) += edge.mass;
        });
        const Marginals masses = marginalsOf(solution.stationary);
        for (int from = 0; from < 4; ++from) {
            for (int to = 0; to < 4; ++to) {
                VERIFY_CLOSE(flows[0](from, to), masses.x[from] * problem.x().transitions().at(from, to), 1e-12, from);
                VERIFY_CLOSE(flows[1](from, to), masses.y[from] * problem.y().transitions().at(from, to), 1e-12, from);
            }
        }
    }
};

LOCKSTEP_SUITE(MatchingTest)
#include "MatchingTest.moc"

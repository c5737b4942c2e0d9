#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/chain/GaussianCoupling.h"
#include "core/model/ChainModel.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// In two dimensions. One in three is singular.
Gaussian randomGaussian(Random &random)
{
    const double a = random.normal();
    const double b = random.normal();
    const double c = random.below(3) == 0 ? 0 : random.normal();
    return {{random.normal(), random.normal()}, {{a * a, a * b}, {a * b, b * b + c * c}}};
}

/// For 2×2 matrices, tr √M = √(tr M + 2·√det M), so the formula in traces needs no matrix root.
double squaredWassersteinOf(const Gaussian &x, const Gaussian &y)
{
    const auto determinantOf = [](const Matrix &m) { return std::max(m(0, 0) * m(1, 1) - m(0, 1) * m(1, 0), 0.0); };
    const Matrix &s = x.covariance;
    const Matrix &t = y.covariance;
    return std::pow(x.mean[0] - y.mean[0], 2) + std::pow(x.mean[1] - y.mean[1], 2) + s(0, 0) + s(1, 1) + t(0, 0)
        + t(1, 1) - 2 * std::sqrt(dot(s.values(), t.values()) + 2 * std::sqrt(determinantOf(s) * determinantOf(t)));
}

} // namespace

class GaussianTest : public QObject {
    Q_OBJECT

private slots:
    void theCostIsTheSquaredWassersteinDistance()
    {
        Random random(2);
        std::vector<Gaussian> xs(15);
        std::vector<Gaussian> ys(14);
        for (std::vector<Gaussian> *laws : {&xs, &ys})
            std::ranges::generate(*laws, [&] { return randomGaussian(random); });
        const GaussianCoupling coupling(xs, ys);
        const Matrix costs = coupling.costs();
        QVERIFY(GaussianCoupling(ys, xs).costs() == costs.transposed());
        for (int x = 0; x < costs.rows(); ++x) {
            QVERIFY(!xs[x].fault());
            QCOMPARE(GaussianCoupling(xs, xs).costs()(x, x), 0.0);
            for (int y = 0; y < costs.columns(); ++y) {
                // The root of a determinant that is 0 but for rounding has half the digits.
                VERIFY_CLOSE(costs(x, y), squaredWassersteinOf(xs[x], ys[y]), 1e-6, x);
                const Matrix factor = coupling.yFactor(x, y);
                VERIFY_CLOSE(dot(factor.row(0), factor.row(1)), ys[y].covariance(0, 1), 1e-12, y);
                VERIFY_CLOSE(dot(factor.row(1), factor.row(1)), ys[y].covariance(1, 1), 1e-12, y);
            }
        }
    }

    void eachSignalKeepsItsLawAndTheyPayTheCost()
    {
        const ChainModel x{Chain(Matrix{{0.5, 0.5}, {0.5, 0.5}}),
                           {{}, {}, {{{0, 0}, {{2, 1}, {1, 2}}}, {{2, 0}, {{1, 0}, {0, 1}}}}}};
        const ChainModel y{Chain(Matrix{{1}}), {{}, {}, {{{1, -1}, {{1, -0.5}, {-0.5, 3}}}}}};
        const Problem problem =
            hiddenProblem(x.hmm(), y.hmm(), presetCost(CostPreset::Squared, x.symbols(), y.symbols()));
        const Solution solution = solve(problem);
        constexpr int Length = 200'000;
        const PairedSample sample = samplePairs(problem, solution, Length, 1);
        double covariance = 0;
        for (int step = 0; step < Length; ++step)
            covariance += (sample.ySignal(step, 0) - 1) * (sample.ySignal(step, 1) + 1) / Length;
        VERIFY_CLOSE(covariance, -0.5, 0.02, "five standard errors");
        VERIFY_CLOSE(sample.runningMean.back(), *solution.cost, 0.04, "five standard errors");
        QCOMPARE(sample.cost[7],
                 std::pow(sample.xSignal(7, 0) - sample.ySignal(7, 0), 2)
                     + std::pow(sample.xSignal(7, 1) - sample.ySignal(7, 1), 2));
    }

    void everyFormOfCovarianceIsRead()
    {
        const Matrix means(3, 2);
        const auto last = [&](const CovarianceArray &array) { return gaussiansOf(means, array).back().covariance; };
        QVERIFY(last({{1, 2, 3, 4, 5, 6}, {3, 2}}) == (Matrix{{5, 0}, {0, 6}}));
        QVERIFY(last({{1, 2, 3}, {3}}) == (Matrix{{3, 0}, {0, 3}}));
        QVERIFY(last({{2, 1, 1, 3}, {2, 2}}) == (Matrix{{2, 1}, {1, 3}}));
        VERIFY_CONTAINS(refusalOf([&] { last({{1, 2}, {2}}); }), "the shape 2, which does not fit 3 means");
        VERIFY_CONTAINS(refusalOf([&] { last({{1, 2, 3}, {3}, "full"}); }), "the type full");
    }

    void aCovarianceIsJudgedInItsOwnUnits()
    {
        VERIFY_CONTAINS((Gaussian{{0, 0}, {{1e12, 2}, {2, 1e-12}}}.fault().value_or("")), "semi-definite");
        VERIFY_CONTAINS((Gaussian{{0, 0}, {{1, 0.5}, {0.2, 1}}}.fault().value_or("")), "not symmetric");
        VERIFY_CONTAINS((Gaussian{{0, 0}, {{0, 1}, {1, 1}}}.fault().value_or("")), "semi-definite");
        VERIFY_CONTAINS((Gaussian{{0}, {{-1}}}.fault().value_or("")), "negative variance");
    }
};

LOCKSTEP_SUITE(GaussianTest)
#include "GaussianTest.moc"

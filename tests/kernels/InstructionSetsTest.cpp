// Each vector kernel, on each instruction set that this processor has, against a plain loop.

#include "core/base/Numeric.h"
#include "core/linear/MatrixKernels.h"
#include "core/transport/Pricing.h"
#include "tests/kernels/References.h"
#include "tests/support/Checks.h"

#include <hwy/targets.h>

using namespace lockstep;
using namespace lockstep::test;

class InstructionSetsTest : public QObject {
    Q_OBJECT

    std::vector<PricingKernel> m_kernelsSeen;

private slots:
    void initTestCase_data()
    {
        QTest::addColumn<qint64>("target");
        for (const auto target : hwy::SupportedAndGeneratedTargets())
            QTest::newRow(hwy::TargetName(target)) << static_cast<qint64>(target);
    }

    void init()
    {
        QFETCH_GLOBAL(qint64, target);
        hwy::SetSupportedTargetsForTest(target);
    }

    void cleanup() { hwy::SetSupportedTargetsForTest(0); }

    void eachSetHasAKernelOfItsOwn()
    {
        QCOMPARE(std::ranges::count(m_kernelsSeen, pricingKernel()), 0);
        m_kernelsSeen.push_back(pricingKernel());
    }

    void pricingFindsTheFirstOfTheCheapestArcs()
    {
        Random random(1);
        for (int trial = 0; trial < 300; ++trial) {
            const int columns = 1 + random.below(30);
            const int stride = paddedLength(columns);
            std::vector<Node> rows(1 + trial % 11);
            std::iota(rows.rbegin(), rows.rend(), 1);
            const auto quarters = [&](int count) { // exact in every order of operations, and full of ties
                std::vector<double> values(count);
                std::ranges::generate(values, [&] { return random.below(40) / 4.0; });
                return values;
            };
            const std::vector<double> costs = quarters(12 * stride);
            const std::vector<double> rowPotentials = quarters(12);
            std::vector<double> columnPotentials = quarters(columns);
            columnPotentials.resize(stride, -Infinity);
            const double tie = trial % 3 / 4.0;
            std::vector<double> reduced;
            for (const Node row : rows)
                for (int column = 0; column < columns; ++column)
                    reduced.push_back(costs[row * stride + column] - rowPotentials[row] - columnPotentials[column]);
            const double least = std::ranges::min(reduced);
            const auto first =
                std::ranges::find_if(reduced, [&](double value) { return value <= least + tie; }) - reduced.begin();

            std::vector<double> scratch(rows.size() * PricingLanes);
            const PricingScope scope{costs.data(),         static_cast<std::size_t>(stride), rows,
                                     rowPotentials.data(), columnPotentials.data(),          scratch.data()};
            const PricedArc arc = pricingKernel()(scope, Infinity, tie);
            QCOMPARE(arc.least, least);
            QCOMPARE(arc.row, static_cast<int>(rows[first / columns]));
            QCOMPARE(arc.column, first % columns);
            QCOMPARE(pricingKernel()(scope, least, tie).row, -1);
        }
    }

    void productsAreThoseOfPlainLoops()
    {
        constexpr int Width = KernelWidthBytes / sizeof(float);
        Random random(2);
        for (const int rows : {1, 4, 7, 8, 21}) { // every height of tile
            const int inner = 1 + random.below(12);
            const std::vector<double> left = randomValues(rows * inner, random);
            const std::vector<double> right = randomValues(inner * Width, random);
            std::vector<double> numerators = randomValues(rows * Width, random);
            numerators[3] = 0;
            std::vector<double> sums(numerators.size());
            std::vector<double> least(sums.size(), Infinity);
            std::vector<double> quotients(sums.size());
            for (int place = 0; place < rows * Width; ++place) {
                for (int k = 0; k < inner; ++k) {
                    sums[place] += left[place / Width * inner + k] * right[k * Width + place % Width];
                    least[place] =
                        std::min(least[place], left[place / Width * inner + k] + right[k * Width + place % Width]);
                }
                quotients[place] = numerators[place] / sums[place];
            }

            std::vector<double> result(sums.size(), 9);
            const Product<double> product{left.data(), right.data(), result.data(), rows, inner, Width};
            multiply(product);
            VERIFY_CLOSE(largestGap(result, sums), 0, 1e-14, rows);
            multiplyAndAdd(product);
            for (double &value : result)
                value /= 2;
            VERIFY_CLOSE(largestGap(result, sums), 0, 1e-14, rows);
            multiplyMinPlus(product);
            QVERIFY(result == least);
            divideByProduct(product, numerators.data());
            VERIFY_CLOSE(largestGap(result, quotients), 0, 1e-14 * largestMagnitude(quotients), rows);

            const auto narrowed = [](const std::vector<double> &values) {
                return std::vector<float>(values.begin(), values.end());
            };
            std::vector<float> rough(sums.size());
            divideByProduct({narrowed(left).data(), narrowed(right).data(), rough.data(), rows, inner, Width},
                            narrowed(numerators).data());
            VERIFY_CLOSE(largestGap(std::vector<double>(rough.begin(), rough.end()), quotients), 0,
                         1e-6 * largestMagnitude(quotients), rows);
        }
    }

    void anExactSolveIsTheSameToTheLastBit()
    {
        const Solution solution = solve(softmaxProblem(14));
        hwy::SetSupportedTargetsForTest(0);
        const Solution usual = solve(softmaxProblem(14));
        QVERIFY(solution.cost == usual.cost && solution.bias == usual.bias && solution.stationary == usual.stationary);
    }
};

LOCKSTEP_SUITE(InstructionSetsTest)
#include "InstructionSetsTest.moc"

#include "core/chain/Bins.h"
#include "core/base/Lists.h"
#include "core/base/Random.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

class BinsTest : public QObject {
    Q_OBJECT

private slots:
    void aValueOnACutGoesAboveIt()
    {
        const Bins bins({.cuts = {-1, 0.5, 90}}, {0.5, -1, -3, 2.5, 0});
        QCOMPARE(joined(transformed(bins.all(), &Bins::Bin::name)), joined({"<-1", "-1 to 0.5", "0.5 to 90"}));
        QVERIFY(transformed(bins.all(), &Bins::Bin::value) == (std::vector{-3.0, -0.5, 1.5}));
        QCOMPARE(bins.placeOf(-1), 1);
        VERIFY_CONTAINS(refusalOf([&] { bins.placeOf(100); }), "not among");
    }

    void aGridRoundsHalvesUp()
    {
        const Bins bins({.grid = 0.5}, {-0.25, 0.25, 0.74, -0.8});
        QCOMPARE(joined(transformed(bins.all(), &Bins::Bin::name)), joined({"-1", "0", "0.5"}));
        QCOMPARE(Bins({.grid = 0.1}, {0.31}).all().front().name, "0.3");
    }

    /// Against the definition: the number of interpolated quantiles at or under each measurement.
    void shortenedCutsMoveNoMeasurement()
    {
        Random random(5);
        for (int trial = 0; trial < 300; ++trial) {
            std::vector<double> pool(2 + random.below(60));
            const double offset = trial % 3 == 0 ? 1e6 : 0;
            for (double &value : pool)
                value = offset + (trial % 2 == 0 ? random.normal() : random.below(6));
            const int count = 2 + random.below(9);
            const Bins bins({count}, pool);
            std::ranges::sort(pool);
            const auto quantilesUpTo = [&](double value) {
                int reached = 0;
                for (int j = 1; j < count; ++j) {
                    const double rank = j * (static_cast<double>(pool.size()) - 1) / count;
                    const auto below = static_cast<std::size_t>(rank);
                    reached += std::lerp(pool[below], pool[below + 1], rank - std::floor(rank)) <= value ? 1 : 0;
                }
                return reached;
            };
            for (std::size_t k = 1; k < pool.size(); ++k)
                QCOMPARE(bins.placeOf(pool[k]) - bins.placeOf(pool[k - 1]),
                         quantilesUpTo(pool[k]) > quantilesUpTo(pool[k - 1]) ? 1 : 0);
            QVERIFY(std::ranges::adjacent_find(bins.cuts(), std::greater_equal()) == bins.cuts().end());
        }
    }

    void whatMakesNoBinsIsRefused()
    {
        const auto refusal = [](const Binning &binning, const std::vector<double> &pool = {1, 2}) {
            return refusalOf([&] { return Bins(binning, pool); });
        };
        VERIFY_CONTAINS(refusal({1}), "from 2");
        VERIFY_CONTAINS(refusal({.cuts = {2, 2}}), "rising order");
        VERIFY_CONTAINS(refusal({.count = 2, .grid = 1}), "only one");
        VERIFY_CONTAINS(refusal({.grid = 1e-20}), "too fine");
        VERIFY_CONTAINS(refusal({2}, {}), "no measurements");
        VERIFY_CONTAINS(refusal({2}, {1, NAN}), "must lie between");
    }

    void statesThatAreNumberedAreNotMeasurements()
    {
        QVERIFY(!lookLikeMeasurements(defaultStateNames(100), 1e5));
        QVERIFY(lookLikeMeasurements(defaultStateNames(60, 30), 700));
        QVERIFY(!lookLikeMeasurements(std::vector<std::string>{"0.5", "1", "1.5"}, 10));
    }
};

LOCKSTEP_SUITE(BinsTest)
#include "BinsTest.moc"

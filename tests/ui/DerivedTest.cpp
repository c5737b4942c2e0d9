#include "ui/jobs/Derived.h"
#include "tests/support/Suites.h"

#include <QSignalSpy>
#include <QTest>

using namespace lockstep;

namespace {

struct DerivedNumber : Derived<int> {
    DerivedNumber() : Derived([this](const QString &cause) { reports << cause; }) {}

    using Derived::clear;
    using Derived::compute;
    using Derived::isFor;
    using Derived::replace;

    /// −1 if there is none.
    int outcome()
    {
        return QTest::qWaitFor([this] { return !isBusy(); }, 60'000) && value() ? *value() : -1;
    }

    QStringList reports;
};

auto giving(int number)
{
    return [number](const Job &) { return number; };
}

} // namespace

class DerivedTest : public QObject {
    Q_OBJECT

private slots:
    void onlyTheNewestComputationIsShown()
    {
        const auto first = std::make_shared<int>();
        const auto second = std::make_shared<int>();
        DerivedNumber number;
        const QSignalSpy changes(&number, &DerivedNumber::changed);
        number.compute(first, giving(1));
        number.compute(second, giving(2));
        QCOMPARE(number.outcome(), 2);
        QCOMPARE(changes.size(), 1);
        QVERIFY(number.isFor(second) && !number.isFor(first));

        number.compute(first, giving(3));
        QCOMPARE(*number.value(), 2);
        number.clear();
        QCOMPARE(number.outcome(), -1);
        QVERIFY(!number.isFor(first) && !number.isFor(nullptr));
    }

    void aFailureDropsTheOldValueAndIsReported()
    {
        const auto source = std::make_shared<int>();
        const auto failing = [](const Job &) -> int { throw std::runtime_error("No."); };
        DerivedNumber number;
        number.replace(source, true, giving(1));
        QVERIFY(number.value() && !number.isBusy());
        number.compute(source, failing);
        QCOMPARE(number.outcome(), -1);
        QCOMPARE(number.failure(), "No.");

        number.compute(source, giving(2));
        QCOMPARE(number.outcome(), 2);
        QVERIFY(number.failure().isEmpty());
        number.replace(source, true, failing);
        QVERIFY(!number.value());
        QCOMPARE(number.reports, QStringList({"No.", "No."}));
    }
};

LOCKSTEP_SUITE(DerivedTest)
#include "DerivedTest.moc"

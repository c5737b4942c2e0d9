#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

using namespace lockstep::test;

class UnusedOptionsTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

    Outcome solveWith(const QString &flags) const
    {
        return m_box.run(("solve p.csv q.csv --json " + flags).split(' '));
    }

private slots:
    void initTestCase()
    {
        m_box.write("p.csv", ".9,.1\n.5,.5\n");
        m_box.write("q.csv", ".6,.4\n.3,.7\n");
    }

    void aFlagThatDoesNothingGetsANotice_data()
    {
        QTest::addColumn<QString>("others");
        QTest::addColumn<QString>("flag");
        QTest::addColumn<QString>("notice");
        const QString discounted = "--method entropic --objective discounted";
        QTest::newRow("gain") << discounted << "--gain-steps 1"
                              << "--gain-steps has no effect without --objective average";
        QTest::newRow("bias") << discounted << "--bias-steps 1"
                              << "--bias-steps has no effect without --objective average";
        QTest::newRow("limit") << "--method lp" << "--max-iterations 1"
                               << "--max-iterations has no effect without --method exact or entropic.";
        QTest::newRow("xi") << "--method exact" << "--xi 1" << "--xi has no effect without --method entropic.";
    }

    void aFlagThatDoesNothingGetsANotice()
    {
        QFETCH(QString, others);
        QFETCH(QString, flag);
        QFETCH(QString, notice);
        const Outcome outcome = solveWith(others + ' ' + flag);
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, notice);
        QCOMPARE(outcome.json()["cost"], solveWith(others).json()["cost"]);
    }

    void aFlagThatAppliesGetsNone()
    {
        const Outcome outcome =
            solveWith("--method entropic --xi 5 --gain-steps 9 --bias-steps 9 --max-iterations 99 --sinkhorn-steps 50");
        QCOMPARE(outcome.status, 0);
        QVERIFY(!outcome.errors.contains("no effect"));
    }

    void aRefusalNamesItsCause_data()
    {
        QTest::addColumn<QString>("cause");
        QTest::newRow("--discount 0.5") << "--discount goes with --objective discounted.";
        QTest::newRow("--x-start uniform") << "--x-start goes with --objective discounted, total, horizon or ever.";
        QTest::newRow("--start-coupling optimal") << "--start-coupling goes with";
        QTest::newRow("--sinkhorn-steps 5 --sinkhorn-tolerance 0.1") << "not both";
        QTest::newRow("--sinkhorn-steps 0") << "from 1 to 1000000000";
        QTest::newRow("--sinkhorn-tolerance 0") << "tolerance must be at least 1e-14 and at most 1, not 0.";
        QTest::newRow("--xi -1") << "ξ must be finite and at least 0, not -1.";
        QTest::newRow("--threads 1025") << "from 0 to 1024";
        QTest::newRow("--max-iterations 0") << "from 1 to 2147483647";
        QTest::newRow("--memory-limit 0") << "from 1 to 1000000000";
    }

    void aRefusalNamesItsCause()
    {
        QFETCH(QString, cause);
        const Outcome outcome = solveWith(QTest::currentDataTag());
        QCOMPARE(outcome.status, 2);
        VERIFY_CONTAINS(outcome.errors, cause);
    }

    void aToleranceOverridesTheStepsOfAProject()
    {
        QCOMPARE(solveWith("--method entropic --sinkhorn-steps 7 --threads 1 --save a.lockstep").status, 0);
        VERIFY_CONTAINS(QString(m_box.read("a.lockstep")), "\"sinkhorn_steps\": 7");
        QVERIFY(!m_box.read("a.lockstep").contains("threads"));
        QCOMPARE(m_box.run({"solve", "a.lockstep", "--sinkhorn-tolerance", "0.001", "--save", "b.lockstep"}).status, 0);
        VERIFY_CONTAINS(QString(m_box.read("b.lockstep")), "\"sinkhorn_steps\": 0");
    }
};

LOCKSTEP_SUITE(UnusedOptionsTest)
#include "UnusedOptionsTest.moc"

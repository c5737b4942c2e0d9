#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QJsonArray>

using namespace lockstep::test;

class TestCommandTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

private slots:
    void initTestCase()
    {
        m_box.write("calm.csv", ",sun,rain\nsun,80,12\nrain,12,60\n");
        m_box.write("wild.csv", ",sun,rain\nsun,30,55\nrain,55,25\n");
        m_box.write("law.csv", ",sun,rain\nsun,.5,.5\nrain,.2,.8\n");
        m_box.write("one.txt", "a a b a b b a a a b a b a a b b\n");
        m_box.write("two.txt", "b a b b a a b c a b a b b a a b\n");
    }

    void itGivesTheCostOfSolveAndAVerdict()
    {
        const QJsonObject result = m_box.run({"test", "calm.csv", "wild.csv", "--repeats", "99", "--json"}).json();
        QCOMPARE(result["cost"], m_box.run({"solve", "calm.csv", "wild.csv", "--json"}).json()["cost"]);
        QCOMPARE(result["p_value"].toDouble(), 0.01);
        QCOMPARE(result["null_costs"].toArray().size(), 99);
        QVERIFY(result["null_median"].toDouble() < result["cost"].toDouble());
        VERIFY_CONTAINS(m_box.run({"test", "calm.csv", "calm.csv", "--repeats", "9"}).output, "9 of 9");
    }

    void wholeNumbersThatSumToAHundredAreCounts()
    {
        m_box.write("whole.csv", "90,10\n50,50\n");
        m_box.write("percent.csv", "90.5,9.5\n40,60\n");
        const auto tested = m_box.run({"test", "whole.csv", "whole.csv", "--repeats", "9"});
        QCOMPARE(tested.status, 0);
        VERIFY_CONTAINS(tested.errors, "If they are percentages");
        QCOMPARE(m_box.run({"solve", "whole.csv", "percent.csv"}).status, 0);
        VERIFY_CONTAINS(m_box.run({"test", "whole.csv", "percent.csv"}).errors, "chain Y has only probabilities");
    }

    void aProjectKeepsTheCountsAndTheSmoothing()
    {
        const QStringList files{"one.txt", "two.txt", "--smoothing", "0.5"};
        const QStringList options{"--repeats", "20", "--seed", "4", "--json"};
        QCOMPARE(m_box.run(QStringList{"solve", "--save", "both.lockstep"} + files).status, 0);
        const QJsonArray costs = m_box.run(QStringList{"test"} + files + options).json()["null_costs"].toArray();
        QCOMPARE(costs.size(), 20);
        QCOMPARE(m_box.run(QStringList{"test", "both.lockstep"} + options).json()["null_costs"].toArray(), costs);
    }

    void aPanelsPeopleAreShuffledWholeFromAFileOrAProject()
    {
        QByteArray panel = "id,arm,week,state\n";
        for (int id = 0; id < 24; ++id)
            for (int week = 0; week < 6; ++week)
                panel += QString("%1,%2,%3,%4\n")
                             .arg(id)
                             .arg(id % 2 == 0 ? "drug" : "none")
                             .arg(week)
                             .arg(week == 3 && id % 5 == 0       ? "NA"
                                      : (week * id / 3) % 2 == 0 ? "ill"
                                                                 : "well")
                             .toUtf8();
        m_box.write("panel.csv", panel);
        const QStringList files{"panel.csv#arm=drug", "panel.csv#arm=none", "--column", "state", "--id", "id"};
        const QStringList options{"--repeats", "20", "--json"};
        const QJsonObject result = m_box.run(QStringList{"test"} + files + options).json();
        QCOMPARE(result["shuffled"].toString(), "sequences");
        QCOMPARE(result["differ"].toBool(), result["verdict_p_value"].toDouble() <= 0.05);
        QCOMPARE(m_box.run(QStringList{"solve", "--save", "panel.lockstep"} + files).status, 0);
        QCOMPARE(m_box.run(QStringList{"test", "panel.lockstep"} + options).json()["null_costs"], result["null_costs"]);
        QCOMPARE(m_box.run(QStringList{"test", "calm.csv", "wild.csv"} + options).json()["shuffled"].toString(),
                 "moves");
    }

    void probabilitiesAreRefused()
    {
        const Outcome outcome = m_box.run({"test", "calm.csv", "law.csv"});
        QCOMPARE(outcome.status, 2);
        VERIFY_CONTAINS(outcome.errors, "needs counts");
    }
};

LOCKSTEP_SUITE(TestCommandTest)
#include "TestCommandTest.moc"

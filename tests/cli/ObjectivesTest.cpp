#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QJsonArray>

using namespace lockstep::test;

class ObjectivesTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

    Outcome total(const QStringList &more, const QString &command = "solve") const
    {
        return m_box.run(QStringList{command, "fast.csv", "slow.csv", "--objective", "total"} + more);
    }

private slots:
    void initTestCase()
    {
        m_box.write("fast.csv", ",ill,well\nill,.5,.5\nwell,0,1\n");
        m_box.write("slow.csv", ",ill,well\nill,.9,.1\nwell,0,1\n");
        m_box.write("flip.csv", ",ill,well\nill,0,1\nwell,1,0\n");
    }

    void aLongRunOfZeroNamesTheOption()
    {
        VERIFY_CONTAINS(m_box.run({"solve", "fast.csv", "slow.csv"}).errors, "--objective total");
        const QJsonObject result = m_box.run({"solve", "fast.csv", "slow.csv", "--json"}).json();
        VERIFY_CONTAINS(result["notices"].toVariant().toStringList().join(' '), "--objective");
    }

    void solveGivesTheSensitivityOfEachArrow()
    {
        // The total is 1/0.1 − 1/0.5, and a growing arrow to "well" takes from the loop in proportion.
        const QStringList options{"--x-start", "ill", "--y-start", "ill", "--sensitivity"};
        const QJsonObject result = total(options + QStringList{"--json"}).json();
        VERIFY_CLOSE(result["x_sensitivity"][0][1].toDouble(), 0.5 / (0.5 * 0.5), 1e-9, "X");
        VERIFY_CLOSE(result["y_sensitivity"][0][1].toDouble(), -0.9 / (0.1 * 0.1), 1e-9, "Y");
        QVERIFY(result["x_sensitivity"][1][0].isNull());
        VERIFY_CONTAINS(total(options + QStringList{"--export", "sensitivity=slopes.csv"}).output, "-90");
        VERIFY_CONTAINS(QString(m_box.read("slopes.csv")), "X,ill,well,2,,2,2\n");
        QCOMPARE(total({"--sensitivity", "--method", "independent"}).status, 2);
    }

    void solvePrintsTheCostFromEveryStart()
    {
        const QJsonObject result = total({"--x-start", "ill", "--y-start", "ill", "--json"}).json();
        QCOMPARE(result["cost"].toDouble(), 8.0);
        QVERIFY(result["infinite"] == false && result["status"] == "optimal");
        QCOMPARE(result["start_cost"][1][0].toDouble(), 10.0);
        QCOMPARE(result["occupancy"][0][0].toDouble(), 2.0);

        const Outcome endless = m_box.run({"solve", "flip.csv", "slow.csv", "--objective", "total", "--json"});
        QCOMPARE(endless.status, 0);
        QVERIFY(endless.json()["cost"].isNull() && endless.json()["infinite"] == true);
    }

    void aStartIsReadFromAFile_data()
    {
        QTest::addColumn<QByteArray>("content");
        QTest::newRow("row") << QByteArray("0.25,0.75\n");
        QTest::newRow("column") << QByteArray("0.25\r\n0.75\r\n");
        QTest::newRow("named, in another order") << QByteArray("well,ill\n0.75,0.25\n");
        QTest::newRow("titled counts") << QByteArray("state;patients\nwell;30\nill;10\n");
    }

    void aStartIsReadFromAFile()
    {
        QFETCH(QByteArray, content);
        m_box.write("start.csv", content);
        QCOMPARE(total({"--x-start", "start.csv", "--y-start", "well", "--json"}).json()["cost"].toDouble(), 0.5);
    }

    void aBadStartOrOptionIsRefused()
    {
        m_box.write("long.csv", ".5,.25,.25\n");
        m_box.write("negative.csv", "1.5,-.5\n");
        m_box.write("other.csv", "ill,dead\n.5,.5\n");
        const QList<std::pair<QStringList, QString>> cases{{{"--x-start", "long.csv"}, "3 masses"},
                                                           {{"--x-start", "negative.csv"}, "negative"},
                                                           {{"--x-start", "other.csv"}, "\"dead\""},
                                                           {{"--y-start", "Ill"}, "\"Ill\""},
                                                           {{"--discount", "0.5"}, "--objective discounted"}};
        for (const auto &[words, cause] : cases) {
            const Outcome outcome = total(words);
            QCOMPARE(outcome.status, 2);
            VERIFY_CONTAINS(outcome.errors, cause);
        }
    }

    void samplesExportsAndProjectsKeepTheObjective()
    {
        const QStringList starts{"--x-start", "ill", "--y-start", "well"};
        VERIFY_CONTAINS(total(starts + QStringList{"--length", "50"}, "sample").output.section('\n', 0, 0), "run");
        QCOMPARE(total(starts + QStringList{"--export", "start-cost=v.csv", "--save", "p.lockstep"}).status, 0);
        VERIFY_CONTAINS(m_box.read("v.csv"), ",2\n");
        QCOMPARE(m_box.run({"solve", "p.lockstep", "--json"}).json()["cost"].toDouble(), 2.0);
        QCOMPARE(total({"--export", "bias=h.csv"}).status, 2);
    }

    void compareTakesTheObjective()
    {
        const Outcome outcome =
            total({"flip.csv", "--x-start", "ill", "--y-start", "ill", "--output", "all.json"}, "compare");
        QCOMPARE(outcome.status, 0);
        const QJsonObject result = Outcome{0, m_box.read("all.json"), {}}.json();
        QCOMPARE(result["costs"][0][1].toDouble(), 8.0);
        QVERIFY(result["costs"][0][2].isNull() && result["statuses"][0][2] == "optimal");
    }

    void meetPrintsBothCurves()
    {
        const QJsonObject result =
            m_box.run({"meet", "fast.csv", "--x-start", "ill", "--y-start", "well", "--steps", "2", "--json"}).json();
        QCOMPARE(result["expected_time"].toDouble(), 2.0);
        QCOMPARE(result["survival"].toArray(), (QJsonArray{1, 0.5, 0.25}));
        QCOMPARE(result["total_variation"], result["survival"]);
        QVERIFY(m_box.run({"meet", "flip.csv", "--x-start", "ill", "--y-start", "well", "--json"}).json()["infinite"]
                == true);
    }
};

LOCKSTEP_SUITE(ObjectivesTest)
#include "ObjectivesTest.moc"

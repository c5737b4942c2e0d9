#include "core/base/Random.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QJsonArray>

using namespace lockstep;
using namespace lockstep::test;

class MeasurementsTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

    static QString noticesIn(const QJsonObject &result)
    {
        return result["notices"].toVariant().toStringList().join(' ');
    }

private slots:
    void initTestCase()
    {
        m_box.write("low.csv", "level\n1\n2\n1\n4\n1\n");
        m_box.write("high.csv", "level\n5\n9\n3\n9\n5\n");
        Random random(1);
        QByteArray noise = "day,level\n";
        for (int day = 0; day < 200; ++day)
            noise += QByteArray::number(day) + ',' + QByteArray::number(random.normal(), 'f', 1) + '\n';
        m_box.write("noise.csv", noise);
    }

    void bothChainsHaveTheBinsOfAllTheMeasurements()
    {
        QCOMPARE(
            m_box.run({"solve", "low.csv", "high.csv", "--bins", "2", "--cost", "abs", "--save", "p.lockstep"}).status,
            0);
        const QJsonObject result = m_box.run({"solve", "p.lockstep", "--export", "cost=c.csv", "--json"}).json();
        QCOMPARE(result["x_states"].toArray(), (QJsonArray{"<3.5", "≥3.5"}));
        QCOMPARE(result["y_states"], result["x_states"]);
        const QJsonArray gaps = m_box.run({"compare", "low.csv", "high.csv", "--bins", "2", "--cost", "abs", "--json"})
                                    .json()["costs"]
                                    .toArray();
        VERIFY_CLOSE(gaps[0][1].toDouble(), result["cost"].toDouble(), 1e-12, "a collection shares them too");
        VERIFY_CLOSE(m_box.read("c.csv").split('\n')[1].split(',')[2].toDouble(), 6.4 - 1.6, 1e-12, "the pooled means");
        QCOMPARE(m_box.run({"inspect", "low.csv", "--bins", "2", "--json"})
                     .json()["attributes"]
                     .toObject()["value"]
                     .toArray(),
                 (QJsonArray{1.8}));
    }

    void blocksOfBinsCostTheMeanOverTheirValues()
    {
        m_box.write("a.txt", "0.1 0.9 0.1 0.9 0.1 0.9\n");
        m_box.write("b.txt", "2.2 1.9 2.1 2.2\n");
        const QJsonObject result =
            m_box.run({"solve", "a.txt", "b.txt", "--grid", "1", "--order", "2", "--cost", "abs", "--json"}).json();
        QCOMPARE(result["x_states"].toArray(), (QJsonArray{"0 | 1", "1 | 0"}));
        VERIFY_CLOSE(result["cost"].toDouble(), 1.5, 1e-12, "");
    }

    void unbinnedMeasurementsAreToldOfBins()
    {
        const QStringList halves{"noise.csv#1:100", "noise.csv#101:200", "--column", "level", "--dead-ends", "absorb",
                                 "--json"};
        const QString notices = noticesIn(m_box.run(QStringList{"solve"} + halves).json());
        VERIFY_CONTAINS(notices, "--bins");
        VERIFY_CONTAINS(notices, "may be noise. lockstep-cli test");
        VERIFY_CONTAINS(m_box.run({"inspect", "noise.csv"}).errors, "--bins 8 --column level");
        const QJsonObject tested =
            m_box.run(QStringList{"test", "--bins", "3", "--cost", "abs", "--repeats", "19"} + halves).json();
        QVERIFY(tested["p_value"].toDouble() > 0.05 && !noticesIn(tested).contains("may be noise"));
    }

    void anOrderThatNobodyChoseIsNamed()
    {
        m_box.write("r.txt", "AAA AA A BBB BB B BB BBB A AA AAA AA\n");
        QStringList words{"solve", "r.txt", "r.txt", "--cost", "rank", "--json"};
        VERIFY_CONTAINS(noticesIn(m_box.run(words).json()), "alphabetical order: \"A\", \"AA\"");
        m_box.write("v.csv", "state,value\nAAA,1\nAA,2\nA,3\nBBB,4\nBB,5\nB,6\n");
        const QJsonObject result = m_box.run(words << "--attributes" << "v.csv").json();
        QVERIFY(result.contains("cost") && !noticesIn(result).contains("alphabetical"));
    }

    void theTestKeepsToTheAttributesOfTheCost()
    {
        m_box.write("x.txt", "a b a a b b a b a\n");
        m_box.write("y.txt", "a b c a c b b a c a\n");
        m_box.write("ax.csv", "state,v\na,0\nb,1\n");
        m_box.write("ay.csv", "state,v,w\na,0,1\nb,1,2\nc,2,3\n");
        const QJsonObject tested = m_box
                                       .run({"test", "x.txt", "y.txt", "--x-attributes", "ax.csv", "--y-attributes",
                                             "ay.csv", "--cost", "euclidean", "--repeats", "9", "--json"})
                                       .json();
        QVERIFY(tested["p_value"].toDouble() > 0);
    }

    void whatIsNoMeasurementIsNamed()
    {
        const auto errorsOf = [&](const QByteArray &values, const QStringList &flags = {"--bins", "2"}) {
            m_box.write("odd.csv", "day;level\n1;3\n2;4\n3;" + values + "\n4;5\n5;3\n");
            return m_box.run(QStringList{"inspect", "odd.csv", "--column", "level"} + flags).errors;
        };
        VERIFY_CONTAINS(errorsOf("broken"), "\"broken\" is not a number");
        VERIFY_CONTAINS(errorsOf("1,250"), "decimals or thousands");
        VERIFY_CONTAINS(errorsOf("-999"), "--missing=-999");
        VERIFY_CONTAINS(errorsOf("-999", {"--bins", "2", "--missing=-999"}), "1 missing observation");
        VERIFY_CONTAINS(errorsOf("4", {"--cuts", "4,x"}), "numbers in rising order");
        VERIFY_CONTAINS(errorsOf("4", {"--cuts", "4", "--grid", "1"}), "only one");
    }

    void gaussianModelsAreSampledAndWarnUnderAnotherCost()
    {
        m_box.write("a.hmm.json", R"({"transition": [[1]], "means": [0], "covariances": [1]})");
        m_box.write("b.hmm.json", R"({"transition": [[1]], "means": [3], "covariances": [4]})");
        VERIFY_CONTAINS(noticesIn(m_box.run({"solve", "a.hmm.json", "b.hmm.json", "--json"}).json()), "--cost squared");
        const QJsonObject run = m_box.run({"sample", "a.hmm.json", "b.hmm.json", "--cost", "squared", "--json"}).json();
        QCOMPARE(run["cost"].toDouble(), 10.0);
        QCOMPARE(run["y_signal"][5][0].toDouble(), 3 + 2 * run["x_signal"][5][0].toDouble());
        QCOMPARE(m_box.run({"inspect", "b.hmm.json", "--export", "again.json"}).status, 0);
        QCOMPARE(
            m_box.run({"solve", "b.hmm.json", "again.json", "--cost", "squared", "--json"}).json()["cost"].toDouble(-1),
            0.0);
    }

    void anAlignmentIsExported()
    {
        m_box.write("star.csv", "source,target\nhub,=a\nhub,b\n");
        const Outcome outcome = m_box.run({"solve", "star.csv", "star.csv", "--cost", "degree", "--export",
                                           "matching=m.csv", "--export", "edges=e.csv"});
        VERIFY_CONTAINS(outcome.errors, "one of several");
        VERIFY_CONTAINS(QString(m_box.read("m.csv")), "x,y,mass,lift\nhub,hub,0.5,2\n");
        VERIFY_CONTAINS(QString(m_box.read("e.csv")), "x_from,x_to,y_from,y_to,mass\nhub,'=a,hub,");
    }
};

LOCKSTEP_SUITE(MeasurementsTest)
#include "MeasurementsTest.moc"

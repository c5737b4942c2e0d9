#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QJsonArray>

using namespace lockstep;
using namespace lockstep::test;

class ParametersTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

    QString refusalFor(const QByteArray &entry, const QString &setting)
    {
        m_box.write("bad.csv", ",a,b\na,0.5,0.5\nb,1 - p," + entry + '\n');
        const Outcome outcome = m_box.run({"inspect", "bad.csv", "--set", setting});
        return outcome.status == 2 ? outcome.errors : QString();
    }

private slots:
    void initTestCase()
    {
        m_box.write("fair.csv", ",p,q\np,0.5,0.5\nq,0.5,0.5\n");
        m_box.write("bent.csv", ",p,q\np,p,1 - p\nq,\"min(p, 1)\",1-p\n");
    }

    void formulasFillAMatrixAndACost()
    {
        m_box.write("cost.csv", ",p,q\np,0,w^2\nq,w^2,0\n");
        const QJsonObject result = m_box
                                       .run({"solve", "fair.csv", "bent.csv", "--cost", "cost.csv", "--set", "p=0.7",
                                             "--set", "w=3", "--json"})
                                       .json();
        QCOMPARE(result["y_states"].toArray(), (QJsonArray{"p", "q"})); // a name is no formula
        VERIFY_CLOSE(result["cost"].toDouble(), 9 * 0.2, 1e-12, "");
        VERIFY_CONTAINS(m_box.run({"inspect", "fair.csv", "--set", "r=1"}).errors, "No formula uses r");
    }

    void aProjectKeepsItsRecipeAndItsFormulas()
    {
        m_box.run({"solve", "family:ring,n=4", "family:ring,n=4,stay=0.1", "--save", "rings.lockstep"});
        const QJsonObject varied = m_box.run({"vary", "rings.lockstep", "--over", "stay=0.2:0.4:2", "--json"}).json();
        QCOMPARE(varied["costs"].toArray(), (QJsonArray{0, 0})); // both have it, so they are alike

        const QString eight = sourcePath("tests/io/projects/version-8.lockstep");
        const auto costAt = [&](const char *setting) {
            return m_box.run({"solve", eight, "--set", setting, "--json"}).json()["cost"].toDouble();
        };
        const QJsonArray costs =
            m_box.run({"vary", eight, "--over", "p=0.1:0.9:2", "--json"}).json()["costs"].toArray();
        VERIFY_CLOSE(costs[1].toDouble(), costAt("p=0.9"), 1e-9, "");
        QVERIFY(std::abs(costs[0].toDouble() - costs[1].toDouble()) > 0.01);
        VERIFY_CONTAINS(m_box.run({"solve", eight, "--set", "p=2"}).errors, "not a probability");
    }

    void aBadFormulaNamesItsPlace()
    {
        VERIFY_CONTAINS(refusalFor("2p", "p=0.5"), "bad.csv, line 3, column 3");
        VERIFY_CONTAINS(refusalFor("r", "p=0.5"), "--set r=");
        VERIFY_CONTAINS(refusalFor("log(p)", "p=0"), "no finite value");
        VERIFY_CONTAINS(refusalFor("p=1", "p=0.5"), "is not a formula");
        VERIFY_CONTAINS(refusalFor("\"0,5\"", "p=0.5"), "needs a decimal point");
        VERIFY_CONTAINS(refusalFor("p", "p=1.5"), "\"b\"");
        VERIFY_CONTAINS(m_box.run({"inspect", "bent.csv"}).errors, "--set p=");
    }

    void namesThatLookLikeFormulasStayNames()
    {
        const auto statesIn = [this](const QByteArray &table, const QStringList &flags) {
            m_box.write("t.csv", table);
            return m_box.run(QStringList{"inspect", "t.csv", "--json"} + flags).json()["states"].toArray();
        };
        QCOMPARE(statesIn("1-a,1-b\n0.5,0.5\n0.5,0.5\n", {}), (QJsonArray{"1-a", "1-b"}));
        QCOMPARE(statesIn("a,b\n1-a,a\nb,1-b\n", {"--set", "a=0.1", "--set", "b=0.2"}), (QJsonArray{"a", "b"}));
        QCOMPARE(statesIn("a,b,1\nb,c,2\nc,a,1\n", {"--set", "a=0.1", "--directed"}), (QJsonArray{"a", "b", "c"}));
    }

    void onlyRoundingIsTakenForZero()
    {
        m_box.write("t.csv", ",a,b,c\na,p,q,1-p-q\nb,1,0,(1-p)*r\nc,0,0,1\n");
        const QJsonObject result =
            m_box.run({"inspect", "t.csv", "--set", "p=0.7", "--set", "q=0.3", "--set", "r=1e-20", "--json"}).json();
        QVERIFY(result["matrix"][0][2] == QJsonValue(0));
        VERIFY_CLOSE(result["matrix"][1][2].toDouble() * 1e20, 0.3, 1e-12, "");
    }

    void aParameterIsVaried()
    {
        const QJsonObject result =
            m_box.run({"vary", "fair.csv", "bent.csv", "--over", "p=0.1:0.9:5", "--json"}).json();
        QCOMPARE(result["values"].toArray().size(), 5);
        for (int k = 0; k < 5; ++k) {
            VERIFY_CLOSE(result["costs"][k].toDouble(), std::abs(result["values"][k].toDouble() - 0.5), 1e-12, "");
            VERIFY_CLOSE(result["independent_costs"][k].toDouble(), 0.5, 1e-12, "");
        }
        VERIFY_CONTAINS(m_box.run({"vary", "fair.csv", "bent.csv", "--over", "p=0:2:3"}).errors, "At p = 2");
        VERIFY_CONTAINS(m_box.run({"vary", "fair.csv", "fair.csv", "--over", "p=0:1:3"}).errors, "No formula uses p");
    }

    void aFamilyStandsWhereAFileWould()
    {
        const QJsonObject result =
            m_box.run({"mixing", "family:cube,n=2*k", "--set", "k=2", "--steps", "3", "--json"}).json();
        QCOMPARE(result["distance"].toArray().size(), 4);
        VERIFY_CLOSE(result["curvature"].toDouble(), 0.25, 1e-12, "");
        VERIFY_CLOSE(result["worst_meeting_time"].toDouble(), 6, 1e-8, "");
        VERIFY_CONTAINS(m_box.run({"inspect", "family:ring,n=3,n=4"}).errors, "set twice");
    }
};

LOCKSTEP_SUITE(ParametersTest)
#include "ParametersTest.moc"

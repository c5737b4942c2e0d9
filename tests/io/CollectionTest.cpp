#include "core/base/Text.h"
#include "core/io/read/CollectionReader.h"
#include "core/io/store/Journal.h"
#include "core/study/DefaultCost.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QDirIterator>
#include <QJsonArray>
#include <QJsonObject>
#include <QTest>

using namespace lockstep;
using namespace lockstep::test;

class CollectionTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

    CollectionReading read(const QString &name) const { return readCollection({m_box.path(name).toStdString()}); }

    QString journal() const
    {
        QDirIterator files(m_box.path("cache"), QDir::Files, QDirIterator::Subdirectories);
        return files.hasNext() ? files.next() : QString();
    }

private slots:
    void initTestCase()
    {
        qputenv("XDG_CACHE_HOME", m_box.path("cache").toUtf8());
        QVERIFY(QDir().mkpath(m_box.path("runs/more")) && QDir().mkpath(m_box.path("TOY")));
        m_box.write("runs/p10.csv", ".5,.5\n.1,.9\n");
        m_box.write("runs/p2.csv", ".9,.1\n.2,.8\n");
        m_box.write("runs/=sum.csv", "0,1\n1,0\n");
        m_box.write("runs/more/q.csv", ".3,.7\n.6,.4\n");
        m_box.write("runs/broken.csv", ".5,.5\n.1,-.9\n");
        m_box.write("runs/README.txt", "These are the runs of the study.\n");
        m_box.write("TOY/TOY_A.txt", "1, 2\n2, 1\n3, 4\n4, 3\n");
        m_box.write("TOY/TOY_graph_indicator.txt", "1\n1\n2\n2\n3\n");
        m_box.write("TOY/TOY_node_labels.txt", "0\n1\n1\n1\n0\n");
    }

    void aFolderIsReadInOrderAndABadFileIsNamed()
    {
        const CollectionReading reading = read("runs");
        QCOMPARE(namesOf(reading.items), (std::vector<std::string>{"=sum", "q", "p2", "p10"}));
        QCOMPARE(reading.refusals.size(), 1U);
        VERIFY_CONTAINS(reading.refusals[0], "broken.csv, line 2");
    }

    void aDatasetGivesEveryGraphThatIsAChain()
    {
        const CollectionReading reading = read("TOY");
        QCOMPARE(namesOf(reading.items), (std::vector<std::string>{"TOY#1", "TOY#2"}));
        VERIFY_CONTAINS(joined(reading.refusals), "#3");
        QCOMPARE(*defaultCost(CostDefault::Suited, reading.items).preset(), CostPreset::Label);
        QCOMPARE(m_box.run({"compare", "TOY", "--cost", "label", "--json"}).json()["costs"][0][1].toDouble(), 0.5);
    }

    void anInterruptedRunResumesUnlessTheCostChanged()
    {
        const std::vector<Item> items = read("runs").items;
        const ComparisonSettings settings{.solver = {.threads = 1}};
        std::stop_source stop;
        const auto stopAtFour = [&, count = 0](const PairCost &) mutable {
            if (++count == 4)
                stop.request_stop();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, compareResumably(items, settings, stopAtFour, stop.get_token()));
        QFile kept(journal());
        QVERIFY(kept.resize(kept.size() - 9)); // as a crash would leave it

        Comparison resumed(namesOf(items));
        Comparison fresh = resumed;
        QVERIFY(!compareResumably(items, {CostRule::of(CostPreset::Absolute)},
                                  [&](const PairCost &pair) { fresh.record(pair); }));
        int received = 0;
        const auto notice = compareResumably(items, settings, [&](const PairCost &pair) {
            resumed.record(pair);
            ++received;
        });
        VERIFY_CONTAINS(notice.value_or(Notice()).line(), "finished 3 pairs");
        QCOMPARE(received, 10);
        QVERIFY(resumed.costs() == fresh.costs()); // between the states 0 and 1, the two costs are the same
        forgetComparison(items, settings);
        forgetComparison(items, {CostRule::of(CostPreset::Absolute)});
        QCOMPARE(journal(), "");
    }

    void theCommandWritesCsvAndJson()
    {
        m_box.write("cost.csv", "0,1\n3,0\n");
        const Outcome outcome =
            m_box.run({"compare", "runs", "gone.csv", "--cost", "cost.csv", "--output", "all.csv", "--json"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, "gone.csv");
        QVERIFY(m_box.read("all.csv").startsWith(",'=sum,q,p2,p10\n'=sum,0,"));
        QCOMPARE(outcome.json()["statuses"][3][2].toString(), "optimal");
        QCOMPARE(outcome.json()["costs"][3][2],
                 m_box.run({"solve", "runs/p10.csv", "runs/p2.csv", "--cost", "cost.csv", "--json"}).json()["cost"]);
        QCOMPARE(m_box.run({"compare", "runs", "--cost", "label"}).status, 2);
        VERIFY_CONTAINS(m_box.run({"compare", "runs", "--output", "runs/p2.csv"}).errors, "would replace");
        QCOMPARE(m_box.run({"compare", "runs", "--output", "nowhere/all.csv"}).status, 2);
    }

    void aCostOfAnyFormatIsNoItem()
    {
        QCOMPARE(m_box.run({"solve", "runs/p2.csv", "runs/p10.csv", "--export", "cost=c.mat"}).status, 0);
        const QJsonObject result =
            m_box.run({"compare", "runs/p2.csv", "c.mat", "runs/p10.csv", "--cost", "c.mat#cost", "--json"}).json();
        QCOMPARE(result["costs"], m_box.run({"compare", "runs/p2.csv", "runs/p10.csv", "--json"}).json()["costs"]);
        QCOMPARE(result["costs"].toArray().size(), 2);
    }

    void numberedGraphsAreComparedByDegree()
    {
        QVERIFY(QDir().mkpath(m_box.path("graphs")));
        m_box.write("graphs/a.csv", "0,1,1\n1,0,0\n1,0,0\n");
        m_box.write("graphs/b.csv", "0,2\n2,1\n");
        QCOMPARE(*defaultCost(CostDefault::Suited, read("graphs").items).preset(), CostPreset::Degree);
        QCOMPARE(*defaultCost(CostDefault::Suited, read("runs").items).preset(), CostPreset::Mismatch);
    }

    void experimentsRunFromTheCommandLine()
    {
        const Outcome sweep =
            m_box.run({"experiment", "sweep", "runs/p2.csv", "runs/p10.csv", "--xis", "1,10", "--repeats", "3"});
        QVERIFY(sweep.output.startsWith("xi,repeat,cost,"));
        QCOMPARE(sweep.output.count('\n'), 7);
        QCOMPARE(m_box.run({"experiment", "simulation", "--sizes", "5", "--json"}).json()["rows"].toArray().size(), 15);
        VERIFY_CONTAINS(m_box.run({"experiment", "simulation", "--lengths", "5"}).errors, "no --lengths");
        QCOMPARE(m_box.run({"experiment", "consistency"}).status, 2);
    }
};

LOCKSTEP_SUITE(CollectionTest)
#include "CollectionTest.moc"

#include "core/io/formats/Midi.h"
#include "tests/support/Checks.h"
#include "tests/support/Models.h"
#include "tests/support/Sandbox.h"

#include <QJsonArray>

using namespace lockstep;
using namespace lockstep::test;

class HiddenModelsTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

private slots:
    void initTestCase()
    {
        m_box.write("a.mid",
                    midiFile(1, {melodyTrack({60, 62, 64, 62, 60, 67, 65, 64, 60}), melodyTrack({30, 31}, 1)}));
        m_box.write("b.csv", "day,note\n1,C3\n2,G3\n3,G3\n4,E3\n5,C3\n6,F3\n7,G3\n8,C3\n");
    }

    void fittedModelsAreSolvedSavedAndHeard()
    {
        QCOMPARE(m_box.run({"fit", "a.mid", "--tracks", "1", "--layers", "3", "--output", "a.hmm.json"}).status, 0);
        const Outcome printed = m_box.run({"fit", "b.csv", "--column", "note", "--states", "2", "--repeat"});
        m_box.write("b.hmm.json", printed.output.toUtf8());
        QVERIFY(printed.json()["log_likelihood"].toDouble() < 0);
        QCOMPARE(m_box.run({"inspect", "a.hmm.json", "--json"}).json()["symbols"].toArray(),
                 (QJsonArray{"60", "62", "64", "65", "67"}));

        const QJsonObject solved = m_box
                                       .run({"solve", "a.hmm.json", "b.hmm.json", "--cost", "tiered", "--layers",
                                             "nested", "--save", "p.lockstep", "--export", "cost=c.csv", "--json"})
                                       .json();
        QCOMPARE(solved["status"].toString(), "optimal");
        QCOMPARE(solved["hidden_cost"][4].toArray().size(), 2);
        QCOMPARE(m_box.run({"solve", "p.lockstep", "--cost", "c.csv", "--json"}).json()["cost"], solved["cost"]);

        const QJsonObject sample =
            m_box.run({"sample", "p.lockstep", "--length", "9", "--midi", "d.mid", "--wav", "d.wav", "--json"}).json();
        const MidiFile duet = parseMidi(Source::ofPath(m_box.path("d.mid").toStdString()));
        for (int step = 0; step < 9; ++step)
            QCOMPARE(asQt(noteName(duet.tracks[2].notes.at(step).pitch)), sample["y_symbols"][step].toString());
        QCOMPARE(m_box.read("d.wav").size(), 44 + 4 * (9 * 11'025 + 44'100));
    }

    void aFitFromAGivenStartReportsEveryIteration()
    {
        m_box.write("start.json", R"({"transition": [[1]], "symbols": ["a", "b"], "emission": [[0.5, 0.5]]})");
        m_box.write("words.txt", "a a a b\n");
        const QJsonObject fit = m_box.run({"fit", "words.txt", "--start", "start.json", "--json"}).json();
        VERIFY_CLOSE(fit["runs"][0]["log_likelihoods"][0].toDouble(), 4 * std::log(0.5), 1e-12, "start");
        VERIFY_CLOSE(fit["log_likelihood"].toDouble(), 3 * std::log(0.75) + std::log(0.25), 1e-12, "end");
    }

    void whatCannotBeFittedIsRefused()
    {
        m_box.write("matrix.csv", ".5,.5\n.1,.9\n");
        for (const auto &[file, advice] : {std::pair{"matrix.csv", "--as sequence"}, {"b.csv", "--column"}}) {
            const Outcome outcome = m_box.run({"fit", file});
            QCOMPARE(outcome.status, 2);
            VERIFY_CONTAINS(outcome.errors, advice);
        }
    }
};

LOCKSTEP_SUITE(HiddenModelsTest)
#include "HiddenModelsTest.moc"

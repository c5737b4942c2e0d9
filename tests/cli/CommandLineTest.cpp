#include "core/io/store/ProjectFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QFileInfo>
#include <QJsonArray>
#include <QProcess>

using namespace lockstep::test;

class CommandLineTest : public QObject {
    Q_OBJECT

    Sandbox m_box;

    /// In the sandbox, with the built programs on the path and with no X display.
    Outcome runInShell(const QString &script) const
    {
        QProcess shell;
        shell.setWorkingDirectory(m_box.path(""));
        shell.start("sh", {"-c", "unset DISPLAY; PATH=$0:$PATH; " + script, QFileInfo(programPath("")).absolutePath()});
        const bool exited = shell.waitForFinished(120'000) && shell.exitStatus() == QProcess::NormalExit;
        return {exited ? shell.exitCode() : -1, shell.readAllStandardOutput(), shell.readAllStandardError()};
    }

private slots:
    void initTestCase()
    {
        m_box.write("coin.csv", ",H,T\nH,.5,.5\nT,.5,.5\n");
        m_box.write("flip.csv", ",H,T\nH,0,1\nT,1,0\n");
        m_box.write("three.csv", "0,1,0\n0,0,1\n1,0,0\n");
        m_box.write("bad.csv", ".5,.5\n.5,.4\n");
    }

    void solvePrintsEveryField()
    {
        for (const char *method : {"exact", "lp"}) {
            const Outcome outcome = m_box.run({"solve", "coin.csv", "flip.csv", "--method", method, "--json"});
            QCOMPARE(outcome.status, 0);
            const QJsonObject result = outcome.json();
            QCOMPARE(result["cost"].toDouble(), 0.5);
            QCOMPARE(result["lower_bound"].toDouble(), 0.5);
            QCOMPARE(result["status"].toString(), "optimal");
            QCOMPARE(result["y_states"].toArray(), (QJsonArray{"H", "T"}));
            QCOMPARE(result["stationary"][1][0].toDouble(), 0.25);
            QCOMPARE(result["start_gain"][0][1].toDouble(), 0.5);
            QCOMPARE(result["iterations"][0]["gain"].toDouble(), 0.5);
            QVERIFY(result["seconds"].isDouble() && result["notices"].isArray());
        }
        VERIFY_CONTAINS(m_box.run({"solve", "coin.csv", "flip.csv"}).output, "optimal");
    }

    void otherMethodsTakeTheirOptions()
    {
        const QJsonObject marginal =
            m_box.run({"solve", "coin.csv", "flip.csv", "--method", "marginal", "--json"}).json();
        QVERIFY(marginal["cost"] == 0 && marginal["lower_bound"].isNull() && marginal["start_gain"].isNull());
        const auto costAt = [&](const char *xi) {
            return m_box
                .run({"solve", "coin.csv", "coin.csv", "--method", "entropic", "--xi", xi, "--sinkhorn-steps", "9",
                      "--json"})
                .json()["cost"]
                .toDouble();
        };
        QCOMPARE(costAt("0"), 0.5);
        QCOMPARE(costAt("2"), 1 / (1 + std::exp(2.0)));
        VERIFY_CONTAINS(m_box.run({"solve", "coin.csv", "coin.csv", "--xi", "2"}).errors, "no effect");
        QCOMPARE(m_box.run({"solve", "coin.csv", "coin.csv", "--method", "entropic", "--xi", "-2"}).status, 2);
        QCOMPARE(m_box.run({"sample", "coin.csv", "coin.csv", "--method", "marginal"}).status, 2);
    }

    void presetsUseNumericNames()
    {
        QCOMPARE(m_box.run({"solve", "three.csv", "three.csv", "--cost", "squared", "--json"})
                     .json()["start_gain"][0][1]
                     .toDouble(),
                 2.0);
        const Outcome refused = m_box.run({"solve", "coin.csv", "flip.csv", "--cost", "abs"});
        QCOMPARE(refused.status, 2);
        VERIFY_CONTAINS(refused.errors, "H");
    }

    void writesTheCouplingInMatrixMarketForm()
    {
        QCOMPARE(m_box.run({"solve", "flip.csv", "three.csv", "--coupling", "r.mtx"}).status, 0);
        const QString text = m_box.read("r.mtx");
        QVERIFY(text.startsWith("%%MatrixMarket matrix coordinate real general\n"));
        VERIFY_CONTAINS(text, "\n6 6 6\n1 5 1\n");
    }

    void inspectShowsClassesAndPeriods()
    {
        const QJsonObject result = m_box.run({"inspect", "three.csv", "--json"}).json();
        QCOMPARE(result["matrix"][1][2].toDouble(), 1.0);
        QCOMPARE(result["closed_classes"][0]["period"].toInt(), 3);
        QCOMPARE(result["closed_classes"][0]["stationary"][0].toDouble(), 1.0 / 3);
    }

    void samplesFollowTheSeed()
    {
        const auto sample = [&](const char *seed) {
            return m_box.run({"sample", "coin.csv", "flip.csv", "--length", "40", "--seed", seed}).output;
        };
        QCOMPARE(sample("3").count('\n'), 41);
        QCOMPARE(sample("3"), sample("3"));
        QVERIFY(sample("3") != sample("4"));
    }

    void savesAndSolvesProjects()
    {
        QCOMPARE(
            m_box.run({"solve", "three.csv", "three.csv", "--cost", "abs", "--method", "lp", "--save", "p.lockstep"})
                .status,
            0);
        const QJsonObject result = m_box.run({"solve", "p.lockstep", "--json"}).json();
        QCOMPARE(result["method"].toString(), "lp");
        QCOMPARE(result["start_gain"][0][1].toDouble(), 4.0 / 3);
        QCOMPARE(
            m_box.run({"solve", "p.lockstep", "--cost", "mismatch", "--json"}).json()["start_gain"][0][1].toDouble(),
            1.0);

        const QByteArray table = m_box.read("coin.csv");
        QCOMPARE(m_box.run({"solve", "p.lockstep", "--save", "coin.csv"}).status, 2);
        QCOMPARE(m_box.read("coin.csv"), table);
        const Outcome halfDrawn = m_box.run({"solve", sourcePath("tests/io/projects/version-1.lockstep")});
        QCOMPARE(halfDrawn.status, 2);
        VERIFY_CONTAINS(halfDrawn.errors, "Chain Y has no way out");
    }

    void aProjectKeepsItsPositionsAndNamesWhatItIgnores()
    {
        const lockstep::ChainDraft coin(lockstep::Chain(lockstep::Matrix(2, 2, 0.5)));
        lockstep::Project project(coin, coin);
        project.moveState(lockstep::Side::Y, 0, {0, 0});
        project.moveState(lockstep::Side::Y, 1, {0, 10 * lockstep::StateSpacing});
        writeProjectFile(m_box.path("drawn.lockstep").toStdString(), project);
        const Outcome outcome = m_box.run({"solve", "drawn.lockstep", "--export", "y=y.tex", "--transpose", "--order",
                                           "2", "--layers", "nested", "--json"});
        VERIFY_CONTAINS(QString(m_box.read("y.tex")), "(s1) at (0, -14)");
        QCOMPARE(outcome.json()["notices"].toArray().size(), 2);
        VERIFY_CONTAINS(outcome.errors, "--order has no effect");
        VERIFY_CONTAINS(outcome.errors, "--transpose has no effect");
    }

    void readsGraphsAndSequencesAndExports()
    {
        m_box.write("path.edges", "a b\nb c\n");
        const Outcome solved = m_box.run({"solve", "path.edges", "path.edges", "--cost", "degree", "--export",
                                          "matches=m.csv", "--export", "x=x.dot", "--json"});
        QCOMPARE(solved.json()["cost"].toDouble(), 0.0);
        VERIFY_CONTAINS(QString(m_box.read("m.csv")), "X,b,b,1\n");
        QCOMPARE(m_box.run({"inspect", "x.dot", "--json"}).json()["matrix"][1][0].toDouble(), 0.5);
        QCOMPARE(m_box.run({"solve", "path.edges", "path.edges", "--export", "bias=b.dot"}).status, 2);

        m_box.write("days.csv", "day,sky\n1,a\n2,a\n3,b\n4,a\n5,a\n6,b\n");
        const QJsonObject blocks =
            m_box.run({"inspect", "days.csv", "--column", "sky", "--order", "2", "--json"}).json();
        QCOMPARE(blocks["states"].toArray(), (QJsonArray{"aa", "ab", "ba"}));
        QCOMPARE(blocks["counts"][0][1].toInt(), 2);
    }

    void refusalsGoToStandardError_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("cause");
        QTest::newRow("no command") << "frobnicate" << "no command";
        QTest::newRow("one file") << "solve coin.csv" << "two chains";
        QTest::newRow("missing file") << "solve coin.csv absent.csv" << "absent.csv";
        QTest::newRow("bad row") << "solve coin.csv bad.csv" << "bad.csv, line 2";
        QTest::newRow("cost shape") << "solve coin.csv flip.csv --cost three.csv" << "three.csv";
        QTest::newRow("method") << "solve coin.csv flip.csv --method magic" << "exact";
        // Nothing is printed, so these were found out before the work.
        QTest::newRow("export") << "solve coin.csv flip.csv --export gain=no/g.csv" << "no/g.csv: cannot be written";
        QTest::newRow("coupling") << "solve coin.csv flip.csv --coupling no/r.mtx" << "no/r.mtx: cannot be written";
        QTest::newRow("no such result") << "solve coin.csv flip.csv --method marginal --export bias=b.csv" << "no bias";
        QTest::newRow("fit") << "fit absent.txt --output no/m.hmm.json" << "no/m.hmm.json: cannot be written";
        QTest::newRow("music") << "sample absent.csv flip.csv --wav no/d.wav" << "no/d.wav: cannot be written";
        QTest::newRow("conversion") << "inspect absent.csv --export no/p.csv" << "no/p.csv: cannot be written";
        QTest::newRow("threads") << "solve coin.csv flip.csv --threads many" << "--threads";
    }

    void refusalsGoToStandardError()
    {
        QFETCH(QString, command);
        QFETCH(QString, cause);
        const Outcome outcome = m_box.run(command.split(' '));
        QCOMPARE(outcome.status, 2);
        QCOMPARE(outcome.output, "");
        VERIFY_CONTAINS(outcome.errors, cause);
    }

    void aMisspeltKeyOfAProjectIsNamed()
    {
        QFile saved(sourcePath("tests/io/projects/version-4.lockstep"));
        QVERIFY(saved.open(QIODevice::ReadOnly));
        m_box.write("slip.lockstep", saved.readAll().replace("x_start", "x-start"));
        const Outcome outcome = m_box.run({"solve", "slip.lockstep", "--json"});
        QCOMPARE(outcome.status, 0);
        VERIFY_CONTAINS(outcome.errors, R"("x-start" in "settings")");
        VERIFY_CONTAINS(outcome.json()["notices"][0].toString(), "x-start");
    }

    void aWriteThatDoesNotFitLeavesTheOldFile_data()
    {
        QTest::addColumn<QString>("command");
        QTest::addColumn<QString>("file");
        for (const QString ending : {"csv", "mtx", "npy", "mat", "dot", "json", "tex"})
            QTest::newRow(qPrintable(ending)) << "inspect dense.csv --export " << "old." + ending;
        QTest::newRow("sparse") << "solve dense.csv coin.csv --export coupling=" << "old.mat";
        QTest::newRow("midi") << "sample notes.txt notes.txt --length 500 --midi " << "old.mid";
        QTest::newRow("wav") << "sample notes.txt notes.txt --length 2 --wav " << "old.wav";
        QTest::newRow("unpacked copy") << "inspect packed.mat.gz --export " << "old.csv";
    }

    void aWriteThatDoesNotFitLeavesTheOldFile()
    {
        QFETCH(QString, command);
        QFETCH(QString, file);
        m_box.write("dense.csv", (QByteArray("1,").repeated(19) + "1\n").repeated(20));
        m_box.write("notes.txt", "C4 E4 G4 C4 G4 E4 C4");
        m_box.write(file, "old");
        QCOMPARE(m_box.run({"inspect", "dense.csv", "--export", "packed.mat"}).status, 0);
        const Outcome outcome = runInShell("gzip -f packed.mat; ulimit -f 2; lockstep-cli " + command + file);
        QCOMPARE(outcome.status, 2);
        VERIFY_CONTAINS(outcome.errors,
                        command.contains(".gz") ? "cannot be written in" : file + ": cannot be written");
        QCOMPARE(m_box.read(file), "old");
    }

    void theArchiveSaysThatItsWindowNeedsX()
    {
        const QString unpack =
            QString("mkdir -p bin libexec; cp '%1' bin/lockstep; ln -sf '%2' libexec/lockstep; "
                    "chmod +x bin/lockstep; export WAYLAND_DISPLAY=wayland-0 QT_QPA_PLATFORM=wayland; ")
                .arg(QFileInfo(sourcePath("resources/archive/launcher")).absoluteFilePath(),
                     QFileInfo(programPath("lockstep")).absoluteFilePath());
        const Outcome window = runInShell(unpack + "bin/lockstep");
        QCOMPARE(window.status, 2);
        VERIFY_CONTAINS(window.errors, "needs X or XWayland");
        const Outcome version = runInShell(unpack + "bin/lockstep --version");
        QCOMPARE(version.status, 0);
        VERIFY_CONTAINS(version.output, "Lockstep");
    }

    void everyCommandHasHelp()
    {
        for (const char *command : {"solve", "inspect", "sample"}) {
            VERIFY_CONTAINS(m_box.run({"--help"}).output, command);
            VERIFY_CONTAINS(m_box.run({command, "--help"}).output, "--json");
        }
    }
};

LOCKSTEP_SUITE(CommandLineTest)
#include "CommandLineTest.moc"

#include "core/io/store/ProjectFile.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Sandbox.h"

#include <QDir>

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace lockstep;
using namespace lockstep::test;

namespace {

std::string textOf(const Project &project)
{
    std::string text;
    writeProject(project, [&](std::string_view part) { text += part; });
    return text;
}

Project projectOf(const Problem &problem)
{
    Project project{ChainDraft(problem.x()), ChainDraft(problem.y())};
    project.setCost(problem.cost());
    return project;
}

std::string versionOnePath()
{
    return sourcePath("tests/io/projects/version-1.lockstep").toStdString();
}

} // namespace

class ProjectFileTest : public QObject {
    Q_OBJECT

private slots:
    void versionOneOpensWhole()
    {
        const Project project = readProjectFile(versionOnePath());
        const ChainDraft &x = project.chain(Side::X);
        QVERIFY(x.names() == (std::vector<std::string>{"été", "=1+1"}));
        QVERIFY(x.positions()[1] == (Point{75.5, -10}));
        QVERIFY(x.row(0) == DraftRow({{0, 0.25, false, 1}, {1, 0.75, true, 3}}));
        QVERIFY(x.states().traits[0] == (StateTraits{4, "warm", {"a", "b"}}));
        QCOMPARE(x.probability(1, 1), 1e-320);
        QVERIFY(project.chain(Side::Y).row(0).arrows().empty());
        QVERIFY(project.cost() == (Matrix{{-1.5}, {1e300}}));
        QCOMPARE(project.solver.method, Method::LinearProgram);
        QCOMPARE(project.solver.maxIterations, 12);
        QVERIFY(project.solver.entropic == (EntropicOptions{2.5, {30, 0.001}, 40, 50}));
        QVERIFY(project.sample == (SampleSettings{64, 9}));
        QCOMPARE(project.title, "Half drawn");
        QCOMPARE(project.notes, "Line one\n\"two\"");
        QCOMPARE(project.example, "fork");
        QVERIFY(parseProject(textOf(project), "again") == project);
    }

    void versionThreeOpensWithItsOrigins()
    {
        const Project project = readProjectFile(sourcePath("tests/io/projects/version-3.lockstep").toStdString());
        QVERIFY(project.chain(Side::X).origin()
                == (Origin{"drug",
                           "/data/trial.csv",
                           "trial.csv#arm=drug, as a table of observations",
                           {{"rows", "arm=drug"}, {"repeat", ""}}}));
        QVERIFY(project.chain(Side::Y).origin() == Origin());
        QVERIFY(parseProject(textOf(project), "again") == project);
    }

    void anOldProjectGetsItsSmoothingFromItsOrigin()
    {
        QString text = asQt(readFileBytes(sourcePath("tests/io/projects/version-3.lockstep").toStdString()));
        text.replace(R"("rows")", R"("smoothing")").replace(R"("arm=drug")", R"("0.25")");
        Project project = parseProject(text.toStdString(), "three");
        QVERIFY(parseProject(textOf(project), "again") == project);
        QCOMPARE(project.chain(Side::X).smoothing(), 0.25);
        QCOMPARE(project.chain(Side::Y).smoothing(), 0.0);
        project.removeStates(Side::X, std::array{0});
        QCOMPARE(project.chain(Side::X).smoothing(), 0.25);
    }

    void versionFourOpensWithItsObjective()
    {
        const Project project = readProjectFile(sourcePath("tests/io/projects/version-4.lockstep").toStdString());
        QVERIFY(project.solver.objective
                == (ObjectiveOptions{Objective::Discounted,
                                     0.75,
                                     {StartLaw::Kind::Given, {"b", "a"}, {0.75, 0.25}},
                                     {StartLaw::Kind::Uniform},
                                     StartCoupling::Independent}));
        QVERIFY(parseProject(textOf(project), "again") == project);
        QVERIFY(readProjectFile(versionOnePath()).solver.objective == ObjectiveOptions());
    }

    void versionFiveOpensWithItsOwnCoupling()
    {
        const std::string text = readFileBytes(sourcePath("tests/io/projects/version-5.lockstep").toStdString());
        Project project = parseProject(text, "p");
        QVERIFY(project.own
                == (OwnCoupling{OwnCoupling::Basis::SameNumber, {{{0, 0}, Matrix{{0.25, 0.25}, {0.5, 0}}}}}));
        QVERIFY(parseProject(textOf(project), "again") == project);
        VERIFY_CONTAINS(refusalOf([&] { parseProject(asQt(text).replace("[0, 0]", "[0, 2]").toStdString(), "p"); }),
                        "own_coupling.plans[0].pair");
        project.editRow(Side::Y, 0).rebalance(0, 0.5);
        QVERIFY(project.own->plans.empty());
    }

    void versionSixOpensWithItsSequences()
    {
        const std::string text = readFileBytes(sourcePath("tests/io/projects/version-6.lockstep").toStdString());
        const Project project = parseProject(text, "six");
        const SequenceCounts expected{10, {{{{0, 0, 2}}, 1}, {{{0, 1, 1}, {1, 0, 1}}, 6}, {{{1, 0, 1}}, 3}}, 1.5, 1};
        QVERIFY(project.chain(Side::X).sequences() == expected);
        QCOMPARE(project.chain(Side::Y).sequences().count, 1.0);
        QCOMPARE(project.chain(Side::Y).smoothing(), 0.5);
        VERIFY_CONTAINS(refusalOf([&] { parseProject(asQt(text).replace(": 0.5", ": -1").toStdString(), "six"); }),
                        "is negative");
        QVERIFY(parseProject(textOf(project), "again") == project);

        const auto refusalWith = [&](const char *group) {
            return refusalOf([&] { parseProject(asQt(text).replace("[3, 1, 0, 1]", group).toStdString(), "six"); });
        };
        VERIFY_CONTAINS(refusalWith("[3, 1, 0]"), "three numbers for each move");
        VERIFY_CONTAINS(refusalWith("[3, 2, 0, 1]"), "not a state from 0 to 1");
        VERIFY_CONTAINS(refusalWith("[4, 1, 0, 1]"), "11 sequences in all");
    }

    void theSeventhFormatHasAttributesAndGaussians()
    {
        const std::string text = readFileBytes(sourcePath("tests/io/projects/version-7.lockstep").toStdString());
        Project project = parseProject(text, "seven");
        const ChainDraft x = project.chain(Side::X);
        QVERIFY(x.states().traits[0].attributes == (std::vector<Attribute>{{"size", 1.5}, {"kind", "7"}}));
        QVERIFY(x.states().traits[1].attributes == (std::vector<Attribute>{{"size", 4.0}}));
        QVERIFY(x.emission().gaussians[0] == (Gaussian{{0, 1}, {{2, 1}, {1, 2}}}));
        QVERIFY(project.cost() == (Matrix{{0.5}, {2}}));
        QVERIFY(parseProject(textOf(project), "again") == project);

        // A cost that waits for a value is saved as it is.
        project.editRow(Side::Y, project.addState(Side::Y, {})).set(0, 1);
        VERIFY_CONTAINS(project.fault().value_or(""), "State \"0\" of chain Y has no value for the attribute \"size\"");
        QVERIFY(parseProject(textOf(project), "again") == project);

        const auto refusalWith = [&](const char *from, const char *to) {
            return refusalOf([&] { parseProject(asQt(text).replace(from, to).toStdString(), "seven"); });
        };
        VERIFY_CONTAINS(refusalWith("[4, null]", "[4]"), "1 value, for 2 attributes");
        VERIFY_CONTAINS(refusalWith("\"kind\"", "\"size\""), "repeats the name");
        VERIFY_CONTAINS(refusalWith("[[2, 1], [1, 2]]", "[[2, 3], [3, 2]]"),
                        "not positive semi-definite in state \"a\"");
    }

    void noReleasedFormatOrExampleHasAnUnknownKey()
    {
        for (const char *folder : {"tests/io/projects", "resources/examples"}) {
            const QFileInfoList files = QDir(sourcePath(folder)).entryInfoList({"*.lockstep"});
            QVERIFY(files.size() >= ProjectFormatVersion);
            for (const QFileInfo &file : files) {
                Notices notices;
                parseProject(textOf(readProjectFile(file.filePath().toStdString(), &notices)), "again", &notices);
                QCOMPARE(asQt(joined(notices)), "");
            }
        }
    }

    void aKeyAddedToAnyObjectIsNamed()
    {
        for (int version = 1; version <= ProjectFormatVersion; ++version) {
            const std::string text =
                readFileBytes(sourcePath(QString("tests/io/projects/version-%1.lockstep").arg(version)).toStdString());
            for (std::size_t at = text.find('{'); at != std::string::npos; at = text.find('{', at + 1)) {
                Notices notices;
                const std::string added = std::string(text).insert(at + 1, R"("x-start": {"inner": 1},)");
                QVERIFY(parseProject(added, "p", &notices) == parseProject(text, "p"));
                QCOMPARE(notices.size(), 1U);
                QCOMPARE(notices.front().severity(), Notice::Severity::Warning);
                VERIFY_CONTAINS(notices.front(), "ignored the key \"x-start\"");
            }
        }
    }

    void aStartFollowsItsStates()
    {
        Project project = readProjectFile(sourcePath("tests/io/projects/version-4.lockstep").toStdString());
        project.renameState(Side::X, 1, "c");
        project.swapChains();
        QVERIFY(project.start(Side::Y).states == (std::vector<std::string>{"c", "a"}));
        QCOMPARE(project.start(Side::X).kind, StartLaw::Kind::Uniform);
        project.removeStates(Side::Y, std::vector{0});
        QVERIFY(project.start(Side::Y) == StartLaw());
    }

    void everyProjectReadsBackExactly()
    {
        QVERIFY(parseProject(textOf({}), "empty") == Project());
        for (const auto &[name, kind] : kinds()) {
            for (int seed = 0; seed < 20; ++seed) {
                const Project project = projectOf(problemOfKind(kind, seed));
                QVERIFY2(parseProject(textOf(project), name) == project, name);
            }
        }
    }

    void damageIsNamed_data()
    {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("after");
        QTest::addColumn<QString>("message");
        QTest::newRow("syntax") << "\"title\":" << "\"title\"" << "line 4";
        QTest::newRow("format") << "lockstep-project" << "other" << "not a Lockstep project";
        QTest::newRow("newer") << "\"version\": 1" << "\"version\": 2000" << "a newer Lockstep";
        QTest::newRow("target") << "[0, 1]" << "[0, 2]" << "x.states[0].to holds 2";
        QTest::newRow("probability") << "0.25" << "-0.25" << "x.states[0].probabilities";
        QTest::newRow("name twice") << "=1+1" << "été" << "x.states[1].name repeats";
        QTest::newRow("cost shape") << "[-1.5]" << "[-1.5, 2]" << "cost.entries[0] has 2 entries";
        QTest::newRow("missing") << "\"y\"" << "\"z\"" << "y.states is missing";
        QTest::newRow("method") << "\"lp\"" << "\"magic\"" << "settings.method";
    }

    void damageIsNamed()
    {
        QFETCH(QString, before);
        QFETCH(QString, after);
        QFETCH(QString, message);
        const QString damaged = asQt(readFileBytes(versionOnePath())).replace(before, after);
        VERIFY_CONTAINS(refusalOf([&] { parseProject(damaged.toStdString(), "p.lockstep"); }), message);
    }

    void aKillDuringASaveLosesNothing()
    {
        const Sandbox box;
        const std::string path = box.path("p.lockstep").toStdString();
        const Project old = projectOf(forkProblem());
        const Project next = projectOf(softmaxProblem(40));
        writeProjectFile(path, old);
        const rlim_t size = textOf(next).size();
        for (const rlim_t bytesAllowed : {rlim_t{0}, rlim_t{100}, size / 2, size - 1}) {
            const pid_t child = fork();
            if (child == 0) {
                // The kernel signals the write that passes the limit, and the handler then kills outright.
                const rlimit limit{bytesAllowed, bytesAllowed};
                setrlimit(RLIMIT_FSIZE, &limit);
                signal(SIGXFSZ, [](int) { raise(SIGKILL); });
                writeProjectFile(path, next);
                _exit(0);
            }
            int status = 0;
            waitpid(child, &status, 0);
            QVERIFY(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
            QVERIFY(readProjectFile(path) == old);
        }
        writeProjectFile(path, next);
        QVERIFY(readProjectFile(path) == next);
    }
};

LOCKSTEP_SUITE(ProjectFileTest)
#include "ProjectFileTest.moc"

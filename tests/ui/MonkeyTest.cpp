#include "core/base/Random.h"
#include "core/chain/Generators.h"
#include "core/io/formulas/Recalculation.h"
#include "core/io/store/ProjectFile.h"
#include "core/solver/Remedies.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/playback/SolveRun.h"
#include "ui/plots/Heatmap.h"
#include "ui/session/OwnPlans.h"
#include "ui/shell/Readout.h"
#include "ui/style/Wording.h"

#include <QFile>
#include <QTest>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Does at random what a user can, mostly without waiting for the last thing to finish.
class Monkey {
public:
    explicit Monkey(int seed) : m_random(seed), m_user("weather")
    {
        m_user.window.files().importer().mayReplace = [] { return true; };
        m_user.window.files().importer().settle = nullptr;
    }

    /// Just too large for all its steps to be taken after each edit.
    void openLargeProblem()
    {
        const Problem problem = softmaxProblem(26);
        Project project(ChainDraft(problem.x()), ChainDraft(problem.y()));
        project.solver.objective.kind = m_random.below(2) == 0 ? Objective::Average : Objective::Discounted;
        document().reset(project);
        m_user.timeline().solve();
        m_user.settle();
    }

    void dragOrMove()
    {
        const int from = m_random.below(26);
        const int to = m_random.below(26);
        if (m_random.below(3) == 0)
            moveInTime();
        else
            document().edit("Drag", [&](Project &project) {
                project.editRow(Sides[m_random.below(2)], from).rebalance(to, m_random.uniform() / 5);
            });
        QTest::qWait(m_random.below(20));
    }

    bool isResumed() { return m_user.timeline().isResumed(); }

    void act()
    {
        const int kind = m_random.below(100);
        if (kind < 30)
            edit();
        else if (Sliders &sliders = m_user.window.bench().sliders; kind < 35 && !sliders.all().empty())
            sliders.move(sliders.all()[m_random.below(static_cast<int>(sliders.all().size()))].variable,
                         m_random.below(2));
        else if (kind < 50)
            m_random.below(3) > 0 ? document().undoStack().undo() : document().undoStack().redo();
        else if (kind < 78)
            moveInTime();
        else if (kind < 88)
            lookAround();
        else
            useFiles();
        if (m_random.below(3) == 0)
            QTest::qWait(m_random.below(3));
    }

    /// An old result may stay only for the moment that a live solve of the new problem takes.
    void checkWhatIsShown()
    {
        const Timeline &timeline = m_user.timeline();
        if (m_user.find<Readout>().cost() == "—")
            return;
        QVERIFY(!document().project().fault());
        if (!timeline.isCurrent()) {
            QVERIFY(timeline.isSolving());
            return;
        }
        const Problem problem = document().project().toProblem();
        QVERIFY(timeline.problem()->x() == problem.x() && timeline.problem()->y() == problem.y()
                && timeline.problem()->cost() == problem.cost());
        QVERIFY(timeline.options() == document().project().solver);
        QCOMPARE(m_user.find<Readout>().cost(), shownNumber(timeline.step()->gain, 6));
    }

    /// Against a solver of its own. Returns whether there was a result to check.
    bool checkTheNumbers()
    {

        m_user.settle();
        if (m_user.find<Readout>().cost() == "—")
            return false;
        compareWithAFreshSolve();
        return true;
    }

private:
    Document &document() { return m_user.window.bench().document; }

    template <typename Range>
    auto anyOf(const Range &range)
    {
        return range[m_random.below(static_cast<int>(range.size()))];
    }

    void compareWithAFreshSolve()
    {
        const Timeline &timeline = m_user.timeline();
        QVERIFY(timeline.isCurrent());
        const auto problem = std::make_shared<Problem>(document().project().toProblem());
        SolverOptions options = document().project().solver;
        if (beginsWithOwn(document().project()))
            options.initialCoupling =
                document().project().own->couplingFor(*problem, options.objective.kind, document().project().recipes());
        if (timeline.isResumed()) { // where couplings tie it may be another, so it is judged by what it costs
            const double tolerance = 2e-9 * spanOf(problem->cost());
            VERIFY_CLOSE(timeline.step()->gain, *solve(*problem, options).cost, tolerance, "optimum");
            VERIFY_CLOSE(timeline.step()->gain,
                         evaluate(*problem, timeline.step()->coupling, options.objective).bestGain(), tolerance,
                         "coupling");
            return;
        }
        Solver solver(problem, options);
        std::optional<Step> step;
        for (int position = 0; position <= timeline.position(); ++position)
            step = solver.advance();
        QVERIFY(step && step->gain == timeline.step()->gain);
        const std::span<const double> shown = m_user.find<Heatmap>("coupling").data().values.values();
        const bool showsStarts = m_user.find<CouplingPanel>().explanation().contains("from each start");
        std::vector<double> expected = showsStarts ? step->evaluation->gain : lawToShow(*step->evaluation);
        if (m_user.find<CouplingPanel>().explanation().contains(
                "bias h")) // it stands in for a law that is all in one pair
            expected = step->evaluation->bias;
        if (m_user.find<CouplingPanel>().explanation().contains("part of the cost"))
            std::ranges::transform(expected, problem->cost().values(), expected.begin(), std::multiplies());
        QVERIFY2(std::ranges::equal(shown, expected), qPrintable(m_user.find<CouplingPanel>().explanation()));
        if (const auto &sequences = m_user.window.bench().sampling.value())
            QVERIFY(sequences->problem == timeline.problem() && sequences->gain == step->gain);
    }

    void edit()
    {
        document().edit("Edit", [this](Project &project) {
            const Side side = anyOf(Sides);
            const int size = project.chain(side).size();
            const int state = m_random.below(std::max(size, 1));
            switch (size == 0 ? 0 : m_random.below(20)) {
            case 0:
                project.replaceChain(side,
                                     ChainDraft(chainOfKind(anyOf(kinds()).kind, 1 + m_random.below(7), m_random)));
                break;
            case 1:
                project.addState(side, {300 * m_random.normal(), 300 * m_random.normal()});
                break;
            case 2:
                project.removeStates(side, std::vector{state});
                break;
            case 3:
                project.renameState(side, state, std::to_string(60 + m_random.below(12)));
                break;
            case 4:
                project.editRow(side, state).set(m_random.below(size), m_random.uniform());
                break;
            case 5:
                project.editRow(side, state).add(m_random.below(size));
                break;
            case 6:
                project.setCost(uniformRandomCost(project.cost().rows(), project.cost().columns(), m_random));
                break;
            case 7:
                project.setCost(anyOf(costPresets()).preset);
                break;
            case 8:
                project.solver.method = methods()[m_random.below(5)];
                break; // lp_solve cannot be stopped
            case 9:
                project.sample.seed = m_random.below(100);
                break;
            case 10:
                chooseObjective(project.solver, anyOf(objectives()));
                break;
            case 11:
                project.swapChains();
                break;
            case 12:
                project.replaceChain(Side::Y, project.chain(Side::X));
                break;
            case 13:
                project.makeYCopy();
                project.sample.rival = static_cast<Rival>(m_random.below(5));
                break;
            case 14:
                project.replaceChain(side,
                                     ChainDraft(usualRecipe(
                                         families()[m_random.below(static_cast<int>(families().size()))], {{"n", 3}})));
                break;
            case 15:
                setProbabilityFormula(project, side, state, m_random.below(size),
                                      anyOf(std::array{"p", "1 - p", "p*q"}));
                break;
            case 16:
                if (!project.cost().isEmpty())
                    setCostFormula(project, 0, m_random.below(project.cost().columns()), "2*p");
                break;
            default:
                for (const Side each : Sides)
                    for (int row = 0; row < project.chain(each).size(); ++row)
                        project.editRow(each, row).fix(row);
            }
        });
    }

    void moveInTime()
    {
        Timeline &timeline = m_user.timeline();
        switch (m_random.below(9)) {
        case 0:
            timeline.solve();
            break;
        case 1:
            timeline.stop();
            break;
        case 2:
            timeline.seek(m_random.below(8));
            break;
        case 3:
            timeline.setLive(m_random.below(3) > 0);
            break;
        case 4:
            timeline.setMemoryBudget(m_random.below(3) == 0 ? 1 : History::DefaultBudget);
            break;
        default:
            m_user.key(anyOf(std::array{Qt::Key_Home, Qt::Key_PageUp, Qt::Key_PageDown, Qt::Key_End}));
        }
    }

    void lookAround()
    {
        if (Workbench &bench = m_user.window.bench(); m_random.below(5) == 0) {
            if (bench.timeline.isAtOwn())
                improveOwnPlan(bench, bench.spotlight.pair());
            else
                beginOwnCoupling(bench, static_cast<OwnCoupling::Basis>(m_random.below(5)));
            return;
        }
        if (m_random.below(3) == 0) {
            m_user.key(anyOf(std::array<QKeyCombination, 10>{
                Qt::Key_W, Qt::Key_P, Qt::Key_M, Qt::Key_T, Qt::CTRL | Qt::Key_H, Qt::CTRL | Qt::Key_0,
                Qt::CTRL | Qt::Key_1, Qt::CTRL | Qt::Key_2, Qt::CTRL | Qt::Key_3, Qt::CTRL | Qt::Key_4}));
            return;
        }
        const Heatmap &map = m_user.find<Heatmap>("coupling");
        m_user.click(map, {m_random.below(map.width()), m_random.below(map.height())});
    }

    void useFiles()
    {
        const QString path = m_user.box.path(QString("%1.lockstep").arg(m_random.below(4)));
        switch (m_random.below(4)) {
        case 0:
            document().reset(loadExample(anyOf(exampleNames())));
            break;
        case 1:
            m_user.window.files().importer().openProject(path);
            break;
        case 2:
            m_user.window.files().importer().openChain(anyOf(Sides),
                                                       anyOf(writeProblem(m_user.box, softmaxProblem(9))));
            break;
        default:
            document().save(path);
            QVERIFY(readProjectFile(path.toStdString()) == document().project());
        }
    }

    Random m_random;
    Driver m_user;
};

} // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    /// LOCKSTEP_MONKEY_SEED tries other actions. The timing of the background work is never the same twice.
    void theResultShownBelongsToTheProblemShown()
    {
        Monkey monkey(qEnvironmentVariableIntValue("LOCKSTEP_MONKEY_SEED"));
        int checked = 0;
        for (int action = 1; action <= 3000 && !QTest::currentTestFailed(); ++action) {
            monkey.act();
            monkey.checkWhatIsShown();
            checked += action % 20 == 0 && monkey.checkTheNumbers() ? 1 : 0;
        }
        QVERIFY(checked > 30);
    }

    void soDoesOneThatWasReachedFromTheLast()
    {
        Monkey monkey(qEnvironmentVariableIntValue("LOCKSTEP_MONKEY_SEED"));
        int resumed = 0;
        for (int action = 0; action < 120 && !QTest::currentTestFailed(); ++action) {
            if (action % 60 == 0)
                monkey.openLargeProblem();
            monkey.dragOrMove();
            monkey.checkWhatIsShown();
            resumed += action % 6 == 0 && monkey.checkTheNumbers() && monkey.isResumed() ? 1 : 0;
        }
        QVERIFY(resumed > 2);
    }
};

LOCKSTEP_SUITE(MonkeyTest)
#include "MonkeyTest.moc"

#include "core/io/store/ProjectFile.h"
#include "core/study/Reasons.h"
#include "tests/support/Starts.h"
#include "tests/ui/Driver.h"
#include "ui/editor/MatrixView.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/playback/Captions.h"
#include "ui/plots/CutPlanView.h"
#include "ui/shell/Headline.h"
#include "ui/shell/TimelineBar.h"
#include "ui/style/Glossary.h"
#include "ui/style/Wording.h"

#include <QRegularExpression>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Those that are not names within a pair's brackets.
std::vector<double> numbersIn(QString text)
{
    std::vector<double> numbers;
    text.remove(QRegularExpression(R"(\(\w+, \w+\)|\(1 − γ\))")).replace(QRegularExpression("−(?=\\d)"), "-");
    for (const QRegularExpressionMatch &match : QRegularExpression(R"(-?\d+(\.\d+)?(e-?\d+)?)").globalMatch(text))
        numbers.push_back(match.captured().toDouble());
    return numbers;
}

bool agreeToFourDigits(const std::vector<double> &shown, const std::vector<double> &truth)
{
    return std::ranges::equal(shown, truth,
                              [](double a, double b) { return std::abs(a - b) <= 5.1e-4 * std::abs(b) + 1e-9; });
}

std::vector<double> numbersOfEquation(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                                      int pair)
{
    const std::vector<double> &outlook = outlookOf(*step.evaluation);
    const double cost = problem.cost().values()[pair];
    std::vector<double> numbers = objective.kind == Objective::Average ? std::vector{cost, step.evaluation->gain[pair]}
        : objective.kind == Objective::Total                           ? std::vector{cost}
                                             : std::vector{1 - objective.discount, cost, objective.discount};
    const std::vector<Transition> plan = step.coupling->row(pair);
    double mean = 0;
    for (const auto &[target, chance] : plan)
        mean += chance * outlook[target];
    numbers.push_back(mean);
    // The right side, worked out here, must give the pair's own value.
    numbers.push_back(objective.stepWeight() * cost - (objective.isFromStart() ? 0 : step.evaluation->gain[pair])
                      + objective.survival() * mean);
    return numbers;
}

/// By its plan's old and new rows, and not as the captions find it.
double savingAt(const Step &step, int pair)
{
    double saving = 0;
    for (const auto &[target, chance] : step.coupling->row(pair))
        saving += chance * outlookOf(*step.evaluation)[target];
    for (const auto &[target, chance] : step.improved->row(pair))
        saving -= chance * outlookOf(*step.evaluation)[target];
    return saving;
}

} // namespace

class TeachingTest : public QObject {
    Q_OBJECT

private slots:
    void everyNumberOfACaptionIsTheSolvers()
    {
        for (const char *example : {"weather", "five-rounds", "treatment"}) {
            for (const Objective objective : SummedObjectives) {
                if (objective == Objective::Total && example != std::string("treatment"))
                    continue;
                Driver user(example);
                user.window.bench().document.edit("Ask",
                                                  [&](Project &project) { project.solver.objective.kind = objective; });
                user.settle();
                const Problem problem = user.project().toProblem();
                Solver solver(std::make_shared<Problem>(problem), user.project().solver);
                for (int position = 0; const auto step = solver.advance(); ++position) {
                    user.timeline().seek(position);
                    for (int pair = 0; pair < problem.pairCount(); ++pair) {
                        const QString equation = equationCaption(user.timeline(), pair);
                        QVERIFY2(
                            agreeToFourDigits(numbersIn(equation),
                                              numbersOfEquation(problem, user.project().solver.objective, *step, pair)),
                            qPrintable(equation));
                        const QString change = step->changes ? changeCaption(user.timeline(), pair) : QString();
                        if (const std::vector<double> n = numbersIn(change);
                            change.contains(QRegularExpression("saves \\d"))) {
                            const PlanChange truth = planChangeAt(*step, pair);
                            const double moved = truth.moved / (change.contains("each of") ? 2 : 1);
                            const double saving = savingAt(*step, pair);
                            const std::vector wanted{moved, saving, truth.after + saving, truth.after};
                            QVERIFY2(agreeToFourDigits(n, wanted), qPrintable(change));
                        }
                    }
                }
            }
        }
    }

    void theViewFollowsTheGreatestSavingUntilOneIsPicked()
    {
        Driver user("five-rounds");
        const Spotlight &spotlight = user.window.bench().spotlight;
        user.timeline().seek(3);
        const Step step = *user.timeline().step();
        double last = Infinity;
        for (int count = 0; count < step.changes->count; ++count, user.key(Qt::Key_N)) {
            QVERIFY(step.changes->changed[spotlight.pair()] != 0 && savingAt(step, spotlight.pair()) <= last + 1e-6);
            last = savingAt(step, spotlight.pair());
            const QString saving = QString("saves %1 of bias").arg(shownNumber(last));
            VERIFY_CONTAINS(user.find<TimelineBar>().sentence(),
                            pairName(*user.timeline().problem(), spotlight.pair()) + ' ' + saving);
            VERIFY_CONTAINS(user.find<InspectorPanel>().story().sentence, saving);
        }
        user.window.bench().selection.pick(Focus::onPair(1, 1));
        user.key(Qt::Key_Right);
        QCOMPARE(spotlight.pair(), user.project().chain(Side::Y).size() + 1);
    }

    void aPlanIsDraggedToTheOptimumUndoneAndSaved()
    {
        Driver user("fork");
        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        QCOMPARE(user.find<Headline>().text(), "Your coupling costs 1.333. The best Markovian coupling costs 1.");
        QVERIFY(!user.timeline().isProvedOptimal());
        const auto &plan = user.find<CutPlanView>();
        const QPoint handle = plan.centreOf(Boundary{1, 0});
        user.drag(plan, {handle, handle + QPoint(20, 0), handle + QPoint(plan.width() / 5, 0)});
        user.settle();
        QCOMPARE(user.find<Headline>().text(), "Your coupling costs 1, as little as the best Markovian coupling.");
        QVERIFY(user.timeline().isAtOwn() && user.timeline().isProvedOptimal());
        VERIFY_CLOSE(user.timeline().lowerBound(), 1, 1e-9, "the bound");
        VERIFY_CONTAINS(user.find<TimelineBar>().sentence(), "is optimal");
        QCOMPARE(user.window.bench().sampling.value()->gain, 1.0);
        user.window.bench().document.save(user.box.path("p.lockstep"));
        QVERIFY(readProjectFile(user.box.path("p.lockstep").toStdString()) == user.project());
        user.key(Qt::CTRL | Qt::Key_Z);
        user.settle();
        QCOMPARE(user.timeline().step()->gain, 4.0 / 3);

        user.click(plan, plan.centreOf(CellIndex{0, 0}));
        user.key(Qt::Key_Tab);
        user.named("Plan").setFocus();
        user.key(Qt::Key_Right);
        for (int press = 0; press < 5; ++press) {
            user.key(Qt::Key_Up);
            user.key(Qt::Key_Up);
            user.settle();
        }
        QCOMPARE(user.timeline().step()->gain, 1.0);
    }

    void onTheRingYourTurnCostsTheMeetingTime()
    {
        Driver user("ring");
        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        VERIFY_CONTAINS(user.find<Headline>().text(), "Your coupling costs 18.82.");
        const auto meetingTime = [&] {
            const Step &step = *user.timeline().step();
            return meetingOf(user.timeline().problem()->x(), *step.coupling, step.evaluation->start, 1, {})
                .coupled.expected;
        };
        const auto dragTheCornerOf = [&](int x, int y, Qt::Key key) {
            user.window.bench().selection.pick(Focus::onPair(x, y));
            user.key(Qt::Key_Tab);
            user.named("Plan").setFocus();
            user.key(key);
            user.settle();
        };
        dragTheCornerOf(0, 4, Qt::Key_Up);
        QVERIFY(std::abs(user.timeline().step()->gain - 320.0 / 17) > 1e-6);
        VERIFY_CLOSE(user.timeline().step()->gain, meetingTime(), 1e-9, "after a drag");
        dragTheCornerOf(0, 0, Qt::Key_Down);
        VERIFY_CONTAINS(user.find<Headline>().text(), "they may never settle for good");
    }

    void hintsLeadToTheOptimumUnderEveryObjective()
    {
        for (const Objective objective : SummedObjectives) {
            Driver user(objective == Objective::Total ? "treatment" : "weather");
            user.window.bench().document.edit("Ask",
                                              [&](Project &project) { project.solver.objective.kind = objective; });
            user.settle();
            const double optimum = user.timeline().step()->gain;
            user.key(Qt::CTRL | Qt::Key_U);
            user.settle();
            user.press("Let the Method Finish");
            QCOMPARE(user.timeline().step()->gain, optimum);
            user.key(Qt::Key_Home);
            user.settle();
            for (int turn = 0; turn < 40 && user.timeline().step()->gain > optimum + 1e-12; ++turn) {
                user.press("Hint");
                user.press("Improve This Pair");
                user.settle();
            }
            QVERIFY(user.timeline().isAtOwn());
            QCOMPARE(user.timeline().step()->gain, optimum);
        }
    }

    void afterTypingACostTheKeysStep()
    {
        Driver user("fork");
        user.arrange(Arrangement::Build);
        user.clickCell(user.find<MatrixView>("cost").table(), 1, 2);
        user.type("2");
        user.key(Qt::Key_Home);
        user.key(Qt::Key_Right);
        QCOMPARE(user.timeline().position(), 1);
    }

    void arrowsAreDrawnByKeyboard()
    {
        Driver user;
        user.named("Diagram of X").setFocus();
        for (const Qt::Key key : {Qt::Key_Insert, Qt::Key_Insert, Qt::Key_Greater})
            user.key(key);
        user.type("0");
        user.key(Qt::CTRL | Qt::Key_Right);
        user.type("0.25");
        QCOMPARE(user.project().chain(Side::X).probability(1, 0), 0.25);
    }

    void whatTheProofShowsIsClaimedOnlyOfMarkovianCouplings()
    {
        for (const char *example : {"weather", "ring", "coin-flip"}) {
            Driver user(example);
            VERIFY_CONTAINS(user.find<Headline>().text(), "Markovian coupling");
            VERIFY_CONTAINS(user.find<TimelineBar>().sentence(), "no Markovian coupling costs less");
        }
        Driver user("fork");
        VERIFY_CONTAINS(proofCaption(user.timeline()), "no Markovian coupling averages less");
        VERIFY_CONTAINS(definitionsFor("lower bound"), "no Markovian coupling");
    }

    void termsAreDefinedOnHover()
    {
        VERIFY_CONTAINS(definitionsFor("Its Bias is 2"), "extra cost");
        QVERIFY(definitionsFor("Three states").isEmpty());
    }
};

LOCKSTEP_SUITE(TeachingTest)
#include "TeachingTest.moc"

#include "core/base/Numeric.h"
#include "core/study/Reasons.h"
#include "tests/support/Starts.h"
#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/panels/ProofView.h"
#include "ui/playback/Narration.h"
#include "ui/plots/ProofBarsView.h"
#include "ui/plots/ProofRunView.h"
#include "ui/widgets/ViewSwitch.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Those of policy iteration, from its own first coupling and from each that a user can begin with.
std::vector<Step> evaluationsFromEveryBasis(const Problem &problem, const ObjectiveOptions &objective)
{
    std::vector<Step> steps;
    const auto keep = [&](const Step &step) {
        if (step.phase == Phase::Evaluate)
            steps.push_back(step);
    };
    SolverOptions options;
    options.objective = objective;
    for (int basis = 0; basis < std::ssize(OwnCoupling::BasisNames); ++basis) {
        SolverOptions own = options;
        own.initialCoupling = OwnCoupling{static_cast<OwnCoupling::Basis>(basis)}.couplingFor(problem, objective.kind);
        solve(problem, own, {.onStep = keep});
    }
    solve(problem, options, {.onStep = keep});
    return steps;
}

} // namespace

class ProofPictureTest : public QObject {
    Q_OBJECT

private slots:
    void theLowestBarIsABoundAndMeetsTheOptimum()
    {
        for (const char *example : {"weather", "five-rounds", "fork", "periodic", "ring", "treatment", "coins"}) {
            Driver user(example);
            const Problem problem = user.project().toProblem();
            for (const Objective kind : SummedObjectives) {
                ObjectiveOptions objective = user.project().solver.objective;
                objective.kind = kind;
                const std::vector<Step> steps = evaluationsFromEveryBasis(problem, objective);
                const double optimum = steps.back().gain;
                for (const Step &step : steps) {
                    const ProofBars bars = proofBarsOf(problem, objective, step);
                    QCOMPARE_NE(bars.pairs.empty(), bars.obstacle.isEmpty());
                    QVERIFY2(bars.pairs.empty() || bars.bound <= optimum + 1e-9, example);
                }
                const ProofBars last = proofBarsOf(problem, objective, steps.back());
                QVERIFY2(last.meetsCost() || optimum == 0 || optimum == Infinity, example);
            }
        }
    }

    void aHugeCostElsewhereHidesNoSaving()
    {
        Driver user("fork");
        const Problem fork = user.project().toProblem();
        Matrix cost = fork.cost();
        std::ranges::replace(cost.values(), 100.0, 1e10);
        const Problem problem(fork.x(), fork.y(), cost);
        for (const Objective kind : {Objective::Average, Objective::Discounted}) {
            ObjectiveOptions objective = user.project().solver.objective;
            objective.kind = kind;
            const std::vector<Step> steps = evaluationsFromEveryBasis(problem, objective);
            const double optimum = steps.back().gain;
            for (const Step &step : steps) {
                const ProofBars bars = proofBarsOf(problem, objective, step);
                QCOMPARE_LE(bars.bound, optimum + 1e-9);
                QVERIFY(!bars.meetsCost() || step.gain <= optimum + 1e-9);
            }
            VERIFY_CLOSE(proofBarsOf(problem, objective, steps.back()).bound, optimum, 1e-9, "the last bound");
        }
    }

    void theRunsLieRoundAMeanThatIsNotUnderTheBound()
    {
        Driver user("weather");
        user.key(Qt::CTRL | Qt::Key_3);
        for (const double discount : {0.0, 0.99, 0.9999}) {
            user.window.bench().document.edit("Ask", [&](Project &project) {
                if (discount > 0) {
                    project.solver.objective.kind = Objective::Discounted;
                    project.solver.objective.discount = discount;
                }
            });
            user.settle();
            user.timeline().seekEnd();
            user.settle();
            const ProofRunView::Content &content = user.find<ProofRunView>().content();
            QCOMPARE(content.runs.size(), 12U);
            const int end = static_cast<int>(content.runs[0].pairs.size()) - 1;
            const auto above = std::ranges::count_if(
                content.runs, [&](const ProofRun &run) { return content.costAt(run, end) > content.meanAt(end); });
            QVERIFY(above > 0 && above < 12);
            VERIFY_CLOSE(content.meanAt(end), content.boundAt(end), 1e-6, discount);
        }
    }

    void aCouplingThatPartsSettledChainsGivesNoBound()
    {
        Driver user("ring");
        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        user.window.bench().selection.pick(Focus::onPair(0, 0));
        user.key(Qt::Key_Tab);
        user.named("Plan").setFocus();
        user.key(Qt::Key_Down);
        user.settle();
        VERIFY_CONTAINS(user.find<ProofView>().message(), "may never settle");
        QVERIFY(user.find<ProofView>().figures().isEmpty());
    }

    void alongARunTheChangesCancel()
    {
        for (const Objective kind : SummedObjectives) {
            Driver user(kind == Objective::Total ? "ring" : "five-rounds");
            const Problem problem = user.project().toProblem();
            ObjectiveOptions objective = user.project().solver.objective;
            objective.kind = kind;
            const Step step = evaluationsFromEveryBasis(problem, objective).back();
            const std::vector<double> &outlook = outlookOf(*step.evaluation);
            for (const ProofRun &run : proofRunsOf(problem, objective, step)) {
                double paid = 0;
                double weight = 1;
                for (std::size_t t = 0; t + 1 < run.pairs.size(); ++t, weight *= objective.survival()) {
                    const std::vector<Transition> plan = step.coupling->row(run.pairs[t]);
                    QCOMPARE(std::ranges::count(plan, run.pairs[t + 1], &Transition::pair), 1);
                    paid += weight * objective.stepWeight() * problem.cost().values()[run.pairs[t]];
                }
                VERIFY_CLOSE(run.paid.back(), paid, 1e-12, "paid");
                VERIFY_CLOSE(run.ahead.back() - run.ahead.front(),
                             weight * outlook[run.pairs.back()] - outlook[run.pairs.front()], 1e-12, "changes");
            }
        }
    }

    void theBarsFollowTheStepAndTheSelection()
    {
        Driver user("weather");
        const auto &view = user.find<ProofBarsView>();
        QVERIFY(view.isBlank());
        user.key(Qt::CTRL | Qt::Key_3);
        user.settle();
        QVERIFY(view.content().iterations.at(0).meetsCost());
        user.timeline().seek(0);
        VERIFY_CONTAINS(view.accessibleDescription(), "9 bars, cost 0.6679, lowest bar 0.2554");
        VERIFY_CONTAINS(user.find<ProofRunView>().accessibleDescription(), "changes of bias add up to");
        const Selection &selection = user.window.bench().selection;
        user.hover(view, view.centreOf(5));
        QCOMPARE(selection.hovered(), Focus::onPair(1, 2));
        user.click(view, view.centreOf(6));
        QCOMPARE(selection.picked(), Focus::onPair(2, 0));
        user.named("Bars of the proof").setFocus();
        user.key(Qt::Key_Down);
        QCOMPARE(selection.picked(), Focus::onPair(2, 1));
        user.key(Qt::Key_Down);
        QCOMPARE(selection.picked(), Focus::onPair(2, 2));

        user.find<ViewSwitch>("proof").setCurrent(1);
        QCOMPARE(view.content().iterations.size(), 3U);
        QCOMPARE(view.content().current, 1);
    }

    void aLargerProblemGetsItsBarsInTheBackground()
    {
        Driver user;
        user.drop(user.window, writeProblem(user.box, softmaxProblem(20)));
        user.settle();
        user.timeline().seekEnd();
        user.settle();
        user.key(Qt::CTRL | Qt::Key_3);
        const auto &view = user.find<ProofBarsView>();
        QTRY_VERIFY_WITH_TIMEOUT(!view.isBlank(), 60'000);
        const ProofBars &bars = view.content().iterations.at(0);
        QVERIFY(bars.pairs.size() == 400 && bars.meetsCost() && std::ranges::is_sorted(bars.heights));
    }

    void thePlanAndTheProofExportAsTextAndShapes()
    {
        Driver user("weather");
        user.key(Qt::CTRL | Qt::Key_3);
        user.settle();
        const std::map<QString, QString> words{{"Plan", "expected bias"},
                                               {"Sum", "+ its cost"},
                                               {"Bars of the proof", "lowest bar 0.3556"},
                                               {"A run of the proof", "cost on average"}};
        for (const auto &[name, text] : words) {
            saveSnapshot(static_cast<Figure &>(user.named(name)).snapshot(), user.box.path("f.svg"));
            VERIFY_CONTAINS(QString::fromUtf8(user.box.read("f.svg")), text);
            QVERIFY(!user.box.read("f.svg").contains("<image"));
        }
    }

    void theTimelinesSentencesAreShort()
    {
        constexpr int TwoLines = 170; // characters, beside the timeline's buttons in a window 1280 pixels wide
        for (const QString &example : exampleNames()) {
            Driver user(example);
            for (int position = 0; position < user.timeline().history().size(); ++position) {
                user.timeline().seek(position);
                const QString sentence = sentenceAt(user.timeline(), user.window.bench().spotlight.pair());
                QVERIFY2(sentence.size() <= TwoLines && !sentence.contains(u'×'), qPrintable(sentence));
            }
        }
    }
};

LOCKSTEP_SUITE(ProofPictureTest)
#include "ProofPictureTest.moc"

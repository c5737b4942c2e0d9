// A fixed horizon and "ever", as a user asks for them.

#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/panels/HorizonPanel.h"
#include "ui/playback/Answer.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"
#include "ui/session/Questions.h"
#include "ui/widgets/Banner.h"

#include <QSlider>

using namespace lockstep;
using namespace lockstep::test;

namespace {

QString answerOf(Driver &user)
{
    user.settle();
    return answerSentence(user.timeline(), user.window.bench().baselines.baselines(), nullptr);
}

} // namespace

class OverTimeTest : public QObject {
    Q_OBJECT

private slots:
    void theSliderSetsTheSpanAndTheScrubberTheStep()
    {
        Driver user("span");
        const LinePlot &plot = user.find<HorizonPanel>().plot();
        static_cast<QSlider &>(user.named("Horizon")).setValue(4);
        VERIFY_CONTAINS(answerOf(user), "for 4 steps");
        QCOMPARE(plot.chart().curves.front().y.size(), 4);
        static_cast<QSlider &>(user.named("Step on show")).setValue(0);
        user.settle();
        QCOMPARE(user.find<Heatmap>("coupling").data().values(0, 2), 1.0);

        user.arrange(Arrangement::Step);
        user.key(Qt::Key_Home);
        user.settle();
        QCOMPARE(user.find<Heatmap>("sweep").data().values, user.project().cost());
        user.key(Qt::Key_End);
        user.settle();
        VERIFY_CLOSE(user.find<Heatmap>("sweep").data().values(0, 2), user.timeline().step()->gain, 1e-15, "");
    }

    void twoPanelsOpenOnTheirSpanAndAreComparedStepByStep()
    {
        Driver user;
        const auto panelOf = [&user](const char *name, const QByteArray &rows) {
            return user.box.write(name, rows.repeated(6));
        };
        user.drop(user.window,
                  {panelOf("early.txt", "in out out out in\nin in in in in\n"),
                   panelOf("late.txt", "in in in out in\nin in in in in\n")});
        user.settle();
        QCOMPARE(user.project().solver.objective.kind, Objective::Horizon);
        user.choose("Moves of each step", "with a matrix for each");
        user.settle();
        QCOMPARE(user.timeline().step()->evaluation->stepCosts,
                 (std::vector{0.0, 0.5, 0.5, 0.5, 0.0})); // Y leaves too late to know whether X did
        user.press("Shares", "horizon");
        QCOMPARE(user.find<HorizonPanel>().plot().chart().curves.size(), 4);

        user.choose("Objective", "in the long run");
        user.settle();
        QVERIFY(user.timeline().isProvedOptimal());
    }

    void everIsAskedInWords()
    {
        Driver user("weather");
        user.choose("Objective", "if it is ever paid");
        VERIFY_CONTAINS(answerOf(user), "Can they stay together? No.");
        user.window.bench().document.edit("Order", [](Project &project) {
            project.makeYCopy();
            project.setCost(CostPreset::Above);
            project.start(Side::X) = project.start(Side::Y) = StartLaw::at("Sun");
        });
        VERIFY_CONTAINS(answerOf(user), "keep X at or below Y? Yes");
        user.window.bench().document.edit("Label", [](Project &project) {
            project.replaceChain(Side::X, ChainDraft(Chain(Matrix{{0, 0, 1}, {0, 0, 1}, {0.5, 0.5, 0}})));
            project.makeYCopy();
            project.setCost(Matrix{{0, 0, 1}, {0, 0, 1}, {1, 1, 0}});
        });
        VERIFY_CONTAINS(answerOf(user), "The 3 states behave as 2");
    }

    void everyPanelAndStepHoldsUnderEither()
    {
        for (const char *example : {"treatment", "cube", "dice"}) {
            for (const Objective objective : {Objective::Horizon, Objective::Ever}) {
                Driver user(example);
                if (objective == Objective::Ever && user.project().isHidden())
                    continue;
                editQuestion(user.window.bench(), "Ask",
                             [objective](Project &project) { chooseObjective(project, objective); });
                user.settle();
                QVERIFY2(user.timeline().isProvedOptimal(), example);
                user.window.bench().selection.pick(Focus::onPair(0, 1));
                for (const Arrangement arrangement : Arrangements) {
                    user.arrange(arrangement);
                    for (const int position : {0, 1, 2, 99}) {
                        user.timeline().seek(position);
                        user.settle();
                    }
                }
                for (const Banner *banner : user.window.findChildren<Banner *>())
                    QVERIFY2(!banner->isVisible() || banner->kind() != Message::Kind::Error,
                             qPrintable(banner->text()));
            }
        }
    }
};

LOCKSTEP_SUITE(OverTimeTest)
#include "OverTimeTest.moc"

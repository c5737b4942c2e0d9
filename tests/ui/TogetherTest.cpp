// The walkers, and the paired sequences that show the same run.

#include "tests/ui/Driver.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/RunView.h"
#include "ui/panels/SequencePanel.h"
#include "ui/panels/SequenceStrip.h"
#include "ui/panels/TogetherView.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"
#include "ui/shell/Stage.h"
#include "ui/style/NumberFormat.h"

#include <QSignalSpy>

using namespace lockstep;
using namespace lockstep::test;

class TogetherTest : public QObject {
    Q_OBJECT

private slots:
    void binsLieOnALineInTheirOrder()
    {
        std::vector<StateTraits> traits(4);
        for (int state = 0; state < 4; ++state)
            traits[state].attributes = {{"value", 1.0 * state * state}};
        const ChainDraft bins(ChainModel{.chain = Chain(Matrix(4, 4, 0.25)), .traits = traits});
        const Track track(bins, {}, {0, 0, 400, 300}, QFont());
        QVERIFY(Track::isStraight(bins) && !Track::isOnALine(bins));
        for (int state = 1; state < 4; ++state) {
            QCOMPARE(track.centreOf(state).y(), track.centreOf(0).y());
            QCOMPARE_GT(track.centreOf(state).x(), track.centreOf(state - 1).x());
        }
    }

    void walkersMeetOnOneTrackJustWhenTheRunSaysSo()
    {
        Driver user("weather");
        auto &view = user.find<TogetherView>();
        const Sequences sequences = *user.window.bench().sampling.value();
        QVERIFY(view.isShared());
        for (int step = 1; step < 40; ++step) {
            user.key(Qt::SHIFT | Qt::Key_W);
            QCOMPARE(user.window.bench().walk.step(), step);
            for (const bool isCoupled : {false, true}) {
                const PairedSample &run = isCoupled ? sequences.pairs : sequences.independent;
                QCOMPARE(view.placeOf(Side::X, isCoupled) == view.placeOf(Side::Y, isCoupled), run.cost[step] == 0);
                QCOMPARE(view.score(isCoupled),
                         QString("apart on %1 of %2 steps").arg(shownShare(run.runningMean[step])).arg(step + 1));
            }
            const StepRange &range = user.find<RunView>().range();
            QVERIFY(range.count < 50 && range.first <= step && step < range.first + range.count);
        }
    }

    void chainsWithNothingInCommonHaveATrackEach()
    {
        Driver user("five-rounds");
        auto &view = user.find<TogetherView>();
        QVERIFY(!view.isShared() && user.find<SequenceStrip>().isVisible());
        QVERIFY(view.placeOf(Side::X, true).x() < view.width() / 2.0
                && view.placeOf(Side::Y, true).x() > view.width() / 2.0);
    }

    void theIndependentPairStartsInStepToo()
    {
        Driver user("fork");
        QCOMPARE_LT(std::ranges::max(user.window.bench().sampling.value()->independent.cost), 100.0);
    }

    void statesAreSharedByNameAndNotByChance()
    {
        const Chain three(Matrix{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, {"a", "b", "c"});
        const Chain two(Matrix{{0, 1}, {1, 0}}, {"c", "a"});
        const auto shared = SharedStates::of({two, three, Matrix{{1, 1, 0}, {0, 1, 1}}}).value_or(SharedStates());
        QCOMPARE(shared.counterparts[0], (std::vector{2, 0}));
        QVERIFY(shared.canHost(Side::Y) && !shared.canHost(Side::X));
        QVERIFY(!SharedStates::of({two, three, Matrix{{0, 1, 1}, {0, 1, 1}}}));
    }

    void theyMoveOnlyWhileTheyCanBeSeen()
    {
        Driver user("weather");
        const Walk &walk = user.window.bench().walk;
        user.press("Walk", "together");
        QVERIFY(walk.isMoving());
        user.arrange(Arrangement::Build);
        QVERIFY(!walk.isMoving());
        user.arrange(Arrangement::Explore);
        QVERIFY(walk.isMoving());
        const Stage *const stage = user.window.openStage();
        QVERIFY(!walk.isMoving());
        delete stage;
        QVERIFY(walk.isMoving());

        user.press("Pause", "together");
        const QSignalSpy frames(&walk, &Walk::changed);
        user.settle();
        QVERIFY(!walk.isMoving() && frames.isEmpty());
        user.arrange(Arrangement::Step);
        user.key(Qt::Key_W);
        user.settle();
        QVERIFY(walk.isMoving() && user.find<TogetherView>().isVisible());
    }

    void onTheStageWalkersThatAreToMeetShareATrack()
    {
        Driver user("treatment");
        Stage &stage = *user.window.openStage();
        QTRY_VERIFY_WITH_TIMEOUT(stage.director().isReady(), 60'000);
        stage.director().goTo(std::numeric_limits<int>::max());
        QTRY_VERIFY_WITH_TIMEOUT(stage.findChild<TogetherView *>()->isVisible(), 60'000);
    }

    void theirVisitsFillInTheLaw()
    {
        Driver user("weather");
        const Walk &walk = user.window.bench().walk;
        const PairedSample pairs = user.window.bench().sampling.value()->pairs;
        user.press("Names");
        user.press("Fast");
        user.key(Qt::Key_W);
        QTRY_VERIFY_WITH_TIMEOUT(walk.step() > 40, 60'000);
        user.key(Qt::Key_W);
        QVERIFY(!walk.isMoving());
        QVERIFY(user.find<SequenceStrip>().firstStep() > 0 && user.find<SequenceStrip>().firstStep() <= walk.step());

        user.press("Walkers' visits");
        user.press("Running mean");
        user.settle();
        const LinePlot &mean = user.find<SequencePanel>().meanPlot();
        user.click(*mean.canvas(), mean.pointAt(1990));
        const Matrix &visits = user.find<CouplingPanel>().heatmap().data().values;
        VERIFY_CLOSE(dot(visits.values(), user.project().cost().values()), pairs.runningMean[walk.step()], 1e-12,
                     "mean");
        for (int pair = 0; pair < 9; ++pair)
            VERIFY_CLOSE(visits.values()[pair], user.timeline().solution()->stationary.values()[pair], 0.06, pair);
    }
};

LOCKSTEP_SUITE(TogetherTest)
#include "TogetherTest.moc"

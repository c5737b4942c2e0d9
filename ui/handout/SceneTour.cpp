#include "ui/handout/SceneTour.h"

#include "core/base/Errors.h"
#include "ui/figures/Snapshot.h"
#include "ui/panels/PairView.h"
#include "ui/panels/ProofView.h"
#include "ui/panels/SceneView.h"

#include <QEventLoop>
#include <QLayout>
#include <QTimer>

namespace lockstep {

namespace {

void handleEventsAWhile()
{
    QEventLoop loop;
    QTimer::singleShot(10, &loop, &QEventLoop::quit);
    loop.exec();
}

/// One job's end can start the next a turn later, so the work is done only after a few calm turns.
void waitForScene(Director &director, const SceneView &view, const TourProgress &progress)
{
    constexpr int CalmTurns = 3;
    for (int calm = 0; calm < CalmTurns;) {
        handleEventsAWhile();
        if (progress && !progress(director.index(), static_cast<int>(director.scenes().size())))
            throw Cancelled();
        calm = director.isBusy() || view.findChild<ProofView *>()->isBusy() ? 0 : calm + 1;
    }
    if (!director.isReady())
        throw InputError(director.bench().timeline.obstacle().toStdString());
}

} // namespace

void tourScenes(const Project &project, const std::function<void(Director &, SceneView &)> &visit,
                const TourProgress &progress)
{
    Director director(project, Director::Medium::Recording);
    SceneView view(director);
    view.setAttribute(Qt::WA_DontShowOnScreen);
    view.layout()->setSizeConstraint(QLayout::SetNoConstraint); // or without a display Qt warns at every scene
    view.resize(1000, 560);
    view.show();
    for (int index = 0; index < std::ssize(director.scenes()); ++index) {
        director.goTo(index);
        waitForScene(director, view, progress);
        const PaperTheme paper;
        Walk &walk = director.bench().walk;
        walk.putAway();
        if (view.showsScores()) // on paper, those of the whole run
            walk.moveTo(SampleSettings::MaxLength);
        emit director.changed(); // in the paper's colours
        view.pairView().refresh();
        visit(director, view);
    }
}

} // namespace lockstep

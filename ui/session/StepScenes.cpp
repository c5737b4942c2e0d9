#include "ui/session/StepScenes.h"

#include <QCoreApplication>

namespace lockstep {

namespace {

using Picture = Scene::Picture;

class Steps {
    Q_DECLARE_TR_FUNCTIONS(Steps)
};

Scene sceneOfSweep(int position, bool isLast)
{
    return {position == 0 ? Steps::tr("Begin at the end")
                : isLast  ? Steps::tr("Back at the start")
                          : Steps::tr("One step earlier"),
            Picture::Sweep, "{narration}"};
}

Scene sceneOfHalfStep(const Step &step, int position, bool isLast)
{
    if (step.phase == Phase::Evaluate)
        return {
            Steps::tr("Iteration %1: what lies ahead of each pair?").arg(step.iteration), Picture::Bias,
            position == 0
                ? "{outlook} {equation}"
                : Steps::tr("With the new plans the cost is {cost}, and what lies ahead has changed too. {equation}")};
    if (isLast)
        return {Steps::tr("Iteration %1: nothing left to change").arg(step.iteration), Picture::Plan,
                Steps::tr("{change} So it is at every pair, and the method stops.")};
    return {Steps::tr("Iteration %1: better plans").arg(step.iteration), Picture::Plan,
            position > 1 ? Steps::tr("The old plans were best for the old numbers, not for these. {narration}")
                         : "{narration}"};
}

} // namespace

std::vector<Scene> scenesOfSteps(const Scene &written, const Timeline &timeline)
{
    constexpr int HalfStepsOfSweeps = 6; // the first few show the idea, and the last one the answer
    const std::vector<Step> &steps = timeline.history().steps();
    std::vector<Scene> scenes;
    for (int position = std::max(written.step, 1) - 1; position < std::ssize(steps); ++position) {
        const bool isLast = position + 1 == std::ssize(steps);
        if (timeline.hasHorizon() && position > 0 && !isLast
            && (steps[position].phase == Phase::Evaluate || position >= HalfStepsOfSweeps))
            continue;
        Scene scene =
            timeline.hasHorizon() ? sceneOfSweep(position, isLast) : sceneOfHalfStep(steps[position], position, isLast);
        if (isLast && timeline.solution()->status != Status::Optimal)
            scene.text = "{narration}";
        scene.step = position + 1;
        scene.pair = timeline.hasHorizon() ? QStringList() : written.pair;
        scene.isAnswer = written.isAnswer;
        scene.holdsAlways = true;
        scene.sliders = QStringList(); // another problem would take other steps
        scenes.push_back(scene);
    }
    return scenes;
}

} // namespace lockstep

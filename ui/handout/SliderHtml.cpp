#include "ui/handout/SliderHtml.h"

#include "core/methods/MethodTable.h"
#include "ui/document/SliderNames.h"
#include "ui/handout/Html.h"
#include "ui/handout/SceneHtml.h"
#include "ui/playback/SolveRun.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <set>

namespace lockstep {

namespace {

/// A slider of sizes ends there. A frame may take some times as long as a live solve.
bool isTooLargeForAFrame(const Project &project)
{
    return project.chain(Side::X).size() * project.chain(Side::Y).size() > 10'000
        || movesOf(project) > 10 * descriptionOf(project.solver.method).mostMovesLive;
}

/// `project` has the values that the slider begins at. `also` must be among those that it stops at.
QString sliderHtml(Project project, const WrittenScene &scene, const Variable &variable, double also,
                   const TourProgress &progress)
{
    constexpr int Intervals = 10;
    const SliderRange range = sliderOf(project, variable);
    const double present = valueOf(project, variable);
    std::set<double> values{present, also};
    for (int index = 0; index <= Intervals; ++index)
        values.insert(range.valueAt(range.lastNotch() * index / Intervals));

    project.notes = scene.text().toStdString();
    const QString name = titleOf(project, variable);
    QStringList frames;
    for (const double value : values) {
        QString frame = element("p", name + " = " + shownNumber(value), "value");
        try {
            Project moved = project;
            setValues(moved, {{variable, value}});
            if (value > present && isTooLargeForAFrame(moved))
                break;
            tourScenes(
                moved,
                [&](Director &director, const SceneView &view) {
                    if (director.index() > 0) // the answer to an exercise with plans
                        return;
                    if (!director.standing().isEmpty())
                        frame += element("p", director.standing(), director.meetsGoal() == true ? "reached" : "caveat");
                    frame += wordsHtml(director, true) + figuresHtml(view);
                },
                [&](int /*done*/, int /*count*/) {
                    return !progress || progress(static_cast<int>(frames.size()), static_cast<int>(values.size()));
                });
        } catch (const InputError &error) {
            frame += caveatHtml(
                QCoreApplication::translate("Handout", "There is no answer at this value. %1").arg(error.what()));
        }
        frames << frame;
    }
    return flipBookHtml(name, frames, static_cast<int>(std::distance(values.begin(), values.find(present))), false);
}

} // namespace

QString exerciseWithSliderHtml(const Project &project, const WrittenScene &exercise, const TourProgress &progress)
{
    const SliderValues solution = sliderValuesOf(exercise.valueOf("solution")).value_or(SliderValues());
    const QString shown = exercise.valueOf("sliders").section(',', 0, 0);
    const QString name = !solution.empty() ? solution.front().first
        : shown.isEmpty()                  ? sliderNamesOf(project).value(0)
                                           : shown;
    const std::vector<Variable> variables = variablesNamed(project, name);
    if (variables.size() != 1 || (solution.empty() && !exercise.valueOf("own").isEmpty()))
        return {};
    Project begun = project;
    try {
        setSliders(begun, sliderValuesOf(exercise.valueOf("set")).value_or(SliderValues()));
    } catch (const InputError &) { // the scene itself says why
        return {};
    }
    WrittenScene scene = exercise;
    scene.remove(QStringList{"set", "ask"} + partsOfExercise());
    const double also = solution.empty() ? valueOf(begun, variables.front()) : solution.front().second;
    return isSmallEnoughToSolveLive(begun) ? sliderHtml(begun, scene, variables.front(), also, progress) : QString();
}

QString answerWithSliderHtml(const Project &project, const TourProgress &progress)
{
    const WrittenScene answer{"The answer", {{"show", "law"}, {"holds", "always"}, {{}, "{answer}"}}};
    for (const Variable &variable : variablesOf(project))
        if (isSmallEnoughToSolveLive(project) && sliderOf(project, variable).step < 1
            && formulaOf(project, variable).empty())
            return sliderHtml(project, answer, variable, valueOf(project, variable), progress);
    return {};
}

} // namespace lockstep

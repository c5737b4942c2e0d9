#include "ui/session/Questions.h"

#include "core/chain/ChainStructure.h"
#include "core/model/CostAdvice.h"
#include "core/problem/Posing.h"
#include "core/study/DefaultCost.h"
#include "ui/document/DenseLimits.h"
#include "ui/style/Wording.h"

#include <QMenu>

namespace lockstep {
namespace {

std::optional<std::string> stateIn(const Project &project, const Focus &focus, Side side)
{
    const int state = focus.in(side).state;
    return state >= 0 && state < project.chain(side).size() ? std::optional(project.chain(side).names()[state])
                                                            : std::nullopt;
}

/// A total can be finite only if the long-run cost is 0.
Objective objectiveForStart(const Timeline &timeline)
{
    if (!timeline.isCurrent() || !timeline.solution() || !timeline.solution()->cost)
        return Objective::Discounted;
    const auto [least, greatest] = std::ranges::minmax(timeline.problem()->cost().values());
    const bool isFree = least == 0 && *timeline.solution()->cost <= 1e-12 * greatest;
    return isFree ? Objective::Total : Objective::Discounted;
}

/// A total is finite only if being together costs nothing, and nothing costs less.
void askHowSoonTheyMeet(Project &project)
{
    const Matrix &cost = project.cost();
    for (int state = 0; state < cost.rows(); ++state)
        if (cost(state, state) != 0 || std::ranges::min(cost.row(state)) < 0)
            return;
    chooseObjective(project, Objective::Total);
    project.start(Side::X) = project.start(Side::Y) = {StartLaw::Kind::Uniform};
    project.solver.objective.startCoupling = StartCoupling::Worst;
}

} // namespace

void editQuestion(Workbench &bench, const QString &label, const std::function<void(Project &)> &change,
                  Document::Merge merge)
{
    Timeline &timeline = bench.timeline;
    const bool wasAsked = timeline.isCurrent() || timeline.isSolving() || timeline.hasFailed();
    if (bench.document.edit(label, change, merge) && wasAsked && !timeline.isCurrent() && !timeline.isSolving())
        timeline.solve();
}

void choosePreset(Workbench &bench, CostPreset preset)
{
    bench.document.edit(Workbench::tr("Choose Cost"), [preset](Project &project) {
        project.setCostAllowingFault(
            withPreset(project.costSpec(), preset, project.chain(Side::X).symbols(), project.chain(Side::Y).symbols()));
    });
}

void chooseObjective(Project &project, Objective objective)
{
    chooseObjective(project.solver, objective);
    const auto &[x, y] = std::pair(&project.chain(Side::X).timing(), &project.chain(Side::Y).timing());
    if (!descriptionOf(objective).hasHorizon && (x->changesByStep() || y->changesByStep()))
        project.setStepRows(Timing::Rows::Pooled);
    else if (descriptionOf(objective).hasHorizon && project.solver.objective.horizon == 0 && spanOf(*x, *y) == 0)
        project.solver.objective.horizon = UsualHorizon;
}

void chooseMethod(Workbench &bench, Method method)
{
    bench.document.edit(Workbench::tr("Choose Method"), [method](Project &project) { project.solver.method = method; });
}

std::optional<Remedy> remedyOnShow(const Timeline &timeline, bool isAboutTheQuestion)
{
    for (const Remedy &remedy : remediesFor(timeline.notices()))
        if (remedy.apply && remedy.isAboutTheQuestion == isAboutTheQuestion)
            return remedy;
    return std::nullopt;
}

void applyRemedy(Workbench &bench, const Remedy &remedy)
{
    editQuestion(bench, translated(remedy.button), [&](Project &project) { remedy.apply(project.solver); });
}

void startAt(Workbench &bench, const Focus &focus)
{
    if (focus.isEmpty())
        return;
    editQuestion(bench, Workbench::tr("Start Here"), [&](Project &project) {
        for (const Side side : Sides)
            if (const auto state = stateIn(project, focus, side))
                project.start(side) = StartLaw::at(*state);
        if (!project.solver.objective.isFromStart())
            chooseObjective(project.solver, objectiveForStart(bench.timeline));
    });
}

void offerStart(Workbench &bench, QMenu *menu)
{
    const Focus focus = bench.selection.shown();
    QStringList places;
    for (const Side side : Sides)
        if (const auto state = stateIn(bench.document.project(), focus, side))
            places
                << Workbench::tr("%1 at %2").arg(nameOf(side), toQt(*state).simplified().left(30).replace('&', "&&"));
    if (places.isEmpty())
        return;
    menu->addAction(Workbench::tr("Start Here (%1)").arg(places.join(", ")), &bench,
                    [&bench, focus] { startAt(bench, focus); });
    menu->addSeparator();
}

void copyXToY(Workbench &bench)
{
    std::optional<Notice> notice;
    editQuestion(bench, Workbench::tr("Copy X to Y"), [&](Project &project) {
        const bool wasChosen = isCostChosen(project);
        notice = replaceChainIfItFits(project, Side::Y, project.chain(Side::X));
        project.makeYCopy();
        if (!wasChosen)
            project.setCost(defaultCost(CostDefault::Suited, project));
        askHowSoonTheyMeet(project);
    });
    if (notice)
        bench.say({Message::Kind::Notice, toQt(notice->line())});
}

void endCopy(Workbench &bench)
{
    editQuestion(bench, Workbench::tr("Let Y Differ"), [](Project &project) {
        const bool wasChosen = isCostChosen(project);
        project.endCopy();
        if (!wasChosen)
            project.setCostAllowingFault(defaultCost(CostDefault::Suited, project));
    });
}

Project projectOfFamily(const Family &family)
{
    const ChainDraft member(usualRecipe(family));
    Project project(member, member);
    project.makeYCopy();
    project.title = translated(family.title).toStdString();
    if (const auto classes = analyseStructure(member.weights()).closedClasses;
        classes.size() == 1 && classes.front().period == 1) {
        askHowSoonTheyMeet(project);
    } else { // some starts never meet
        project.setCost(family.naturalCost);
        project.solver.objective = {Objective::Discounted, 0.9, StartLaw::at(member.names()[member.size() / 3]),
                                    StartLaw::at(member.names()[2 * member.size() / 3])};
    }
    return project;
}

void swapChains(Workbench &bench)
{
    bench.selection.clear();
    editQuestion(bench, Workbench::tr("Swap X and Y"), &Project::swapChains);
}

} // namespace lockstep

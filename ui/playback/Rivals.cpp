#include "ui/playback/Rivals.h"

#include "core/base/Numeric.h"
#include "core/problem/ObjectiveTable.h"
#include "ui/playback/SolveRun.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class RivalWords {
    Q_DECLARE_TR_FUNCTIONS(RivalWords)
};

bool isLazy(const ChainDraft &chain)
{
    for (int state = 0; state < chain.size(); ++state)
        if (chain.probability(state, state) < 0.5 - 4 * Epsilon) // a row may have been rescaled to sum to 1
            return false;
    return true;
}

} // namespace

bool isOneChain(const Project &project)
{
    return project.isYCopy() && project.chain(Side::X).emission() == Emission()
        && !project.chain(Side::X).timing().changesByStep();
}

bool countsStepsToMeet(const Project &project)
{
    const ObjectiveDescription &objective = descriptionOf(project.solver.objective.kind);
    return isOneChain(project) && objective.settles && !objective.paysOnce
        && project.costPreset() == CostPreset::Mismatch;
}

std::vector<Rival> rivalsFor(const Project &project)
{
    constexpr double MostMoves = 2e7;
    if (!isOneChain(project) || movesOf(project) > MostMoves)
        return {Rival::Independent};
    std::vector rivals{Rival::Independent, Rival::OneStep, Rival::SameNumber};
    if (isLazy(project.chain(Side::X)))
        rivals.push_back(Rival::OneAtATime);
    if (familyWithCoupling(project.recipes()))
        rivals.push_back(Rival::Family);
    return rivals;
}

Rival rivalOf(const Project &project)
{
    const Rival chosen = project.sample.rival;
    return chosen == Rival::Independent || std::ranges::count(rivalsFor(project), chosen) > 0 ? chosen
                                                                                              : Rival::Independent;
}

QString titleOf(Rival rival, const Project &project)
{
    if (const Family *const family = familyWithCoupling(project.recipes()); family && rival == Rival::Family)
        return translated(family->couplingTitle);
    return std::array{RivalWords::tr("Independent"), RivalWords::tr("One-step (greedy)"),
                      RivalWords::tr("Same random number"), RivalWords::tr("One at a time"),
                      RivalWords::tr("Same random number")}[static_cast<std::size_t>(rival)];
}

QString explanationOf(Rival rival)
{
    return std::array{
        RivalWords::tr("Each ignores the other"),
        RivalWords::tr("The least cost at the next step, whatever comes after"),
        RivalWords::tr("One number picks both moves, each from its states in order"),
        RivalWords::tr("Each moves only while the other stays"),
        RivalWords::tr(
            "The textbook's coupling of this family: both make the same choices")}[static_cast<std::size_t>(rival)];
}

} // namespace lockstep

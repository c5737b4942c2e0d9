#include "ui/session/MixingFinders.h"

#include "core/chain/ChainStructure.h"
#include "core/problem/Posing.h"
#include "core/start/Meeting.h"
#include "ui/style/Wording.h"

#include <cmath>

namespace lockstep {

std::optional<double> MixingCurves::couplingTime() const
{
    const auto proved = std::ranges::find_if(couplingBound, [](double bound) { return bound <= Mixed; });
    return proved == couplingBound.end() ? std::nullopt : std::optional<double>(proved - couplingBound.begin());
}

std::optional<double> MixingCurves::roundedCurvature() const
{
    return mixing.curvature && std::abs(*mixing.curvature) < Mixing::CurvatureRounding ? 0 : mixing.curvature;
}

QString MixingCurves::sentence() const
{
    if (!mixing.mixingTime)
        return toQt(mixing.notices.front().text);
    QString sentence =
        MixingFinder::tr("The mixing time is %1: by then d(t) ≤ ¼.").arg(shownNumber(*mixing.mixingTime, 9));
    if (const std::optional<double> proved = couplingTime())
        sentence += MixingFinder::tr(" The coupling proves %1.").arg(shownNumber(*proved, 9));
    const std::optional<double> curvature = roundedCurvature();
    if (mixing.pathCouplingTime && curvature)
        sentence += MixingFinder::tr(" Path coupling proves %1, from the curvature %2.")
                        .arg(shownNumber(*mixing.pathCouplingTime, 9), shownNumber(*curvature, 3));
    else if (curvature)
        sentence += MixingFinder::tr(" Path coupling proves nothing: the least curvature is %1.")
                        .arg(shownNumber(*curvature, 3));
    return sentence;
}

MixingFinder::MixingFinder(const Timeline &timeline) : m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &MixingFinder::refresh);
}

void MixingFinder::refresh()
{
    const Step *const step = m_timeline.step();
    if (!isWanted() || !m_timeline.obstacle().isEmpty()) {
        clear();
        return;
    }
    if (isFor(step->evaluation))
        return;
    computeSoon(step->evaluation,
                [problem = m_timeline.problem(), coupling = m_timeline.hasPlans() ? step->coupling : nullptr,
                 x = m_timeline.project().chain(Side::X)](const Job &job) {
                    requireOneMatrix(x.timing());
                    const Execution execution(nullptr, job.stop);
                    MixingCurves curves{convergenceOf(problem->x(), std::nullopt, execution)};
                    const std::vector<ClosedClass> classes = analyseStructure(problem->x().transitions()).closedClasses;
                    curves.neverMixes = classes.size() > 1 || classes.front().period > 1;
                    if (const auto steps = static_cast<int>(curves.mixing.distance.size()) - 1;
                        steps > 0 && coupling && areCopies(*problem))
                        curves.couplingBound = couplingBound(*coupling, problem->x().size(), steps, execution);
                    return curves;
                });
}

GrandCouplingFinder::GrandCouplingFinder(const Document &document) : m_document(document)
{
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.chain(Side::X) || changes.sample)
            refresh();
    });
}

void GrandCouplingFinder::refresh()
{
    clear();
    if (!isWanted())
        return;
    compute(nullptr, [chain = m_document.chain(Side::X), seed = m_document.project().sample.seed](const Job &job) {
        const SparseMatrix moves = chain.toChain().transitions();
        const std::optional<Recipe> &recipe = chain.recipe();
        const bool hasOwn = recipe && recipe->family->couplingCuts;
        return grandCouplingOf(moves, hasOwn ? recipe->family->couplingCuts(recipe->settings) : moves, seed,
                               {nullptr, job.stop});
    });
}

} // namespace lockstep

#include "ui/session/MixingFinders.h"

#include "core/problem/Posing.h"
#include "core/start/Meeting.h"

namespace lockstep {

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

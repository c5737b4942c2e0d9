#include "ui/session/CostCurve.h"

#include "core/base/Errors.h"
#include "core/problem/Starts.h"

namespace lockstep {
namespace {

std::vector<double> valuesToPlot(const SliderRange &range)
{
    const int intervals = std::min(range.lastNotch(), range.step == 1 ? 40 : 20); // even, so the middle is one
    std::vector<double> values;
    for (int k = 0; k <= intervals; ++k)
        values.push_back(range.valueAt(k * range.lastNotch() / intervals));
    return values;
}

std::optional<VariedProblem> problemAt(Project project, const Variable &variable, double value,
                                       const std::stop_token &stop)
{
    try {
        setValues(project, {{variable, value}}, ChainDraft::Placing::None);
        VariedProblem varied{project.toProblem(stop), project.solver};
        varied.options.threads = 1;
        varied.options.setStepsShown(false);
        requireSolvable(varied.problem.x(), varied.problem.y(), varied.options);
        requireCostSuits(varied.problem, varied.options.objective.kind);
        if (const Rival rival = rivalOf(project); rival != Rival::Independent)
            varied.rival =
                OwnCoupling{rival}.couplingFor(varied.problem, project.solver.objective.kind, project.recipes(), stop);
        return varied;
    } catch (const InputError &) { // the slider says why, if it is taken there
        return std::nullopt;
    }
}

} // namespace

CostCurve::CostCurve(const Document &document, const Timeline &timeline, const Sliders &sliders)
    : m_timeline(timeline), m_sliders(sliders), m_runner([this](const QString &cause) {
          m_failure = cause;
          emit changed();
      })
{
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        const Rival rival = m_timeline.project().sample.rival;
        if ((std::exchange(m_rival, rival) != rival || changes.problem() || changes.solver) && !m_sliders.isMoving())
            forget();
    });
    connect(&sliders, &Sliders::changed, this, &CostCurve::forget);
    connect(&timeline, &Timeline::changed, this, &CostCurve::beginIfDue);
}

void CostCurve::setWanted(bool wanted)
{
    m_isWanted = wanted;
    if (!wanted && isBusy())
        forget();
    beginIfDue();
}

void CostCurve::forget()
{
    m_runner.cancel();
    m_points.clear();
    m_failure.clear();
    m_isDue = true;
    beginIfDue();
    emit changed();
}

/// The answer on show comes first.
void CostCurve::beginIfDue()
{
    if (!m_isDue || !m_isWanted || !m_sliders.active() || !m_timeline.isCurrent() || m_timeline.isSolving())
        return;
    m_isDue = false;
    m_runner.start([this, project = m_timeline.project(), slider = *m_sliders.active()](const Job &job) {
        const auto receive = [&](const VariedCost &point) {
            job.deliver([this, point] {
                m_points.push_back(point);
                emit changed();
            });
        };
        varyCost(
            valuesToPlot(slider.range),
            [&](double value) { return problemAt(project, slider.variable, value, job.stop); }, receive, job.stop);
    });
}

} // namespace lockstep

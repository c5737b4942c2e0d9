#include "ui/session/EffectsFinder.h"

#include "core/base/Errors.h"
#include "ui/playback/SolveRun.h"

namespace lockstep {

EffectsFinder::EffectsFinder(const Timeline &timeline)
    : m_timeline(timeline), m_runner([this](const QString &cause) {
          m_failure = cause;
          emit changed();
      })
{
    connect(&timeline, &Timeline::changed, this, &EffectsFinder::refresh);
}

QString EffectsFinder::obstacle() const
{
    if (m_effects)
        return {};
    if (!m_timeline.isAtAnswer())
        return tr("This is about the answer. Press End to go there.");
    return m_failure.isEmpty() ? tr("Weighing the arrows…") : m_failure;
}

void EffectsFinder::setWanted(bool wanted)
{
    if (std::exchange(m_isWanted, wanted) != wanted)
        refresh();
}

void EffectsFinder::refresh()
{
    const bool isDue = m_isWanted && m_timeline.obstacle().isEmpty() && m_timeline.isAtAnswer();
    const std::shared_ptr<const Evaluation> evaluation = isDue ? m_timeline.step()->evaluation : nullptr;
    if (evaluation && m_evaluation.lock() == evaluation)
        return;
    m_evaluation = evaluation;
    m_runner.cancel();
    m_failure.clear();
    // For a small problem they come with the result, so that the colours do not flicker while an arrow is dragged.
    if (isDue && isTiny(*m_timeline.problem())) {
        try {
            show(std::make_shared<ArrowEffects>(effectsOf(*m_timeline.problem(), *m_timeline.solution())));
            return;
        } catch (const InputError &error) {
            m_failure = error.what();
        }
    } else if (isDue) {
        m_runner.start([this, problem = m_timeline.problem(), solution = *m_timeline.solution()](const Job &job) {
            job.deliver([this, effects = std::make_shared<ArrowEffects>(effectsOf(*problem, solution, job.stop))] {
                show(effects);
            });
        });
    }
    show(nullptr);
}

void EffectsFinder::show(std::shared_ptr<const ArrowEffects> effects)
{
    if (std::exchange(m_effects, std::move(effects)) || m_isWanted)
        emit changed();
}

} // namespace lockstep

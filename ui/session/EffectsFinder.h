#pragma once

#include "core/study/ArrowEffects.h"
#include "ui/playback/Timeline.h"

namespace lockstep {

/// Keeps what each arrow does to the cost, while the timeline is at a proved answer.
class EffectsFinder : public QObject {
    Q_OBJECT

public:
    explicit EffectsFinder(const Timeline &timeline);

    /// Null unless they are wanted, and known for the result on show.
    const std::shared_ptr<const ArrowEffects> &effects() const { return m_effects; }
    /// Why there are none, if there is a result.
    QString obstacle() const;
    bool isBusy() const { return m_runner.isBusy(); }

    /// Nothing is computed unless a view wants it.
    void setWanted(bool wanted);

signals:
    void changed();

private:
    void refresh();
    void show(std::shared_ptr<const ArrowEffects> effects);

    const Timeline &m_timeline;
    std::weak_ptr<const Evaluation> m_evaluation;
    std::shared_ptr<const ArrowEffects> m_effects;
    QString m_failure;
    bool m_isWanted = false;
    JobRunner m_runner;
};

} // namespace lockstep

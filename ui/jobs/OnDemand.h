#pragma once

#include "ui/jobs/Derived.h"

#include <QTimer>

namespace lockstep {

/// A derived value that is computed only while a view wants it. That view shows any failure.
template <typename T>
class OnDemand : public Derived<T> {
public:
    void setWanted(bool wanted)
    {
        if (std::exchange(m_isWanted, wanted) != wanted)
            refresh();
    }

protected:
    OnDemand() : Derived<T>(nullptr)
    {
        m_delay.setSingleShot(true);
        m_delay.setInterval(100);
        QObject::connect(&m_delay, &QTimer::timeout, this, [this] { this->show(nullptr); });
        QObject::connect(this, &DerivedSignals::changed, &m_delay, &QTimer::stop);
    }

    bool isWanted() const { return m_isWanted; }
    virtual void refresh() = 0;

    /// As compute(), but the old value stands in for only a moment, which saves a flicker.
    void computeSoon(const typename Derived<T>::Source &source, typename Derived<T>::Work work)
    {
        if (!m_delay.isActive())
            m_delay.start();
        this->compute(source, std::move(work));
    }

private:
    bool m_isWanted = false;
    QTimer m_delay;
};

} // namespace lockstep

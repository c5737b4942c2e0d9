#pragma once

#include "ui/jobs/JobRunner.h"

#include <memory>
#include <utility>

namespace lockstep {

/// The signal of Derived, since a template cannot declare one.
class DerivedSignals : public QObject {
    Q_OBJECT

signals:
    void changed();
};

/// A value that is computed in the background from a source, such as the step on show. A new computation stops the
/// last one, and a failure drops the old value, so that it cannot pass for the new one.
template <typename T>
class Derived : public DerivedSignals {
public:
    /// Null until it is known, and after a failure.
    const std::shared_ptr<const T> &value() const { return m_value; }
    /// Empty unless the last computation failed.
    const QString &failure() const { return m_failure; }
    bool isBusy() const { return m_runner.isBusy(); }
    JobRunner &runner() { return m_runner; }

protected:
    using Source = std::shared_ptr<const void>;
    /// It may run on another thread, so it must own what it touches.
    using Work = std::function<T(const Job &)>;

    /// Pass null only if a view shows failure().
    explicit Derived(JobRunner::OnFailure report)
        : m_report(std::move(report)), m_runner([this](const QString &cause) { fail(cause); })
    {
    }

    /// Whether the last computation, finished or not, was for this source.
    bool isFor(const Source &source) const { return source && m_source.lock() == source; }

    /// The old value stays until the new one arrives.
    void compute(const Source &source, Work work)
    {
        m_source = source;
        m_failure.clear();
        m_runner.start([this, work = std::move(work)](const Job &job) {
            job.deliver([this, result = std::make_shared<const T>(work(job))] { show(result); });
        });
    }

    /// Drops the old value at once, with no signal. Quick work is done before this returns, so that the value comes
    /// with the result and does not flicker while a number is dragged.
    void replace(const Source &source, bool isQuick, Work work)
    {
        reset();
        if (!isQuick) {
            compute(source, std::move(work));
            return;
        }
        m_source = source;
        try {
            m_value = std::make_shared<const T>(work({}));
        } catch (const std::exception &error) {
            fail(error.what());
        }
    }

    /// Stops the work and forgets everything, with no signal.
    void reset()
    {
        m_source.reset();
        m_value = nullptr;
        m_failure.clear();
        m_runner.cancel();
    }

    /// Likewise, with a signal if there was anything to show.
    void clear()
    {
        const bool wasShown = m_value || !m_failure.isEmpty();
        reset();
        if (wasShown)
            emit changed();
    }

    void show(std::shared_ptr<const T> result)
    {
        m_value = std::move(result);
        emit changed();
    }

private:
    void fail(const QString &cause)
    {
        m_failure = cause;
        show(nullptr);
        if (m_report)
            m_report(cause);
    }

    std::weak_ptr<const void> m_source;
    std::shared_ptr<const T> m_value;
    QString m_failure;
    JobRunner::OnFailure m_report;
    JobRunner m_runner;
};

} // namespace lockstep

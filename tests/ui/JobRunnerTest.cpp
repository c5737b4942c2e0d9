#include "ui/jobs/JobRunner.h"
#include "core/base/Errors.h"
#include "tests/support/Suites.h"

#include <QSemaphore>
#include <QSignalSpy>
#include <QTest>

#include <atomic>

using namespace lockstep;

namespace {

void waitForStop(const Job &job)
{
    while (!job.stop.stop_requested())
        std::this_thread::yield();
}

/// A runner, and what its jobs have delivered.
struct Errands {
    JobRunner::Work saying(const QString &word)
    {
        return [this, word](const Job &job) { job.deliver([this, word] { heard << word; }); };
    }

    void enqueue(int subject, const JobRunner::Work &work)
    {
        runner.enqueue(subject, [work] { return work; });
    }

    QStringList outcome()
    {
        return QTest::qWaitFor([this] { return !runner.isBusy(); }, 60'000) ? heard : QStringList("never ended");
    }

    QStringList heard;
    JobRunner runner{[this](const QString &cause) { heard << cause; }};
};

static_assert(!std::is_default_constructible_v<JobRunner>, "Every runner must say where its failures go.");

} // namespace

class JobRunnerTest : public QObject {
    Q_OBJECT

private slots:
    void workRunsOffThisThreadAndDeliversOnIt()
    {
        std::thread::id worker;
        std::thread::id receiver;
        Errands errands;
        const QSignalSpy changes(&errands.runner, &JobRunner::busyChanged);
        errands.runner.start([&](const Job &job) {
            worker = std::this_thread::get_id();
            job.deliver([&] { receiver = std::this_thread::get_id(); });
        });
        QVERIFY(errands.runner.isBusy());
        QCOMPARE(errands.outcome(), QStringList());
        QVERIFY(receiver == std::this_thread::get_id() && worker != receiver);
        QCOMPARE(changes.size(), 2);
    }

    void aNewJobStopsTheLastAndDropsItsResults()
    {
        QSemaphore begun;
        Errands errands;
        errands.runner.start([&](const Job &job) {
            errands.saying("early")(job);
            begun.release();
            waitForStop(job);
            errands.saying("late")(job);
        });
        errands.enqueue(1, errands.saying("waiting"));
        begun.acquire();
        errands.runner.start(errands.saying("new"));
        QCOMPARE(errands.outcome(), QStringList("new"));
    }

    void aStoppedJobStillDeliversAndIsNoFailure()
    {
        Errands errands;
        errands.runner.start([&](const Job &job) {
            waitForStop(job);
            errands.saying("so far")(job);
            throw Cancelled();
        });
        errands.runner.stop();
        QCOMPARE(errands.outcome(), QStringList("so far"));
    }

    void aFailureIsToldAndTheQueueGoesOn()
    {
        Errands errands;
        errands.enqueue(1, [](const Job &) { throw InputError("bad"); });
        errands.enqueue(2, [](const Job &) { throw std::bad_alloc(); });
        errands.enqueue(3, errands.saying("good"));
        QCOMPARE(errands.outcome(), (QStringList{"bad", "The machine ran out of memory.", "good"}));
    }

    void aJobTakesThePlaceOfOneOnItsSubject()
    {
        Errands errands;
        const QSignalSpy changes(&errands.runner, &JobRunner::busyChanged);
        errands.enqueue(1, waitForStop);
        errands.enqueue(2, errands.saying("old two"));
        errands.runner.enqueue(3, [&] { return errands.saying("after " + errands.heard.join('+')); });
        errands.enqueue(2, errands.saying("two"));
        errands.enqueue(1, errands.saying("one"));
        QCOMPARE(errands.outcome(), (QStringList{"one", "two", "after one+two"}));
        QCOMPARE(changes.size(), 2);
    }

    void theQueueWaitsForADialog()
    {
        Errands errands;
        errands.enqueue(1, [&](const Job &job) {
            job.deliver([&] {
                QVERIFY(QTest::qWaitFor([&] { return !errands.heard.isEmpty(); }, 60'000));
                errands.enqueue(1, errands.saying("answered"));
            });
            throw InputError("ended"); // so that the end can be seen from inside the dialog
        });
        errands.runner.enqueue(2, [&] { return errands.saying("after " + errands.heard.back()); });
        QCOMPARE(errands.outcome(), (QStringList{"ended", "answered", "after answered"}));
    }

    void cancellingCanWaitForTheWorkToEnd()
    {
        QSemaphore begun;
        std::atomic<bool> hasEnded = false;
        Errands errands;
        errands.runner.start([&](const Job &job) {
            begun.release();
            waitForStop(job);
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            hasEnded = true;
            errands.saying("dropped")(job);
        });
        begun.acquire();
        errands.runner.cancelAndWait();
        QVERIFY(hasEnded && !errands.runner.isBusy());
        errands.runner.start(errands.saying("again"));
        QCOMPARE(errands.outcome(), QStringList("again"));
    }
};

LOCKSTEP_SUITE(JobRunnerTest)
#include "JobRunnerTest.moc"

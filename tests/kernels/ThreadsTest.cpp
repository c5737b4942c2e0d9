#include "core/base/Execution.h"
#include "core/base/ThreadPool.h"
#include "tests/support/Checks.h"

#include <future>
#include <latch>
#include <set>

using namespace lockstep;
using namespace lockstep::test;

class ThreadsTest : public QObject {
    Q_OBJECT

private slots:
    void everyTaskRunsOnceAndNoWorkerTwiceAtATime()
    {
        for (const int threads : {1, 2, 5}) {
            ThreadPool pool(threads);
            for (int count = 0; count < 200; ++count) {
                std::vector<int> runs(count);
                std::vector<int> sums(threads); // unguarded, so that ThreadSanitizer sees a shared worker
                pool.run(count, [&](int task, int worker) {
                    ++runs[task];
                    sums.at(worker) += task;
                });
                QVERIFY(runs == std::vector(count, 1));
                QCOMPARE(std::accumulate(sums.begin(), sums.end(), 0), count * (count - 1) / 2);
            }
        }
    }

    void tasksRunTogetherAndWorkerZeroIsTheCaller()
    {
        ThreadPool pool(4);
        for (int round = 0; round < 2; ++round) {
            std::latch all(4);
            std::vector<std::thread::id> threadOf(4);
            pool.run(4, [&](int, int worker) {
                threadOf[worker] = std::this_thread::get_id();
                all.arrive_and_wait();
            });
            QCOMPARE(std::set(threadOf.begin(), threadOf.end()).size(), 4U);
            QVERIFY(threadOf[0] == std::this_thread::get_id());
            std::this_thread::sleep_for(std::chrono::milliseconds(5)); // so that the second round has to wake them
        }
    }

    void aHelpersExceptionReachesTheCallerAndThePoolGoesOn()
    {
        ThreadPool pool(2);
        std::latch both(2);
        const auto failOnTheHelper = [&](int, int worker) {
            both.arrive_and_wait();
            if (worker != 0)
                throw InputError("from a helper");
        };
        QCOMPARE(refusalOf([&] { pool.run(2, failOnTheHelper); }), "from a helper");

        std::atomic<int> runs = 0;
        const auto fail = [&](int, int) { throw InputError(std::to_string(++runs)); };
        QVERIFY_THROWS_EXCEPTION(InputError, pool.run(1000, fail));
        QCOMPARE_LE(runs.load(), 2);
        runs = 0;
        pool.run(50, [&](int, int) { ++runs; });
        QCOMPARE(runs.load(), 50);
    }

    void rangesDoNotDependOnTheThreads()
    {
        for (const int threads : {1, 3}) {
            ThreadPool pool(threads);
            std::vector<int> endOf(10);
            Execution(&pool, {}).forEachRange(10, 4, [&](int begin, int end, int) { endOf[begin] = end; });
            QCOMPARE(endOf, (std::vector{4, 0, 0, 0, 8, 0, 0, 0, 10, 0}));
        }
    }

    void aStopEndsTheRangesAndAbandonsWhatCannotStop()
    {
        std::stop_source source;
        const Execution execution(nullptr, source.get_token());
        const auto release = std::make_shared<std::promise<void>>();
        const auto stubborn = [source, release]() mutable {
            source.request_stop();
            release->get_future().wait();
        };
        QVERIFY_THROWS_EXCEPTION(Cancelled, execution.runAbandonable(stubborn));
        release->set_value();
        int runs = 0;
        QVERIFY_THROWS_EXCEPTION(Cancelled, execution.forEachRange(10, 4, [&](int, int, int) { ++runs; }));
        QCOMPARE(runs, 0);
    }
};

LOCKSTEP_SUITE(ThreadsTest)
#include "ThreadsTest.moc"

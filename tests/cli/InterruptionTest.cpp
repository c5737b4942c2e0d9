#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QFile>
#include <QProcess>

#include <csignal>
#include <sys/stat.h>

using namespace lockstep::test;

class InterruptionTest : public QObject {
    Q_OBJECT

private slots:
    void aSignalEndsEvenAReadFromAPipe_data()
    {
        QTest::addColumn<int>("number");
        QTest::newRow("SIGINT") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
    }

    void aSignalEndsEvenAReadFromAPipe()
    {
        QFETCH(int, number);
        const Sandbox box;
        QFile pipe(box.path("pipe.csv"));
        QCOMPARE(mkfifo(qPrintable(pipe.fileName()), 0600), 0);
        QProcess program;
        program.start(programPath("lockstep-cli"), {"inspect", pipe.fileName()});
        QVERIFY(program.waitForStarted());
        QVERIFY(pipe.open(QIODevice::WriteOnly)); // returns once the program reads, and so has its handlers
        QCOMPARE(kill(static_cast<pid_t>(program.processId()), number), 0);
        QVERIFY(program.waitForFinished());
        QCOMPARE(program.exitStatus(), QProcess::NormalExit);
        QCOMPARE(program.exitCode(), 130);
    }
};

LOCKSTEP_SUITE(InterruptionTest)
#include "InterruptionTest.moc"

#include "core/base/Machine.h"
#include "core/platform/ControlGroup.h"
#include "tests/support/Suites.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTest>

#include <cmath>

using namespace lockstep;

namespace {

GroupLimits limitsAmong(const QList<std::pair<QString, QByteArray>> &files)
{
    const QTemporaryDir root;
    for (const auto &[path, content] : files) {
        QFile file(root.filePath(path));
        if (!QFileInfo(file).dir().mkpath(".") || !file.open(QIODevice::WriteOnly))
            qFatal("Cannot write %s", qPrintable(path));
        file.write(content);
    }
    return readGroupLimits(qUtf8Printable(root.path()));
}

} // namespace

class MachineTest : public QObject {
    Q_OBJECT

private slots:
    void aJobIsLimitedByTheGroupsAboveIt()
    {
        const GroupLimits limits = limitsAmong(
            {{"proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
             {"proc/self/mountinfo",
              "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n"},
             {"sys/fs/cgroup/slurm/memory.max", "9000\n"},
             {"sys/fs/cgroup/slurm/memory.current", "2000\n"},
             {"sys/fs/cgroup/slurm/job_7/memory.max", "4000\n"},
             {"sys/fs/cgroup/slurm/job_7/memory.current", "1500\n"},
             {"sys/fs/cgroup/slurm/job_7/memory.stat", "anon 1000\ninactive_file 300\nactive_file 200\n"},
             {"sys/fs/cgroup/slurm/job_7/cpu.max", "250000 100000\n"},
             {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
             {"sys/fs/cgroup/slurm/job_7/step_0/cpu.max", "max 100000\n"},
             {"sys/fs/cgroup/slurm/job_8/memory.max", "1\n"}});
        QCOMPARE(limits.memory, 4000.0);
        QCOMPARE(limits.freeMemory, 3000.0);
        QCOMPARE(limits.cores, 2.5);
    }

    void aContainerSeesItsOwnPartOfVersionOne()
    {
        const GroupLimits limits =
            limitsAmong({{"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/a1/task\n3:memory:/docker/a1\n"},
                         {"proc/self/mountinfo",
                          "31 30 0:27 /other /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
                          "32 30 0:28 /docker/a1 /sys/fs/cgroup/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct\n"
                          "33 30 0:29 /docker/a1 /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n"},
                         {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
                         {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
                         {"sys/fs/cgroup/cpu,cpuacct/task/cpu.cfs_quota_us", "50000\n"},
                         {"sys/fs/cgroup/cpu,cpuacct/task/cpu.cfs_period_us", "100000\n"},
                         {"sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"},
                         {"sys/fs/cgroup/memory/memory.usage_in_bytes", "900\n"},
                         {"sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 400\n"}});
        QCOMPARE(limits.memory, 2000.0);
        QCOMPARE(limits.freeMemory, 1500.0);
        QCOMPARE(limits.cores, 0.5);
    }

    void withoutGroupsThereIsNoLimit()
    {
        const GroupLimits limits = limitsAmong({{"proc/self/cgroup", "nonsense\n"}});
        QVERIFY(std::isinf(limits.memory) && std::isinf(limits.freeMemory) && std::isinf(limits.cores));
        QVERIFY(availableCores() >= 1 && availableMemory() > 0 && availableMemory() <= installedMemory());
    }
};

LOCKSTEP_SUITE(MachineTest)
#include "MachineTest.moc"

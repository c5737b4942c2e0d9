#include "core/io/store/ProjectFile.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/figures/Figure.h"
#include "ui/widgets/Banner.h"

#include <QDir>
#include <QScopeGuard>
#include <QTest>

#include <csignal>
#include <sys/resource.h>
#include <unistd.h>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Every write past the first hundred bytes of a file fails, as on a disk that is filling up.
auto fillTheDisk()
{
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const rlimit small{100, usual.rlim_max};
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    return qScopeGuard([usual] { setrlimit(RLIMIT_FSIZE, &usual); });
}

/// Root can write anywhere, so root becomes nobody for a while.
auto protect(const QString &folder)
{
    constexpr uid_t Nobody = 65534;
    const QFile::Permissions usual = QFile::permissions(folder);
    QFile::setPermissions(folder, QFile::ReadOwner | QFile::ExeOwner | QFile::ReadOther | QFile::ExeOther);
    const bool wasRoot = geteuid() == 0 && seteuid(Nobody) == 0;
    return qScopeGuard([=] {
        QVERIFY(!wasRoot || seteuid(0) == 0);
        QFile::setPermissions(folder, usual);
    });
}

/// A window with a saved project and a change to it.
struct EditedProject : Driver {
    EditedProject() : Driver("weather")
    {
        window.bench().document.save(box.path("p.lockstep"));
        saved = box.read("p.lockstep");
        window.bench().document.edit("Notes", [](Project &project) { project.notes = "an hour's work"; });
    }

    void checkNothingIsLost(const QString &complaint)
    {
        VERIFY_CONTAINS(find<Banner>().text(), complaint);
        QCOMPARE(find<Banner>().kind(), Message::Kind::Error);
        QVERIFY(window.bench().document.isModified());
        QCOMPARE(box.read("p.lockstep"), saved);
        QCOMPARE(QDir(box.path("")).entryList({"p.lockstep?*"}), QStringList());
        QVERIFY(window.files().save());
        QCOMPARE(readProjectFile(box.path("p.lockstep").toStdString()).notes, "an hour's work");
    }

    QByteArray saved;
};

} // namespace

class DiskTest : public QObject {
    Q_OBJECT

private slots:
    void aFullDiskKeepsTheOldFileAndTheWindowOpen()
    {
        EditedProject user;
        const Snapshot figure = user.find<Figure>().snapshot();
        user.box.write("f.svg", "the old figure");
        std::string refusal;
        {
            const auto full = fillTheDisk();
            refusal = refusalOf([&] { saveSnapshot(figure, user.box.path("f.svg")); });
            user.expectPrompt("Save");
            user.window.close();
        }
        QVERIFY(user.window.isVisible());
        VERIFY_CONTAINS(refusal, "f.svg: cannot be written: File too large");
        QCOMPARE(user.box.read("f.svg"), "the old figure");
        user.checkNothingIsLost("p.lockstep: cannot be written");
    }

    void aReadOnlyFolderDoesToo()
    {
        EditedProject user;
        {
            const auto readOnly = protect(user.box.path(""));
            user.key(Qt::CTRL | Qt::Key_S);
        }
        user.checkNothingIsLost("p.lockstep: cannot be");
    }

    void savingOnTheWayToReopeningKeepsTheSave()
    {
        EditedProject user;
        user.expectPrompt("Save");
        user.window.files().openFiles({user.box.path("p.lockstep")});
        user.settle();
        QCOMPARE(user.project().notes, "an hour's work");
    }

    void aFileThatVanishesChangesNothing()
    {
        EditedProject user;
        const Project before = user.project();
        user.window.files().openFiles({user.box.write("x.csv", "0,1\n1,0\n")});
        user.settle();
        QVERIFY(QFile::remove(user.box.path("x.csv")));
        user.press("Chain X");
        user.settle();
        QVERIFY(user.project() == before);
        user.checkNothingIsLost("x.csv: cannot be opened");
    }

    void aProjectWhoseFileVanishedIsNotClosedUnsaved()
    {
        EditedProject user;
        QVERIFY(user.window.files().save() && QFile::remove(user.box.path("p.lockstep")));
        user.expectPrompt("Save");
        QVERIFY(user.window.close());
        QCOMPARE(readProjectFile(user.box.path("p.lockstep").toStdString()).notes, "an hour's work");
    }
};

LOCKSTEP_SUITE(DiskTest)
#include "DiskTest.moc"

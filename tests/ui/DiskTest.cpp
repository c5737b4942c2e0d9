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

    /// As another window on the same file does.
    void saveElsewhere(const char *notes) const
    {
        Project other = readProjectFile(box.path("p.lockstep").toStdString());
        other.notes = notes;
        writeProjectFile(box.path("p.lockstep").toStdString(), other);
    }

    std::string notesIn(const QString &name) const { return readProjectFile(box.path(name).toStdString()).notes; }

    QByteArray saved;
};

} // namespace

class DiskTest : public QObject {
    Q_OBJECT

private slots:
    void aFullDiskKeepsTheOldFileAndTheWindowOpen()
    {
        EditedProject user;
        const Snapshot figure = user.editor(Side::X).snapshot();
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

    void everyAnswerAboutAChangedFileKeepsBothVersions()
    {
        EditedProject user;
        const auto save = [&](const char *answer) {
            user.expectPrompt(answer);
            if (QString(answer).startsWith("Save As"))
                user.expectFileDialog(user.box.path("mine"));
            return user.window.files().save();
        };
        user.saveElsewhere("first");
        QVERIFY(!save("Cancel") && user.window.isWindowModified());
        QCOMPARE(user.notesIn("p.lockstep"), "first");

        QVERIFY(save("Replace"));
        QCOMPARE(user.notesIn("p.lockstep"), "an hour's work");
        QVERIFY(user.window.files().save()); // with no question
        user.saveElsewhere("second");
        QVERIFY(save("Replace"));
        QCOMPARE(user.notesIn("p (other version).lockstep"), "first");
        QCOMPARE(user.notesIn("p (other version 2).lockstep"), "second");

        user.saveElsewhere("third");
        QVERIFY(save("Save As…"));
        QCOMPARE(user.notesIn("p.lockstep"), "third");
        QCOMPARE(user.notesIn("mine.lockstep"), "an hour's work");
    }

    void closingAsksAboutAChangedFileEvenWithNoEdits()
    {
        EditedProject user;
        QVERIFY(user.window.files().save());
        user.saveElsewhere("theirs");
        user.expectPrompt("Save");
        user.expectPrompt("Cancel");
        QVERIFY(!user.window.close());
        user.expectPrompt("Save");
        user.expectPrompt("Replace");
        QVERIFY(user.window.close());
        QCOMPARE(user.notesIn("p.lockstep"), "an hour's work");
        QCOMPARE(user.notesIn("p (other version).lockstep"), "theirs");
    }

    void aProjectThatWasOpenedNoticesOnlyAChangeOfItsBytes()
    {
        EditedProject user;
        user.expectPrompt("Discard");
        user.window.files().openFiles({user.box.path("p.lockstep")});
        user.settle();
        user.box.write("p.lockstep", user.saved);
        QCOMPARE(user.window.bench().document.fileState(), Document::FileState::Unchanged);
        user.box.write("p.lockstep", "no project at all");
        user.expectPrompt("Replace");
        QVERIFY(!user.window.files().save());
        QCOMPARE(user.box.read("p.lockstep"), "no project at all");
        VERIFY_CONTAINS(user.find<Banner>().text(), "Choose another name");
    }
};

LOCKSTEP_SUITE(DiskTest)
#include "DiskTest.moc"

#include "core/io/store/ProjectFile.h"
#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/panels/ChainPanel.h"
#include "ui/panels/CostPanel.h"
#include "ui/shell/Readout.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"

#include <QApplication>
#include <QDir>
#include <QMenu>
#include <QPlainTextEdit>
#include <QStandardPaths>
#include <QTableView>
#include <QTextDocument>

using namespace lockstep;
using namespace lockstep::test;

class FilesTest : public QObject {
    Q_OBJECT

private slots:
    void eachFileOpensByMenuOrByDropOnItsPanel()
    {
        Driver user;
        const QStringList files = writeProblem(user.box, forkProblem());
        user.expectFileDialog(files[0]);
        user.key(Qt::ALT | Qt::Key_F);
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_X);
        user.settle();
        user.drop(user.editor(Side::Y), {files[1]});
        user.drop(user.find<Readout>(), {files[2]});
        user.press("The Cost");
        user.settle();
        QCOMPARE(user.find<Readout>().cost(), "1");
        QVERIFY(user.project().cost() == forkProblem().cost());
    }

    void badInputNamesThePlaceAndLeavesTheProblemAlone()
    {
        Driver user("weather");
        const Project before = user.project();
        user.drop(user.editor(Side::X), {user.box.write("negative.csv", "1.5,-.5\n0,1\n")});
        VERIFY_CONTAINS(user.find<Banner>().text(), "negative.csv, line 1, column 2");
        user.arrange(Arrangement::Build);
        user.drop(user.find<CostPanel>(), {user.box.write("small.csv", "1,2\n3,4\n")});
        VERIFY_CONTAINS(user.find<Banner>().text(), "small.csv");
        QCOMPARE(user.find<Banner>().kind(), Message::Kind::Error);
        user.expectPrompt("Cancel");
        user.drop(user.editor(Side::X), {user.box.write("columns.csv", ".9,.5\n.1,.5\n")});
        QVERIFY(user.project() == before);
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");
    }

    void aMisspeltKeyInAProjectIsNamed()
    {
        Driver user;
        std::string text = readFileBytes(sourcePath("tests/io/projects/version-6.lockstep").toStdString());
        text.insert(text.find('{') + 1, R"("settings": {"x-start": {"kind": "uniform"}},)");
        user.drop(user.window, {user.box.write("typo.lockstep", QByteArray::fromStdString(text))});
        QCOMPARE(user.project().chain(Side::X).size(), 2);
        QCOMPARE(user.find<Banner>().kind(), Message::Kind::Notice);
        VERIFY_CONTAINS(user.find<Banner>().text(), "x-start");
    }

    void unsavedChangesAreAskedAbout()
    {
        Driver user;
        user.doubleClick(user.editor(Side::X), {100, 100});
        user.press("Notes");
        user.click(*user.find<QPlainTextEdit>().viewport(), {10, 10});
        user.type("half drawn");
        const Project halfDrawn = user.project();
        QCOMPARE(halfDrawn.notes, "half drawn\n");
        user.expectPrompt("Cancel");
        QVERIFY(!user.window.close());
        user.settle();

        user.expectPrompt("Save");
        user.expectFileDialog(user.box.path("half"));
        user.key(Qt::CTRL | Qt::Key_N);
        user.settle();
        QVERIFY(user.project() == Project());

        QMenu recent;
        user.window.files().fillRecentMenu(&recent);
        QCOMPARE(recent.actions().front()->text(), user.box.path("half.lockstep"));
        recent.actions().front()->trigger();
        user.settle();
        QVERIFY(user.project() == halfDrawn);
    }

    void savingTakesANumberThatIsStillBeingTyped()
    {
        Driver user("weather");
        user.window.bench().document.save(user.box.path("p.lockstep"));
        user.arrange(Arrangement::Build);
        user.clickCell(user.find<QTableView>("cost"), 0, 1);
        user.key(Qt::Key_7);
        user.key(Qt::CTRL | Qt::Key_S);
        QCOMPARE(readProjectFile(user.box.path("p.lockstep").toStdString()).cost()(0, 1), 7.0);
    }

    void aFileThatCannotBeOpenedIsNeverOverwritten()
    {
        Driver user("weather");
        const QByteArray newer = R"({"format": "lockstep-project", "version": 99})";
        user.drop(user.window, {user.box.write("newer.lockstep", newer)});
        VERIFY_CONTAINS(user.find<Banner>().text(), "a newer Lockstep");
        QCOMPARE(user.window.bench().document.path(), "");
        VERIFY_CONTAINS(refusalOf([&] { user.window.bench().document.save(user.box.path("newer.lockstep")); }),
                        "Not saved");
        QCOMPARE(user.box.read("newer.lockstep"), newer);
    }

    void unsavedWorkSurvivesACrash()
    {
        Driver user("weather");
        user.window.files().startRecovery();
        user.doubleClick(user.editor(Side::X), {20, 20});
        const Project unsaved = user.project();
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
        const auto copies = [&] { return QDir(folder.path()).entryList({"*.lockstep"}); };
        QTRY_COMPARE_WITH_TIMEOUT(copies().size(), 1, 60'000);
        QVERIFY(Recovery::findOrphans().isEmpty());

        // A crash leaves the copy without a live lock.
        QVERIFY(QFile::copy(folder.filePath(copies().front()), folder.filePath("crashed.lockstep")));
        user.key(Qt::CTRL | Qt::Key_Z);
        user.window.files().startRecovery();
        user.settle();
        user.press("Recover");
        QVERIFY(user.project() == unsaved);
        QVERIFY(user.window.isWindowModified());
        QVERIFY(Recovery::findOrphans().isEmpty());
    }

    void theOfferToRecoverOutlastsEveryOtherMessage()
    {
        Driver user("weather");
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
        QVERIFY(folder.mkpath("."));
        const Project lost = loadExample("fork");
        writeProjectFile(folder.filePath("crashed.lockstep").toStdString(), lost);
        user.window.files().startRecovery();
        user.drop(user.editor(Side::X), {user.box.write("days.txt", "sun rain sun sun rain rain sun\n")});
        VERIFY_CONTAINS(user.find<Banner>().text(), "days.txt");
        QVERIFY(user.find<Banner>().isVisible() && user.button("Recover"));

        user.expectPrompt("Cancel");
        user.press("Recover");
        user.settle();
        user.expectPrompt("Discard");
        user.press("Recover");
        QVERIFY(user.project() == lost);
        QVERIFY(!user.button("Recover"));
    }

    void usersTextStaysText()
    {
        QTextDocument tooltip;
        tooltip.setHtml(plainToolTip("<b>a</b> & <img src=x>"));
        QCOMPARE(tooltip.toPlainText(), "<b>a</b> & <img src=x>");
    }
};

LOCKSTEP_SUITE(FilesTest)
#include "FilesTest.moc"

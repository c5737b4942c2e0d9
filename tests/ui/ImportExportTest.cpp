#include "core/io/read/CostReader.h"
#include "core/io/store/ProjectFile.h"
#include "tests/ui/Driver.h"
#include "ui/dialogs/ImportDialog.h"
#include "ui/dialogs/SheetView.h"
#include "ui/editor/GridView.h"
#include "ui/editor/MatrixView.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/TextLabel.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QLineEdit>
#include <QRadioButton>
#include <QTableWidget>
#include <QToolButton>

using namespace lockstep;
using namespace lockstep::test;

namespace {

QString previewOf(QWidget &dialog, int row, int column)
{
    const bool isRead = QTest::qWaitFor([&] { return !static_cast<ImportDialog &>(dialog).isReading(); }, 60'000);
    for (const QTableWidget *table : dialog.findChildren<QTableWidget *>())
        if (isRead && table->accessibleName() == "Preview" && table->item(row, column))
            return table->item(row, column)->text();
    return "nothing";
}

void chooseNext(const QWidget &dialog, const QString &name)
{
    for (QComboBox *box : dialog.findChildren<QComboBox *>())
        if (box->accessibleName() == name)
            QTest::keyClick(box, Qt::Key_Down);
}

void choose(const QWidget &dialog, const QString &name, const QString &item)
{
    for (QComboBox *box : dialog.findChildren<QComboBox *>()) {
        if (box->accessibleName() != name)
            continue;
        box->showPopup();
        box->view()->setCurrentIndex(box->model()->index(box->findText(item), 0));
        QTest::keyClick(box->view(), Qt::Key_Return);
    }
}

const QByteArray TwoArms =
    "who,arm,week,state\n1,drug,1,ill\n2,placebo,1,ill\n1,drug,2,well\n2,placebo,2,ill\n1,drug,3,well\n"
    "2,placebo,3,well\n1,drug,4,ill\n2,placebo,4,ill\n";

void exportAs(Driver &user, Qt::Key mnemonic, const QString &file)
{
    user.expectFileDialog(user.box.path(file));
    user.key(Qt::ALT | Qt::Key_F);
    QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_P);
    QTest::keyClick(QApplication::activePopupWidget(), mnemonic);
    user.settle();
    QTRY_VERIFY_WITH_TIMEOUT(user.find<Banner>().text().contains(file), 60'000);
}

} // namespace

class ImportExportTest : public QObject {
    Q_OBJECT

private slots:
    void aClearFileOpensAtOnceAndKeepsItsCounts()
    {
        Driver user("weather");
        user.drop(user.editor(Side::X), {user.box.write("days.txt", "Sun Sun Sun Rain Sun")});
        VERIFY_CONTAINS(user.find<Banner>().text(), "5 observations");
        const QAbstractItemModel &table = *user.find<MatrixView>("chainX").table().model();
        VERIFY_CONTAINS(table.index(1, 1).data(Qt::ToolTipRole).toString(), "2 of 3");
        user.window.bench().document.save(user.box.path("p.lockstep"));
        QVERIFY(readProjectFile(user.box.path("p.lockstep").toStdString()) == user.project());
    }

    void filesOpenedTogetherAllArriveInOrder()
    {
        Driver user("weather");
        Importer &importer = user.window.files().importer();
        importer.openChain(Side::X, user.box.write("first.txt", "p q p q p p"));
        importer.openChain(Side::Y, user.box.write("y.csv", ",u,v,w\nu,0,1,0\nv,0,0,1\nw,1,0,0\n"));
        importer.openCost(user.box.write("cost.csv", ",u,v,w\na,1,2,3\nb,4,5,6\n"));
        importer.openChain(Side::X, user.box.write("second.txt", "a b b a b"));
        user.settle();
        QCOMPARE(user.project().chain(Side::X).names(), (std::vector<std::string>{"a", "b"}));
        QCOMPARE(user.project().chain(Side::Y).size(), 3);
        QCOMPARE(user.project().cost()(1, 2), 6.0);
        VERIFY_CONTAINS(user.find<Banner>().text(), "5 observations");
    }

    void aFailureIsNotHiddenByTheFileAfterIt()
    {
        Driver user("weather");
        user.window.files().importer().openChain(Side::X, user.box.write("bad.csv", "1,-1\n0,1\n"));
        user.window.files().importer().openChain(Side::Y, user.box.write("y.txt", "a b b a b"));
        user.settle();
        QCOMPARE(user.project().chain(Side::Y).names().front(), "a");
        VERIFY_CONTAINS(user.find<Banner>().text(), "bad.csv");
        QCOMPARE(user.find<Banner>().kind(), Message::Kind::Error);
    }

    void anAmbiguousFileOpensAPreview()
    {
        Driver user("weather");
        user.expectDialog([](QWidget &dialog) {
            QCOMPARE(previewOf(dialog, 0, 1), "1");
            chooseNext(dialog, "Listed edges go");
            QCOMPARE(previewOf(dialog, 0, 1), "0.5");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.drop(user.editor(Side::Y), {user.box.write("ring.txt", "a b\nb c\nc a\n")});
        QCOMPARE(user.project().chain(Side::Y).probability(0, 2), 0.5);
    }

    void oneTableMakesBothChainsAndCanBeReopened()
    {
        Driver user("weather");
        user.expectDialog([](QWidget &dialog) {
            QCOMPARE(previewOf(dialog, 0, 1), "0.667");
            choose(dialog, "Rows", "by arm");
            QCOMPARE(previewOf(dialog, 0, 1), "1");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.drop(user.editor(Side::X), {user.box.write("trial.csv", TwoArms)});
        QCOMPARE(user.project().chain(Side::X).probability(0, 1), 1.0);
        QCOMPARE(user.project().chain(Side::Y).probability(0, 1), 0.5);
        QCOMPARE(user.find<TextLabel>("chainY").text(), "Y: arm=placebo");
        VERIFY_CONTAINS(user.window.findChild<QWidget *>("chainY")->findChild<TextLabel *>("origin")->text(),
                        "trial.csv#arm=placebo, as a table");
        QCOMPARE(user.find<Banner>().kind(), Message::Kind::Note);
        QVERIFY(!user.find<Banner>().text().contains(user.box.path("")));

        const Project before = user.project();
        user.expectDialog([](QWidget &dialog) {
            QCOMPARE(previewOf(dialog, 0, 1), "0.5");
            choose(dialog, "Rows", "all");
            choose(dialog, "Role of who", "not used");
            QCOMPARE(previewOf(dialog, 0, 1), "0.5");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.press("Reopen…", "chainY");
        user.settle();
        QCOMPARE(user.find<Banner>().kind(), Message::Kind::Notice);
        QVERIFY(user.find<Banner>().text().startsWith("Check trial.csv: "));
        user.window.bench().document.undoStack().setIndex(0);
        QVERIFY(user.project() == before);
    }

    void aBlockOfCellsIsDraggedAndACardSettlesIt()
    {
        Driver user;
        user.expectDialog([](QWidget &dialog) {
            const auto &import = static_cast<ImportDialog &>(dialog);
            const auto isDone = [&import] { return !import.isReading(); };
            QVERIFY(QTest::qWaitFor(isDone));
            auto &sheet = *dialog.findChild<SheetView *>();
            const auto centreOf = [&sheet](int row, int column) {
                return sheet.visualRect(sheet.model()->index(row, column)).center();
            };
            QTest::mouseClick(sheet.viewport(), Qt::LeftButton, {}, centreOf(2, 0));
            QTest::mouseClick(sheet.viewport(), Qt::LeftButton, Qt::ShiftModifier, centreOf(3, 2));
            QVERIFY(QTest::qWaitFor(isDone));
            QRadioButton *const card = dialog.findChild<QRadioButton *>();
            VERIFY_CONTAINS(card->text(), "no way out stays");
            card->click();
            QCOMPARE(previewOf(dialog, 0, 1), "0.08");
            QCOMPARE(dialog.findChildren<QLineEdit *>("command").front()->text(),
                     "lockstep-cli inspect 'ratings.csv#A3:C4' --dead-ends absorb");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.window.files().importer().openChain(
            Side::X,
            user.box.write("ratings.csv", "From,To,Years,\n2,3,2,\n90.5,8,1.5,7\n5,80,15,7\n81,15,4,7\n9,65,26,7\n"));
        user.settle();
        user.press("Point at the Data…");
        user.settle();
        QCOMPARE(user.project().chain(Side::X).size(), 3);
        QCOMPARE(user.project().chain(Side::X).probability(2, 2), 1.0);
    }

    void sayingWhatATableIsReadsItSo()
    {
        const Sandbox box;
        ImportDialog dialog(Source::ofPath(box.write("trial.csv", TwoArms).toStdString()), nullptr, nullptr);
        const auto say = [&dialog](const QString &kind) {
            QTRY_VERIFY(!dialog.isReading());
            for (QToolButton *button : dialog.findChildren<QToolButton *>())
                if (button->text() == kind)
                    button->click();
        };
        say("A matrix");
        QCOMPARE(previewOf(dialog, 0, 1), "nothing");
        say("Sequences");
        QCOMPARE(previewOf(dialog, 0, 1), "0.5");
        say("A panel");
        QCOMPARE(previewOf(dialog, 1, 0), "0.667");
        QCOMPARE(dialog.options().id, "who");
    }

    void bothChainsFromOneTableBeginANewProject()
    {
        Driver user("ring");
        Document &document = user.window.bench().document;
        document.save(user.box.path("old.lockstep"));
        const QByteArray saved = user.box.read("old.lockstep");
        document.edit("Notes", [](Project &project) { project.notes = "not saved"; });
        const Project edited = user.project();
        for (const char *answer : {"Cancel", "Discard"}) {
            QVERIFY(user.project() == edited);
            user.window.files().openFiles({user.box.write("trial.csv", TwoArms)});
            user.settle();
            user.expectDialog([](QWidget &dialog) {
                QCOMPARE(previewOf(dialog, 0, 1), "1");
                QTest::keyClick(&dialog, Qt::Key_Return);
            });
            user.expectPrompt(answer);
            user.press("Both, from Its Parts…");
            user.settle();
        }
        QCOMPARE(document.displayName(), "drug and placebo");
        QCOMPARE(user.project().solver.objective.kind, Objective::Average);
        QVERIFY(user.project().example.empty() && user.project().notes.empty());
        user.expectFileDialog(user.box.path("new"));
        user.key(Qt::CTRL | Qt::Key_S);
        QCOMPARE(document.path(), user.box.path("new.lockstep"));
        QCOMPARE(user.box.read("old.lockstep"), saved);
    }

    void pastingGoesThroughTheSameReaders()
    {
        Driver user("coin-flip");
        user.press("Table", "chainX");
        user.settle();
        user.clickCell(user.find<MatrixView>("chainX").table(), 0, 0);
        QApplication::clipboard()->setText("P = [1/4 3/4; 1 0];");
        user.key(Qt::CTRL | Qt::Key_V);
        QCOMPARE(user.project().chain(Side::X).probability(0, 1), 0.75);

        user.expectDialog([](QWidget &dialog) {
            QCOMPARE(previewOf(dialog, 0, 1), "0.1");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        QApplication::clipboard()->setText("[[0.9, 0.5], [0.1, 0.5]]");
        user.key(Qt::CTRL | Qt::Key_V);
        user.settle();
        QCOMPARE(user.project().chain(Side::X).probability(0, 1), 0.1);
    }

    void pickingShadesThePartnersInTheOtherGraph()
    {
        Driver user("shuffle");
        user.click(user.editor(Side::X), user.stateCentre(Side::X, 0));
        const Partners &partners = user.editor(Side::Y).look().partners;
        const std::vector<std::string> &names = user.project().chain(Side::Y).names();
        const auto placeOf = [&](const char *name) {
            return static_cast<int>(std::ranges::find(names, name) - names.begin());
        };
        QCOMPARE(partners.states.at(placeOf("4")), 1.0);
        user.window.bench().selection.pick(Side::X, {0, 1});
        QCOMPARE(partners.moves.at({placeOf("4"), placeOf("7")}), 1.0);

        exportAs(user, Qt::Key_M, "matches.csv");
        VERIFY_CONTAINS(QString(user.box.read("matches.csv")),
                        "X,A,4,1\nX,B,7,1\nX,C,1,1\nX,D,6,1\nX,E,2,1\nX,F,5,1\nX,G,3,1\n");
    }

    void exportsAreOfThePositionOnShow()
    {
        Driver user("weather");
        user.key(Qt::Key_Home);
        exportAs(user, Qt::Key_B, "bias.mat");
        const States states = user.project().chain(Side::X).states();
        QVERIFY(std::ranges::equal(
            readCost(Source::ofPath(user.box.path("bias.mat").toStdString()), states, states).cost.values(),
            user.timeline().step()->evaluation->bias));
        exportAs(user, Qt::Key_S, "sample.csv");
        QCOMPARE(user.box.read("sample.csv").count('\n'), 2001);
        exportAs(user, Qt::Key_H, "history.csv");
        QCOMPARE(user.box.read("history.csv").count('\n'), 4);
    }
};

LOCKSTEP_SUITE(ImportExportTest)
#include "ImportExportTest.moc"

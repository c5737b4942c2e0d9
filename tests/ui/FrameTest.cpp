// What surrounds the panels: the question, the answer, the messages, and how much there is to take in.

#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/shell/NoticeBar.h"
#include "ui/shell/TimelineBar.h"
#include "ui/shell/Workspace.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/Prompt.h"

#include "ui/session/OwnPlans.h"
#include "ui/shell/Headline.h"
#include "ui/shell/Readout.h"
#include <QAbstractButton>
#include <QAbstractSpinBox>
#include <QComboBox>
#include <QLabel>
#include <QSlider>

using namespace lockstep;
using namespace lockstep::test;

namespace {

QList<QRect> placesOfControls(const QWidget &window)
{
    QList<QRect> places;
    for (const QWidget *widget : window.findChildren<QWidget *>()) {
        const bool isControl = qobject_cast<const QAbstractButton *>(widget) || qobject_cast<const QComboBox *>(widget)
            || qobject_cast<const QSlider *>(widget) || qobject_cast<const QAbstractSpinBox *>(widget);
        if (isControl && isOnShow(*widget) && !qobject_cast<Banner *>(widget->parent()))
            places << QRect(widget->mapTo(&window, QPoint()), widget->size());
    }
    return places;
}

} // namespace

class FrameTest : public QObject {
    Q_OBJECT

private slots:
    void everyExampleIsCalmAndFitsASmallScreen()
    {
        Driver user;
        user.window.resize(1280, 720);
        for (const QString &name : exampleNames()) {
            user.window.files().openExample(name);
            user.settle();
            QCOMPARE(user.window.size(), QSize(1280, 720));
            QVERIFY2(placesOfControls(user.window).size() <= 22, qPrintable(name));
            QVERIFY(!user.button("Solve") && !user.button("Stop"));
        }
    }

    void theTimelineComesWithTheFirstStep()
    {
        Driver user("weather");
        QVERIFY(!user.find<TimelineBar>().isVisible());
        user.key(Qt::Key_Left);
        QVERIFY(user.find<TimelineBar>().isVisible());
        user.window.files().openExample("fork");
        user.settle();
        QVERIFY(!user.find<TimelineBar>().isVisible());
        user.press("Step Through");
        user.settle();
        QCOMPARE(user.window.workspace().arrangement(), Arrangement::Step);
        QVERIFY(user.find<TimelineBar>().isVisible() && user.timeline().position() == 0);
    }

    void aCouplingMadeOptimalByHandIsCalledSo()
    {
        Driver user("fork");
        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        QCOMPARE(user.find<Readout>().status(), "so far");
        improveOwnPlan(user.window.bench(), 0);
        user.settle();
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");
    }

    void aHugeCostThatIsNeverPaidDoesNotExcuseACouplingMadeByHand()
    {
        Driver user("fork");
        user.window.bench().document.edit("Forbid", [](Project &project) {
            Matrix cost = project.cost();
            std::ranges::replace(cost.values(), 100.0, 1e10);
            project.setCost(cost);
        });
        user.settle();
        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        QCOMPARE(user.find<Headline>().text(), "Your coupling costs 1.333. The best Markovian coupling costs 1.");
    }

    void aChainThatWasDrawnIsInSightInTheNextArrangement()
    {
        Driver user;
        const ChainEditor &editor = user.editor(Side::X);
        for (const int x : {60, editor.width() - 60}) {
            user.doubleClick(editor, {x, 60});
            user.key(Qt::Key_Return);
        }
        user.arrange(Arrangement::Explore);
        for (const int state : {0, 1})
            QVERIFY(editor.rect().contains(user.stateCentre(Side::X, state)));
    }

    void aLongMessageIsWholeAndCoversNoControl()
    {
        Driver user("weather");
        user.window.bench().sayError(QString("Long words. ").repeated(60));
        user.settle();
        const Banner &banner = user.find<Banner>();
        const QLabel &label = *banner.findChild<QLabel *>();
        QCOMPARE_GE(label.height(), label.heightForWidth(label.width()));
        const QRect place(banner.mapTo(&user.window, QPoint()), banner.size());
        QVERIFY(banner.isVisible() && user.window.rect().contains(place));
        for (const QRect &control : placesOfControls(user.window))
            QVERIFY(!control.intersects(place));
    }

    void aMessageMovesNothingDuringADrag()
    {
        Driver user("weather");
        const QRect before = user.window.workspace().geometry();
        QTest::mousePress(user.window.windowHandle(), Qt::LeftButton, {}, before.topLeft());
        user.window.bench().sayError("Wrong.");
        user.settle();
        QCOMPARE(user.window.workspace().geometry(), before);
        QTest::mouseRelease(user.window.windowHandle(), Qt::LeftButton, {}, before.topLeft());
        QTRY_VERIFY_WITH_TIMEOUT(user.find<Banner>().isVisible(), 60'000);
    }

    void routineNotesFoldBehindADoubt()
    {
        Driver user("weather");
        user.window.bench().say({Message::Kind::Notice, "Check this.", {}, "It was read. It was counted."});
        user.settle();
        const QLabel &label = *user.find<Banner>().findChild<QLabel *>();
        QCOMPARE(label.text(), "Check this.");
        user.press("Show 2 Notes");
        QCOMPARE(label.text(), "Check this. It was read. It was counted.");
    }

    void aLoneFileIsAskedAboutInTheMiddle()
    {
        Driver user("weather");
        const Project before = user.project();
        user.window.files().openFiles({user.box.write("p.csv", "0,1\n1,0\n")});
        user.settle();
        QCOMPARE(user.find<Prompt>().text(), "What is in p.csv?");
        const QAbstractButton &answer = *user.button("Chain Y");
        const QPoint offset = answer.mapTo(&user.window, answer.rect().center()) - user.window.rect().center();
        QCOMPARE_LE(offset.manhattanLength(), 100);
        user.key(Qt::Key_Left);
        user.key(Qt::Key_Escape);
        QVERIFY(!user.button("Chain Y") && user.project() == before && user.timeline().isAtAnswer());
    }

    void aCostUnderWhichNothingMatchesIsFlagged()
    {
        Driver user("five-rounds");
        user.choose("Cost preset", "1 when they differ");
        const Banner &banner = *user.find<NoticeBar>().findChild<Banner *>();
        QVERIFY(banner.isVisible());
        QCOMPARE(banner.kind(), Message::Kind::Notice);
    }
};

LOCKSTEP_SUITE(FrameTest)
#include "FrameTest.moc"

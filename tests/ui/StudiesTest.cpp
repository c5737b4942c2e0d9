#include "ui/shell/Studies.h"
#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/ItemMapView.h"
#include "ui/plots/LinePlot.h"
#include "ui/shell/Readout.h"
#include "ui/studies/CollectionWindow.h"
#include "ui/studies/ExperimentWindow.h"
#include "ui/widgets/Banner.h"

#include "ui/widgets/ViewSwitch.h"
#include <QAbstractButton>
#include <QComboBox>
#include <QLineEdit>
#include <QSplitter>
#include <QTest>
#include <QTreeWidget>

using namespace lockstep;
using namespace lockstep::test;

namespace {

void finish(const StudyWindow &study)
{
    QTRY_VERIFY_WITH_TIMEOUT(!study.isBusy(), 120'000);
    QTest::qWait(20);
}

void press(const QWidget &study, const QString &text)
{
    QTest::mouseClick(visibleButton(study, text), Qt::LeftButton);
}

} // namespace

class StudiesTest : public QObject {
    Q_OBJECT

private slots:
    void droppedFilesAreComparedAndAPairOpens()
    {
        Driver user("weather");
        user.drop(user.find<Readout>(),
                  {user.box.write("a.csv", ".9,.1\n.9,.1\n"), user.box.write("b.csv", ".1,.9\n.1,.9\n"),
                   user.box.write("bad.csv", "-1"), user.box.write("d.csv", ".8,.2\n.8,.2\n")});
        CollectionWindow &study = user.window.studies().collection();
        finish(study);
        VERIFY_CONTAINS(study.status(), "9 proved optimal");
        VERIFY_CONTAINS(study.notices(), "bad.csv");
        QCOMPARE(study.findChild<QTreeWidget *>()->topLevelItem(0)->text(1), "d");

        const auto &map = *study.findChild<ItemMapView *>();
        QTest::mouseClick(study.windowHandle(), Qt::LeftButton, {}, map.mapTo(&study, map.centreOf(1).toPoint()));
        QCOMPARE(study.findChild<QTreeWidget *>()->topLevelItem(1)->text(1), "a");

        study.findChild<ViewSwitch *>()->showNext();
        const auto &heatmap = *study.findChild<Heatmap *>();
        QCOMPARE(heatmap.data().rows.names, (QStringList{"a", "d", "b"}));
        QTest::mouseDClick(study.windowHandle(), Qt::LeftButton, {}, heatmap.mapTo(&study, heatmap.centreOf({1, 2})));
        user.settle();
        QCOMPARE(user.project().title, "d and b");
        QCOMPARE(user.find<Readout>().cost(), "0.7");

        user.expectFileDialog(user.box.path("costs.csv"));
        press(study, "Export…");
        QVERIFY(user.box.read("costs.csv").startsWith(",a,b,d\n"));
    }

    void aTableIsSplitByAColumn()
    {
        Driver user;
        CollectionWindow &study = user.window.studies().collection();
        study.open({user.box.write("t.csv", "arm,from,to\nx,a,b\nx,b,a\nx,a,a\ny,a,b\ny,b,b\ny,b,a\n")});
        finish(study);
        for (QComboBox *box : study.findChildren<QComboBox *>())
            if (box->accessibleName() == "Items")
                QTest::keyClick(box, Qt::Key_Down);
        finish(study);
        QCOMPARE(namesOf(study.comparing().collection().items), (std::vector<std::string>{"x", "y"}));
    }

    void oneAnswerSettlesEveryAmbiguousFile()
    {
        Driver user;
        CollectionWindow &study = user.window.studies().collection();
        study.open({user.box.write("a.csv", "day,sky\nMon,sun\nTue,fog\nWed,sun\nThu,sun\n"),
                    user.box.write("b.csv", "day,sky\nMon,fog\nTue,fog\nWed,sun\nThu,fog\n"),
                    user.box.write("m.csv", ",sun,fog\nsun,.5,.5\nfog,.5,.5\n")});
        finish(study);
        VERIFY_CONTAINS(study.status(), "unreadable: 2");
        user.expectDialog([](QWidget &dialog) {
            QTRY_VERIFY_WITH_TIMEOUT(visibleButton(dialog, "Open")->isEnabled(), 60'000);
            press(dialog, "Open");
        });
        press(study, "Choose How to Read Such Files…");
        finish(study);
        QCOMPARE(study.status(), "Items: 3. Cells: 9 proved optimal.");
    }

    void anExperimentIsPlottedStoppedAndMarkedOutOfDate()
    {
        Driver user("weather");
        ExperimentWindow &study = user.window.studies().experiment(Experiment::Consistency);
        study.present();
        study.findChild<QLineEdit *>()->setText("10, ten");
        press(study, "Run");
        VERIFY_CONTAINS(study.error(), "ten");

        study.findChild<QLineEdit *>()->setText("100, 1e9");
        press(study, "Run");
        QTRY_VERIFY_WITH_TIMEOUT(!study.trials().rows.empty(), 60'000);
        press(study, "Stop");
        finish(study);
        VERIFY_CONTAINS(study.status(), "Stopped after");
        const LineChart &chart = study.findChild<QSplitter *>()->widget(0)->findChild<LinePlot *>()->chart();
        QCOMPARE(chart.curves.at(0).x, QList{100.0});
        QCOMPARE(chart.levels.at(0).y, *user.timeline().solution()->cost);

        user.window.files().openExample("fork");
        VERIFY_CONTAINS(study.findChild<Banner *>()->text(), "has changed");
    }
};

LOCKSTEP_SUITE(StudiesTest)
#include "StudiesTest.moc"

#include "core/io/formats/Midi.h"
#include "core/io/store/ProjectFile.h"
#include "tests/support/Checks.h"
#include "tests/support/Models.h"
#include "tests/ui/Driver.h"
#include "ui/dialogs/FitDialog.h"
#include "ui/panels/CostPanel.h"
#include "ui/panels/MusicPanel.h"
#include "ui/panels/SequenceStrip.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"
#include "ui/plots/PianoRoll.h"
#include "ui/shell/Readout.h"

#include "ui/panels/TogetherView.h"
#include "ui/shell/Headline.h"
#include "ui/style/NumberFormat.h"
#include <QApplication>
#include <QClipboard>
#include <QListWidget>
#include <QTableView>

using namespace lockstep;
using namespace lockstep::test;

namespace {

QStringList writePieces(const Sandbox &box)
{
    return {
        box.write("a.mid", midiFile(1, {melodyTrack({72, 74, 76, 74, 72, 79, 77, 76, 71}), melodyTrack({40, 41}, 1)})),
        box.write("b.mid", midiFile(0, {melodyTrack({48, 55, 52, 53, 50, 55, 48, 57})}))};
}

} // namespace

class MusicTest : public QObject {
    Q_OBJECT

private slots:
    void anEmissionIsTypedFixedUndoneAndSaved()
    {
        Driver user("dice");
        const Project before = user.project();
        const auto &derived = static_cast<Heatmap &>(user.named("Derived cost"));
        VERIFY_CLOSE(derived.data().values(0, 1), 1 / 3.0, 1e-12, "fair with loaded");
        QCOMPARE(user.find<SequenceStrip>().laneTitles(), (QStringList{"hidden", "X", "Y", "hidden", "cost"}));

        user.key(Qt::CTRL | Qt::Key_1);
        user.settle();
        user.press("Emits", "chainX");
        user.settle();
        const auto &table = static_cast<QTableView &>(user.named("Emissions of X"));
        user.clickCell(table, 1, 5);
        user.type("0.75");
        VERIFY_CONTAINS(user.timeline().obstacle(), "sum to 1.25");
        QVERIFY(derived.data().values.isEmpty());
        user.clickCell(table, 1, 6);
        user.settle();
        VERIFY_CLOSE(derived.data().values(1, 1), 0.25, 1e-12, "loaded with loaded");

        user.click(*derived.canvas(), derived.centreOf({1, 1}));
        QCOMPARE(user.window.bench().selection.picked(), Focus::onPair(1, 1));
        user.arrange(Arrangement::Step);
        user.press("Emits", "inspector");
        const HeatmapData &plan =
            user.window.findChild<QWidget *>("inspector")->findChild<Heatmap *>("emissionPlan")->data();
        QCOMPARE(plan.values(5, 5), 0.5);
        QCOMPARE(plan.rows.marginal[5], 0.75);

        user.window.bench().document.save(user.box.path("p.lockstep"));
        QVERIFY(readProjectFile(user.box.path("p.lockstep").toStdString()) == user.project());
        user.key(Qt::CTRL | Qt::Key_Z);
        user.key(Qt::CTRL | Qt::Key_Z);
        QVERIFY(user.project() == before);
    }

    void aPastedTableReplacesTheEmissions()
    {
        Driver user("dice");
        user.press("Emits", "chainY");
        user.clickCell(static_cast<QTableView &>(user.named("Emissions of Y")), 0, 0);
        QApplication::clipboard()->setText("\tsix\tother\nloaded\t0.5\t0.5\nfair\t0.25\t0.75\n");
        user.key(Qt::CTRL | Qt::Key_V);
        QVERIFY(user.project().chain(Side::Y).emission()
                == (Emission{{"six", "other"}, {Matrix{{0.25, 0.75}, {0.5, 0.5}}}}));
        QCOMPARE(user.project().cost().columns(), 2);
    }

    void twoDroppedPiecesPlayWhenAskedEvenWithoutASoundDevice()
    {
        Driver user("weather");
        const Player &player = user.window.bench().player;
        user.drop(user.find<Readout>(), writePieces(user.box));
        QCOMPARE(user.project().costPreset(), CostPreset::Tiered);
        QCOMPARE(user.find<Readout>().status(), "✓ proved optimal");
        QVERIFY(!user.find<PianoRoll>().visibleRegion().isEmpty());
        const DuetPair &duets = *user.window.bench().duets.value();
        QCOMPARE(
            user.find<Headline>().text(),
            QString("Independent, the voices are dissonant on %1 of notes. Under the best Markovian coupling, on %2.")
                .arg(shownShare(duets.independent.shares.back()), shownShare(duets.coupled.shares.back())));
        QVERIFY(!player.isPlaying());
        user.key(Qt::Key_M);
        VERIFY_CONTAINS(user.find<MusicPanel>().explanation(), "no audio device");
        QTRY_VERIFY_WITH_TIMEOUT(player.position() > 0, 60'000);

        const Duet coupled = *player.duet();
        user.press("Independent", "music");
        QVERIFY(player.isPlaying() && player.duet()->x == coupled.x && player.duet()->y != coupled.y);
        user.key(Qt::Key_M);
        QVERIFY(!player.isPlaying());

        user.expectFileDialog(user.box.path("duet.mid"));
        user.press("Export as MIDI…");
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(user.box.path("duet.mid")), 60'000);
        QCOMPARE(user.box.read("duet.mid").toStdString(), midiOf(*player.duet(), player.tempo()));

        user.window.files().openExample("weather");
        user.settle();
        QVERIFY(!user.find<PianoRoll>().isVisible() && !user.find<TogetherView>().visibleRegion().isEmpty());
    }

    void aPieceIsRefittedFromSomeOfItsTracks()
    {
        Driver user;
        user.drop(user.find<Readout>(), writePieces(user.box));
        QCOMPARE(user.project().chain(Side::X).emission().symbols.front(), "40");
        user.expectDialog([](QWidget &widget) {
            auto &dialog = static_cast<FitDialog &>(widget);
            const auto &tracks = *dialog.findChild<QListWidget *>();
            QTRY_COMPARE_WITH_TIMEOUT(tracks.count(), 2, 60'000);
            tracks.item(1)->setCheckState(Qt::Unchecked);
            QTRY_VERIFY_WITH_TIMEOUT(!dialog.fitting().isBusy(), 60'000);
            QCOMPARE(dialog.findChild<LinePlot *>()->chart().curves.size(), 24U);
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        user.press("Refit X…");
        user.settle();
        QCOMPARE(user.project().chain(Side::X).emission().symbols.front(), "71");
        QCOMPARE(user.project().chain(Side::X).emission().layers.size(), 3U);
    }
};

LOCKSTEP_SUITE(MusicTest)
#include "MusicTest.moc"

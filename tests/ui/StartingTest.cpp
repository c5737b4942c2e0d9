#include "core/methods/MethodTable.h"
#include "tests/ui/Driver.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/playback/Narration.h"
#include "ui/plots/Heatmap.h"
#include "ui/plots/LinePlot.h"
#include "ui/session/Questions.h"
#include "ui/shell/Readout.h"
#include "ui/style/Terms.h"

#include <QApplication>
#include <QComboBox>
#include <QMenu>

using namespace lockstep;
using namespace lockstep::test;

class StartingTest : public QObject {
    Q_OBJECT

private slots:
    void oneClickLeadsFromABareZeroToAUsefulNumber()
    {
        Driver user("treatment");
        QCOMPARE(user.find<Readout>().cost(), "0");
        user.press("Count Until They Settle");
        user.settle();
        QCOMPARE(user.find<Readout>().cost(), "11.0714");
        QVERIFY(!user.button("Count Until They Settle"));
        user.key(Qt::CTRL | Qt::Key_Z);
        user.settle();
        QVERIFY(user.button("Count Until They Settle"));
    }

    void theDiscountSolvesAgainEvenWhereEditsDoNot()
    {
        Driver user("treatment");
        user.timeline().setLive(false);
        user.choose("Objective", "discounted");
        user.named("Discount").setFocus();
        user.key(Qt::Key_Right);
        user.settle();
        QCOMPARE(user.project().solver.objective.discount, 11.0 / 12);
        QVERIFY(user.timeline().isCurrent());
        QCOMPARE(user.timeline().step()->gain, *solve(user.project().toProblem(), user.project().solver).cost);
    }

    void theRingIsTaughtByKeyboard()
    {
        Driver user("ring");
        const auto legend = [&] {
            user.settle();
            QStringList names;
            for (const Curve &curve : user.find<GainPanel>().plot().chart().curves)
                names << curve.name;
            return names.join(", ");
        };
        QCOMPARE(legend(), "cost, lower bound");
        user.key(Qt::CTRL | Qt::Key_4);
        QCOMPARE(legend(), "this coupling: 8, independent: 18.82, one at a time: 16, total variation");
        user.key(Qt::Key_Home);
        VERIFY_CONTAINS(legend(), "this coupling: 18.82");
        user.key(Qt::Key_End);
        user.key(Qt::CTRL | Qt::Key_2);
        user.press("Cost from each start");
        QCOMPARE(user.find<CouplingPanel>().heatmap().data().values(0, 2), 6.0);
        user.key(Qt::Key_Tab);
        user.find<CouplingPanel>().heatmap().setFocus();
        for (const QKeyCombination key : QList<QKeyCombination>{Qt::Key_Right, Qt::Key_Right, Qt::CTRL | Qt::Key_H})
            user.key(key);
        user.key(Qt::CTRL | Qt::Key_4);
        VERIFY_CONTAINS(legend(), "this coupling: 4,");
        user.key(Qt::Key_T);
        QCOMPARE(legend(), "cost, lower bound");
    }

    void walkersBeginEveryRunAtTheStart()
    {
        Driver user("ring");
        Walk &walk = user.window.bench().walk;
        const PairedSample &pairs = user.window.bench().sampling.value()->pairs;
        QVERIFY(pairs.runEnds.size() > 100);
        walk.moveTo(pairs.runEnds[0] - 1);
        QCOMPARE(walk.nextState(Side::X), walk.stateAt(Side::Y, walk.step()));
        walk.moveTo(pairs.runEnds[0]);
        QVERIFY(walk.stateAt(Side::X, walk.step()) == 0 && walk.stateAt(Side::Y, walk.step()) == 4);
    }

    void aStateOffersStartHere()
    {
        Driver user("weather");
        const QPoint place = user.stateCentre(Side::Y, 1);
        QContextMenuEvent event(QContextMenuEvent::Mouse, place, user.editor(Side::Y).mapToGlobal(place));
        QApplication::sendEvent(&user.editor(Side::Y), &event);
        auto *const menu = user.editor(Side::Y).findChild<QMenu *>();
        VERIFY_CONTAINS(menu->actions().front()->text(), "Start Here");
        menu->actions().front()->trigger();
        menu->close();
        QVERIFY(user.project().solver.objective
                == (ObjectiveOptions{
                    Objective::Discounted, 0.9, {}, StartLaw::at(user.project().chain(Side::Y).names()[1])}));
    }

    void everyStepIsNarratedUnderEveryObjectiveAndMethod()
    {
        for (const char *example : {"treatment", "periodic"}) {
            Driver user(example);
            for (const Objective objective : {Objective::Discounted, Objective::Total}) {
                user.choose("Objective", wordsFor(objective, &ObjectiveWords::choice));
                for (const Method method : methods()) {
                    if (!descriptionOf(method).whyNot(objective).empty())
                        continue;
                    user.press(titleOf(method));
                    user.settle();
                    for (int position = 0; position < user.timeline().history().size(); ++position) {
                        user.timeline().seek(position);
                        const QString sentence = sentenceAt(user.timeline());
                        QVERIFY2(sentence.endsWith('.')
                                     && !sentence.contains(QRegularExpression("bias|long run|\\bnan\\b|\\binf\\b|%")),
                                 qPrintable(sentence));
                    }
                }
            }
        }
    }

    void anInfiniteTotalShowsEveryStartAndOffersADiscount()
    {
        Driver user("periodic");
        user.choose("Objective", "until they settle");
        QCOMPARE(user.find<Readout>().cost(), "∞");
        VERIFY_CONTAINS(user.find<CouplingPanel>().explanation(), "grey is ∞");
        user.press("Use a Discount");
        user.settle();
        QCOMPARE(user.timeline().objective(), Objective::Discounted);
    }

    void chainsAreCopiedAndSwapped()
    {
        Driver user("treatment");
        const Project before = user.project();
        swapChains(user.window.bench());
        QVERIFY(user.project().chain(Side::X).isSameChainAs(before.chain(Side::Y)));
        copyXToY(user.window.bench());
        QVERIFY(user.project().chain(Side::Y).isSameChainAs(before.chain(Side::Y)));
    }
};

LOCKSTEP_SUITE(StartingTest)
#include "StartingTest.moc"

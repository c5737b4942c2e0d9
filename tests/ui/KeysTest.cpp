// The window's shortcuts work whatever was last clicked.

#include "tests/ui/Driver.h"
#include "ui/editor/GridView.h"
#include "ui/figures/FocusRing.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

bool showsFocusRing(const QWidget &widget)
{
    return cameByTab(widget) && std::ranges::any_of(widget.children(), [](const QObject *child) {
               const auto *const ring = dynamic_cast<const FocusRing *>(child);
               return ring && ring->isVisible();
           });
}

} // namespace

class KeysTest : public QObject {
    Q_OBJECT

private slots:
    void aLetterIsAShortcutAfterAClickOnAState()
    {
        Driver user("weather");
        const Project before = user.project();
        user.click(user.editor(Side::X), user.stateCentre(Side::X, 0));
        user.key(Qt::Key_W);
        user.settle();
        QVERIFY(user.project() == before && user.window.bench().walk.isMoving());
        user.click(user.editor(Side::X), user.stateCentre(Side::X, 0));
        user.key(Qt::Key_Return);
        user.type("wet");
        QCOMPARE(user.project().chain(Side::X).names()[0], "wet");
    }

    void aTableKeepsTheArrowsOnlyWhileItShowsAFocusRing()
    {
        Driver user("five-rounds");
        user.key(Qt::CTRL | Qt::Key_1);
        user.settle();
        const auto &table = user.find<GridView>("cost");
        user.clickCell(table, 1, 1);
        user.key(Qt::Key_Home);
        user.key(Qt::Key_Right);
        QCOMPARE(user.timeline().position(), 1);
        QVERIFY(table.currentIndex().column() == 1 && !showsFocusRing(table));

        user.key(Qt::Key_Tab);
        for (int presses = 0; presses < 100 && !table.hasFocus(); ++presses)
            user.key(Qt::Key_Tab);
        user.key(Qt::Key_Right);
        QCOMPARE(user.timeline().position(), 1);
        QVERIFY(table.currentIndex().column() == 2 && showsFocusRing(table));
        user.type("4");
        QCOMPARE(user.project().cost()(1, 2), 4.0);
        QVERIFY(showsFocusRing(table));

        user.clickCell(table, 0, 0);
        user.key(Qt::Key_Home);
        user.key(Qt::Key_Right);
        QCOMPARE(user.timeline().position(), 1);
        QVERIFY(!showsFocusRing(table));
    }
};

LOCKSTEP_SUITE(KeysTest)
#include "KeysTest.moc"

#include "tests/support/Checks.h"
#include "tests/ui/Driver.h"
#include "ui/dialogs/FitDialog.h"
#include "ui/dialogs/ImportDialog.h"
#include "ui/dialogs/OptionsDialog.h"
#include "ui/figures/Figure.h"
#include "ui/panels/Panel.h"
#include "ui/panels/TogetherPanel.h"
#include "ui/shell/Gallery.h"
#include "ui/shell/Studies.h"
#include "ui/shell/Workspace.h"
#include "ui/studies/CollectionWindow.h"
#include "ui/studies/ExperimentWindow.h"
#include "ui/widgets/Controls.h"

#include <QTest>
#include <QTranslator>
#include <QtWidgets>

using namespace lockstep;
using namespace lockstep::test;

namespace {

template <typename... Kinds>
bool isAnyOf(const QObject *object)
{
    return (... || (qobject_cast<const Kinds *>(object) != nullptr));
}

/// Without the parts that Qt builds its own controls from.
QList<QWidget *> controlsOf(const QWidget &window)
{
    const auto isControl =
        isAnyOf<QAbstractButton, QComboBox, QAbstractSpinBox, QLineEdit, QSlider, QAbstractScrollArea, Figure>;
    QList<QWidget *> controls;
    for (QWidget *widget : window.findChildren<QWidget *>()) {
        bool isPart = widget->objectName().startsWith("qt_dock") || isAnyOf<QTabBar, QMenuBar>(widget->parent());
        for (const QObject *holder = widget->parent(); holder; holder = holder->parent())
            isPart |= isControl(holder);
        const auto *const figure = qobject_cast<Figure *>(widget);
        if (isControl(widget) && !isPart && !(figure && figure->isBlank()))
            controls << widget;
    }
    return controls;
}

QString nameOf(const QWidget *control)
{
    const auto *const button = qobject_cast<const QAbstractButton *>(control);
    return button && control->accessibleName().isEmpty() ? button->text() : control->accessibleName();
}

/// Every control has a name and a tooltip, and Tab reaches those on show. Of a row of views, it reaches one.
void checkControls(QWidget &window)
{
    window.show();
    window.activateWindow();
    QVERIFY(QTest::qWaitForWindowActive(&window));
    QSet<const QObject *> reached;
    for (int press = 0; press < 150; ++press) {
        QTest::keyClick(window.windowHandle(), Qt::Key_Tab);
        const auto *const button = qobject_cast<QAbstractButton *>(QApplication::focusWidget());
        reached << QApplication::focusWidget() << (button ? button->group() : nullptr);
        QVERIFY2(isOnShow(*QApplication::focusWidget()),
                 qPrintable("Tab went out of sight, to " + nameOf(QApplication::focusWidget())));
    }
    reached.remove(nullptr);
    QStringList faults;
    for (const QWidget *control : controlsOf(window)) {
        const auto *const button = qobject_cast<const QAbstractButton *>(control);
        const QString label = QString("%1 %2").arg(control->metaObject()->className(), nameOf(control));

        if (control->isVisible() && (nameOf(control).isEmpty() || control->toolTip().isEmpty()))
            faults << label + " lacks a name or a tooltip";
        if (control->isEnabled() && isOnShow(*control) && !reached.contains(control)
            && !(button && reached.contains(button->group())))
            faults << label + " is not in the tab order";
    }
    QVERIFY2(faults.isEmpty(), qPrintable(window.windowTitle() + ": " + faults.join("; ")));
}

class MarkingTranslator final : public QTranslator {
public:
    bool isEmpty() const override { return false; }
    QString translate(const char *context, const char *text, const char * /*comment*/, int /*count*/) const override
    {
        return context == QLatin1String("QShortcut") ? QString() : u'¤' + QString(text);
    }
};

} // namespace

class AccessTest : public QObject {
    Q_OBJECT

private slots:
    void theMainWindowCanBeWorkedAndReadWithoutAMouse()
    {
        for (const QString example : {"sharpen", "dice", "duet"}) {
            Driver user(example);
            user.window.bench().say({Message::Kind::Notice, "A message", {{"A remedy", [] {}}}});
            user.key(Qt::Key_P);
            user.settle();
            checkControls(user.window);
            for (const QString view : {"Table", "Emits", "Graph", "Notes"})
                if (user.menuEntry(view))
                    user.press(view);
            checkControls(user.window);
        }
    }

    void soCanTheDialogsAndTheStudies()
    {
        Driver user("weather");
        const Source words = Source::ofBytes("a b a a b a b b a\n", "words.txt");
        const std::array<std::unique_ptr<QWidget>, 5> dialogs{
            std::make_unique<Gallery>(&user.window, Gallery::Page::Examples),
            std::make_unique<Gallery>(&user.window, Gallery::Page::OnlyFamilies),
            std::make_unique<OptionsDialog>(SolverOptions(), nullptr),
            std::make_unique<ImportDialog>(words, nullptr, nullptr),
            std::make_unique<FitDialog>(words, Side::X, nullptr)};
        Studies &studies = user.window.studies();
        studies.collection().open(
            {user.box.write("a.csv", "0,1\n1,0\n"), user.box.write("b.csv", "1"), user.box.path("gone.csv")});
        studies.experiment(Experiment::Sweep).start();
        for (const auto &dialog : dialogs)
            dialog->show();
        QTRY_VERIFY_WITH_TIMEOUT(!studies.collection().isBusy() && !studies.experiment(Experiment::Sweep).isBusy()
                                     && !static_cast<ImportDialog &>(*dialogs[3]).isReading()
                                     && !static_cast<FitDialog &>(*dialogs[4]).fitting().isBusy(),
                                 60'000);
        for (const auto &dialog : dialogs)
            checkControls(*dialog);
        checkControls(studies.collection());
        studies.experiment(Experiment::Sweep).present();
        checkControls(studies.experiment(Experiment::Sweep));
    }

    void aFocusedControlBorrowsTheTimelinesKeysUntilEscape()
    {
        Driver user("fork");
        const int last = user.timeline().position();
        user.key(Qt::Key_Tab);
        user.named("Coupling").setFocus();
        for (const Qt::Key key : {Qt::Key_Right, Qt::Key_Right, Qt::Key_Right, Qt::Key_Left})
            user.key(key);
        QCOMPARE(user.window.bench().selection.picked(), Focus::onPair(0, 1));
        VERIFY_CONTAINS(user.window.findChild<Panel *>("inspector")->explanation(), "No mass");
        user.window.workspace().together().raise(); // the pick has brought the pair's plan in front of it
        user.settle();
        user.named("Walk").setFocus();
        user.key(Qt::Key_Space);
        QVERIFY(user.window.bench().walk.isMoving());
        QCOMPARE(user.timeline().position(), last);
        user.key(Qt::Key_Escape);
        user.key(Qt::Key_Left);
        QCOMPARE(user.timeline().position(), last - 1);
    }

    void statesAreAddedAndRenamedByKeyboard()
    {
        Driver user;
        user.named("Diagram of X").setFocus();
        for (const QKeyCombination key :
             QList<QKeyCombination>{Qt::Key_Insert, Qt::Key_Insert, Qt::Key_Up, Qt::CTRL | Qt::Key_L, Qt::Key_F2})
            user.key(key);
        user.type("sun");
        QCOMPARE(user.project().chain(Side::X).names(), (std::vector<std::string>{"sun", "1"}));
        QCOMPARE(user.project().chain(Side::X).probability(0, 0), 1.0);
    }

    void helpHasTheMethodAndTheShortcuts()
    {
        Driver user("weather");
        for (const auto &[key, words] :
             {std::pair{QKeyCombination(Qt::Key_F1), "lower bound"}, {Qt::CTRL | Qt::Key_Slash, "View ▸ Present"}}) {
            user.key(key);
            const std::unique_ptr<QDialog> page(user.window.findChild<QDialog *>());
            VERIFY_CONTAINS(page->findChild<QTextBrowser *>()->toPlainText(), words);
            page->hide();
            user.settle();
        }
    }

    void everyLabelGoesThroughTheTranslator()
    {
        MarkingTranslator translator;
        QApplication::installTranslator(&translator);
        Driver user("duet");
        QStringList texts;
        for (const QWidget *control : controlsOf(user.window))
            texts << nameOf(control) << control->toolTip();
        for (const QAction *action : user.window.findChildren<QAction *>())
            texts << action->text();
        for (const QLabel *label : user.window.findChildren<QLabel *>())
            texts << label->text();
        QVERIFY(texts.size() > 150);
        texts.removeIf([](const QString &text) { return text.isEmpty() || text.contains(u'¤'); });
        QCOMPARE(texts.join(", "), "");
    }
};

LOCKSTEP_SUITE(AccessTest)
#include "AccessTest.moc"

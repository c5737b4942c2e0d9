#include "tests/ui/Driver.h"

#include "core/io/content/Table.h"
#include "ui/style/Theme.h"

#include "ui/widgets/Controls.h"
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QLineEdit>
#include <QMenu>
#include <QMimeData>
#include <QProgressDialog>
#include <QSettings>
#include <QTableView>

namespace lockstep::test {
QAbstractButton *visibleButton(const QWidget &parent, const QString &text)
{
    for (QAbstractButton *button : parent.findChildren<QAbstractButton *>())
        if (button->isVisible() && button->text().remove('&') == text)
            return button;
    return nullptr;
}

PrivateHome::PrivateHome()
{
    QApplication::setOrganizationName("LockstepTests");
    qputenv("XDG_DATA_HOME", box.path("data").toUtf8());
    qputenv("XDG_CACHE_HOME", box.path("cache").toUtf8());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, box.path("config"));
    qputenv("PULSE_SERVER", "unix:" + box.path("no-sound").toUtf8()); // tests stay silent
    theme::apply(false);
}

Driver::Driver(const QString &example)
{
    timeline().pace().setLimit(1e9); // so that no test depends on the clock
    window.resize(1400, 850);
    if (!example.isEmpty())
        window.files().openExample(example);
    window.show();
    QObject::connect(&m_dialogWatch, &QTimer::timeout, [this] {
        QWidget *const dialog = QApplication::activeModalWidget();
        if (qobject_cast<QProgressDialog *>(dialog))
            return;
        if (dialog && m_answers.isEmpty())
            qFatal("An unexpected dialog opened: %s", qPrintable(dialog->windowTitle()));
        if (dialog && !dialog->isActiveWindow())
            dialog->activateWindow();
        else if (dialog)
            m_answers.takeFirst()(*dialog);
    });
    m_dialogWatch.start(10);
    settle();
}

QWidget &Driver::named(const QString &accessibleName)
{
    for (QWidget *widget : window.findChildren<QWidget *>())
        if (widget->accessibleName() == accessibleName && widget->focusPolicy() != Qt::NoFocus)
            return *widget;
    qFatal("There is no control named %s", qPrintable(accessibleName));
}

QAbstractButton *Driver::button(const QString &text, const QString &panel)
{
    return visibleButton(panel.isEmpty() ? window : *window.findChild<QWidget *>(panel), text);
}

QAction *Driver::menuEntry(const QString &text, const QString &panel)
{
    const auto isReachable = [](const QWidget *menu) {
        while (qobject_cast<const QMenu *>(menu))
            menu = menu->parentWidget();
        return isOnShow(*menu);
    };
    for (const QMenu *menu : (panel.isEmpty() ? window : *window.findChild<QWidget *>(panel)).findChildren<QMenu *>())
        for (QAction *entry : menu->actions())
            if (isReachable(menu) && entry->isVisible() && entry->text().remove('&') == text)
                return entry;
    return nullptr;
}

void Driver::arrange(Arrangement arrangement)
{
    press(titleOf(arrangement));
    settle();
}

void Driver::click(const QWidget &widget, QPoint point, Qt::KeyboardModifiers modifiers)
{
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, modifiers, inWindow(widget, point));
}

void Driver::doubleClick(const QWidget &widget, QPoint point)
{
    QTest::mouseDClick(window.windowHandle(), Qt::LeftButton, {}, inWindow(widget, point));
}

void Driver::hover(const QWidget &widget, QPoint point)
{
    QTest::mouseMove(window.windowHandle(), inWindow(widget, point) + QPoint(1, 0));
    QTest::mouseMove(window.windowHandle(), inWindow(widget, point));
}

void Driver::drag(const QWidget &widget, const QList<QPoint> &path)
{
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, inWindow(widget, path.front()));
    for (const QPoint &point : path)
        QTest::mouseMove(window.windowHandle(), inWindow(widget, point));
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, inWindow(widget, path.back()));
}

void Driver::drop(const QWidget &widget, const QStringList &paths)
{
    QList<QUrl> urls;
    for (const QString &path : paths)
        urls << QUrl::fromLocalFile(path);
    QMimeData data;
    data.setUrls(urls);
    const QPoint point = inWindow(widget, widget.rect().center());
    QDragEnterEvent enter(point, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release(point, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window.windowHandle(), &enter);
    QApplication::sendEvent(window.windowHandle(), &release);
    settle();
}

void Driver::press(const QString &text, const QString &panel)
{
    const QAbstractButton *const target = button(text, panel);
    if (QAction *const entry = menuEntry(text, panel);
        entry && entry->isEnabled() && (!target || target->inherits("lockstep::ViewSwitch"))) {
        entry->trigger();
        return;
    }
    if (!target || !target->isEnabled())
        qFatal("There is no button %s to press", qPrintable(text));
    click(*target, target->rect().center());
}

void Driver::clickCell(const QTableView &table, int row, int column)
{
    click(*table.viewport(), table.visualRect(table.model()->index(row, column)).center());
}

void Driver::choose(const QString &accessibleName, const QString &item)
{
    auto &combo = static_cast<QComboBox &>(named(accessibleName));
    if (!combo.isVisible() || combo.findText(item) < 0)
        qFatal("There is no %s to choose", qPrintable(item));
    click(combo, combo.rect().center());
    QTest::keyClick(combo.view(), Qt::Key_Home);
    for (int row = 0; row < combo.findText(item); ++row)
        QTest::keyClick(combo.view(), Qt::Key_Down);
    QTest::keyClick(combo.view(), Qt::Key_Return);
    settle();
}

void Driver::key(QKeyCombination key)
{
    QTest::keyClick(window.windowHandle(), key.key(), key.keyboardModifiers());
}

void Driver::type(const QString &text)
{
    for (const char character : text.toLatin1())
        QTest::keyClick(window.windowHandle(), character);
    key(Qt::Key_Return);
    settle();
}

void Driver::expectDialog(std::function<void(QWidget &)> answer)
{
    m_answers << std::move(answer);
}

void Driver::expectFileDialog(const QString &path)
{
    expectDialog([path](QWidget &dialog) {
        auto *const name = dialog.findChild<QLineEdit *>("fileNameEdit");
        name->setFocus();
        QTest::keyClick(name, Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(name, path);
        if (QWidget *const completions = QApplication::activePopupWidget())
            QTest::keyClick(completions, Qt::Key_Escape);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

void Driver::expectPrompt(const QString &buttonText)
{
    expectDialog(
        [buttonText](const QWidget &dialog) { QTest::mouseClick(visibleButton(dialog, buttonText), Qt::LeftButton); });
}

void Driver::settle()
{
    Workbench &bench = window.bench();
    int calmTurns = 0;
    const auto isCalm = [&] {
        const bool isBusy =
            bench.isBusy() || bench.verifier.runner().isBusy() || window.files().importer().runner().isBusy();
        calmTurns = isBusy ? 0 : calmTurns + 1;
        return calmTurns > 2;
    };
    const bool isDone = QTest::qWaitFor(isCalm, 120'000);
    window.activateWindow();
    if (!isDone || !QTest::qWaitForWindowActive(&window, 60'000))
        qFatal("The window never settled");
}

QStringList writeProblem(const Sandbox &box, const Problem &problem)
{
    const auto write = [&](const char *name, const Matrix &values) {
        return box.write(name, QByteArray::fromStdString(formatTable(values, {}, {}, ',')));
    };
    return {write("x.csv", problem.x().transitions().toDense()), write("y.csv", problem.y().transitions().toDense()),
            write("cost.csv", problem.cost())};
}

} // namespace lockstep::test

#include "ui/shell/HelpMenu.h"

#include "ui/document/Examples.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QScreen>
#include <QTextBrowser>
#include <QTextTable>

namespace lockstep {

HelpMenu::HelpMenu(QMainWindow *window) : QMenu(tr("&Help"), window), m_window(window)
{
    addAction(tr("The &Method"), Qt::Key_F1, this, [this] { showPage(tr("The Method"), methodExplanation()); });
    addAction(tr("&Shortcuts"), Qt::CTRL | Qt::Key_Slash, this, [this] { showPage(tr("Shortcuts"), shortcuts()); });
    addAction(tr("&About Lockstep"), this, [window] {
        QMessageBox::about(
            window, tr("About Lockstep"),
            tr("Lockstep %1 finds the Markovian coupling of two chains with the least long-run average cost.\n\n"
               "The method is from \"Optimal Transport for Stationary Markov Chains via Policy Iteration\", "
               "by Kevin O'Connor, Kevin McGoff and Andrew B. Nobel (JMLR 23, 2022).\n\n"
               "Free software, under the GNU GPL, version 3 or later.")
                .arg(LOCKSTEP_VERSION));
    });
}

void HelpMenu::showPage(const QString &title, const QString &markdown)
{
    auto *dialog = new QDialog(m_window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    auto *page = described(new QTextBrowser, title, tr("The arrow keys scroll"));
    page->document()->setDocumentMargin(12);
    page->document()->setIndentWidth(22);
    page->setMarkdown(markdown);
    for (QTextFrame *frame : page->document()->rootFrame()->childFrames()) {
        QTextTableFormat format = frame->format().toTableFormat();
        format.setBorder(0);
        format.setCellPadding(2);
        frame->setFrameFormat(format);
    }
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    describeStandardButtons(buttons);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
    auto *layout = new QVBoxLayout(dialog);
    layout->addWidget(page);
    layout->addWidget(buttons);
    dialog->resize((QSize(60, 46) * fontMetrics().height()).boundedTo(screen()->availableSize() - QSize(20, 50)));
    dialog->show();
}

QString HelpMenu::shortcuts() const
{
    QString text;
    const auto addRow = [&](const QString &keys, const QString &effect) {
        text += QString("| **%1** | %2 |\n").arg(keys, effect);
    };
    text += QString("| %1 | %2 |\n|---|---|\n").arg(tr("Key"), tr("Does"));
    for (const QAction *title : m_window->menuBar()->actions()) {
        for (const QAction *action : title->menu()->actions()) {
            QStringList keys;
            for (const QKeySequence &key : action->shortcuts())
                keys << key.toString(QKeySequence::NativeText);
            if (!keys.isEmpty())
                addRow(keys.mid(0, 2).join(", "), QString("%1 ▸ %2").arg(title->iconText(), action->iconText()));
        }
    }
    addRow(tr("Tab, Shift+Tab"), tr("Moves between controls. Space presses a button, and the arrows change a view."));
    addRow(tr("Up, Down"), tr("Scrolls the lesson"));
    addRow(tr("Esc"), tr("Gives the keys back to the timeline"));
    addRow(tr("Arrows"), tr("In a heatmap reached by Tab: picks a pair"));
    addRow(tr("Ctrl+C, Menu"), tr("In a figure: copies it, or offers to export it"));
    addRow(tr("Insert, Up, Down"), tr("In a diagram: adds a state, or selects one"));
    addRow(tr(">, Ctrl+Right"), tr("In a diagram: adds an arrow to a state that you name; selects the next arrow"));
    addRow(tr("Typing or F2, Ctrl+L, Delete"), tr("In a diagram: renames or sets a number, adds a loop, removes"));
    addRow(tr("+, −, F"), tr("In a diagram: zooms and fits"));
    return text;
}

} // namespace lockstep

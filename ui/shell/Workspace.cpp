#include "ui/shell/Workspace.h"

#include "ui/panels/AlgorithmPanel.h"
#include "ui/panels/ChainPanel.h"
#include "ui/panels/ComparePanel.h"
#include "ui/panels/CostPanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/panels/LessonPanel.h"
#include "ui/panels/SequencePanel.h"

#include <QEvent>

namespace lockstep {

Workspace::Workspace(Workbench &bench)
    : m_x(new ChainPanel(bench, Side::X)), m_y(new ChainPanel(bench, Side::Y)), m_cost(new CostPanel(bench)),
      m_coupling(new CouplingPanel(bench)), m_gain(new GainPanel(bench)), m_inspector(new InspectorPanel(bench)),
      m_sequences(new SequencePanel(bench)), m_lesson(new LessonPanel(bench)), m_algorithm(new AlgorithmPanel(bench)),
      m_comparison(new ComparePanel(bench))
{
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setContextMenuPolicy(Qt::NoContextMenu);
    resetLayout();
    for (const Panel *panel : panels())
        connect(panel, &QDockWidget::dockLocationChanged, this, &Workspace::noteShares, Qt::QueuedConnection);
}

QList<Panel *> Workspace::panels() const
{
    return {m_x, m_y, m_cost, m_coupling, m_gain, m_inspector, m_sequences, m_lesson, m_algorithm, m_comparison};
}

void Workspace::resetLayout()
{
    for (Panel *panel : panels()) {
        panel->setFloating(false);
        removeDockWidget(panel);
    }
    const QList<QList<Panel *>> columns{
        {m_x, m_y, m_cost}, {m_coupling, m_gain}, {m_inspector, m_sequences}, {m_lesson, m_algorithm}};
    for (const auto &column : columns)
        addDockWidget(Qt::LeftDockWidgetArea, column.front(), Qt::Horizontal);
    for (const auto &column : columns)
        for (qsizetype row = 1; row < column.size(); ++row)
            splitDockWidget(column[row - 1], column[row], Qt::Vertical);
    tabifyDockWidget(m_inspector, m_comparison);
    for (Panel *panel : panels())
        panel->setVisible(panel != m_comparison);
    const std::array widths{0.24, 0.315, 0.265, 0.18};
    const QList<QList<double>> heights{{0.365, 0.365, 0.27}, {0.6, 0.4}, {0.575, 0.425}, {0.6, 0.4}};
    m_shares.clear();
    for (qsizetype column = 0; column < columns.size(); ++column)
        for (qsizetype row = 0; row < columns[column].size(); ++row)
            m_shares[columns[column][row]->objectName()] = QSizeF(widths[column], heights[column][row]);
    shareOutSpace();
}

QVariantMap Workspace::savedLayout() const
{
    return {{"docks", saveState()}, {"shares", m_shares}};
}

void Workspace::restoreLayout(const QVariantMap &saved)
{
    if (restoreState(saved["docks"].toByteArray()))
        m_shares = saved["shares"].toMap();
    m_comparison->hide(); // nothing is pinned yet
}

bool Workspace::event(QEvent *event)
{
    const bool handled = QMainWindow::event(event);
    if (event->type() == QEvent::Resize)
        shareOutSpace();
    else if (event->type() == QEvent::MouseButtonRelease) // a divider has been dragged
        QTimer::singleShot(0, this, &Workspace::noteShares);
    return handled;
}

void Workspace::noteShares()
{
    for (const Panel *panel : panels()) {
        const QSizeF share(static_cast<double>(panel->width()) / width(),
                           static_cast<double>(panel->height()) / height());
        const QSizeF change = share - m_shares.value(panel->objectName()).toSizeF();
        constexpr double Rounding = 0.015; // what dividers and whole pixels account for, which must not add up
        if (panel->isVisible() && !panel->isFloating()
            && std::max(std::abs(change.width()), std::abs(change.height())) > Rounding)
            m_shares[panel->objectName()] = share;
    }
}

void Workspace::shareOutSpace()
{
    QList<QDockWidget *> docked;
    QList<int> widths;
    QList<int> heights;
    for (Panel *panel : panels()) {
        const QSizeF share = m_shares.value(panel->objectName()).toSizeF();
        if (panel->isHidden() || panel->isFloating() || share.isEmpty())
            continue;
        docked << panel;
        widths << std::max(qRound(share.width() * width()), 1);
        heights << std::max(qRound(share.height() * height()), 1);
    }
    resizeDocks(docked, widths, Qt::Horizontal);
    resizeDocks(docked, heights, Qt::Vertical);
}

} // namespace lockstep

#include "ui/shell/Workspace.h"

#include "ui/panels/AlgorithmPanel.h"
#include "ui/panels/ChainPanel.h"
#include "ui/panels/ComparePanel.h"
#include "ui/panels/CostPanel.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/GainPanel.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/panels/LessonPanel.h"
#include "ui/panels/MusicPanel.h"
#include "ui/panels/SequencePanel.h"

#include <QEvent>

namespace lockstep {

Workspace::Workspace(Workbench &bench)
    : m_x(new ChainPanel(bench, Side::X)), m_y(new ChainPanel(bench, Side::Y)), m_cost(new CostPanel(bench)),
      m_coupling(new CouplingPanel(bench)), m_gain(new GainPanel(bench)), m_inspector(new InspectorPanel(bench)),
      m_sequences(new SequencePanel(bench)), m_lesson(new LessonPanel(bench)), m_algorithm(new AlgorithmPanel(bench)),
      m_comparison(new ComparePanel(bench)), m_music(new MusicPanel(bench))
{
    setWindowFlags(Qt::Widget);
    setDockOptions(AllowNestedDocks | AllowTabbedDocks);
    setContextMenuPolicy(Qt::NoContextMenu);
    resetLayout();
    for (const Panel *panel : panels())
        connect(panel, &QDockWidget::dockLocationChanged, this, &Workspace::noteShares, Qt::QueuedConnection);
    connect(&bench.duets, &Duets::musicalChanged, this, &Workspace::setMusical);
}

QList<Panel *> Workspace::panels() const
{
    return {m_x,          m_y,         m_cost,   m_coupling,  m_gain, m_inspector,
            m_comparison, m_sequences, m_lesson, m_algorithm, m_music};
}

void Workspace::resetLayout()
{
    for (Panel *panel : panels()) {
        panel->setFloating(false);
        removeDockWidget(panel);
    }
    m_shares.clear();
    if (m_usualLayout)
        arrangeForMusic();
    else
        arrangeInColumns();
    shareOutSpace();
}

void Workspace::setMusical(bool musical)
{
    if (musical) {
        m_usualLayout = savedLayout();
        resetLayout();
    } else {
        const QVariantMap usual = *std::exchange(m_usualLayout, std::nullopt);
        resetLayout();
        restoreLayout(usual);
        shareOutSpace();
    }
}

/// A piano roll needs width, so it lies under the results, in front of the two plots.
void Workspace::arrangeForMusic()
{
    addDockWidget(Qt::LeftDockWidgetArea, m_x, Qt::Horizontal);
    addDockWidget(Qt::LeftDockWidgetArea, m_coupling, Qt::Horizontal);
    splitDockWidget(m_x, m_y, Qt::Vertical);
    splitDockWidget(m_y, m_cost, Qt::Vertical);
    splitDockWidget(m_coupling, m_music, Qt::Vertical);
    splitDockWidget(m_coupling, m_inspector, Qt::Horizontal);
    splitDockWidget(m_inspector, m_lesson, Qt::Horizontal);
    tabifyDockWidget(m_music, m_gain);
    tabifyDockWidget(m_music, m_sequences);
    tabifyDockWidget(m_lesson, m_algorithm);
    tabifyDockWidget(m_inspector, m_comparison);
    for (Panel *panel : panels())
        panel->setVisible(panel != m_comparison);
    QTimer::singleShot(0, this, [this] { // tabs exist only after the next layout
        if (!m_usualLayout)
            return;
        m_music->raise();
        m_lesson->raise();
        const QList<std::pair<Panel *, QSizeF>> shares{
            {m_x, {0.28, 0.35}},        {m_y, {0.28, 0.35}},         {m_cost, {0.28, 0.3}},   {m_music, {0.72, 0.44}},
            {m_coupling, {0.28, 0.56}}, {m_inspector, {0.26, 0.56}}, {m_lesson, {0.18, 0.56}}};
        m_shares.clear();
        for (const auto &[panel, share] : shares)
            m_shares[panel->objectName()] = share;
        shareOutSpace();
    });
}

void Workspace::arrangeInColumns()
{
    const QList<QList<Panel *>> columns{
        {m_x, m_y, m_cost}, {m_coupling, m_gain}, {m_inspector, m_sequences}, {m_lesson, m_algorithm}};
    for (const auto &column : columns)
        addDockWidget(Qt::LeftDockWidgetArea, column.front(), Qt::Horizontal);
    for (const auto &column : columns)
        for (qsizetype row = 1; row < column.size(); ++row)
            splitDockWidget(column[row - 1], column[row], Qt::Vertical);
    tabifyDockWidget(m_inspector, m_comparison);
    tabifyDockWidget(m_sequences, m_music);
    for (Panel *panel : panels())
        panel->setVisible(panel != m_comparison && panel != m_music);

    const std::array widths{0.24, 0.315, 0.265, 0.18};
    const QList<QList<double>> heights{{0.365, 0.365, 0.27}, {0.6, 0.4}, {0.575, 0.425}, {0.6, 0.4}};
    for (qsizetype column = 0; column < columns.size(); ++column)
        for (qsizetype row = 0; row < columns[column].size(); ++row)
            m_shares[columns[column][row]->objectName()] = QSizeF(widths[column], heights[column][row]);
}

QVariantMap Workspace::savedLayout() const
{
    return m_usualLayout.value_or(QVariantMap{{"docks", saveState()}, {"shares", m_shares}});
}

void Workspace::restoreLayout(const QVariantMap &saved)
{
    if (restoreState(saved["docks"].toByteArray()))
        m_shares = saved["shares"].toMap();
    m_comparison->hide(); // nothing is pinned yet
    m_music->hide();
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
        if (!panel->isFloating() && !rect().intersects(panel->geometry())) // behind another tab, with a stale size
            m_shares.remove(panel->objectName());
        else if (panel->isVisible() && !panel->isFloating()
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

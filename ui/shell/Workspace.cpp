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
    m_needsSharingOut = true;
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
    shareOutSpace();
}

void Workspace::restoreLayout(const QByteArray &state)
{
    m_needsSharingOut = !restoreState(state);
    m_comparison->hide(); // nothing is pinned yet
}

void Workspace::resizeEvent(QResizeEvent *event)
{
    QMainWindow::resizeEvent(event);
    if (std::exchange(m_needsSharingOut, false))
        shareOutSpace();
}

void Workspace::shareOutSpace()
{
    const auto across = [this](int percent) { return width() * percent / 100; };
    const auto down = [this](int percent) { return height() * percent / 100; };
    resizeDocks({m_x, m_coupling, m_inspector, m_lesson}, {across(24), across(31), across(26), across(18)},
                Qt::Horizontal);
    resizeDocks({m_x, m_y, m_cost, m_coupling, m_gain, m_inspector, m_sequences, m_lesson, m_algorithm},
                {down(36), down(36), down(26), down(62), down(37), down(57), down(42), down(62), down(37)},
                Qt::Vertical);
}

} // namespace lockstep

#include "ui/panels/AlgorithmPanel.h"

#include "ui/panels/LazyRefresh.h"
#include "ui/playback/Narration.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include "ui/style/Glossary.h"
#include <QListWidget>
#include <QScrollBar>

namespace lockstep {

AlgorithmPanel::AlgorithmPanel(Workbench &bench)
    : Panel(bench, "algorithm", tr("Algorithm")), m_lines(new QListWidget),
      m_lazy(new LazyRefresh(widget(), [this] { showLines(); }))
{
    m_lines->setFrameShape(QFrame::NoFrame);
    m_lines->setWordWrap(true);
    m_lines->setTextElideMode(Qt::ElideNone);
    m_lines->setResizeMode(QListView::Adjust);
    m_lines->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_lines->setVerticalScrollMode(QListView::ScrollPerPixel);
    m_lines->setSelectionMode(QListView::NoSelection);
    m_lines->setFocusPolicy(Qt::TabFocus);
    describe(m_lines, tr("Algorithm"), tr("The method in a few lines. The one that has just run is lit."));
    // No setSpacing(): Qt would measure a line at one width and wrap it at a narrower, which cuts off its last word.
    m_lines->setMinimumSize(100, 40);
    setContent(m_lines);
    connect(&bench.timeline, &Timeline::changed, this, &AlgorithmPanel::refresh);
    connect(
        m_lines->verticalScrollBar(), &QScrollBar::rangeChanged, this,
        [this] { m_lines->scrollToItem(m_lines->currentItem()); }, Qt::QueuedConnection);
}

int AlgorithmPanel::currentLine() const
{
    m_lazy->flush();
    return m_lines->currentRow();
}

void AlgorithmPanel::refresh()
{
    m_lazy->request();
}

void AlgorithmPanel::showLines()
{
    const int current = algorithmLineAt(m_bench.timeline);
    m_lines->clear();
    for (const QString &line : algorithmLines(m_bench.document.project().solver, m_bench.timeline.beginsWithOwn())) {
        const bool isCurrent = m_lines->count() == current;
        auto *item = new QListWidgetItem(QString("%1. %2").arg(m_lines->count() + 1).arg(line), m_lines);
        item->setToolTip(definitionsFor(line));
        item->setForeground(isCurrent ? theme::ink() : theme::mutedInk());
        item->setBackground(theme::faded(theme::tint(), isCurrent ? 1 : 0));
    }
    m_lines->setCurrentRow(current);
    m_lines->scrollToItem(m_lines->currentItem());
}

} // namespace lockstep

#include "ui/panels/MatchesPanel.h"

#include "ui/panels/MatchLines.h"
#include "ui/panels/MatchesModel.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include <QHeaderView>
#include <QSortFilterProxyModel>
#include <QStackedWidget>
#include <QTableView>

namespace lockstep {

MatchesPanel::MatchesPanel(Workbench &bench)
    : Panel(bench, "matches", tr("Matches")),
      m_switch(new ViewSwitch({{tr("Of X"), tr("Each state of X, with its partners in Y")},
                               {tr("Of Y"), tr("Each state of Y, with its partners in X")},
                               {tr("Lines"), tr("The heaviest pairs, as lines between the two diagrams")}})),
      m_table(described(new QTableView, tr("Matches"), tr("Click a heading to sort, and a row to pick it"))),
      m_model(new MatchesModel(this)), m_sorted(new QSortFilterProxyModel(this)), m_lines(new MatchLines(bench))
{
    setUpTable();
    auto *views = new QStackedWidget;
    views->addWidget(m_table);
    views->addWidget(m_lines);
    setContent(views);
    addControl(m_switch);
    offerStartIn(m_lines);

    connect(m_switch, &ViewSwitch::switched, this, [this, views](int view) {
        views->setCurrentIndex(view == Lines ? 1 : 0);
        refresh();
    });
    connect(this, &QDockWidget::visibilityChanged, this, [this](bool isVisible) {
        m_isWatched = isVisible;
        refresh();
    });
    connect(&bench.selection, &Selection::pickChanged, this, &MatchesPanel::showPick);
    connect(&bench.selection, &Selection::revealed, this, [this] {
        const Focus &picked = m_bench.selection.picked();
        if (m_switch->current() != Lines && picked.in(m_model->side()).state < 0)
            m_switch->setCurrent(picked.x.state >= 0 ? OfX : OfY);
    });
    followTimeline();
}

void MatchesPanel::setUpTable()
{
    m_sorted->setSourceModel(m_model);
    m_sorted->setSortRole(MatchesModel::SortRole);
    m_table->setModel(m_sorted);
    m_table->setFrameShape(QFrame::NoFrame);
    m_table->setShowGrid(false);
    m_table->setWordWrap(false);
    m_table->setTabKeyNavigation(false);
    m_table->setFocusPolicy(Qt::TabFocus);
    m_table->setSelectionBehavior(QTableView::SelectRows);
    m_table->setSelectionMode(QTableView::SingleSelection);
    m_table->setMinimumSize(100, 60);
    m_table->verticalHeader()->hide();
    m_table->verticalHeader()->setMinimumSectionSize(1);
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    QHeaderView *const header = m_table->horizontalHeader();
    header->setStretchLastSection(true);
    header->setHighlightSections(false);
    header->setDefaultAlignment(Qt::AlignLeft);
    for (const int column : {MatchesModel::State, MatchesModel::Mass, MatchesModel::Best, MatchesModel::Share})
        header->resizeSection(column, (column % 2 == 0 ? 6 : 4) * fontMetrics().height());
    m_table->setSortingEnabled(true);
    m_table->sortByColumn(MatchesModel::Mass, Qt::DescendingOrder);

    const auto pick = [this](const QModelIndex &index) {
        m_bench.selection.pick(m_model->focusOf(m_sorted->mapToSource(index)));
    };
    connect(m_table, &QTableView::clicked, this, pick);
    connect(m_table, &QTableView::activated, this, pick);
}

void MatchesPanel::refresh()
{
    const Timeline &timeline = m_bench.timeline;
    const bool showsLines = m_switch->current() == Lines;
    Matrix law;
    if (m_isWatched && timeline.step())
        law = Matrix(timeline.problem()->x().size(), timeline.problem()->y().size(),
                     lawToShow(*timeline.step()->evaluation));
    setExplanation(showsLines ? tr("The heaviest pairs, or those of the selected state.")
                              : tr("Where the other chain is while this one is in each state."));
    m_model->setLaw(timeline.problem(), showsLines ? Matrix() : law, m_switch->current() == OfY ? Side::Y : Side::X);
    m_lines->setLaw(showsLines ? std::move(law) : Matrix());
    showPick();
}

void MatchesPanel::showPick()
{
    const QModelIndex row =
        m_sorted->mapFromSource(m_model->index(m_bench.selection.picked().in(m_model->side()).state, 0));
    m_table->selectionModel()->select(row, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (row.isValid())
        m_table->scrollTo(row);
}

} // namespace lockstep

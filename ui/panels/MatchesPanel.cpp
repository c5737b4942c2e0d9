#include "ui/panels/MatchesPanel.h"

#include "ui/panels/MatchLines.h"
#include "ui/panels/MatchesModel.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include <QHeaderView>
#include <QMenu>
#include <QSortFilterProxyModel>
#include <QStackedWidget>
#include <QTableView>

namespace lockstep {

MatchesPanel::MatchesPanel(Workbench &bench)
    : Panel(bench, "matches", tr("Matches")),
      m_switch(
          new ViewSwitch({{tr("Of X"), tr("Each state of X, with its partners in Y")},
                          {tr("Of Y"), tr("Each state of Y, with its partners in X")},
                          {tr("One to one"), tr("The matching that holds most of the mass, between the two diagrams")},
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

    connect(m_switch, &ViewSwitch::switched, this, [this, views] {
        views->setCurrentIndex(showsFigure() ? 1 : 0);
        refresh();
    });
    m_switch->menu()->addSeparator();
    QAction *ranking = addTickedAction(m_switch->menu(), tr("Rank by Lift"), true, [this] {
        m_ranking = m_ranking == Ranking::ByLift ? Ranking::ByShare : Ranking::ByLift;
        refresh();
    });
    explained(ranking, tr("Allows for how common each partner is. Otherwise they go by their share."));
    bench.colouring.offerIn(m_switch->menu());
    connect(&bench.selection, &Selection::pickChanged, this, &MatchesPanel::showExplanation);
    connect(m_switch->menu(), &QMenu::triggered, this, [this] { m_isViewChosen = true; });
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        m_isViewChosen = m_isViewChosen && !changes.isNewProject;
        if (changes.cost && !m_isViewChosen)
            m_switch->setCurrent(isAlignment(m_bench.document.project()) ? OneToOne : OfX);
    });
    connect(&bench.matching, &MatchingFinder::changed, this, &MatchesPanel::showExplanation);
    connect(this, &QDockWidget::visibilityChanged, this, [this](bool isVisible) {
        m_isWatched = isVisible;
        refresh();
    });
    connect(&bench.selection, &Selection::pickChanged, this, &MatchesPanel::showPick);
    connect(&bench.selection, &Selection::revealed, this, [this] {
        const Focus &picked = m_bench.selection.picked();
        if (!showsFigure() && picked.in(m_model->side()).state < 0)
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
    for (int column = 0; column < MatchesModel::Others; ++column) {
        const bool isName = column == MatchesModel::State || column == MatchesModel::Best;
        header->resizeSection(column,
                              (isName                             ? 11
                                   : column == MatchesModel::Mass ? 8
                                                                  : 7)
                                  * fontMetrics().height() / 2);
    }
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
    const bool showsLines = showsFigure();
    m_bench.matching.setWanted(this, m_isWatched && m_switch->current() == OneToOne);
    m_lines->setShowsMatching(m_switch->current() == OneToOne);
    Matrix law;
    if (m_isWatched && timeline.step())
        law = Matrix(timeline.problem()->x().size(), timeline.problem()->y().size(),
                     lawToShow(*timeline.step()->evaluation));
    showExplanation();
    m_model->setLaw(timeline.problem(), showsLines ? Matrix() : law, m_switch->current() == OfY ? Side::Y : Side::X,
                    m_ranking);
    m_lines->setLaw(showsLines ? std::move(law) : Matrix());
    showPick();
}

bool MatchesPanel::showsFigure() const
{
    return m_switch->current() == OneToOne || m_switch->current() == Lines;
}

void MatchesPanel::showExplanation()
{
    setExplanation(m_switch->current() == OneToOne    ? m_bench.matching.summary(m_bench.selection.picked())
                       : m_switch->current() == Lines ? tr("The heaviest pairs, or those of the selected state.")
                       : m_ranking == Ranking::ByLift
                       ? tr("The partners that each state has most beyond independence.")
                       : tr("Where the other chain is while this one is in each state."));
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

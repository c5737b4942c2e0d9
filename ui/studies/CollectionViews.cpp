#include "ui/studies/CollectionViews.h"

#include "ui/plots/Heatmap.h"
#include "ui/plots/ItemMapView.h"
#include "ui/studies/Comparing.h"
#include "ui/studies/StudyWindow.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"
#include "ui/widgets/ViewSwitch.h"

#include <QComboBox>
#include <QHeaderView>
#include <QTreeWidget>

#include "core/base/Lists.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include <cmath>

namespace lockstep {

namespace {

TextLabel *caption(const QString &text = {})
{
    auto *label = new TextLabel(1, 0.88);
    label->setText(text);
    return label;
}

} // namespace

CollectionViews::CollectionViews(const Comparing &comparing)
    : m_comparing(comparing), m_heatmap(described(new Heatmap(Heatmap::Size::Full), tr("Cost of every pair"),
                                                  tr("Double-click a cell, or press Enter, to open that pair"))),
      m_ordering(new ViewSwitch(
          {{tr("As given"), tr("In the order of the files")}, {tr("Clustered"), tr("With like items side by side")}})),
      m_map(described(new ItemMapView, tr("Map of the items"), tr("Click an item to see its nearest neighbours"))),
      m_mapCaption(caption()), m_neighboursCaption(caption()),
      m_item(described(new QComboBox, tr("Item"), tr("The item whose neighbours are listed"))),
      m_neighbours(described(new QTreeWidget, tr("Nearest neighbours"),
                             tr("Double-click one, or press Enter, to open the pair")))
{
    m_item->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_item->setMinimumContentsLength(26);
    m_neighbours->setColumnCount(3);
    m_neighbours->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    m_neighbours->setHeaderHidden(true);
    m_neighbours->setRootIsDecorated(false);
    m_neighbours->setFrameShape(QFrame::NoFrame);
    m_neighbours->header()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
    m_heatmap->setActivatesCells(true);
    m_heatmap->setDescriber(
        [this](CellIndex cell) { return describePair(m_shownOrder[cell.row], m_shownOrder[cell.column]); });

    auto *side = new QSplitter(Qt::Vertical);
    side->addWidget(titled(tr("Map"), m_mapCaption, m_map));
    side->addWidget(titled(tr("Nearest to"), m_neighboursCaption, m_neighbours, m_item));
    side->setSizes({6500, 3500});
    addWidget(titled(
        tr("Costs"),
        caption(tr(
            "Double-click a cell to open that pair. A grey cell has no finite cost; ◤ marks one that is not proved.")),
        m_heatmap, m_ordering));
    addWidget(side);
    setSizes({5800, 4200});

    connect(m_ordering, &ViewSwitch::switched, this, &CollectionViews::refresh);
    connect(m_item, &QComboBox::activated, this, [this](int item) { choose(item); });
    connect(m_map, &ItemMapView::chosen, this, [this](int item) { choose(item); });
    connect(m_heatmap, &Heatmap::picked, this, [this](CellIndex cell) {
        if (cell.row >= 0)
            choose(m_shownOrder[cell.row], m_shownOrder[cell.column]);
    });
    connect(m_heatmap, &Heatmap::activated, this,
            [this](CellIndex cell) { emit pairActivated(m_shownOrder[cell.row], m_shownOrder[cell.column]); });
    connect(m_neighbours, &QTreeWidget::itemActivated, this, [this](const QTreeWidgetItem *row) {
        emit pairActivated(m_item->currentIndex(), row->data(0, Qt::UserRole).toInt());
    });
}

void CollectionViews::refresh()
{
    listItems();
    showCosts();
    const ItemMap &map = m_comparing.map();
    const Comparison &comparison = m_comparing.comparison();
    const bool hasGaps =
        !std::ranges::all_of(comparison.costs().values(), [](double cost) { return std::isfinite(cost); });
    QStringList classes;
    for (int item = 0; item < std::ssize(m_comparing.collection().classes); ++item)
        classes << classOf(item);
    m_map->setItems(map.places, m_names, classes);
    const std::optional<Recognition> &found = m_comparing.recognition();
    m_neighboursCaption->setText(found ? tr("The nearest has the same class for %1 of items; guessing gets %2.")
                                             .arg(shownShare(found->accuracy), shownShare(found->commonestShare))
                                       : tr("By cost. Double-click one to open the pair."));
    m_heatmap->setHeading([this] {
        return QStringList{
            tr("%1 of every pair").arg(wordsFor(m_comparing.settings().solver.objective.kind, &ObjectiveWords::cost))};
    });
    m_map->setHeading([this] { return QStringList{tr("The items, placed by their costs"), m_mapCaption->text()}; });
    m_mapCaption->setText(
        map.places.empty() ? tr("It is drawn when the run ends.")
            : hasGaps
            ? tr("Rough: the mean cost stands in for the pairs that have no finite one.")
            : tr("Classical scaling. Distances correlate %1 with the costs.").arg(map.faithfulness, 0, 'f', 2));
    m_mapCaption->setColour(hasGaps && !map.places.empty() ? theme::caution : theme::mutedInk);
    showNeighbours();
}

QString CollectionViews::classOf(int item) const
{
    const std::vector<std::string> &classes = m_comparing.collection().classes;
    return item < std::ssize(classes) ? toQt(classes[item]).simplified() : QString();
}

void CollectionViews::listItems()
{
    QStringList names;
    for (const std::string &name : m_comparing.comparison().names())
        names << toQt(name).simplified();
    if (std::exchange(m_names, names) == names)
        return;
    m_item->clear();
    m_item->addItems(names);
    m_partner = -1;
}

void CollectionViews::choose(int item, int partner)
{
    m_item->setCurrentIndex(item);
    m_partner = partner;
    showNeighbours();
}

void CollectionViews::showCosts()
{
    const Comparison &comparison = m_comparing.comparison();
    const int count = comparison.size();
    m_shownOrder = m_comparing.clusteringOrder();
    if (m_ordering->current() == 0 || m_shownOrder.empty())
        m_shownOrder = placesInOrder(count);

    HeatmapData shown{Matrix(count, count), {}, {{}, theme::colourOf(Side::X), {}}, {{}, theme::colourOf(Side::Y), {}}};
    double least = INFINITY;
    double greatest = -least;
    for (int row = 0; row < count; ++row) {
        shown.rows.names << m_names[m_shownOrder[row]];
        for (int column = 0; column < count; ++column) {
            const double cost = shown.values(row, column) = comparison.costs()(m_shownOrder[row], m_shownOrder[column]);
            shown.marks.push_back(
                comparison.outcome(m_shownOrder[row], m_shownOrder[column]) == PairOutcome::Unproved ? 1 : 0);
            least = std::fmin(least, cost);
            greatest = std::isfinite(cost) ? std::max(greatest, cost) : greatest;
        }
    }
    shown.columns.names = shown.rows.names;
    shown.quantity = wordsFor(m_comparing.settings().solver.objective.kind, &ObjectiveWords::cost).toLower();
    std::ranges::replace_if(
        shown.values.values(), [&](double cost) { return std::abs(cost) < 1e-13 * (greatest - least); },
        0.0); // rounding

    shown.scale = least <= greatest ? ColourScale::covering(ColourScale::Kind::Mass, least, greatest) : ColourScale();
    m_heatmap->setData(std::move(shown));
}

void CollectionViews::showNeighbours()
{
    constexpr std::size_t MostListed = 50;
    constexpr std::size_t MostJoined = 3;
    const int item = m_item->currentIndex();
    const Matrix &costs = m_comparing.comparison().costs();
    std::vector<int> neighbours = item < 0 ? std::vector<int>() : neighboursOf(costs, item);
    neighbours.resize(std::min(neighbours.size(), MostListed));

    // Rows are reused, so that the list keeps its place while costs arrive.
    while (m_neighbours->topLevelItemCount() > std::ssize(neighbours))
        delete m_neighbours->takeTopLevelItem(0);
    for (int rank = 0; rank < std::ssize(neighbours); ++rank) {
        QTreeWidgetItem *const row = rank < m_neighbours->topLevelItemCount() ? m_neighbours->topLevelItem(rank)
                                                                              : new QTreeWidgetItem(m_neighbours);
        const bool isProved = m_comparing.comparison().outcome(item, neighbours[rank]) != PairOutcome::Unproved;
        row->setText(0, (isProved ? "" : "≤ ") + shownNumber(costs(item, neighbours[rank])) + "  ");
        row->setText(1, m_names[neighbours[rank]]);
        const QString theirs = classOf(neighbours[rank]);
        row->setText(2,
                     theirs.isEmpty()
                         ? QString()
                         : (theirs == classOf(item) ? tr("  class %1") : tr("  class %1, another")).arg(theirs));
        row->setForeground(2, theirs == classOf(item) ? theme::mutedInk() : theme::caution());
        row->setData(0, Qt::UserRole, neighbours[rank]);
    }

    const auto placeOf = [this](int given) {
        return given < 0 ? -1 : static_cast<int>(std::ranges::find(m_shownOrder, given) - m_shownOrder.begin());
    };
    m_heatmap->setOutlines({placeOf(item), -1},
                           m_partner < 0 ? CellIndex() : CellIndex{placeOf(item), placeOf(m_partner)});
    neighbours.resize(std::min(neighbours.size(), MostJoined));
    m_map->setChosen(item, neighbours);
}

QString CollectionViews::describePair(int x, int y) const
{
    const Comparison &comparison = m_comparing.comparison();
    const QString cost = shownNumber(comparison.costs()(x, y), 6);
    const std::array standings{tr("Not solved yet."), tr("%1, proved optimal.").arg(cost), cost,
                               tr("At most %1.").arg(cost), tr("No cost.")};
    return tr("%1 with %2\n%3 %4")
        .arg(m_names[x], m_names[y], standings[static_cast<int>(comparison.outcome(x, y))],
             toQt(comparison.troubleOf(x, y)));
}

} // namespace lockstep

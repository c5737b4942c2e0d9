#include "ui/panels/SequenceStrip.h"

#include "core/problem/EmissionCoupling.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QPainter>
#include <QToolTip>
#include <QWheelEvent>

#include <ranges>
#include <unordered_map>

namespace lockstep {
namespace {

QString costText(double cost)
{
    return shownNumber(cost, std::abs(cost) < 0.1 ? 1 : 2);
}

} // namespace

SequenceStrip::SequenceStrip(Workbench &bench) : m_bench(bench)
{
    describe(this, tr("Paired sequences"), tr("A sample of the two chains. The wheel scrolls it."));
    setMouseTracking(true);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&bench.sampling, &Sampling::changed, this, &SequenceStrip::prepare);
    connect(&bench.selection, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.walk, &Walk::changed, this, [this] {
        const int step = m_bench.walk.step();
        scrollTo(std::max(step < m_first ? step - 1 : m_first, step - 2 * visibleCount() / 3));
    });
}

QSize SequenceStrip::sizeHint() const
{
    return {100, (costLane() + 1) * (fontMetrics().height() + 3) + 2};
}

QStringList SequenceStrip::laneTitles() const
{
    QStringList titles;
    for (const Lane &lane : m_lanes)
        titles << lane.title;
    return titles << tr("cost");
}

/// Equal names get the same colour, so that agreement shows. A lane with no title is left out.
void SequenceStrip::addLanes(Lane x, Lane y)
{
    std::unordered_map<std::string_view, int> numberOf;
    for (const Lane *lane : {&x, &y}) {
        for (const std::string &name : *lane->names) {
            numberOf.emplace(name, numberOf.size());
            m_longestText = std::max(m_longestText, static_cast<int>(toQt(name).size()));
        }
    }
    const bool areStates = x.track == &m_sequences->pairs.x;
    for (Lane *lane : {&y, &x}) {
        for (const std::string &name : *lane->names) {
            const int hue = static_cast<int>(290.0 * numberOf[name] / static_cast<double>(numberOf.size()));
            const QColor colour = numberOf.size() <= theme::CategoryCount ? theme::category(numberOf[name])
                                                                          : QColor::fromHsl(hue, 140, 195);
            lane->colours.push_back(
                areStates && m_sequences->problem->emissions() ? theme::blend(colour, Qt::white, 0.6) : colour);
        }
        if (!lane->title.isEmpty())
            m_lanes.insert(lane == &x ? m_lanes.begin() : m_lanes.end(), std::move(*lane));
    }
}

void SequenceStrip::prepare()
{
    m_sequences = m_bench.sampling.sequences();
    m_lanes.clear();
    scrollTo(m_first);
    if (!m_sequences)
        return;
    const Problem &problem = *m_sequences->problem;
    const PairedSample &pairs = m_sequences->pairs;
    m_longestText = 1;
    QString xTitle = "X";
    QString yTitle = "Y";
    if (const EmissionCoupling *const emissions = problem.emissions()) {
        addLanes({xTitle, Side::X, &pairs.xSymbols, &problem.xSymbols()},
                 {yTitle, Side::Y, &pairs.ySymbols, &problem.ySymbols()});
        xTitle = emissions->x().isPlain() ? QString() : tr("hidden");
        yTitle = emissions->y().isPlain() ? QString() : tr("hidden");
    }
    addLanes({xTitle, Side::X, &pairs.x, &problem.x().names()}, {yTitle, Side::Y, &pairs.y, &problem.y().names()});
    updateGeometry();
    for (const double cost : m_sequences->pairs.cost | std::views::take(100))
        m_longestText = std::max(m_longestText, static_cast<int>(costText(cost).size()));
    m_costScale = ColourScale::ofCosts(problem.symbolCost().values());
}

void SequenceStrip::scrollTo(int first)
{
    m_first = m_sequences ? std::max(std::min(first, m_sequences->pairs.length() - visibleCount()), 0) : 0;
    update();
}

int SequenceStrip::visibleCount() const
{
    const QRect first = cellRect(m_first, 0);
    return std::max((width() - first.left()) / first.width(), 1);
}

QRect SequenceStrip::cellRect(int step, int lane) const
{
    const QFontMetrics metrics = fontMetrics();
    const int cellWidth = static_cast<int>(0.85 * metrics.horizontalAdvance('0') * std::clamp(m_longestText, 2, 6)) + 3;
    return {metrics.horizontalAdvance(costLane() > 2 ? tr("hidden") : tr("cost")) + 4 + (step - m_first) * cellWidth,
            1 + lane * (metrics.height() + 3), cellWidth, metrics.height() + 3};
}

int SequenceStrip::stepAt(const QPoint &point) const
{
    const QRect first = cellRect(m_first, 0);
    const int step = m_first + (point.x() - first.left()) / first.width();
    return m_sequences && point.x() >= first.left() && step < m_sequences->pairs.length() ? step : -1;
}

Focus SequenceStrip::focusAt(int step) const
{
    return step < 0 ? Focus() : Focus::onPair(m_sequences->pairs.x[step], m_sequences->pairs.y[step]);
}

bool SequenceStrip::event(QEvent *event)
{
    if (event->type() == QEvent::Leave)
        m_bench.selection.hover({});
    if (event->type() != QEvent::ToolTip)
        return Figure::event(event);
    const auto *const help = static_cast<QHelpEvent *>(event);
    if (const int step = stepAt(help->pos()); step >= 0) {
        const Problem &problem = *m_sequences->problem;
        const QString pair = pairName(problem, focusAt(step).pair(problem.x().size(), problem.y().size()));
        QToolTip::showText(
            help->globalPos(),
            plainToolTip(tr("Step %1: %2 costs %3")
                             .arg(QString::number(step), pair, shownNumber(m_sequences->pairs.cost[step], 6))),
            this);
    }
    return true;
}

void SequenceStrip::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    if (m_sequences)
        drawSteps(painter, m_bench.selection.hovered());
}

QRect SequenceStrip::drawForExport(QPainter &painter)
{
    drawSteps(painter, {});
    return rect();
}

void SequenceStrip::drawSteps(QPainter &painter, const Focus &hovered) const
{
    QFont small = font();
    small.setPointSizeF(0.85 * QFontInfo(small).pointSizeF());
    painter.setFont(small);
    const auto drawCell = [&](const QRect &cell, const QColor &colour, const QString &text) {
        painter.fillRect(cell.adjusted(0, 0, -1, -1), colour);
        painter.setPen(theme::inkOn(colour));
        painter.drawText(cell, Qt::AlignCenter, painter.fontMetrics().elidedText(text, Qt::ElideRight, cell.width()));
    };
    const PairedSample &pairs = m_sequences->pairs;
    const Walk &walk = m_bench.walk;

    for (int step = m_first; step < std::min(m_first + visibleCount(), pairs.length()); ++step) {
        const bool isElsewhere = (hovered.x.state >= 0 && hovered.x.state != pairs.x[step])
            || (hovered.y.state >= 0 && hovered.y.state != pairs.y[step]);
        painter.setOpacity((walk.isOut() && step > walk.step()) || isElsewhere ? 0.3 : 1);
        for (int lane = 0; lane < costLane(); ++lane) {
            const int item = (*m_lanes[lane].track)[step];
            drawCell(cellRect(step, lane), m_lanes[lane].colours[item],
                     toQt((*m_lanes[lane].names)[item]).simplified());
        }
        const double cost = pairs.cost[step];
        drawCell(cellRect(step, costLane()), m_costScale.colourOf(cost), costText(cost));
        if (pairs.beginsRun(step)) {
            const QRect column = cellRect(step, 0) | cellRect(step, costLane());
            painter.fillRect(column.left() - 2, column.top(), 3, column.height(), theme::ink());
        }
    }
    painter.setOpacity(1);
    for (int lane = 0; lane <= costLane(); ++lane) {
        painter.setPen(lane == costLane() ? theme::mutedInk() : theme::colourOf(m_lanes[lane].side));
        const QRect first = cellRect(m_first, lane);
        painter.drawText(QRect(0, first.top(), first.left() - 5, first.height()), Qt::AlignRight | Qt::AlignVCenter,
                         laneTitles()[lane]);
    }
    if (walk.isOut() && walk.step() >= m_first) {
        painter.setPen(QPen(theme::ink(), 2));
        painter.drawRect((cellRect(walk.step(), 0) | cellRect(walk.step(), costLane())).adjusted(0, 0, -1, -1));
    }
}

void SequenceStrip::mouseMoveEvent(QMouseEvent *event)
{
    m_bench.selection.hover(focusAt(stepAt(event->position().toPoint())));
}

void SequenceStrip::mousePressEvent(QMouseEvent *event)
{
    m_bench.selection.pick(focusAt(stepAt(event->position().toPoint())));
}

void SequenceStrip::wheelEvent(QWheelEvent *event)
{
    constexpr int AnglePerStep = 30;
    scrollTo(m_first - (event->angleDelta().x() + event->angleDelta().y()) / AnglePerStep);
}

} // namespace lockstep

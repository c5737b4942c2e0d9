#include "ui/panels/SequenceStrip.h"

#include "core/problem/EmissionCoupling.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QPainter>
#include <QToolTip>
#include <QWheelEvent>

#include "ui/style/FlatStyle.h"
#include "ui/style/NameColours.h"
#include <ranges>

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
    connect(&bench.looks, &LawLooks::changed, this, &SequenceStrip::prepare);
    connect(&bench.selection, &Selection::revealed, this, &SequenceStrip::scrollToPick);
    connect(&bench.selection, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.walk, &Walk::stepped, this, [this] {
        const int step = m_bench.walk.step();
        const auto isInView = [this](int which) { return which >= m_first && which < m_first + visibleCount(); };
        const bool isFollowing = isInView(std::exchange(m_walkStep, step)) || step == 0;
        scrollTo(isFollowing && !isInView(step) ? step - 1 : m_first); // it turns a page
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

/// A lane with no title is left out.
void SequenceStrip::addLanes(Lane x, Lane y)
{
    const bool areStates = x.track == &m_sequences->pairs.x;
    const LawLooks &looks = m_bench.looks;
    const auto colours = areStates
        ? coloursOfNames(*x.names, *y.names, {looks.orderOf(Side::X), looks.orderOf(Side::Y)})
        : coloursOfNames(*x.names, *y.names);
    for (Lane *lane : {&y, &x}) {
        for (const std::string &name : *lane->names)
            m_longestText = std::max(m_longestText, static_cast<int>(toQt(name).size()));
        for (const QColor &colour : colours[static_cast<int>(lane->side)])
            lane->colours.push_back(
                areStates && m_sequences->problem->emissions() ? theme::blend(colour, Qt::white, 0.6) : colour);
        if (!lane->title.isEmpty())
            m_lanes.insert(lane == &x ? m_lanes.begin() : m_lanes.end(), std::move(*lane));
    }
}

void SequenceStrip::prepare()
{
    m_sequences = m_bench.sampling.value();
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
    m_costScale = ColourScale::ofCosts(pairs.cost);
}

void SequenceStrip::scrollTo(int first)
{
    m_first = m_sequences ? std::max(std::min(first, m_sequences->pairs.length() - visibleCount()), 0) : 0;
    update();
}

/// To its next visit, so that asking again finds the one after.
void SequenceStrip::scrollToPick()
{
    const int length = m_sequences ? m_sequences->pairs.length() : 0;
    for (int ahead = 2; ahead < length + 2; ++ahead) {
        if (const int step = (m_first + ahead) % length;
            m_bench.selection.picked().admits(m_sequences->pairs.x[step], m_sequences->pairs.y[step])) {
            scrollTo(step - 1);
            return;
        }
    }
}

int SequenceStrip::visibleCount() const
{
    const QRect first = cellRect(m_first, 0);
    return std::max((width() - first.left()) / first.width(), 1);
}

QRect SequenceStrip::cellRect(int step, int lane) const
{
    const QFontMetrics metrics = fontMetrics();
    const int cellWidth =
        static_cast<int>(0.85 * metrics.horizontalAdvance('0') * std::clamp(m_longestText, 2, 7)) + 10;
    const int cellHeight = std::clamp((height() - 2) / (costLane() + 1), metrics.height(), 2 * metrics.height() + 6);
    return {metrics.horizontalAdvance(costLane() > 2 ? tr("hidden") : tr("cost")) + 4 + (step - m_first) * cellWidth,
            (height() - (costLane() + 1) * cellHeight) / 2 + lane * cellHeight, cellWidth, cellHeight};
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
    if (const int step = stepAt(help->pos()); step >= 0)
        QToolTip::showText(help->globalPos(), plainToolTip(describeStep(*m_sequences, step)), this);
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
        drawRounded(painter, cell.adjusted(0, 0, -2, -2), colour);
        painter.setPen(theme::inkOn(colour));
        painter.drawText(cell.adjusted(0, 0, -2, -2), Qt::AlignCenter,
                         painter.fontMetrics().elidedText(text, Qt::ElideRight, cell.width() - 2));
    };
    const PairedSample &pairs = m_sequences->pairs;
    const Walk &walk = m_bench.walk;

    for (int step = m_first; step < std::min(m_first + visibleCount(), pairs.length()); ++step) {
        const bool isElsewhere = !hovered.admits(pairs.x[step], pairs.y[step]);
        painter.setOpacity(isElsewhere ? 0.3 : 1);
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
    if (walk.isOut() && walk.step() >= m_first && walk.step() < m_first + visibleCount())
        drawRounded(painter, (cellRect(walk.step(), 0) | cellRect(walk.step(), costLane())).adjusted(-1, -1, -1, -1),
                    Qt::transparent, theme::ink(), 2);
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

#include "ui/plots/ProofBarsView.h"

#include "ui/style/NumberFormat.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QMouseEvent>
#include <QPainter>

namespace lockstep {
namespace {

/// More bars than this are too thin to tell apart, and are sorted by height.
constexpr std::size_t MostBarsInOrder = 150;

void sortByHeight(ProofBars &bars)
{
    std::vector<std::pair<double, int>> sorted;
    sorted.reserve(bars.pairs.size());
    for (std::size_t bar = 0; bar < bars.pairs.size(); ++bar)
        sorted.emplace_back(bars.heights[bar], bars.pairs[bar]);
    std::ranges::sort(sorted);
    for (std::size_t bar = 0; bar < sorted.size(); ++bar)
        std::tie(bars.heights[bar], bars.pairs[bar]) = sorted[bar];
}

ProofBars barsOnTheWay(const ProofBars &from, ProofBars to, double progress)
{
    for (std::size_t bar = 0; bar < to.heights.size(); ++bar)
        to.heights[bar] = std::lerp(from.heights[bar], to.heights[bar], progress);
    to.cost = std::lerp(from.cost, to.cost, progress);
    to.bound = std::ranges::min(to.heights);
    return to;
}

QString costLabelOf(const ProofBars &bars)
{
    return ProofBarsView::tr("cost %1").arg(shownNumber(bars.cost));
}

QString boundLabelOf(const ProofBars &bars)
{
    return ProofBarsView::tr("lowest bar %1")
        .arg(bars.meetsCost() ? shownNumber(bars.cost) : shownBound(bars.bound, bars.cost));
}

/// Where there are more bars than pixels they are sorted, so the first of those in a pixel is the lowest.
void drawProofBars(QPainter &painter, const ProofBars &bars, const UprightScale &scale, int lit)
{
    const double pitch = scale.frame.width() / static_cast<double>(bars.pairs.size());
    const auto stride = static_cast<std::size_t>(std::ceil(1 / pitch));
    const double gap = pitch >= 3 ? std::max(0.2 * pitch, 1.0) : 0;
    const QColor grey = theme::blend(theme::tint(), theme::mutedInk(), 0.27);
    const auto drawBar = [&](std::size_t bar, const QBrush &brush) {
        const double left = scale.frame.left() + static_cast<double>(bar) * pitch;
        const double right = std::min(left + static_cast<double>(stride) * pitch, scale.frame.right());
        const QRectF place = QRectF(QPointF(std::round(left + gap / 2), scale.clampedYOf(bars.heights[bar])),
                                    QPointF(std::round(right - gap / 2), scale.yOf(0)))
                                 .normalized();
        painter.fillRect(place.adjusted(0, std::min(place.height() - 3, 0.0), 0, 0), brush);
    };
    // One that runs off the scale is of a costlier class of pairs, which the coupling never visits.
    const double offScale = scale.high + bars.rounding;
    QLinearGradient fading(scale.frame.bottomLeft(), scale.frame.topLeft());
    const QColor pale = theme::blend(theme::paper(), grey, 0.4); // a PDF would lose a gradient's transparency
    fading.setStops({{0, pale}, {0.7, pale}, {1, theme::paper()}});
    for (std::size_t bar = 0; bar < bars.pairs.size(); bar += stride) {
        const double height = bars.heights[bar];
        drawBar(bar, height > offScale ? QBrush(fading) : bars.isLowest(height) ? theme::good() : grey);
    }
    if (const auto found = std::ranges::find(bars.pairs, lit); found != bars.pairs.end()) {
        const auto bar = static_cast<std::size_t>(found - bars.pairs.begin());
        drawBar(bar, theme::blend(bars.isLowest(bars.heights[bar]) ? theme::good() : grey, theme::ink(), 0.5));
    }
}

} // namespace

ProofBarsView::ProofBarsView()
{
    setMouseTracking(true);
    setMinimumSize(120, 70);
    m_motion.setDuration(450);
    m_motion.setEasingCurve(QEasingCurve::InOutSine);
    m_motion.setKeyValues({{0, 0.0}, {1, 1.0}});
    connect(&m_motion, &QVariantAnimation::valueChanged, this, qOverload<>(&QWidget::update));
}

void ProofBarsView::setContent(Content content)
{
    const Content old = std::exchange(m_content, std::move(content));
    QStringList words;
    m_low = std::min(m_content.firstCost, 0.0);
    m_high = std::max(m_content.firstCost, 0.0);
    double highestBar = 0;
    for (ProofBars &bars : m_content.iterations) {
        if (bars.pairs.size() > MostBarsInOrder)
            sortByHeight(bars);
        m_low = std::min({m_low, bars.bound, bars.cost});
        m_high = std::max(m_high, bars.cost);
        highestBar = std::max(highestBar, std::ranges::max(bars.heights));
        words << tr("Iteration %1: %2 bars, %3, %4. The lowest is that of %5.")
                     .arg(QString::number(bars.iteration), QString::number(bars.pairs.size()), costLabelOf(bars),
                          boundLabelOf(bars),
                          pairName(*m_content.problem,
                                   bars.pairs[std::ranges::min_element(bars.heights) - bars.heights.begin()]));
    }
    // Only the low bars matter, so those of a costlier class do not set the scale.
    m_high = m_high > m_low ? std::clamp(highestBar, m_high, m_high + (m_high - m_low) / 4) : m_low + 1;
    setAccessibleDescription(words.join(' '));

    const bool follows = isVisible() && old.problem == m_content.problem && old.iterations.size() == 1
        && m_content.iterations.size() == 1 && old.iterations[0].pairs == m_content.iterations[0].pairs;
    if (!follows || old.current != m_content.current)
        m_motion.stop();
    if (follows && old.current != m_content.current) {
        m_earlier = old.iterations[0];
        m_motion.start();
    }
    update();
}

void ProofBarsView::setLit(int pair)
{
    if (std::exchange(m_lit, pair) != pair)
        update();
}

QFont ProofBarsView::smallFont() const
{
    return theme::font(theme::Type::Caption, font());
}

QSize ProofBarsView::leastExportSize() const
{
    return {std::max(28, 12 * static_cast<int>(m_content.iterations.size())), 13};
}

/// One iteration has its labels beside the lines and the pairs' names below. Several have the labels below.
UprightScale ProofBarsView::scaleOf(int index) const
{
    const QFontMetricsF metrics(smallFont());
    const double line = metrics.height();
    const auto count = static_cast<double>(m_content.iterations.size());
    const double foot = count > 1 || height() >= 8 * line ? 2.5 * line : 0.6 * line;
    UprightScale scale{QRectF(rect()).adjusted(0, 1.9 * line, 0, -foot), m_low, m_high};
    const double left = std::max(scale.labelWidth(smallFont()), 2.2 * line);
    const double labels = std::max(metrics.horizontalAdvance(boundLabelOf(m_content.iterations[0])),
                                   metrics.horizontalAdvance(tr("lowest bar %1").arg("0.0000")));
    const double right = count > 1 ? 1.2 * line : labels + line / 2;
    const double pitch = (width() - left) / count;
    scale.frame.setLeft(left + index * pitch);
    scale.frame.setWidth(std::max(pitch - right, 1.0));
    return scale;
}

QPoint ProofBarsView::centreOf(int bar) const
{
    const QRectF frame = scaleOf(0).frame;
    const auto count = static_cast<double>(m_content.iterations[0].pairs.size());
    return QPointF(frame.left() + (bar + 0.5) * frame.width() / count, frame.center().y()).toPoint();
}

int ProofBarsView::pairAt(const QPointF &point) const
{
    for (int index = 0; index < std::ssize(m_content.iterations); ++index) {
        const QRectF frame = scaleOf(index).frame;
        const std::vector<int> &pairs = m_content.iterations[index].pairs;
        if (const double share = (point.x() - frame.left()) / frame.width(); share >= 0 && share < 1)
            return pairs[static_cast<std::size_t>(share * static_cast<double>(pairs.size()))];
    }
    return -1;
}

void ProofBarsView::drawHeading(QPainter &painter, const ProofBars &bars, const QRectF &frame, int lit) const
{
    const bool isAlone = m_content.iterations.size() == 1;
    const bool isCurrent = bars.iteration == m_content.current;
    const QRectF place(frame.left(), 0, isAlone ? width() - frame.left() : frame.width(), 1.2 * fontMetrics().height());
    QFont bold = font();
    bold.setWeight(isCurrent ? QFont::DemiBold : QFont::Normal);
    painter.setFont(bold);
    const QString title =
        firstThatFits({tr("Iteration %1").arg(bars.iteration), QString::number(bars.iteration)}, bold, place.width());
    writeLabel(painter, place, Qt::AlignLeft, title, isCurrent ? theme::ink() : theme::mutedInk());
    painter.setFont(smallFont());
    if (!isAlone)
        return;
    const auto found = std::ranges::find(bars.pairs, lit);
    const QString remark = found != bars.pairs.end()
        ? QString("%1: %2").arg(pairName(*m_content.problem, lit),
                                shownNumber(bars.heights[found - bars.pairs.begin()]))
        : bars.meetsCost()                    ? tr("the lowest bar meets the cost")
        : bars.pairs.size() > MostBarsInOrder ? tr("%1 pairs, from the lowest").arg(bars.pairs.size())
                                              : QString();
    const QRectF rest = place.adjusted(QFontMetricsF(bold).horizontalAdvance(title) + place.height() / 2, 0, 0, 0);
    writeLabel(painter, rest, Qt::AlignLeft, firstThatFits({remark.simplified()}, smallFont(), rest.width()),
               theme::mutedInk());
}

/// Y's state under each bar, and X's under each group of them, if they can be read.
void ProofBarsView::drawNames(QPainter &painter, const ProofBars &bars, const QRectF &frame) const
{
    const Problem &problem = *m_content.problem;
    const QFontMetricsF metrics(smallFont());
    const double line = metrics.height();
    const int n = problem.y().size();
    const double pitch = frame.width() / static_cast<double>(bars.pairs.size());
    if (height() - frame.bottom() < 2 * line || bars.pairs.size() > MostBarsInOrder)
        return;
    const bool namesY = pitch >= 0.75 * line;
    QRectF row(frame.left(), frame.bottom() + line / 3, pitch, line);
    const auto nameRow = [&](Side side) {
        writeLabel(painter, {frame.left() - line / 3, row.top(), 0, line}, Qt::AlignRight, nameOf(side),
                   theme::colourOf(side));
    };
    if (namesY) {
        nameRow(Side::Y);
        for (int bar = 0; bar < std::ssize(bars.pairs); ++bar)
            writeName(painter, row.translated(bar * pitch, 0).adjusted(-1, 0, 1, 0),
                      toQt(problem.y().names()[bars.pairs[bar] % n]), theme::mutedInk());
        row.translate(0, line + 1);
    }
    nameRow(Side::X);
    for (int first = 0, end = 0; first < std::ssize(bars.pairs); first = end) {
        while (end < std::ssize(bars.pairs) && bars.pairs[end] / n == bars.pairs[first] / n)
            ++end;
        const QRectF group(row.left() + first * pitch, row.top(), (end - first) * pitch, line);
        painter.fillRect(QRectF(group.left() + 2, std::round(group.top()), group.width() - 4, 1), theme::rule());
        writeName(painter, group.translated(0, 1), toQt(problem.x().names()[bars.pairs[first] / n]), theme::mutedInk());
    }
}

void ProofBarsView::draw(QPainter &painter, int lit, double progress) const
{
    const double line = QFontMetricsF(smallFont()).height();
    for (int index = 0; index < std::ssize(m_content.iterations); ++index) {
        const ProofBars &bars = m_content.iterations[index];
        const std::optional<ProofBars> moving =
            progress < 1 ? std::optional(barsOnTheWay(m_earlier, bars, progress)) : std::nullopt;
        const ProofBars &drawn = moving ? *moving : bars;
        const UprightScale scale = scaleOf(index);
        const QRectF &frame = scale.frame;
        drawHeading(painter, bars, frame, lit);
        scale.draw(painter, index == 0);
        drawProofBars(painter, drawn, scale, lit);
        const double costY = std::round(scale.clampedYOf(drawn.cost));
        const double boundY = std::round(scale.clampedYOf(drawn.bound));
        const double stroke = std::max(std::round(line / 14), 1.0);
        painter.fillRect(QRectF(frame.left(), boundY - stroke, frame.width(), stroke), theme::good());
        painter.fillRect(QRectF(frame.left(), costY - 2 * stroke, frame.width(), 2 * stroke), theme::pairColour());
        std::vector<EdgeLabel> labels{{costY - 1, costLabelOf(bars), theme::pairColour()},
                                      {boundY, boundLabelOf(bars), theme::good()}};
        if (m_content.iterations.size() == 1) {
            writeEdgeLabels(painter, labels, frame.right() + line / 3, frame.adjusted(0, -line / 2, 0, line / 2));
            drawNames(painter, bars, frame);
            continue;
        }
        for (EdgeLabel &label : labels) {
            label.y = 0;
            label.text = firstThatFits({label.text, label.text.section(' ', -1)}, smallFont(), frame.width() + line);
        }
        writeEdgeLabels(painter, labels, frame.left(), {0, frame.bottom() + 3, 0, 2 * line});
    }
}

QRect ProofBarsView::drawForExport(QPainter &painter)
{
    draw(painter, -1, 1);
    return rect();
}

void ProofBarsView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    draw(painter, m_lit, isMoving() ? m_motion.currentValue().toDouble() : 1);
}

void ProofBarsView::hideEvent(QHideEvent * /*event*/)
{
    m_motion.stop();
}

void ProofBarsView::mousePressEvent(QMouseEvent *event)
{
    if (const int pair = pairAt(event->position()); pair >= 0 && event->button() == Qt::LeftButton)
        emit picked(pair);
}

void ProofBarsView::mouseMoveEvent(QMouseEvent *event)
{
    emit hovered(pairAt(event->position()));
}

void ProofBarsView::leaveEvent(QEvent * /*event*/)
{
    emit hovered(-1);
}

/// ← and → stay with the timeline, so that the bars can be watched as they level.
void ProofBarsView::keyPressEvent(QKeyEvent *event)
{
    if (isEmpty() || (event->key() != Qt::Key_Up && event->key() != Qt::Key_Down)) {
        Figure::keyPressEvent(event);
        return;
    }
    const std::vector<int> &pairs = m_content.iterations[0].pairs;
    const auto count = std::ssize(pairs);
    const auto bar = std::ranges::find(pairs, m_lit) - pairs.begin();
    emit hovered(-1); // or the pointer would hide the pick
    emit picked(pairs[bar == count ? 0 : (bar + count + (event->key() == Qt::Key_Down ? 1 : -1)) % count]);
}

} // namespace lockstep

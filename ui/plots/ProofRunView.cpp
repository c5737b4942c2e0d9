#include "ui/plots/ProofRunView.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QMouseEvent>
#include <QPainter>

namespace lockstep {

double ProofRunView::Content::costAt(const ProofRun &run, int step) const
{
    const std::size_t last = std::min<std::size_t>(step, run.paid.size() - 1); // one that has settled pays no more
    return run.paid[last] + (hasStart ? run.ahead[last] : 0);
}

ProofRunView::ProofRunView()
{
    setMouseTracking(true);
    setMinimumSize(120, 70);
}

void ProofRunView::setContent(Content content)
{
    m_content = std::move(content);
    update();
    if (isEmpty()) {
        setAccessibleDescription({});
        return;
    }
    const ProofRun &run = m_content.runs[0];
    setAccessibleDescription(
        (m_content.hasStart
             ? tr("In %1 steps a run pays %2, and the cost ahead changes by %3 in all. On average a whole run pays at "
                  "least %4.")
             : tr("In %1 steps a run pays %2, and the changes of bias add up to %3. On average a run pays at least "
                  "%4."))
            .arg(QString::number(run.pairs.size() - 1), shownNumber(run.paid.back()),
                 shownNumber(run.ahead.back() - run.ahead.front()), shownNumber(m_content.boundAt(stepCount()))));
}

void ProofRunView::setLit(int pair)
{
    if (std::exchange(m_lit, pair) != pair)
        update();
}

QStringList ProofRunView::labels() const
{
    return m_content.hasStart
        ? QStringList{tr("cost on average"), tr("lowest bar"), tr("paid + ahead"), tr("cost ahead")}
        : QStringList{tr("cost on average"), tr("lowest bar × steps"), tr("one run"), tr("bias changes")};
}

UprightScale ProofRunView::scale() const
{
    const QFont type = theme::font(theme::Type::Caption, font());
    const QFontMetricsF metrics(type);
    const ProofRun &run = m_content.runs[0];
    std::vector<double> values = run.ahead;
    values.insert(values.end(), {0, m_content.boundAt(stepCount()), m_content.meanAt(stepCount())});
    for (int step = 0; step <= stepCount(); ++step)
        values.push_back(m_content.costAt(run, step));
    const auto [low, high] = std::ranges::minmax(values);
    UprightScale upright{QRectF(rect()).adjusted(0, 1.9 * metrics.height(), 0, -1.3 * metrics.height()), low,
                         high > low ? high + (high - low) / 10 : low + 1};
    double widest = 0;
    for (const QString &label : labels())
        widest = std::max(widest, metrics.horizontalAdvance(label));
    upright.frame.adjust(upright.labelWidth(type), 0, -widest - metrics.height() / 2, 0);
    return upright;
}

int ProofRunView::pairAt(const QPointF &point) const
{
    const QRectF frame = isEmpty() ? QRectF() : scale().frame;
    const double share = frame.width() > 0 ? (point.x() - frame.left()) / frame.width() : -1;
    return share >= 0 && share < 1 ? m_content.runs[0].pairs[static_cast<int>(share * stepCount())] : -1;
}

void ProofRunView::drawChanges(QPainter &painter, const UprightScale &upright, int lit) const
{
    const ProofRun &run = m_content.runs[0];
    const double pitch = upright.frame.width() / stepCount();
    const double gap = std::min(0.1 * pitch, 3.0);
    for (int step = 0; step + 1 < std::ssize(run.pairs); ++step) {
        const double left = upright.frame.left() + step * pitch;
        if (run.pairs[step] == lit)
            painter.fillRect(QRectF(left, upright.frame.top(), pitch, upright.frame.height()), theme::tint());
        const double change = run.ahead[step + 1] - run.ahead[step];
        const QRectF bar = QRectF(QPointF(left + gap, upright.yOf(run.ahead[step])),
                                  QPointF(left + pitch - gap, upright.yOf(run.ahead[step + 1])))
                               .normalized();
        painter.fillRect(bar.adjusted(0, -0.5, 0, 0.5), change == 0 ? theme::mutedInk() : colourOfSign(change));
    }
}

void ProofRunView::drawCosts(QPainter &painter, const UprightScale &upright) const
{
    const QRectF &frame = upright.frame;
    const auto lineOf = [&](const ProofRun &run) {
        QPolygonF points;
        for (int step = 0; step <= stepCount(); ++step) {
            const double paid = m_content.costAt(run, step);
            if (paid < upright.low || paid > upright.high)
                break;
            points << QPointF(frame.left() + step * frame.width() / stepCount(), upright.yOf(paid));
        }
        return points;
    };
    const double stroke = std::max(QFontMetricsF(painter.font()).height() / 7, 2.0);
    painter.setPen(QPen(theme::faded(theme::pairColour(), 0.12), stroke / 2));
    for (const ProofRun &run : std::span(m_content.runs).subspan(1))
        painter.drawPolyline(lineOf(run));
    painter.setPen(QPen(theme::faded(theme::pairColour(), 0.6), 0.6 * stroke));
    painter.drawPolyline(lineOf(m_content.runs[0]));
    // The bound is the wider, so that it still shows when the mean lies on it.
    painter.setPen(QPen(theme::faded(theme::good(), 0.55), 3 * stroke, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(QPointF(frame.left(), upright.yOf(m_content.boundAt(0))),
                     QPointF(frame.right(), upright.yOf(m_content.boundAt(stepCount()))));
    painter.setPen(QPen(theme::pairColour(), 1.25 * stroke, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(QPointF(frame.left(), upright.yOf(m_content.meanAt(0))),
                     QPointF(frame.right(), upright.yOf(m_content.meanAt(stepCount()))));
}

void ProofRunView::draw(QPainter &painter, int lit) const
{
    const UprightScale upright = scale();
    const QRectF &frame = upright.frame;
    QFont bold = font();
    bold.setWeight(QFont::DemiBold);
    painter.setFont(bold);
    const QRectF heading(frame.left(), 0, width() - frame.left(), 1.2 * fontMetrics().height());
    writeLabel(painter, heading, Qt::AlignLeft,
               firstThatFits({m_content.hasStart ? tr("Along a run, the cost ahead is paid off")
                                                 : tr("Along a run, the changes of bias cancel"),
                              tr("Along a run")},
                             bold, heading.width()),
               theme::ink());
    painter.setFont(theme::font(theme::Type::Caption, font()));
    const double line = QFontMetricsF(painter.font()).height();
    upright.draw(painter);
    painter.setRenderHint(QPainter::Antialiasing);
    drawChanges(painter, upright, lit);
    drawCosts(painter, upright);
    const QRectF axis(frame.left(), frame.bottom() + line / 4, frame.width(), line);
    writeLabel(painter, axis, Qt::AlignLeft, "0", theme::mutedInk());
    writeLabel(painter, axis, Qt::AlignRight, tr("step %1").arg(stepCount()), theme::mutedInk());
    const ProofRun &run = m_content.runs[0];
    const QStringList names = labels();
    writeEdgeLabels(painter,
                    {{upright.yOf(m_content.meanAt(stepCount())), names[0], theme::pairColour()},
                     {upright.yOf(m_content.boundAt(stepCount())), names[1], theme::good()},
                     {upright.yOf(m_content.costAt(run, stepCount())), names[2],
                      theme::blend(theme::pairColour(), theme::mutedInk(), 0.5)},
                     {upright.yOf(run.ahead.back()), names[3], theme::mutedInk()}},
                    frame.right() + line / 3, frame.adjusted(0, -line / 2, 0, line / 2));
}

QRect ProofRunView::drawForExport(QPainter &painter)
{
    draw(painter, -1);
    return rect();
}

void ProofRunView::paintEvent(QPaintEvent * /*event*/)
{
    if (isEmpty())
        return;
    QPainter painter(this);
    draw(painter, m_lit);
}

void ProofRunView::mousePressEvent(QMouseEvent *event)
{
    if (const int pair = pairAt(event->position()); pair >= 0 && event->button() == Qt::LeftButton)
        emit picked(pair);
}

void ProofRunView::mouseMoveEvent(QMouseEvent *event)
{
    emit hovered(pairAt(event->position()));
}

void ProofRunView::leaveEvent(QEvent * /*event*/)
{
    emit hovered(-1);
}

} // namespace lockstep

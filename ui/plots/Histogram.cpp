#include "ui/plots/Histogram.h"

#include "core/base/Numeric.h"
#include "ui/plots/Marks.h"
#include "ui/style/Theme.h"

#include <qcustomplot.h>

namespace lockstep {
namespace {

/// 1, 2 or 5 times a power of ten, so that the bars seldom move while values arrive.
double barWidthFor(double range)
{
    constexpr int MostBars = 70;
    return roundStep(range / MostBars);
}

} // namespace

void Histogram::setData(Data data)
{
    m_data = std::move(data);
    refresh();
}

void Histogram::rebuild()
{
    plot().clearPlottables();
    plot().clearItems();
    plot().xAxis->setLabel(m_data.xTitle);
    plot().yAxis->setLabel(m_data.yTitle);
    plot().xAxis->grid()->setVisible(false);
    plot().axisRect()->setMinimumMargins({8, 6, 12, 6});
    for (QCPAxis *axis : {plot().xAxis, plot().yAxis})
        axis->setVisible(!isEmpty());
    if (isEmpty())
        return;

    QCPRange range(Infinity, Infinity);
    for (const double value : m_data.values)
        if (value < Infinity)
            range = range.lower < Infinity ? range.expanded(value) : QCPRange(value, value);
    if (range.lower == Infinity || m_data.mark < Infinity)
        range = range.lower < Infinity ? range.expanded(m_data.mark)
                                       : QCPRange(0, m_data.mark < Infinity ? m_data.mark : 1);
    const double size = std::max(std::abs(range.lower), std::abs(range.upper));
    const double width = barWidthFor(range.size() > 1e-9 * size ? range.size() : size > 0 ? size : 1);
    // The bins begin at the mark, so that no bar straddles it. A value within rounding of the mark counts as equal to
    // it.
    const double origin = m_data.mark < Infinity ? m_data.mark : range.upper + 4 * width;
    const auto barOf = [&](double value) { return std::floor((value - origin) / width + 1e-6); };
    const double endless = m_data.mark < Infinity ? barOf(range.upper) + 4 : 0;
    std::map<double, int> counts;
    for (const double value : m_data.values)
        ++counts[value < Infinity ? barOf(value) : endless];

    std::array<QCPBars *, 2> bars{};
    for (const int reaches : {0, 1}) {
        bars[reaches] = new QCPBars(plot().xAxis, plot().yAxis);
        bars[reaches]->setWidth(0.9 * width);
        bars[reaches]->setPen(Qt::NoPen);
        bars[reaches]->setBrush(reaches == 1 ? theme::pairColour() : theme::blend(theme::paper(), theme::ink(), 0.35));
    }
    int tallest = 0;
    for (const auto &[bar, count] : counts) {
        bars[bar >= 0 ? 1 : 0]->addData(origin + (bar + 0.5) * width, count);
        tallest = std::max(tallest, count);
    }
    plot().xAxis->setRange(std::min(range.lower, origin) - 2 * width,
                           origin + (std::max(counts.rbegin()->first, 0.0) + 3) * width);
    plot().yAxis->setRange(0, std::max(1.2 * tallest, 5.0));
    plot().yAxis->ticker()->setTickCount(std::clamp(height() / (4 * fontMetrics().height()), 2, 5));
    addMark(origin, m_data.markName, theme::ink(), 0);
    if (m_data.mark < Infinity && std::ranges::count(m_data.values, Infinity) > 0)
        addMark(origin + endless * width, tr("infinite"), theme::mutedInk(), 0.15);
}

/// `height` is how far down the plot the label stands, as a fraction.
void Histogram::addMark(double x, const QString &text, const QColor &colour, double height)
{
    auto *line = new QCPItemStraightLine(&plot());
    line->point1->setCoords(x, 0);
    line->point2->setCoords(x, 1);
    line->setPen(QPen(colour, 1, Qt::DashLine));
    auto *label = new QCPItemText(&plot());
    label->position->setTypeY(QCPItemPosition::ptAxisRectRatio);
    label->position->setCoords(x, height);
    label->setPositionAlignment(Qt::AlignTop | (x < plot().xAxis->range().center() ? Qt::AlignLeft : Qt::AlignRight));
    label->setPadding({5, 0, 5, 0});
    label->setFont(smallFont());
    label->setColor(colour);
    label->setText(text);
}

} // namespace lockstep

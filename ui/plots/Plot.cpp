#include "ui/plots/Plot.h"

#include "ui/style/Theme.h"

#include <qcustomplot.h>

#include <QVBoxLayout>

namespace lockstep {

Plot::Plot(QWidget *parent) : QWidget(parent), m_plot(new QCustomPlot(this))
{
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_plot);
    m_plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setLocale(QLocale::c());
    setMinimumSize(60, 50);
}

QWidget *Plot::canvas() const
{
    return m_plot;
}

void Plot::refresh()
{
    if (!isVisible())
        return;
    m_plot->setBufferDevicePixelRatio(devicePixelRatioF());
    m_plot->setBackground(theme::paper());
    for (QCPAxis *axis : m_plot->axisRect()->axes())
        styleAxis(axis);
    rebuild();
    m_plot->replot(QCustomPlot::rpQueuedReplot);
}

void Plot::styleAxis(QCPAxis *axis) const
{
    axis->setBasePen(QPen(theme::rule()));
    axis->setTickPen(QPen(theme::rule()));
    axis->setSubTicks(false);
    axis->setTickLength(0, 3);
    axis->setTickLabelPadding(2);
    axis->setLabelPadding(2);
    axis->setPadding(3);
    axis->setTickLabelFont(smallFont());
    axis->setLabelFont(smallFont());
    axis->setTickLabelColor(theme::mutedInk());
    axis->setLabelColor(theme::mutedInk());
    axis->setNumberFormat("g");
    axis->grid()->setPen(QPen(theme::faded(theme::rule(), 0.5)));
    axis->grid()->setZeroLinePen(Qt::NoPen);
}

QFont Plot::smallFont() const
{
    QFont small = font();
    small.setPointSizeF(0.9 * QFontInfo(small).pointSizeF());
    return small;
}

bool Plot::event(QEvent *event)
{
    const bool handled = QWidget::event(event);
    const QEvent::Type type = event->type();
    if (type == QEvent::PaletteChange || type == QEvent::FontChange || type == QEvent::Show || type == QEvent::Resize)
        refresh();
    return handled;
}

} // namespace lockstep

#include "ui/plots/Plot.h"

#include "ui/style/Theme.h"

#include <qcustomplot.h>

#include <QVBoxLayout>

namespace lockstep {

Plot::Plot(QWidget *parent) : Figure(parent), m_plot(new QCustomPlot(this))
{
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_plot);
    m_plot->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_plot->setFocusPolicy(Qt::NoFocus);
    m_plot->setLocale(QLocale::c());
    setMinimumSize(60, 50);

    // QCustomPlot takes every click, after which Qt sends no context menu event.
    m_plot->setContextMenuPolicy(Qt::PreventContextMenu);
    connect(m_plot, &QCustomPlot::mouseRelease, this, [this](const QMouseEvent *event) {
        if (event->button() == Qt::RightButton)
            showMenu(event->globalPosition().toPoint());
    });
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

QRect Plot::drawForExport(QPainter &painter)
{
    m_isExporting = true;
    refresh();
    QPicture picture;
    QCPPainter recorder(&picture);
    recorder.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
    m_plot->toPainter(&recorder, width(), height());
    recorder.end();
    painter.drawPicture(0, 0, picture);
    m_isExporting = false;
    refresh();
    return rect();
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
    const bool handled = Figure::event(event);
    const QEvent::Type type = event->type();
    if (type == QEvent::PaletteChange || type == QEvent::FontChange || type == QEvent::Show || type == QEvent::Resize)
        refresh();
    return handled;
}

} // namespace lockstep

#pragma once

#include <QProxyStyle>

namespace lockstep {

/// Qt's Fusion style without its gradients and bevels, in the theme's spacing and colours.
class FlatStyle : public QProxyStyle {
    Q_OBJECT

public:
    FlatStyle() : QProxyStyle("fusion") {}

    int pixelMetric(PixelMetric metric, const QStyleOption *option, const QWidget *widget) const override;
    void drawPrimitive(PrimitiveElement element, const QStyleOption *option, QPainter *painter,
                       const QWidget *widget) const override;
    void drawControl(ControlElement element, const QStyleOption *option, QPainter *painter,
                     const QWidget *widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex *option, QPainter *painter,
                            const QWidget *widget) const override;
};

/// The rounded shape of every panel and control. The outline lies inside `place`.
void drawRounded(QPainter &painter, const QRectF &place, const QColor &fill, const QColor &outline = Qt::transparent,
                 double outlineWidth = 1);

} // namespace lockstep

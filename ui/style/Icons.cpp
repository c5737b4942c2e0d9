#include "ui/style/Icons.h"

#include "ui/style/Theme.h"

#include <QIconEngine>
#include <QPainter>

#include <functional>

namespace lockstep {
namespace {

/// `draw` paints in a square from −1 to 1, with the brush and the pen already in the ink's colour.
class DrawnIcon final : public QIconEngine {
public:
    explicit DrawnIcon(std::function<void(QPainter &)> draw) : m_draw(std::move(draw)) {}

    QIconEngine *clone() const override { return new DrawnIcon(m_draw); }

    void paint(QPainter *painter, const QRect &rect, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor colour = theme::faded(theme::ink(), mode == QIcon::Disabled ? 0.3 : 1);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(QRectF(rect).center());
        painter->scale(rect.height() / 2.0, rect.height() / 2.0);
        painter->setBrush(colour);
        painter->setPen(QPen(colour, 0.26, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        m_draw(*painter);
        painter->restore();
    }

    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap pixmap(size);
        pixmap.fill(Qt::transparent);
        QPainter painter(&pixmap);
        paint(&painter, pixmap.rect(), mode, state);
        return pixmap;
    }

private:
    std::function<void(QPainter &)> m_draw;
};

void drawSymbol(QPainter &painter, Symbol symbol)
{
    if (symbol == Symbol::First || symbol == Symbol::Back)
        painter.scale(-1, 1);
    switch (symbol) {
    case Symbol::First:
    case Symbol::Last:
        painter.drawLine(QLineF(0.6, -0.6, 0.6, 0.6));
        painter.translate(-0.25, 0);
        [[fallthrough]];
    case Symbol::Back:
    case Symbol::Forward:
        painter.drawPolyline(QPolygonF({{-0.3, -0.6}, {0.3, 0}, {-0.3, 0.6}}));
        break;
    case Symbol::Play:
        painter.setPen(Qt::NoPen);
        painter.drawPolygon(QPolygonF({{-0.5, -0.75}, {0.75, 0}, {-0.5, 0.75}}));
        break;
    case Symbol::Pause:
        painter.fillRect(QRectF(-0.55, -0.7, 0.4, 1.4), painter.brush());
        painter.fillRect(QRectF(0.15, -0.7, 0.4, 1.4), painter.brush());
        break;
    }
}

} // namespace

QIcon iconOf(Symbol symbol)
{
    return QIcon(new DrawnIcon([symbol](QPainter &painter) { drawSymbol(painter, symbol); }));
}

QIcon applicationIcon()
{
    const QIcon drawn(new DrawnIcon([](QPainter &painter) {
        painter.setBrush(Qt::NoBrush);
        for (const Side side : Sides) {
            painter.setPen(QPen(theme::colourOf(side), 0.3));
            painter.drawEllipse(QPointF(side == Side::X ? -0.32 : 0.32, 0), 0.52, 0.52);
        }
    }));
    return drawn.pixmap(128);
}

} // namespace lockstep

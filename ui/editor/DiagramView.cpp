#include "ui/editor/DiagramView.h"

#include "ui/plots/Track.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPainter>
#include <QToolTip>
#include <QWheelEvent>

#include <ranges>

namespace lockstep {

DiagramView::DiagramView(std::optional<Side> side, QWidget *parent) : Figure(parent), m_side(side)
{
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(100, 60);
}

const DiagramScene &DiagramView::scene() const
{
    if (!m_scene) {
        QFont small = font();
        small.setPointSizeF(0.92 * QFontInfo(small).pointSizeF());
        m_scene.emplace(m_chain, m_viewport, rect().adjusted(0, legendHeight(), 0, 0), small,
                        m_look.highlight.state < m_chain.size() && !isCrowd() ? m_look.highlight.state : -1, m_detail);
    }
    return *m_scene;
}

void DiagramView::setBeingDrawn(bool isBeingDrawn)
{
    if (std::exchange(m_detail.isBeingDrawn, isBeingDrawn) != isBeingDrawn && m_chain.fault())
        redraw();
}

void DiagramView::setChain(ChainDraft chain, std::vector<Presence> presence)
{
    m_detail.presence = std::move(presence);
    m_chain = std::move(chain);
    if (m_staysFitted)
        fit();
    redraw();
}

void DiagramView::setFacts(std::shared_ptr<const ChainFacts> facts)
{
    editLook().facts = std::move(facts);
    if (m_look.facts && !std::exchange(m_hasHadFacts, true) && m_staysFitted)
        fit();
}

void DiagramView::setHighlight(Spot spot)
{
    if (std::exchange(m_look.highlight, spot) == spot)
        return;
    if (isCrowd())
        update();
    else
        redraw();
}

void DiagramView::setPartners(Partners partners)
{
    if (!partners.isEmpty() || !m_look.partners.isEmpty())
        editLook().partners = std::move(partners);
}

void DiagramView::setTints(std::shared_ptr<const ArrowTints> tints)
{
    if (tints || m_look.tints)
        editLook().tints = std::move(tints);
}

void DiagramView::setCategories(Categories categories)
{
    m_look.categories = std::move(categories);
    if (m_staysFitted)
        fit();
    redraw();
}

bool DiagramView::isCrowd() const
{
    constexpr int MostDrawnAfresh = 60;
    const QRectF frame = rect();
    return std::ranges::count_if(m_chain.positions(),
                                 [&](Point place) { return frame.contains(m_viewport.toScreen(place)); })
        > MostDrawnAfresh;
}

void DiagramView::paintCrowd(QPainter &painter)
{
    DiagramLook look = m_look;
    if (m_crowd.size() != size() * devicePixelRatioF()) {
        m_crowd = QPixmap(size() * devicePixelRatioF());
        m_crowd.setDevicePixelRatio(devicePixelRatioF());
        m_crowd.fill(theme::paper());
        QPainter recorder(&m_crowd);
        look.highlight = {};
        paintDiagram(recorder, scene(), look);
    }
    painter.drawPixmap(0, 0, m_crowd);
    look.highlight = m_look.highlight;
    look.parts = DiagramLook::Parts::Highlight;
    paintDiagram(painter, scene(), look);
}

void DiagramView::setWalker(std::optional<Walker> walker)
{
    if (walker || m_look.walker)
        editLook().walker = std::move(walker);
}

void DiagramView::fit()
{
    const int noteHeight = m_chain.arrowCount() > 100 ? fontMetrics().height() : 0;
    const int line = fontMetrics().height();
    Viewport fitted = Viewport::fitting(m_chain, size() - QSize(0, noteHeight + legendHeight()), line);
    fitted.origin.ry() += legendHeight();
    // A row of dots goes low, for the bars of its masses to stand on.
    if (m_hasHadFacts && m_chain.size() > 0 && DiagramScene::radiusAt(fitted.scale, line) < 5
        && Track::isOnALine(m_chain))
        fitted.origin.ry() += std::max(0.4 * (height() - noteHeight) - line, 0.0);
    setViewport(fitted, true);
}

void DiagramView::zoom(double factor)
{
    setViewport(m_viewport.zoomed(factor, rect().center()), false);
}

void DiagramView::reveal(int state)
{
    if (state < 0 || state >= m_chain.size())
        return;
    if (const QPointF place = m_viewport.toScreen(m_chain.positions()[state]); !QRectF(rect()).contains(place))
        setViewport({m_viewport.scale, m_viewport.origin + rect().center() - place}, false);
}

DiagramLook &DiagramView::editLook()
{
    m_crowd = {};
    update();
    return m_look;
}

QString DiagramView::describe(const Hit &hit) const
{
    if (hit.part == Hit::Part::Nothing)
        return {};
    constexpr std::size_t MostAttributes = 8;
    const States states = m_chain.states();
    QString name = toQt(states.names[hit.spot.state]);
    for (const AttributeColumn &column :
         attributesOf({states.names.subspan(hit.spot.state, 1), states.traits.subspan(hit.spot.state, 1)})
             | std::views::take(MostAttributes))
        name +=
            tr("\n%1: %2")
                .arg(toQt(column.name), toQt(textOfValue(*attributeOf(states.traits[hit.spot.state], column.name))));
    if (hit.spot.target >= 0)
        return describeMove(m_chain, hit.spot.state, hit.spot.target)
            + (m_look.tints ? m_look.tints->describe(hit.spot) : "");
    return m_look.facts && std::ssize(m_look.facts->masses) == m_chain.size()
        ? name + '\n' + m_look.facts->describe(hit.spot.state)
        : name;
}

bool DiagramView::event(QEvent *event)
{
    if (event->type() == QEvent::ToolTip) {
        const auto *const help = static_cast<QHelpEvent *>(event);
        QToolTip::showText(help->globalPos(), plainToolTip(describe(scene().hitAt(help->pos()))), this);
        return true;
    }
    if (event->type() == QEvent::Leave)
        emit hovered({});
    if (event->type() == QEvent::PaletteChange)
        m_crowd = {};
    if (event->type() == QEvent::FontChange)
        fit();
    return Figure::event(event);
}

void DiagramView::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::paper());
    m_look.colour = m_side ? theme::colourOf(*m_side) : theme::pairColour();
    if (isCrowd())
        paintCrowd(painter);
    else
        paintDiagram(painter, scene(), m_look);
    paintLegend(painter);
    if (m_look.tints)
        paintNote(painter, m_look.tints->legend(), theme::mutedInk());
    else if (const auto count = scene().arrowsPerState())
        paintNote(painter, *count == 0 ? tr("Zoom in to see arrows") : tr("Likeliest arrows; point at a state for all"),
                  theme::mutedInk());
}

/// The whole chain, however the view is zoomed.
DiagramScene DiagramView::exportedScene(const QSize &size) const
{
    const int line = fontMetrics().height();
    Viewport fitted = Viewport::fitting(m_chain, size - QSize(0, line + legendHeight()), line);
    fitted.origin.ry() += legendHeight();
    return {m_chain,        fitted, QRect({}, size).adjusted(0, legendHeight(), 0, 0),
            scene().font(), -1,     {.presence = m_detail.presence}};
}

QRect DiagramView::drawForExport(QPainter &painter)
{
    const int line = fontMetrics().height();
    const DiagramScene whole = exportedScene(size());
    const QRectF tags = paintDiagram(painter, whole,
                                     {.colour = m_side ? theme::colourOf(*m_side) : theme::pairColour(),
                                      .facts = m_look.facts,
                                      .tints = m_look.tints,
                                      .categories = m_look.categories});
    paintLegend(painter);
    if (m_look.tints && !whole.arrowsPerState()) {
        paintNote(painter, m_look.tints->legend(), theme::mutedInk());
        return rect();
    }
    if (const auto count = whole.arrowsPerState()) {
        paintNote(painter, *count == 0 ? tr("Arrows are left out") : tr("Likeliest arrows only"), theme::mutedInk());
        return rect();
    }
    if (legendHeight() > 0)
        return rect();
    return (whole.bounds() | tags).toAlignedRect().adjusted(-line / 2, -line / 2, line / 2, line / 2);
}

void DiagramView::paintLegend(QPainter &painter) const
{
    painter.setFont(theme::font(theme::Type::Caption, font()));
    m_look.categories.paintLegend(painter, rect().adjusted(2, 0, 0, 0));
}

void DiagramView::paintNote(QPainter &painter, const QString &words, const QColor &colour) const
{
    const QFont small = theme::font(theme::Type::Caption, font());
    const QString note = QFontMetrics(small).elidedText(words, Qt::ElideRight, width() - 6);
    painter.setFont(small);
    const QRect place = painter.boundingRect(rect().adjusted(4, 0, 0, -1), Qt::AlignBottom | Qt::AlignLeft, note);
    painter.fillRect(place, theme::faded(theme::paper(), 0.8));
    painter.setPen(colour);
    painter.drawText(place, 0, note);
}

void DiagramView::resizeEvent(QResizeEvent *event)
{
    const QSize growth = event->size() - event->oldSize();
    // A large change is another arrangement, in which the old view could miss every state.
    const bool isLarge = event->oldSize().isValid()
        && (4 * std::abs(growth.width()) > width() || 4 * std::abs(growth.height()) > height());
    if (m_staysFitted || isLarge)
        fit();
    else if (event->oldSize().isValid())
        setViewport({m_viewport.scale, m_viewport.origin + QPointF(growth.width(), growth.height()) / 2}, false);
    redraw();
}

void DiagramView::wheelEvent(QWheelEvent *event)
{
    setViewport(m_viewport.zoomed(std::pow(1.0015, event->angleDelta().y()), event->position()), false);
}

void DiagramView::mousePressEvent(QMouseEvent *event)
{
    m_panFrom = event->position();
    if (const Hit hit = scene().hitAt(event->position());
        event->button() == Qt::LeftButton && hit.part != Hit::Part::Nothing)
        emit picked(hit.spot);
}

void DiagramView::mouseMoveEvent(QMouseEvent *event)
{
    if (m_panFrom && event->buttons() != Qt::NoButton)
        setViewport(
            {m_viewport.scale, m_viewport.origin + event->position() - *std::exchange(m_panFrom, event->position())},
            false);
    else
        emit hovered(scene().hitAt(event->position()).spot);
}

void DiagramView::mouseReleaseEvent(QMouseEvent * /*event*/)
{
    m_panFrom.reset();
}

void DiagramView::keyPressEvent(QKeyEvent *event)
{
    constexpr double ZoomStep = 1.25;
    if (event->key() == Qt::Key_F)
        fit();
    else if (event->key() == Qt::Key_Plus || event->key() == Qt::Key_Equal)
        zoom(ZoomStep);
    else if (event->key() == Qt::Key_Minus)
        zoom(1 / ZoomStep);
    else
        Figure::keyPressEvent(event);
}

void DiagramView::setViewport(const Viewport &viewport, bool staysFitted)
{
    m_viewport = viewport;
    m_staysFitted = staysFitted;
    redraw();
}

void DiagramView::redraw()
{
    m_scene.reset();
    m_crowd = {};
    update();
}

} // namespace lockstep

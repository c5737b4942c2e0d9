#include "ui/panels/MatchLines.h"

#include "core/coupling/Alignment.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>

namespace lockstep {
namespace {

std::vector<MatchLines::Line> heaviestOf(std::vector<MatchLines::Line> lines, std::size_t count)
{
    std::erase_if(lines, [](const MatchLines::Line &line) { return !(line.mass > 0); });
    std::ranges::stable_sort(lines, std::greater(), &MatchLines::Line::mass);
    lines.resize(std::min(lines.size(), count));
    return lines;
}

/// It bows, and has a rim of paper and a ring at each end, so that it does not seem to end at a state that it crosses.
void drawArc(QPainter &painter, const QLineF &ends, double ringRadius)
{
    const QPointF control = ends.center() + 0.22 * QPointF(ends.dy(), -ends.dx());
    const auto rimOf = [&](const QPointF &centre) {
        QLineF ray(centre, control);
        ray.setLength(ringRadius);
        return ray.p2();
    };
    QPainterPath arc(rimOf(ends.p1()));
    arc.quadTo(control, rimOf(ends.p2()));
    painter.strokePath(arc, QPen(theme::paper(), 5.5, Qt::SolidLine, Qt::FlatCap));
    for (const QPointF &centre : {ends.p1(), ends.p2()})
        arc.addEllipse(centre, ringRadius, ringRadius);
    painter.strokePath(arc, QPen(theme::pairColour(), 2.5));
}

} // namespace

MatchLines::MatchLines(Workbench &bench) : m_bench(bench)
{
    describe(this, tr("Lines between the chains"), tr("Point at a state for its partners"));
    setMouseTracking(true);
    setMinimumSize(100, 60);
    connect(&bench.selection, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.matching, &MatchingFinder::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.colouring, &Colouring::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.document, &Document::changed, this, [this] {
        m_scenes = {};
        update();
    });
}

void MatchLines::setLaw(Matrix law)
{
    constexpr std::size_t MostLines = 40;
    m_law = std::move(law);
    const Marginals masses = marginalsOf(m_law);
    m_masses = {masses.x, masses.y};
    const auto partners = likeliestPartners(m_law, true, 3, Ranking::ByShare);
    std::vector<Line> all;
    for (int x = 0; x < m_law.rows(); ++x)
        for (const Partner &partner : partners[x])
            all.push_back({x, partner.state, m_law(x, partner.state)});
    m_heaviest = heaviestOf(std::move(all), MostLines);
    update();
}

void MatchLines::setShowsMatching(bool shows)
{
    m_showsMatching = shows;
    update();
}

std::vector<MatchLines::Line> MatchLines::lines() const
{
    constexpr std::size_t MostOfOneState = 8;
    const Focus &focus = m_bench.selection.shown();
    std::vector<Line> own;
    if (m_showsMatching) {
        for (const Matching::Pair &pair :
             m_bench.matching.value() ? m_bench.matching.value()->pairs : std::vector<Matching::Pair>())
            if (pair.x < m_law.rows() && pair.y < m_law.columns())
                own.push_back({pair.x, pair.y, pair.mass});
        return heaviestOf(own, own.size());
    }
    for (int y = 0; focus.x.state >= 0 && focus.x.state < m_law.rows() && y < m_law.columns(); ++y)
        own.push_back({focus.x.state, y, m_law(focus.x.state, y)});
    for (int x = 0; focus.x.state < 0 && focus.y.state >= 0 && focus.y.state < m_law.columns() && x < m_law.rows(); ++x)
        own.push_back({x, focus.y.state, m_law(x, focus.y.state)});
    return own.empty() ? m_heaviest : heaviestOf(std::move(own), MostOfOneState);
}

bool MatchLines::isEmpty() const
{
    const Document &document = m_bench.document;
    return m_law.isEmpty() || (m_showsMatching && !m_bench.matching.value())
        || m_law.rows() != document.chain(Side::X).size() || m_law.columns() != document.chain(Side::Y).size();
}

/// Side by side, or one over the other if that draws them larger. Its first line is for the title.
QRectF MatchLines::frameOf(Side side) const
{
    const double line = fontMetrics().height();
    const auto scaleIn = [&](const QSizeF &room) {
        return Viewport::fitting(m_bench.document.chain(Side::X), room - QSizeF(0, line), line).scale
            * Viewport::fitting(m_bench.document.chain(Side::Y), room - QSizeF(0, line), line).scale;
    };
    const QSizeF beside(0.47 * width(), height());
    const QSizeF over(width(), 0.47 * height());
    QRectF frame({}, scaleIn(beside) >= scaleIn(over) ? beside : over);
    if (side == Side::Y)
        frame.moveBottomRight(QRectF(rect()).bottomRight());
    return frame;
}

void MatchLines::drawTitle(QPainter &painter, Side side) const
{
    const QRectF frame = frameOf(side).adjusted(fontMetrics().height() / 2.0, 0, 0, 0);
    painter.setFont(theme::font(theme::Type::Caption, font()));
    const QString title = painter.fontMetrics().elidedText(chainTitle(m_bench.document.chain(side), side),
                                                           Qt::ElideRight, static_cast<int>(frame.width() / 2));
    painter.setPen(theme::colourOf(side));
    painter.drawText(frame, Qt::AlignTop | Qt::AlignLeft, title);
    m_bench.colouring.of(side).paintLegend(
        painter, frame.adjusted(painter.fontMetrics().horizontalAdvance(title) + fontMetrics().height(), 0, 0, 0));
}

const DiagramScene &MatchLines::sceneOf(Side side)
{
    std::optional<DiagramScene> &scene = m_scenes[static_cast<int>(side)];
    if (scene)
        return *scene;
    const double line = fontMetrics().height();
    const QRectF frame = frameOf(side).adjusted(0, line, 0, 0);
    Viewport viewport = Viewport::fitting(m_bench.document.chain(side), frame.size(), line);
    viewport.origin += frame.topLeft();
    QFont small = font();
    small.setPointSizeF(0.9 * QFontInfo(small).pointSizeF());
    return scene.emplace(m_bench.document.chain(side), viewport, frame, small, -1, SceneDetail{.prefersEdges = true});
}

QRect MatchLines::drawForExport(QPainter &painter)
{
    const std::vector<Line> shown = lines();
    Focus focus = m_bench.selection.shown();
    const auto touches = [&focus](const Line &line) { return line.x == focus.x.state || line.y == focus.y.state; };
    // In a matching, a selected state has one partner, which is lit and named with it.
    const auto lit = m_showsMatching ? std::ranges::find_if(shown, touches) : shown.end();
    if (lit != shown.end())
        focus = Focus::onPair(lit->x, lit->y);
    const auto draw = [&](Side side, DiagramLook::Parts parts) {
        DiagramLook look{.colour = theme::colourOf(side),
                         .highlight = {focus.in(side).state},
                         .parts = parts,
                         .categories = m_bench.colouring.of(side)};
        look.prominence = m_masses[static_cast<int>(side)];
        for (double &mass : look.prominence) // those that have a line come first
            mass /= 20;
        for (const Line &line : shown)
            look.prominence[side == Side::X ? line.x : line.y] += line.mass;
        paintDiagram(painter, sceneOf(side), look);
    };
    for (const Side side : Sides) {
        drawTitle(painter, side);
        draw(side, DiagramLook::Parts::Arrows);
    }
    painter.setRenderHint(QPainter::Antialiasing);
    // Many lines must be thin, or they would hide the graphs.
    const double boldness = std::clamp(12.0 / static_cast<double>(shown.size()), 0.3, 1.0);
    for (auto line = shown.begin(); line != shown.end(); ++line) {
        const double strength = std::sqrt(line->mass / shown.front().mass);
        const double opacity = (0.15 + 0.5 * strength) * (lit == shown.end() ? 0.6 + 0.4 * boldness : 0.3);
        painter.setPen(QPen(theme::faded(theme::pairColour(), opacity), 0.6 + 2.6 * boldness * strength * strength));
        if (line != lit)
            painter.drawLine(sceneOf(Side::X).centreOf(line->x), sceneOf(Side::Y).centreOf(line->y));
    }
    for (const Side side : Sides)
        draw(side, DiagramLook::Parts::States);
    if (lit != shown.end())
        drawArc(painter, {sceneOf(Side::X).centreOf(lit->x), sceneOf(Side::Y).centreOf(lit->y)},
                std::max(sceneOf(Side::X).radius(), sceneOf(Side::Y).radius()) + 2);
    return rect();
}

bool MatchLines::event(QEvent *event)
{
    if (event->type() == QEvent::Leave)
        m_bench.selection.hover({});
    if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange)
        m_scenes = {};
    return Figure::event(event);
}

void MatchLines::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    if (!isEmpty())
        drawForExport(painter);
}

Focus MatchLines::focusAt(const QPointF &point)
{
    return isEmpty() ? Focus() : Focus::onPair(sceneOf(Side::X).stateAt(point), sceneOf(Side::Y).stateAt(point));
}

void MatchLines::mouseMoveEvent(QMouseEvent *event)
{
    m_bench.selection.hover(focusAt(event->position()));
}

void MatchLines::mousePressEvent(QMouseEvent *event)
{
    if (event->button() == Qt::LeftButton)
        m_bench.selection.pick(focusAt(event->position()));
}

} // namespace lockstep

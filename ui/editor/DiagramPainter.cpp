#include "ui/editor/DiagramPainter.h"

#include "core/base/Numeric.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPainter>
#include <QtMath>

#include "ui/editor/Tags.h"
#include "ui/style/NumberFormat.h"
#include <ranges>

namespace lockstep {
namespace {

class DiagramPainter {
public:
    DiagramPainter(QPainter &painter, const DiagramScene &scene, const DiagramLook &look)
        : m_painter(painter), m_scene(scene), m_look(look), m_radius(scene.radius()),
          m_line(QFontMetricsF(scene.font()).height()),
          m_facts(look.facts && std::ssize(look.facts->masses) == scene.chain().size() ? look.facts.get() : nullptr),
          m_walker(look.walker && std::ssize(look.walker->frequencies) == scene.chain().size() ? &*look.walker
                                                                                               : nullptr),
          m_fullMass(m_facts ? std::min(1.0, 1.5 * largestMagnitude(m_facts->masses)) : 1), m_nameFont(fontForNames()),
          m_tags(scene), m_prominence(std::ssize(look.prominence) == scene.chain().size() ? look.prominence
                                          : m_facts                                       ? m_facts->masses
                                                    : std::vector<double>(scene.chain().size(), 1.0)),
          m_greatest(largestMagnitude(m_prominence))
    {
    }

    QRectF paint()
    {
        m_painter.setRenderHint(QPainter::Antialiasing);
        m_painter.setFont(m_scene.font());
        if (m_look.parts == DiagramLook::Parts::Highlight) {
            paintHighlight();
            return m_tags.bounds();
        }
        if (m_facts && !m_facts->isIrreducible())
            paintClasses();
        if (m_look.tints)
            m_look.tints->paint(m_painter, m_scene);
        paintPartners();
        if (m_look.parts != DiagramLook::Parts::States)
            paintArrows();
        if (m_look.parts == DiagramLook::Parts::FaintArrows)
            return {};
        paintStems();
        for (const int state : m_scene.visibleStates())
            paintState(state);
        m_painter.setFont(m_scene.font());
        for (const ArrowShape &arrow : m_scene.arrows())
            if (!arrow.label.isEmpty() && m_look.parts == DiagramLook::Parts::All)
                paintTag(arrow.labelRect, arrow.label,
                         arrow.spot == m_look.selectedArrow ? m_look.colour : theme::faded(theme::paper(), 0.9),
                         labelInk(arrow));
        for (const FaultBadge &badge : m_scene.badges())
            paintTag(badge.rect, badge.label, theme::blend(theme::paper(), theme::bad(), 0.16), theme::bad());
        paintPartnerShares();
        if (m_look.hasNames)
            paintNamesBeside();
        if (m_walker)
            paintWalker();
        return m_tags.bounds();
    }

private:
    /// Over a picture that was drawn without it.
    void paintHighlight()
    {
        constexpr std::size_t MostArrows = 200;
        const int state = m_look.highlight.state;
        if (state < 0 || state >= m_scene.chain().size())
            return;
        const auto all = m_scene.chain().row(state).arrows();
        std::vector<Arrow> likeliest(std::min(all.size(), MostArrows));
        std::ranges::partial_sort_copy(all, likeliest, std::greater(), &Arrow::probability, &Arrow::probability);
        for (const Arrow &arrow : likeliest)
            if (const ArrowShape shape = m_scene.shapeOf({state, arrow.target}); isLit(shape.spot))
                paintArrow(m_painter, shape.line, penOf(shape), arrow.probability < 0.05 ? 0 : 4.5);
        paintState(state);
        m_painter.setFont(m_scene.font());
        const QString name = nameOfState(state).left(30);
        paintTag(m_tags.place(name, m_scene.centreOf(state), m_radius + 4, true), name, m_look.colour, theme::paper());
    }

    void paintArrows()
    {
        m_painter.setOpacity(m_look.parts == DiagramLook::Parts::All ? 1 : 0.5);
        QList<QLineF> edges;
        for (const ArrowShape &arrow : m_scene.arrows())
            if (arrow.isEdge)
                edges << QLineF(arrow.line.front(), arrow.line.back());
        m_painter.setPen(QPen(theme::faded(theme::ink(), edges.size() > 300 ? 0.12 : 0.25), 0));
        m_painter.drawLines(edges);
        for (const bool lit : {false, true})
            for (const ArrowShape &arrow : m_scene.arrows())
                if (!arrow.isEdge && isLit(arrow.spot) == lit)
                    paintArrow(m_painter, arrow.line, penOf(arrow),
                               m_radius < 4 && (!lit || arrow.probability < 0.05)
                                   ? 0
                                   : std::clamp(0.42 * m_radius, 4.5, 12.0));
        m_painter.setOpacity(1);
    }

    bool isRowOfDots() const
    {
        const std::vector<Point> &places = m_scene.chain().positions();
        return m_radius < 5 && !places.empty()
            && std::ranges::adjacent_find(places, std::not_equal_to(), &Point::y) == places.end();
    }

    /// Such a row reads as an axis, so its names go evenly beneath it.
    void paintNamesBeneath()
    {
        const QFontMetricsF metrics(m_scene.font());
        const std::vector<int> &states = m_scene.visibleStates();
        double free = m_scene.frame().left();
        const std::size_t stride = states.size() > 30 ? 10 : 1;
        for (const int state : states) {
            QRectF place(0, 0, metrics.horizontalAdvance(nameOfState(state)) + 2, m_line);
            place.moveCenter(m_scene.centreOf(state) + QPointF(0, m_radius + 3 + m_line / 2));
            place = m_scene.keptInFrame(place);
            if (state % stride != 0 || place.left() < free)
                continue;
            free = place.right() + m_line;
            m_painter.fillRect(QRectF(m_scene.centreOf(state), QSizeF(1, m_radius + 4)), theme::mutedInk());
            paintTag(place, nameOfState(state), Qt::transparent, theme::mutedInk());
        }
    }

    /// States in a row that are too small to fill carry their masses as bars.
    void paintStems()
    {
        if (!m_facts || !isRowOfDots())
            return;
        const double tallest = m_scene.centreOf(0).y() - m_scene.frame().top() - m_line / 2;
        for (const int state : m_scene.visibleStates()) {
            const double height = tallest * m_facts->masses[state] / m_greatest;
            m_painter.fillRect(
                QRectF(m_scene.centreOf(state) - QPointF(m_radius, height), QSizeF(2 * m_radius, height)),
                theme::blend(theme::paper(), m_look.colour, 0.35));
        }
    }

    /// For the names that do not fit within: the selection's, and then as many of the most prominent as stay legible.
    void paintNamesBeside()
    {
        constexpr int MostOfACrowd = 10;
        std::vector<int> states = m_scene.visibleStates();
        const bool isFew = states.size() <= 12;
        const auto rankOf = [&](int state) {
            return state == m_look.highlight.state || state == m_look.highlight.target ? Infinity
                : hasPartnerStates()                                                   ? m_look.partners.states[state]
                                                                                       : m_prominence[state];
        };
        const auto tried = states.begin() + std::min<std::ptrdiff_t>(std::ssize(states), 60);
        std::ranges::partial_sort(states, tried, std::greater(),
                                  [&](int state) { return std::pair(static_cast<float>(rankOf(state)), -state); });
        const bool isAxis = isRowOfDots() && m_look.parts == DiagramLook::Parts::All;
        const int most = static_cast<int>(MostOfACrowd * m_scene.frame().width() * m_scene.frame().height()
                                          / (400 * m_line * m_line))
            + 2;
        // Among dots, one that is no heavier than the rest has no claim to a name.
        const double ordinary = m_radius < 5 && !hasPartnerStates()
            ? 1.2 * sum(m_prominence) / static_cast<double>(m_prominence.size())
            : 0;
        int named = 0;
        m_painter.setFont(m_scene.font());
        if (isAxis)
            paintNamesBeneath();
        for (const int state : std::span(states.begin(), tried)) {
            if (isAxis && rankOf(state) < Infinity)
                break;
            if (fitsWithin(state) || m_shareIsShown.contains(state)
                || !m_scene.frame().contains(m_scene.centreOf(state))
                || (!isFew && (named >= most || rankOf(state) <= ordinary)))
                continue;
            const QString name = QFontMetricsF(m_scene.font())
                                     .elidedText(nameOfState(state), Qt::ElideMiddle, m_scene.frame().width() / 2);
            const bool isSelected = rankOf(state) == Infinity;
            if (const QRectF tag = m_tags.place(name, m_scene.centreOf(state), m_radius + 1, isFew || isSelected);
                !tag.isEmpty()) {
                paintTag(tag, name, isSelected ? m_look.colour : theme::faded(theme::paper(), 0.75),
                         isSelected ? theme::paper() : theme::ink());
                ++named;
            }
        }
    }

    QString nameOfState(int state) const { return toQt(m_scene.chain().names()[state]).simplified(); }

    bool fitsWithin(int state) const
    {
        return m_radius >= 0.45 * m_line
            && QFontMetricsF(m_nameFont).horizontalAdvance(nameOfState(state)) <= 2.1 * m_radius;
    }
    bool isLit(Spot arrow) const
    {
        const bool isOutOfLitState = m_look.highlight.target < 0 && arrow.state == m_look.highlight.state;
        return arrow == m_look.highlight || arrow == m_look.selectedArrow
            || (m_walker ? arrow == m_walker->move : isOutOfLitState);
    }

    QPen penOf(const ArrowShape &arrow) const
    {
        const double weight = std::clamp(m_radius / 20, 0.4, 1.5) * (1 + 1.6 * arrow.probability);
        const Qt::PenStyle style = arrow.probability > 0 ? Qt::SolidLine : Qt::DashLine;
        if (isLit(arrow.spot) && m_radius < 8 && arrow.spot != m_look.highlight)
            return {theme::faded(m_look.colour, std::min(0.25 + 4 * arrow.probability, 1.0)), 1, style};
        if (isLit(arrow.spot))
            return {m_look.colour, weight + 0.8, style};
        if (m_scene.isCrowded())
            return {
                theme::faded(theme::ink(), (0.18 + 0.4 * arrow.probability) / (m_scene.arrows().size() > 400 ? 3 : 1)),
                m_scene.arrows().size() > 200 ? 0 : weight, style};
        return {theme::blend(theme::ink(), theme::paper(), m_look.tints ? 0.15 : 0.45), weight, style};
    }

    QColor labelInk(const ArrowShape &arrow) const
    {
        return arrow.spot == m_look.selectedArrow ? theme::paper() : isLit(arrow.spot) ? m_look.colour : theme::ink();
    }

    /// Each communicating class has a halo of its own colour; a lone transient state has none.
    void paintClasses()
    {
        const ChainStructure &structure = m_facts->structure;
        std::vector<int> sizes(m_scene.chain().size());
        for (const int component : structure.communicatingClassOf)
            ++sizes[component];
        std::vector<int> colourOf(sizes.size(), -1);
        int used = 0;
        for (std::size_t state = 0; state < sizes.size(); ++state) {
            const int component = structure.communicatingClassOf[state];
            if (colourOf[component] < 0 && (structure.closedClassOf[state] >= 0 || sizes[component] > 1))
                colourOf[component] = used++;
        }
        const auto haloOf = [&](int state) {
            return theme::blend(theme::paper(), theme::category(colourOf[structure.communicatingClassOf[state]]), 0.4);
        };
        for (const ArrowShape &arrow : m_scene.arrows()) {
            const int component = structure.communicatingClassOf[arrow.spot.state];
            if (!m_scene.isCrowded() && colourOf[component] >= 0
                && component == structure.communicatingClassOf[arrow.spot.target]) {
                m_painter.setPen(
                    QPen(haloOf(arrow.spot.state), 0.8 * m_radius, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
                m_painter.drawPolyline(arrow.line);
            }
        }
        m_painter.setPen(Qt::NoPen);
        for (const int state : m_scene.visibleStates()) {
            if (colourOf[structure.communicatingClassOf[state]] >= 0) {
                m_painter.setBrush(haloOf(state));
                m_painter.drawEllipse(m_scene.centreOf(state), 1.3 * m_radius + 1, 1.3 * m_radius + 1);
            }
        }
    }

    bool hasPartnerStates() const { return std::ssize(m_look.partners.states) == m_scene.chain().size(); }

    void paintPartners()
    {
        const auto shadeOf = [](double share) {
            return theme::faded(theme::pairColour(), 0.8 * std::sqrt(std::min(share, 1.0)));
        };
        for (const auto &[move, share] : m_look.partners.moves) {
            if (share < 0.01 || std::max(move.first, move.second) >= m_scene.chain().size())
                continue;
            m_painter.setPen(QPen(shadeOf(share), std::max(0.45 * m_radius, 4.0), Qt::SolidLine, Qt::RoundCap));
            m_painter.drawPolyline(m_scene.shapeOf({move.first, move.second}).line);
        }
        m_painter.setPen(Qt::NoPen);
        for (int state = 0; hasPartnerStates() && state < m_scene.chain().size(); ++state) {
            m_painter.setBrush(shadeOf(m_look.partners.states[state]));
            if (m_look.partners.states[state] > 1e-4)
                m_painter.drawEllipse(m_scene.centreOf(state), 1.2 * m_radius + 4, 1.2 * m_radius + 4);
        }
    }

    void paintPartnerShares()
    {
        constexpr double LeastLabelled = 0.1;
        const auto label = [&](const QPointF &centre, double clearance, const QString &text) {
            paintTag(m_tags.place(text, centre, clearance, true), text, theme::pairColour(), theme::paper());
        };
        for (int state = 0; hasPartnerStates() && state < m_scene.chain().size(); ++state) {
            if (const double share = m_look.partners.states[state]; share >= LeastLabelled) {
                label(m_scene.centreOf(state), m_radius + 1,
                      (fitsWithin(state) ? "" : nameOfState(state).left(20) + ": ") + shownShare(share));
                m_shareIsShown.insert(state);
            }
        }
        for (const auto &[move, share] : m_look.partners.moves)
            if (share >= LeastLabelled && std::max(move.first, move.second) < m_scene.chain().size())
                label(m_scene.shapeOf({move.first, move.second}).pointAt(0.5), 2, shownShare(share));
    }

    /// A state fills like a glass, to its stationary mass. During a walk it fills to its share of the visits.
    void paintState(int state)
    {
        const QRectF rect = m_scene.rectOf(state);
        const bool isLit = m_look.selectedStates.contains(state) || m_look.highlight == Spot{state};
        const double mass = m_walker ? m_walker->frequencies[state] : m_facts ? m_facts->masses[state] : 0;
        m_painter.setPen(Qt::NoPen);
        if (isLit) {
            m_painter.setBrush(theme::faded(m_look.colour, m_look.selectedStates.contains(state) ? 0.55 : 0.3));
            m_painter.drawEllipse(rect.adjusted(-4, -4, 4, 4));
        }
        if (m_radius < 5) {
            const double strength = std::sqrt(m_walker             ? std::min(mass / m_fullMass, 1.0)
                                                  : m_greatest > 0 ? m_prominence[state] / m_greatest
                                                                   : 0);
            const double size =
                m_radius + (m_scene.arrows().size() > m_scene.visibleStates().size() ? 2 * strength * strength : 0);
            m_painter.setBrush(theme::blend(theme::paper(), m_look.colour, 0.4 + 0.6 * strength));
            m_painter.drawEllipse(rect.center(), size, size);
            return;
        }
        m_painter.setBrush(theme::paper());
        m_painter.drawEllipse(rect);
        const auto halfAngleOf = [&](double level) { return std::acos(1 - 2 * std::min(level / m_fullMass, 1.0)); };
        const int sixteenths = qRound(16 * qRadiansToDegrees(halfAngleOf(mass)));
        m_painter.setBrush(theme::blend(theme::paper(), m_look.colour, 0.25));
        m_painter.drawChord(rect, -90 * 16 - sixteenths, 2 * sixteenths);
        if (m_walker && m_facts) {
            const double angle = halfAngleOf(m_facts->masses[state]);
            m_painter.setPen(QPen(m_look.colour, 1, Qt::DotLine));
            m_painter.drawLine(rect.center() + m_radius * QPointF(-std::sin(angle), std::cos(angle)),
                               rect.center() + m_radius * QPointF(std::sin(angle), std::cos(angle)));
        }
        const bool isTransient = m_facts && m_facts->structure.closedClassOf[state] < 0;
        m_painter.setBrush(Qt::NoBrush);
        m_painter.setPen(QPen(m_scene.chain().row(state).isValid() ? m_look.colour : theme::bad(),
                              m_radius > 10 ? 1.8 : 1, isTransient ? Qt::DashLine : Qt::SolidLine));
        m_painter.drawEllipse(rect);
        paintName(state, mass);
    }

    bool hasRoomForMass() const { return m_facts && m_radius >= 0.98 * m_line; }

    /// One size for all, at which the longest name fits if any size does.
    QFont fontForNames() const
    {
        QFont font = m_scene.font();
        const QFontMetricsF metrics(font);
        double widest = 1;
        for (const int state : m_scene.visibleStates() | std::views::take(200))
            widest = std::max(widest, metrics.horizontalAdvance(toQt(m_scene.chain().names()[state])));
        const double room = 1.8 * m_radius / widest;
        font.setBold(room >= 1.3);
        font.setPointSizeF(
            font.pointSizeF()
            * std::clamp(std::min(room / (font.bold() ? 1.15 : 1), m_radius / m_line * (hasRoomForMass() ? 0.95 : 1.3)),
                         0.8, 1.4));
        return font;
    }

    void paintName(int state, double mass)
    {
        if (m_radius < 0.45 * m_line)
            return;
        const QRectF rect = m_scene.rectOf(state).adjusted(-m_line, 0, m_line, 0);
        const bool hasMass = hasRoomForMass();
        const bool hasName = fitsWithin(state);
        QFont font = m_nameFont;
        const QFontMetricsF metrics(font);
        m_painter.setFont(font);
        m_painter.setPen(theme::ink());
        m_painter.drawText(rect.translated(0, hasMass ? -0.36 * m_line : 0), Qt::AlignCenter,
                           hasName ? nameOfState(state) : QString());
        if (!hasMass)
            return;
        font = m_scene.font();
        font.setPointSizeF(0.82 * font.pointSizeF());
        m_painter.setFont(font);
        m_painter.setPen(theme::blend(theme::ink(), m_look.colour, 0.6));
        m_painter.drawText(rect.translated(0, hasName ? metrics.height() / 2 : 0), Qt::AlignCenter,
                           shownNumber(mass, 2));
    }

    void paintTag(const QRectF &rect, const QString &text, const QColor &background, const QColor &ink)
    {
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(background);
        m_painter.drawRoundedRect(rect, 4, 4);
        m_painter.setPen(ink);
        m_painter.drawText(rect, Qt::AlignCenter | Qt::TextDontClip, text);
    }

    /// It rests on the rim, clear of the name, and then travels the arrow.
    void paintWalker()
    {
        constexpr double Resting = 0.25;
        const double travelled = std::max(m_walker->fraction - Resting, 0.0) / (1 - Resting);
        const double size = std::max(0.3 * m_radius, 4.0);
        if (travelled == 0) {
            m_painter.setBrush(Qt::NoBrush);
            m_painter.setPen(QPen(m_look.colour, 4));
            m_painter.drawEllipse(m_scene.rectOf(m_walker->move.state));
        }
        m_painter.setPen(QPen(theme::paper(), 1.5));
        m_painter.setBrush(m_look.colour);
        m_painter.drawEllipse(m_scene.shapeOf(m_walker->move).pointAt(travelled), size, size);
    }

    QPainter &m_painter;
    const DiagramScene &m_scene;
    const DiagramLook &m_look;
    double m_radius;
    double m_line;
    const ChainFacts *m_facts;
    const Walker *m_walker;
    double m_fullMass;
    QFont m_nameFont;
    TagPlacer m_tags;
    std::vector<double> m_prominence;
    double m_greatest;
    std::set<int> m_shareIsShown;
};

} // namespace

QRectF paintDiagram(QPainter &painter, const DiagramScene &scene, const DiagramLook &look)
{
    painter.save();
    const QRectF tags = DiagramPainter(painter, scene, look).paint();
    painter.restore();
    return tags;
}

void paintArrow(QPainter &painter, const QPolygonF &line, const QPen &pen, double headSize)
{
    // The shaft ends at the base of the head, which keeps the point sharp.
    const QPointF tip = line.back();
    QPolygonF shaft = line;
    while (shaft.size() > 1 && QLineF(shaft.back(), tip).length() <= headSize)
        shaft.pop_back();
    const QLineF last(shaft.back(), tip);
    if (last.length() == 0)
        return;
    const QPointF back = (last.p1() - tip) / last.length() * headSize;
    painter.setPen(pen);
    painter.drawPolyline(shaft << tip + 0.9 * back);
    const QPointF wing = (0.36 + pen.widthF() / 25) * QPointF(back.y(), -back.x());
    painter.setPen(Qt::NoPen);
    painter.setBrush(pen.color());
    if (headSize > 0)
        painter.drawPolygon(QPolygonF({tip, tip + back + wing, tip + back - wing}));
}

} // namespace lockstep

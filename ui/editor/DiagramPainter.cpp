#include "ui/editor/DiagramPainter.h"

#include "core/base/Numeric.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPaintEngine>
#include <QPainter>
#include <QtMath>

#include "ui/editor/Tags.h"
#include "ui/plots/Track.h"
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
          m_greatest(largestMagnitude(m_prominence)),
          m_namesFit(std::ranges::all_of(scene.visibleStates(), [this](int state) { return hasRoomFor(state); })),
          m_isLongRow(scene.visibleStates().size() > 6 && Track::isOnALine(scene.chain()))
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
        if (m_look.parts == DiagramLook::Parts::Arrows)
            return {};
        paintStems();
        for (const int state : m_scene.visibleStates())
            paintState(state);
        m_painter.setFont(m_scene.font());
        for (const ArrowShape &arrow : m_scene.arrows())
            if (!arrow.label.isEmpty() && m_look.parts == DiagramLook::Parts::All
                && !(m_look.tints && m_look.tints->areCurvatures())) // they would be taken for the curvatures
                paintTag(arrow.labelRect, arrow.label,
                         arrow.spot == m_look.selectedArrow ? m_look.colour : theme::faded(theme::paper(), 0.7),
                         labelInk(arrow));
        for (const FaultBadge &badge : m_scene.badges())
            paintTag(badge.rect, badge.label, theme::blend(theme::paper(), theme::bad(), 0.16), theme::bad());
        if (const std::optional<FaultBadge> &hint = m_scene.hint())
            paintTag(hint->rect, hint->label, Qt::transparent, theme::mutedInk());
        paintPartnerShares();
        if (m_look.hasNames)
            paintNamesBeside();
        if (m_walker)
            paintWalker();
        return m_tags.bounds() | m_axisBounds;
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
        QList<QLineF> edges;
        for (const ArrowShape &arrow : m_scene.arrows())
            if (arrow.isEdge)
                edges << QLineF(arrow.line.front(), arrow.line.back());
        const bool areBold = m_look.parts == DiagramLook::Parts::Arrows && edges.size() <= 300;
        m_painter.setPen(areBold ? QPen(theme::blend(theme::paper(), m_look.colour, 0.55), 1.3)
                                 : hairline(edges.size() > 300 ? 0.14 : 0.28));
        m_painter.drawLines(edges);
        for (const bool lit : {false, true})
            for (const ArrowShape &arrow : m_scene.arrows())
                if (!arrow.isEdge && isLit(arrow.spot) == lit)
                    paintArrow(m_painter, arrow.line, penOf(arrow), headOf(arrow));
    }

    /// On a screen it is one pixel wide, which is quick. On paper that would be next to nothing.
    QPen hairline(double opacity) const
    {
        const bool isOnPaper = m_painter.paintEngine()->type() == QPaintEngine::Picture;
        return {theme::faded(theme::ink(), isOnPaper ? std::min(0.2 + 1.2 * opacity, 1.0) : opacity),
                isOnPaper ? 0.8 : 0};
    }

    double headOf(const ArrowShape &arrow) const
    {
        if (m_radius < 4 && (!isLit(arrow.spot) || arrow.probability < 0.05))
            return 0;
        return std::clamp(0.22 * m_radius, 3.0, 7.0) + 1.4 * m_scene.thicknessOf(arrow.probability);
    }

    /// A long row reads as an axis, so its names go beneath it, evenly and all the way along.
    void paintNamesBeneath()
    {
        const QFontMetricsF metrics(m_scene.font());
        const std::vector<int> &states = m_scene.visibleStates();
        const auto nameOf = [&](int state) {
            return metrics.elidedText(nameOfState(state), Qt::ElideRight, 5 * m_line);
        };
        double widest = 0;
        for (std::size_t k = 0; k < states.size(); k += 1 + states.size() / 40)
            widest = std::max(widest, metrics.horizontalAdvance(nameOf(states[states.size() - 1 - k])));
        const double pitch = std::abs(m_scene.centreOf(states.back()).x() - m_scene.centreOf(states.front()).x())
            / static_cast<double>(states.size() - 1);
        const int stride = roundStride((widest + m_line / 3) / std::max(pitch, 1e-3));
        QRectF last;
        for (const int state : states) {
            if (state % stride != 0 || !m_scene.frame().contains(m_scene.centreOf(state)))
                continue;
            QRectF place(0, 0, metrics.horizontalAdvance(nameOf(state)) + 2, m_line);
            place.moveCenter(m_scene.centreOf(state) + QPointF(0, m_radius + 4 + m_line / 2));
            place = m_scene.keptInFrame(place);
            if (place.intersects(last))
                continue;
            last = place;
            m_axisBounds |= place;
            if (stride > 1)
                m_painter.fillRect(QRectF(m_scene.centreOf(state) + QPointF(-0.5, m_radius + 1), QSizeF(1, 3)),
                                   theme::mutedInk());
            paintTag(place, nameOf(state), Qt::transparent, theme::mutedInk());
        }
    }

    /// States in a row that are too small to fill carry their masses as bars.
    void paintStems()
    {
        if (!m_facts || m_radius >= 5 || !Track::isOnALine(m_scene.chain()))
            return;
        const double tallest = m_scene.centreOf(0).y() - m_scene.frame().top() - m_line / 2;
        m_axisBounds = QRectF(m_scene.centreOf(0) - QPointF(0, tallest), QSizeF(1, tallest));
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
        const bool isFew = states.size() <= 6 || (states.size() <= 12 && m_radius >= 0.45 * m_line);
        const auto rankOf = [&](int state) {
            return state == m_look.highlight.state || state == m_look.highlight.target ? Infinity
                : hasPartnerStates()                                                   ? m_look.partners.states[state]
                                                                                       : m_prominence[state];
        };
        const auto tried = states.begin() + std::min<std::ptrdiff_t>(std::ssize(states), 60);
        std::ranges::partial_sort(states, tried, std::greater(),
                                  [&](int state) { return std::pair(static_cast<float>(rankOf(state)), -state); });
        const bool isAxis = m_isLongRow && m_look.parts == DiagramLook::Parts::All && !m_namesFit;
        const bool isCrowd = states.size() > 30;
        const double lines = m_scene.frame().width() * m_scene.frame().height() / (m_line * m_line);
        const int most = isCrowd ? static_cast<int>(MostOfACrowd * lines / 400) + 2 : static_cast<int>(lines / 10);
        // Among dots, one that is no heavier than the rest has no claim to a name.
        const double ordinary = isCrowd && m_radius < 5 && !hasPartnerStates()
            ? 1.2 * sum(m_prominence) / static_cast<double>(m_prominence.size())
            : 0;
        int named = 0;
        m_painter.setFont(m_scene.font());
        if (isAxis)
            paintNamesBeneath();
        for (const int state : std::span(states.begin(), tried)) {
            if (isAxis && rankOf(state) < Infinity)
                break;
            if (fitsWithin(state) || m_shareIsShown.contains(state) || (isFaint(state) && rankOf(state) < Infinity)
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

    bool isFaint(int state) const { return m_scene.presenceOf(state) == Presence::Faint; }

    bool hasRoomFor(int state) const
    {
        return m_radius >= 0.45 * m_line
            && QFontMetricsF(m_nameFont).horizontalAdvance(nameOfState(state)) <= 2.05 * m_radius;
    }

    /// In a long row, either all of the names are within or none is.
    bool fitsWithin(int state) const { return m_namesFit || (!m_isLongRow && hasRoomFor(state)); }

    bool isLit(Spot arrow) const
    {
        const bool isOutOfLitState = m_look.highlight.target < 0 && arrow.state == m_look.highlight.state;
        return arrow == m_look.highlight || arrow == m_look.selectedArrow
            || (m_walker ? arrow == m_walker->move : isOutOfLitState);
    }

    QPen penOf(const ArrowShape &arrow) const
    {
        const double weight = m_scene.thicknessOf(arrow.probability);
        const Qt::PenStyle style = arrow.probability > 0 ? Qt::SolidLine : Qt::DashLine;
        if (isLit(arrow.spot) && m_radius < 8 && arrow.spot != m_look.highlight)
            return {theme::faded(m_look.colour, std::min(0.25 + 4 * arrow.probability, 1.0)), 1, style};
        if (isLit(arrow.spot))
            return {m_look.colour, std::max(weight, 1.3), style, Qt::FlatCap};
        if (isFaint(arrow.spot.state))
            return {theme::rule(), 1, style};
        if (m_scene.arrows().size() > 200)
            return hairline((0.18 + 0.4 * arrow.probability) / (m_scene.arrows().size() > 400 ? 3 : 1));
        if (m_look.tints) // which must show on both sides of it
            return {theme::mutedInk(), weight / 2, style, Qt::FlatCap};
        const QColor colour = theme::blend(theme::mutedInk(), m_look.colour, 0.8);
        return {m_scene.isCrowded() ? theme::faded(colour, 0.16 + 0.68 * std::sqrt(trafficOn(arrow)))
                                    : theme::blend(colour, theme::paper(), theme::isDark() ? 0.25 : 0.42),
                weight, style, Qt::FlatCap};
    }

    /// From 0 to 1. In a crowd, the arrows that are seldom taken recede.
    double trafficOn(const ArrowShape &arrow) const
    {
        const bool isRecurrent = m_facts && m_facts->structure.closedClassOf[arrow.spot.state] >= 0;
        const double weight = isRecurrent && m_greatest > 0 ? m_prominence[arrow.spot.state] / m_greatest : 1;
        return std::min(2 * arrow.probability * weight, 1.0);
    }

    QColor labelInk(const ArrowShape &arrow) const
    {
        return arrow.spot == m_look.selectedArrow ? theme::paper()
            : isLit(arrow.spot)                   ? m_look.colour
                                                  : theme::mutedInk();
    }

    /// Each communicating class has a halo of its own colour, if there are several; a lone transient state has none.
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
            if (colourOf[component] < 0
                && (structure.closedClassOf[state] >= 0 || (sizes[component] > 1 && !m_scene.isCrowded()))
                && m_scene.presenceOf(static_cast<int>(state)) == Presence::Full)
                colourOf[component] = used++;
        }
        if (used < 2)
            return;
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
        const QColor colour = isFaint(state) ? theme::blend(theme::paper(), theme::ink(), 0.2) : m_look.colour;
        if (isFaint(state) && !isLit && m_scene.visibleStates().size() > 16) {
            m_painter.setBrush(colour);
            m_painter.drawEllipse(rect.center(), 2, 2);
            return;
        }
        const std::vector<QColor> &categories = m_look.categories.colours;
        const QColor category = std::ssize(categories) == m_scene.chain().size() ? categories[state] : QColor();
        if (m_radius < 5) {
            const double strength = std::sqrt(m_walker             ? std::min(mass / m_fullMass, 1.0)
                                                  : m_greatest > 0 ? m_prominence[state] / m_greatest
                                                                   : 0);
            const double size =
                m_radius + (m_scene.arrows().size() > m_scene.visibleStates().size() ? 2 * strength * strength : 0);
            m_painter.setBrush(category.isValid() ? category
                                                  : theme::blend(theme::paper(), colour, 0.4 + 0.6 * strength));
            if (category.isValid())
                m_painter.setPen(QPen(colour, 0.6));
            m_painter.drawEllipse(rect.center(), size, size);
            return;
        }
        const QColor ground =
            category.isValid() ? theme::blend(theme::paper(), category, theme::isDark() ? 0.6 : 0.9) : theme::paper();
        m_painter.setBrush(ground);
        m_painter.drawEllipse(rect);
        const auto halfAngleOf = [&](double level) { return std::acos(1 - 2 * std::min(level / m_fullMass, 1.0)); };
        const int sixteenths = qRound(16 * qRadiansToDegrees(halfAngleOf(mass)));
        m_painter.setBrush(
            theme::blend(ground, category.isValid() ? theme::ink() : colour, category.isValid() ? 0.1 : 0.2));
        m_painter.drawChord(rect, -90 * 16 - sixteenths, 2 * sixteenths);
        if (m_walker && m_facts) {
            const double angle = halfAngleOf(m_facts->masses[state]);
            m_painter.setPen(QPen(m_look.colour, 1, Qt::DotLine));
            m_painter.drawLine(rect.center() + m_radius * QPointF(-std::sin(angle), std::cos(angle)),
                               rect.center() + m_radius * QPointF(std::sin(angle), std::cos(angle)));
        }
        const bool isTransient = m_facts && m_facts->structure.closedClassOf[state] < 0;
        m_painter.setBrush(Qt::NoBrush);
        m_painter.setPen(QPen(
            m_scene.chain().row(state).isValid() || m_scene.isUnfinished(state) ? colour : theme::bad(),
            m_radius > 10 && !isFaint(state) ? 1.6 : 1, isTransient && !isFaint(state) ? Qt::DashLine : Qt::SolidLine));
        m_painter.drawEllipse(rect);
        paintName(state, mass);
    }

    bool hasRoomForMass() const { return m_facts && m_radius >= 1.35 * m_line; }

    /// One size for all, at which the longest name fits if any size does.
    QFont fontForNames() const
    {
        QFont font = m_scene.font();
        const QFontMetricsF metrics(font);
        double widest = 1;
        for (const int state : m_scene.visibleStates() | std::views::take(200))
            widest = std::max(widest, metrics.horizontalAdvance(toQt(m_scene.chain().names()[state])));
        const double room = (hasRoomForMass() ? 1.5 : 1.65) * m_radius / widest;
        font.setWeight(room >= 1.3 ? QFont::DemiBold : QFont::Normal);
        font.setPointSizeF(
            font.pointSizeF()
            * std::clamp(std::min(room / (font.bold() ? 1.15 : 1), m_radius / m_line * (hasRoomForMass() ? 0.95 : 1.3)),
                         0.75, 1.2));
        return font;
    }

    void paintName(int state, double mass)
    {
        if (m_radius < 0.45 * m_line)
            return;
        const QRectF rect = m_scene.rectOf(state).adjusted(-m_line, 0, m_line, 0);
        const bool hasMass = hasRoomForMass() && !isFaint(state);
        const bool hasName = fitsWithin(state);
        QFont font = m_nameFont;
        const QFontMetricsF metrics(font);
        m_painter.setFont(font);
        m_painter.setPen(theme::faded(theme::ink(), isFaint(state) ? 0.4 : 1));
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
    bool m_namesFit;
    bool m_isLongRow;
    std::set<int> m_shareIsShown;
    QRectF m_axisBounds; ///< Of the names and bars of a row.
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
    const QPointF wing = std::min(0.38 + pen.widthF() / 30, 0.55) * QPointF(back.y(), -back.x());
    painter.setPen(Qt::NoPen);
    painter.setBrush(pen.color());
    if (headSize > 0)
        painter.drawPolygon(QPolygonF({tip, tip + back + wing, tip + back - wing}));
}

} // namespace lockstep

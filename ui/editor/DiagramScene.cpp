#include "ui/editor/DiagramScene.h"

#include "ui/style/Wording.h"

#include <QFontMetricsF>
#include <QLineF>
#include <QObject>

#include <numbers>

namespace lockstep {
namespace {

using std::numbers::pi;

constexpr int CurveSegments = 16;
constexpr int MostStatesRoutedAround = 40;

double lengthOf(const QPointF &vector)
{
    return std::hypot(vector.x(), vector.y());
}

QPointF unit(const QPointF &vector)
{
    return lengthOf(vector) > 0 ? vector / lengthOf(vector) : QPointF(1, 0);
}

QPointF towards(double angle)
{
    return {std::cos(angle), std::sin(angle)};
}

double distanceToSegment(const QPointF &point, const QPointF &from, const QPointF &to)
{
    const QPointF direction = unit(to - from);
    return lengthOf(point - from
                    - direction * std::clamp(QPointF::dotProduct(point - from, direction), 0.0, lengthOf(to - from)));
}

double distanceTo(const QPolygonF &line, const QPointF &point)
{
    double least = std::numeric_limits<double>::max();
    for (qsizetype k = 1; k < line.size(); ++k)
        least = std::min(least, distanceToSegment(point, line[k - 1], line[k]));
    return least;
}

} // namespace

/// Called for every pair of labels, so it avoids QRectF's intersection, which is not inline.
double overlapOf(const QRectF &first, const QRectF &second)
{
    const double width = std::min(first.right(), second.right()) - std::max(first.left(), second.left());
    const double height = std::min(first.bottom(), second.bottom()) - std::max(first.top(), second.top());
    return width > 0 && height > 0 ? width * height : 0;
}

QPointF ArrowShape::pointAt(double fraction) const
{
    const double place = fraction * static_cast<double>(line.size() - 1);
    const auto before = std::min(static_cast<qsizetype>(place), line.size() - 2);
    return line[before] + (line[before + 1] - line[before]) * (place - static_cast<double>(before));
}

DiagramScene::DiagramScene(ChainDraft chain, const Viewport &viewport, const QRectF &frame, const QFont &font,
                           int focusState, SceneDetail detail)
    : m_chain(std::move(chain)), m_viewport(viewport), m_frame(frame), m_font(font), m_detail(std::move(detail)),
      m_line(QFontMetricsF(m_font).height()), m_radius(radiusAt(viewport.scale, m_line))
{
    const double reach = StateSpacing * viewport.scale;
    const QRectF surroundings = frame.adjusted(-reach, -reach, reach, reach);
    for (int state = 0; state < m_chain.size(); ++state)
        if (presenceOf(state) != Presence::Hidden
            && (m_chain.size() <= MostStatesRoutedAround || surroundings.contains(centreOf(state))))
            m_visibleStates.push_back(state);
    m_detail.isBeingDrawn |= m_chain.arrowCount() == 0;
    addArrows(focusState);
    addBadges();
    addLabels(focusState);
}

double DiagramScene::radiusAt(double scale, double lineHeight)
{
    return std::clamp(0.225 * StateSpacing * scale, 1.5, 2.4 * lineHeight);
}

QRectF DiagramScene::rectOf(int state) const
{
    return {centreOf(state) - QPointF(m_radius, m_radius), QSizeF(2 * m_radius, 2 * m_radius)};
}

double DiagramScene::thicknessOf(double probability) const
{
    return std::clamp(m_radius / 20, m_radius < 5 ? 0.3 : 0.6, 1.4) * (m_isCrowded ? 0.85 : 1)
        * (0.6 + 3.8 * std::min(probability, 1.0));
}

const ArrowShape *DiagramScene::find(Spot spot) const
{
    const auto found = std::ranges::find(m_arrows, spot, &ArrowShape::spot);
    return found == m_arrows.end() ? nullptr : &*found;
}

ArrowShape DiagramScene::shapeOf(Spot spot) const
{
    return {spot,
            m_chain.probability(spot.state, spot.target),
            spot.state == spot.target ? loopOf(spot.state) : curveOf(spot),
            {},
            {}};
}

int DiagramScene::stateAt(const QPointF &point) const
{
    int nearest = -1;
    double least = std::max(m_radius + 1, 6.0);
    for (const int state : m_visibleStates) {
        if (const double distance = lengthOf(centreOf(state) - point); distance <= least) {
            least = distance;
            nearest = state;
        }
    }
    return nearest;
}

Hit DiagramScene::hitAt(const QPointF &point) const
{
    for (const FaultBadge &badge : m_badges)
        if (badge.rect.contains(point))
            return {Hit::Part::Badge, {badge.state}};
    if (const int state = stateAt(point); state >= 0)
        return {Hit::Part::State, {state}};
    Hit hit;
    double least = m_radius > 6 ? 5 : 0;
    for (const ArrowShape &arrow : m_arrows) {
        if (arrow.labelRect.contains(point))
            return {Hit::Part::Label, arrow.spot};
        if (const double distance = distanceTo(arrow.line, point); distance < least) {
            least = distance;
            hit = {Hit::Part::Arrow, arrow.spot};
        }
    }
    return hit;
}

void DiagramScene::addArrows(int focusState)
{
    constexpr long long MostArrows = 2500;
    const auto states = std::ssize(m_visibleStates);
    long long count = 0;
    for (const int state : m_visibleStates)
        count += presenceOf(state) == Presence::Full ? std::ssize(m_chain.row(state).arrows()) : 0;
    m_isCrowded = count > 24;
    constexpr int MostStatesWithPairedArrows = 12;
    if ((m_detail.prefersEdges || (states > MostStatesWithPairedArrows && m_isCrowded)) && count <= 2 * MostArrows
        && m_detail.presence.empty() && isUndirected()) {
        for (const int state : m_visibleStates) {
            for (const Arrow &arrow : m_chain.row(state).arrows()) {
                const QPolygonF line({centreOf(state), centreOf(arrow.target)});
                if (state == focusState)
                    m_arrows.push_back(shapeOf({state, arrow.target}));
                else if (arrow.target != focusState
                         && (arrow.target > state || !std::ranges::binary_search(m_visibleStates, arrow.target)))
                    m_arrows.push_back({{state, arrow.target}, arrow.probability, line, {}, {}, true});
            }
        }
        return;
    }
    if (count > std::clamp<long long>(8 * states, 100, MostArrows))
        m_arrowsPerState = states > MostArrows ? 0
            : states > 50                      ? 1
                                               : static_cast<int>(std::max<long long>(2, 60 / states));

    std::vector<Arrow> likeliest;
    for (const int state : m_visibleStates) {
        const auto all = m_chain.row(state).arrows();
        if (presenceOf(state) == Presence::Faint && state != focusState
            && (all.size() > 1 || states > MostStatesWithPairedArrows))
            continue;
        likeliest.resize(
            std::min<std::size_t>(all.size(), state == focusState ? 200 : m_arrowsPerState.value_or(Chain::MaxStates)));
        std::ranges::partial_sort_copy(all, likeliest, std::greater(), &Arrow::probability, &Arrow::probability);
        for (const Arrow &arrow : likeliest)
            m_arrows.push_back(shapeOf({state, arrow.target}));
    }
}

bool DiagramScene::isUndirected() const
{
    return std::ranges::all_of(m_visibleStates, [this](int state) {
        return std::ranges::all_of(m_chain.row(state).arrows(), [&](const Arrow &arrow) {
            return m_chain.row(arrow.target).find(state) != nullptr;
        });
    });
}

/// Each label slides along its arrow to where it covers the least of what is already there.
void DiagramScene::addLabels(int focusState)
{
    const QFontMetricsF metrics(m_font);
    if (m_radius < 0.55 * metrics.height())
        return;
    const bool labelsAll = static_cast<double>(m_arrows.size()) * 14 * metrics.height() * metrics.height()
        < m_frame.width() * m_frame.height() * (m_isCrowded ? 0.6 : 1.6);
    std::vector<QRectF> taken;
    taken.reserve(m_visibleStates.size());
    for (const int state : m_visibleStates)
        taken.push_back(rectOf(state));
    for (const FaultBadge &badge : m_badges)
        taken.push_back(badge.rect);
    for (const ArrowShape &arrow : m_arrows) // a number that lay on another arrow would seem to be its own
        for (int k = 1; k < 8 && !m_isCrowded; ++k)
            taken.emplace_back(arrow.pointAt(k / 8.0) - QPointF(1.5, 1.5), QSizeF(3, 3));
    const std::size_t firstLabel = taken.size();
    std::vector<ArrowShape *> labelled;
    for (ArrowShape &arrow : m_arrows) {
        // In a small diagram, the thickness of a certain move says enough.
        const bool isPlain = arrow.probability == 1 && (m_radius < 2 * metrics.height() || !m_detail.presence.empty());
        const QString formula = formulaOfArrow(m_chain, arrow.spot.state, arrow.spot.target);
        if ((labelsAll && ((!arrow.isEdge && !isPlain) || !formula.isEmpty())
             && presenceOf(arrow.spot.state) == Presence::Full)
            || (arrow.spot.state == focusState && m_chain.row(focusState).arrows().size() <= 20)) {
            arrow.label = formula.isEmpty() ? briefNumber(arrow.probability)
                                            : metrics.elidedText(formula, Qt::ElideRight, 7 * metrics.height());
            labelled.push_back(&arrow);
        }
    }
    taken.resize(firstLabel + labelled.size());
    // On the second pass, early labels make way for later ones that found no room.
    for (int pass = 0; pass < 2; ++pass) {
        for (std::size_t k = 0; k < labelled.size(); ++k) {
            taken[firstLabel + k] = {};
            taken[firstLabel + k] = labelled[k]->labelRect = clearestLabelRect(*labelled[k], taken);
        }
    }
}

/// Beside the arrow, on the outside of its bow, so as not to hide its thickness. Failing that, on it or inside it.
QRectF DiagramScene::clearestLabelRect(const ArrowShape &arrow, std::span<const QRectF> taken) const
{
    const QFontMetricsF metrics(m_font);
    QRectF rect(0, 0, metrics.horizontalAdvance(arrow.label) + 4, metrics.height() - 2);
    const auto clearAlong = [&](const QPointF &direction) {
        const double reach = (std::abs(direction.x()) * rect.width() + std::abs(direction.y()) * rect.height()) / 2;
        return direction * (reach + thicknessOf(arrow.probability) / 2);
    };
    const bool isLoop = arrow.spot.state == arrow.spot.target;
    const QPointF along = unit(arrow.line.back() - arrow.line.front());
    QRectF best;
    double least = std::numeric_limits<double>::max();
    for (const auto &[aside, reluctance] : {std::pair{1.0, 0.0}, {-1.0, 0.1}, {0.0, 0.5}}) {
        for (const double fraction : {0.5, 0.38, 0.62, 0.26, 0.72}) {
            const QPointF point = arrow.pointAt(fraction);
            rect.moveCenter(point
                            + (isLoop ? clearAlong(unit(point - centreOf(arrow.spot.state)))
                                      : aside * clearAlong({along.y(), -along.x()})));
            const QRectF place = keptInFrame(rect);
            double covered = reluctance * rect.width() + rect.width() * rect.height() - overlapOf(rect, m_frame);
            for (const QRectF &other : taken)
                covered += overlapOf(place, other);
            if (covered < least) {
                least = covered;
                best = place;
            }
            if (least <= reluctance * rect.width() + 1e-6)
                return best;
        }
    }
    return best;
}

void DiagramScene::addBadges()
{
    constexpr std::size_t MostBadges = 12;
    for (const int state : m_visibleStates) {
        const DraftRow &row = m_chain.row(state);
        if (m_badges.size() == MostBadges || row.isValid())
            continue;
        const int digits = std::abs(row.total() - 1) < 1e-3 ? 10 : 3;
        if (!row.arrows().empty())
            m_badges.push_back(badgeOf(state, QObject::tr("Sum %1 · Fix").arg(shownNumber(row.total(), digits))));
        else if (!isUnfinished(state))
            m_badges.push_back(badgeOf(state, QObject::tr("No exit · Fix")));
        else if (!m_hint)
            m_hint = badgeOf(state,
                             m_chain.size() == 1 ? QObject::tr("Double-click for another")
                                                 : QObject::tr("Drag onto a state"));
    }
}

FaultBadge DiagramScene::badgeOf(int state, const QString &label) const
{
    const QFontMetricsF metrics(m_font);
    QRectF rect(0, 0, metrics.horizontalAdvance(label) + 10, metrics.height() + 2);
    const double offset = m_radius + rect.height() / 2 + 3;
    const bool fitsBelow = centreOf(state).y() + offset + rect.height() / 2 <= m_frame.bottom();
    rect.moveCenter(centreOf(state) + QPointF(0, fitsBelow ? offset : -offset));
    return {state, label, keptInFrame(rect)};
}

/// A loop points away from the state's neighbours, and sideways if it can, since panels are wide.
QPolygonF DiagramScene::loopOf(int state) const
{
    const QPointF centre = centreOf(state);
    std::vector<QPointF> neighbours;
    for (int other = 0; other < m_chain.size() && m_chain.size() <= MostStatesRoutedAround; ++other)
        if (other != state && presenceOf(other) == Presence::Full
            && (m_chain.row(state).find(other) || m_chain.row(other).find(state)))
            neighbours.push_back(unit(centreOf(other) - centre));
    double angle = -pi / 2;
    double best = -4;
    for (const int eighth : {-2, 4, 0, -3, -1, 2, 3, 1}) {
        const QPointF direction = towards(eighth * pi / 4);
        double closest = -0.5;
        for (const QPointF &neighbour : neighbours)
            closest = std::max(closest, QPointF::dotProduct(neighbour, direction));
        const QPointF middle = centre + 1.27 * m_radius * direction;
        const double reach = 0.52 * m_radius + thicknessOf(1) / 2;
        const QRectF room = m_frame.adjusted(reach, reach, -reach, -reach);
        const double label = m_radius < 0.55 * m_line || m_isCrowded ? 0 : m_line - 3;
        const double cramping = !m_frame.contains(centre) ? 0
            : !room.contains(middle)                      ? 2
            : !room.contains(middle + label * direction)  ? 0.7
                                                          : 0;
        const double merit = -closest + (neighbours.empty() ? 0 : 0.1 * std::abs(direction.x())) - cramping;
        if (merit > best + 1e-9) {
            best = merit;
            angle = eighth * pi / 4;
        }
    }
    constexpr double HalfSweep = 2.3; // the arc of this circle that lies outside the state
    QPolygonF line;
    for (int k = 0; k <= CurveSegments; ++k)
        line << centre
                + m_radius
                    * (1.27 * towards(angle) + 0.52 * towards(angle + HalfSweep * (2.0 * k / CurveSegments - 1)));
    return line;
}

/// Opposite arrows bow apart, and an arrow bows round a state that is in its way.
QPolygonF DiagramScene::curveOf(Spot spot) const
{
    const QPointF from = centreOf(spot.state);
    const QPointF to = centreOf(spot.target);
    const QPointF along = unit(to - from);
    const double length = lengthOf(to - from);
    if (m_radius < 5)
        return QPolygonF({from + m_radius * along, to - m_radius * along});
    double bow = m_chain.row(spot.target).find(spot.state) ? std::min(0.9 * m_radius + 2, length / 3) : 0;
    for (int other = 0; other < m_chain.size() && m_chain.size() <= MostStatesRoutedAround; ++other)
        if (other != spot.state && other != spot.target && presenceOf(other) != Presence::Hidden
            && distanceToSegment(centreOf(other), from, to) < 1.1 * m_radius)
            bow = std::max(bow, 3.2 * m_radius);
    const QPointF control = (from + to) / 2 + bow * QPointF(along.y(), -along.x());
    const QPointF start = from + m_radius * unit(control - from);
    const QPointF end = to + m_radius * unit(control - to);
    QPolygonF line;
    const int segments = bow > 0 ? (m_isCrowded ? 6 : CurveSegments) : 1;
    for (int k = 0; k <= segments; ++k) {
        const double t = static_cast<double>(k) / segments;
        line << (1 - t) * (1 - t) * start + 2 * t * (1 - t) * control + t * t * end;
    }
    return line;
}

QRectF DiagramScene::keptInFrame(QRectF rect) const
{
    if (rect.intersects(m_frame)) {
        rect.moveLeft(std::max(std::min(rect.left(), m_frame.right() - rect.width()), m_frame.left()));
        rect.moveTop(std::max(std::min(rect.top(), m_frame.bottom() - rect.height()), m_frame.top()));
    }
    return rect;
}

QRectF DiagramScene::bounds() const
{
    const double halo = 0.35 * m_radius;
    QRectF all;
    for (const int state : m_visibleStates)
        all |= rectOf(state).adjusted(-halo, -halo, halo, halo);
    for (const ArrowShape &arrow : m_arrows)
        all |= arrow.line.boundingRect().adjusted(-halo, -halo, halo, halo)
            | (arrow.label.isEmpty() ? QRectF() : arrow.labelRect);
    for (const FaultBadge &badge : m_badges)
        all |= badge.rect;
    return all;
}

} // namespace lockstep

#include "ui/plots/Track.h"

#include "core/chain/Attributes.h"
#include "core/chain/Bins.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QFontMetricsF>
#include <QPainter>

#include <cmath>

namespace lockstep {
namespace {

constexpr int MostNamedOnTrack = 40;

/// Of a walk along places that moves only to its neighbours: the energy −log π of each, by detailed balance. It is
/// empty for any other chain, and unless it has a ridge, since a slope or one bowl is seen better as a line.
std::vector<double> landscapeOf(const ChainDraft &chain)
{
    constexpr double Rounding = 1e-9; // a queue's slope is the same throughout
    if (chain.size() < 5 || !attributeOf(chain.states().traits.front(), "place"))
        return {};
    std::vector<double> energies{0};
    bool hasRidge = false;
    for (int state = 0; state + 1 < chain.size(); ++state) {
        const auto isNear = [state](const Arrow &arrow) { return std::abs(arrow.target - state) <= 1; };
        const double rise = std::log(chain.probability(state + 1, state) / chain.probability(state, state + 1));
        if (!std::isfinite(rise) || !std::ranges::all_of(chain.row(state).arrows(), isNear))
            return {};
        hasRidge |= state > 0 && rise < energies[state] - energies[state - 1] - Rounding;
        energies.push_back(energies.back() + rise);
    }
    return hasRidge ? energies : std::vector<double>();
}

/// Whether its states are bins, or others with a value and no position, in ascending order.
bool isAScale(const ChainDraft &chain)
{
    const Matrix values = numbersIfWhole(chain.states(), std::array{std::string(ValueAttribute)});
    return !values.isEmpty() && std::ranges::is_sorted(values.values())
        && positionAmong(attributesOf(chain.states())).empty();
}

QPolygonF placesOf(const ChainDraft &chain)
{
    QPolygonF places;
    if (isAScale(chain)) {
        for (int state = 0; state < chain.size(); ++state)
            places << QPointF(state, 0);
        return places;
    }
    for (const Point &place : chain.positions())
        places << QPointF(place.x, place.y);
    if (const std::vector<double> energies = landscapeOf(chain); !energies.empty()) {
        const auto [lowest, highest] = std::ranges::minmax(energies);
        for (int state = 0; state < chain.size(); ++state)
            places[state] = {1.0 * state, 0.3 * chain.size() * (highest - energies[state]) / (highest - lowest)};
    }
    return places;
}

/// Diagrams are laid out for wide panels. One is stretched some way toward a square, so that a ring is round.
QSizeF fittedSize(QSizeF extent, const QSizeF &room)
{
    constexpr double MostStretch = 2.2;
    extent = extent.expandedTo({1e-9, 1e-9});
    extent.setHeight(std::max(extent.height(), std::min(MostStretch * extent.height(), extent.width())));
    return extent.scaled(room, Qt::KeepAspectRatio);
}

} // namespace

bool Track::isOnALine(const ChainDraft &chain)
{
    return std::ranges::adjacent_find(chain.positions(), std::not_equal_to(), &Point::y) == chain.positions().end()
        && landscapeOf(chain).empty();
}

bool Track::isStraight(const ChainDraft &chain)
{
    return isAScale(chain) || isOnALine(chain);
}

Track::Track(const ChainDraft &chain, Ways ways, const QRectF &room, const QFont &font)
    : m_room(room), m_font(font), m_centres(placesOf(chain)),
      m_walkerRadius(QFontMetricsF(font).height()
                     * (chain.size() <= 4 && room.width() > 16 * QFontMetricsF(font).height() ? 1.3 : 0.9)),
      m_ways(std::move(ways))
{
    const double line = QFontMetricsF(font).height();
    const bool isLine = isStraight(chain);
    const double margin = m_walkerRadius + (chain.size() <= MostNamedOnTrack || isLine ? 1.4 * line : 0);
    const QRectF bounds = m_centres.boundingRect();
    const QSizeF size =
        fittedSize(bounds.size(), (room.size() - QSizeF(2 * margin + m_walkerRadius, 2 * margin)).expandedTo({1, 1}));
    const auto share = [](double offset, double extent) { return extent > 0 ? offset / extent : 0; };
    for (QPointF &centre : m_centres)
        centre = room.center()
            + QPointF(size.width() * share(centre.x() - bounds.center().x(), bounds.width()),
                      size.height() * share(centre.y() - bounds.center().y(), bounds.height()));
    const int count = chain.size();
    m_spacing = isLine ? size.width() / count : std::sqrt(room.width() * room.height() / count) / 3.5;
    const int stride = count <= MostNamedOnTrack ? 1 : 5 * (count / 50 + 1); // a long line is named like an axis
    for (int state = 0; (stride == 1 || isLine) && state < count; state += stride)
        m_names.emplace_back(state, toQt(chain.names()[state]).simplified());
}

/// Only each state's likeliest, and fewer the more states there are, or the picture would be a hairball.
void Track::addWays(Ways &ways, const ChainDraft &chain, std::span<const int> places)
{
    const std::size_t most = chain.size() <= 12 ? 5 : chain.size() <= 300 ? 3 : chain.size() <= 2000 ? 1 : 0;
    for (int state = 0; most > 0 && state < chain.size(); ++state) {
        std::vector<Arrow> likeliest(std::min(most, chain.row(state).arrows().size()));
        std::ranges::partial_sort_copy(chain.row(state).arrows(), likeliest, std::greater(), &Arrow::probability,
                                       &Arrow::probability);
        for (const Arrow &arrow : likeliest) {
            const int from = places.empty() ? state : places[state];
            const int to = places.empty() ? arrow.target : places[arrow.target];
            ways.emplace_back(std::min(from, to), std::max(from, to));
        }
    }
    std::ranges::sort(ways);
    ways.erase(std::ranges::unique(ways).begin(), ways.end());
}

void Track::draw(QPainter &painter, const QColor &colour, bool hasNames) const
{
    const double radius = std::clamp(m_spacing / 3, 1.2, 0.55 * m_walkerRadius);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(
        QPen(theme::blend(theme::paper(), colour, 0.15), m_ways.size() > 60 ? 1 : 3.5, Qt::SolidLine, Qt::RoundCap));
    for (const auto &[from, to] : m_ways)
        painter.drawLine(m_centres[from], m_centres[to]);
    const QColor rim = theme::blend(theme::paper(), colour, 0.4);
    painter.setPen(radius < 3 ? QPen(Qt::NoPen) : QPen(rim, 1.5));
    painter.setBrush(radius < 3 ? rim : theme::paper());
    for (const QPointF &centre : m_centres)
        painter.drawEllipse(centre, radius, radius);
    if (hasNames)
        drawNames(painter, radius);
}

/// On the side away from the middle, and clear of a walker. One that would cover a dot or a name is left out.
void Track::drawNames(QPainter &painter, double dotRadius) const
{
    const QFontMetricsF metrics(m_font);
    QList<QRectF> taken;
    for (const auto &[state, name] : m_names)
        taken << QRectF(m_centres[state], m_centres[state]).marginsAdded(QMarginsF() + dotRadius);
    painter.setFont(m_font);
    painter.setPen(theme::mutedInk());
    for (const auto &[state, whole] : m_names) {
        const QString name = metrics.elidedText(whole, Qt::ElideRight, 7 * metrics.height());
        QRectF place({}, metrics.size(0, name));
        QPointF away = m_centres[state] - m_room.center();
        if (place.width() > 1.3 * place.height() || m_centres.boundingRect().height() == 0 || away.manhattanLength() < 1
            || m_names.size() < 5)
            away = {0, away.y() < -1 ? -1.0 : 1.0};
        place.moveCenter(m_centres[state]
                         + away / std::hypot(away.x(), away.y()) * (1.25 * m_walkerRadius + 0.55 * place.height()));
        place.moveLeft(std::max(std::min(place.left(), m_room.right() - place.width()), m_room.left()));
        if (std::ranges::none_of(taken, [&](const QRectF &other) { return other.intersects(place); })) {
            painter.drawText(place, Qt::AlignCenter | Qt::TextDontClip, name);
            taken << place.adjusted(-3, 0, 3, 0);
        }
    }
}

int Track::stateAt(const QPointF &point) const
{
    const auto distanceTo = [&](const QPointF &centre) { return QLineF(point, centre).length(); };
    const auto nearest = std::ranges::min_element(m_centres, {}, distanceTo);
    return distanceTo(*nearest) <= m_walkerRadius ? static_cast<int>(nearest - m_centres.begin()) : -1;
}

} // namespace lockstep

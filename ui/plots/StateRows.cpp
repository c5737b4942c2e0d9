#include "ui/plots/StateRows.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPainter>

#include <cmath>
#include <set>

namespace lockstep {
namespace {

constexpr int LongestRow = 32;
constexpr int MostBalls = 100;
constexpr std::size_t MostValues = 26;

QColor litColour()
{
    return theme::blend(theme::paper(), theme::pairColour(), 0.3);
}

/// stem_1, stem_2, … for the first stem that has at least two, unless they are a position.
std::vector<std::string> numberedAttributes(const std::vector<AttributeColumn> &columns)
{
    const auto has = [&](const std::string &name) {
        return std::ranges::count(columns, name, &AttributeColumn::name) > 0;
    };
    for (const AttributeColumn &column : columns) {
        if (!column.name.ends_with("_1") || std::ranges::count(positionAmong(columns), column.name) > 0)
            continue;
        std::vector<std::string> names;
        const std::string stem = column.name.substr(0, column.name.size() - 1);
        while (names.size() <= LongestRow && has(concat(stem, names.size() + 1)))
            names.push_back(concat(stem, names.size() + 1));
        if (names.size() >= 2 && names.size() <= LongestRow)
            return names;
    }
    return {};
}

/// Empty unless each state has a whole number of them, and not too many to draw.
std::vector<int> ballsOf(const ChainDraft &chain)
{
    const bool isUrn =
        chain.recipe() && chain.requireRecipe().family->name == "urn"; // which shares "place" with other lines
    const Matrix counts = numbersIfWhole(chain.states(), std::array{std::string(isUrn ? "place" : "balls")});
    const auto isCount = [](double count) { return isWholeNumber(count) && count >= 0 && count <= MostBalls; };
    return std::ranges::all_of(counts.values(), isCount)
        ? transformed(counts.values(), [](double count) { return static_cast<int>(count); })
        : std::vector<int>();
}

void drawLetter(QPainter &painter, const QRectF &place, const QString &text, const QColor &colour, double size)
{
    QFont font = painter.font();
    font.setPixelSize(std::max(qRound(size / std::max(0.6 * static_cast<double>(text.size()), 1.0)), 1));
    font.setWeight(QFont::Bold);
    painter.save();
    painter.setFont(font);
    painter.setPen(colour);
    painter.drawText(place, Qt::AlignCenter, text);
    painter.restore();
}

void drawSpin(QPainter &painter, const QRectF &cell, bool isUp, const QColor &colour)
{
    const double reach = 0.28 * cell.width() * (isUp ? -1 : 1);
    const QPointF tip = cell.center() + QPointF(0, reach);
    drawRounded(painter, cell, isUp ? colour : theme::paper(), colour);
    painter.setPen(QPen(isUp ? theme::paper() : colour, cell.width() / 11, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawLine(cell.center() - QPointF(0, reach), tip);
    painter.drawPolyline(QPolygonF({tip - 0.7 * QPointF(reach, reach), tip, tip - 0.7 * QPointF(-reach, reach)}));
}

} // namespace

std::optional<StateRows> StateRows::of(const ChainDraft &x, const ChainDraft &y)
{
    StateRows rows;
    rows.m_contents = {ballsOf(x), ballsOf(y)};
    if (!rows.m_contents[0].empty() && !rows.m_contents[1].empty()) {
        rows.m_look = Look::Balls;
        rows.m_length = std::ranges::max(rows.m_contents[0]);
        return rows.m_length > 0 && rows.m_length == std::ranges::max(rows.m_contents[1]) ? std::optional(rows)
                                                                                          : std::nullopt;
    }

    const std::vector<std::string> names = numberedAttributes(attributesOf(x.states()));
    if (names.empty() || names != numberedAttributes(attributesOf(y.states())))
        return std::nullopt;
    std::array<std::vector<AttributeValue>, 2> values;
    std::set<AttributeValue> distinct;
    for (const int side : {0, 1}) {
        for (const StateTraits &state : (side == 0 ? x : y).states().traits) {
            for (const std::string &name : names) {
                const std::optional<AttributeValue> value = attributeOf(state, name);
                if (!value || distinct.size() > MostValues)
                    return std::nullopt;
                distinct.insert(values[side].emplace_back(*value));
            }
        }
    }
    rows.m_length = static_cast<int>(names.size());
    rows.m_values.assign(distinct.begin(), distinct.end());
    for (const int side : {0, 1})
        rows.m_contents[side] = transformed(values[side], [&](const AttributeValue &value) {
            return static_cast<int>(std::ranges::lower_bound(rows.m_values, value) - rows.m_values.begin());
        });
    const std::string &first = names.front();
    rows.m_look = first == "card_1"                 ? Look::Cards
        : first == "colour_1" || first == "color_1" ? Look::Colours
        : distinct.size() != 2                      ? Look::Plain
        : first == "spin_1"                         ? Look::Spins
                                                    : Look::Bits;
    return rows;
}

/// In an urn, the first balls are those on the left.
int StateRows::valueAt(Side side, int state, int place) const
{
    const std::vector<int> &contents = m_contents[static_cast<int>(side)];
    return m_look == Look::Balls ? static_cast<int>(place < contents[state]) : contents[state * m_length + place];
}

bool StateRows::differAt(Pair pair, int place) const
{
    return valueAt(Side::X, pair.first, place) != valueAt(Side::Y, pair.second, place);
}

void StateRows::draw(QPainter &painter, const QRectF &room, std::span<const Pair> pairs) const
{
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF upper(room.topLeft(),
                       QSizeF(room.width(), room.height() * (pairs.size() > 1 || room.height() > 120 ? 0.66 : 1)));
    const QRectF filled =
        m_look == Look::Balls ? drawUrns(painter, upper, pairs.front()) : drawRows(painter, upper, pairs.front());
    drawHistory(painter, QRectF(filled.bottomLeft() + QPointF(0, 4), QPointF(filled.right(), room.bottom())),
                pairs.subspan(1));
}

void StateRows::drawCell(QPainter &painter, const QRectF &cell, int value, const QColor &colour) const
{
    // A family numbers its cards and colours from 0, and names them by letters.
    const auto *const number = std::get_if<double>(&m_values[value]);
    const bool isLettered = (m_look == Look::Cards || m_look == Look::Colours) && number && *number == value;
    const QString text =
        isLettered ? QString(QChar('A' + value)) : toQt(textOfValue(m_values[value])).simplified().left(4);
    if (m_look == Look::Spins) {
        drawSpin(painter, cell, value == 1, colour);
        return;
    }
    const bool isSet = m_look == Look::Bits && value == 1;
    const QColor fill = m_look == Look::Colours ? theme::category(value) : isSet ? colour : theme::paper();
    drawRounded(painter, cell, fill, colour);
    drawLetter(painter, cell, text,
               isSet                         ? theme::paper()
                   : m_look == Look::Colours ? theme::inkOn(fill)
                                             : colour,
               0.5 * cell.width());
}

QRectF StateRows::drawRows(QPainter &painter, const QRectF &room, Pair pair) const
{
    constexpr double Label = 0.6; // in columns, on either side
    const double tallness = m_look == Look::Cards ? 1.35 : 1;
    const double pitch = std::min(
        {room.width() / (m_length + 2 * Label), room.height() / (2 * tallness), 4.0 * painter.fontMetrics().height()});
    QRectF whole(0, 0, pitch * m_length, 2 * tallness * pitch);
    whole.moveCenter(room.center());
    const double gap = 0.11 * pitch;
    for (int place = 0; place < m_length; ++place) {
        const QRectF column(whole.left() + place * pitch, whole.top(), pitch, whole.height());
        if (differAt(pair, place))
            drawRounded(painter, column.adjusted(0.5, 0, -0.5, 0), litColour());
        for (const Side side : Sides) {
            const QRectF cell(column.left(), side == Side::X ? column.top() : column.center().y(), pitch,
                              column.height() / 2);
            drawCell(painter, cell.marginsRemoved(QMarginsF() + gap),
                     valueAt(side, side == Side::X ? pair.first : pair.second, place), theme::colourOf(side));
            if (place == 0)
                drawLetter(painter, cell.adjusted(-Label * pitch, 0, -pitch, 0), nameOf(side), theme::colourOf(side),
                           0.36 * pitch);
        }
    }
    return whole;
}

QRectF StateRows::drawUrns(QPainter &painter, const QRectF &room, Pair pair) const
{
    const int columns = static_cast<int>(std::ceil(std::sqrt(2.2 * m_length)));
    const int layers = (m_length + columns - 1) / columns;
    const double pitch = std::min(
        {room.width() / (2 * columns + 4), room.height() / (2 * layers + 1.5), 1.6 * painter.fontMetrics().height()});
    QRectF whole(0, 0, (2 * columns + 1) * pitch, (2 * layers + 1.5) * pitch);
    whole.moveCenter(room.center());
    for (const Side side : Sides) {
        const int state = side == Side::X ? pair.first : pair.second;
        const double floor = (side == Side::X ? whole.center().y() : whole.bottom()) - 0.25 * pitch;
        const double rim = floor - (layers + 0.2) * pitch;
        const std::array lefts{whole.right() - columns * pitch, whole.left()}; // by a ball's value
        drawLetter(painter, QRectF(whole.left() - 1.5 * pitch, rim, 1.3 * pitch, floor - rim), nameOf(side),
                   theme::colourOf(side), 0.8 * pitch);
        for (int ball = 0; ball < m_length; ++ball) {
            const int value = valueAt(side, state, ball);
            const int rank = value == 1 ? ball : m_length - 1 - ball; // so the balls that differ lie on top
            const int layer = rank / columns;
            const QRectF cell(lefts[value] + rank % columns * pitch, floor - (layer + 1) * pitch, pitch, pitch);
            painter.setPen(Qt::NoPen);
            painter.setBrush(differAt(pair, ball) ? litColour() : Qt::transparent);
            painter.drawRect(cell);
            painter.setBrush(theme::colourOf(side));
            painter.drawEllipse(cell.center(), 0.36 * pitch, 0.36 * pitch);
        }
        painter.setPen(QPen(theme::mutedInk(), 1.5, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        for (const double left : lefts)
            painter.drawPolyline(QPolygonF(
                {{left, rim}, {left, floor}, {left + columns * pitch, floor}, {left + columns * pitch, rim}}));
    }
    return whole;
}

void StateRows::drawHistory(QPainter &painter, const QRectF &room, std::span<const Pair> earlier) const
{
    const double height = std::max(painter.fontMetrics().height() / 4.0, 2.0);
    const double pitch = room.width() / m_length;
    const int fitting = static_cast<int>(room.height() / height);
    for (int age = 0; age < std::min(fitting, static_cast<int>(earlier.size())); ++age)
        for (int place = 0; place < m_length; ++place)
            painter.fillRect(
                QRectF(room.left() + (place + 0.11) * pitch, room.top() + age * height, 0.78 * pitch, height - 1),
                theme::faded(differAt(earlier[age], place) ? theme::pairColour() : theme::ink(),
                             (differAt(earlier[age], place) ? 0.55 : 0.06) * (1 - 0.8 * age / fitting)));
}

} // namespace lockstep

#include "ui/session/Categories.h"

#include "core/base/Text.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QPainter>

#include <map>
#include <ranges>

namespace lockstep {
namespace {

/// With how many states of both chains have each, the commonest first.
std::vector<std::pair<AttributeValue, int>> valuesByCount(const Project &project, const std::string &attribute)
{
    std::map<AttributeValue, int> counts;
    for (const Side side : Sides)
        for (const StateTraits &state : project.chain(side).states().traits)
            if (const std::optional<AttributeValue> value = attributeOf(state, attribute))
                ++counts[*value];
    std::vector<std::pair<AttributeValue, int>> values(counts.begin(), counts.end());
    std::ranges::stable_sort(values, std::greater(), &std::pair<AttributeValue, int>::second);
    return values;
}

} // namespace

Categories Categories::of(const Project &project, Side side, const std::string &attribute)
{
    const States states = project.chain(side).states();
    if (std::ranges::count(attributesOf(states), attribute, &AttributeColumn::name) == 0)
        return {};
    std::vector<AttributeValue> coloured;
    for (const auto &[value, count] : valuesByCount(project, attribute) | std::views::take(theme::CategoryCount))
        coloured.push_back(value);
    std::ranges::sort(coloured, comesBefore, textOfValue);

    Categories categories{toQt(attribute).simplified()};
    for (const StateTraits &state : states.traits) {
        const auto found = std::ranges::find(coloured, attributeOf(state, attribute));
        categories.colours.push_back(
            found == coloured.end() ? QColor() : theme::category(static_cast<int>(found - coloured.begin())));
    }
    for (int place = 0; place < std::ssize(coloured); ++place)
        if (std::ranges::count(categories.colours, theme::category(place)) > 0)
            categories.legend.emplace_back(toQt(textOfValue(coloured[place])).simplified().left(16),
                                           theme::category(place));
    return categories;
}

void Categories::paintLegend(QPainter &painter, const QRectF &place) const
{
    if (legend.empty())
        return;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    const QFontMetricsF metrics(painter.font());
    const double line = metrics.height();
    double left = place.left();
    const auto write = [&](const QString &text) {
        painter.setPen(theme::mutedInk());
        painter.drawText(QPointF(left, place.top() + metrics.ascent()), text);
        left += metrics.horizontalAdvance(text) + line / 2;
    };
    write(attribute.left(16));
    for (const auto &[name, colour] : legend) {
        if (left + metrics.horizontalAdvance(name) + 1.5 * line > place.right()) {
            write("…");
            break;
        }
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawEllipse(QPointF(left + 0.3 * line, place.top() + line / 2), 0.3 * line, 0.3 * line);
        left += 0.8 * line;
        write(name);
    }
    painter.restore();
}

std::vector<AttributeColumn> attributesToColourBy(const Project &project)
{
    constexpr std::size_t MostTried = 30; // a long vector of features would fill the menu
    const int states = project.chain(Side::X).size() + project.chain(Side::Y).size();
    std::vector<AttributeColumn> columns;
    for (const Side side : Sides)
        for (const AttributeColumn &column : attributesOf(project.chain(side).states()))
            if (std::ranges::count(columns, column.name, &AttributeColumn::name) == 0)
                columns.push_back(column);
    std::ranges::stable_sort(columns, {}, &AttributeColumn::isNumeric);
    columns.resize(std::min(columns.size(), MostTried));
    std::erase_if(columns, [&](const AttributeColumn &column) {
        const auto count = std::ssize(valuesByCount(project, column.name));
        return count < 2 || 2 * count > states || (column.isNumeric && count > theme::CategoryCount);
    });
    return columns;
}

} // namespace lockstep

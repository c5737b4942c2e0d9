#include "ui/style/NameColours.h"

#include "ui/style/ColourScale.h"
#include "ui/style/Theme.h"

#include <unordered_map>

namespace lockstep {

std::array<std::vector<QColor>, 2> coloursOfNames(std::span<const std::string> x, std::span<const std::string> y,
                                                  const std::array<std::vector<int>, 2> &orders)
{
    const std::array names{x, y};
    std::unordered_map<std::string_view, int> numberOf;
    for (const auto &side : names)
        for (const std::string &name : side)
            numberOf.emplace(name, numberOf.size());
    const ColourScale ramp;
    const auto along = [&](double place, std::size_t count) {
        return QColor(ramp.colours()[ramp.indexAt((place + 0.5) / static_cast<double>(count))]);
    };
    const bool hasOrders = orders[0].size() == x.size() && orders[1].size() == y.size();
    std::array<std::vector<QColor>, 2> colours;
    for (std::size_t side = 0; side < 2; ++side) {
        for (const std::string &name : names[side])
            colours[side].push_back(numberOf.size() <= theme::CategoryCount ? theme::category(numberOf[name])
                                                                            : along(numberOf[name], numberOf.size()));
        for (int place = 0; hasOrders && numberOf.size() > theme::CategoryCount && place < std::ssize(orders[side]);
             ++place)
            colours[side][orders[side][place]] = along(place, orders[side].size());
    }
    return colours;
}

} // namespace lockstep

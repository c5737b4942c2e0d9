#include "ui/style/NameColours.h"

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
    // From sand through green to slate, and ever darker. Purple would read as mass.
    const auto along = [](double place, std::size_t count) {
        const double fraction = 2 * (place + 0.5) / static_cast<double>(count);
        return fraction < 1 ? theme::blend(0xf5ebb0, 0x6fbf9f, fraction)
                            : theme::blend(0x6fbf9f, 0x3a566e, fraction - 1);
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

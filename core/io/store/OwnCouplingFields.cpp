#include "core/io/store/OwnCouplingFields.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

OwnCoupling readOwnCoupling(const JsonNode &node, int xSize, int ySize)
{
    const auto basis = std::ranges::find(OwnCoupling::BasisNames, node["basis"].text());
    if (basis == OwnCoupling::BasisNames.end())
        node["basis"].refuse("is not one that this version of Lockstep knows");
    OwnCoupling own{static_cast<OwnCoupling::Basis>(basis - OwnCoupling::BasisNames.begin())};
    for (const JsonNode &plan : node["plans"].items()) {
        const std::vector<double> pair = plan["pair"].numbers();
        const auto isPlace = [](double place, int size) {
            return place >= 0 && place < size && place == std::floor(place);
        };
        if (pair.size() != 2 || !isPlace(pair[0], xSize) || !isPlace(pair[1], ySize))
            plan["pair"].refuse("is not a place in X and a place in Y");
        std::vector<double> masses;
        int rows = 0;
        for (const JsonNode &row : plan["masses"].items()) {
            const std::vector<double> line = row.numbers();
            if (line.empty() || line.size() * rows++ != masses.size())
                row.refuse("is empty, or differs in length from the rows before it");
            masses.insert(masses.end(), line.begin(), line.end());
        }
        const int columns = static_cast<int>(masses.size()) / std::max(rows, 1);
        if (!own.plans
                 .try_emplace({static_cast<int>(pair[0]), static_cast<int>(pair[1])}, rows, columns, std::move(masses))
                 .second)
            plan["pair"].refuse("has a plan already");
    }
    return own;
}

} // namespace lockstep

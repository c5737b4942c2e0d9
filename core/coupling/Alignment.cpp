#include "core/coupling/Alignment.h"

#include "core/base/Numeric.h"

namespace lockstep {

std::vector<double> partnersOfState(const Matrix &law, bool isInX, int state)
{
    std::vector<double> shares(isInX ? law.columns() : law.rows());
    for (int other = 0; other < std::ssize(shares); ++other)
        shares[other] = isInX ? law(state, other) : law(other, state);
    if (sum(shares) > 0)
        normalise(shares);
    return shares;
}

std::map<std::pair<int, int>, double> partnersOfMove(const Coupling &coupling, const Matrix &law, bool isInX, int from,
                                                     int to)
{
    const int n = law.columns();
    const std::vector<double> starts = partnersOfState(law, isInX, from);
    std::map<std::pair<int, int>, double> shares;
    double total = 0;
    for (int other = 0; other < std::ssize(starts); ++other) {
        if (starts[other] == 0)
            continue;
        for (const auto &[target, probability] : coupling.row(isInX ? from * n + other : other * n + from)) {
            if ((isInX ? target / n : target % n) == to) {
                shares[{other, isInX ? target % n : target / n}] = starts[other] * probability;
                total += starts[other] * probability;
            }
        }
    }
    for (auto &[move, share] : shares)
        share = total > 0 ? share / total : 0;
    return shares;
}

} // namespace lockstep

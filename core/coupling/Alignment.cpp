#include "core/coupling/Alignment.h"

#include "core/base/Numeric.h"

namespace lockstep {

Marginals marginalsOf(const Matrix &law)
{
    Marginals masses{std::vector<double>(law.rows()), std::vector<double>(law.columns())};
    for (int x = 0; x < law.rows(); ++x) {
        masses.x[x] = sum(law.row(x));
        std::ranges::transform(law.row(x), masses.y, masses.y.begin(), std::plus());
    }
    return masses;
}

std::vector<std::vector<Partner>> likeliestPartners(const Matrix &law, bool isInX, std::size_t count, Ranking ranking)
{
    const Marginals masses = marginalsOf(law);
    const std::vector<double> &own = isInX ? masses.x : masses.y;
    const std::vector<double> &others = isInX ? masses.y : masses.x;
    const double total = sum(own);
    // Partners that are wholly this state's have one lift, but for rounding, which single precision drops.
    const auto meritOf = [ranking](const Partner &partner) {
        return std::pair(ranking == Ranking::ByLift ? static_cast<float>(std::min(partner.lift, 1e30)) : 0,
                         partner.share);
    };
    std::vector<std::vector<Partner>> partners(own.size());
    for (int x = 0; x < law.rows(); ++x) {
        for (int y = 0; y < law.columns(); ++y) {
            if (!(law(x, y) > 0))
                continue;
            const auto [state, other] = isInX ? std::pair(x, y) : std::pair(y, x);
            const double share = law(x, y) / own[state];
            const Partner partner{other, share, share / others[other] * total};
            std::vector<Partner> &list = partners[state];
            if (list.size() == count && meritOf(partner) <= meritOf(list.back()))
                continue;
            list.insert(std::ranges::upper_bound(list, meritOf(partner), std::greater(), meritOf), partner);
            list.resize(std::min(list.size(), count));
        }
    }
    return partners;
}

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

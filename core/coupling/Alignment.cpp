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

Matrix liftOf(Matrix law)
{
    const Marginals masses = marginalsOf(law);
    const double total = sum(masses.x);
    for (int x = 0; x < law.rows(); ++x)
        for (int y = 0; y < law.columns(); ++y) // in this order, tiny masses do not underflow
            law(x, y) = law(x, y) > 0 ? law(x, y) / masses.x[x] / masses.y[y] * total : 0;
    return law;
}

std::vector<std::vector<Partner>> likeliestPartners(const Matrix &law, bool isInX, std::size_t count)
{
    const Marginals masses = marginalsOf(law);
    const std::vector<double> &own = isInX ? masses.x : masses.y;
    std::vector<std::vector<Partner>> partners(own.size());
    std::vector<double> least(own.size()); // that a mass must beat to enter its state's list
    for (int x = 0; x < law.rows(); ++x) {
        for (int y = 0; y < law.columns(); ++y) {
            const int state = isInX ? x : y;
            if (law(x, y) <= least[state])
                continue;
            std::vector<Partner> &list = partners[state];
            const Partner partner{isInX ? y : x, law(x, y) / own[state]};
            list.insert(std::ranges::upper_bound(list, partner.share, std::greater(), &Partner::share), partner);
            if (list.size() > count) {
                least[state] = list.back().share * own[state];
                list.pop_back();
            }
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

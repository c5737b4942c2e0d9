#include "core/study/Matching.h"

#include "core/base/Errors.h"
#include "core/base/Execution.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/Alignment.h"
#include "core/study/Symmetry.h"
#include "core/transport/LawTransport.h"

namespace lockstep {
namespace {

Matrix sharesOfLaw(const Solution &solution)
{
    Matrix law = solution.law();
    if (!(sum(law.values()) > 0 && sum(law.values()) < Infinity))
        throw InputError("This result has no law to take matches from.");
    normalise(law.values());
    return law;
}

/// For each row its column, or −1, so that the total is greatest. An assignment is a transport between uniform laws,
/// with a spare state that evens their sizes. The simplex ends on a vertex, whose flows are whole multiples of the
/// unit.
std::vector<int> bestAssignment(const Matrix &gains, const Execution &execution)
{
    const int size = std::max(gains.rows(), gains.columns());
    const auto lawOver = [size](int count) {
        std::vector masses(count, 1.0 / size);
        masses.push_back(static_cast<double>(size - count) / size);
        return Law::of(masses);
    };
    Matrix cost(gains.rows() + 1, gains.columns() + 1);
    for (int x = 0; x < gains.rows(); ++x)
        for (int y = 0; y < gains.columns(); ++y)
            cost(x, y) = -gains(x, y);
    LawTransport transport(cost.values(), cost.columns(), execution);
    transport.solve(lawOver(gains.rows()), lawOver(gains.columns()));
    std::vector partners(gains.rows(), -1);
    for (const auto &[x, y, mass] : transport.plan())
        if (x < gains.rows() && y < gains.columns() && mass * size > 0.5 && gains(x, y) > 0)
            partners[x] = y;
    return partners;
}

Notice noticeOfSeveralMatchings(std::string cause)
{
    return {Notice::Kind::SeveralMatchings, "This matching is one of several: " + std::move(cause)};
}

std::optional<Notice> rivalBySymmetry(const Problem &problem, const Solution &solution, const Matching &matching,
                                      const Execution &execution)
{
    const Marginals starts = marginalsOf(solution.start);
    for (const bool isInX : {true, false}) {
        const Chain &chain = isInX ? problem.x() : problem.y();
        const std::vector<int> matched = transformed(matching.pairs, isInX ? &Matching::Pair::x : &Matching::Pair::y);
        if (const auto twins =
                findSymmetricStates(chain.transitions(), isInX ? problem.cost() : problem.cost().transposed(),
                                    isInX ? starts.x : starts.y, matched, execution))
            return noticeOfSeveralMatchings(concat("a symmetry of ", isInX ? "X" : "Y", " takes ",
                                                   inQuotes(chain.names()[twins->first]), " to ",
                                                   inQuotes(chain.names()[twins->second]), ", and changes no cost."));
    }
    return std::nullopt;
}

/// A matching that is as heavy wins once the pairs of this one are made slightly lighter.
std::optional<Notice> rivalByTie(const Problem &problem, Matrix law, const Matching &matching,
                                 const Execution &execution)
{
    constexpr double Tie = 1e-7;  // of a pair's mass: well above the error of a solved law
    constexpr double Seen = 1e-4; // of the heaviest mass: the simplex cannot be trusted to notice less than Tie × Seen
    const double least = Seen * largestMagnitude(law.values());
    for (const Matching::Pair &pair : matching.pairs)
        law(pair.x, pair.y) *= 1 - Tie;
    const std::vector<int> partners = bestAssignment(law, execution);
    for (const Matching::Pair &pair : matching.pairs)
        if (partners[pair.x] != pair.y && pair.mass > least)
            return noticeOfSeveralMatchings(concat("another, without the pair of ",
                                                   inQuotes(problem.x().names()[pair.x]), " and ",
                                                   inQuotes(problem.y().names()[pair.y]), ", holds as much mass."));
    return std::nullopt;
}

} // namespace

Matching matchingOf(const Problem &problem, const Solution &solution, const std::stop_token &stop)
{
    const Execution execution(nullptr, stop);
    const Matrix law = sharesOfLaw(solution);
    if (law.rows() != problem.x().size() || law.columns() != problem.y().size())
        throw InputError("The solution is not one of this problem.");
    const Matrix lift = liftOf(law);
    const std::vector<int> partners = bestAssignment(law, execution);
    Matching matching;
    for (int x = 0; x < law.rows(); ++x) {
        if (const int y = partners[x]; y >= 0) {
            matching.pairs.push_back({x, y, law(x, y), lift(x, y)});
            matching.mass += law(x, y);
        }
    }
    matching.rival = rivalBySymmetry(problem, solution, matching, execution);
    if (!matching.rival)
        matching.rival = rivalByTie(problem, law, matching, execution);
    return matching;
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

void forEachCoupledEdge(const Solution &solution, const std::function<void(const CoupledEdge &)> &visit,
                        const std::stop_token &stop)
{
    if (!solution.coupling)
        throw InputError("This result has no coupling of edges.");
    const Matrix law = sharesOfLaw(solution);
    const int n = law.columns();
    for (int pair = 0; pair < std::ssize(law.values()); ++pair) {
        throwIfStopped(stop);
        if (const double mass = law.values()[pair]; mass > 0)
            for (const auto &[target, probability] : solution.coupling->row(pair))
                visit({pair / n, target / n, pair % n, target % n, mass * probability});
    }
}

} // namespace lockstep

#include "core/study/ArrowEffects.h"

#include "core/base/Numeric.h"
#include "core/problem/Starts.h"

namespace lockstep {
namespace {

constexpr std::size_t MostRanked = 100;

/// By entry: what the other arrows of its state have, which is more exact than 1 less its own.
std::vector<double> roomToGrow(const SparseMatrix &arrows)
{
    std::vector<double> room;
    for (int from = 0; from < arrows.size(); ++from) {
        const std::span<const double> row = arrows.valuesOf(from);
        for (std::size_t k = 0; k < row.size(); ++k)
            room.push_back(row[k] < 0.9 ? 1 - row[k] : sum(row.first(k)) + sum(row.subspan(k + 1)));
    }
    return room;
}

/// No listed arrow may use more than half its room, or move the cost by more than a quarter of `scale`.
double stepFor(const ArrowEffects &perUnit, double leastRoom, double scale)
{
    constexpr double Least = 1e-15;
    double step = 0.01;
    while (step > Least && !perUnit.ranked.empty()
           && (step > leastRoom / 2 || step * std::abs(perUnit.ranked.front().ofRaising) > scale / 4))
        step /= 10;
    return step;
}

bool followsItsChain(const Chain &chain, const StartLaw &start, Objective objective)
{
    return (start.kind == StartLaw::Kind::Usual || start.kind == StartLaw::Kind::Stationary)
        && !startsAsObserved(chain.timing(), start, objective);
}

} // namespace

ArrowEffects effectsOf(const Problem &problem, const Solution &solution, const std::stop_token &stop)
{
    const Sensitivity sensitivity = sensitivityOf(problem, solution, stop);
    const auto [least, greatest] = std::ranges::minmax(problem.cost().values());
    const double scale = std::max(std::abs(*solution.cost - std::min(least, 0.0)), (greatest - least) / 10);

    struct Candidate {
        ArrowEffects::Ranked arrow;
        double probability = 0;
        double room = 0;
    };
    ArrowEffects effects;
    std::vector<Candidate> candidates;
    for (const Side side : Sides) {
        const SparseMatrix &arrows = (side == Side::X ? problem.x() : problem.y()).transitions();
        const SparseMatrix &slopes = side == Side::X ? sensitivity.x : sensitivity.y;
        const SidedSlopes &sides = side == Side::X ? sensitivity.xSides : sensitivity.ySides;
        const std::vector<double> room = roomToGrow(arrows);
        SparseMatrix &ofRaising = effects.ofRaising[static_cast<int>(side)] = sides.raising;
        for (int from = 0; from < arrows.size(); ++from) {
            for (std::size_t k = arrows.starts[from]; k < arrows.starts[from + 1]; ++k) {
                // A drag by δ is a mixture by δ/room. An arrow whose rivals are dust cannot be dragged up.
                ofRaising.values[k] = room[k] > 1e-14 ? ofRaising.values[k] / room[k] : 0;
                if (std::abs(ofRaising.values[k]) > 1e-9 * scale)
                    candidates.push_back({{side, from, arrows.columns[k], ofRaising.values[k],
                                           -sides.lowering.values[k] / room[k], std::isnan(slopes.values[k])},
                                          arrows.values[k],
                                          room[k]});
            }
        }
    }
    // In single precision, so that rounding does not order arrows that are alike.
    std::ranges::stable_sort(candidates, std::greater(), [](const Candidate &candidate) {
        return std::pair(static_cast<float>(std::abs(candidate.arrow.ofRaising)), candidate.probability);
    });
    candidates.resize(std::min(candidates.size(), MostRanked));

    double leastRoom = 1;
    for (const Candidate &candidate : candidates) {
        effects.ranked.push_back(candidate.arrow);
        // Where every move is unlikely, a small step already changes the plans.
        const Chain &chain = candidate.arrow.side == Side::X ? problem.x() : problem.y();
        leastRoom = std::min(
            {leastRoom, candidate.room, std::ranges::max(chain.transitions().valuesOf(candidate.arrow.from)) / 5});
    }
    effects.step = stepFor(effects, leastRoom, scale);
    for (SparseMatrix &changes : effects.ofRaising)
        for (double &change : changes.values)
            change *= effects.step;
    for (std::size_t k = 0; k < candidates.size(); ++k) {
        ArrowEffects::Ranked &arrow = effects.ranked[k];
        const double lowering = arrow.ofLowering.value_or(0) * effects.step;
        const bool canBeLowered = candidates[k].probability >= effects.step && !std::isnan(lowering);
        arrow.ofRaising *= effects.step;
        arrow.ofLowering = arrow.isKink && canBeLowered ? std::optional(lowering) : std::nullopt;
    }

    effects.notices = sensitivity.notices;
    if (solution.objective.isFromStart()
        && (followsItsChain(problem.x(), solution.objective.x, solution.objective.kind)
            || followsItsChain(problem.y(), solution.objective.y, solution.objective.kind)))
        effects.notices.push_back(
            {Notice::Kind::Assumed, "The starts are held fixed here, but a stationary start moves with an edit."});
    return effects;
}

} // namespace lockstep

#include "core/project/DraftRow.h"

#include "core/base/Numeric.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace lockstep {
namespace {

/// 1 − 0.9 should be the 0.1 that a user would type.
double remainderAfter(double taken)
{
    constexpr double TwelveDecimals = 1e12;
    constexpr double RoundingNearOne = 3e-16; // of a short sum and a subtraction
    const double rest = std::max(1 - taken, 0.0);
    const double rounded = std::round(rest * TwelveDecimals) / TwelveDecimals;
    return std::abs(rounded - rest) < RoundingNearOne ? rounded : rest;
}

} // namespace

const Arrow *DraftRow::find(int target) const
{
    const auto found = std::ranges::lower_bound(m_arrows, target, {}, &Arrow::target);
    return found != m_arrows.end() && found->target == target ? &*found : nullptr;
}

double DraftRow::total() const
{
    double total = 0;
    for (const Arrow &arrow : m_arrows)
        total += arrow.probability;
    return total;
}

double DraftRow::totalWeight() const
{
    return std::transform_reduce(m_arrows.begin(), m_arrows.end(), 0.0, std::plus(),
                                 [](const Arrow &arrow) { return arrow.weight; });
}

bool DraftRow::isValid() const
{
    return isTotalOfLaw(total());
}

void DraftRow::add(int target)
{
    if (find(target))
        return;
    arrowTo(target).isShared = true;
    share();
    if (find(target)->probability <= SumTolerance && isValid() && m_formulas.empty()) {
        arrowTo(target).probability = 1.0 / static_cast<double>(m_arrows.size());
        scaleOthersTo(remainderAfter(find(target)->probability), target);
        share();
    }
}

void DraftRow::remove(int target)
{
    const bool wasValid = isValid();
    m_formulas.erase(target);
    std::erase_if(m_arrows, [target](const Arrow &arrow) { return arrow.target == target; });
    share();
    if (wasValid && !isValid())
        scaleOthersTo(1, -1);
}

void DraftRow::set(int target, double probability)
{
    m_formulas.erase(target);
    arrowTo(target) = {target, probability, false};
    if (probability == 0)
        std::erase(m_arrows, Arrow{target, 0, false});
    share();
}

void DraftRow::setFormula(int target, std::string formula, double probability)
{
    arrowTo(target) = {target, probability, false};
    m_formulas[target] = std::move(formula);
}

void DraftRow::makeRoomForFormulas()
{
    std::map<int, double> typed;
    for (Arrow &arrow : m_arrows) {
        if (arrow.isShared || m_formulas.contains(arrow.target))
            continue;
        const auto kept = m_typed.find(arrow.target);
        typed[arrow.target] = arrow.probability = kept == m_typed.end() ? arrow.probability : kept->second;
    }
    share();
    if (!isValid() && scalePlainTo(1, -1))
        share();
    m_typed = std::move(typed);
}

void DraftRow::rebalance(int target, double probability)
{
    m_formulas.erase(target);
    arrowTo(target) = {target, m_arrows.size() > 1 ? probability : 1, false};
    scaleOthersTo(remainderAfter(probability), target);
    share();
}

void DraftRow::fix(int state, int kept)
{
    if (m_arrows.empty()) {
        add(state);
        return;
    }
    const Arrow *const keep = m_arrows.size() == 1 ? m_arrows.data() : find(kept);
    if (keep && keep->probability < 1 && m_arrows.size() > 1)
        scaleOthersTo(remainderAfter(keep->probability), kept);
    else if (keep && keep->probability < 1 && keep->target != state)
        add(state);
    else
        scaleOthersTo(1, -1);
    share();
}

void DraftRow::renumber(std::span<const int> newIndexOf)
{
    for (Arrow &arrow : m_arrows)
        arrow.target = newIndexOf[arrow.target];
    for (auto &[target, formula] : std::exchange(m_formulas, {}))
        m_formulas[newIndexOf[target]] = std::move(formula);
    for (const auto &[target, probability] : std::exchange(m_typed, {}))
        m_typed[newIndexOf[target]] = probability;
    if (std::ranges::count(m_arrows, -1, &Arrow::target) > 0)
        remove(-1);
}

Arrow &DraftRow::arrowTo(int target)
{
    const auto place = std::ranges::lower_bound(m_arrows, target, {}, &Arrow::target);
    return place != m_arrows.end() && place->target == target ? *place : *m_arrows.insert(place, {target});
}

/// Every edit ends here.
void DraftRow::share()
{
    m_typed.clear();
    double taken = 0;
    for (const Arrow &arrow : m_arrows)
        taken += arrow.isShared ? 0 : arrow.probability;
    const auto sharers = static_cast<double>(std::ranges::count(m_arrows, true, &Arrow::isShared));
    for (Arrow &arrow : m_arrows) {
        arrow.probability = arrow.isShared ? remainderAfter(taken) / sharers : arrow.probability;
        arrow.weight = 0;
    }
}

void DraftRow::scaleOthersTo(double total, int kept)
{
    if (scalePlainTo(total, kept))
        return;
    std::erase_if(m_formulas, [kept](const auto &formula) { return formula.first != kept; });
    scalePlainTo(total, kept);
}

bool DraftRow::scalePlainTo(double total, int kept)
{
    const auto isPlain = [&](const Arrow &arrow) { return arrow.target != kept && !m_formulas.contains(arrow.target); };
    double before = 0;
    double count = 0;
    for (const Arrow &arrow : m_arrows) {
        before += isPlain(arrow) ? arrow.probability : 0;
        count += isPlain(arrow) ? 1 : 0;
        total -= isPlain(arrow) || arrow.target == kept ? 0 : arrow.probability;
    }
    if (count == 0 || total < -SumTolerance)
        return false;
    // What rounding leaves, where formulas take everything, must not become a move.
    total = !m_formulas.empty() && total < 4 * Epsilon ? 0 : total;
    for (Arrow &arrow : m_arrows)
        if (isPlain(arrow))
            arrow.probability = before > 0 ? arrow.probability / before * total : total / count;
    return true;
}

} // namespace lockstep

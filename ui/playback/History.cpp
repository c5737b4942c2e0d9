#include "ui/playback/History.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/horizon/HorizonCoupling.h"

#include <set>

namespace lockstep {

Solution solutionOf(const Step &step, const Problem &problem, const ObjectiveOptions &objective)
{
    Solution solution;
    solution.objective = objective;
    solution.coupling = step.coupling;
    solution.take(*step.evaluation, problem.x().size(), problem.y().size());
    return solution;
}

bool hasVisits(const Evaluation &evaluation)
{
    return evaluation.start.empty() || std::ranges::any_of(evaluation.law, [](double mass) { return mass > 0; });
}

std::vector<double> lawToShow(const Evaluation &evaluation)
{
    return hasVisits(evaluation) ? evaluation.stationary() : evaluation.start;
}

std::vector<double> lawAt(const Evaluation &evaluation, int step)
{
    std::vector<double> law(evaluation.law.size());
    evaluation.stepLaws->forEachIn(step, [&law](int pair, double mass) { law[pair] = mass; });
    return law;
}

const HorizonCoupling *sweptCoupling(const Step &step)
{
    return dynamic_cast<const HorizonCoupling *>((step.improved ? step.improved : step.coupling).get());
}

void History::append(Step step)
{
    const Evaluation &evaluation = *step.evaluation;
    m_extremes.mass = std::max(m_extremes.mass, largestMagnitude(lawToShow(evaluation)));
    if (!evaluation.bias.empty()) // rounding gets no colour
        m_extremes.bias =
            std::max({m_extremes.bias, largestMagnitude(evaluation.bias), 1e-9 * std::abs(evaluation.bestGain())});
    for (const double gain : evaluation.start.empty() ? evaluation.classGains : evaluation.gain) {
        if (gain < Infinity) {
            m_extremes.leastGain = std::min(m_extremes.leastGain, gain);
            m_extremes.greatestGain = std::max(m_extremes.greatestGain, gain);
        }
    }
    m_steps.push_back(std::move(step));
    m_isWhole.push_back(true);
}

void History::restore(int index, Step step)
{
    step.seconds = m_steps[index].seconds;
    m_steps[index] = std::move(step);
    m_isWhole[index] = true;
}

void History::trim(std::size_t budget, int shown)
{
    if (bytes() <= budget)
        return;
    std::vector<int> farthestFirst = placesInOrder(m_steps.size());
    std::erase_if(farthestFirst, [&](int index) { return index == shown || index == shown - 1; });
    std::ranges::stable_sort(farthestFirst, std::greater(), [shown](int index) { return std::abs(index - shown); });
    for (const bool evaluationsToo : {false, true}) {
        for (const int index : farthestFirst) {
            Step &step = m_steps[index];
            m_isWhole[index] = false;
            step.coupling = step.improved = nullptr;
            if (evaluationsToo)
                step.evaluation = nullptr;
            if (bytes() <= budget)
                return;
        }
    }
}

bool History::canShow(int index) const
{
    return index < size() && m_isWhole[index] && (index == 0 || m_isWhole[index - 1]);
}

std::size_t History::bytes() const
{
    std::set<const void *> counted;
    std::size_t total = 0;
    const auto count = [&](const auto &part) {
        if (part && counted.insert(part.get()).second)
            total += part->bytes();
    };
    for (const Step &step : m_steps) {
        count(step.coupling);
        count(step.improved);
        count(step.evaluation);
        total += step.changes ? step.changes->changed.size() : 0;
    }
    return total;
}

} // namespace lockstep

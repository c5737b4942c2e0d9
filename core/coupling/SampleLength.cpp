#include "core/coupling/SampleLength.h"

#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/coupling/Alignment.h"
#include "core/coupling/Draws.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"

#include <numeric>

namespace lockstep {
namespace {

constexpr int ShortestSample = 200;
constexpr int LongestSample = 200'000;

/// By a seeded run. Its range is from the first twentieth of its mass to the last, in the given order; if one state
/// holds all of that, from that state to any other.
int stepsToCrossRange(const SparseMatrix &transitions, std::span<const double> masses, const Execution &execution)
{
    constexpr int Crossings = 8;
    if (std::ranges::count_if(masses, [](double mass) { return mass > 0; }) < 2)
        return 0;
    std::vector<double> upTo(masses.size());
    std::partial_sum(masses.begin(), masses.end(), upTo.begin());
    const auto low = std::ranges::lower_bound(upTo, 0.05 * upTo.back()) - upTo.begin();
    const auto high = std::ranges::lower_bound(upTo, 0.95 * upTo.back()) - upTo.begin();
    Random random(1);
    int state = static_cast<int>(low);
    int step = 0;
    for (int crossed = 0; crossed < Crossings && step < LongestSample; ++step) {
        execution.checkStop();
        state = transitions.columnsOf(state)[drawIndex(transitions.valuesOf(state), random.uniform())];
        const bool isLow = low == high ? state == low : state <= low;
        const bool isHigh = low == high ? state != low : state >= high;
        crossed += (crossed % 2 == 0 ? isHigh : isLow) ? 1 : 0;
    }
    return step;
}

int roundLength(double steps)
{
    for (int decade = 100; decade < LongestSample; decade *= 10)
        for (const int length : {2 * decade, 5 * decade, 10 * decade})
            if (length >= steps && length >= ShortestSample && length <= LongestSample)
                return length;
    return LongestSample;
}

} // namespace

int suitableSampleLength(const Problem &problem, const ObjectiveOptions &objective, const Matrix &law,
                         const Execution &execution)
{
    constexpr int Runs = 12;
    if (descriptionOf(objective.kind).hasHorizon) // its runs are short, and so their mean settles slowly
        return roundLength(std::max(Runs * horizonFor(problem.x(), problem.y(), objective), 10 * ShortestSample));
    if (objective.isFromStart())
        return roundLength(Runs * sum(law.values()) / objective.stepWeight());
    const Marginals masses = marginalsOf(law);
    return roundLength(std::max(stepsToCrossRange(problem.x().transitions(), masses.x, execution),
                                stepsToCrossRange(problem.y().transitions(), masses.y, execution)));
}

} // namespace lockstep

#include "core/objective/PreparedObjective.h"

#include "core/base/Numeric.h"

namespace lockstep {

Candidate PreparedObjective::resume(const Solution &previous, const Execution &execution)
{
    const ObjectiveDescription &description = descriptionOf(m_problem.objective().kind);
    const auto *const rows = dynamic_cast<const SparseCoupling *>(previous.coupling.get());
    const Matrix &values = description.hasStart ? previous.startCost : previous.bias;
    if (!canResume() || !rows || rows->pairCount() != m_problem.pairCount() || values.rows() != m_problem.xSize()
        || values.columns() != m_problem.ySize())
        return {};
    const auto guess = std::make_shared<Evaluation>();
    for (const double value : values.values()) {
        guess->gain.push_back(m_problem.toWorkingLevel(value));
        guess->bias.push_back(m_problem.toWorkingDifference(value));
    }
    if (previous.stationary.values().size() == values.values().size())
        guess->law.assign(previous.stationary.values().begin(), previous.stationary.values().end());
    guess->start.assign(previous.start.values().begin(), previous.start.values().end());
    if (largestMagnitude(guess->gain) == Infinity)
        return {};
    return {m_improver.resume(rows->matrix(), description.hasStart ? guess->gain : guess->bias, execution), guess};
}

bool PreparedObjective::isClearSaving(double saving, double tolerance, double largestBias)
{
    constexpr double NearTies = 100;
    constexpr double BiasRounding = 1000 * Epsilon;
    return saving > NearTies * tolerance + BiasRounding * largestBias;
}

} // namespace lockstep

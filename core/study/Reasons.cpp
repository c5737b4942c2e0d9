#include "core/study/Reasons.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/chain/ChainStructure.h"
#include "core/problem/ObjectiveTable.h"
#include "core/transport/LawTransport.h"

#include <map>

namespace lockstep {
namespace {

/// Masses and savings under this share of their size are rounding.
constexpr double Unseen = 1e-11;

/// By a change of the gain itself, so that equal gains give exactly 0.
double gainSavedBy(const Evaluation &evaluation, int pair, std::span<const Transition> plan)
{
    if (evaluation.bias.empty() || evaluation.classGains.size() == 1)
        return 0;
    double saved = 0;
    for (const auto &[target, probability] : plan)
        saved += probability * (evaluation.gain[pair] - evaluation.gain[target]);
    return saved > 100 * Unseen * largestMagnitude(evaluation.classGains) ? saved : 0;
}

/// `level` is what a pair's value is if its plan cannot be improved.
double withoutRounding(double value, double level, double rounding)
{
    if (std::abs(value - level) <= rounding)
        return level;
    return std::abs(value) <= rounding ? 0 : value;
}

} // namespace

const std::vector<double> &outlookOf(const Evaluation &evaluation)
{
    return evaluation.bias.empty() ? evaluation.gain : evaluation.bias;
}

double expectedOutlook(const Evaluation &evaluation, std::span<const Transition> plan)
{
    double mean = 0;
    double largest = 0;
    for (const auto &[target, probability] : plan) {
        mean += probability * outlookOf(evaluation)[target];
        largest = std::max(largest, std::abs(outlookOf(evaluation)[target]));
    }
    return std::abs(mean) < Unseen * largest ? 0 : mean;
}

PlanChange planChangeAt(const Step &improvement, int pair)
{
    const std::vector<Transition> before = improvement.coupling->row(pair);
    const std::vector<Transition> after = improvement.improved->row(pair);
    std::map<int, std::array<double, 2>> masses;
    for (const auto &[target, probability] : before)
        masses[target][0] = probability;
    for (const auto &[target, probability] : after)
        masses[target][1] = probability;
    const Evaluation &evaluation = *improvement.evaluation;
    PlanChange change{{},
                      {},
                      0,
                      expectedOutlook(evaluation, before),
                      expectedOutlook(evaluation, after),
                      gainSavedBy(evaluation, pair, after)};
    for (const auto &[target, mass] : masses) {
        if (const double rise = mass[1] - mass[0]; std::abs(rise) > Unseen * std::max(mass[0], mass[1])) {
            (rise > 0 ? change.gains : change.losses).push_back({target, std::abs(rise)});
            change.moved += std::max(rise, 0.0);
        }
    }
    for (std::vector<Transition> *list : {&change.losses, &change.gains})
        std::ranges::stable_sort(*list, std::greater(),
                                 [](const Transition &move) { return static_cast<float>(move.probability); });
    return change;
}

/// The old plan's value comes from the evaluation's own equation, since its row may be dense.
std::vector<int> changedPairsOf(const Problem &problem, const ObjectiveOptions &objective, const Step &improvement,
                                const Execution &execution)
{
    const Evaluation &evaluation = *improvement.evaluation;
    std::vector<std::tuple<float, float, int>> ranked; // in single precision, so that ties go by place
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        if (improvement.changes->changed[pair] == 0)
            continue;
        execution.checkStop();
        const std::vector<Transition> plan = improvement.improved->row(pair);
        const double paid = objective.stepWeight() * problem.cost().values()[pair]
            - (objective.isFromStart() ? 0 : evaluation.gain[pair]);
        const double saving =
            outlookOf(evaluation)[pair] - paid - objective.survival() * expectedOutlook(evaluation, plan);
        ranked.emplace_back(-gainSavedBy(evaluation, pair, plan), std::isnan(saving) ? 0 : -saving, pair);
    }
    std::ranges::sort(ranked);
    return transformed(ranked, [](const auto &entry) { return std::get<2>(entry); });
}

Matrix proofOf(const Problem &problem, const ObjectiveOptions &objective, const Evaluation &evaluation,
               const Execution &execution)
{
    const std::vector<double> &outlook = outlookOf(evaluation);
    double size = largestMagnitude(problem.cost().values());
    for (const double value : outlook)
        size = value < Infinity ? std::max(size, std::abs(value)) : size;
    std::vector<double> finite = outlook;
    std::ranges::replace(finite, Infinity, 1e6 * size); // dear enough to avoid, and cheap enough to leave nine digits
    LawTransport transport(finite, problem.y().size(), execution);
    const std::array structures{analyseStructure(problem.x().transitions()),
                                analyseStructure(problem.y().transitions())};
    Matrix proof(problem.x().size(), problem.y().size(), NAN);
    for (int x = 0; x < proof.rows(); ++x) {
        for (int y = 0; y < proof.columns(); ++y) {
            const double own = outlook[x * proof.columns() + y];
            if (objective.isFromStart() ? own == Infinity
                                        : std::min(structures[0].closedClassOf[x], structures[1].closedClassOf[y]) < 0)
                continue;
            const double least =
                transport.solve(Law::ofRow(problem.x().transitions(), x), Law::ofRow(problem.y().transitions(), y));
            const double paid = objective.stepWeight() * problem.cost()(x, y);
            double terms = std::abs(paid) + std::abs(own);
            for (const LawTransport::Move &move : transport.plan())
                terms += move.mass * std::abs(finite[move.from * proof.columns() + move.to]);
            // At a free pair of a total, any saving at all takes the bound to 0, so the solver's ties must not count.
            const double share = paid == 0 && descriptionOf(objective.kind).settles ? 100 * Unseen : Unseen / 10;
            proof(x, y) =
                withoutRounding(paid + objective.survival() * least - own,
                                objective.isFromStart() ? 0 : evaluation.gain[x * proof.columns() + y], share * terms);
        }
    }
    return proof;
}

} // namespace lockstep

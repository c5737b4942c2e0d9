#include "ui/playback/ProofStory.h"

#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/problem/ObjectiveTable.h"
#include "core/start/Settling.h"
#include "core/study/Reasons.h"
#include "ui/playback/History.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class Proving {
    Q_DECLARE_TR_FUNCTIONS(Proving)
};

/// A total's bound needs costs ahead that are 0 where the chains can stay settled, and finite where they can settle.
bool settlesWhereItCan(const Problem &problem, const ObjectiveOptions &objective, const Evaluation &evaluation,
                       const Execution &execution)
{
    const Settling settling = Settling::of(PreparedProblem(problem, execution, objective), execution);
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        const double ahead = evaluation.gain[pair];
        const Settling::Fate fate = settling.fates[pair];
        if ((fate == Settling::Fate::Settled && ahead != 0) || (fate == Settling::Fate::Unsettled && ahead == Infinity))
            return false;
    }
    return true;
}

/// `value` is that of proofOf().
double heightOfBar(const ObjectiveOptions &objective, double cost, double costOfPair, double value)
{
    if (!objective.isFromStart())
        return value;
    if (!descriptionOf(objective.kind).settles)
        return cost + value / objective.stepWeight();
    return value < 0 ? cost * costOfPair / (costOfPair - value) : cost;
}

int firstPairOfRun(const Evaluation &evaluation, double number)
{
    const std::vector<double> law = evaluation.start.empty() ? lawToShow(evaluation) : evaluation.start;
    auto pair =
        static_cast<int>(std::ranges::find(evaluation.classOf, evaluation.bestClass) - evaluation.classOf.begin());
    for (int next = 0; next < std::ssize(law) && number >= 0; number -= law[next++])
        pair = law[next] > 0 ? next : pair;
    return pair;
}

ProofRun drawProofRun(const Problem &problem, const ObjectiveOptions &objective, const Step &step, Random &random)
{
    constexpr int LongRunSteps = 24;
    constexpr int MostSteps = 80;
    const ObjectiveDescription &description = descriptionOf(objective.kind);
    const int length = description.hasDiscount ? std::clamp(qRound(3 / objective.stepWeight()), 6, MostSteps)
        : description.settles                  ? MostSteps
                                               : LongRunSteps;
    const std::vector<double> &outlook = outlookOf(*step.evaluation);
    int pair = firstPairOfRun(*step.evaluation, random.uniform());
    const double origin = objective.isFromStart() ? 0 : outlook[pair];
    ProofRun run{{pair}, {0}, {outlook[pair] - origin}};
    double weight = 1;
    for (int taken = 0; taken < length && !(description.settles && outlook[pair] == 0); ++taken) {
        run.paid.push_back(run.paid.back() + weight * objective.stepWeight() * problem.cost().values()[pair]);
        const double first = random.uniform();
        pair = step.coupling->draw(pair, first, random.uniform());
        weight *= objective.survival();
        run.pairs.push_back(pair);
        run.ahead.push_back(weight * outlook[pair] - origin);
    }
    return run;
}

} // namespace

QString obstacleToBars(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                       const Execution &execution)
{
    constexpr double MostDiscount = 0.9999; // a bar's rounding error is divided by 1 − γ
    if (objective.stepWeight() < 1 - MostDiscount)
        return Proving::tr("With a discount so near 1, rounding would hide the bars.");
    if (const auto [least, most] = std::ranges::minmax(problem.cost().values());
        least >= 0 && step.gain <= 4 * Epsilon * std::min(most, 1.0))
        return Proving::tr("This coupling costs 0. No step costs less than that, so neither can any coupling.");
    if (!descriptionOf(objective.kind).settles)
        return {};
    if (step.gain == Infinity)
        return Proving::tr("Under this coupling they may never settle, so there is no cost for bars to rise to.");
    return settlesWhereItCan(problem, objective, *step.evaluation, execution)
        ? QString()
        : Proving::tr("This coupling does not settle everywhere that it could, so its costs ahead give no bound.");
}

ProofBars proofBarsOf(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                      const Execution &execution)
{
    ProofBars bars;
    bars.iteration = step.iteration;
    bars.cost = step.gain;
    bars.obstacle = obstacleToBars(problem, objective, step, execution);
    if (!bars.obstacle.isEmpty())
        return bars;
    const Matrix proof = proofOf(problem, objective, *step.evaluation, execution);
    const bool settles = descriptionOf(objective.kind).settles;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        if (std::isnan(proof.values()[pair]) || (settles && step.evaluation->gain[pair] == 0))
            continue;
        bars.pairs.push_back(pair);
        bars.heights.push_back(heightOfBar(objective, step.gain, problem.cost().values()[pair], proof.values()[pair]));
    }
    bars.bound = bars.heights.empty() ? step.gain : std::ranges::min(bars.heights);
    bars.rounding = 1e-7 * std::abs(step.gain);
    return bars;
}

std::vector<ProofRun> proofRunsOf(const Problem &problem, const ObjectiveOptions &objective, const Step &step,
                                  const Execution &execution)
{
    constexpr int RunCount = 12;
    Random random(1);
    std::vector<ProofRun> runs;
    for (int count = 0; count < RunCount; ++count) {
        execution.checkStop();
        runs.push_back(drawProofRun(problem, objective, step, random));
    }
    std::ranges::stable_sort(runs, {}, [&](const ProofRun &run) {
        const auto steps = static_cast<double>(run.pairs.size() - 1);
        return std::abs(run.paid.back()
                        + (objective.isFromStart() ? run.ahead.back() - step.gain : -step.gain * steps));
    });
    return runs;
}

} // namespace lockstep

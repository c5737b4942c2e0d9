#include "ui/panels/PairStory.h"

#include "core/base/Numeric.h"
#include "core/methods/MethodTable.h"
#include "ui/playback/Timeline.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

namespace lockstep {
namespace {

HeatmapAxis movesOf(const Chain &chain, int state, Side side)
{
    HeatmapAxis axis{nameOf(side), theme::colourOf(side), {}};
    chain.transitions().forEachIn(state, [&](int target, double probability) {
        axis.names << toQt(chain.names()[target]);
        axis.marginal.push_back(probability);
    });
    return axis;
}

Matrix planOf(const Coupling &coupling, int pair, const PairStory &story, int n)
{
    const auto placeOf = [](const std::vector<int> &targets, int state) {
        return static_cast<int>(std::ranges::lower_bound(targets, state) - targets.begin());
    };
    Matrix plan(static_cast<int>(story.xTargets.size()), static_cast<int>(story.yTargets.size()));
    for (const auto &[target, probability] : coupling.row(pair))
        plan(placeOf(story.xTargets, target / n), placeOf(story.yTargets, target % n)) = probability;
    return plan;
}

Matrix valuesAtTargets(std::span<const double> values, const PairStory &story, int n)
{
    Matrix part(static_cast<int>(story.xTargets.size()), static_cast<int>(story.yTargets.size()));
    for (int i = 0; i < part.rows(); ++i)
        for (int j = 0; j < part.columns(); ++j)
            part(i, j) = values[story.xTargets[i] * n + story.yTargets[j]];
    return part;
}

/// A move that is never made adds nothing, even if it would cost infinitely much. Rounding leaves 0 as 0.
double expectedUnder(const HeatmapData &plan, const Matrix &values)
{
    double mean = 0;
    double largest = 0;
    for (std::size_t move = 0; move < values.values().size(); ++move) {
        if (const double chance = plan.values.values()[move]; chance > 0) {
            mean += chance * values.values()[move];
            largest = std::max(largest, std::abs(values.values()[move]));
        }
    }
    return std::abs(mean) < 1e-12 * largest ? 0 : mean;
}

QString changeSentence(const PairStory &story, const Matrix &gain, Objective objective)
{
    const double gainBefore = expectedUnder(story.before, gain);
    const double gainAfter = expectedUnder(*story.after, gain);
    if (objective == Objective::Average && gainBefore - gainAfter > 1e-9 * largestMagnitude(gain.values()))
        return Timeline::tr("Gain comes before bias: the new plan lowers the expected gain from %1 to %2.")
            .arg(shownNumber(gainBefore, 3), shownNumber(gainAfter, 3));
    const QString outlook = termsOf(objective).outlook;
    const double before = expectedUnder(story.before, story.bias.values);
    const double after = expectedUnder(*story.after, story.bias.values);
    const double size =
        objective == Objective::Average ? largestMagnitude(story.bias.values.values()) : std::abs(after);
    if (before == after || std::abs(before - after) <= 1e-10 * size)
        return Timeline::tr("The new plan saves nothing: both have expected %1 %2.")
            .arg(outlook, shownNumber(before, 3));
    return (after < before ? Timeline::tr("The new plan saves %1: expected %2 falls from %3 to %4.")
                           : Timeline::tr("The new plan loses %1: expected %2 rises from %3 to %4."))
        .arg(shownNumber(std::abs(before - after), 3), outlook, shownNumber(before, 3), shownNumber(after, 3));
}

QString sentenceOf(const PairStory &story, const Matrix &gain, bool hasImproved, const SolverOptions &options)
{
    const QString expected = Timeline::tr("expected %1").arg(termsOf(options.objective.kind).outlook);
    const QString before = shownNumber(expectedUnder(story.before, story.bias.values), 3);
    if (story.xTargets.size() == 1 || story.yTargets.size() == 1)
        return Timeline::tr("One chain has only one move from here, so there is only one plan. Its %1 is %2.")
            .arg(expected, before);
    if (!isIterative(options.method)
        || (descriptionOf(options.method).usesEntropicOptions && hasImproved && !story.after))
        return Timeline::tr("This plan has %1 %2.").arg(expected, before);
    if (!hasImproved)
        return (options.objective.kind == Objective::Total
                    ? Timeline::tr("The first plan has %1 %2. Improve will try to lower it.")
                    : Timeline::tr("The independent plan has %1 %2. Improve will try to lower it."))
            .arg(expected, before);
    if (!story.after)
        return Timeline::tr("The plan stays: none with these marginals beats its %1 of %2.").arg(expected, before);
    return changeSentence(story, gain, options.objective.kind);
}

} // namespace

PairStory PairStory::of(const Timeline &timeline, int pair)
{
    const Problem &problem = *timeline.problem();
    const int n = problem.y().size();
    const Step &step = timeline.improvement() ? *timeline.improvement() : *timeline.step();
    const auto xs = problem.x().transitions().columnsOf(pair / n);
    const auto ys = problem.y().transitions().columnsOf(pair % n);

    PairStory story;
    story.xTargets.assign(xs.begin(), xs.end());
    story.yTargets.assign(ys.begin(), ys.end());
    const HeatmapAxis rows = movesOf(problem.x(), pair / n, Side::X);
    const HeatmapAxis columns = movesOf(problem.y(), pair % n, Side::Y);
    const ColourScale scale = ColourScale::covering(
        ColourScale::Kind::Mass, 0, std::min(largestMagnitude(rows.marginal), largestMagnitude(columns.marginal)));
    story.before = {planOf(*step.coupling, pair, story, n), scale, rows, columns};
    if (step.changes && step.changes->changed[pair] != 0)
        story.after = {planOf(*step.improved, pair, story, n), scale, rows, columns};
    const Extremes &extremes = timeline.history().extremes();
    const bool isLongRun = timeline.objective() == Objective::Average;
    story.bias = {valuesAtTargets(isLongRun ? step.evaluation->bias : step.evaluation->gain, story, n),
                  isLongRun ? ColourScale::covering(ColourScale::Kind::Diverging, 0, extremes.bias)
                            : ColourScale::covering(ColourScale::Kind::Cost, extremes.leastGain, extremes.greatestGain),
                  {rows.title, rows.colour, rows.names},
                  {columns.title, columns.colour, columns.names}};
    story.sentence = sentenceOf(story, valuesAtTargets(step.evaluation->gain, story, n), step.phase == Phase::Improve,
                                timeline.options());
    return story;
}

int instructivePair(const Timeline &timeline)
{
    const Problem &problem = *timeline.problem();
    const int n = problem.y().size();
    const auto &first = timeline.history().steps().front().evaluation;
    const Evaluation &evaluation = *(first ? first : timeline.step()->evaluation);
    const std::vector<double> &law = hasVisits(evaluation) ? evaluation.law : evaluation.start;
    const double heaviest = std::max(largestMagnitude(law), 1.0);
    int best = 0;
    double bestMerit = -1;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        const bool hasChoice =
            problem.x().transitions().lengthOf(pair / n) > 1 && problem.y().transitions().lengthOf(pair % n) > 1;
        if (const double merit = law[pair] / heaviest + (hasChoice ? 1 : 0); merit > bestMerit + 1e-9) {
            bestMerit = merit;
            best = pair;
        }
    }
    return best;
}

QString whyNoMass(const Timeline &timeline, int pair)
{
    const Problem &problem = *timeline.problem();
    const Evaluation &evaluation = *timeline.step()->evaluation;
    const int n = problem.y().size();
    if (timeline.objective() == Objective::Total && evaluation.gain[pair] == 0)
        return Timeline::tr("Settled: nothing more is paid from here.");
    if (timeline.objective() != Objective::Average && evaluation.gain[pair] == Infinity)
        return Timeline::tr("From here they may never settle.");
    if (timeline.objective() != Objective::Average && !evaluation.law.empty() && evaluation.law[pair] == 0)
        return Timeline::tr("Never reached. From here it costs %1.").arg(shownNumber(evaluation.gain[pair], 3));
    if (evaluation.classOf[pair] == evaluation.bestClass)
        return {};
    bool isInReach = false;
    for (int from = 0; from < problem.pairCount() && !isInReach; ++from)
        isInReach = evaluation.classOf[from] == evaluation.bestClass
            && problem.x().transitions().at(from / n, pair / n) > 0
            && problem.y().transitions().at(from % n, pair % n) > 0;
    return isInReach
        ? Timeline::tr("No mass: the plans avoid it. Its bias is %1.").arg(shownNumber(evaluation.bias[pair], 3))
        : Timeline::tr("No mass: no visited pair has arrows to it.");
}

} // namespace lockstep

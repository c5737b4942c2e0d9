#include "ui/panels/PairStory.h"

#include "core/base/Numeric.h"
#include "core/methods/MethodTable.h"
#include "ui/playback/Timeline.h"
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

QString sentenceOf(const PairStory &story, const Matrix &gain, bool hasImproved, Method method)
{
    const auto expected = [](const HeatmapData &plan, const Matrix &values) {
        const double value = dot(plan.values.values(), values.values());
        return std::abs(value) < 1e-12 * largestMagnitude(values.values()) ? 0 : value;
    };
    const double before = expected(story.before, story.bias.values);
    if (story.xTargets.size() == 1 || story.yTargets.size() == 1)
        return Timeline::tr(
                   "One chain has only one move from here, so there is only one plan. Its expected bias is %1.")
            .arg(shownNumber(before, 3));
    if (!isIterative(method) || (descriptionOf(method).usesEntropicOptions && hasImproved && !story.after))
        return Timeline::tr("This plan has expected bias %1.").arg(shownNumber(before, 3));
    if (!hasImproved)
        return Timeline::tr("The independent plan has expected bias %1. Improve will try to lower it.")
            .arg(shownNumber(before, 3));
    if (!story.after)
        return Timeline::tr("The plan stays: none with these marginals beats its expected bias of %1.")
            .arg(shownNumber(before, 3));
    const double gainBefore = expected(story.before, gain);
    if (const double gainAfter = expected(*story.after, gain);
        gainBefore - gainAfter > 1e-9 * largestMagnitude(gain.values()))
        return Timeline::tr("Gain comes before bias: the new plan lowers the expected gain from %1 to %2.")
            .arg(shownNumber(gainBefore, 3), shownNumber(gainAfter, 3));
    const double after = expected(*story.after, story.bias.values);
    if (std::abs(before - after) <= 1e-10 * largestMagnitude(story.bias.values.values()))
        return Timeline::tr("The new plan saves nothing: both have expected bias %1.").arg(shownNumber(before, 3));
    return (after < before ? Timeline::tr("The new plan saves %1: expected bias falls from %2 to %3.")
                           : Timeline::tr("The new plan loses %1: expected bias rises from %2 to %3."))
        .arg(shownNumber(std::abs(before - after), 3), shownNumber(before, 3), shownNumber(after, 3));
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
    story.bias = {valuesAtTargets(step.evaluation->bias, story, n),
                  ColourScale::covering(ColourScale::Kind::Diverging, 0, timeline.history().extremes().bias),
                  {rows.title, rows.colour, rows.names},
                  {columns.title, columns.colour, columns.names}};
    story.sentence = sentenceOf(story, valuesAtTargets(step.evaluation->gain, story, n), step.phase == Phase::Improve,
                                timeline.options().method);
    return story;
}

int instructivePair(const Timeline &timeline)
{
    const Problem &problem = *timeline.problem();
    const int n = problem.y().size();
    const auto &first = timeline.history().steps().front().evaluation;
    const std::vector<double> &law = (first ? first : timeline.step()->evaluation)->law;
    int best = 0;
    double bestMerit = -1;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        const bool hasChoice =
            problem.x().transitions().lengthOf(pair / n) > 1 && problem.y().transitions().lengthOf(pair % n) > 1;
        if (const double merit = law[pair] + (hasChoice ? 1 : 0); merit > bestMerit + 1e-9) {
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

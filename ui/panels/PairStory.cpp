#include "ui/panels/PairStory.h"

#include "core/base/Numeric.h"
#include "core/methods/MethodTable.h"
#include "ui/playback/Timeline.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include <numeric>

namespace lockstep {
namespace {

/// A pair's next moves, with a row for each of X's and a column for each of Y's.
struct Moves {
    std::span<const int> xTargets;
    std::span<const int> yTargets;
    std::span<const double> xChances;
    std::span<const double> yChances;
    Matrix before = {};
    std::optional<Matrix> after = {};
    Matrix outlook = {};
};

/// The places of all moves if they are few, and otherwise of the likeliest.
std::vector<int> placesWithMass(std::span<const double> chances)
{
    constexpr std::size_t Few = 6;
    constexpr double Covered = 0.98; // of what the likeliest move leaves, since that is often just staying
    std::vector<int> places(chances.size());
    std::iota(places.begin(), places.end(), 0);
    std::ranges::stable_sort(places, std::greater(), [&](int place) { return chances[place]; });
    std::size_t kept = 1;
    for (double left = Covered * (sum(chances) - chances[places.front()]);
         kept < places.size() && (left > 0 || kept < Few); ++kept)
        left -= chances[places[kept]];
    places.resize(kept);
    std::ranges::sort(places);
    return places;
}

HeatmapAxis axisOfMoves(const Chain &chain, Side side, std::span<const int> targets, std::span<const double> chances,
                        std::span<const int> places)
{
    HeatmapAxis axis{nameOf(side), theme::colourOf(side), {}};
    for (const int place : places) {
        axis.names << toQt(chain.names()[targets[place]]);
        axis.marginal.push_back(chances[place]);
    }
    return axis;
}

Matrix partOf(const Matrix &whole, std::span<const int> rows, std::span<const int> columns)
{
    Matrix part(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
    for (int i = 0; i < part.rows(); ++i)
        for (int j = 0; j < part.columns(); ++j)
            part(i, j) = whole(rows[i], columns[j]);
    return part;
}

/// With mean 0 along each row and each column, under the chains' own chances. Infinite values leave no means to take.
Matrix doublyCentred(const Moves &moves)
{
    Matrix values = moves.outlook;
    const double size = largestMagnitude(values.values());
    if (size == Infinity)
        return values;
    std::vector<double> columnMeans(values.columns());
    for (int i = 0; i < values.rows(); ++i) {
        const double mean = dot(values.row(i), moves.yChances);
        for (int j = 0; j < values.columns(); ++j)
            columnMeans[j] += moves.xChances[i] * (values(i, j) -= mean);
    }
    for (int i = 0; i < values.rows(); ++i)
        for (int j = 0; j < values.columns(); ++j) // what is within the rounding of the values is 0
            values(i, j) = std::abs(values(i, j) - columnMeans[j]) > 1e-13 * size ? values(i, j) - columnMeans[j] : 0;
    return values;
}

Matrix planOf(const Coupling &coupling, int pair, const Moves &story, int n)
{
    const auto placeOf = [](std::span<const int> targets, int state) {
        return static_cast<int>(std::ranges::lower_bound(targets, state) - targets.begin());
    };
    Matrix plan(static_cast<int>(story.xTargets.size()), static_cast<int>(story.yTargets.size()));
    for (const auto &[target, probability] : coupling.row(pair))
        plan(placeOf(story.xTargets, target / n), placeOf(story.yTargets, target % n)) = probability;
    return plan;
}

Matrix valuesAtTargets(std::span<const double> values, const Moves &story, int n)
{
    Matrix part(static_cast<int>(story.xTargets.size()), static_cast<int>(story.yTargets.size()));
    for (int i = 0; i < part.rows(); ++i)
        for (int j = 0; j < part.columns(); ++j)
            part(i, j) = values[story.xTargets[i] * n + story.yTargets[j]];
    return part;
}

/// Logarithmic only where one move would leave the others pale, and too small for their digits.
ColourScale scaleOfPlan(const HeatmapData &plan)
{
    const double most = std::min(largestMagnitude(plan.rows.marginal), largestMagnitude(plan.columns.marginal));
    const auto distinct = std::ranges::count_if(plan.values.values(), [most](double mass) { return mass > most / 30; });
    const bool isLopsided = 4 * distinct < std::ssize(plan.rows.names) + std::ssize(plan.columns.names)
        || (distinct == 1 && plan.values.values().size() > 1);
    return isLopsided ? ColourScale::overDecades(plan.values.values(), most)
                      : ColourScale::covering(ColourScale::Kind::Mass, 0, most);
}

/// A move that is never made adds nothing, even if it would cost infinitely much. Rounding leaves 0 as 0.
double expectedUnder(const Matrix &plan, const Matrix &values)
{
    double mean = 0;
    double largest = 0;
    for (std::size_t move = 0; move < values.values().size(); ++move) {
        if (const double chance = plan.values()[move]; chance > 0) {
            mean += chance * values.values()[move];
            largest = std::max(largest, std::abs(values.values()[move]));
        }
    }
    return std::abs(mean) < 1e-12 * largest ? 0 : mean;
}

QString changeSentence(const Moves &story, const Matrix &gain, Objective objective)
{
    const double gainBefore = expectedUnder(story.before, gain);
    const double gainAfter = expectedUnder(*story.after, gain);
    if (objective == Objective::Average && gainBefore - gainAfter > 1e-9 * largestMagnitude(gain.values()))
        return Timeline::tr("Gain comes before bias: the new plan lowers the expected gain from %1 to %2.")
            .arg(shownNumber(gainBefore, 3), shownNumber(gainAfter, 3));
    const QString outlook = termsOf(objective).outlook;
    const double before = expectedUnder(story.before, story.outlook);
    const double after = expectedUnder(*story.after, story.outlook);
    const double size = objective == Objective::Average ? largestMagnitude(story.outlook.values()) : std::abs(after);
    if (before == after || std::abs(before - after) <= 1e-10 * size)
        return Timeline::tr("The new plan saves nothing: both have expected %1 %2.")
            .arg(outlook, shownNumber(before, 3));
    return (after < before ? Timeline::tr("The new plan saves %1: expected %2 falls from %3 to %4.")
                           : Timeline::tr("The new plan loses %1: expected %2 rises from %3 to %4."))
        .arg(shownNumber(std::abs(before - after), 3), outlook,
             shownNumber(before, digitsToTellApart(before, after, 3)),
             shownNumber(after, digitsToTellApart(before, after, 3)));
}

QString sentenceOf(const Moves &story, const Matrix &gain, bool hasImproved, const SolverOptions &options)
{
    const QString expected = Timeline::tr("expected %1").arg(termsOf(options.objective.kind).outlook);
    const QString before = shownNumber(expectedUnder(story.before, story.outlook), 3);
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
    const SparseMatrix &p = problem.x().transitions();
    const SparseMatrix &q = problem.y().transitions();
    Moves moves{p.columnsOf(pair / n), q.columnsOf(pair % n), p.valuesOf(pair / n), q.valuesOf(pair % n)};
    moves.before = planOf(*step.coupling, pair, moves, n);
    if (step.changes && step.changes->changed[pair] != 0)
        moves.after = planOf(*step.improved, pair, moves, n);
    moves.outlook = valuesAtTargets(
        timeline.objective() == Objective::Average ? step.evaluation->bias : step.evaluation->gain, moves, n);

    const std::vector<int> xPlaces = placesWithMass(moves.xChances);
    const std::vector<int> yPlaces = placesWithMass(moves.yChances);
    const HeatmapAxis rows = axisOfMoves(problem.x(), Side::X, moves.xTargets, moves.xChances, xPlaces);
    const HeatmapAxis columns = axisOfMoves(problem.y(), Side::Y, moves.yTargets, moves.yChances, yPlaces);
    PairStory story;
    std::ranges::transform(xPlaces, std::back_inserter(story.xTargets),
                           [&](int place) { return moves.xTargets[place]; });
    std::ranges::transform(yPlaces, std::back_inserter(story.yTargets),
                           [&](int place) { return moves.yTargets[place]; });
    story.before = {partOf(moves.before, xPlaces, yPlaces), {}, rows, columns};
    if (moves.after)
        story.after = {partOf(*moves.after, xPlaces, yPlaces), {}, rows, columns};
    story.before.scale = scaleOfPlan(story.after.value_or(story.before));
    if (story.after)
        story.after->scale = story.before.scale;

    const Matrix decider = partOf(doublyCentred(moves), xPlaces, yPlaces);
    double reach = 0;
    for (const double value : decider.values())
        reach = std::isfinite(value) ? std::max(reach, std::abs(value)) : reach;
    story.decider = {decider,
                     ColourScale::covering(ColourScale::Kind::Diverging, 0, reach),
                     {rows.title, rows.colour, rows.names},
                     {columns.title, columns.colour, columns.names}};
    story.sentence = sentenceOf(moves, valuesAtTargets(step.evaluation->gain, moves, n), step.phase == Phase::Improve,
                                timeline.options());
    if (xPlaces.size() * yPlaces.size() < moves.before.values().size())
        story.omission = Timeline::tr("The likeliest %1×%2 of its %3×%4 moves.")
                             .arg(xPlaces.size())
                             .arg(yPlaces.size())
                             .arg(moves.before.rows())
                             .arg(moves.before.columns());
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
    std::vector<double> yChoices(n);
    for (int y = 0; y < n; ++y)
        yChoices[y] = problem.y().transitions().lengthOf(y) > 1 ? heaviest : 0;
    int best = 0;
    double bestMerit = -1;
    for (int x = 0; x < problem.x().size(); ++x) {
        const double xChoice = problem.x().transitions().lengthOf(x) > 1 ? 1 : 0;
        for (int y = 0; y < n; ++y) {
            if (const double merit = law[x * n + y] + xChoice * yChoices[y]; merit > bestMerit + 1e-9 * heaviest) {
                bestMerit = merit;
                best = x * n + y;
            }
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
    std::vector<int> ySources;
    for (int y = 0; y < n; ++y)
        if (problem.y().transitions().at(y, pair % n) > 0)
            ySources.push_back(y);
    bool isInReach = false;
    for (int x = 0; x < problem.x().size() && !isInReach; ++x)
        isInReach = problem.x().transitions().at(x, pair / n) > 0 && std::ranges::any_of(ySources, [&](int y) {
                        return evaluation.classOf[x * n + y] == evaluation.bestClass;
                    });
    return isInReach
        ? Timeline::tr("No mass: the plans avoid it. Its bias is %1.").arg(shownNumber(evaluation.bias[pair], 3))
        : Timeline::tr("No mass: no visited pair has arrows to it.");
}

} // namespace lockstep

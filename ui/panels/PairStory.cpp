#include "ui/panels/PairStory.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/methods/MethodTable.h"
#include "core/study/Reasons.h"
#include "ui/playback/Captions.h"
#include "ui/playback/Timeline.h"
#include "ui/style/NameColours.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <ranges>
#include <set>

namespace lockstep {
namespace {

/// A pair's next moves, with a row for each of X's and a column for each of Y's.
struct Moves {
    std::span<const int> xTargets;
    std::span<const int> yTargets;
    std::span<const double> xProbabilities;
    std::span<const double> yProbabilities;
    Matrix before = {};
    std::optional<Matrix> after = {};
    Matrix outlook = {};
};

/// The places of all moves if they are few, and otherwise of the likeliest.
std::vector<int> placesWithMass(std::span<const double> probabilities)
{
    constexpr std::size_t Few = 6;
    constexpr double Covered = 0.98; // of what the likeliest move leaves, since that is often just staying
    std::vector<int> places = placesInOrder(probabilities.size());
    std::ranges::stable_sort(places, std::greater(), [&](int place) { return probabilities[place]; });
    std::size_t kept = 1;
    for (double left = Covered * (sum(probabilities) - probabilities[places.front()]);
         kept < places.size() && (left > 0 || kept < Few); ++kept)
        left -= probabilities[places[kept]];
    places.resize(kept);
    std::ranges::sort(places);
    return places;
}

HeatmapAxis axisOfMoves(const Chain &chain, Side side, std::span<const int> targets,
                        std::span<const double> probabilities, std::span<const int> places)
{
    HeatmapAxis axis{nameOf(side), theme::colourOf(side), {}};
    for (const int place : places) {
        axis.names << toQt(chain.names()[targets[place]]);
        axis.marginal.push_back(probabilities[place]);
    }
    return axis;
}

/// With mean 0 along each row and each column, under the chains' own probabilities. Infinite values leave no means to
/// take.
Matrix doublyCentred(const Moves &moves)
{
    Matrix values = moves.outlook;
    const double size = largestMagnitude(values.values());
    if (size == Infinity)
        return values;
    std::vector<double> columnMeans(values.columns());
    for (int i = 0; i < values.rows(); ++i) {
        const double mean = dot(values.row(i), moves.yProbabilities);
        for (int j = 0; j < values.columns(); ++j)
            columnMeans[j] += moves.xProbabilities[i] * (values(i, j) -= mean);
    }
    for (int i = 0; i < values.rows(); ++i)
        for (int j = 0; j < values.columns(); ++j) // what is within the rounding of the values is 0
            values(i, j) = std::abs(values(i, j) - columnMeans[j]) > 1e-13 * size ? values(i, j) - columnMeans[j] : 0;
    return values;
}

/// The scale is logarithmic only if one move is so likely that the others would be unreadable.
ColourScale scaleOfPlan(const HeatmapData &plan)
{
    const double most = std::min(largestMagnitude(plan.rows.marginal), largestMagnitude(plan.columns.marginal));
    const auto distinct = std::ranges::count_if(plan.values.values(), [most](double mass) { return mass > most / 30; });
    const bool isLopsided = 4 * distinct < std::ssize(plan.rows.names) + std::ssize(plan.columns.names)
        || (distinct == 1 && plan.values.values().size() > 1);
    return isLopsided ? ColourScale::overDecades(plan.values.values(), most)
                      : ColourScale::covering(ColourScale::Kind::Mass, 0, most);
}

/// The least and the greatest.
std::pair<double, double> finiteRangeOf(const Matrix &values)
{
    std::pair range{Infinity, -Infinity};
    for (const double value : values.values())
        if (std::isfinite(value))
            range = {std::min(range.first, value), std::max(range.second, value)};
    return range.first <= range.second ? range : std::pair(0.0, 0.0);
}

/// A state has its colour of the paired sequences. Where there are so many that neighbours look alike, the few of this
/// plan get their own.
std::array<CutPlan::Moves, 2> colouredMovesOf(const Problem &problem, const Moves &moves)
{
    const std::array chains{&problem.x(), &problem.y()};
    const std::array targets{moves.xTargets, moves.yTargets};
    std::set<std::string_view> distinct;
    std::array<std::vector<std::string>, 2> names;
    for (std::size_t side = 0; side < 2; ++side) {
        for (const std::string &name : chains[side]->names() | std::views::take(theme::CategoryCount + 1))
            distinct.insert(name);
        for (const int target : targets[side])
            names[side].push_back(chains[side]->names()[target]);
    }
    const bool areFew = distinct.size() <= theme::CategoryCount;
    const auto colours =
        areFew ? coloursOfNames(problem.x().names(), problem.y().names()) : coloursOfNames(names[0], names[1]);
    std::array<CutPlan::Moves, 2> coloured;
    for (std::size_t side = 0; side < 2; ++side) {
        for (int move = 0; move < std::ssize(names[side]); ++move) {
            coloured[side].names << toQt(names[side][move]);
            coloured[side].colours.push_back(colours[side][areFew ? targets[side][move] : move]);
        }
    }
    return coloured;
}

QStringList conclusionsAt(const Timeline &timeline, int pair, const Moves &moves, const QString &quantity)
{
    if (moves.before.rows() == 1 || moves.before.columns() == 1)
        return {Timeline::tr("A chain has only one move here, so there is only one plan."),
                Timeline::tr("There is only one plan.")};
    if (timeline.isAtOwn() && hasLeastArea(timeline, pair))
        return {Timeline::tr("No other pairing has a lower expected %1, as the other plans stand.").arg(quantity),
                Timeline::tr("No other pairing is lower.")};
    if (timeline.isAtOwn())
        return {Timeline::tr("Drag a handle to widen the low pieces. Each chain keeps as much of each colour."),
                Timeline::tr("Drag a handle to widen the low pieces."), Timeline::tr("Drag a handle.")};
    if (const QString saving = savingCaption(timeline, pair); !saving.isEmpty())
        return {Timeline::tr("Each chain keeps as much of each colour as it had. Only the pairing changes, which %1.")
                    .arg(saving),
                Timeline::tr("Only the pairing changes, which %1.").arg(saving), Timeline::tr("This %1.").arg(saving)};
    if (timeline.step()->changes && descriptionOf(timeline.options().method).keepsTiedPlans) {
        if (hasLeastArea(timeline, pair))
            return {Timeline::tr("No other pairing has a lower expected %1, so the plan stays.").arg(quantity),
                    Timeline::tr("The plan stays.")};
        if (timeline.isAtAnswer() && !timeline.isProvedOptimal())
            return {Timeline::tr("The method has stopped, though another pairing may do better."),
                    Timeline::tr("The method has stopped.")};
    }
    return {Timeline::tr("One random number picks a piece, and so moves both chains."),
            Timeline::tr("One random number picks a piece.")};
}

} // namespace

PairStory PairStory::of(const Timeline &timeline, int pair)
{
    const Problem &problem = *timeline.problem();
    const int n = problem.y().size();
    const Step &step = *timeline.step();
    const SparseMatrix &p = problem.x().transitions();
    const SparseMatrix &q = problem.y().transitions();
    Moves moves{p.columnsOf(pair / n), q.columnsOf(pair % n), p.valuesOf(pair / n), q.valuesOf(pair % n)};
    moves.before = planMatrixOf(problem, *step.coupling, pair);
    if (step.changes && step.changes->changed[pair] != 0)
        moves.after = planMatrixOf(problem, *step.improved, pair);
    const bool gainDecides = gainDecidesAt(timeline, pair);
    const QString quantity = gainDecides ? Timeline::tr("long-run cost") : timeline.words(&ObjectiveWords::outlook);
    moves.outlook = Matrix(moves.before.rows(), moves.before.columns());
    for (int i = 0; i < moves.outlook.rows(); ++i) {
        for (int j = 0; j < moves.outlook.columns(); ++j) {
            const int target = moves.xTargets[i] * n + moves.yTargets[j];
            moves.outlook(i, j) = gainDecides ? step.evaluation->gain[target] : outlookAt(timeline, target);
        }
    }

    const std::vector<int> xPlaces = placesWithMass(moves.xProbabilities);
    const std::vector<int> yPlaces = placesWithMass(moves.yProbabilities);
    const HeatmapAxis rows = axisOfMoves(problem.x(), Side::X, moves.xTargets, moves.xProbabilities, xPlaces);
    const HeatmapAxis columns = axisOfMoves(problem.y(), Side::Y, moves.yTargets, moves.yProbabilities, yPlaces);
    PairStory story;
    story.xPlaces = xPlaces;
    story.yPlaces = yPlaces;
    std::ranges::transform(xPlaces, std::back_inserter(story.xTargets),
                           [&](int place) { return moves.xTargets[place]; });
    std::ranges::transform(yPlaces, std::back_inserter(story.yTargets),
                           [&](int place) { return moves.yTargets[place]; });
    story.before = {entriesAt(moves.before, xPlaces, yPlaces), {}, rows, columns};
    if (moves.after)
        story.after = {entriesAt(*moves.after, xPlaces, yPlaces), {}, rows, columns};
    story.before.scale = scaleOfPlan(story.after.value_or(story.before));
    if (story.after)
        story.after->scale = story.before.scale;

    const Matrix whole = entriesAt(moves.outlook, xPlaces, yPlaces);
    const Matrix centred = entriesAt(doublyCentred(moves), xPlaces, yPlaces);
    const auto [low, high] = finiteRangeOf(whole);
    const auto [centredLow, centredHigh] = finiteRangeOf(centred);
    // A student checks the caption's sum against the whole values, where they are few and their digits show the choice.
    const bool showsWhole = whole.values().size() <= 25 && !story.before.scale.isLogarithmic
        && (centredHigh == centredLow || centredHigh - centredLow >= 0.002 * std::max(-low, high));
    story.decider = {showsWhole ? whole : centred,
                     showsWhole && timeline.hasStart()
                         ? ColourScale::covering(ColourScale::Kind::Cost, low, high)
                         : ColourScale::covering(ColourScale::Kind::Diverging, showsWhole ? low : centredLow,
                                                 showsWhole ? high : centredHigh),
                     {rows.title, rows.colour, rows.names},
                     {columns.title, columns.colour, columns.names}};
    story.deciderCaption =
        (showsWhole ? Timeline::tr("The %1 of each next pair") : Timeline::tr("The part of the %1 that decides it"))
            .arg(quantity);
    if (suitsAnInterval(problem, pair)) {
        const auto [x, y] = colouredMovesOf(problem, moves);
        story.cut = {
            x, y, moves.before, moves.after, moves.outlook, quantity, conclusionsAt(timeline, pair, moves, quantity)};
        story.sum = moves.after || gainDecides ? std::vector<SumLine>() : sumLinesOf(timeline, pair);
    }
    story.sentence = step.phase == Phase::Improve ? changeCaption(timeline, pair) : equationCaption(timeline, pair);
    if (xPlaces.size() * yPlaces.size() < moves.before.values().size())
        story.omission = Timeline::tr("The likeliest %1×%2 of its %3×%4 moves.")
                             .arg(xPlaces.size())
                             .arg(yPlaces.size())
                             .arg(moves.before.rows())
                             .arg(moves.before.columns());
    return story;
}

QString whyNoMass(const Timeline &timeline, int pair)
{
    const Problem &problem = *timeline.problem();
    const Evaluation &evaluation = *timeline.step()->evaluation;
    const int n = problem.y().size();
    if (timeline.settles() && evaluation.gain[pair] == 0)
        return Timeline::tr("Settled: nothing more is paid from here.");
    if (timeline.hasStart() && evaluation.gain[pair] == Infinity)
        return Timeline::tr("From here they may never settle.");
    if (timeline.hasStart() && !evaluation.law.empty() && evaluation.law[pair] == 0)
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

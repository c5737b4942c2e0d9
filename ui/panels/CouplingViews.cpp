#include "ui/panels/CouplingViews.h"

#include "core/base/Numeric.h"
#include "core/problem/EmissionCoupling.h"
#include "ui/playback/AbsentPairs.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include "core/coupling/Alignment.h"
#include "core/horizon/HorizonCoupling.h"
#include "core/study/Matching.h"
#include "core/study/Reasons.h"
#include <map>

namespace lockstep {
namespace {

/// The states of one chain, in its colour.
HeatmapAxis axisOf(const Timeline &timeline, Side side)
{
    const Problem &problem = *timeline.problem();
    HeatmapAxis axis{chainTitle(timeline.project().chain(side), side), theme::colourOf(side), {}};
    for (const std::string &name : (side == Side::X ? problem.x() : problem.y()).names())
        axis.names << toQt(name);
    return axis;
}

using Kind = ColourScale::Kind;

HeatmapData pairMap(const Timeline &timeline, std::vector<double> values, const QString &quantity)
{
    const Problem &problem = *timeline.problem();
    return {.values = Matrix(problem.x().size(), problem.y().size(), std::move(values)),
            .scale = {},
            .rows = axisOf(timeline, Side::X),
            .columns = axisOf(timeline, Side::Y),
            .quantity = quantity,
            .absent = absentPairs(timeline)};
}

/// Those that its colours must cover. At the answer they are its own. While stepping they are those of every step,
/// or of as many as there is time for, so that the range holds still.
std::vector<double> valuesToCover(const Timeline &timeline, const HeatmapData &map,
                                  std::vector<double> Evaluation::*field)
{
    constexpr std::size_t MostValues = 400'000;
    std::vector<double> values = valuesThatOccur(map.values.values(), map.absent);
    if (timeline.isAtAnswer())
        return values;
    const std::vector<Step> &steps = timeline.history().steps();
    const std::size_t stride = 1 + steps.size() * map.values.values().size() / MostValues;
    for (std::size_t index = 0; index < steps.size(); index += stride) {
        if (!steps[index].evaluation)
            continue;
        const std::vector<double> own = valuesThatOccur((*steps[index].evaluation).*field, map.absent);
        values.insert(values.end(), own.begin(), own.end());
    }
    return values;
}

HeatmapData withMarginals(HeatmapData data)
{
    Marginals masses = marginalsOf(data.values);
    data.hasAreas = true;
    data.rows.marginal = std::move(masses.x);
    data.columns.marginal = std::move(masses.y);
    return data;
}

HeatmapData scaledFor(HeatmapData law, const LawLooks &looks)
{
    const LawLook &look = looks.found();
    if (looks.scaling() == Scaling::Log) {
        law.scale = {Kind::Mass, std::min(look.leastOnLog, law.scale.high / 100), law.scale.high, true};
    } else if (looks.scaling() == Scaling::Lift) {
        law.values = liftOf(std::move(law.values));
        law.scale = {Kind::Lift, 1 / look.greatestLift, look.greatestLift, true};
        law.quantity = Timeline::tr("lift");
    }
    return law;
}

HeatmapData marked(HeatmapData data, const Timeline &timeline)
{
    if (const Step *const improvement = timeline.improvement();
        improvement && improvement->changes->count > 0 && !timeline.hasHorizon())
        data.marks = improvement->changes->changed;
    return data;
}

} // namespace

QString shortPairName(const Problem &problem, int pair)
{
    return pairName(problem, pair).sliced(1).chopped(1).replace(", ", ",");
}

std::vector<std::uint8_t> absentPairs(const Timeline &timeline)
{
    const Problem &problem = *timeline.problem();
    if (!timeline.step() || !canFindAbsentPairs(problem.x().transitions(), problem.y().transitions()))
        return {};
    // Those of the last step too, since the best phase of periodic chains can change from one coupling to the next.
    std::vector<double> mass(problem.pairCount());
    for (const Step *step :
         {&timeline.history().steps().front(), timeline.step(), &timeline.history().steps().back()}) {
        if (!step->evaluation)
            continue;
        const std::vector<double> law = timeline.hasStart() ? step->evaluation->start : step->evaluation->stationary();
        std::ranges::transform(law, mass, mass.begin(), std::plus());
    }
    return pairsApartFrom(mass, problem.x().transitions(), problem.y().transitions());
}

HeatmapData inOrder(HeatmapData data, const LawLooks &looks)
{
    data.rows.order = looks.orderOf(Side::X);
    data.columns.order = looks.orderOf(Side::Y);
    return data;
}

HeatmapData costMap(const Timeline &timeline)
{
    const std::span<const double> costs = timeline.problem()->cost().values();
    HeatmapData map = pairMap(timeline, {costs.begin(), costs.end()}, {});
    map.scale = ColourScale::ofCosts(valuesThatOccur(costs, map.absent));
    return map;
}

HeatmapData emissionMap(const Problem &problem, int pair)
{
    constexpr double LeastShown = 1e-6;
    const int width = problem.symbolCost().columns();
    std::vector<Transition> plan = problem.emissions()->plan(pair / problem.y().size(), pair % problem.y().size());
    std::erase_if(plan, [](const Transition &entry) { return entry.probability < LeastShown; });
    std::array<std::map<int, int>, 2> placeOf;
    for (const Transition &entry : plan)
        placeOf[0][entry.pair / width] = placeOf[1][entry.pair % width] = 0;
    std::array<HeatmapAxis, 2> axes;
    for (const Side side : Sides) {
        HeatmapAxis &axis = axes[static_cast<int>(side)] = {nameOf(side), theme::colourOf(side), {}};
        for (auto &[symbol, place] : placeOf[static_cast<int>(side)]) {
            place = static_cast<int>(axis.names.size());
            axis.names << toQt((side == Side::X ? problem.xSymbols() : problem.ySymbols())[symbol]);
        }
    }
    Matrix masses(static_cast<int>(placeOf[0].size()), static_cast<int>(placeOf[1].size()));
    for (const Transition &entry : plan)
        masses(placeOf[0][entry.pair / width], placeOf[1][entry.pair % width]) = entry.probability;
    return withMarginals({masses, ColourScale::covering(Kind::Mass, masses.values()), axes[0], axes[1]});
}

HeatmapData lawMap(const Timeline &timeline)
{
    const Evaluation &evaluation = *timeline.step()->evaluation;
    if (const auto moment = timeline.moment()) {
        HeatmapData map = withMarginals(pairMap(timeline, lawAt(evaluation, *moment), Timeline::tr("probability")));
        map.scale = ColourScale::covering(Kind::Mass, 0,
                                          std::ranges::max(evaluation.stepLaws->values)); // so that it holds still
        return map;
    }
    const QString quantity =
        hasVisits(evaluation) ? timeline.words(&ObjectiveWords::law) : Timeline::tr("probability of starting");
    HeatmapData map = withMarginals(pairMap(timeline, lawToShow(evaluation), quantity));
    map.scale = ColourScale::covering(Kind::Mass, 0,
                                      timeline.isAtAnswer() ? largestMagnitude(map.values.values())
                                                            : timeline.history().extremes().mass);
    return marked(std::move(map), timeline);
}

HeatmapData lawMap(const Timeline &timeline, const LawLooks &looks)
{
    return scaledFor(lawMap(timeline), looks);
}

QString lawCaption(const Timeline &timeline, Scaling scaling)
{
    if (scaling == Scaling::Lift)
        return Timeline::tr("How many times likelier each pair is than by chance (lift)");
    if (const auto moment = timeline.moment())
        return Timeline::tr("The chance of each pair at step %1").arg(*moment);
    if (hasVisits(*timeline.step()->evaluation))
        return timeline.words(&ObjectiveWords::lawCaption);
    return timeline.step()->gain < Infinity ? Timeline::tr("Where they start, already settled")
                                            : Timeline::tr("Where they start, and may never settle");
}

HeatmapData paidMap(const Timeline &timeline)
{
    const Problem &problem = *timeline.problem();
    Matrix paid(problem.x().size(), problem.y().size(), lawToShow(*timeline.step()->evaluation));
    std::ranges::transform(paid.values(), problem.cost().values(), paid.values().begin(), std::multiplies());
    const bool hasRewards = std::ranges::min(paid.values()) < 0;
    const ColourScale scale = hasRewards            ? ColourScale::covering(Kind::Diverging, paid.values())
        : paid.rows() <= 12 && paid.columns() <= 12 ? ColourScale::covering(Kind::Mass, paid.values())
                                                    : ColourScale::ofMasses(paid);
    HeatmapData map = pairMap(timeline, {paid.values().begin(), paid.values().end()}, Timeline::tr("cost paid"));
    map.scale = scale;
    return hasRewards ? map : withMarginals(std::move(map));
}

QString paidCaption()
{
    return Timeline::tr("Each pair's part of the cost. Together they make the whole");
}

HeatmapData biasMap(const Timeline &timeline)
{
    HeatmapData map = pairMap(timeline, timeline.step()->evaluation->bias, Timeline::tr("bias"));
    const std::vector<double> values = valuesToCover(timeline, map, &Evaluation::bias);
    // Rounding gets no colour.
    const double least = 1e-9 * std::abs(timeline.history().steps().front().gain);
    map.scale = largestMagnitude(values) > least ? ColourScale::ofDifferences(values)
                                                 : ColourScale::covering(Kind::Diverging, 0, 1e9 * least);
    return marked(std::move(map), timeline);
}

HeatmapData gainMap(const Timeline &timeline)
{
    HeatmapData map =
        pairMap(timeline, timeline.step()->evaluation->gain, timeline.words(&ObjectiveWords::cost).toLower());
    map.scale = ColourScale::ofCosts(valuesToCover(timeline, map, &Evaluation::gain));
    map.absent.clear(); // as starts, they are what this view is for
    return marked(std::move(map), timeline);
}

HeatmapData sweepMap(const Timeline &timeline)
{
    const HorizonCoupling *const swept = sweptCoupling(*timeline.step());
    std::vector<double> costs = swept ? swept->meanCostsFrom(swept->firstBest()) : std::vector<double>();
    if (costs.empty())
        return {};
    std::ranges::replace(costs, Infinity, NAN);
    HeatmapData map = pairMap(timeline, std::move(costs), Timeline::tr("mean cost ahead"));
    map.scale =
        ColourScale::ofCosts(valuesThatOccur(timeline.problem()->cost().values(), {})); // so that it holds still
    map.absent.clear();
    return map;
}

QString sweepCaption(const Timeline &timeline)
{
    const HorizonCoupling *const swept = sweptCoupling(*timeline.step());
    if (!swept)
        return {};
    return swept->firstBest() + 1 == swept->steps()
        ? Timeline::tr("At the last step, %1, only its own cost lies ahead of each pair").arg(swept->firstBest())
        : Timeline::tr("From step %1 to the last, %2: each pair's least mean cost")
              .arg(swept->firstBest())
              .arg(swept->steps() - 1);
}

HeatmapData visitsMap(const Timeline &timeline, const LawLooks &looks, const Walk &walk)
{
    if (&walk.problem() != timeline.problem().get()) // the sample is a moment behind an edit
        return lawMap(timeline, looks);
    HeatmapData law = lawMap(timeline);
    HeatmapData visits = law;
    visits.values = Matrix(law.values.rows(), law.values.columns(), walk.pairFrequencies());
    visits.quantity = timeline.words(&ObjectiveWords::law);
    visits.marks = {};
    visits = scaledFor(withMarginals(std::move(visits)), looks);
    if (!hasVisits(*timeline.step()->evaluation))
        return visits;
    visits.rows.target = std::move(law.rows.marginal);
    visits.columns.target = std::move(law.columns.marginal);
    return visits;
}

std::optional<Walker> walkerOf(const Walk &walk, Side side)
{
    return walk.isOut()
        ? std::optional(
              Walker{{walk.stateAt(side, walk.step()), walk.nextState(side)}, walk.fraction(), walk.frequencies(side)})
        : std::nullopt;
}

SparseMatrix couplingMatrix(const Timeline &timeline)
{
    const Step &step = *timeline.step();
    const Coupling &coupling = step.improved ? *step.improved : *step.coupling;
    SparseMatrix matrix;
    for (int pair = 0; pair < coupling.pairCount(); ++pair) {
        for (const auto &[target, probability] : coupling.row(pair))
            matrix.append(target, probability);
        matrix.endRow();
    }
    return matrix;
}

HeatmapData matrixMap(const Timeline &timeline)
{
    const Problem &problem = *timeline.problem();
    HeatmapAxis from{Timeline::tr("from pair"), theme::pairColour(), {}};
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        from.names << shortPairName(problem, pair);
    const double highest = std::min(std::ranges::max(problem.x().transitions().values),
                                    std::ranges::max(problem.y().transitions().values));
    HeatmapData data{couplingMatrix(timeline).toDense(),
                     ColourScale::covering(Kind::Mass, 0, highest),
                     from,
                     {Timeline::tr("to pair"), from.colour, from.names}};
    data.blockSize = problem.y().size();
    data.quantity = Timeline::tr("probability");
    data.hasAreas = true;
    const std::vector<std::uint8_t> absent = absentPairs(timeline);
    for (const std::uint8_t row : absent)
        for (const std::uint8_t column : absent)
            data.absent.push_back(row | column);
    if (const Step *const improvement = timeline.improvement()) {
        data.marks.resize(data.values.values().size());
        for (int pair = 0; pair < problem.pairCount(); ++pair)
            data.marks[pair * problem.pairCount()] = improvement->changes->changed[pair];
    }
    return data;
}

HeatmapData differenceMap(const HeatmapData &before, HeatmapData after)
{
    const std::span<double> values = after.values.values();
    std::ranges::transform(values, before.values.values(), values.begin(), std::minus());
    if (before.absent != after.absent)
        after.absent = {};
    after.scale = ColourScale::covering(Kind::Diverging, 0, std::max(largestMagnitude(values), before.scale.high / 20));
    return after;
}

double movedMass(const HeatmapData &difference)
{
    double total = 0;
    for (const double change : difference.values.values())
        total += std::abs(change);
    return total / 2;
}

} // namespace lockstep

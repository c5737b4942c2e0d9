#include "ui/playback/Captions.h"

#include "core/base/Numeric.h"
#include "core/methods/MethodTable.h"
#include "core/study/Reasons.h"
#include "core/transport/LawTransport.h"
#include "ui/playback/ProofStory.h"
#include "ui/playback/Timeline.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class Caption {
    Q_DECLARE_TR_FUNCTIONS(Caption)
};

/// In brackets if it is negative, so that it can follow a sign.
QString termOf(double value)
{
    return value < 0 ? QString("(%1)").arg(shownNumber(value)) : shownNumber(value);
}

/// With a row for each move of X and a column for each of Y.
Matrix valuesAfter(const Problem &problem, int pair, std::span<const double> values)
{
    const int n = problem.y().size();
    const std::span<const int> x = problem.x().transitions().columnsOf(pair / n);
    const std::span<const int> y = problem.y().transitions().columnsOf(pair % n);
    Matrix part(static_cast<int>(x.size()), static_cast<int>(y.size()));
    for (int i = 0; i < part.rows(); ++i)
        for (int j = 0; j < part.columns(); ++j)
            part(i, j) = values[x[i] * n + y[j]];
    return part;
}

QString namesOfMoves(const Problem &problem, std::span<const Transition> moves)
{
    const QString first = pairName(problem, moves[0].pair);
    return moves.size() == 1 ? first : Caption::tr("%1 and %2").arg(first, pairName(problem, moves[1].pair));
}

QString savingOf(const Timeline &timeline, const PlanChange &change)
{
    const double saving = change.before - change.after;
    if (change.gainSaved > 0)
        return Caption::tr("lowers the long-run cost ahead by %1, and that comes before the bias")
            .arg(shownNumber(change.gainSaved));
    if (change.before == Infinity)
        return change.after == Infinity ? Caption::tr("lets them settle") : Caption::tr("makes the total finite");
    if (std::abs(saving) <= 1e-10 * std::abs(change.before))
        return Caption::tr("saves nothing: the two plans tie");
    return (saving > 0 ? Caption::tr("saves %1 of %2") : Caption::tr("loses %1 of %2"))
        .arg(shownNumber(std::abs(saving)), timeline.words(&ObjectiveWords::outlook));
}

/// Empty where the saving is not one of the expected outlook.
QString expectationsOf(const Timeline &timeline, const PlanChange &change)
{
    const int digits = digitsToTellApart(change.before, change.after, 4);
    const QString before = shownNumber(change.before, digits);
    const QString after = shownNumber(change.after, digits);
    return change.gainSaved > 0 || change.before == Infinity || before == after
        ? QString()
        : Caption::tr(" The expected %1 goes from %2 to %3.")
              .arg(timeline.words(&ObjectiveWords::outlook), before, after);
}

QString runCaption(const Timeline &timeline)
{
    if (!timeline.hasStart())
        return Caption::tr(
            "Each change begins where the last one ended, so along a run they cancel and leave the costs.");
    return Caption::tr(
        "Each change of the cost ahead begins where the last one ended, so all cancel but its value at the start.");
}

} // namespace

bool suitsAnInterval(const Problem &problem, int pair)
{
    constexpr std::size_t MostMoves = 6;
    constexpr double LeastVisible = 0.05;
    const std::span<const double> x = problem.x().transitions().valuesOf(pair / problem.y().size());
    const std::span<const double> y = problem.y().transitions().valuesOf(pair % problem.y().size());
    return std::max(x.size(), y.size()) <= MostMoves
        && (2 - std::ranges::max(x) - std::ranges::max(y) >= LeastVisible || x.size() * y.size() == 1);
}

double outlookAt(const Timeline &timeline, int pair)
{
    const Step &step = *timeline.step();
    const double value = outlookOf(*step.evaluation)[pair];
    const double size = std::max(std::abs(step.gain), std::abs(timeline.problem()->cost().values()[pair]));
    return std::abs(value) < 1e-12 * std::min(size, timeline.history().extremes().bias) ? 0 : value;
}

/// Gains that are a part for X's move plus a part for Y's have the same mean under every plan, and decide nothing.
bool gainDecidesAt(const Timeline &timeline, int pair)
{
    const Step &step = *timeline.step();
    if (timeline.hasStart() || step.evaluation->classGains.size() < 2)
        return false;
    if (step.changes && step.changes->changed[pair] != 0)
        return planChangeAt(step, pair).gainSaved > 0;
    const Matrix gains = valuesAfter(*timeline.problem(), pair, step.evaluation->gain);
    for (int i = 1; i < gains.rows(); ++i) {
        for (int j = 1; j < gains.columns(); ++j) {
            const std::array corners{gains(0, 0), gains(i, j), -gains(i, 0), -gains(0, j)};
            if (std::abs(sum(corners)) > 1e-9 * largestMagnitude(corners))
                return true;
        }
    }
    return false;
}

bool hasLeastMean(const Timeline &timeline, int pair, std::span<const double> values)
{
    constexpr std::size_t MostMoves = 1600; // as many as a plan of the user's own can have
    const Problem &problem = *timeline.problem();
    const std::span<const double> x = problem.x().transitions().valuesOf(pair / problem.y().size());
    const std::span<const double> y = problem.y().transitions().valuesOf(pair % problem.y().size());
    if (x.size() * y.size() > MostMoves)
        return false;
    double mean = 0;
    double size = 0;
    for (const auto &[target, probability] : timeline.step()->coupling->row(pair)) {
        mean += probability * values[target];
        size += probability * std::abs(values[target]);
    }
    if (!std::isfinite(mean))
        return false;
    Matrix costs = valuesAfter(problem, pair, values);
    std::ranges::replace(costs.values(), Infinity, 1e6 * size);
    const Execution execution;
    LawTransport transport(costs.values(), costs.columns(), execution);
    return mean - transport.solve(Law::of(x), Law::of(y)) <= 1e-9 * size;
}

bool hasLeastArea(const Timeline &timeline, int pair)
{
    const Evaluation &evaluation = *timeline.step()->evaluation;
    return hasLeastMean(timeline, pair, gainDecidesAt(timeline, pair) ? evaluation.gain : outlookOf(evaluation));
}

QString sumCaption(const Timeline &timeline, int pair)
{
    if (gainDecidesAt(timeline, pair)) // the area is then not of the bias
        return equationCaption(timeline, pair);
    if (timeline.paysOnce())
        return equationCaption(timeline, pair);
    const QString form = !timeline.hasStart()
        ? Caption::tr("The %1 of %2 is %3: the area under its plan, plus its cost, less the long-run cost.")
        : descriptionOf(timeline.objective()).hasDiscount
        ? Caption::tr("The %1 of %2 is %3: a weighted mean of the area under its plan and its own cost.")
        : Caption::tr("The %1 of %2 is %3: the area under its plan, plus its own cost.");
    return form.arg(timeline.words(&ObjectiveWords::outlook), pairName(*timeline.problem(), pair),
                    shownNumber(outlookAt(timeline, pair)));
}

QString equationCaption(const Timeline &timeline, int pair)
{
    const Problem &problem = *timeline.problem();
    const Step &step = *timeline.step();
    const QString next = termOf(expectedOutlook(*step.evaluation, step.coupling->row(pair)));
    const double discount = timeline.options().objective.discount;
    return timeline.words(&ObjectiveWords::equation)
        .replace("{cost}", termOf(problem.cost().values()[pair]))
        .replace("{gain}", termOf(step.evaluation->gain[pair]))
        .replace("{next}", next)
        .replace("{value}", shownNumber(outlookAt(timeline, pair)))
        .replace("{discount}", shownNumber(discount))
        .replace("{1 - discount}", shownNumber(1 - discount))
        .arg(pairName(problem, pair));
}

QString changeCaption(const Timeline &timeline, int pair)
{
    const Problem &problem = *timeline.problem();
    const int n = problem.y().size();
    const QString name = pairName(problem, pair);
    if (problem.x().transitions().lengthOf(pair / n) == 1 || problem.y().transitions().lengthOf(pair % n) == 1)
        return Caption::tr("From %1 a chain has only one move, so there is only one plan.").arg(name);
    const PlanChange change = planChangeAt(*timeline.step(), pair);
    if (change.losses.empty() || change.gains.empty()) {
        const QString kept = descriptionOf(timeline.options().method).keepsTiedPlans
                && hasLeastMean(timeline, pair, outlookOf(*timeline.step()->evaluation))
            ? Caption::tr("The plan of %1 stays: no other beats its expected %2 of %3.")
            : Caption::tr("The plan of %1 has an expected %2 of %3.");
        return kept.arg(name, timeline.words(&ObjectiveWords::outlook), shownNumber(change.before));
    }
    // Between two rows and two columns, the same mass leaves each of two cells.
    const bool isRectangle = change.losses.size() == 2 && change.gains.size() == 2;
    return (isRectangle ? Caption::tr("In the plan of %1, %2 moves from each of %3 to %4, which %5.")
                        : Caption::tr("In the plan of %1, %2 of the mass moves, most of all from %3 to %4, which %5."))
               .arg(name, shownNumber(change.moved / (isRectangle ? 2 : 1)),
                    namesOfMoves(problem, isRectangle ? change.losses : std::span(change.losses).first(1)),
                    namesOfMoves(problem, isRectangle ? change.gains : std::span(change.gains).first(1)),
                    savingOf(timeline, change))
        + expectationsOf(timeline, change);
}

QString savingCaption(const Timeline &timeline, int pair)
{
    const Step &step = *timeline.step();
    return step.changes && step.changes->changed[pair] != 0 ? savingOf(timeline, planChangeAt(step, pair)) : QString();
}

std::vector<SumLine> sumLinesOf(const Timeline &timeline, int pair)
{
    const Step &step = *timeline.step();
    const ObjectiveOptions &objective = timeline.options().objective;
    const QString outlook = timeline.words(&ObjectiveWords::outlook);
    const double next = expectedOutlook(*step.evaluation, step.coupling->row(pair));
    const double cost = timeline.problem()->cost().values()[pair];
    std::vector<SumLine> lines{{Caption::tr("expected %1 next").arg(outlook), next}};
    if (timeline.paysOnce() && cost > 0)
        return {{Caption::tr("it costs something, and nothing counts after that"), 1}};
    if (descriptionOf(objective.kind).hasDiscount) {
        lines.push_back(
            {Caption::tr("× γ, which is %1").arg(shownNumber(objective.discount)), objective.discount * next});
        lines.push_back(
            {Caption::tr("+ (1 − γ) × its cost of %1").arg(shownNumber(cost)), objective.stepWeight() * cost});
    } else {
        lines.push_back({Caption::tr("+ its cost"), cost});
    }
    if (!timeline.hasStart())
        lines.push_back({Caption::tr("− the long-run cost"), step.evaluation->gain[pair]});
    lines.push_back(
        {Caption::tr("%1 of %2").arg(outlook, pairName(*timeline.problem(), pair)), outlookAt(timeline, pair)});
    return lines;
}

bool canShowProof(const Timeline &timeline)
{
    constexpr double MostMoves = 50'000;
    const Problem &problem = *timeline.problem();
    return timeline.hasPlans() && !timeline.paysOnce()
        && static_cast<double>(problem.x().transitions().values.size())
            * static_cast<double>(problem.y().transitions().values.size())
        <= MostMoves;
}

QString barCaption(const Timeline &timeline)
{
    if (!timeline.hasStart())
        return Caption::tr("A bar is a pair's cost + least next bias − own bias.");
    return Caption::tr("A bar for each pair: the cost if every step could save as much as this pair can.");
}

QString proofCaption(const Timeline &timeline)
{
    const ProofBars bars = proofBarsOf(*timeline.problem(), timeline.options().objective, *timeline.step());
    if (!bars.obstacle.isEmpty())
        return bars.obstacle;
    const QString cost = shownNumber(bars.cost);
    const QString claim =
        (timeline.hasStart() ? Caption::tr("So no Markovian coupling costs less than the lowest bar, %1.")
                             : Caption::tr("So no Markovian coupling averages less than the lowest bar, %1."))
            .arg(bars.meetsCost() ? cost : shownBound(bars.bound, bars.cost));
    return QStringList{barCaption(timeline), runCaption(timeline), claim,
                       bars.meetsCost() ? Caption::tr("This coupling costs just that, so it is optimal.")
                                        : Caption::tr("This coupling costs %1.").arg(cost)}
        .join(' ');
}

} // namespace lockstep

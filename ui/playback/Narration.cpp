#include "ui/playback/Narration.h"

#include "core/methods/MethodTable.h"
#include "ui/playback/Timeline.h"
#include "ui/style/Wording.h"

#include "core/base/Numeric.h"
#include "core/horizon/HorizonCoupling.h"
#include "ui/playback/Captions.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include <QCoreApplication>

namespace lockstep {
namespace {

class Narration {
    Q_DECLARE_TR_FUNCTIONS(Narration)
};

QString biasRemark(const Problem &problem, const Evaluation &evaluation)
{
    if (evaluation.classGains.size() > 1) {
        return Narration::tr(" That is from the best start; from the worst it is %1.")
            .arg(shownNumber(std::ranges::max(evaluation.classGains)));
    }
    const auto [best, worst] = std::ranges::minmax_element(evaluation.bias);
    if (evaluation.bias.empty() || *best == *worst)
        return {};
    return Narration::tr(" The bias is lowest at %1 and highest at %2.")
        .arg(pairName(problem, static_cast<int>(best - evaluation.bias.begin())),
             pairName(problem, static_cast<int>(worst - evaluation.bias.begin())));
}

QString startRemark(const Problem &problem, const Evaluation &evaluation)
{
    if (const auto endless = std::ranges::count(evaluation.gain, Infinity); endless > 0)
        return Narration::tr(" From %1 of the %2 pairs it may never settle.").arg(endless).arg(problem.pairCount());
    const auto [best, worst] = std::ranges::minmax_element(evaluation.gain);
    if (*best == *worst)
        return {};
    const auto dearest = std::ranges::find_if(
        evaluation.gain, [most = *worst](double cost) { return most - cost <= 1e-9 * std::abs(most); });
    return Narration::tr(" The costliest start is %1, at %2.")
        .arg(pairName(problem, static_cast<int>(dearest - evaluation.gain.begin())), shownNumber(*worst));
}

/// What a method found, or what its improvements aim at.
QString narrationOf(const Timeline &timeline)
{
    const MethodDescription &method = descriptionOf(timeline.options().method);
    return translated(method.narrationFor(timeline.objective()));
}

QString openingSentence(const Timeline &timeline)
{
    const double cost = timeline.step()->gain;
    const QString amount = amountOf(cost, timeline.objective());
    if (timeline.beginsWithOwn())
        return Narration::tr("Your coupling costs %1.").arg(amount);
    if (cost == Infinity)
        return Narration::tr("The chains begin independent, and from this start the total is infinite.");
    if (timeline.problem()->isHidden() && !timeline.settles())
        return Narration::tr("The hidden chains begin independent, with matched emissions. That costs %1.").arg(amount);
    return timeline.words(&ObjectiveWords::opening).arg(amount);
}

QString evaluationSentence(const Timeline &timeline)
{
    const Step &step = *timeline.step();
    const QString amount = amountOf(step.gain, timeline.objective());
    if (timeline.isProvedOptimal())
        return Narration::tr("Your coupling costs %1, and is optimal: no Markovian coupling costs less.").arg(amount);
    QString sentence;
    if (!isIterative(timeline.options().method)) {
        sentence = narrationOf(timeline).arg(amount);
    } else if (timeline.position() == 0) {
        sentence = openingSentence(timeline);
    } else if (const double saved = timeline.improvement()->gain - step.gain;
               step.gain == Infinity || std::abs(saved) <= 1e-11 * std::abs(step.gain)) {
        sentence = Narration::tr("The new coupling still costs %1.").arg(amount);
    } else {
        sentence = (saved > 0 ? Narration::tr("The new coupling costs %1, %2 less than before.")
                              : Narration::tr("The new coupling costs %1, %2 more than before."))
                       .arg(amount, shownNumber(std::abs(saved), 3));
    }
    if (timeline.hasHorizon())
        return sentence;
    return sentence + (timeline.hasStart() ? startRemark : biasRemark)(*timeline.problem(), *step.evaluation);
}

QString closingSentence(const Timeline &timeline)
{
    const Step &step = *timeline.step();
    if (!descriptionOf(timeline.options().method).hasCoupling)
        return narrationOf(timeline).arg(amountOf(step.gain, timeline.objective()));
    if (step.lowerBound == Infinity)
        return Narration::tr(
            "Under every Markovian coupling, the chains may never settle from this start: the total is infinite.");
    const QString range = Narration::tr("The optimum lies between %1 and %2.")
                              .arg(shownBound(step.lowerBound, step.gain, 6), shownNumber(step.gain, 6));
    switch (timeline.solution()->status) {
    case Status::Optimal:
        return Narration::tr("The bound has met the cost: no Markovian coupling costs less than %1.")
            .arg(shownBound(step.lowerBound, step.gain, 6));
    case Status::Stalled:
        return Narration::tr("Rounding stopped the method before the bound met the cost. %1").arg(range);
    case Status::IterationLimit:
        return Narration::tr("The limit on iterations is reached. %1").arg(range);
    default:
        return (isIterative(timeline.options().method)
                    ? Narration::tr("The cost has stopped falling, and the best coupling is kept.")
                    : Narration::tr("This coupling's %1 gives a lower bound.")
                          .arg(timeline.words(&ObjectiveWords::outlook)))
            + ' ' + range;
    }
}

} // namespace

QString titleOf(Method method)
{
    return translated(descriptionOf(method).title);
}

QString headingAt(const Timeline &timeline)
{
    if (!timeline.obstacle().isEmpty())
        return {};
    const Step &step = *timeline.step();
    if (timeline.isResumed())
        return Narration::tr("From the last answer");
    if (!isIterative(timeline.options().method))
        return step.phase == Phase::Evaluate ? Narration::tr("Evaluate") : Narration::tr("Bound");
    return (step.phase == Phase::Evaluate ? Narration::tr("Iteration %1: evaluate")
                : timeline.hasHorizon()   ? Narration::tr("Iteration %1: sweep")
                                          : Narration::tr("Iteration %1: improve"))
        .arg(step.iteration);
}

QString sentenceAt(const Timeline &timeline, int pair)
{
    if (QString obstacle = timeline.obstacle(); !obstacle.isEmpty())
        return obstacle;
    const Step &step = *timeline.step();
    if (timeline.isAtAnswer())
        return closingSentence(timeline);
    if (step.phase == Phase::Evaluate)
        return evaluationSentence(timeline);

    if (const HorizonCoupling *const swept = sweptCoupling(step))
        return Narration::
            tr("At step %1, each pair takes the plan with the least cost ahead. From there on the coupling is optimal.")
                .arg(swept->firstBest());
    const QString count = (step.changes->count == 1 ? Narration::tr("%1 of %2 pairs gets a new plan.")
                                                    : Narration::tr("%1 of %2 pairs get a new plan."))
                              .arg(step.changes->count)
                              .arg(timeline.problem()->pairCount());
    if (pair < 0)
        return QString("%1. %2").arg(narrationOf(timeline), count);
    const QString name = pairName(*timeline.problem(), pair);
    const QString saving = savingCaption(timeline, pair);
    return saving.isEmpty() ? Narration::tr("%1 That of %2 stays.").arg(count, name)
                            : Narration::tr("%1 That of %2 %3.").arg(count, name, saving);
}

QStringList algorithmLines(const SolverOptions &options, bool beginsWithOwn)
{
    QStringList lines;
    for (const Phrase &line : descriptionOf(options.method).linesFor(options.objective.kind))
        lines << translated(line);
    if (beginsWithOwn)
        lines.front() = Narration::tr("Start with your own coupling, R.");
    return lines;
}

int algorithmLineAt(const Timeline &timeline)
{
    if (!timeline.obstacle().isEmpty())
        return -1;
    const bool hasStopped = timeline.isAtAnswer()
        && (timeline.solution()->status == Status::Optimal || timeline.solution()->status == Status::Converged);
    if (hasStopped && isIterative(timeline.options().method))
        return 3;
    return timeline.step()->phase == Phase::Evaluate ? 1 : 2;
}

} // namespace lockstep

#include "ui/playback/Answer.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/ReadOptions.h"
#include "core/start/Meeting.h"
#include "core/study/Bisimulation.h"
#include "ui/playback/Duets.h"
#include "ui/playback/Narration.h"
#include "ui/playback/Sampling.h"
#include "ui/playback/Timeline.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QFileInfo>

namespace lockstep {
namespace {

class Answer {
    Q_DECLARE_TR_FUNCTIONS(Answer)
};

/// How a cost is said: in full, and then in short.
struct Phrasing {
    QString first;
    QString again;
    bool isShare = false;
};

Phrasing phrasingFor(const Timeline &timeline)
{
    if (jumpRateOf(timeline.project()) > 0) {
        const bool isApart = timeline.project().costPreset() == CostPreset::Mismatch;
        if (!timeline.settles())
            return isApart ? Phrasing{Answer::tr("they differ %1 of the time"), "%1", true}
                           : Phrasing{Answer::tr("they pay at a rate of %1"), "%1"};
        return {isApart ? Answer::tr("they differ for %1 units of time") : Answer::tr("they pay %1 in all"), "%1"};
    }
    if (timeline.project().costPreset() != CostPreset::Mismatch)
        return {Answer::tr("they pay %1").arg(timeline.words(&ObjectiveWords::amount)), Answer::tr("they pay %1")};
    if (timeline.settles() && areCopies(*timeline.problem()))
        return {Answer::tr("they meet after %1 steps on average"), Answer::tr("after %1")};
    return {timeline.words(&ObjectiveWords::mismatch), timeline.words(&ObjectiveWords::mismatchAgain),
            !timeline.settles()};
}

/// With enough digits to tell the two apart.
std::pair<QString, QString> amountsOf(double independent, double coupled, bool areShares)
{
    const bool differ = std::abs(independent - coupled) > 1e-9 * std::abs(coupled);
    if (areShares && (!differ || shownShare(independent) != shownShare(coupled)))
        return {shownShare(independent), shownShare(coupled)};
    const auto shown = [areShares](double cost, int digits) {
        return areShares ? shownNumber(100 * cost, digits) + '%' : shownNumber(cost, digits);
    };
    const int digits = differ ? digitsToTellApart(independent, coupled, 3) : 3;
    return {shown(independent, digits), shown(coupled, digits)};
}

/// The first step has it sooner than the baselines do.
std::optional<double> independentCost(const Timeline &timeline, const std::optional<Baselines> &baselines)
{
    if (isIterative(timeline.options().method) && !timeline.beginsWithOwn() && !timeline.isResumed()) {
        const Step &first = timeline.history().steps().front();
        if (!timeline.hasStart() || timeline.options().objective.startCoupling != StartCoupling::Worst)
            return first.gain;
        if (timeline.history().canShow(0)) // from the starts that the question names, which may not be its own worst
            return first.evaluation->gain[indexOfLargest(timeline.step()->evaluation->start)];
    }
    return baselines ? std::optional(baselines->independentUntilSettled) : std::nullopt;
}

/// The chain's title, with its file's name unless the title already says it, and what was binned.
QString creditOf(const ChainDraft &chain, Side side)
{
    const QString file = QFileInfo(toQt(chain.origin().path)).fileName();
    QString credit = chainTitle(chain, side);
    if (!file.isEmpty() && !file.startsWith(toQt(chain.origin().title)))
        credit += Answer::tr(" of %1").arg(file);
    if (const ReadOptions options = optionsOf(chain.origin().options); options.binning.isGiven())
        credit += QString(", %1").arg(Answer::tr("%1 in %2 bins")
                                          .arg(toQt(options.column), QString::number(chain.states().letters().size()))
                                          .simplified());
    return credit;
}

QString nameOfCoupling(const Timeline &timeline)
{
    return timeline.isProvedOptimal() ? Answer::tr("Under the best Markovian coupling") : Answer::tr("Coupled");
}

QString endingOf(const Timeline &timeline)
{
    if (timeline.isProvedOptimal())
        return ".";
    return timeline.isAtAnswer() ? Answer::tr(", which is not proved to be the least.") : Answer::tr(" so far.");
}

/// The costly pair at which the chains are likeliest to pay first.
int likeliestPaidPair(const Problem &problem, const Evaluation &evaluation)
{
    std::vector<double> paid = evaluation.law;
    std::ranges::transform(paid, problem.cost().values(), paid.begin(), std::multiplies());
    return indexOfLargest(paid);
}

/// It asks in words what the cost makes of "ever".
QString everSentence(const Timeline &timeline)
{
    const std::optional<CostPreset> preset = timeline.project().costPreset();
    const Step &step = *timeline.step();
    const QString question = preset == CostPreset::Above ? Answer::tr("Can a Markovian coupling keep X at or below Y?")
        : preset == CostPreset::Mismatch || preset == CostPreset::Label ? Answer::tr("Can they stay together?")
                                                                        : Answer::tr("Can they avoid ever paying?");
    if (step.gain == 0)
        return Answer::tr("%1 Yes, for ever.").arg(question);
    const QString chance = shownNumber(step.gain, digitsToTellApart(step.gain, step.gain < 1 ? 1 : 0, 3));
    if (!timeline.isProvedOptimal())
        return Answer::tr("%1 This coupling fails with a chance of %2").arg(question, chance) + endingOf(timeline);
    return Answer::tr("%1 No. The best fails with a chance of %2, most often at %3.")
        .arg(question, chance, pairName(*timeline.problem(), likeliestPaidPair(*timeline.problem(), *step.evaluation)));
}

QString sentenceOfClasses(const Timeline &timeline)
{
    constexpr int MostPairs = 250'000; // it is worked out for each new sentence
    const Problem &problem = *timeline.problem();
    const auto alike = timeline.isAtAnswer() && problem.pairCount() <= MostPairs
        ? statesAlikeIn(problem, *timeline.solution())
        : std::nullopt;
    return alike ? Answer::tr(" The %1 states behave as %2: %3.")
                       .arg(QString::number(problem.x().size()), QString::number(alike->quotient.size()),
                            toQt(someOf(alike->quotient.names())).simplified())
                 : QString();
}

QString spanInWords(const Timeline &timeline)
{
    if (descriptionOf(timeline.objective()).hasDiscount)
        return Answer::tr(" (discounted, %1)").arg(describeDiscount(timeline.options().objective.discount));
    const auto steps = timeline.step()->evaluation->stepCosts.size();
    return steps > 1 ? Answer::tr(" for %1 steps").arg(steps) : QString();
}

} // namespace

QString answerSentence(const Timeline &timeline, const std::optional<Baselines> &baselines, const RivalRun *rival)
{
    if (QString obstacle = timeline.obstacle(); !obstacle.isEmpty())
        return obstacle;
    const Step &step = *timeline.step();
    if (const auto &best = timeline.solution(); timeline.isAtOwn() && best && best->status == Status::Optimal) {
        const double optimum = timeline.history().steps().back().gain;
        if (step.gain == Infinity && optimum < Infinity)
            return Answer::tr("Under your coupling they may never settle for good. The best Markovian one costs %1.")
                .arg(shownNumber(optimum));
        const int digits = digitsToTellApart(step.gain, optimum, 4);
        return timeline.isProvedOptimal()
            ? Answer::tr("Your coupling costs %1, as little as the best Markovian coupling.")
                  .arg(shownNumber(step.gain))
            : Answer::tr("Your coupling costs %1. The best Markovian coupling costs %2.")
                  .arg(shownNumber(step.gain, digits), shownNumber(optimum, digits));
    }
    if (timeline.paysOnce())
        return everSentence(timeline) + sentenceOfClasses(timeline);
    const Notices notices = timeline.notices();
    if (std::ranges::count(notices, Notice::Kind::IgnoresWayToRest, &Notice::kind) > 0 && timeline.isAtAnswer())
        return Answer::tr(
            "They end up where nothing is paid, so the long run cannot tell them apart. The way there can.");
    if (std::ranges::count(notices, Notice::Kind::IgnoresTransients, &Notice::kind) > 0 && timeline.isAtAnswer())
        return Answer::tr("The best Markovian coupling ends up paying %1 a step. That says nothing of the way there.")
            .arg(shownNumber(step.gain, 3));
    if (step.gain == Infinity)
        return timeline.isProvedOptimal() ? Answer::tr("Under every Markovian coupling, they may never settle.")
                                          : Answer::tr("Under this coupling they may never settle.");
    if (!step.coupling)
        return Answer::tr("Their stationary laws alone can be matched for %1, which no coupling need reach.")
            .arg(shownNumber(step.gain, 3));

    const Phrasing phrasing = phrasingFor(timeline);
    const std::optional<double> independent = rival ? rival->cost : independentCost(timeline, baselines);
    const auto [independentText, coupledText] = amountsOf(independent.value_or(step.gain), step.gain, phrasing.isShare);
    const QString span = spanInWords(timeline);
    const QString coupled = nameOfCoupling(timeline);
    const QString neverSettles = rival ? Answer::tr("%1: they may never settle. ").arg(rival->title) : QString();
    if (!independent || *independent == Infinity)
        return neverSettles + Answer::tr("%1%2, %3").arg(coupled, span, phrasing.first.arg(coupledText))
            + endingOf(timeline);
    const QString opening =
        (rival                                ? rival->title + "%1: %2"
             : timeline.problem()->isHidden() ? Answer::tr("With only their emissions matched%1, %2")
                                              : Answer::tr("Independent%1, %2"))
            .arg(span, phrasing.first.arg(independentText));
    if (independentText == coupledText)
        return opening
            + (timeline.isProvedOptimal() ? Answer::tr(", as under the best Markovian coupling.")
                   : timeline.position() > 1 && timeline.isAtAnswer()
                   ? Answer::tr(". The coupling that was found does no better.")
                   : ".");
    return Answer::tr("%1. %2, %3").arg(opening, coupled, phrasing.again.arg(coupledText)) + endingOf(timeline);
}

QString dissonanceSentence(const Timeline &timeline, const DuetPair &duets)
{
    constexpr auto Dissonant = static_cast<int>(Consonance::Dissonant);
    const auto [independent, coupled] =
        amountsOf(duets.independent.shares[Dissonant], duets.coupled.shares[Dissonant], true);
    return Answer::tr("Independent, the voices are dissonant on %1 of notes. %2, on %3")
               .arg(independent, nameOfCoupling(timeline), coupled)
        + endingOf(timeline);
}

QString creditsOf(const Timeline &timeline)
{
    const Project &project = timeline.project();
    const bool areNamed =
        std::ranges::any_of(Sides, [&](Side side) { return !project.chain(side).origin().path.empty(); });
    QString text = areNamed
        ? QString("%1; %2. ").arg(creditOf(project.chain(Side::X), Side::X), creditOf(project.chain(Side::Y), Side::Y))
        : project.title.empty() ? QString()
                                : toQt(project.title).simplified() + ". ";
    if (!timeline.step())
        return text;
    const ObjectiveOptions &objective = timeline.options().objective;
    text +=
        QString("%1 %2").arg(wordsFor(objective.kind, &ObjectiveWords::cost), shownNumber(timeline.step()->gain, 6));
    if (descriptionOf(objective.kind).hasDiscount)
        text += Answer::tr(" with %1").arg(describeDiscount(objective.discount));
    if (timeline.hasHorizon())
        text += spanInWords(timeline);
    const std::vector<std::string> &on = project.costSpec().on();
    if (project.costPreset())
        text += QString(" (%1%2)").arg(toQt(nameOf(*project.costPreset())),
                                       on.empty() ? QString()
                                                  : Answer::tr(" in %1").arg(toQt(withCommas(on)).simplified()));
    if (timeline.isProvedOptimal())
        return Answer::tr("%1, proved optimal.").arg(text);
    return timeline.isAtAnswer()
        ? Answer::tr("%1, by the method %2.").arg(text, titleOf(timeline.options().method))
        : Answer::tr("%1, at iteration %2.").arg(text, QString::number(timeline.step()->iteration));
}

} // namespace lockstep

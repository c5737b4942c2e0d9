#include "ui/playback/Scores.h"

#include "core/base/Numeric.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>

#include <cmath>
#include <numeric>

namespace lockstep {
namespace {

class Score {
    Q_DECLARE_TR_FUNCTIONS(Score)
};

QString stepsInWords(int count)
{
    return count == 1 ? Score::tr("1 step") : Score::tr("%1 steps").arg(count);
}

QString runsInWords(int count)
{
    return count == 1 ? Score::tr("1 run") : Score::tr("%1 runs").arg(count);
}

} // namespace

QString scoreOf(const Sequences &sequences, const PairedSample &run, int last, bool isMismatch)
{
    const double mean = run.runningMean[last];
    if (!descriptionOf(sequences.objective).settles)
        return isMismatch
            ? (run.xSymbols.empty() ? Score::tr("apart on %1 of %2") : Score::tr("emissions differ on %1 of %2"))
                  .arg(shownShare(mean), stepsInWords(last + 1))
            : Score::tr("mean cost %1 in %2").arg(shownNumber(mean, 3), stepsInWords(last + 1));
    if (descriptionOf(sequences.objective).paysOnce)
        return std::isnan(mean) ? Score::tr("nothing paid so far")
                                : Score::tr("paid in %1 of %2").arg(shownShare(mean), runsInWords(run.runOf(last + 1)));
    if (mean == Infinity)
        return Score::tr("a run never settled");
    // In continuous time a step costs only its length.
    const bool isTimeApart =
        isMismatch && run.xSymbols.empty() && largestMagnitude(sequences.problem->cost().values()) == 1;
    if (std::isnan(mean))
        return (isTimeApart ? Score::tr("steps apart so far: %1") : Score::tr("%1 paid so far"))
            .arg(shownNumber(std::accumulate(run.cost.begin(), run.cost.begin() + last + 1, 0.0), 3));
    return (isTimeApart ? Score::tr("%1 steps apart on average, in %2") : Score::tr("mean total %1 in %2"))
        .arg(shownNumber(mean, 3), runsInWords(run.runOf(last + 1)));
}

QString summaryOf(const Sequences &sequences)
{
    const int last = sequences.pairs.length() - 1;
    const ObjectiveDescription &objective = descriptionOf(sequences.objective);
    const double mean = sequences.pairs.runningMean[last];
    const QString steps = stepsInWords(last + 1);
    const PairedSample &pairs = sequences.pairs;
    const auto isStill = [](const std::vector<int> &track) {
        return std::ranges::adjacent_find(track, std::not_equal_to()) == track.end();
    };
    if (!objective.hasStart && last > 0 && !sequences.problem->isHidden() && isStill(pairs.x) && isStill(pairs.y)) {
        const int pair = pairs.x[0] * sequences.problem->y().size() + pairs.y[0];
        return (sequences.law[pair] == 1
                    ? Score::tr("In the long run they rest at %1. Choose a start to see the way there.")
                    : Score::tr("They never leave %1 in this run: both move very rarely."))
            .arg(pairName(*sequences.problem, pair));
    }
    if (!objective.hasStart)
        return Score::tr("One run: mean cost %1 in %2; its limit is %3.")
            .arg(shownNumber(mean, 3), steps, shownNumber(sequences.gain, 3));
    const int count = objective.settles ? sequences.pairs.runOf(last + 1) : sequences.pairs.runOf(last) + 1;
    const QString runs = runsInWords(count);
    if (!objective.settles)
        return Score::tr("%1: mean cost %2 in %3.").arg(runs, shownNumber(mean, 3), steps);
    if (objective.paysOnce && !std::isnan(mean))
        return Score::tr("%1 from the start, of which %2 paid.").arg(runs, shownShare(mean));
    if (mean == Infinity)
        return Score::tr("%1, cut off where they cannot settle.").arg(runs);
    return std::isnan(mean) ? Score::tr("The first run has not settled in %1.").arg(steps)
                            : Score::tr("%1 from the start: mean total %2.").arg(runs, shownNumber(mean, 3));
}

} // namespace lockstep

#include "ui/playback/Explanations.h"

#include "core/base/Numeric.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class Explaining {
    Q_DECLARE_TR_FUNCTIONS(Explaining)
};

} // namespace

QString shufflesSentence(const Chance &chance)
{
    if (chance.countedShuffles() == 0)
        return Explaining::tr("Every shuffle left a rare state only its loop.");
    const double median = *chance.countedMedian();
    const QString usual = median == Infinity ? Explaining::tr("an infinite cost")
                                             : Explaining::tr("about %1").arg(shownNumber(median, 2));
    if (chance.countedAsCostly() == 0)
        return Explaining::tr("Chance alone gives %1, and never this much in %2 shuffles.")
            .arg(usual)
            .arg(chance.countedShuffles());
    return Explaining::tr("Chance alone gives %1, and this much or more in %2 of %3 shuffles.")
        .arg(usual)
        .arg(chance.countedAsCostly())
        .arg(chance.countedShuffles());
}

QString verdictOf(const Chance &chance)
{
    return (chance.chainsDiffer() ? Explaining::tr("So the chains differ by more than chance (p = %1).")
                                  : Explaining::tr("So the difference may be only chance (p = %1)."))
        .arg(shownNumber(chance.verdictPValue(), 2));
}

QString describeChange(double change)
{
    if (change == 0)
        return Explaining::tr("leaves the cost as it is");
    return (change > 0 ? Explaining::tr("raises the cost by %1") : Explaining::tr("lowers the cost by %1"))
        .arg(shownNumber(std::abs(change), 2));
}

QString effectSentence(const Problem &problem, const ArrowEffects::Ranked &arrow, double step)
{
    const std::vector<std::string> &names = (arrow.side == Side::X ? problem.x() : problem.y()).names();
    const QString raising = Explaining::tr("Raising %1 → %2 in %3 by %4 %5.")
                                .arg(toQt(names[arrow.from]).simplified(), toQt(names[arrow.to]).simplified(),
                                     nameOf(arrow.side), shownNumber(step), describeChange(arrow.ofRaising));
    if (!arrow.ofLowering)
        return arrow.isKink ? Explaining::tr("%1 It is at a kink.").arg(raising) : raising;
    const bool isRounding = std::abs(*arrow.ofLowering) < 1e-9 * std::abs(arrow.ofRaising);
    return Explaining::tr("%1 It is at a kink: lowering it %2.")
        .arg(raising, describeChange(isRounding ? 0 : *arrow.ofLowering));
}

} // namespace lockstep

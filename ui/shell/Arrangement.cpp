#include "ui/shell/Arrangement.h"

#include <QCoreApplication>

namespace lockstep {
namespace {

class Arranging {
    Q_DECLARE_TR_FUNCTIONS(Arranging)
};

} // namespace

QString titleOf(Arrangement arrangement)
{
    return std::array{Arranging::tr("Build"), Arranging::tr("Explore"), Arranging::tr("Step"),
                      Arranging::tr("Explain")}[static_cast<int>(arrangement)];
}

QString purposeOf(Arrangement arrangement)
{
    return std::array{
        Arranging::tr("Draw or edit the chains and the cost (Ctrl+1)"),
        Arranging::tr("See what the coupling does (Ctrl+2)"),
        Arranging::tr("Follow the method, half a step at a time (Ctrl+3)"),
        Arranging::tr(
            "See where the cost comes from, and whether it is only chance (Ctrl+4)")}[static_cast<int>(arrangement)];
}

QString Occasion::key() const
{
    return QString("%1%2%3%4")
        .arg(static_cast<int>(arrangement))
        .arg(hasLesson ? "+lesson" : "", isMusic ? "+music" : "", isEstimated ? "+chance" : "");
}

QList<PanelColumn> columnsFor(const Occasion &occasion)
{
    if (occasion.arrangement == Arrangement::Build)
        return {{22, {{{"lesson"}}}},
                {39, {{{"chainX"}, 60}, {{"cost"}, 40}}},
                {39, {{{"chainY"}, 60}, {{"coupling"}, 40}}}};
    if (occasion.arrangement == Arrangement::Step)
        return {{60, {{{"inspector"}, 57}, {{"proof"}, 43}}},
                {40, {{{"coupling"}, 44}, {{"gain"}, 30}, {{"algorithm"}, 26}}}};
    if (occasion.arrangement == Arrangement::Explain)
        return {
            {24, {{{"chainX"}}, {{"chainY"}}}},
            {38, {{{"coupling"}, 58}, {{"matches"}, 42}}},
            {38, {{{occasion.isEstimated ? "chance" : "gain"}, occasion.isEstimated ? 58.0 : 36.0}, {{"arrows"}, 42}}}};
    QList<PanelColumn::Place> chains{{{"chainX"}, 34}, {{"chainY"}, 34}};
    if (occasion.hasLesson)
        chains.push_front({{"lesson"}, 32});
    return {{23, chains},
            {46, {{{occasion.isMusic ? "music" : "together"}, 61}, {{"sequences"}, 39}}},
            {31, {{{"coupling"}, 61}, {{"gain"}, 39}}}};
}

} // namespace lockstep

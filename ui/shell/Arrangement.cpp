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
    return QString("%1%2%3%4%5%6%7%8")
               .arg(static_cast<int>(arrangement))
               .arg(hasLesson ? "+lesson" : "", isMusic ? "+music" : "", isEstimated ? "+chance" : "",
                    isAlignment ? "+alignment" : "", hasSliders ? "+sliders" : "", isOfFamilies ? "+families" : "",
                    isOneChain ? "+one" : "")
        + (hasHorizon ? "+horizon" : "");
}

QList<PanelColumn> columnsFor(const Occasion &occasion)
{
    using Places = QList<PanelColumn::Place>;
    if (occasion.arrangement == Arrangement::Build)
        return {{23, occasion.hasSliders ? Places{{"parameters", 62}, {"lesson", 38}} : Places{{"lesson"}}},
                {38.5, {{"chainX", 60}, {"cost", 40}}},
                {38.5, {{"chainY", 60}, {"coupling", 40}}}};

    // The Guide keeps its corner, since it may be telling the user to change the arrangement.
    const auto underGuide = [&](Places places) {
        if (occasion.hasLesson)
            places.push_front({"lesson", 32});
        return places;
    };
    const Places chains = underGuide({{"chainX", 34}, {"chainY", 34}});
    const Places results{{"coupling", 61}, {"gain", 39}};
    if (occasion.arrangement == Arrangement::Step)
        return {
            {21, underGuide({{"algorithm", 32}})},
            {52,
             occasion.hasHorizon ? Places{{"sweep", 55}, {"horizon", 45}} : Places{{"inspector", 61}, {"proof", 39}}},
            {27, results}};
    if (occasion.hasHorizon && occasion.arrangement == Arrangement::Explain)
        return {{23, occasion.hasSliders ? underGuide({{"parameters", 68}}) : chains},
                {40, {{"horizon", 50}, {"coupling", 50}}},
                {37, occasion.isEstimated ? Places{{"chance", 58}, {"arrows", 42}} : Places{{"arrows"}}}};
    if (occasion.hasHorizon)
        return {{23, occasion.hasSliders ? underGuide({{"parameters", 68}}) : chains},
                {42, {{"horizon"}}},
                {35, {{"coupling", 54}, {occasion.isMusic ? "music" : "together", 46}}}};
    if (occasion.isOneChain)
        return {{23, underGuide({{occasion.hasSliders ? "parameters" : "coupling", 68}})},
                {42, {{"mixing", 52}, {"everyStart", 48}}},
                {35, {{"chainX", 52}, {"gain", 48}}}};
    if (occasion.isAlignment)
        return {{72, {{"matches"}}}, {28, occasion.hasLesson ? underGuide({{"coupling", 50}}) : results}};
    if (occasion.arrangement == Arrangement::Explain)
        return {{23, occasion.hasSliders ? underGuide({{"parameters", 68}}) : chains},
                {37, {{"coupling", 58}, {"matches", 42}}},
                {40,
                 {occasion.isEstimated ? PanelColumn::Place{"chance", 58} : PanelColumn::Place{"gain", 36},
                  {"arrows", 42}}}};
    const Places walkers{{occasion.isMusic ? "music" : "together", 61}, {"sequences", 39}};
    if (occasion.isOfFamilies)
        return {{23, underGuide({{"parameters", 68}})}, {46, walkers}, {31, results}};
    if (occasion.hasSliders)
        return {{19, underGuide({{"parameters", 68}})}, {20, {{"chainX"}, {"chainY"}}}, {36, walkers}, {25, results}};
    return {{23, chains}, {46, walkers}, {31, results}};
}

} // namespace lockstep

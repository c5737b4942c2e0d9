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
        return {{40, {{{"chainX"}, 60}, {{"cost"}, 40}}},
                {40, {{{"chainY"}, 60}, {{"coupling"}, 40}}},
                {20, {{{"lesson"}}}}};
    if (occasion.arrangement == Arrangement::Step) {
        const QList<PanelColumn::Place> texts{{{"lesson"}, 62}, {{"algorithm"}, 38}};
        return {{37, {{{"coupling"}}}},
                {41, {{{"inspector"}, 60}, {{"gain"}, 40}}},
                {22, occasion.hasLesson ? texts : texts.mid(1)}};
    }
    if (occasion.arrangement == Arrangement::Explain) {
        QList<PanelColumn::Place> reasons{{{"arrows"}, 42}};
        if (occasion.isEstimated)
            reasons.push_front({{"chance"}, 58});
        else if (occasion.hasLesson)
            reasons.push_back({{"lesson"}, 36});
        return {{28, {{{"chainX"}}, {{"chainY"}}}}, {34, {{{"coupling"}}}}, {38, reasons}};
    }
    const QStringList samples = occasion.isMusic ? QStringList{"music", "sequences"} : QStringList{"sequences"};
    QList<PanelColumn> columns{
        {25, {{{"chainX"}, 36}, {{"chainY"}, 36}, {{"cost"}, 28}}},
        {occasion.isMusic ? 30.0 : 39.0, {{{"coupling"}}}},
        {occasion.isMusic ? 45.0 : 36.0, {{samples, 50}, {{"gain", "matches", "inspector"}, 50}}}};
    if (occasion.hasLesson)
        columns.push_back({21, {{{"lesson"}}}});
    return columns;
}

} // namespace lockstep

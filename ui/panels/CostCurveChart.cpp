#include "ui/panels/CostCurveChart.h"

#include "core/base/Numeric.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QLocale>

#include <cmath>

namespace lockstep {
namespace {

class CurveWords {
    Q_DECLARE_TR_FUNCTIONS(CurveWords)
};

bool areAllProved(std::span<const VariedCost> points)
{
    return std::ranges::count(points, Status::Optimal, &VariedCost::status) == std::ssize(points);
}

QString quantityOf(const Project &project)
{
    return countsStepsToMeet(project) ? CurveWords::tr("Steps to meet")
                                      : wordsFor(project.solver.objective.kind, &ObjectiveWords::cost);
}

/// On a linear axis, the greatest would flatten the rest.
bool spansDecades(std::span<const VariedCost> points)
{
    constexpr double MostRatio = 40;
    double least = Infinity;
    double greatest = 0;
    for (const VariedCost &point : points) {
        least = std::min(least, point.cost);
        for (const double cost : {point.cost, point.independentCost})
            greatest = std::max(greatest, cost < Infinity ? cost : 0);
    }
    return least > 1e-9 * greatest && greatest > MostRatio * least;
}

} // namespace

LineChart costCurveChart(const Workbench &bench)
{
    const auto &[variable, range] = *bench.sliders.active();
    const std::vector<VariedCost> &points = bench.curve.points();
    const Timeline &timeline = bench.timeline;
    const auto curveOf = [&](const QString &name, const QColor &colour, auto costOf) {
        Curve curve{.name = name, .colour = colour, .x = {}, .y = {}, .isBold = true};
        for (const VariedCost &point : points) {
            curve.x << point.value;
            const double cost = std::optional<double>(std::invoke(costOf, point)).value_or(Infinity);
            curve.y << (cost < Infinity ? cost : NAN);
        }
        return curve;
    };
    Curve present{.name = {}, .colour = theme::pairColour(), .x = {}, .y = {}, .hasDots = true};
    if (timeline.isCurrent() && timeline.solution() && timeline.solution()->cost.value_or(Infinity) < Infinity) {
        present.x << valueOf(timeline.project(), variable);
        present.y << timeline.solution()->cost.value_or(NAN);
    }
    // It holds the axis still while the curves fill in, with room for the dot at either end.
    const double room = (range.greatest - range.least) / 40;
    const Curve ends{
        .name = {}, .colour = Qt::transparent, .x = {range.least - room, range.greatest + room}, .y = {NAN, NAN}};
    const bool isLogarithmic = spansDecades(points) && (present.y.isEmpty() || present.y.front() > 0);
    return {.curves = {curveOf(areAllProved(points) ? CurveWords::tr("best") : CurveWords::tr("found"),
                               theme::pairColour(), &VariedCost::cost),
                       curveOf(CurveWords::tr("independent"), theme::faded(theme::mutedInk(), 0.8),
                               &VariedCost::independentCost),
                       present, ends,
                       curveOf(titleOf(timeline.project().sample.rival, timeline.project()).toLower(), theme::caution(),
                               &VariedCost::rivalCost)},
            .levels = {},
            .hasWholeX = range.step == 1,
            .isLogarithmic = isLogarithmic,
            .xTitle = titleOf(timeline.project(), variable),
            .yTitle = quantityOf(timeline.project()),
            .hasTitlesOnScreen = false,
            .labelsCurves = true};
}

QString captionOfCurve(const Workbench &bench)
{
    const Project &project = bench.document.project();
    const std::vector<VariedCost> &points = bench.curve.points();
    QString caption = CurveWords::tr("%1, as “%2” varies.")
                          .arg(quantityOf(project), titleOf(project, bench.sliders.active()->variable));
    QStringList infinite;
    for (const VariedCost &point : points)
        if (point.cost == Infinity)
            infinite << shownNumber(point.value);
    if (infinite.size() > 3)
        caption += CurveWords::tr(" It is infinite where there is no line.");
    else if (!infinite.empty())
        caption +=
            CurveWords::tr(" It is infinite at %1.").arg(QLocale(QLocale::English).createSeparatedList(infinite));
    return areAllProved(points) ? caption : caption + CurveWords::tr(" Not all are proved the least.");
}

void letPlotMoveSlider(LinePlot &plot, Sliders &sliders)
{
    QObject::connect(&plot, &LinePlot::pressed, &sliders, &Sliders::beginGesture);
    QObject::connect(&plot, &LinePlot::chosen, &sliders, [&sliders](double value) {
        if (const Sliders::Slider *const active = sliders.active())
            sliders.move(active->variable, active->range.notchOf(value));
    });
}

} // namespace lockstep

#include "ui/panels/HorizonCharts.h"

#include "core/base/Numeric.h"
#include "ui/panels/MeetingChart.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <algorithm>
#include <map>

namespace lockstep {

namespace {

LineChart chartOverSteps(const QString &yTitle)
{
    return {.curves = {},
            .levels = {},
            .hasWholeX = true,
            .xTitle = Timeline::tr("step"),
            .yTitle = yTitle,
            .hasTitlesOnScreen = false};
}

} // namespace

LineChart stepCostChart(const Timeline &timeline)
{
    constexpr std::size_t MostDots = 30;
    LineChart chart = chartOverSteps(Timeline::tr("expected cost"));
    chart.labelsCurves = true;
    const std::vector<double> &costs = timeline.step()->evaluation->stepCosts;
    const QString name = timeline.isProvedOptimal() ? Timeline::tr("best coupling") : Timeline::tr("this coupling");
    Curve &own = chart.curves.emplace_back(curveOverSteps(name, theme::pairColour(), costs, Qt::SolidLine));
    own.hasDots = costs.size() <= MostDots;
    own.isBold = costs.size() <= 10 * MostDots;
    if (const Step &first = timeline.history().steps().front();
        isIterative(timeline.options().method) && first.evaluation && timeline.position() > 1)
        chart.curves.push_back(
            curveOverSteps(Timeline::tr("independent"), theme::mutedInk(), first.evaluation->stepCosts, Qt::DashLine));
    return chart;
}

LineChart sharesChart(const Timeline &timeline)
{
    constexpr std::size_t MostStates = 8;
    const Problem &problem = *timeline.problem();
    const Evaluation &evaluation = *timeline.step()->evaluation;
    const int width = problem.y().size();
    const auto nameAt = [&](Side side, int pair) -> const std::string & {
        return side == Side::X ? problem.x().names()[pair / width] : problem.y().names()[pair % width];
    };
    std::map<std::string_view, double> totals;
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        for (const Side side : Sides)
            totals[nameAt(side, pair)] += evaluation.law[pair];
    std::vector<std::pair<std::string_view, double>> commonest(totals.begin(), totals.end());
    std::ranges::stable_sort(commonest, std::greater(), &std::pair<std::string_view, double>::second);
    commonest.resize(std::min(commonest.size(), MostStates));

    LineChart chart = chartOverSteps(Timeline::tr("share"));
    chart.hasLegend = true;
    chart.legendColumns = commonest.size() > 4 ? 4 : 0;
    for (int place = 0; place < std::ssize(commonest); ++place) {
        for (const Side side : Sides) {
            std::vector<double> shares(evaluation.stepCosts.size());
            for (int step = 0; step < std::ssize(shares); ++step)
                evaluation.stepLaws->forEachIn(step, [&](int pair, double mass) {
                    shares[step] += nameAt(side, pair) == commonest[place].first ? mass : 0;
                });
            chart.curves.push_back(
                curveOverSteps(side == Side::X ? toQt(commonest[place].first).simplified().left(20) : QString(),
                               theme::blend(theme::category(place), theme::ink(), 0.2), shares,
                               side == Side::X ? Qt::SolidLine : Qt::DashLine));
        }
    }
    return chart;
}

} // namespace lockstep

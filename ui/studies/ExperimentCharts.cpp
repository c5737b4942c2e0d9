#include "ui/studies/ExperimentCharts.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>

namespace lockstep {

namespace {

class ExperimentCharts {
    Q_DECLARE_TR_FUNCTIONS(ExperimentCharts)

public:
    explicit ExperimentCharts(const Trials &trials) : m_trials(trials) {}

    std::array<TitledChart, 2> simulation() const
    {
        LineChart time{.curves = {curveOf(m_trials, "states", "exact_seconds", tr("exact"), theme::series(0))},
                       .levels = {},
                       .isLogarithmic = true,
                       .hasLegend = true,
                       .xTitle = tr("states in each chain"),
                       .yTitle = tr("seconds")};
        LineChart error{.curves = {},
                        .levels = {},
                        .hasLegend = true,
                        .xTitle = time.xTitle,
                        .yTitle = tr("entropic cost minus the optimum")};
        for (const auto &[xi, steps] : PaperEntropicRuns) {
            const Trials run = m_trials.rows.empty() ? Trials() : m_trials.where("xi", xi);
            const QString name = tr("ξ = %1").arg(xi);
            const QColor colour = theme::series(static_cast<int>(time.curves.size()));
            time.curves.push_back(curveOf(run, "states", "entropic_seconds", name, colour));
            error.curves.push_back(curveOf(run, "states", "error", name, colour));
        }
        return {{{tr("Time"), tr("In the solver. Dots are means of the repeats, and bars their range."), time},
                 {tr("Entropic error"), tr("With 50, 100 and 200 Sinkhorn steps, as in the paper."), error}}};
    }

    std::array<TitledChart, 2> consistency() const
    {
        const LineChart cost{.curves = {curveOf(m_trials, "length", "cost", tr("estimated"), theme::pairColour())},
                             .levels = levelsOf({{"true_cost", tr("true cost %1")}}),
                             .hasLogarithmicX = true,
                             .xTitle = tr("steps sampled from each chain"),
                             .yTitle = tr("optimal cost")};
        const LineChart missed{.curves = {curveOf(m_trials, "length", "missed_states", tr("missed"), theme::caution())},
                               .levels = {},
                               .hasLogarithmicX = true,
                               .xTitle = cost.xTitle,
                               .yTitle = tr("states missed")};
        QString count;
        if (!m_trials.rows.empty())
            count = tr("Trials that missed a state: %1 of %2. ")
                        .arg(m_trials.rows.size() - m_trials.where("missed_states", 0).rows.size())
                        .arg(m_trials.rows.size());
        return {{{tr("Cost between the estimates"), tr("Dots are means of the repeats, and bars their range."), cost},
                 {tr("Missed states"), count + tr("An estimate has only the states that were seen."), missed}}};
    }

    std::array<TitledChart, 2> sweep() const
    {
        Curve samples = curveOf(m_trials, "xi", "sample_mean", tr("means of samples"), theme::series(2));
        samples.isJoined = false;
        const LineChart cost{
            .curves = {samples, curveOf(m_trials, "xi", "cost", tr("entropic cost"), theme::pairColour())},
            .levels = levelsOf({{"independent_cost", tr("independent %1")}, {"optimal_cost", tr("optimal %1")}}),
            .hasLegend = true,
            .hasLogarithmicX = true,
            .xTitle = tr("ξ"),
            .yTitle = tr("long-run cost")};
        const LineChart time{.curves = {curveOf(m_trials, "xi", "seconds", tr("time"), theme::pairColour())},
                             .levels = {},
                             .isLogarithmic = true,
                             .hasLogarithmicX = true,
                             .xTitle = cost.xTitle,
                             .yTitle = tr("seconds")};
        return {{{tr("Cost"), tr("Each repeat is a sample of 10,000 steps; bars are the range of their means."), cost},
                 {tr("Time"), tr("In the solver."), time}}};
    }

    static QString titleOf(Experiment experiment)
    {
        return std::array{tr("Simulation Study"), tr("Consistency"), tr("Sweep of ξ")}[static_cast<int>(experiment)];
    }

private:
    static Curve curveOf(const Trials &trials, const char *x, const char *y, const QString &name, const QColor &colour)
    {
        Curve curve{name, colour, {}, {}, true};
        for (const Spread &spread : trials.rows.empty() ? std::vector<Spread>() : trials.spreads(x, y)) {
            curve.x << spread.x;
            curve.y << spread.mean;
            curve.low << spread.least;
            curve.high << spread.greatest;
        }
        return curve;
    }

    /// Of columns that hold one value throughout.
    std::vector<Level> levelsOf(const std::vector<std::pair<const char *, QString>> &columns) const
    {
        std::vector<Level> levels;
        for (const auto &[column, label] : columns) {
            if (!m_trials.rows.empty()) {
                const double value = m_trials.column(column).front();
                levels.push_back({label.arg(shownNumber(value)), theme::mutedInk(), value});
            }
        }
        return levels;
    }

    const Trials &m_trials;
};

} // namespace

std::array<TitledChart, 2> chartsOf(Experiment experiment, const Trials &trials)
{
    const ExperimentCharts charts(trials);
    return experiment == Experiment::Simulation ? charts.simulation()
        : experiment == Experiment::Consistency ? charts.consistency()
                                                : charts.sweep();
}

QString titleOf(Experiment experiment)
{
    return ExperimentCharts::titleOf(experiment);
}

} // namespace lockstep

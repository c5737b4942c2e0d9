#pragma once

#include "core/study/Experiments.h"
#include "ui/plots/LinePlot.h"

namespace lockstep {

struct TitledChart {
    QString title;
    QString explanation;
    LineChart chart;
};

/// The two plots of an experiment. A dot is the mean of the repeats, and its bar their range.
std::array<TitledChart, 2> chartsOf(Experiment experiment, const Trials &trials);

QString titleOf(Experiment experiment);

} // namespace lockstep

#pragma once

#include "core/base/Notice.h"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lockstep {

/// The mean and the range of the repeats at one setting.
struct Spread {
    double x = 0;
    double mean = 0;
    double least = 0;
    double greatest = 0;
};

/// What an experiment has measured so far: a row for each trial. A value that is not a number is missing.
struct Trials {
    std::vector<std::string> columns;
    std::vector<std::vector<double>> rows = {};
    int plannedRows = 0;
    Notices notices = {};

    bool isComplete() const { return std::ssize(rows) == plannedRows; }
    std::vector<double> column(std::string_view name) const;
    /// The rows that have this value in a column.
    Trials where(std::string_view name, double value) const;
    /// Of column `y` at each value of column `x`, ascending.
    std::vector<Spread> spreads(std::string_view x, std::string_view y) const;
};

/// Hears of the trials after each new row, on the thread that runs the experiment.
using TrialListener = std::function<void(const Trials &)>;

} // namespace lockstep

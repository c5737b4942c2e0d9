#pragma once

#include "core/io/content/Records.h"

namespace lockstep {

/// What a table's columns seem to be, by their titles and their first rows. −1 is none.
struct RecordRoles {
    int id = -1;
    int time = -1;
    std::vector<int> states;       ///< Those that could hold the observations, the likeliest first.
    std::vector<int> measurements; ///< Those of numbers that seldom recur, or have fractions.
    int firstStep = -1;            ///< If each row looks like a sequence, its columns.
    int lastStep = -1;
    bool isPanel = false; ///< Each id has a row for each of several times.
};

RecordRoles guessRoles(const RecordLayout &layout);

/// The ways to take sequences from it, the likeliest first. Each has the grouping and the order that it needs.
std::vector<ReadRemedy> recordRemedies(const RecordLayout &layout, const ReadOptions &options);

/// Whether, in the first rows, the times of some id go down. `id` may be −1.
bool goesBackInTime(const RecordLayout &layout, int id, int time);

} // namespace lockstep

#pragma once

#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/Records.h"

namespace lockstep {

/// What a table's columns seem to be, by their titles and their first rows. −1 is none.
struct RecordRoles {
    int id = -1;
    int time = -1;
    int from = -1; ///< With `to`, the two ends of a move, if each row could count one.
    int to = -1;
    std::vector<int> states;       ///< Those that could hold the observations, the likeliest first.
    std::vector<int> measurements; ///< Those of numbers that seldom recur, or have fractions.
    int firstStep = -1;            ///< If each row looks like a sequence, its columns.
    int lastStep = -1;
    bool holdsLaws = false; ///< Most rows sum to 1 or to 100, as if matrices stood among them.
    bool isPanel = false;   ///< Each id has a row for each of several times.
};

RecordRoles guessRoles(const RecordLayout &layout);

/// The ways to take sequences from it, the likeliest first. Each has the grouping and the order that it needs.
std::vector<ReadRemedy> recordRemedies(const RecordLayout &layout, const ReadOptions &options);

enum class TimeOrder {
    Forward,
    Mixed,
    CountsDown ///< They are no dates, and mostly fall. That may be the newest first, or a clock that runs down.
};

/// How the sample's rows stand in this column, within each id if there is one.
TimeOrder orderInTime(const RecordLayout &layout, int id, int time);

} // namespace lockstep

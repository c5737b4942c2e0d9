#pragma once

#include "core/io/formats/MoveCounter.h"
#include "core/io/text/Times.h"

#include <deque>

namespace lockstep {

/// Holds a panel's rows, in 32 bytes each, until they can be put in order.
class PanelRows {
public:
    PanelRows(std::string source, const ReadOptions &options) : m_source(std::move(source)), m_options(options) {}

    /// `letter` is the counter's. Without a `time`, an id's rows keep their order.
    void add(std::string_view id, std::optional<std::string_view> time, int letter, double weight, int line);

    /// Gives the counter each id's sequence, and returns what there is to say about their times.
    Notices count(MoveCounter &counter);
    /// After count(): whether so many rows share their id and time that the order cannot be the one meant.
    bool hasMostlyTies() const { return 4 * m_ties > std::ssize(m_rows); }

private:
    struct Row {
        Moment time;
        /// A hash, since looking each id up takes longer than all the rest. Among a million ids, two share one with a
        /// chance of 3e-8.
        std::size_t id;
        int line; ///< Orders rows of the same time.
        int letter;
    };

    void sort();

    std::string m_source;
    const ReadOptions &m_options;
    TimeReader m_times;

    std::deque<Row> m_rows; ///< It grows without a copy.

    std::deque<std::pair<int, double>> m_weights; ///< By line, if the options name any.
    long long m_unplaced = 0;
    long long m_ties = 0;
};

} // namespace lockstep

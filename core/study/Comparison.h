#pragma once

#include "core/base/Matrix.h"
#include "core/base/Notice.h"
#include "core/study/NoticeGroups.h"

#include <string_view>

namespace lockstep {

enum class PairOutcome : char {
    Pending,
    Optimal,
    Converged, ///< By a method that does not seek the optimum.
    Unproved,  ///< Its cost is only an upper bound.
    Failed
};

/// As the command line spells it.
std::string_view nameOf(PairOutcome outcome);

struct PairCost {
    int x = 0;
    int y = 0;
    bool holdsBothWays = false;
    PairOutcome outcome = PairOutcome::Failed;
    double cost = 0; ///< Meaningless if it failed.
    Notices notices = {};

    bool isTroubled() const { return outcome == PairOutcome::Unproved || outcome == PairOutcome::Failed; }
    /// Not a number if it failed.
    double entry() const;
    bool wasLimitedByMemory() const;
};

/// What there is to say of many pairs.
class PairNotices {
public:
    /// The names are those of the pair's two items.
    void record(const PairCost &pair, const std::string &xName, const std::string &yName);
    /// Those of unproved and failed pairs come first.
    Notices gathered() const;

private:
    NoticeGroups m_troubles;
    NoticeGroups m_others;
};

/// The costs between the items of a collection, as far as they are known.
class Comparison {
public:
    Comparison() = default;
    /// Throws InputError if the table would not fit in memory.
    explicit Comparison(std::vector<std::string> names);

    void record(const PairCost &pair);
    /// Makes every pair pending.
    void clear();

    int size() const { return m_costs.rows(); }
    const std::vector<std::string> &names() const { return m_names; }
    /// A row for each item as X. Not a number where there is no cost.
    const Matrix &costs() const { return m_costs; }
    PairOutcome outcome(int x, int y) const { return m_outcomes[placeOf(x, y)]; }
    /// Of the ordered pairs.
    long long count(PairOutcome outcome) const;
    double fractionDone() const;
    /// Why a pair is unproved or failed; otherwise empty.
    std::string troubleOf(int x, int y) const;
    Notices notices() const { return m_notices.gathered(); }

private:
    std::size_t placeOf(int x, int y) const { return static_cast<std::size_t>(x) * size() + y; }

    std::vector<std::string> m_names;
    Matrix m_costs;
    std::vector<PairOutcome> m_outcomes;
    long long m_doneCount = 0;
    std::map<std::pair<int, int>, std::string> m_troubles;
    PairNotices m_notices;
};

} // namespace lockstep

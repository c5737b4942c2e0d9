#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

namespace lockstep {

struct Arrow {
    int target = 0;
    double probability = 0;
    /// Nobody chose its probability: it splits what the other arrows leave with the other shared ones.
    bool isShared = false;
    /// The count or weight that its probability came from. 0 if there was none, or once its row has been edited.
    double weight = 0;

    bool operator==(const Arrow &) const = default;
};

/// The arrows out of one state while they are being drawn. They need not sum to 1, but only typing makes them not.
class DraftRow {
public:
    DraftRow() = default;
    /// The targets must ascend.
    explicit DraftRow(std::vector<Arrow> arrows) : m_arrows(std::move(arrows)) {}

    std::span<const Arrow> arrows() const { return m_arrows; }
    const Arrow *find(int target) const;
    double total() const;
    double totalWeight() const;
    bool isValid() const;
    /// By their arrows' targets. An edit that changes such an arrow's probability drops its formula.
    const std::map<int, std::string> &formulas() const { return m_formulas; }

    /// The new arrow is shared. If nothing is left to share, the others shrink to make room.
    void add(int target);
    /// The others grow, if that keeps a valid row valid.
    void remove(int target);
    /// As when it is typed: only shared arrows give way. Zero removes the arrow.
    void set(int target, double probability);
    /// Gives an arrow a formula, which has this value. The arrow stays even at 0. Call makeRoomForFormulas() after.
    void setFormula(int target, std::string formula, double probability);
    /// The other arrows give way: those that are shared, and then the rest in proportion. The row may still not be
    /// valid. Invariant: until another kind of edit, the result depends on the formulas' present values alone.
    void makeRoomForFormulas();
    /// By target, what the plain arrows were before they first gave way. Empty if they have not.
    const std::map<int, double> &typed() const { return m_typed; }
    void setTyped(std::map<int, double> typed) { m_typed = std::move(typed); }
    /// As when it is dragged: all the others give way, in proportion.
    void rebalance(int target, double probability);
    /// Makes the row of `state` valid, keeping the probability of the arrow to `kept` if it can.
    void fix(int state, int kept = -1);
    /// `newIndexOf` is −1 for a state that is gone.
    void renumber(std::span<const int> newIndexOf);

    bool operator==(const DraftRow &) const = default;

private:
    Arrow &arrowTo(int target);
    void share();
    void scaleOthersTo(double total, int kept);
    /// Leaves out the arrow to `kept`, and those with formulas. Returns false if they leave no arrow, or no room.
    bool scalePlainTo(double total, int kept);

    std::vector<Arrow> m_arrows;
    std::map<int, std::string> m_formulas;
    std::map<int, double> m_typed;
};

} // namespace lockstep

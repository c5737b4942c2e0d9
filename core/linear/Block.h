// The equations I − R on one communicating class of a chain, held so that no entry is found by subtracting from 1.
#pragma once

#include "core/base/Execution.h"
#include "core/base/SparseMatrix.h"

namespace lockstep {

/// I − R on some states of a chain R: either whole closed classes, or transient states only.
/// The diagonal is the chance of leaving a state, never 1 − R(s, s), which cancels on sticky chains.
class Block {
public:
    virtual ~Block() = default;

    virtual void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const = 0;
    virtual void applyTransposed(std::span<const double> in, std::span<double> out,
                                 const Execution &execution) const = 0;
    /// A rough inverse, which is linear. Returns false, and does nothing, if it has none better than its diagonal's.
    virtual bool precondition(std::span<const double> /*in*/, std::span<double> /*out*/,
                              const Execution & /*execution*/) const
    {
        return false;
    }

    int size() const { return static_cast<int>(m_leaving.size()); }
    std::span<const double> leaving() const { return m_leaving; }

    /// Zero for transient states.
    int classCount() const { return m_classCount; }
    int classOf(int state) const { return m_classOf.empty() ? 0 : m_classOf[state]; }

    /// The total of `values` over each closed class.
    std::vector<double> classSums(std::span<const double> values) const;

protected:
    std::vector<double> m_leaving;
    int m_classCount = 0;
    std::vector<int> m_classOf; ///< May stay empty when there is one class.
};

/// One communicating class of a sparse chain, copied out with its own numbering.
class SparseBlock final : public Block {
public:
    using Number = double;
    /// `states` is ascending, and `localIndex` gives each one's place in it. With a discount γ the block is I − γR:
    /// that of a chain which is stopped at each step with chance 1 − γ, and so is transient.
    SparseBlock(const SparseMatrix &chain, std::span<const int> states, std::span<const int> componentOf,
                std::span<const int> localIndex, const Execution &execution, double discount = 1);

    void apply(std::span<const double> in, std::span<double> out, const Execution &execution) const override;
    void applyTransposed(std::span<const double> in, std::span<double> out, const Execution &execution) const override;

    /// Transitions to earlier states of the block, and to later ones.
    const SparseMatrix &movesDown() const { return m_down; }
    const SparseMatrix &movesUp() const { return m_up; }
    std::size_t moveCount() const { return m_down.values.size() + m_up.values.size(); }
    /// Both kinds in one matrix.
    SparseMatrix moves() const;
    template <typename Visit>
    void forEachMove(int state, Visit visit) const
    {
        m_down.forEachIn(state, visit);
        m_up.forEachIn(state, visit);
    }
    /// The chance of leaving the block from each state.
    std::span<const double> exits() const { return m_exits; }

private:
    SparseMatrix m_down;
    SparseMatrix m_up;
    std::vector<double> m_exits;
};

} // namespace lockstep

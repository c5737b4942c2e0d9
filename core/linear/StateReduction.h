// Factors a class's equations by eliminating one state at a time, without subtraction.
#pragma once

#include "core/linear/Block.h"
#include "core/linear/Factors.h"
#include "core/linear/SparseRows.h"

namespace lockstep {

/// GTH elimination a row at a time, which suits factors that stay sparse.
template <typename BlockType>
class BasicStateReduction final : public Factors<typename BlockType::Number> {
public:
    using Number = typename BlockType::Number;

    BasicStateReduction(const BlockType &block, std::vector<int> order, const Execution &execution);

    void solve(std::span<Number> values, const Execution &execution) const override;
    void solveTransposed(std::span<Number> values, const Execution &execution) const override;
    std::vector<Number> stationaryLaw(const Execution &execution) const override;

private:
    class RowEliminator;

    std::vector<int> m_order;
    SparseRows<Number> m_lower; ///< Multipliers, negated.
    SparseRows<Number> m_upper; ///< Each state's moves to later states, at the time of its elimination.
    std::vector<Number> m_pivots;
    mutable std::vector<Number> m_work;
};

using StateReduction = BasicStateReduction<SparseBlock>;

} // namespace lockstep

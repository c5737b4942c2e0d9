// The independent coupling, held as the two chains and never multiplied out.
#pragma once

#include "core/base/SparseMatrix.h"
#include "core/coupling/Coupling.h"

namespace lockstep {

/// P⊗Q: the chains ignore each other.
class IndependentCoupling final : public Coupling {
public:
    IndependentCoupling(SparseMatrix x, SparseMatrix y);

    int pairCount() const override { return m_x.size() * m_y.size(); }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override { return m_x.bytes() + m_y.bytes(); }
    int draw(int pair, double first, double second) const override;

private:
    SparseMatrix m_x;
    SparseMatrix m_y;
};

} // namespace lockstep

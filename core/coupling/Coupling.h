#pragma once

#include "core/base/SparseMatrix.h"

namespace lockstep {

struct Transition {
    int pair;
    double probability;

    bool operator==(const Transition &) const = default;
};

/// A transition coupling R: a chain on pairs whose row (x, y) is a transport plan between P(x,·) and Q(y,·).
/// It is immutable, and never held as a full matrix.
class Coupling {
public:
    virtual ~Coupling() = default;

    virtual int pairCount() const = 0;
    /// The non-zero entries of one row, by ascending pair.
    virtual std::vector<Transition> row(int pair) const = 0;
    virtual std::size_t bytes() const = 0;

    /// The next pair, given two uniform numbers in [0, 1). X's move depends on `first` alone,
    /// so that the same numbers give X the same path under every coupling.
    virtual int draw(int pair, double first, double second) const;
};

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

/// Rows that are vertices of their transport polytopes, with at most a + b − 1 entries each.
class SparseCoupling final : public Coupling {
public:
    explicit SparseCoupling(SparseMatrix matrix) : m_matrix(std::move(matrix)) {}

    int pairCount() const override { return m_matrix.size(); }
    std::vector<Transition> row(int pair) const override;
    std::size_t bytes() const override { return m_matrix.bytes(); }

    const SparseMatrix &matrix() const { return m_matrix; }

private:
    SparseMatrix m_matrix;
};

/// The index at which the running total of `probabilities` passes `uniform`. Never one of probability 0.
int drawIndex(std::span<const double> probabilities, double uniform);

} // namespace lockstep

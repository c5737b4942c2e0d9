// The interface of a transition coupling, whatever form it is held in.
#pragma once

#include "core/base/Api.h"
#include "core/base/Transition.h"

#include <vector>

namespace lockstep {

/// A transition coupling R: a chain on pairs whose row (x, y) is a transport plan between P(x,·) and Q(y,·).
/// It is immutable, and never held as a full matrix.
class LOCKSTEP_API Coupling {
public:
    virtual ~Coupling() = default;

    virtual int pairCount() const = 0;
    /// The non-zero entries of one row, by ascending pair. Throws InputError if there is no such pair.
    virtual std::vector<Transition> row(int pair) const = 0;
    virtual std::size_t bytes() const = 0;
    /// Over a fixed horizon it has other rows at each step. row() then throws InputError, and plansAt() gives them.
    virtual bool dependsOnStep() const { return false; }

    /// The next pair, given two uniform numbers in [0, 1). X's move depends on `first` alone,
    /// so that the same numbers give X the same path under every coupling.
    virtual int draw(int pair, double first, double second) const;

protected:
    void requirePair(int pair) const;
    void requireDraw(int pair, double first, double second) const;
};

} // namespace lockstep

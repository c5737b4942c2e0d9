#pragma once

#include "core/base/Random.h"
#include "core/study/Hypergeometric.h"

#include <array>

namespace lockstep {

/// Splits counts between X and Y at random, one kind after another and without replacement, so that X gets its total.
class Urn {
public:
    Urn(double total, double owedToX) : m_left(total), m_owedToX(owedToX) {}

    /// How many of the next `count` go to X, and how many to Y.
    std::array<double, 2> share(double count, Random &random)
    {
        const double toX = drawHypergeometric(m_left, count, m_owedToX, random);
        m_owedToX -= toX;
        m_left -= count;
        return {toX, count - toX};
    }

private:
    double m_left;
    double m_owedToX;
};

} // namespace lockstep

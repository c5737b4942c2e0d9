// Couples the emissions of two hidden Markov models, by one transport problem for each pair of hidden states.
#pragma once

#include "core/base/Transition.h"
#include "core/problem/Hmm.h"

namespace lockstep {

/// The best joint emission of each pair of hidden states. At least one of the two models is hidden.
class EmissionCoupling {
public:
    EmissionCoupling(const Hmm &x, const Hmm &y, Matrix symbolCost, Layering layering, const std::stop_token &stop);

    /// That of a plain chain has its states as symbols, and no layer.
    const Emission &x() const { return m_x; }
    const Emission &y() const { return m_y; }
    const Matrix &symbolCost() const { return m_costs.back(); }
    const Matrix &hiddenCost() const { return m_costs.front(); }

    /// The joint law of the symbols that a pair emits, by ascending pair of symbols. Its mean cost is the pair's.
    std::vector<Transition> plan(int xState, int yState) const;

private:
    Emission m_x;
    Emission m_y;
    /// Of equal depth. The shallower model is padded at the top with empty layers, which pass a state on as it is.
    std::vector<Matrix> m_xLayers;
    std::vector<Matrix> m_yLayers;
    std::vector<Matrix> m_costs; ///< Between the rows of each pair of layers, and last between the symbols.
};

} // namespace lockstep

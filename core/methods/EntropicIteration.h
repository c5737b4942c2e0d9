// The paper's EntropicOTC: policy iteration in which each plan also gains from its entropy, and is found by Sinkhorn's
// scalings. The answer is the best coupling that was evaluated, at its true cost, without the entropy.
#pragma once

#include "core/methods/MethodTable.h"

namespace lockstep {

MethodDescription describeEntropic();

} // namespace lockstep

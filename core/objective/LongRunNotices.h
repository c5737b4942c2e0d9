// Says what a long-run cost leaves out: other closed classes, other phases, tiny probabilities and transient states.
#pragma once

#include "core/evaluate/PreparedProblem.h"

#include <optional>

namespace lockstep {

/// On dust, on several closed classes and on a shared period.
Notices noticesOnClasses(const PreparedProblem &problem);

/// Says when a long-run cost leaves out what the chains are about. Its kind tells which objective would suit.
/// The evaluation is in working units.
std::optional<Notice> noticeOnTransients(const PreparedProblem &problem, const Evaluation &answer);

} // namespace lockstep

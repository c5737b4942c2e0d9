// Evaluates a coupling from a start: its cost from each pair, the best joining of the two starts, and the occupancy.
#pragma once

#include "core/base/Notice.h"
#include "core/coupling/Coupling.h"
#include "core/evaluate/PreparedProblem.h"

namespace lockstep {

struct JoinedStart {
    std::vector<double> law; ///< By pair.
    double cost = 0;
};

/// On starts that were not chosen.
Notices noticesOnStarts(const PreparedProblem &problem);
std::vector<double> productOfStarts(const PreparedProblem &problem);
/// 1 for each pair whose states both have mass at the start, however little.
std::vector<double> startsAllowed(const PreparedProblem &problem);

/// The two chains' starts, joined as the objective says, given the cost from each pair. The optimal joining puts as
/// little as it can on infinite costs, and is then cheapest.
/// Among equally bad pairs, the worst start stays where `lastLaw` had it.
JoinedStart joinStarts(const PreparedProblem &problem, std::span<const double> values, const Execution &execution,
                       std::span<const double> lastLaw = {});

/// Of a coupling with this cost from each pair: the joined start and its cost, but no law. `guess` may be null.
Evaluation evaluationOfValues(const PreparedProblem &problem, std::vector<double> values, const Evaluation *guess,
                              const Execution &execution);

/// The cost of a coupling from each pair and from the start, without its law. `guess` is of a similar one, or null.
/// With a discount near 1, it has the bias of DiscountNearOne.h too.
Evaluation evaluateFromStart(const PreparedProblem &problem, const Coupling &coupling, const Evaluation *guess,
                             const Execution &execution);

/// Adds the occupancy or the visits, unless the cost is infinite.
void addLawFromStart(const PreparedProblem &problem, const Coupling &coupling, Evaluation &evaluation,
                     const Execution &execution);

} // namespace lockstep

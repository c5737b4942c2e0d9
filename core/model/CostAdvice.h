// Which cost suits two chains, and what to doubt about the one that they have.
#pragma once

#include "core/model/CostSpec.h"

namespace lockstep {

/// Mismatch where the names mean something. Otherwise the first that the states allow of: the distance between
/// Gaussians, bins or positions; labels; other attributes; a graph's degrees; and names that are numbers.
CostSpec suitedCost(const States &x, const States &y);

/// The cost over attributes that would be chosen. It takes only those that every state has.
std::optional<CostSpec> costOverAttributes(const States &x, const States &y);

/// The presets worth offering for these states, in the order of their table. `kept` is among them whether it applies or
/// not.
std::vector<CostPreset> presetsToOffer(const States &x, const States &y, std::optional<CostPreset> kept);
/// The attributes that this preset could be over. There are none if it is not over attributes.
std::vector<std::string> attributesToOffer(std::optional<CostPreset> preset, const States &x, const States &y);
/// The preset, over as many of the attributes of the old cost as it can take.
CostSpec withPreset(const CostSpec &old, CostPreset preset, const States &x, const States &y);

/// Warnings that the cost may not measure what was meant. `cost` is what the spec gives for these states.
Notices doubtsAboutCost(const CostSpec &spec, const States &x, const States &y, const Matrix &cost);

/// Names the attributes that the cost leaves out, unless the user chose among them.
std::optional<Notice> unusedAttributes(const CostSpec &spec, const States &x, const States &y);

} // namespace lockstep

#pragma once

#include "core/base/Notice.h"
#include "core/chain/Costs.h"
#include "core/problem/Hmm.h"
#include "core/project/Project.h"

#include <functional>

namespace lockstep {

/// One chain, graph or hidden Markov model of a collection.
struct Item {
    std::string name;
    Hmm model;
    std::vector<StateTraits> traits = {};

    /// What a cost is between.
    States symbols() const { return symbolsOf({model.hidden.names(), traits}, model.emission); }
};

std::vector<std::string> namesOf(std::span<const Item> items);

/// How the cost between any two items is found.
struct CostRule {
    /// It may add notices, throws InputError if the items do not suit it, and is called from several threads.
    std::function<Matrix(const States &x, const States &y, Notices &notices)> between;
    std::string identity; ///< Equal only for rules that give equal costs.
    std::optional<CostPreset> preset = {};

    static CostRule of(CostPreset preset);
};

struct ComparisonSettings {
    CostRule cost = CostRule::of(CostPreset::Mismatch);
    Layering layering = Layering::Flat;
    SolverOptions solver = {};
};

/// The problem of one pair, to open by itself. Throws InputError if the cost does not suit it.
Project projectOf(const Item &x, const Item &y, const ComparisonSettings &settings);

} // namespace lockstep

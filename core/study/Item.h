#pragma once

#include "core/base/Api.h"
#include "core/base/Notice.h"
#include "core/chain/CostPresets.h"
#include "core/chain/SequenceCounts.h"
#include "core/methods/SolverOptions.h"
#include "core/problem/Hmm.h"

#include <functional>

namespace lockstep {

/// A chain, graph or hidden Markov model, with what is known of it besides its probabilities.
struct LOCKSTEP_API Item {
    std::string name;
    Hmm model;
    std::vector<StateTraits> traits = {}; ///< Empty, or one for each state.
    SparseMatrix weights = {};            ///< The counts or weights behind the probabilities; of size 0 if none.
    double smoothing = 0;                 ///< What was added to every count.
    SequenceCounts sequences = {};        ///< Those that the counts were made of, if any.

    /// What a cost is between.
    States symbols() const;
    /// Throws InputError unless the traits, the weights and the sequences fit the states.
    void validate() const;
};

/// How the cost between any two items is found.
struct LOCKSTEP_API CostRule {
    /// It may add notices, throws InputError if the items do not suit it, and is called from several threads.
    std::function<Matrix(const States &x, const States &y, Notices &notices)> between;
    std::string identity; ///< Equal only for rules that give equal costs.
    std::optional<CostPreset> preset = {};
    std::vector<std::string> on = {}; ///< The attributes that the preset is limited to.

    static CostRule of(CostPreset preset);
    static CostRule of(CostPreset preset, std::vector<std::string> on);
    /// By position: a row for each state of X, and a column for each of Y.
    static CostRule of(Matrix table);
};

struct ComparisonSettings {
    CostRule cost = CostRule::of(CostPreset::Mismatch);
    Layering layering = Layering::Flat;
    SolverOptions solver = {};
};

/// How a caller follows and stops work of many solves.
struct StudyMonitor {
    std::stop_token stop = {};
    /// With the fraction that is done. It is called from any thread, one call at a time.
    std::function<void(double)> onProgress = {};
};

/// Adds to `notices` any doubts about the cost and the data. Throws InputError if the settings do not suit the items,
/// or Cancelled on a stop.
LOCKSTEP_API Problem problemOf(const Item &x, const Item &y, const ComparisonSettings &settings, Notices &notices,
                               const std::stop_token &stop = {});

/// The content of a .lockstep file, which the window and the command line open.
LOCKSTEP_API std::string projectText(const Item &x, const Item &y, const ComparisonSettings &settings);

} // namespace lockstep

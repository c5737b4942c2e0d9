#pragma once

#include "core/methods/SolverOptions.h"
#include "core/problem/Problem.h"
#include "core/study/Trials.h"

#include <array>
#include <stop_token>

namespace lockstep {

// docs/experiments.md describes these and their columns. Each returns what it has when it is stopped or a later trial
// fails, and throws InputError for options that are out of range. Only the seconds depend on anything but the options.

enum class Experiment { Simulation, Consistency, Sweep };
inline constexpr std::array Experiments{Experiment::Simulation, Experiment::Consistency, Experiment::Sweep};

/// As the command line spells it.
std::string_view nameOf(Experiment experiment);
std::optional<Experiment> experimentNamed(std::string_view name);

struct ExperimentOptions {
    static constexpr int MostRepeats = 1000;

    /// Numbers of states, lengths of samples, or values of ξ. Empty: usualSettings().
    std::vector<double> settings = {};
    int repeats = 5;
    int seed = 1;
    /// The sweep takes its entropic options from here. The methods are the experiment's own.
    SolverOptions solver = {};
};

/// The paper's three entropic runs: ξ, and the Sinkhorn steps.
inline constexpr std::array<std::pair<double, int>, 3> PaperEntropicRuns{{{75, 50}, {100, 100}, {200, 200}}};

/// The sweep's follow from the span of the cost. `problem` may be null.
std::vector<double> usualSettings(Experiment experiment, const Problem *problem);

/// Numbers between commas or spaces. Throws InputError.
std::vector<double> parseSettings(std::string_view text);

/// The simulation study makes its own problems, and for it `problem` may be null.
Trials runExperiment(Experiment experiment, const Problem *problem, ExperimentOptions options,
                     const std::stop_token &stop = {}, const TrialListener &listener = {});

} // namespace lockstep

#pragma once

#include "core/base/Notice.h"
#include "core/hmm/Observations.h"
#include "core/problem/Hmm.h"

#include <functional>
#include <memory>

namespace lockstep {

struct FitOptions {
    static constexpr int MostStates = 500;
    static constexpr int MostLayers = 20;

    int states = 5; ///< In each layer.
    int layers = 1;
    int restarts = 8;
    int maxIterations = 500;
    /// A start ends when an iteration gains less log-likelihood than this for each observation. 0: never.
    double tolerance = 1e-6;
    int seed = 1;
    int threads = 0; ///< 0: every core. The result is the same for any number.
    /// Where the first start of the lowest layer begins, with all states equally likely at first.
    std::shared_ptr<const Hmm> start = {};

    /// Three layers of five states.
    static FitOptions ofThePaper() { return {.layers = 3}; }
};

/// One start of Baum-Welch on one layer.
struct FitRun {
    int layer = 0; ///< 0 is fitted to the symbols, and each other to the likeliest states of the one below.
    int restart = 0;
    std::vector<double> logLikelihoods = {}; ///< Of its start, and after each iteration.
};

struct Fit {
    Hmm model;
    std::vector<double> initial;
    double logLikelihood = 0; ///< Of the observations, under the whole model and `initial`.
    std::vector<FitRun> runs;
    bool wasStopped = false; ///< The model is then the best so far, and may have fewer layers.
    double seconds = 0;
    Notices notices;
};

/// Hears of each log-likelihood as it is found: from any thread, but one call at a time.
using FitListener = std::function<void(int layer, int restart, double logLikelihood)>;

/// Throws InputError, or Cancelled on a stop that comes before there is any model.
Fit fitHmm(const Observations &observations, const FitOptions &options, const std::stop_token &stop = {},
           const FitListener &listener = {});

} // namespace lockstep

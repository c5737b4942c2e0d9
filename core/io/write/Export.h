#pragma once

// Everything that Lockstep writes for other tools. The path's ending chooses the format; a file is written whole
// or not at all; and failures are InputErrors.

#include "core/coupling/Sampler.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/text/TextFile.h"
#include "core/iteration/Solution.h"
#include "core/layout/Layout.h"
#include "core/methods/SolverOptions.h"
#include "core/problem/Hmm.h"
#include "core/problem/Problem.h"

namespace lockstep {

enum class Exportable { X, Y, Cost, Stationary, Bias, Gain, Coupling, History, Matches, HiddenCost };

std::span<const Exportable> exportables();
/// As the command line spells it.
std::string_view nameOf(Exportable what);
/// The first is the usual one.
std::vector<std::string_view> extensionsOf(Exportable what);

/// Throws unless the path has one of extensionsOf(what).
void requireExportable(Exportable what, const std::string &path);

/// Whether it can be written without solving.
bool isInput(Exportable what);
/// Throws if what this method finds for this problem is sure not to go into the file.
void requireResultExportable(Exportable what, const std::string &path, const Problem &problem, Method method);

/// X, Y and the costs need no solution. Cost is between the symbols, and HiddenCost between the states.
void exportResult(Exportable what, const std::string &path, const Problem &problem, const Solution &solution,
                  const std::stop_token &stop = {});
/// Only .json holds an emission; the other formats get the hidden chain. The positions are for TikZ,
/// which otherwise gets a tidy layout.
void exportChain(const std::string &path, const Hmm &model, std::span<const Point> positions = {});

NamedMatrix namedCoupling(const Problem &problem, const Coupling &coupling, const std::stop_token &stop = {});

/// As CSV.
void writeSample(const Problem &problem, const PairedSample &sample, const TextSink &write);

} // namespace lockstep

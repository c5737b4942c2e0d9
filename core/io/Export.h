#pragma once

// Everything that Lockstep writes for other tools. The path's ending chooses the format; a file is written whole
// or not at all; and failures are InputErrors.

#include "core/coupling/Problem.h"
#include "core/coupling/Sampler.h"
#include "core/coupling/Solution.h"
#include "core/io/NamedMatrix.h"
#include "core/io/TextFile.h"

namespace lockstep {

enum class Exportable { X, Y, Cost, Stationary, Bias, Gain, Coupling, History, Matches };

std::span<const Exportable> exportables();
/// As the command line spells it.
std::string_view nameOf(Exportable what);
/// The first is the usual one.
std::vector<std::string_view> extensionsOf(Exportable what);

/// Throws unless the path has one of extensionsOf(what).
void requireExportable(Exportable what, const std::string &path);

/// The first three need no solution.
void exportResult(Exportable what, const std::string &path, const Problem &problem, const Solution &solution,
                  const std::stop_token &stop = {});
void exportChain(const std::string &path, const Chain &chain);

NamedMatrix namedCoupling(const Problem &problem, const Coupling &coupling, const std::stop_token &stop = {});

/// As CSV.
void writeSample(const Problem &problem, const PairedSample &sample, const TextSink &write);

} // namespace lockstep

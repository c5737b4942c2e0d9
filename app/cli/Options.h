#pragma once

#include "app/cli/Arguments.h"
#include "core/base/Notice.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/methods/SolverOptions.h"
#include "core/problem/Problem.h"
#include "core/project/Project.h"

// The options that several commands share.
namespace lockstep::cli {

void addSequenceOptions(Arguments &arguments);
/// Adds the options of sequences too.
void addReadOptions(Arguments &arguments);
Binning binningFrom(const Arguments &arguments);
void addParameterOption(Arguments &arguments);
Parameters parametersFrom(const Arguments &arguments);
void noteUnusedParameters(const Parameters &parameters, Notices &notices);
CostChoice costChoiceFrom(const Arguments &arguments, const Parameters &parameters);
ReadOptions readOptionsFrom(const Arguments &arguments, const Source &source, const Parameters &parameters = {});
/// Of a command that takes one file.
ChainReading readOnlyChain(const Arguments &arguments);
/// A notice for each that was given to a command that reads no chain's file.
Notices unusedReadingOptions(const Arguments &arguments, std::string_view reason);

void requireCoupling(Method method, std::string_view purpose, const Arguments &arguments);
void addLayeringOption(Arguments &arguments);
Layering layeringFrom(const Arguments &arguments, Layering otherwise = Layering::Flat);

} // namespace lockstep::cli

#pragma once

// The module lockstep._core, which _core.pyi describes. It is private: the package's functions are made of it.

#include <nanobind/nanobind.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

namespace lockstep::python {

namespace nb = nanobind;

/// Chains and costs.
void bindInputs(nb::module_ &module);
/// The table of options, and the settings that they make.
void bindOptions(nb::module_ &module);
/// One problem, its steps and its answer.
void bindSolver(nb::module_ &module);
/// Work of many solves.
void bindStudies(nb::module_ &module);

} // namespace lockstep::python

// Formulas in the cells of a matrix. Only a parameter that has a value makes a cell one, since "1-a" could be a state.
#pragma once

#include "core/base/Errors.h"
#include "core/base/Notice.h"
#include "core/io/formulas/Formula.h"
#include "core/io/text/Source.h"

namespace lockstep {

/// The same cells on the same lines, with each formula replaced by its value. A table that has none, or that is no
/// matrix, is returned as it is. Throws InputError, naming the cell, if a formula has no value.
Source withFormulasEvaluated(const Source &cells, const Parameters &parameters, bool isCost, Notices &notices);

/// Throws `error` again, from its handler. If the source seems to have a formula that lacks a value, it adds that.
[[noreturn]] void rethrowWithLackingParameter(const InputError &error, const Source &source,
                                              const Parameters &parameters);

} // namespace lockstep

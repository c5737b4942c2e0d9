#pragma once

// The little of LaTeX that a lesson needs: subscripts, powers, Greek letters, signs and simple fractions.

#include "ui/style/RichText.h"

#include <functional>
#include <optional>

namespace lockstep {

/// Given what stands between two braces. It returns nothing if they are only a group.
using FieldFiller = std::function<std::optional<RichText>(const QString &)>;

/// A command that is not known is left as it was typed.
/// `fillArgument` takes the place of `fill` for the braces after ^, _ and \frac.
RichText typeset(const QString &latex, const FieldFiller &fill, const FieldFiller &fillArgument);

} // namespace lockstep

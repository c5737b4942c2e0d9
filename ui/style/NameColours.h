#pragma once

#include <QColor>

#include <array>
#include <span>
#include <string>
#include <vector>

namespace lockstep {

/// A colour for each name of X and of Y, alike where the two go together: for equal names, or if there are orders,
/// for like places in them.
std::array<std::vector<QColor>, 2> coloursOfNames(std::span<const std::string> x, std::span<const std::string> y,
                                                  const std::array<std::vector<int>, 2> &orders = {});

} // namespace lockstep

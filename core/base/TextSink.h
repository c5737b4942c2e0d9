#pragma once

#include <functional>
#include <string_view>

namespace lockstep {

/// Takes a long text piece by piece, so that it need never be held whole.
using TextSink = std::function<void(std::string_view)>;

} // namespace lockstep

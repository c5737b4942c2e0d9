#pragma once

#include "core/chain/Chain.h"
#include "core/io/text/TextFile.h"
#include "core/layout/Layout.h"

namespace lockstep {

/// A tikzpicture to \input, which needs no TikZ library. Throws InputError if the chain is too large for TeX.
void writeTikz(const Chain &chain, std::span<const Point> positions, const TextSink &write);

} // namespace lockstep

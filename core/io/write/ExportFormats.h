#pragma once

#include "core/io/content/NamedMatrix.h"
#include "core/io/text/TextFile.h"
#include "core/layout/Layout.h"
#include "core/problem/Hmm.h"

namespace lockstep {

/// One row of the table in ExportFormats.cpp.
struct ExportFormat {
    std::string_view extension;
    /// The positions may be empty.
    void (*writeChain)(const Hmm &, std::span<const Point> positions, const TextSink &);
    void (*writeMatrix)(const NamedMatrix &, const TextSink &) = nullptr; ///< Null if it holds only chains.
    void (*requireFits)(int rows, int columns) = nullptr;                 ///< If the shape alone can be too much.
};

/// The first is the usual one.
std::span<const ExportFormat> exportFormats();

std::string csvField(std::string_view text);

} // namespace lockstep

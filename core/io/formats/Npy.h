#pragma once

#include "core/io/content/Content.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/text/Archive.h"
#include "core/io/text/TextFile.h"

namespace lockstep {

/// A NumPy array of up to two dimensions: floats, integers or booleans, or a vector of texts.
struct NpyArray {
    Matrix values; ///< A vector is one row.
    std::vector<std::string> texts;
};

NpyArray parseNpy(std::string_view bytes, std::string_view source, double memoryLimit);
Parsed readNpy(NpyArray array, const std::string &source, const ReadOptions &options);

/// The format has no place for names.
void writeNpy(const NamedMatrix &matrix, const TextSink &write);

/// Throws InputError if a matrix of this shape would make too large a file.
void requireFitsNpy(int rows, int columns);

/// A sparse matrix as SciPy saves it, or one of NumPy's named arrays. An array of texts beside a matrix names its
/// states.
Parsed readNpz(Archive &archive, const std::string &source, const ReadOptions &options);

} // namespace lockstep

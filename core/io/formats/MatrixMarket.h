#pragma once

#include "core/io/EntryList.h"
#include "core/io/NamedMatrix.h"
#include "core/io/TextFile.h"

namespace lockstep {

EntryList readMatrixMarket(std::string_view text, std::string_view source);

/// In coordinate form. The names go in comments, from which readMatrixMarket() takes them back.
void writeMatrixMarket(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep

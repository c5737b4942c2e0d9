#pragma once

#include "core/io/content/EntryList.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/text/TextFile.h"

namespace lockstep {

EntryList readMatrixMarket(std::string_view text, std::string_view source);

/// In coordinate form. The names go in comments, from which readMatrixMarket() takes them back.
void writeMatrixMarket(const NamedMatrix &matrix, const TextSink &write);

} // namespace lockstep

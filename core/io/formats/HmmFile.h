#pragma once

#include "core/base/JsonWriter.h"
#include "core/base/Notice.h"
#include "core/io/content/EntryList.h"
#include "core/io/text/JsonNode.h"
#include "core/problem/Hmm.h"

namespace lockstep {

// The .hmm.json format, which docs/formats.md describes.

/// Whether it has emissions, or a chain and means, under our names or hmmlearn's.
bool isHmm(const JsonNode &root);
/// The hidden chain's entries, with the emission.
EntryList readHmm(const JsonNode &root, std::string_view source);
/// Writes the fields into an object that the caller opens and closes. A plain chain emits its own states.
void writeHmmFields(JsonWriter &json, const Hmm &model);

void writeGaussianFields(JsonWriter &json, std::span<const Gaussian> laws);

struct EmissionReading {
    Emission emission;
    Notices notices;
};

/// One layer from delimited text, with a row for each state. Columns without names keep those of `symbols` if they can.
EmissionReading readEmissionTable(std::string_view text, std::string_view source,
                                  const std::vector<std::string> &states, const std::vector<std::string> &symbols);

} // namespace lockstep

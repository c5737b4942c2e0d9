#pragma once

#include "core/base/Notice.h"
#include "core/io/text/TextFile.h"
#include "core/study/Comparison.h"
#include "core/study/Trials.h"

namespace lockstep {

// A missing number is an empty field in CSV, and null in JSON.

enum class StudyFormat { Csv, Json };

/// By the path's ending. Throws InputError for any other.
StudyFormat studyFormatOf(const std::string &path);

/// Only JSON holds the classes, which may be empty.
void writeComparison(const Comparison &comparison, std::span<const std::string> classes, const Notices &notices,
                     StudyFormat format, const TextSink &write);
void writeTrials(const Trials &trials, StudyFormat format, const TextSink &write);

} // namespace lockstep

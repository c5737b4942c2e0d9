#pragma once

#include "core/base/Text.h"

#include <QStringConverter>

#include <functional>
#include <string>
#include <string_view>

// Paths are UTF-8. Every failure is an InputError that names the file and the cause.
namespace lockstep {

inline constexpr long long MaxFileBytes = 2'000'000'000;

std::string readFileBytes(const std::string &path);

/// UTF-16 or UTF-32, if the bytes begin like it.
std::optional<QStringConverter::Encoding> wideEncodingOf(std::string_view bytes);

/// UTF-8 from UTF-8, UTF-16, UTF-32 or Windows-1252. `source` names the bytes in messages.
std::string decodeText(std::string bytes, std::string_view source);

/// Finds out before long work that its result could not be written. It leaves nothing behind.
void requireWritable(const std::string &path);

/// The file is replaced whole or not at all, even if the process is killed.
void writeFileAtomically(const std::string &path, const std::function<void(const TextSink &)> &produce);
void writeFileAtomically(const std::string &path, std::string_view content);

} // namespace lockstep

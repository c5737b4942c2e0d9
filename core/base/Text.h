#pragma once

#include "core/platform/Decimal.h"

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>

// Numbers to and from text. Nothing here depends on the locale.
namespace lockstep {

/// The shortest text that reads back as the same double.
std::string formatExact(double value);
std::string formatRounded(double value, int significantDigits = 6);
std::string formatBytes(double bytes);

/// A number as people type it: 0.25, 1/4 or 25%, with a decimal comma if `decimalComma` allows it.
std::optional<double> parseNumber(std::string_view text, bool decimalComma = false);

/// Without the spaces around it, no-break ones included.
std::string_view trimmed(std::string_view text);

/// The order in which people sort names: numbers by value, then the rest.
bool comesBefore(std::string_view first, std::string_view second);

/// Users' text for a message: in quotes, cut short if it is long, and free of control characters.
std::string inQuotes(std::string_view text);

/// With `escape` before each of the `special` characters.
std::string escaped(std::string_view text, std::string_view special, char escape);
/// "a, b or c".
std::string alternatives(std::span<const std::string> words);
/// "1 row", "2 rows".
std::string counted(long long count, std::string_view singular, std::string_view plural = {});

/// Joins strings and numbers into a message.
template <typename... Parts>
std::string concat(const Parts &...parts)
{
    std::string text;
    const auto append = [&text]<typename Part>(const Part &part) {
        if constexpr (std::is_floating_point_v<Part>)
            text += formatRounded(part);
        else if constexpr (std::is_integral_v<Part>)
            text += std::to_string(part);
        else
            text += part;
    };
    (append(parts), ...);
    return text;
}

/// What `spell` makes of each item, with commas between.
template <typename Items, typename Spell = std::identity>
std::string withCommas(const Items &items, Spell spell = {})
{
    std::string text;
    for (const auto &item : items)
        text.append(text.empty() ? "" : ", ").append(std::invoke(spell, item));
    return text;
}

/// Takes a long text piece by piece, so that it need never be held whole.
using TextSink = std::function<void(std::string_view)>;

} // namespace lockstep

#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace lockstep {

namespace {

template <typename... Format>
std::string toText(double value, Format... format)
{
    std::array<char, 40> buffer{};
    const auto written = std::to_chars(buffer.begin(), buffer.end(), value == 0 ? 0.0 : value, format...);
    return {buffer.begin(), written.ptr};
}

std::optional<double> parseSimple(std::string_view text, bool decimalComma)
{
    text = trimmed(text);
    if (const auto plain = parseDecimal(text))
        return plain;
    constexpr std::string_view UnicodeMinus = "\u2212";
    std::string respelled(text);
    if (text.starts_with(UnicodeMinus))
        respelled.replace(0, UnicodeMinus.size(), "-");
    if (decimalComma && respelled.find(",E") == std::string::npos
        && respelled.find(",e") == std::string::npos) // 4,E3 is two fields
        std::ranges::replace(respelled, ',', '.');
    return parseDecimal(respelled);
}

} // namespace

std::string formatExact(double value)
{
    return toText(value);
}

std::string formatRounded(double value, int significantDigits)
{
    return toText(value, std::chars_format::general, significantDigits);
}

std::string formatBytes(double bytes)
{
    constexpr std::array Units{" bytes", " kB", " MB", " GB", " TB", " PB"};
    std::size_t unit = 0;
    for (; bytes >= 999.5 && unit + 1 < Units.size(); ++unit)
        bytes /= 1000;
    return formatRounded(bytes, 3) + Units[unit];
}

std::optional<double> parseNumber(std::string_view text, bool decimalComma)
{
    if (const auto plain = parseDecimal(text))
        return plain;
    text = trimmed(text);
    std::optional<double> denominator = 1.0;
    if (text.ends_with('%')) {
        text.remove_suffix(1);
        denominator = 100.0;
    } else if (const auto slash = text.find('/'); slash != std::string_view::npos) {
        denominator = parseSimple(text.substr(slash + 1), decimalComma);
        text = text.substr(0, slash);
    }
    const auto numerator = parseSimple(text, decimalComma);
    if (!numerator || !denominator || *denominator == 0 || !std::isfinite(*numerator / *denominator))
        return std::nullopt;
    return *numerator / *denominator;
}

std::string_view trimmed(std::string_view text)
{
    const auto isPlain = [](char c) { return c > ' ' && c < '\x7f'; };
    if (text.empty() || (isPlain(text.front()) && isPlain(text.back())))
        return text;
    constexpr std::array<std::string_view, 8> Spaces{" ", "\t", "\r", "\n", "\u00a0", "\u202f", "\u200b", "\ufeff"};
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : Spaces) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
    }
    return text;
}

bool comesBefore(std::string_view first, std::string_view second)
{
    const auto keyOf = [](std::string_view name) {
        return std::pair(parseDecimal(name).value_or(std::numeric_limits<double>::infinity()), name);
    };
    return keyOf(first) < keyOf(second);
}

std::string inQuotes(std::string_view text)
{
    std::size_t length = std::min<std::size_t>(text.size(), 60);
    while (length < text.size() && length < 64 && (text[length] & 0xC0) == 0x80) // end on a whole UTF-8 character
        ++length;
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(shown, [](unsigned char c) { return c < ' '; }, ' ');
    return concat("\"", shown, length < text.size() ? "…\"" : "\"");
}

std::string escaped(std::string_view text, std::string_view special, char escape)
{
    std::string result;
    for (const char character : text)
        result.append(special.find(character) == std::string_view::npos ? 0 : 1, escape) += character;
    return result;
}

std::string alternatives(std::span<const std::string> words)
{
    std::string text;
    for (std::size_t k = 0; k < words.size(); ++k)
        text += concat(k == 0 ? "" : k + 1 < words.size() ? ", " : " or ", words[k]);
    return text;
}

std::string counted(long long count, std::string_view singular, std::string_view plural)
{
    if (count == 1)
        return concat("1 ", singular);
    return plural.empty() ? concat(count, " ", singular, "s") : concat(count, " ", plural);
}

} // namespace lockstep

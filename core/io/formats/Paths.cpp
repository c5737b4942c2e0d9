#include "core/io/formats/Paths.h"

#include "core/base/Text.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Vocabulary.h"

#include <QRegularExpression>

#include <set>

namespace lockstep {

std::string arrowIn(std::string_view text)
{
    // It has space on both sides or on neither, which tells it from the sign in ">50".
    static const QRegularExpression arrow(
        R"((?|[^\s,;] +(-{0,2}>{1,2}|=>|→|⇒) +\S|[\p{L}\p{N})\]"](-{0,2}>{1,2}|=>|→|⇒)[\p{L}\p{N}(\["]))");
    return arrow.match(QString::fromUtf8(text)).captured(1).toStdString();
}

void forEachStep(std::string_view path, std::string_view joiner, const std::function<void(std::string_view)> &take)
{
    for (std::size_t end = 0; !joiner.empty() && (end = path.find(joiner)) != std::string_view::npos;
         path.remove_prefix(end + joiner.size()))
        if (end > 0 || joiner != " ")
            take(trimmed(path.substr(0, end)));
    take(trimmed(path));
}

bool areLetterStrings(std::span<const std::string> items)
{
    std::set<char> alphabet;
    std::size_t length = 0;
    for (const std::string &item : items) {
        if (!matches("^[a-z0-9]+$", item))
            return false;
        alphabet.insert(item.begin(), item.end());
        length += item.size();
    }
    if (items.size() < 2 || 2 * std::set(items.begin(), items.end()).size() <= items.size()) // states recur
        return false;
    // Amounts, bit patterns and k-mers are short runs of few letters too, but they are digits or have one length.
    const bool areLong = length >= 12 * items.size();
    const bool haveOneLength = std::ranges::count(items, items.front().size(), &std::string::size) == std::ssize(items);
    if (!areLong && (haveOneLength || *alphabet.rbegin() <= '9' || length < 6 * items.size()))
        return false;
    const bool areCapitals = *alphabet.begin() >= 'A' && *alphabet.rbegin() <= 'Z';
    return (alphabet.size() <= 6 || (areCapitals && areLong)) && 5 * alphabet.size() <= length;
}

std::string joinerOf(std::span<const std::string> items, std::string_view marks)
{
    const std::set<std::string_view> distinct(items.begin(), items.end());
    const auto holdsPaths = [&](const std::string &joiner, bool isArrow) {
        std::set<std::string_view> parts;
        std::size_t steps = 0;
        std::size_t longest = 0;
        std::size_t joined = 0;
        for (const std::string_view item : distinct) {
            if (looksLikeDate(item)
                || (!isArrow && parseNumber(item, true) && item.find(joiner) != std::string_view::npos))
                return false;
            std::size_t length = 0;
            forEachStep(item, joiner, [&](std::string_view step) {
                parts.insert(step);
                ++length;
            });
            steps += length;
            longest = std::max(longest, length);
            joined += length > 1 ? 1 : 0;
        }
        if (isArrow)
            return 4 * joined >= distinct.size() || longest > 2;
        const bool seldomRecur = 2 * distinct.size() > items.size() && 2 * parts.size() <= steps;
        return !parts.contains("") && longest >= 3 && (seldomRecur || (longest >= 5 && 3 * parts.size() <= steps));
    };
    for (const std::string_view item : distinct)
        if (std::string arrow = arrowIn(item); !arrow.empty() && holdsPaths(arrow, true))
            return arrow;
    for (const char mark : marks)
        if (holdsPaths({mark}, false))
            return {mark};
    return {};
}

} // namespace lockstep

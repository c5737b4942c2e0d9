#include "core/io/text/Comments.h"

#include "core/base/Text.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>
#include <cctype>

namespace lockstep {
namespace {

/// Takes the leading comments and empty lines off the text.
std::vector<std::string_view> takeComments(std::string_view &text)
{
    std::vector<std::string_view> comments;
    while (!text.empty() && std::string_view("#%\r\n").find(text.front()) != std::string_view::npos) {
        const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
        if (const std::size_t first = line.find_first_not_of("#% "); first != std::string_view::npos)
            comments.push_back(line.substr(first));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return comments;
}

} // namespace

std::vector<std::string_view> leadingComments(std::string_view text)
{
    return takeComments(text);
}

bool isMarkedRow(std::string_view line, std::string_view start, char separator, std::size_t width)
{
    constexpr std::size_t Reach = 20'000;
    const std::string_view name = line.substr(0, line.find(separator));
    if (isMissingWord(name))
        return true;
    if (static_cast<std::size_t>(std::ranges::count(line, separator)) + 1 < width)
        return false;
    start = start.substr(0, Reach);
    takeComments(start);
    const std::string gap(1, separator);
    if (const std::string header = concat(start.substr(0, start.find_first_of("\r\n")), gap);
        header.find(concat(gap, name, gap)) != std::string::npos)
        return true;
    if (name.size() < 2 || name.find_first_of(" \t#%!.", 1) != std::string_view::npos)
        return false;
    if (start.find(gap + std::string(name)) != std::string_view::npos)
        return true;
    const auto hasWord = [](std::string_view text) {
        return std::ranges::any_of(text, [](unsigned char c) { return std::isalpha(c) != 0 && c != 'e' && c != 'E'; });
    };
    // A row that was commented out has the name of other rows, but for the mark.
    const bool isStruckOut =
        start.find(concat("\n", name.substr(1), std::string(1, separator))) != std::string_view::npos;
    const bool isNumbered = std::isdigit(static_cast<unsigned char>(name[1])) != 0;
    const bool recurs = start.find(name, start.find(name) + 1) != std::string_view::npos;
    if (isStruckOut || width == 1)
        return !isStruckOut && (isNumbered || recurs);
    return hasWord(line.substr(name.size())) || ((isNumbered || recurs) && hasWord(start.substr(0, start.find('\n'))));
}

} // namespace lockstep

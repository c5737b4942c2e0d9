#include "core/io/content/ReadOptions.h"

#include "core/base/Text.h"

#include <algorithm>

namespace lockstep {

AmbiguousInput::AmbiguousInput(const std::string &cause, std::string_view advice, ReadOptions remedy,
                               std::vector<std::string> choices)
    : InputError(concat(cause, " ", advice)), m_causeLength(cause.size()), m_remedy(std::move(remedy)),
      m_choices(std::move(choices))
{
}

std::size_t choosePart(const std::vector<std::string> &parts, std::string_view kind, std::string_view source,
                       const ReadOptions &options)
{
    if (parts.empty())
        throw InputError(concat(source, ": no ", kind, " holds a table of numbers."));
    if (const auto found = std::ranges::find(parts, options.part); found != parts.end())
        return found - parts.begin();
    if (parts.size() == 1 && options.part.empty())
        return 0;
    ReadOptions remedy = options;
    remedy.part = parts.front();
    const std::string missing =
        options.part.empty() ? "" : concat("there is no ", kind, " ", inQuotes(options.part), "; ");
    throw AmbiguousInput(
        concat(source, ": ", missing, "it has ", counted(std::ssize(parts), kind), ": ", listed(parts), "."),
        concat("Choose one with --", kind, ", or by adding #NAME to the path."), remedy, parts);
}

std::string listed(const std::vector<std::string> &names)
{
    constexpr std::size_t MostListed = 8;
    std::string list;
    for (std::size_t k = 0; k < std::min(names.size(), MostListed); ++k)
        list += concat(k == 0 ? "" : ", ", inQuotes(names[k]));
    return names.size() > MostListed ? list + ", …" : list;
}

} // namespace lockstep

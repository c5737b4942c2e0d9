#include "core/io/content/AmbiguousInput.h"

#include "core/base/Text.h"
#include "core/chain/Names.h"

#include <algorithm>

namespace lockstep {

namespace {

std::string adviceOf(const std::vector<ReadRemedy> &remedies)
{
    const bool hasPurposes = std::ranges::any_of(remedies, [](const ReadRemedy &way) { return !way.purpose.empty(); });
    std::string advice;
    for (const ReadRemedy &remedy : remedies)
        advice += concat(advice.empty()    ? " Use "
                             : hasPurposes ? "; or "
                                           : ", or ",
                         remedy.flags, remedy.purpose.empty() ? "" : " ", remedy.purpose);
    return advice.empty() ? advice : advice + '.';
}

} // namespace

ReadRemedy remedyWith(ReadOptions options, std::string_view name, std::optional<std::string_view> value,
                      std::string purpose)
{
    setOption(options, name, std::string(value.value_or("")));
    return {std::move(options), value ? flagWith(name, *value) : concat("--", name), std::move(purpose)};
}

ReadRemedy remedyWithRows(ReadOptions options, const std::string &condition, std::string purpose)
{
    options.rows += (options.rows.empty() ? "" : "#") + condition;
    return {std::move(options), concat("#", condition, " after the path"), std::move(purpose)};
}

ReadRemedy remedyWithBins(const ReadOptions &options)
{
    return remedyWith(options, "bins", concat(Binning::UsualCount), "if these are measurements");
}

AmbiguousInput::AmbiguousInput(const std::string &cause, std::vector<ReadRemedy> remedies,
                               std::vector<std::string> choices)
    : InputError(cause + adviceOf(remedies)), m_causeLength(cause.size()),
      m_remedy(remedies.empty() ? ReadOptions() : remedies.front().options), m_remedies(std::move(remedies)),
      m_choices(std::move(choices))
{
}

AmbiguousInput AmbiguousInput::withRemedies(std::vector<ReadRemedy> remedies) const
{
    AmbiguousInput narrowed(cause(), std::move(remedies), m_choices);
    if (narrowed.m_remedies.empty())
        narrowed.m_remedy = m_remedy;
    return narrowed;
}

std::string AmbiguousInput::withReadings() const
{
    std::string text = cause()
        + (m_remedies.empty()           ? ""
               : m_remedies.size() == 1 ? " It could be read with:"
                                        : " It could be read with any of:");
    for (const ReadRemedy &way : m_remedies)
        text += concat("\n  ", way.flags, way.purpose.empty() ? "" : " ", way.purpose, way.outcome.empty() ? "" : ": ",
                       way.outcome);
    return text;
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
    std::vector<ReadRemedy> remedies;
    for (const std::string &part : parts) {
        // A part that ends the path overrides the flag.
        remedies.push_back(
            {options, options.part.empty() ? flagWith(kind, part) : concat("#", part, " after the path")});
        remedies.back().options.part = part;
    }
    const std::string missing =
        options.part.empty() ? "" : concat("there is no ", kind, " ", inQuotes(options.part), "; ");
    throw AmbiguousInput(concat(source, ": ", missing, "it has ", counted(std::ssize(parts), kind), ": ", someOf(parts),
                                ". #NAME after the path picks one."),
                         std::move(remedies), parts);
}

} // namespace lockstep

#include "core/io/formats/GraphFiles.h"

#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/text/Lines.h"

#include <QString>

#include "core/base/Numeric.h"
#include "core/io/text/Patterns.h"

namespace lockstep {

EntryList readPrism(std::string_view text, std::string_view source)
{
    EntryList list{std::string(source)};
    Lines lines(text, '#');
    if (!lines.next())
        list.refuse(0, "the file is empty");
    const auto numberAt = [&](std::size_t word) {
        const auto number = parseNumber(lines.words()[word]);
        if (!number)
            list.refuse(lines.number(), concat(inQuotes(lines.words()[word]), " is not a number"));
        return *number;
    };
    const QString kind = QString::fromUtf8(lines.words().front()).toLower();
    const bool hasCounts = lines.words().size() == 2;
    const std::string_view banner = text.substr(0, lines.words().front().data() - text.data());
    if ((!hasCounts && kind != "dtmc" && kind != "ctmc") || matches(R"(\b(mdp|pomdp|smg)\b)", banner))
        list.refuse(
            lines.number(),
            "only a discrete-time or continuous-time chain can be read. Its first line is \"dtmc\", \"ctmc\", or the "
            "numbers of states and of transitions");
    const double promised = hasCounts ? numberAt(1) : 0;
    if (hasCounts)
        list.setSize(numberAt(0), numberAt(0), lines.number());

    const int limit = hasCounts ? list.rows : Chain::MaxStates;
    const auto stateAt = [&](std::size_t word) {
        const double state = numberAt(word);
        if (state < 0 || state >= limit || !isWholeNumber(state))
            list.refuse(lines.number(),
                        concat("the state ", inQuotes(lines.words()[word]), " is not from 0 to ",
                               hasCounts ? "" : "the limit of ", limit - 1));
        list.rows = list.columns = std::max(list.rows, static_cast<int>(state) + 1);
        return static_cast<int>(state);
    };
    while (lines.next()) {
        const bool hasActionName = lines.words().size() == 4 && !parseNumber(lines.words()[3]);
        if (lines.words().size() != 3 && !hasActionName)
            list.refuse(lines.number(), "expected two states and a probability");
        list.entries.push_back({stateAt(0), stateAt(1), numberAt(2), lines.number()});
    }
    if (list.entries.empty() || (hasCounts && static_cast<double>(list.entries.size()) != promised))
        list.refuse(lines.number(),
                    concat("the file has ", counted(std::ssize(list.entries), "transition"),
                           hasCounts ? concat(", but its first line promises ", promised) : ""));
    // These files never hold counts, so where the kind is not said, a number over 1 can only be a rate.
    const bool saysDiscrete = kind == "dtmc" || matches(R"(\bdtmc\b)", banner);
    if (kind == "ctmc" || matches(R"(\bctmc\b)", banner)
        || (!saysDiscrete && std::ranges::max(list.entries, {}, &EntryList::Entry::value).value > 1 + RescaleTolerance))
        list.meaning = EntryList::Meaning::Rates;
    return list;
}

} // namespace lockstep

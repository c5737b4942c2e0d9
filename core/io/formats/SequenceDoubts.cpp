#include "core/io/formats/SequenceDoubts.h"

#include "core/base/Text.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <numeric>

namespace lockstep {
namespace {

void noteCodes(const LetterCounts &counts, EntryList &list)
{
    // −1 and −2 mark what is unassigned among states that count from 0. They are true states beside as many above 0.
    const auto countOf = [&](auto test) {
        return std::ranges::count_if(
            counts.letters, [&](const std::string &letter) { return test(parseDecimal(letter).value_or(-1)); });
    };
    const auto negative = countOf([](double number) { return number < 0; });
    const auto positive = countOf([](double number) { return number > 0; });
    const auto isUnassigned = [&](const std::string &letter) {
        const double number = parseDecimal(letter).value_or(0);
        return (number == -1 || number == -2 || number == -3) && negative <= 3 && positive > negative
            && counts.letters.size() > 3;
    };
    const auto isFarOff = [&](const std::string &letter) {
        const double number = parseDecimal(letter).value_or(0);
        return number == 0 || std::ranges::none_of(counts.letters, [&](const std::string &other) {
                   return &other != &letter && std::abs(parseDecimal(other).value_or(0) - number) < 3;
               });
    };
    for (const std::string &letter : counts.letters)
        if ((mayMeanMissing(letter) && isFarOff(letter)) || isUnassigned(letter))
            list.addNotice(Notice::Kind::Doubtful,
                           concat(inQuotes(letter), " was read as a state. If it means \"not observed\", use ",
                                  flagWith("missing", letter), "."));
}

/// Brackets and arrows among words, or clinging to them.
std::optional<std::string> punctuationIn(const LetterCounts &counts, long long observations)
{
    const auto isWord = [](const std::string &letter) { return matches(R"([\p{L}\p{N}]{2})", letter); };
    const auto isPunctuation = [&](const std::string &letter) {
        return matches(R"(^([\[\](){}<>|&:=\\]+|-+>|→|--+|\d+:)$)", letter);
    };
    long long uses = 0;
    std::optional<std::string> example;
    for (std::size_t k = 0; k < counts.letters.size(); ++k) {
        if (counts.letters[k].size() <= 3 && isPunctuation(counts.letters[k])) {
            uses += counts.uses[k];
            example = example.value_or(counts.letters[k]);
        }
    }
    return 10 * uses >= observations && std::ranges::any_of(counts.letters, isWord) ? example : std::nullopt;
}

} // namespace

void doubtObservations(const LetterCounts &counts, bool areKnownToBeObservations, EntryList &list)
{
    constexpr long long EnoughToJudge = 12;
    const long long observations = std::reduce(counts.uses.begin(), counts.uses.end());
    noteCodes(counts, list);
    if (const auto mark = punctuationIn(counts, observations)) {
        const std::string cause =
            concat("read as a sequence, it has the state ", inQuotes(*mark), ", which looks like punctuation");
        if (!areKnownToBeObservations)
            list.refuse(0, cause + ". If it is a state, --as sequence insists");
        list.suspect(cause + '.');
    }
    if (observations >= EnoughToJudge && 3 * counts.sequences > 2 * observations)
        list.suspect("most observations stand alone, and give no move.");
    if (observations >= EnoughToJudge && 2 * std::ranges::count(counts.uses, 1) > observations)
        list.suspect("most observations are of a state that is seen only once, as ids and measurements are.");
}

} // namespace lockstep

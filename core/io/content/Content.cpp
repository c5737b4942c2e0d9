#include "core/io/content/Content.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace lockstep {
namespace {

bool areObservations(std::span<const double> values)
{
    const auto first = values.first(std::min<std::size_t>(values.size(), 1000));
    std::set<double> distinct;
    for (const double value : first)
        if (!std::isnan(value))
            distinct.insert(value);
    const bool areStates = std::ranges::all_of(distinct, isWholeNumber);
    return values.size() > 2 && (areStates || (2 * distinct.size() <= first.size() && values.size() > 10));
}

} // namespace

Parsed parsedArray(Matrix values, const std::string &source, const ReadOptions &options)
{
    const bool isVector = std::min(values.rows(), values.columns()) == 1;
    const bool isFree = options.as == ReadAs::Automatic && !options.forCost;
    if (options.as != ReadAs::Sequence
        && !(isFree && isVector && (options.binning.isGiven() || areObservations(values.values())))) {
        EntryList{source}.setSize(values.rows(), values.columns());
        return {tableOf(std::move(values), source)};
    }
    std::string text;
    const std::size_t length = isVector ? 1 : values.columns();
    for (std::size_t k = 0; k < values.values().size(); ++k) {
        const double value = values.values()[k];
        const bool isWhole = isWholeNumber(value) && std::abs(value) < 1e15;
        text += isWhole ? std::to_string(std::llround(value)) : std::isfinite(value) ? formatExact(value) : "NA";
        text += (k + 1) % length == 0 ? '\n' : '\t';
    }
    return {Source::ofBytes(std::move(text), source, isVector ? Source::Form::Sequence : Source::Form::Sequences)};
}

Source sourceOfSequences(const std::vector<std::vector<std::string>> &sequences, const std::string &name)
{
    const bool isOne = sequences.size() == 1;
    std::string text;
    for (const std::vector<std::string> &sequence : sequences) {
        for (std::size_t k = 0; k < (isOne ? sequence.size() : 1); ++k)
            appendCells(text, isOne ? std::span(sequence).subspan(k, 1) : std::span(sequence));
    }
    return Source::ofBytes(std::move(text), name, isOne ? Source::Form::Sequence : Source::Form::Sequences);
}

} // namespace lockstep

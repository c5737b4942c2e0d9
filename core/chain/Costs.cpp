#include "core/chain/Costs.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Notes.h"

#include <array>
#include <set>

namespace lockstep {
namespace {

constexpr std::array Presets{
    CostPreset::Mismatch,           CostPreset::Absolute, CostPreset::Squared, CostPreset::Degree,
    CostPreset::StandardizedDegree, CostPreset::Label,    CostPreset::Octave,  CostPreset::Tiered,
    CostPreset::Consonant};
constexpr std::array<std::string_view, Presets.size()> PresetNames{
    "mismatch", "abs", "squared", "degree", "standardized-degree", "label", "octave", "tiered", "consonant"};

template <typename Value, typename Entry>
Matrix tabulate(const std::vector<Value> &xs, const std::vector<Value> &ys, Entry entry)
{
    const int m = static_cast<int>(xs.size());
    const int n = static_cast<int>(ys.size());
    if (const double bytes = 8.0 * m * n; bytes > 1e6)
        requireMemory(bytes, concat("A ", m, "×", n, " cost"));
    Matrix cost(m, n);
    for (int x = 0; x < m; ++x)
        for (int y = 0; y < n; ++y)
            cost(x, y) = entry(xs[x], ys[y]);
    return cost;
}

StateTraits traitsOf(const States &states, std::size_t state)
{
    return states.traits.empty() ? StateTraits() : states.traits[state];
}

[[noreturn]] void refuse(CostPreset preset, std::string_view need, std::string_view chain, std::string_view fault,
                         std::string_view name)
{
    throw InputError(concat("The cost \"", nameOf(preset), "\" needs ", need, ", but chain ", chain, " has ", fault,
                            " ", inQuotes(name), "."));
}

std::vector<double> numbersOf(CostPreset preset, const States &states, std::string_view chain)
{
    const bool usesNames = preset == CostPreset::Absolute || preset == CostPreset::Squared;
    std::vector<double> numbers;
    for (const std::string &name : states.names) {
        const auto number = usesNames ? parseNumber(name, true) : traitsOf(states, numbers.size()).degree;
        if (!number && usesNames)
            refuse(preset, "state names that are numbers", chain, "a state named", name);
        if (!number)
            refuse(preset, "graphs, or tables of weights", chain, "no degree for state", name);
        numbers.push_back(*number);
    }
    if (preset == CostPreset::StandardizedDegree)
        normalise(numbers);
    return numbers;
}

std::vector<std::string> wordsOf(CostPreset preset, const States &states, std::string_view chain)
{
    std::vector<std::string> words;
    for (const std::string &name : states.names) {
        const auto word = preset == CostPreset::Label ? traitsOf(states, words.size()).label : name;
        if (!word)
            refuse(preset, "graphs with labelled vertices", chain, "no label for state", name);
        words.push_back(*word);
    }
    return words;
}

std::vector<int> notesOf(CostPreset preset, const States &states, std::string_view chain)
{
    std::vector<int> notes;
    for (const std::string &name : states.names) {
        const auto note = noteNumberOf(name);
        if (!note)
            refuse(preset, "notes, such as 60 or C4", chain, "the symbol", name);
        notes.push_back(*note);
    }
    return notes;
}

Matrix noteCost(CostPreset preset, const States &x, const States &y)
{
    using Tiers = std::array<double, ConsonanceCount>;
    const Tiers tiers = preset == CostPreset::Octave ? Tiers{0, 1, 1, 1}
        : preset == CostPreset::Tiered               ? Tiers{0, 1, 2, 10}
                                                     : Tiers{0, 0, 0, 1};
    const std::vector<int> xs = notesOf(preset, x, "X");
    return tabulate(xs, notesOf(preset, y, "Y"),
                    [&](int a, int b) { return tiers[static_cast<int>(consonanceOf(a, b))]; });
}

std::vector<std::vector<int>> blocksAsPlaces(const States &states)
{
    const std::vector<std::string> letters = states.letters();
    std::vector<std::vector<int>> blocks(states.traits.size());
    for (std::size_t state = 0; state < blocks.size(); ++state)
        for (const std::string &letter : states.traits[state].block)
            blocks[state].push_back(
                static_cast<int>(std::ranges::lower_bound(letters, letter, comesBefore) - letters.begin()));
    return blocks;
}

} // namespace

int States::order() const
{
    const std::size_t length = traits.empty() ? 0 : traits.front().block.size();
    return length > 1
            && std::ranges::all_of(traits, [length](const StateTraits &state) { return state.block.size() == length; })
        ? static_cast<int>(length)
        : 1;
}

std::vector<std::string> States::letters() const
{
    if (order() == 1)
        return {names.begin(), names.end()};
    std::set<std::string, decltype(&comesBefore)> distinct(&comesBefore);
    for (const StateTraits &state : traits)
        distinct.insert(state.block.begin(), state.block.end());
    return {distinct.begin(), distinct.end()};
}

std::span<const CostPreset> costPresets()
{
    return Presets;
}

std::string_view nameOf(CostPreset preset)
{
    return PresetNames[static_cast<int>(preset)];
}

std::optional<CostPreset> costPresetNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(PresetNames, name);
    return found == PresetNames.end() ? std::nullopt : std::optional(Presets[found - PresetNames.begin()]);
}

Matrix presetCost(CostPreset preset, const States &x, const States &y)
{
    if ((preset <= CostPreset::Squared || isBetweenNotes(preset)) && x.order() > 1 && x.order() == y.order())
        return blockCost(presetCost(preset, {x.letters()}, {y.letters()}), x, y);
    if (isBetweenNotes(preset))
        return noteCost(preset, x, y);
    if (preset == CostPreset::Mismatch || preset == CostPreset::Label)
        return tabulate(wordsOf(preset, x, "X"), wordsOf(preset, y, "Y"), std::not_equal_to());
    const std::vector<double> xs = numbersOf(preset, x, "X");
    Matrix cost = tabulate(xs, numbersOf(preset, y, "Y"), [preset](double a, double b) {
        return preset == CostPreset::Absolute ? std::abs(a - b) : (a - b) * (a - b);
    });
    if (!std::isfinite(largestMagnitude(cost.values())))
        throw InputError(concat("The states' numbers are too large for the cost \"", nameOf(preset), "\"."));
    return cost;
}

Matrix blockCost(const Matrix &letterCost, const States &x, const States &y)
{
    return tabulate(blocksAsPlaces(x), blocksAsPlaces(y),
                    [&](const std::vector<int> &first, const std::vector<int> &second) {
                        return std::transform_reduce(first.begin(), first.end(), second.begin(), 0.0, std::plus(),
                                                     std::cref(letterCost))
                            / static_cast<double>(first.size());
                    });
}

std::optional<Notice> presetNotice(CostPreset preset, const Matrix &cost)
{
    if ((preset != CostPreset::Mismatch && preset != CostPreset::Label) || cost.isEmpty()
        || std::ranges::min(cost.values()) < 1)
        return std::nullopt;
    return Notice{Notice::Kind::NothingMatches,
                  concat("The chains share no ", preset == CostPreset::Label ? "label" : "state name",
                         ", so under the ", nameOf(preset), " cost every pair costs 1."),
                  {Notice::Topic::Cost}};
}

} // namespace lockstep

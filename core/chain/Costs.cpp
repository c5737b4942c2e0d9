#include "core/chain/Costs.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Notes.h"

#include "core/base/Lists.h"
#include "core/chain/Names.h"
#include <array>
#include <set>

namespace lockstep {
namespace {

using Reads = CostDescription::Reads;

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

std::string_view needOf(Reads reads)
{
    switch (reads) {
    case Reads::Names:
        return "any states";
    case Reads::Numbers:
        return "state names that are numbers";
    case Reads::Degrees:
        return "graphs, or tables of weights";
    case Reads::Labels:
        return "graphs with labelled vertices";
    case Reads::Notes:
        return "notes, such as 60 or C4";
    }
    return {};
}

/// `read(state)` gives what the cost needs of each state, or nothing; `fault` then says what the chain has.
template <typename Read>
auto readEach(const CostDescription &cost, const States &states, std::string_view chain, std::string_view fault,
              Read read)
{
    std::vector<typename decltype(read(0))::value_type> values;
    for (const std::string &name : states.names) {
        auto value = read(values.size());
        if (!value)
            throw InputError(concat("The cost \"", cost.name, "\" needs ", needOf(cost.reads), ", but chain ", chain,
                                    " has ", fault, " ", inQuotes(name), "."));
        values.push_back(std::move(*value));
    }
    return values;
}

std::vector<double> numbersOf(const CostDescription &cost, const States &states, std::string_view chain)
{
    if (cost.reads == Reads::Numbers)
        return readEach(cost, states, chain, "a state named",
                        [&](std::size_t k) { return parseNumber(states.names[k], true); });
    return readEach(cost, states, chain, "no degree for state",
                    [&](std::size_t k) { return traitsOf(states, k).degree; });
}

Matrix inequality(const CostDescription &cost, const States &x, const States &y)
{
    const auto wordsOf = [&](const States &states, std::string_view chain) {
        return readEach(cost, states, chain, "no label for state", [&](std::size_t k) {
            return cost.reads == Reads::Labels ? traitsOf(states, k).label : states.names[k];
        });
    };
    const std::vector<std::string> xs = wordsOf(x, "X");
    const std::vector<std::string> ys = wordsOf(y, "Y");
    return tabulate(placesAmong(xs, ys), placesAmong(ys, ys), std::not_equal_to());
}

enum class Gap { Absolute, Squared, SquaredBetweenShares };

template <Gap Measure>
Matrix gaps(const CostDescription &cost, const States &x, const States &y)
{
    std::vector<double> xs = numbersOf(cost, x, "X");
    std::vector<double> ys = numbersOf(cost, y, "Y");
    if (Measure == Gap::SquaredBetweenShares) {
        normalise(xs);
        normalise(ys);
    }
    Matrix values = tabulate(
        xs, ys, [](double a, double b) { return Measure == Gap::Absolute ? std::abs(a - b) : (a - b) * (a - b); });
    if (!std::isfinite(largestMagnitude(values.values())))
        throw InputError(concat("The states' numbers are too large for the cost \"", cost.name, "\"."));
    return values;
}

/// With a cost for each Consonance.
template <int... Tiers>
Matrix intervals(const CostDescription &cost, const States &x, const States &y)
{
    static constexpr std::array<double, ConsonanceCount> Costs{Tiers...};
    const auto notesOf = [&](const States &states, std::string_view chain) {
        return readEach(cost, states, chain, "the symbol",
                        [&](std::size_t k) { return noteNumberOf(states.names[k]); });
    };
    const std::vector<int> xs = notesOf(x, "X");
    return tabulate(xs, notesOf(y, "Y"), [](int a, int b) { return Costs[static_cast<int>(consonanceOf(a, b))]; });
}

constexpr auto Presets = std::to_array<CostDescription>({
    {CostPreset::Mismatch, "mismatch", Reads::Names, translatable("Cost", "1 when they differ"),
     translatable("Cost", "A step costs 1 when the names differ."), inequality},
    {CostPreset::Absolute, "abs", Reads::Numbers, translatable("Cost", "|x − y|"),
     translatable("Cost", "A step costs |x − y|."), gaps<Gap::Absolute>},
    {CostPreset::Squared, "squared", Reads::Numbers, translatable("Cost", "(x − y)²"),
     translatable("Cost", "A step costs (x − y)²."), gaps<Gap::Squared>},
    {CostPreset::Degree, "degree", Reads::Degrees, translatable("Cost", "difference of degrees, squared"),
     translatable("Cost", "The squared difference of weighted degrees."), gaps<Gap::Squared>},
    {CostPreset::StandardizedDegree, "standardized-degree", Reads::Degrees,
     translatable("Cost", "difference of shares of degree, squared"),
     translatable("Cost", "The squared difference of shares of weighted degree."), gaps<Gap::SquaredBetweenShares>},
    {CostPreset::Label, "label", Reads::Labels, translatable("Cost", "1 when their labels differ"),
     translatable("Cost", "A step costs 1 when the labels differ."), inequality},
    {CostPreset::Octave, "octave", Reads::Notes, translatable("Cost", "1 unless in octaves"),
     translatable("Cost", "Octaves cost 0, other intervals 1."), intervals<0, 1, 1, 1>},
    {CostPreset::Tiered, "tiered", Reads::Notes, translatable("Cost", "by tiers of consonance"),
     translatable("Cost", "Octave 0, perfect 1, imperfect 2, else 10."), intervals<0, 1, 2, 10>},
    {CostPreset::Consonant, "consonant", Reads::Notes, translatable("Cost", "1 for a dissonance"),
     translatable("Cost", "Consonances cost 0, dissonances 1."), intervals<0, 0, 0, 1>},
});

std::vector<std::vector<int>> blocksAsPlaces(const States &states)
{
    const std::vector<std::string> letters = states.letters();
    const auto placeOf = [&](const std::string &letter) {
        return static_cast<int>(std::ranges::lower_bound(letters, letter, comesBefore) - letters.begin());
    };
    return transformed(states.traits, [&](const StateTraits &state) { return transformed(state.block, placeOf); });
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

std::span<const CostDescription> costPresets()
{
    return Presets;
}

const CostDescription &descriptionOf(CostPreset preset)
{
    return Presets.at(std::ranges::find(Presets, preset, &CostDescription::preset) - Presets.begin());
}

std::string_view nameOf(CostPreset preset)
{
    return descriptionOf(preset).name;
}

std::optional<CostPreset> costPresetNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(Presets, name, &CostDescription::name);
    return found == Presets.end() ? std::nullopt : std::optional(found->preset);
}

std::vector<std::string> costPresetNames()
{
    return transformed(Presets, [](const CostDescription &cost) { return std::string(cost.name); });
}

bool isBetweenNotes(CostPreset preset)
{
    return descriptionOf(preset).reads == Reads::Notes;
}

std::string costPresetHelp()
{
    std::string help;
    std::vector<std::string> names;
    for (std::size_t row = 0; row < Presets.size(); ++row) {
        names.emplace_back(Presets[row].name);
        if (row + 1 == Presets.size() || Presets[row + 1].reads != Presets[row].reads) {
            help += concat(help.empty() ? "" : "; ", alternatives(names), " (", needOf(Presets[row].reads), ")");
            names.clear();
        }
    }
    return help;
}

Matrix presetCost(CostPreset preset, const States &x, const States &y)
{
    const CostDescription &cost = descriptionOf(preset);
    const bool readsLetters = cost.reads != Reads::Degrees && cost.reads != Reads::Labels;
    if (readsLetters && x.order() > 1 && x.order() == y.order())
        return blockCost(cost.tabulate(cost, {x.letters()}, {y.letters()}), x, y);
    return cost.tabulate(cost, x, y);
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
    const Reads reads = descriptionOf(preset).reads;
    if ((reads != Reads::Names && reads != Reads::Labels) || cost.isEmpty() || std::ranges::min(cost.values()) < 1)
        return std::nullopt;
    return Notice{Notice::Kind::NothingMatches,
                  concat("The chains share no ", reads == Reads::Labels ? "label" : "state name", ", so under the ",
                         nameOf(preset), " cost every pair costs 1."),
                  {Notice::Topic::Cost}};
}

} // namespace lockstep

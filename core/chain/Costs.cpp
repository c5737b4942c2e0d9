#include "core/chain/Costs.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Bins.h"
#include "core/chain/Distances.h"
#include "core/chain/GaussianCoupling.h"
#include "core/chain/Names.h"
#include "core/chain/Notes.h"

#include <array>

namespace lockstep {
namespace {

using Reads = CostDescription::Reads;

template <typename Value, typename Entry>
Matrix tabulate(const std::vector<Value> &xs, const std::vector<Value> &ys, Entry entry)
{
    Matrix cost = blankCost(xs.size(), ys.size());
    for (int x = 0; x < cost.rows(); ++x)
        for (int y = 0; y < cost.columns(); ++y)
            cost(x, y) = entry(xs[x], ys[y]);
    return cost;
}

const StateTraits &traitsOf(const States &states, std::size_t state)
{
    static const StateTraits none;
    return states.traits.empty() ? none : states.traits[state];
}

std::string_view needOf(Reads reads)
{
    switch (reads) {
    case Reads::Names:
        return "any states";
    case Reads::Order:
        return "states in an order";
    case Reads::Moves:
        return "chains on one graph";
    case Reads::Numbers:
        return "state names that are numbers";
    case Reads::NumericAttributes:
        return "attributes that are numbers";
    case Reads::Attributes:
        return "any attributes";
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

std::vector<double> levelsOrDegrees(const CostDescription &cost, const States &states, std::string_view chain)
{
    if (auto levels = cost.reads == Reads::Numbers ? levelsOf(states) : std::vector<double>(); !levels.empty())
        return levels;
    if (cost.reads == Reads::Numbers)
        return readEach(cost, states, chain, "a state named",
                        [&](std::size_t k) { return parseNumber(states.names[k], true); });
    return readEach(cost, states, chain, "no degree for state",
                    [&](std::size_t k) { return traitsOf(states, k).degree; });
}

Matrix inequality(const CostRequest &request)
{
    const CostDescription &cost = request.cost;
    const auto wordsOf = [&](const States &states, std::string_view chain) {
        return readEach(cost, states, chain, "no label for state", [&](std::size_t k) {
            return cost.reads == Reads::Labels ? traitsOf(states, k).label : states.names[k];
        });
    };
    const std::vector<std::string> xs = wordsOf(request.x, "X");
    const std::vector<std::string> ys = wordsOf(request.y, "Y");
    return tabulate(placesAmong(xs, ys), placesAmong(ys, ys), std::not_equal_to());
}

enum class Gap { Absolute, Squared, SquaredBetweenShares };

template <Gap Measure>
Matrix gaps(const CostRequest &request)
{
    std::vector<double> xs = levelsOrDegrees(request.cost, request.x, "X");
    std::vector<double> ys = levelsOrDegrees(request.cost, request.y, "Y");
    if (Measure == Gap::SquaredBetweenShares) {
        normalise(xs);
        normalise(ys);
    }
    return tabulate(xs, ys,
                    [](double a, double b) { return Measure == Gap::Absolute ? std::abs(a - b) : (a - b) * (a - b); });
}

Matrix squaredGaps(const CostRequest &request)
{
    if (request.x.gaussians.empty() && request.y.gaussians.empty())
        return gaps<Gap::Squared>(request);
    return GaussianCoupling(request.x.gaussians, request.y.gaussians).costs();
}

/// With a cost for each Consonance.
template <int... Tiers>
Matrix intervals(const CostRequest &request)
{
    static constexpr std::array<double, ConsonanceCount> Costs{Tiers...};
    const auto notesOf = [&](const States &states, std::string_view chain) {
        return readEach(request.cost, states, chain, "the symbol",
                        [&](std::size_t k) { return noteNumberOf(states.names[k]); });
    };
    const std::vector<int> xs = notesOf(request.x, "X");
    return tabulate(xs, notesOf(request.y, "Y"),
                    [](int a, int b) { return Costs[static_cast<int>(consonanceOf(a, b))]; });
}

constexpr auto Presets = std::to_array<CostDescription>({
    {CostPreset::Mismatch, "mismatch", Reads::Names, translatable("Cost", "1 when they differ"),
     translatable("Cost", "A step costs 1 when the names differ."), inequality},
    {CostPreset::Rank, "rank", Reads::Order, translatable("Cost", "places apart in their order"),
     translatable("Cost", "A step costs how many places apart the states stand."), rankCost},
    {CostPreset::Above, "above", Reads::Order, translatable("Cost", "1 when X is above Y"),
     translatable("Cost", "A step costs 1 when X's state comes after Y's in their order."), aboveCost},
    {CostPreset::Hops, "hops", Reads::Moves, translatable("Cost", "arrows apart"),
     translatable("Cost", "A step costs the fewest arrows between the states."), hopsCost},
    {CostPreset::Absolute, "abs", Reads::Numbers, translatable("Cost", "|x − y|"),
     translatable("Cost", "A step costs |x − y|."), gaps<Gap::Absolute>},
    {CostPreset::Squared, "squared", Reads::Numbers, translatable("Cost", "(x − y)²"),
     translatable("Cost", "A step costs (x − y)²."), squaredGaps},
    {CostPreset::Euclidean, "euclidean", Reads::NumericAttributes, translatable("Cost", "distance"),
     translatable("Cost", "The Euclidean distance between the attributes."), euclideanCost},
    {CostPreset::SquaredEuclidean, "squared-euclidean", Reads::NumericAttributes,
     translatable("Cost", "squared distance"),
     translatable("Cost", "The squared Euclidean distance between the attributes."), squaredEuclideanCost},
    {CostPreset::Manhattan, "manhattan", Reads::NumericAttributes, translatable("Cost", "Manhattan distance"),
     translatable("Cost", "The sum of the attributes' absolute differences."), manhattanCost},
    {CostPreset::Cosine, "cosine", Reads::NumericAttributes, translatable("Cost", "cosine distance"),
     translatable("Cost", "1 − cos of the angle between the attributes."), cosineCost},
    {CostPreset::Hamming, "hamming", Reads::Attributes, translatable("Cost", "number of differences"),
     translatable("Cost", "How many of the attributes differ."), hammingCost},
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

std::optional<AttributeKinds> CostDescription::attributeKinds() const
{
    if (reads != Reads::NumericAttributes && reads != Reads::Attributes)
        return std::nullopt;
    return reads == Reads::Attributes ? AttributeKinds::All : AttributeKinds::Numbers;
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

std::vector<double> levelsOf(const States &states)
{
    std::vector<double> levels;
    for (const std::string &name : states.names)
        if (const std::optional<double> level = parseNumber(name, true))
            levels.push_back(*level);
    if (levels.size() == states.names.size())
        return levels;
    const Matrix values = numbersIfWhole(states, std::array{std::string(ValueAttribute)});
    return {values.values().begin(), values.values().end()};
}

bool appliesTo(CostPreset preset, const States &x, const States &y)
{
    const auto both = [&](auto test) { return test(x) && test(y); };
    const auto haveEach = [&](auto field) {
        return both([&](const States &states) {
            return !states.traits.empty()
                && std::ranges::all_of(states.traits, [&](const StateTraits &own) { return (own.*field).has_value(); });
        });
    };
    switch (descriptionOf(preset).reads) {
    case Reads::Names:
    case Reads::Order:
        return true;
    case Reads::Moves:
        return x.moves && y.moves && sharedNameCount(x.names, y.names) > 0;
    case Reads::Numbers:
        if (!x.gaussians.empty() || !y.gaussians.empty())
            return preset == CostPreset::Squared && !x.gaussians.empty() && !y.gaussians.empty();
        return both([](const States &own) { return !levelsOf(own).empty() || !levelsOf({own.letters()}).empty(); });
    case Reads::NumericAttributes:
        return std::ranges::any_of(sharedAttributes(x, y), &AttributeColumn::isNumeric);
    case Reads::Attributes:
        return !sharedAttributes(x, y).empty();
    case Reads::Degrees:
        return haveEach(&StateTraits::degree);
    case Reads::Labels:
        return haveEach(&StateTraits::label);
    case Reads::Notes:
        return both([](const States &states) {
            return std::ranges::all_of(states.letters(),
                                       [](const auto &name) { return noteNumberOf(name).has_value(); });
        });
    }
    return false;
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
    return presetCost(preset, x, y, {});
}

Matrix presetCost(CostPreset preset, const States &x, const States &y, std::span<const std::string> on)
{
    const CostDescription &cost = descriptionOf(preset);
    const std::optional<AttributeKinds> kinds = cost.attributeKinds();
    if (!kinds && !on.empty())
        throw InputError(concat("The cost \"", cost.name, "\" is not over attributes, so it cannot be limited to ",
                                someOf(on), ". The costs euclidean, manhattan and hamming can."));
    const bool readsLetters = cost.reads == Reads::Names || cost.reads == Reads::Order || cost.reads == Reads::Numbers
        || cost.reads == Reads::Notes;
    Matrix values = readsLetters && x.order() > 1 && x.order() == y.order()
        ? blockCost(cost.tabulate({cost, {x.letters()}, {y.letters()}}), x, y)
        : cost.tabulate({cost, x, y, kinds ? chooseAttributes(x, y, *kinds, on) : std::vector<std::string>()});
    if (!std::isfinite(largestMagnitude(values.values())))
        throw InputError(concat("The states' numbers are too large for the cost \"", cost.name, "\"."));
    return values;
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

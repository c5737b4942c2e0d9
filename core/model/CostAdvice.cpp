#include "core/model/CostAdvice.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Bins.h"
#include "core/chain/Costs.h"
#include "core/chain/Distances.h"
#include "core/chain/Names.h"
#include "core/hmm/Duet.h"

namespace lockstep {
namespace {

/// 0, 1, 2 or 1, 2, 3 in any order, perhaps after one letter, as in n0 and V1.
bool areNumbered(std::span<const std::string> names)
{
    double least = Infinity;
    double greatest = -Infinity;
    for (const std::string_view name : names) {
        const bool hasLetter = name.size() > 1 && name[0] > '9' && name[0] == names.front()[0];
        const std::optional<double> number = parseDecimal(name.substr(hasLetter ? 1 : 0));
        if (!number || !isWholeNumber(*number))
            return false;
        least = std::min(least, *number);
        greatest = std::max(greatest, *number);
    }
    return (least == 0 || least == 1) && greatest - least + 1 == static_cast<double>(names.size());
}

/// Whether it is a walk on a graph with few loops, whose edges go both ways or all weigh 1. Counts of moves seldom are.
bool isWalkOnAGraph(const States &states)
{
    constexpr double Rounding = 1e-9; // a weight is recovered as degree × probability
    if (!states.moves || !appliesTo(CostPreset::Degree, states, states))
        return false;
    const SparseMatrix moves = states.moves();
    bool isUndirected = true;
    bool isUnweighted = true;
    int loops = 0;
    for (int from = 0; from < moves.size(); ++from) {
        moves.forEachIn(from, [&](int to, double chance) {
            const double weight = *states.traits[from].degree * chance;
            loops += from == to ? 1 : 0;
            isUnweighted &= std::abs(weight - 1) < Rounding;
            isUndirected =
                isUndirected && std::abs(weight - *states.traits[to].degree * moves.at(to, from)) < Rounding * weight;
        });
    }
    return 2 * loops < moves.size() && (isUndirected || isUnweighted);
}

/// A chain against itself has the same states, however they are named.
bool areMerelyNumbered(const States &x, const States &y)
{
    if (!x.moves || !y.moves || !areNumbered(x.names) || !areNumbered(y.names))
        return false;
    if (std::ranges::equal(x.names, y.names) && std::ranges::equal(x.traits, y.traits) && x.moves() == y.moves())
        return false;
    // Attributes that are the same for each number show that the numbers stand for the same things.
    const auto isAlike = [](const StateTraits &a, const StateTraits &b) {
        return a.label == b.label && a.attributes == b.attributes;
    };
    if (!sharedAttributes(x, y).empty()) {
        const auto [ofX, ofY] = std::ranges::mismatch(x.traits, y.traits, isAlike);
        if (ofX != x.traits.end() && ofY != y.traits.end())
            return true;
        if (x.names.size() == y.names.size())
            return false;
    }
    return isWalkOnAGraph(x) && isWalkOnAGraph(y);
}

bool areBins(const States &states)
{
    const auto isBin = [](const StateTraits &state) {
        return state.degree && attributeOf(state, concat(ValueAttribute, state.block.empty() ? "" : "_1"));
    };
    return !states.traits.empty() && std::ranges::all_of(states.traits, isBin) && !isWalkOnAGraph(states);
}

/// Of both chains' values together.
double deviationOf(const Matrix &xs, const Matrix &ys, int column)
{
    std::vector<double> values;
    for (const Matrix *numbers : {&xs, &ys})
        for (int state = 0; state < numbers->rows(); ++state)
            values.push_back((*numbers)(state, column) - xs(0, column)); // so that a constant has exactly none
    const double mean = sum(values) / static_cast<double>(values.size());
    for (double &value : values)
        value -= mean;
    return std::sqrt(dot(values, values) / static_cast<double>(values.size()));
}

std::optional<Notice> doubtAboutScales(const CostSpec &spec, const States &x, const States &y)
{
    constexpr double VeryUnequal = 10; // under a square, the smaller then has a hundredth of the say
    const std::vector<std::string> names = chooseAttributes(x, y, AttributeKinds::Numbers, spec.on());
    const std::vector<std::string> position = positionAmong(sharedAttributes(x, y));
    if (std::ranges::all_of(names, [&](const std::string &name) { return std::ranges::count(position, name) > 0; }))
        return std::nullopt; // they share a unit, and a flat shape is no mistake
    const Matrix xs = numbersOf(x, names, "X");
    const Matrix ys = numbersOf(y, names, "Y");
    std::vector<std::pair<double, int>> deviations;
    for (int column = 0; column < xs.columns(); ++column)
        if (const double deviation = deviationOf(xs, ys, column); deviation > 0)
            deviations.emplace_back(deviation, column);
    if (deviations.empty())
        return std::nullopt;
    const auto [least, greatest] = std::ranges::minmax(deviations);
    if (greatest.first < VeryUnequal * least.first)
        return std::nullopt;
    return Notice{Notice::Kind::UnequalScales,
                  concat("The attribute ", inQuotes(names[greatest.second]), " varies over ten times as much as ",
                         inQuotes(names[least.second]),
                         ", which then hardly counts. Rescale them, or choose among them."),
                  {Notice::Topic::Cost}};
}

std::optional<std::string> doubtAboutRanks(const States &x, const States &y)
{
    if (x.order() > 1 || areRankedByValue(x, y))
        return std::nullopt;
    const long long shared = sharedNameCount(x.names, y.names);
    if (shared > 0 && shared < std::min(std::ssize(x.names), std::ssize(y.names)))
        return "Each chain has states that the other lacks, so the rank cost goes by places, and not by names.";
    // The states of a sequence are sorted, and nobody chose that order.
    const States &ordering = shared == std::ssize(y.names) || shared == 0 ? x : y;
    if (ordering.names.size() > 2 && !ordering.traits.empty() && ordering.traits.front().degree
        && levelsOf(ordering).empty() && std::ranges::is_sorted(ordering.names))
        return concat("The rank cost takes the states in alphabetical order: ", someOf(ordering.names),
                      ". The attribute \"value\" can give them another.");
    return std::nullopt;
}

/// Whether every state of both chains has a value of the column's kind, and with `mustVary`, not all the same one.
bool isComplete(const AttributeColumn &column, const States &x, const States &y, bool mustVary)
{
    try {
        std::vector<AttributeValue> values = valuesOf(x, column.name, "X");
        std::ranges::move(valuesOf(y, column.name, "Y"), std::back_inserter(values));
        const auto isNumber = [](const AttributeValue &value) { return std::holds_alternative<double>(value); };
        return (!column.isNumeric || std::ranges::all_of(values, isNumber))
            && (!mustVary || std::ranges::adjacent_find(values, std::not_equal_to()) != values.end());
    } catch (const InputError &) {
        return false;
    }
}

bool readsValues(std::optional<CostPreset> preset, const States &x, const States &y)
{
    if (preset == CostPreset::Rank)
        return areRankedByValue(x, y);
    return (preset == CostPreset::Absolute || preset == CostPreset::Squared) && x.gaussians.empty()
        && (levelsOf({x.names}).empty() || levelsOf({y.names}).empty());
}

std::optional<Notice> doubtAboutMeaning(CostPreset preset, const States &x, const States &y, const Matrix &cost)
{
    const auto doubt = [](Notice::Kind kind, std::string text) {
        return Notice{kind, std::move(text), {Notice::Topic::Cost}};
    };
    if ((!x.gaussians.empty() || !y.gaussians.empty()) && preset != CostPreset::Squared)
        return doubt(
            Notice::Kind::UnsuitedCost,
            concat("The ", nameOf(preset), " cost makes no use of the means and covariances that are emitted."));
    if (std::optional<Notice> notice = presetNotice(preset, cost))
        return notice;
    if (preset == CostPreset::Mismatch && areMerelyNumbered(x, y))
        return doubt(Notice::Kind::UnsuitedCost,
                     "The states are merely numbered, and the mismatch cost takes equal numbers for the same state.");
    if (const auto text = preset == CostPreset::Rank ? doubtAboutRanks(x, y) : std::nullopt)
        return doubt(Notice::Kind::Doubtful, *text);
    return std::nullopt;
}

} // namespace

std::optional<CostSpec> costOverAttributes(const States &x, const States &y)
{
    const std::vector<AttributeColumn> whole = filtered(
        sharedAttributes(x, y), [&](const AttributeColumn &column) { return isComplete(column, x, y, false); });
    const std::vector<AttributeColumn> telling =
        filtered(whole, [&](const AttributeColumn &column) { return isComplete(column, x, y, true); });
    const auto over = [&](CostPreset preset, const std::vector<std::string> &names) {
        const bool areAll = names == chooseAttributes(x, y, *descriptionOf(preset).attributeKinds());
        return CostSpec(preset, areAll ? std::vector<std::string>() : names);
    };
    if (const std::vector<std::string> position = positionAmong(whole); !position.empty())
        return over(CostPreset::Euclidean, position);
    if (std::ranges::count(telling, LabelAttribute, &AttributeColumn::name) > 0)
        return CostPreset::Label;
    if (std::ranges::any_of(telling, &AttributeColumn::isNumeric))
        return over(CostPreset::Euclidean,
                    transformed(filtered(whole, &AttributeColumn::isNumeric), &AttributeColumn::name));
    if (!telling.empty())
        return over(CostPreset::Hamming, transformed(whole, &AttributeColumn::name));
    return std::nullopt;
}

CostSpec suitedCost(const States &x, const States &y)
{
    if (!x.gaussians.empty() && !y.gaussians.empty()
        && x.gaussians.front().dimension() == y.gaussians.front().dimension())
        return CostPreset::Squared;
    if (areBins(x) && areBins(y) && x.order() == y.order() && appliesTo(CostPreset::Absolute, x, y))
        return CostPreset::Absolute;
    const bool sharesNames = sharedNameCount(x.names, y.names) > 0;
    if (x.names.empty() || y.names.empty() || (sharesNames && !areMerelyNumbered(x, y)))
        return CostPreset::Mismatch;
    if (const std::optional<CostSpec> spec = costOverAttributes(x, y))
        return *spec;
    if (isWalkOnAGraph(x) && isWalkOnAGraph(y))
        return CostPreset::Degree;
    return !sharesNames && x.order() == y.order() && appliesTo(CostPreset::Absolute, x, y) ? CostPreset::Absolute
                                                                                           : CostPreset::Mismatch;
}

std::vector<CostPreset> presetsToOffer(const States &x, const States &y, std::optional<CostPreset> kept)
{
    // Any small numbers could be notes, labels may only repeat the names, and a bin's value is what abs reads.
    const auto meansSomething = [&](CostPreset preset) {
        switch (descriptionOf(preset).reads) {
        case CostDescription::Reads::Notes:
            return lookLikeNotes(x.letters()) && lookLikeNotes(y.letters());
        case CostDescription::Reads::Labels:
            return std::ranges::count(sharedAttributes(x, y), LabelAttribute, &AttributeColumn::name) > 0;
        case CostDescription::Reads::NumericAttributes:
        case CostDescription::Reads::Attributes:
            return !areBins(x) || sharedAttributes(x, y).size() > 1;
        default:
            return true;
        }
    };
    std::vector<CostPreset> offered;
    for (const CostDescription &cost : costPresets())
        if (cost.preset == kept || (appliesTo(cost.preset, x, y) && meansSomething(cost.preset)))
            offered.push_back(cost.preset);
    return offered;
}

std::vector<std::string> attributesToOffer(std::optional<CostPreset> preset, const States &x, const States &y)
{
    const std::optional<AttributeKinds> kinds = preset ? descriptionOf(*preset).attributeKinds() : std::nullopt;
    return kinds && appliesTo(*preset, x, y) ? chooseAttributes(x, y, *kinds) : std::vector<std::string>();
}

CostSpec withPreset(const CostSpec &old, CostPreset preset, const States &x, const States &y)
{
    const std::vector<std::string> offered = attributesToOffer(preset, x, y);
    return {preset, filtered(old.on(), [&](const std::string &name) { return std::ranges::count(offered, name) > 0; })};
}

Notices doubtsAboutCost(const CostSpec &spec, const States &x, const States &y, const Matrix &cost)
{
    if (!spec.preset() || cost.isEmpty())
        return {};
    Notices notices;
    if (std::optional<Notice> doubt = doubtAboutMeaning(*spec.preset(), x, y, cost)) {
        const CostSpec suited = suitedCost(x, y);
        if (doubt->kind != Notice::Kind::Doubtful && suited.preset() != spec.preset()
            && suited.preset() != CostPreset::Mismatch) {
            doubt->suitedCost = nameOf(*suited.preset());
            doubt->suitedAttributes = suited.on();
        }
        notices.push_back(std::move(*doubt));
    }
    if (descriptionOf(*spec.preset()).attributeKinds() == AttributeKinds::Numbers)
        if (std::optional<Notice> doubt = doubtAboutScales(spec, x, y))
            notices.push_back(std::move(*doubt));
    return notices;
}

std::optional<Notice> unusedAttributes(const CostSpec &spec, const States &x, const States &y)
{
    if (!spec.on().empty() || (areBins(x) && areBins(y)))
        return std::nullopt;
    std::vector<std::string> known;
    if (const auto kinds = spec.preset() ? descriptionOf(*spec.preset()).attributeKinds() : std::nullopt)
        known = chooseAttributes(x, y, *kinds);
    else if (spec.preset() == CostPreset::Label)
        known = {std::string(LabelAttribute)};
    else if (readsValues(spec.preset(), x, y))
        known = {std::string(ValueAttribute)};
    const std::size_t used = known.size();
    for (const States *states : {&x, &y})
        for (const AttributeColumn &column : attributesOf(*states))
            if (std::ranges::count(known, column.name) == 0)
                known.push_back(column.name);
    if (known.size() == used)
        return std::nullopt;
    return Notice{Notice::Kind::Ignored,
                  concat("The cost makes no use of the attribute", known.size() > used + 1 ? "s " : " ",
                         someOf(std::span(known).subspan(used)), "."),
                  {Notice::Topic::Cost}};
}

} // namespace lockstep

#include "core/chain/Attributes.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace lockstep {
namespace {

/// States mostly list their attributes in one order, so `hint` is tried first. It is left at what was found.
template <typename Named>
const Named *findNamed(const std::vector<Named> &list, std::string_view name, std::size_t &hint)
{
    if (hint >= list.size() || list[hint].name != name) {
        const auto found = std::ranges::find(list, name, &Named::name);
        if (found == list.end())
            return nullptr;
        hint = found - list.begin();
    }
    return &list[hint];
}

std::optional<AttributeValue> lookUp(const StateTraits &state, std::string_view name, std::size_t &hint)
{
    if (name == LabelAttribute && state.label)
        return *state.label;
    const Attribute *const found = findNamed(state.attributes, name, hint);
    return found ? std::optional(found->value) : std::nullopt;
}

bool hasOwnLabels(const States &states)
{
    for (std::size_t state = 0; state < states.traits.size(); ++state)
        if (states.traits[state].label && states.traits[state].label != states.names[state])
            return true;
    return false;
}

std::string listOfAttributes(const States &states)
{
    const std::vector<std::string> names = transformed(attributesOf(states), &AttributeColumn::name);
    return names.empty() ? "none" : someOf(names);
}

} // namespace

AttributeValue attributeValueOf(std::string_view text)
{
    constexpr double LongestExact = 1e15; // longer codes that differ can round to one double
    const std::optional<double> number = parseNumber(text);
    const bool isLongCode =
        number && std::abs(*number) > LongestExact && text.find_first_not_of("0123456789") == std::string_view::npos;
    return number && !isLongCode ? AttributeValue(*number) : AttributeValue(std::string(text));
}

std::string textOfValue(const AttributeValue &value)
{
    const double *const number = std::get_if<double>(&value);
    return number ? formatExact(*number) : std::get<std::string>(value);
}

std::optional<AttributeValue> attributeOf(const StateTraits &state, std::string_view name)
{
    std::size_t hint = 0;
    return lookUp(state, name, hint);
}

void setAttribute(StateTraits &state, const std::string &name, std::optional<AttributeValue> value)
{
    const auto known = std::ranges::find(state.attributes, name, &Attribute::name);
    if (name == LabelAttribute)
        state.label = value ? std::optional(textOfValue(*value)) : std::nullopt;
    else if (value && known != state.attributes.end())
        known->value = std::move(*value);
    else if (value)
        state.attributes.push_back({name, std::move(*value)});
    else if (known != state.attributes.end())
        state.attributes.erase(known);
}

std::vector<AttributeColumn> attributesOf(const States &states)
{
    std::vector<AttributeColumn> columns;
    std::vector<int> numbersAhead; // of the categories, in each column
    for (const StateTraits &state : states.traits) {
        std::size_t place = 0;
        for (const auto &[name, value] : state.attributes) {
            if (!findNamed(columns, name, place)) {
                // Beside its neighbour, so that a value missing from the first state does not change the order.
                columns.insert(columns.begin() + place, {name});
                numbersAhead.insert(numbersAhead.begin() + place, 0);
            }
            numbersAhead[place] += std::holds_alternative<double>(value) ? 1 : -1;
            columns[place].isNumeric = numbersAhead[place] >= 0;
            ++place;
        }
    }
    if (hasOwnLabels(states))
        columns.insert(columns.begin(), {std::string(LabelAttribute)});
    return columns;
}

std::vector<AttributeColumn> sharedAttributes(const States &x, const States &y)
{
    const std::vector<AttributeColumn> others = attributesOf(y);
    std::vector<AttributeColumn> shared;
    std::size_t place = 0;
    for (const AttributeColumn &own : attributesOf(x)) {
        if (const AttributeColumn *const other = findNamed(others, own.name, place)) {
            shared.push_back({own.name, own.isNumeric || other->isNumeric});
            ++place;
        }
    }
    return shared;
}

std::vector<std::string> positionAmong(std::span<const AttributeColumn> attributes)
{
    static constexpr auto Spellings =
        std::to_array<std::array<std::string_view, 3>>({{"x", "y", "z"},
                                                        {"lon", "lat"},
                                                        {"long", "lat"},
                                                        {"lng", "lat"},
                                                        {"longitude", "latitude"},
                                                        {"pos_1", "pos_2", "pos_3"},
                                                        {"position_1", "position_2", "position_3"},
                                                        {"position_x", "position_y", "position_z"}});
    const auto lowerCase = [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; };
    for (const auto &axes : Spellings) {
        std::vector<std::string> names;
        for (const std::string_view axis : axes) {
            const auto found = std::ranges::find_if(attributes, [&](const AttributeColumn &column) {
                return column.isNumeric && !axis.empty() && std::ranges::equal(column.name, axis, {}, lowerCase);
            });
            if (found == attributes.end())
                break;
            names.push_back(found->name);
        }
        if (names.size() >= 2)
            return names;
    }
    return {};
}

std::vector<AttributeValue> valuesOf(const States &states, const std::string &name, std::string_view chain)
{
    std::vector<AttributeValue> values;
    values.reserve(states.names.size());
    std::size_t hint = 0;
    for (const std::string &state : states.names) {
        auto value = states.traits.empty() ? std::nullopt : lookUp(states.traits[values.size()], name, hint);
        if (!value)
            throw InputError(concat("State ", inQuotes(state), " of chain ", chain, " has no value for the attribute ",
                                    inQuotes(name), "."));
        values.push_back(std::move(*value));
    }
    return values;
}

Matrix numbersOf(const States &states, std::span<const std::string> names, std::string_view chain)
{
    Matrix numbers(static_cast<int>(states.names.size()), static_cast<int>(names.size()));
    for (int column = 0; column < numbers.columns(); ++column) {
        const std::vector<AttributeValue> values = valuesOf(states, names[column], chain);
        for (int state = 0; state < numbers.rows(); ++state) {
            const double *const number = std::get_if<double>(&values[state]);
            if (!number || !std::isfinite(*number))
                throw InputError(concat("The attribute ", inQuotes(names[column]), " of state ",
                                        inQuotes(states.names[state]), " of chain ", chain, " is ",
                                        number ? "" : "the category ", inQuotes(textOfValue(values[state])),
                                        ", and not a number."));
            numbers(state, column) = *number;
        }
    }
    return numbers;
}

Matrix numbersIfWhole(const States &states, std::span<const std::string> names)
{
    try {
        return numbersOf(states, names, {});
    } catch (const InputError &) {
        return {};
    }
}

std::vector<std::string> chooseAttributes(const States &x, const States &y, AttributeKinds kinds,
                                          std::span<const std::string> on)
{
    for (const std::string &name : on) {
        const auto hasIt = [&name](const StateTraits &state) { return attributeOf(state, name).has_value(); };
        for (const auto &[states, chain] : {std::pair{&x, "X"}, {&y, "Y"}})
            if (std::ranges::none_of(states->traits, hasIt))
                throw InputError(concat("Chain ", chain, " has no attribute ", inQuotes(name), ". It has ",
                                        listOfAttributes(*states), "."));
        if (std::ranges::count(on, name) > 1)
            throw InputError(concat("The attribute ", inQuotes(name), " is named twice."));
    }
    if (!on.empty())
        return {on.begin(), on.end()};
    std::vector<std::string> names;
    for (AttributeColumn &column : sharedAttributes(x, y))
        if (column.isNumeric || kinds == AttributeKinds::All)
            names.push_back(std::move(column.name));
    if (names.empty())
        throw InputError(concat("The cost needs ", kinds == AttributeKinds::All ? "an" : "a numeric",
                                " attribute that both chains have. X has ", listOfAttributes(x), ", and Y has ",
                                listOfAttributes(y), "."));
    return names;
}

} // namespace lockstep

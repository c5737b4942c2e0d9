// Looks up and changes the states' attributes. A state's label is the category "label", unless it is only its name.
#pragma once

#include "core/chain/States.h"

namespace lockstep {

inline constexpr std::string_view LabelAttribute = "label";

/// An attribute that some of a chain's states have.
struct AttributeColumn {
    std::string name;
    /// At least half of its values are numbers. So one mistyped number is refused, and does not make it a category.
    bool isNumeric = false;

    bool operator==(const AttributeColumn &) const = default;
};

/// A number if the text is one, and otherwise a category.
LOCKSTEP_API AttributeValue attributeValueOf(std::string_view text);
LOCKSTEP_API std::string textOfValue(const AttributeValue &value);

LOCKSTEP_API std::optional<AttributeValue> attributeOf(const StateTraits &state, std::string_view name);
/// With no value, the state no longer has it.
LOCKSTEP_API void setAttribute(StateTraits &state, const std::string &name, std::optional<AttributeValue> value);

/// In the order in which the states list them, after any label.
LOCKSTEP_API std::vector<AttributeColumn> attributesOf(const States &states);
/// Those that both have, in the order of X. One is numeric if it is in either.
LOCKSTEP_API std::vector<AttributeColumn> sharedAttributes(const States &x, const States &y);
/// The two or three of these that are a place: x, y and z; a longitude and a latitude; or pos_1, pos_2 and pos_3.
LOCKSTEP_API std::vector<std::string> positionAmong(std::span<const AttributeColumn> attributes);

/// The values of one attribute. Throws InputError, naming `chain` and the state, if one is missing.
LOCKSTEP_API std::vector<AttributeValue> valuesOf(const States &states, const std::string &name,
                                                  std::string_view chain);
/// A row for each state and a column for each name. Throws likewise, and for a value that is not a number.
LOCKSTEP_API Matrix numbersOf(const States &states, std::span<const std::string> names, std::string_view chain);
/// The same, or an empty matrix where that would throw.
LOCKSTEP_API Matrix numbersIfWhole(const States &states, std::span<const std::string> names);

enum class AttributeKinds { Numbers, All };

/// The names in `on`, or with none, all of these kinds that both chains have. Throws InputError if a name is unknown or
/// given twice, or if there is nothing to take.
LOCKSTEP_API std::vector<std::string> chooseAttributes(const States &x, const States &y, AttributeKinds kinds,
                                                       std::span<const std::string> on = {});

} // namespace lockstep

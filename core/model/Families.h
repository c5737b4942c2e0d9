// The table of families: chains that follow from a few numbers.
#pragma once

#include "core/base/Phrase.h"
#include "core/model/ChainModel.h"

#include <map>

namespace lockstep {

/// By name.
using FamilySettings = std::map<std::string, double, std::less<>>;

struct FamilySetting {
    enum class Kind { Real, Whole };

    std::string_view name;
    Phrase title;
    double least;
    double greatest;
    Kind kind;
    double usual;            ///< What a form begins with.
    bool isOptional = false; ///< Left out, it has that value.
};

/// One row of the table in Families.cpp.
struct Family {
    /// So that a chain can be refused before it is built.
    struct Size {
        double states;
        double movesFromEach; ///< At most.
    };

    std::string_view name; ///< As "family:NAME" spells it.
    Phrase title;
    Phrase step; ///< What the chain does, in a sentence.
    std::vector<FamilySetting> settings;
    /// Both are given every setting, within its range.
    Size (*sizeOf)(const FamilySettings &);
    ChainModel (*make)(const FamilySettings &);
};

std::span<const Family> families();
/// Throws InputError, with the names that there are.
const Family &familyNamed(std::string_view name);

/// Throws InputError, naming the setting, if one is unknown, absent or out of range; and if the chain would not fit.
ChainModel memberOf(const Family &family, FamilySettings settings);

} // namespace lockstep

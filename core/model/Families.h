// The table of families: chains that follow from a few numbers.
#pragma once

#include "core/base/Phrase.h"
#include "core/chain/CostPresets.h"
#include "core/model/ChainModel.h"
#include "core/model/Cuts.h"
#include "core/model/SliderRange.h"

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
    double usual;            ///< What the window begins with.
    bool isOptional = false; ///< Left out, it has that value.
    SliderRange slider = {}; ///< Where it is of interest, and quick to solve.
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
    CostPreset naturalCost; ///< Between two of its members.
    /// The coupling that textbooks give it, if any, as the cuts that one random number falls on.
    Phrase couplingTitle = {};
    Cuts (*couplingCuts)(const FamilySettings &) = nullptr;
};

/// What a member of a family is made from.
struct Recipe {
    const Family *family = nullptr;
    FamilySettings settings = {};
    std::map<std::string, std::string> formulas = {}; ///< Of the settings that have one.

    bool operator==(const Recipe &) const = default;
};

std::span<const Family> families();
/// Throws InputError, with the names that there are.
const Family &familyNamed(std::string_view name);

/// Throws InputError, naming the setting, if one is unknown, absent or out of range; and if the chain would not fit.
ChainModel memberOf(const Family &family, FamilySettings settings);
/// With every setting at its usual value, unless it is among those given.
Recipe usualRecipe(const Family &family, FamilySettings given = {});

} // namespace lockstep

#include "core/model/Families.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Generators.h"
#include "core/model/FamilyChains.h"

namespace lockstep {
namespace {

using Given = const FamilySettings &;
using SettingKind = FamilySetting::Kind;

/// It has no upper limit of its own, so that a size is refused by the states that it would make.
FamilySetting sizeSetting(Phrase title, double least, double usual, SliderRange slider)
{
    return {"n", title, least, Infinity, SettingKind::Whole, usual, false, slider};
}

FamilySetting chanceSetting(std::string_view name, Phrase title, double usual, bool isOptional = false)
{
    return {name, title, 0, 1, SettingKind::Real, usual, isOptional};
}

int wholeOf(Given settings, const char *name = "n")
{
    return static_cast<int>(settings.at(name));
}

Family::Size sizeOfDeck(Given settings, double movesFromEach)
{
    return {std::round(std::tgamma(settings.at("n") + 1)), movesFromEach};
}

WordChain cubeOf(Given given)
{
    return cubeChain(wholeOf(given), given.at("stay"));
}

WordChain isingOf(Given given)
{
    return isingChain(wholeOf(given), given.at("beta"), given.at("field"));
}

WordChain colouringOf(Given given)
{
    return colouringChain(wholeOf(given), wholeOf(given, "colours"));
}

std::vector<Family> familyTable()
{
    const FamilySetting stay = chanceSetting("stay", translatable("Family", "Chance of staying"), 0.5, true);
    const FamilySetting up = chanceSetting("up", translatable("Family", "Chance of up"), 0.3);
    const FamilySetting down = chanceSetting("down", translatable("Family", "Chance of down"), 0.4);
    const FamilySetting cards = sizeSetting(translatable("Family", "Cards"), 1, 4, {2, 5, 1});
    const FamilySetting states = sizeSetting(translatable("Family", "States"), 1, 5, {2, 30, 1});
    const FamilySetting seed{
        "seed",    translatable("Family", "Seed"), 0, std::numeric_limits<int>::max(), SettingKind::Whole, 1, true,
        {1, 20, 1}};
    const auto beta = [](double usual, SliderRange slider) {
        return FamilySetting{
            "beta", translatable("Family", "Inverse temperature"), -100, 100, SettingKind::Real, usual, false, slider};
    };
    const auto zeroUnlessGiven = [](std::string_view name, Phrase title, double least) {
        return FamilySetting{name, title, least, 100, SettingKind::Real, 0, true, {std::max(least, -1.0), 1, 0.01}};
    };
    const auto ofN = [](Given given) { return Family::Size{given.at("n"), 3}; };
    const auto upToN = [](Given given) { return Family::Size{given.at("n") + 1, 3}; };
    const auto ofBits = [](Given given) { return Family::Size{std::exp2(given.at("n")), given.at("n") + 1}; };
    return {
        {"ring",
         translatable("Family", "Walk on a ring"),
         translatable("Family", "Stays, or else moves to a neighbour on a ring."),
         {sizeSetting(translatable("Family", "Places"), 1, 12, {3, 40, 1}), stay,
          chanceSetting("right", translatable("Family", "Share of moves to the right"), 0.5, true)},
         ofN,
         [](Given given) { return ringModel(wholeOf(given), given.at("stay"), given.at("right")); },
         CostPreset::Hops},
        {"torus",
         translatable("Family", "Walk on a torus"),
         translatable("Family", "Stays, or else moves to one of four neighbours on a grid whose edges are joined."),
         {sizeSetting(translatable("Family", "Side"), 1, 5, {3, 10, 1}), stay},
         [](Given given) { return Family::Size{given.at("n") * given.at("n"), 5}; },
         [](Given given) { return torusModel(wholeOf(given), given.at("stay")); },
         CostPreset::Hops},
        {"cube",
         translatable("Family", "Walk on a cube"),
         translatable("Family", "Stays, or else flips one bit."),
         {sizeSetting(translatable("Family", "Bits"), 1, 4, {1, 7, 1}), stay},
         ofBits,
         [](Given given) { return cubeOf(given).model(); },
         CostPreset::Hamming,
         translatable("Family", "One shared bit"),
         [](Given given) { return cubeOf(given).cuts(); }},
        {"urn",
         translatable("Family", "Ehrenfest urn"),
         translatable("Family", "Counts the balls on the left. It stays, or else one ball changes side."),
         {sizeSetting(translatable("Family", "Balls"), 1, 10, {1, 40, 1}), stay},
         upToN,
         [](Given given) { return urnModel(wholeOf(given), given.at("stay")); },
         CostPreset::Absolute},
        {"queue",
         translatable("Family", "Queue"),
         translatable("Family", "Grows or shrinks by one, or else stays. A move that is blocked stays too."),
         {sizeSetting(translatable("Family", "Capacity"), 1, 10, {1, 40, 1}), up, down},
         upToN,
         [](Given given) {
             return numberedModel(birthDeathChain(wholeOf(given) + 1, given.at("up"), given.at("down")));
         },
         CostPreset::Absolute},
        {"ruin",
         translatable("Family", "Gambler's ruin"),
         translatable("Family", "Wins or loses one, until it reaches 0 or the goal."),
         {sizeSetting(translatable("Family", "Goal"), 1, 10, {2, 40, 1}),
          chanceSetting("win", translatable("Family", "Chance of winning"), 0.45)},
         upToN,
         [](Given given) { return ruinModel(wholeOf(given), given.at("win")); },
         CostPreset::Absolute},
        {"genes",
         translatable("Family", "Wright-Fisher"),
         translatable(
             "Family",
             "Counts the copies of a gene. Each generation is drawn from the last, after selection and mutation."),
         {sizeSetting(translatable("Family", "Population"), 1, 10, {2, 30, 1}),
          zeroUnlessGiven("selection", translatable("Family", "Selection"), -0.99),
          chanceSetting("mutation", translatable("Family", "Chance of mutation"), 0.05)},
         [](Given given) { return Family::Size{given.at("n") + 1, given.at("n") + 1}; },
         [](Given given) { return wrightFisherModel(wholeOf(given), given.at("selection"), given.at("mutation")); },
         CostPreset::Absolute},
        {"well",
         translatable("Family", "Double well"),
         translatable("Family", "The Metropolis walk along a landscape with two valleys."),
         {sizeSetting(translatable("Family", "Points"), 2, 15, {5, 40, 1}), beta(1.5, {0, 4, 0.05}),
          zeroUnlessGiven("tilt", translatable("Family", "Tilt"), -100)},
         ofN,
         [](Given given) { return doubleWellModel(wholeOf(given), given.at("beta"), given.at("tilt")); },
         CostPreset::Absolute},
        {"ising",
         translatable("Family", "Ising model"),
         translatable("Family", "Picks one spin of a ring, and sets it afresh, given its two neighbours."),
         {sizeSetting(translatable("Family", "Spins"), 2, 4, {2, 7, 1}), beta(0.5, {0, 1.5, 0.01}),
          zeroUnlessGiven("field", translatable("Family", "Field"), -100)},
         ofBits,
         [](Given given) { return isingOf(given).model(); },
         CostPreset::Hamming,
         translatable("Family", "One shared spin"),
         [](Given given) { return isingOf(given).cuts(); }},
        {"colouring",
         translatable("Family", "Colourings of a path"),
         translatable("Family", "Picks a vertex, and gives it any colour that its neighbours lack."),
         {sizeSetting(translatable("Family", "Vertices"), 1, 3, {2, 5, 1}),
          {"colours", translatable("Family", "Colours"), 2, 26, SettingKind::Whole, 3, false, {3, 5, 1}}},
         [](Given given) {
             // Two colours give only two states however long the path, but each takes room as if it had that many
             // moves.
             return Family::Size{given.at("colours") * std::pow(given.at("colours") - 1, given.at("n") - 1),
                                 given.at("n") * given.at("n") * given.at("colours")};
         },
         [](Given given) { return colouringOf(given).model(); },
         CostPreset::Hamming,
         translatable("Family", "One shared vertex"),
         [](Given given) { return colouringOf(given).cuts(); }},
        {"top-to-random",
         translatable("Family", "Top-to-random shuffle"),
         translatable("Family", "Puts the top card back at any position."),
         {cards},
         [](Given given) { return sizeOfDeck(given, given.at("n")); },
         [](Given given) { return topToRandomChain(wholeOf(given)).model(); },
         CostPreset::Hamming},
        {"transpositions",
         translatable("Family", "Random transpositions"),
         translatable("Family", "Swaps the cards at two positions, which are chosen independently."),
         {cards},
         [](Given given) { return sizeOfDeck(given, given.at("n") * given.at("n")); },
         [](Given given) { return transpositionsChain(wholeOf(given)).model(); },
         CostPreset::Hamming,
         translatable("Family", "Same card and place"),
         [](Given given) { return transpositionsChain(wholeOf(given)).cuts(); }},
        {"riffle",
         translatable("Family", "Riffle shuffle"),
         translatable("Family", "Cuts the deck binomially, and interleaves the two packets uniformly."),
         {cards},
         [](Given given) { return sizeOfDeck(given, std::exp2(given.at("n"))); },
         [](Given given) { return riffleChain(wholeOf(given)).model(); },
         CostPreset::Hamming},
        {"cycle",
         translatable("Family", "Cycle"),
         translatable("Family", "Moves one place round a ring, or else stays."),
         {states, chanceSetting("forward", translatable("Family", "Chance of moving"), 1, true)},
         ofN,
         [](Given given) { return numberedModel(cycleChain(wholeOf(given), given.at("forward"))); },
         CostPreset::Hops},
        {"random",
         translatable("Family", "Random"),
         translatable("Family", "Each state has a few random successors, and all states reach each other."),
         {states,
          {"successors", translatable("Family", "Successors"), 1, 1000, SettingKind::Whole, 3, true, {1, 10, 1}},
          seed},
         [](Given given) { return Family::Size{given.at("n"), given.at("successors")}; },
         [](Given given) {
             Random random(wholeOf(given, "seed"));
             return ChainModel{randomChain(wholeOf(given), wholeOf(given, "successors"), random)};
         },
         CostPreset::Mismatch},
        {"softmax",
         translatable("Family", "Softmax"),
         translatable("Family", "The paper's simulation family: each row is the softmax of weighted normal numbers."),
         {states,
          {"weight", translatable("Family", "Weight"), 0, 20, SettingKind::Real, 0.1, true, {0, 5, 0.05}},
          seed},
         [](Given given) { return Family::Size{given.at("n"), given.at("n")}; },
         [](Given given) {
             Random random(wholeOf(given, "seed"));
             return ChainModel{softmaxChain(wholeOf(given), given.at("weight"), random)};
         },
         CostPreset::Mismatch},
    };
}

void requireInRange(const Family &family, const FamilySetting &setting, double value)
{
    const bool isWhole = setting.kind == SettingKind::Whole;
    if (!(value >= setting.least && value <= setting.greatest) || (isWhole && !isWholeNumber(value)))
        throw InputError(concat("In the family ", family.name, ", ", setting.name, " must be ",
                                isWhole ? "a whole number " : "", "from ", setting.least,
                                setting.greatest < Infinity ? " to " + formatExact(setting.greatest) : " up",
                                ", and not ", formatExact(value), "."));
}

} // namespace

std::span<const Family> families()
{
    static const std::vector<Family> table = familyTable();
    return table;
}

const Family &familyNamed(std::string_view name)
{
    const auto found = std::ranges::find(families(), name, &Family::name);
    if (found == families().end())
        throw InputError(concat("There is no family ", inQuotes(name), ". The families are ",
                                withCommas(families(), &Family::name), "."));
    return *found;
}

ChainModel memberOf(const Family &family, FamilySettings settings)
{
    for (const auto &[name, value] : settings)
        if (std::ranges::count(family.settings, name, &FamilySetting::name) == 0)
            throw InputError(concat("The family ", family.name, " has no setting ", inQuotes(name), ". It has ",
                                    withCommas(family.settings, &FamilySetting::name), "."));
    for (const FamilySetting &setting : family.settings) {
        if (!setting.isOptional && !settings.contains(setting.name))
            throw InputError(concat("The family ", family.name, " needs a value for ", setting.name, ", such as ",
                                    setting.usual, "."));
        requireInRange(family, setting, settings.try_emplace(std::string(setting.name), setting.usual).first->second);
    }
    constexpr double BytesPerMove = 60; // the rows, the chain, and the draft that a project makes of it
    const auto [states, movesFromEach] = family.sizeOf(settings);
    const std::string subject = concat("The family ", family.name, " with n = ", formatRounded(settings.at("n"), 12));
    if (states > Chain::MaxStates)
        throw InputError(concat(subject, " has ", states < 1e300 ? formatRounded(states, 9) : "too many",
                                " states; the limit is ", Chain::MaxStates, "."));
    requireMemory(BytesPerMove * states * movesFromEach, subject);
    return family.make(settings);
}

Recipe usualRecipe(const Family &family, FamilySettings given)
{
    for (const FamilySetting &setting : family.settings)
        given.try_emplace(std::string(setting.name), setting.usual);
    return {&family, std::move(given)};
}

} // namespace lockstep

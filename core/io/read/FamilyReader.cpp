#include "core/io/read/FamilyReader.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/read/AttributeReader.h"

namespace lockstep {
namespace {

/// A comma within brackets belongs to a formula.
std::vector<std::string> partsOfRecipe(std::string_view text)
{
    std::vector<std::string> parts(1);
    int depth = 0;
    for (const char character : text) {
        depth += character == '(' ? 1 : character == ')' ? -1 : 0;
        if (character == ',' && depth == 0)
            parts.emplace_back();
        else
            parts.back() += character;
    }
    return parts;
}

} // namespace

ChainReading readFamily(const std::string &recipe, const ReadOptions &options)
{
    const std::vector<std::string> parts = partsOfRecipe(std::string_view(recipe).substr(recipe.find(':') + 1));
    const Family &family = familyNamed(trimmed(parts.front()));
    FamilySettings settings;
    for (const std::string_view part : std::span(parts).subspan(1)) {
        const std::size_t equals = part.find('=');
        if (equals == std::string_view::npos)
            throw InputError(concat(recipe, ": a setting is NAME=VALUE, and ", inQuotes(part), " is not."));
        const std::string name(trimmed(part.substr(0, equals)));
        const std::string_view value = part.substr(equals + 1);
        if (settings.contains(name))
            throw InputError(concat(recipe, ": ", inQuotes(name), " is set twice."));
        try {
            settings[name] = parseNumber(value) ? *parseNumber(value) : options.parameters.evaluate(value);
        } catch (const InputError &error) {
            throw InputError(concat(recipe, ": in the setting ", inQuotes(name), ", ", error.what(), "."));
        }
    }
    ChainReading reading{memberOf(family, settings)};
    reading.origin = originOf(Recipe{&family, settings});
    if (options.attributes)
        reading.traits = readAttributes(*options.attributes, statesOf(reading.chain, reading.traits), reading.notices);
    else
        reading.recipe = usualRecipe(family, settings);
    if (const OptionWords words = wordsOf(options); !words.empty())
        reading.notices.push_back(Notice::ofFile(
            recipe, Notice::Kind::Ignored,
            concat("a family makes no use of ",
                   alternatives(transformed(words, [](const auto &word) { return "--" + word.first; })), ".")));
    return reading;
}

} // namespace lockstep

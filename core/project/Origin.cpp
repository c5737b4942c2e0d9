#include "core/project/Origin.h"

#include "core/base/Text.h"
#include "core/model/Families.h"

namespace lockstep {

Origin originOf(const Recipe &recipe)
{
    std::string text = concat("family:", recipe.family->name);
    for (const FamilySetting &setting : recipe.family->settings)
        if (const auto given = recipe.settings.find(setting.name); given != recipe.settings.end())
            text += concat(",", setting.name, "=", formatExact(given->second));
    return {std::string(recipe.family->name), {}, text, {}};
}

} // namespace lockstep

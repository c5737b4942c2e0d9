#pragma once

namespace lockstep {

/// Words in a table of the core, which the window translates when it shows them.
struct Phrase {
    const char *context = "";
    const char *text = "";
};

/// `./dev translate` collects the calls of this, so both arguments must be literals.
constexpr Phrase translatable(const char *context, const char *text)
{
    return {context, text};
}

} // namespace lockstep

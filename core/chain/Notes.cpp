#include "core/chain/Notes.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <array>
#include <cmath>

namespace lockstep {

std::optional<int> noteNumberOf(std::string_view name)
{
    constexpr std::string_view Letters = "C D EF G A B";
    std::optional<double> number = parseDecimal(name);
    if (!number && name.size() > 1 && name[0] != ' ' && Letters.find(name[0]) != std::string_view::npos) {
        const int shift = name[1] == '#' ? 1 : name[1] == 'b' ? -1 : 0;
        const auto octave = parseDecimal(name.substr(shift == 0 ? 1 : 2));
        if (octave && isWholeNumber(*octave))
            number = 12 * (*octave + 1) + static_cast<double>(Letters.find(name[0])) + shift;
    }
    if (!number || !isWholeNumber(*number) || *number < 0 || *number > 127)
        return std::nullopt;
    return static_cast<int>(*number);
}

std::string noteName(int number)
{
    constexpr std::array Names{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    return concat(Names[number % 12], number / 12 - 1);
}

Consonance consonanceOf(int first, int second)
{
    switch (std::abs(first - second) % 12) {
    case 0:
        return Consonance::Octave;
    case 5:
    case 7:
        return Consonance::Perfect;
    case 4:
    case 9:
        return Consonance::Imperfect;
    default:
        return Consonance::Dissonant;
    }
}

} // namespace lockstep

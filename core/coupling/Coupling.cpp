#include "core/coupling/Coupling.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/coupling/Draws.h"

namespace lockstep {

void Coupling::requirePair(int pair) const
{
    if (pair < 0 || pair >= pairCount())
        throw InputError(concat("The coupling's pairs are numbered from 0 to ", pairCount() - 1, ", not ", pair, "."));
}

void Coupling::requireDraw(int pair, double first, double second) const
{
    requirePair(pair);
    if (!(first >= 0 && first <= 1 && second >= 0 && second <= 1))
        throw InputError(concat("A draw takes two numbers from 0 to 1, not ", first, " and ", second, "."));
}

int Coupling::draw(int pair, double first, double second) const
{
    requireDraw(pair, first, second);
    return drawPair(row(pair), first);
}

} // namespace lockstep

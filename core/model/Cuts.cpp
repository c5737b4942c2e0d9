#include "core/model/Cuts.h"

#include <algorithm>

namespace lockstep {

Cuts cutsWithStayAt(const SparseMatrix &moves, bool isStayFirst)
{
    Cuts cuts;
    for (int state = 0; state < moves.size(); ++state, cuts.endRow())
        for (const bool isStay : {isStayFirst, !isStayFirst})
            moves.forEachIn(state, [&](int next, double chance) {
                if ((next == state) == isStay)
                    cuts.append(next, chance);
            });
    return cuts;
}

int nextState(const Cuts &cuts, int state, double number)
{
    const std::span<const double> lengths = cuts.valuesOf(state);
    std::size_t piece = 0;
    while (piece + 1 < lengths.size() && number >= lengths[piece])
        number -= lengths[piece++];
    return cuts.columnsOf(state)[piece];
}

Matrix planOfCuts(const Cuts &xCuts, int x, std::span<const int> xMoves, const Cuts &yCuts, int y,
                  std::span<const int> yMoves)
{
    // What rounding leaves where two cuts fall together. Kept, it would join pairs that are really apart.
    constexpr double RoundingResidue = 1e-14;
    const auto placeOf = [](std::span<const int> moves, int state) {
        return static_cast<int>(std::ranges::lower_bound(moves, state) - moves.begin());
    };
    Matrix plan(static_cast<int>(xMoves.size()), static_cast<int>(yMoves.size()));
    double xFrom = 0;
    xCuts.forEachIn(x, [&](int xNext, double xLength) {
        double yFrom = 0;
        yCuts.forEachIn(y, [&](int yNext, double yLength) {
            const double shared = std::min(xFrom + xLength, yFrom + yLength) - std::max(xFrom, yFrom);
            if (shared > RoundingResidue)
                plan(placeOf(xMoves, xNext), placeOf(yMoves, yNext)) += shared;
            yFrom += yLength;
        });
        xFrom += xLength;
    });
    return plan;
}

} // namespace lockstep

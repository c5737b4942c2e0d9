#include "ui/document/DenseLimits.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Generators.h"
#include "core/solver/Solver.h"

namespace lockstep {
namespace {

constexpr double MostDenseCells = 1e7;

/// One that is still being drawn is judged as the sparsest chain of its size.
Chain chainOrSparsest(const ChainDraft &chain)
{
    return chain.fault() ? cycleChain(chain.size(), 1) : chain.toChain();
}

} // namespace

void requireSmallTable(int rows, int columns, std::string_view what, std::string_view advice)
{
    if (1.0 * rows * columns > MostDenseCells)
        throw InputError(concat(what, " would be a table of ", rows, "×", columns,
                                " cells, and the limit is ten million. ", advice));
}

std::optional<Notice> replaceChainIfItFits(Project &project, Side side, ChainDraft chain)
{
    const ChainDraft &x = side == Side::X ? chain : project.chain(Side::X);
    const ChainDraft &y = side == Side::Y || project.isYCopy() ? chain : project.chain(Side::Y);
    if (1.0 * x.size() * y.size() > MostDenseCells)
        requireSolvable(chainOrSparsest(x), chainOrSparsest(y), {.method = project.solver.method});
    return project.replaceChain(side, std::move(chain));
}

} // namespace lockstep

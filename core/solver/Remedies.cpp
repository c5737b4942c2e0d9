#include "core/solver/Remedies.h"

#include <algorithm>
#include <array>
#include <limits>

namespace lockstep {
namespace {

void allowMoreIterations(SolverOptions &options)
{
    const int doubled = 2 * std::min(options.maxIterations, std::numeric_limits<int>::max() / 2);
    options.maxIterations = std::max(doubled, SolverOptions().maxIterations);
}

constexpr auto Remedies = std::to_array<Remedy>({
    {Notice::Kind::IterationLimit, translatable("Remedy", "Allow More Iterations"), "To go on, raise --max-iterations.",
     allowMoreIterations},
    {Notice::Kind::SinkhornUnfinished, translatable("Remedy", "Use the Exact Method"),
     "--method exact needs no Sinkhorn steps.", [](SolverOptions &options) { options.method = Method::Exact; }},
});

} // namespace

std::vector<Remedy> remediesFor(std::span<const Notice> notices)
{
    std::vector<Remedy> found;
    std::ranges::copy_if(Remedies, std::back_inserter(found), [&](const Remedy &remedy) {
        return std::ranges::count(notices, remedy.kind, &Notice::kind) > 0;
    });
    return found;
}

} // namespace lockstep

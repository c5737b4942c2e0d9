#include "core/solver/Remedies.h"

#include "core/methods/MethodTable.h"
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

template <Objective Kind>
void chooseObjective(SolverOptions &options)
{
    options.objective.kind = Kind;
    if (!descriptionOf(options.method).whyNot(Kind).empty())
        options.method = Method::Exact;
}

constexpr auto Remedies = std::to_array<Remedy>({
    {Notice::Kind::IterationLimit, translatable("Remedy", "Allow More Iterations"), "To go on, raise --max-iterations.",
     allowMoreIterations},
    {Notice::Kind::SinkhornUnfinished, translatable("Remedy", "Use the Exact Method"),
     "--method exact needs no Sinkhorn steps.", [](SolverOptions &options) { options.method = Method::Exact; }},
    {Notice::Kind::IgnoresWayToRest, translatable("Remedy", "Count Until They Settle"),
     "--objective total adds that up.", chooseObjective<Objective::Total>, true},
    {Notice::Kind::IgnoresTransients, translatable("Remedy", "Count Over a Horizon"),
     "--objective discounted counts that too.", chooseObjective<Objective::Discounted>, true},
    {Notice::Kind::NeverSettles, translatable("Remedy", "Count Over a Horizon"),
     "--objective discounted is always finite.", chooseObjective<Objective::Discounted>, true},
    {Notice::Kind::StartAssumed, {}, "--x-start and --y-start choose the starts.", nullptr},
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

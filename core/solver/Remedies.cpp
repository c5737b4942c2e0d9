#include "core/solver/Remedies.h"

#include "core/base/Lists.h"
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
void turnTo(SolverOptions &options)
{
    chooseObjective(options, Kind);
}

constexpr auto Remedies = std::to_array<Remedy>({
    {Notice::Kind::IterationLimit, translatable("Remedy", "Allow More Iterations"), "To go on, raise --max-iterations.",
     allowMoreIterations},
    {Notice::Kind::SinkhornUnfinished, translatable("Remedy", "Use the Exact Method"),
     "--method exact needs no Sinkhorn steps.", [](SolverOptions &options) { options.method = Method::Exact; }},
    {Notice::Kind::IgnoresWayToRest, translatable("Remedy", "Count Until They Settle"),
     "--objective total adds that up.", turnTo<Objective::Total>, true},
    {Notice::Kind::IgnoresTransients, translatable("Remedy", "Use a Discount"),
     "--objective discounted counts that too.", turnTo<Objective::Discounted>, true},
    {Notice::Kind::NeverSettles, translatable("Remedy", "Use a Discount"), "--objective discounted is always finite.",
     turnTo<Objective::Discounted>, true},
    {Notice::Kind::StartsTogether, translatable("Remedy", "Start Independently"),
     "--x-start and --y-start, or --start-coupling independent, start them apart.",
     [](SolverOptions &options) { options.objective.startCoupling = StartCoupling::Independent; }, true},
    {Notice::Kind::StartNotObserved, {}, "--x-start observed, or --y-start observed, starts it so.", nullptr},
    {Notice::Kind::StartAssumed, {}, "--x-start and --y-start choose the starts.", nullptr},
    {Notice::Kind::Unbinned, {}, "--bins 8, --cuts or --grid makes a few states of them.", nullptr, true},
    {Notice::Kind::FewMoves, {}, "lockstep-cli test says how much chance alone would cost.", nullptr, true},
    {Notice::Kind::UnequalScales, {}, "--on chooses among the attributes.", nullptr},
});

} // namespace

void chooseObjective(SolverOptions &options, Objective objective)
{
    options.objective.kind = objective;
    if (!descriptionOf(options.method).whyNot(objective).empty())
        options.method = Method::Exact;
}

std::vector<Remedy> remediesFor(std::span<const Notice> notices)
{
    return filtered(Remedies,
                    [&](const Remedy &remedy) { return std::ranges::count(notices, remedy.kind, &Notice::kind) > 0; });
}

} // namespace lockstep

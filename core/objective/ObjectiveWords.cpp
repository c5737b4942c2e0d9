#include "core/problem/ObjectiveWords.h"

namespace lockstep {

const ObjectiveWords LongRunWords{
    .choice = translatable("Objective", "in the long run"),
    .meaning = translatable("Objective", "The mean cost of a step, for ever. It forgets the start."),
    .cost = translatable("Objective", "Long-run cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "long-run average cost"),
    .law = translatable("Objective", "share of time"),
    .lawCaption = translatable("Objective", "Share of time in each pair (stationary law λ)"),
    .mass = translatable("Objective", "Stationary mass"),
    .costsCaption = translatable("Objective", "Long-run cost from each start (g)"),
    .outlook = translatable("Objective", "bias")};

const ObjectiveWords DiscountedWords{
    .choice = translatable("Objective", "over a horizon"),
    .meaning = translatable("Objective", "The mean cost of a step from a start, in which later steps count for less."),
    .cost = translatable("Objective", "Discounted cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "mean cost over a horizon"),
    .law = translatable("Objective", "share of the horizon"),
    .lawCaption = translatable("Objective", "Share of the horizon in each pair (occupancy)"),
    .mass = translatable("Objective", "Share of the horizon"),
    .costsCaption = translatable("Objective", "Discounted cost from each start (V)"),
    .outlook = translatable("Objective", "cost ahead")};

const ObjectiveWords TotalWords{
    .choice = translatable("Objective", "until they settle"),
    .meaning =
        translatable("Objective", "All that is paid from a start, until the chains can stay on pairs that cost 0."),
    .cost = translatable("Objective", "Total cost"),
    .amount = translatable("Objective", "%1 in all"),
    .aim = translatable("Objective", "total cost until they settle"),
    .law = translatable("Objective", "expected visits"),
    .lawCaption = translatable("Objective", "Expected visits to each pair before they settle"),
    .mass = translatable("Objective", "Expected visits"),
    .costsCaption = translatable("Objective", "Total cost from each start (V)"),
    .outlook = translatable("Objective", "cost ahead")};

} // namespace lockstep

// What the window says under each objective.

#include "core/problem/ObjectiveWords.h"

namespace lockstep {

const ObjectiveWords LongRunWords{
    .choice = translatable("Objective", "in the long run"),
    .meaning = translatable("Objective", "The mean cost of a step, for ever. It forgets the start."),
    .cost = translatable("Objective", "Long-run cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "long-run average cost"),
    .opening = translatable("Objective", "The chains begin by ignoring each other, which costs %1 in the long run."),
    .mismatch = translatable("Objective", "they differ on %1 of steps"),
    .mismatchAgain = translatable("Objective", "on %1"),
    .lawTitle = translatable("Objective", "Stationary law"),
    .law = translatable("Objective", "share of time"),
    .lawCaption = translatable("Objective", "Share of time in each pair (stationary law λ)"),
    .mass = translatable("Objective", "Stationary mass"),
    .costsCaption = translatable("Objective", "Long-run cost from each start (g)"),
    .sampleLimit = translatable("Objective", "long run %1"),
    .runningMean = translatable("Objective", "mean cost so far"),
    .visitsCaption = translatable("Objective", "Share of the walk so far; ticks mark its limit."),
    .visits = translatable("Objective", "Share of the walk: %1"),
    .outlook = translatable("Objective", "bias"),
    .outlookMeaning = translatable(
        "Objective", "A pair's bias is all the extra cost, above the long-run cost, that lies ahead of it."),
    .equation = translatable(
        "Objective",
        "Bias of %1 = its cost − the long-run cost + the expected bias next = {cost} − {gain} + {next} = {value}.")};

const ObjectiveWords DiscountedWords{
    .choice = translatable("Objective", "discounted"),
    .meaning = translatable("Objective", "The mean cost of a step from a start, in which later steps count for less."),
    .cost = translatable("Objective", "Discounted cost"),
    .amount = translatable("Objective", "%1 a step"),
    .aim = translatable("Objective", "discounted cost"),
    .opening = translatable("Objective", "The chains begin by ignoring each other, at a discounted cost of %1."),
    .mismatch = translatable("Objective", "they differ on %1 of steps"),
    .mismatchAgain = translatable("Objective", "on %1"),
    .lawTitle = translatable("Objective", "Occupancy"),
    .law = translatable("Objective", "discounted share of time"),
    .lawCaption = translatable("Objective", "Discounted share of time in each pair (occupancy)"),
    .mass = translatable("Objective", "Discounted share of time"),
    .costsCaption = translatable("Objective", "Discounted cost from each start (V)"),
    .sampleLimit = translatable("Objective", "expected %1"),
    .runningMean = translatable("Objective", "mean cost so far"),
    .visitsCaption = translatable("Objective", "Share of the walk so far; ticks mark its limit."),
    .visits = translatable("Objective", "Share of the walk: %1"),
    .outlook = translatable("Objective", "cost ahead"),
    .outlookMeaning = translatable("Objective", "A pair's cost ahead is all that is counted from there on."),
    .equation = translatable("Objective",
                             "Cost ahead of %1 = (1 − γ) × its cost + γ × the expected cost ahead next = {1 - "
                             "discount} × {cost} + {discount} × {next} = {value}.")};

const ObjectiveWords TotalWords{
    .choice = translatable("Objective", "until they settle"),
    .meaning =
        translatable("Objective", "All that is paid from a start, until the chains can stay on pairs that cost 0."),
    .cost = translatable("Objective", "Total cost"),
    .amount = translatable("Objective", "%1 in all"),
    .aim = translatable("Objective", "total cost until they settle"),
    .opening = translatable(
        "Objective", "The chains begin by ignoring each other, except to settle and to stay settled. That costs %1."),
    .mismatch = translatable("Objective", "they differ for %1 steps in all"),
    .mismatchAgain = translatable("Objective", "for %1"),
    .lawTitle = translatable("Objective", "Expected visits"),
    .law = translatable("Objective", "expected visits"),
    .lawCaption = translatable("Objective", "Expected visits to each pair before they settle"),
    .mass = translatable("Objective", "Expected visits"),
    .costsCaption = translatable("Objective", "Total cost from each start (V)"),
    .sampleLimit = translatable("Objective", "expected %1"),
    .runningMean = translatable("Objective", "mean total of the runs so far"),
    .visitsCaption = translatable("Objective", "Visits in a run, so far; ticks mark their limit."),
    .visits = translatable("Objective", "In the walk: %1"),
    .outlook = translatable("Objective", "cost ahead"),
    .outlookMeaning = translatable("Objective", "A pair's cost ahead is all that is counted from there on."),
    .equation = translatable(
        "Objective", "Cost ahead of %1 = its cost + the expected cost ahead next = {cost} + {next} = {value}.")};

} // namespace lockstep

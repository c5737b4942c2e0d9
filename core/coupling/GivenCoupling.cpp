#include "core/coupling/GivenCoupling.h"

#include "core/base/Execution.h"
#include "core/base/Text.h"
#include "core/coupling/SparseCoupling.h"

#include "core/base/Machine.h"
#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

/// Far above rounding, and too little to move a cost by the gap that a proof allows.
constexpr double PlanTolerance = 1e-11;

[[noreturn]] void refusePlan(const Problem &problem, int pair, const std::string &cause)
{
    const int n = problem.y().size();
    throw InputError(concat("The plan of the pair (", problem.x().names()[pair / n], ", ",
                            problem.y().names()[pair % n], ") ", cause, "."));
}

void requirePairCount(const Problem &problem, int count)
{
    if (count != problem.pairCount())
        throw InputError(concat("The coupling has ", count, " plans, but there are ", problem.pairCount(), " pairs."));
}

void requirePlan(const Problem &problem, int pair, std::span<const int> targets, std::span<const double> masses)
{
    const int n = problem.y().size();
    if (std::ranges::adjacent_find(targets, std::greater_equal()) != targets.end()
        || (!targets.empty() && (targets.front() < 0 || targets.back() >= problem.pairCount())))
        refusePlan(problem, pair, "lists pairs that do not exist, or are not in ascending order");
    if (!std::ranges::all_of(masses, [](double mass) { return mass >= 0; }))
        refusePlan(problem, pair, "has a mass that is negative or not a number");
    for (const bool isX : {true, false}) {
        const Chain &chain = isX ? problem.x() : problem.y();
        const int state = isX ? pair / n : pair % n;
        const std::span<const int> moves = chain.transitions().columnsOf(state);
        std::vector<double> given(moves.size());
        const auto refuse = [&](int next, double mass) {
            refusePlan(problem, pair,
                       concat("moves ", isX ? "X" : "Y", " to ", inQuotes(chain.names()[next]), " with chance ",
                              formatRounded(mass, 12), ", where the chain has ",
                              formatRounded(chain.transitions().at(state, next), 12)));
        };
        for (std::size_t k = 0; k < targets.size(); ++k) {
            const int next = isX ? targets[k] / n : targets[k] % n;
            if (const auto move = std::ranges::lower_bound(moves, next); move != moves.end() && *move == next)
                given[move - moves.begin()] += masses[k];
            else if (masses[k] > 0)
                refuse(next, masses[k]);
        }
        for (std::size_t move = 0; move < moves.size(); ++move)
            if (!(std::abs(given[move] - chain.transitions().valuesOf(state)[move]) <= PlanTolerance))
                refuse(moves[move], given[move]);
    }
}

} // namespace

std::shared_ptr<const Coupling> couplingOf(const Problem &problem, SparseMatrix rows)
{
    if (rows.starts.empty() || !std::ranges::is_sorted(rows.starts) || rows.starts.back() != rows.columns.size()
        || rows.columns.size() != rows.values.size())
        throw InputError("The rows of the coupling do not fit its entries.");
    requirePairCount(problem, rows.size());
    for (int pair = 0; pair < rows.size(); ++pair)
        requirePlan(problem, pair, rows.columnsOf(pair), rows.valuesOf(pair));
    return std::make_shared<SparseCoupling>(std::move(rows));
}

SparseMatrix matrixOf(const Coupling &coupling, const std::stop_token &stop)
{
    const auto rowOf = [&](int pair) {
        throwIfStopped(stop);
        return coupling.row(pair);
    };
    // A coupling may be held in far less than its matrix takes, so the entries are counted before any is stored.
    std::size_t entries = 0;
    for (int pair = 0; pair < coupling.pairCount(); ++pair)
        entries += rowOf(pair).size();
    if (const double bytes = static_cast<double>(entries) * (sizeof(int) + sizeof(double)); bytes > 1e6)
        requireMemory(bytes, concat("A coupling of ", entries, " entries"));
    SparseMatrix rows;
    rows.columns.reserve(entries);
    rows.values.reserve(entries);
    for (int pair = 0; pair < coupling.pairCount(); ++pair)
        appendRow(rows, rowOf(pair));
    return rows;
}

SparseMatrix checkedRowsOf(const Problem &problem, const Coupling &coupling)
{
    requirePairCount(problem, coupling.pairCount());
    SparseMatrix rows;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        appendRow(rows, coupling.row(pair));
        requirePlan(problem, pair, rows.columnsOf(pair), rows.valuesOf(pair));
    }
    return rows;
}

} // namespace lockstep

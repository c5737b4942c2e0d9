#include "core/project/OwnCoupling.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/coupling/GivenCoupling.h"
#include "core/problem/ObjectiveTable.h"
#include "core/solver/Solver.h"
#include "core/start/PatchedProduct.h"
#include "core/start/Settling.h"

namespace lockstep {
namespace {

/// What rounding leaves of a mass that was taken whole. Kept, it would join pairs that are really apart.
constexpr double RoundingResidue = 1e-14;

Matrix independentPlan(std::span<const double> xChances, std::span<const double> yChances)
{
    Matrix plan(static_cast<int>(xChances.size()), static_cast<int>(yChances.size()));
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            plan(i, j) = xChances[i] * yChances[j];
    return plan;
}

/// Of X or of Y, for a basis in which one number moves both.
Cuts cutsFor(OwnCoupling::Basis basis, const SparseMatrix &moves, const Recipes &recipes, bool isY)
{
    if (basis == OwnCoupling::Basis::OneAtATime)
        return cutsWithStayAt(moves, isY);
    const Family *const family = basis == OwnCoupling::Basis::Family ? familyWithCoupling(recipes) : nullptr;
    return family ? family->couplingCuts(recipes[isY ? 1 : 0].value_or(Recipe()).settings) : moves;
}

/// The rest of the cell's row, the rest of its column, and all that is in neither.
std::array<double, 3> surroundingsOf(const Matrix &plan, int row, int column)
{
    std::array<double, 3> masses{};
    for (int i = 0; i < plan.rows(); ++i)
        for (int j = 0; j < plan.columns(); ++j)
            if (i != row || j != column)
                masses[i == row ? 0 : j == column ? 1 : 2] += plan(i, j);
    return masses;
}

/// Chains that may part again after settling pay for ever, whatever is done at the other pairs.
SparseMatrix restingPlansOf(const Problem &problem, Objective objective)
{
    if (!descriptionOf(objective).settles)
        return {};
    const Execution execution;
    return Settling::of(PreparedProblem(problem, execution, {.kind = objective}), execution).restingPlans;
}

} // namespace

const Family *sharedFamily(const Recipes &recipes)
{
    const auto &[x, y] = recipes;
    return x && y && x->family == y->family ? x->family : nullptr;
}

const Family *familyWithCoupling(const Recipes &recipes)
{
    const Family *const family = sharedFamily(recipes);
    return family && family->couplingCuts ? family : nullptr;
}

std::shared_ptr<const Coupling> OwnCoupling::couplingFor(const Problem &problem, Objective objective,
                                                         const Recipes &recipes, const std::stop_token &stop) const
{
    const SparseMatrix &p = problem.x().transitions();
    const SparseMatrix &q = problem.y().transitions();
    const auto oneStep =
        basis == Basis::OneStep ? solve(problem, {.method = Method::OneStep}, {stop}).coupling : nullptr;
    const Cuts xCuts = cutsFor(basis, p, recipes, false);
    const Cuts yCuts = cutsFor(basis, q, recipes, true);
    const PatchedProduct resting(p, q, restingPlansOf(problem, objective));
    SparseMatrix rows;
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        throwIfStopped(stop);
        const int x = pair / q.size();
        const int y = pair % q.size();
        const auto own = plans.find({x, y});
        const Matrix plan = own != plans.end() ? own->second
            : resting.isPatched(pair)          ? planMatrixOf(problem, resting, pair)
            : oneStep                          ? planMatrixOf(problem, *oneStep, pair)
            : basis == Basis::Independent      ? independentPlan(p.valuesOf(x), q.valuesOf(y))
                                               : planOfCuts(xCuts, x, p.columnsOf(x), yCuts, y, q.columnsOf(y));
        if (plan.rows() != p.lengthOf(x) || plan.columns() != q.lengthOf(y))
            throw InputError(concat("The plan of the pair (", problem.x().names()[x], ", ", problem.y().names()[y],
                                    ") does not have a row for each move of X and a column for each of Y."));
        for (int i = 0; i < plan.rows(); ++i)
            for (int j = 0; j < plan.columns(); ++j)
                if (plan(i, j) != 0)
                    rows.append(p.columnsOf(x)[i] * q.size() + q.columnsOf(y)[j], plan(i, j));
        rows.endRow();
    }
    return couplingOf(problem, std::move(rows));
}

Matrix planMatrixOf(const Problem &problem, const Coupling &coupling, int pair)
{
    const int n = problem.y().size();
    const std::span<const int> xMoves = problem.x().transitions().columnsOf(pair / n);
    const std::span<const int> yMoves = problem.y().transitions().columnsOf(pair % n);
    const auto placeOf = [](std::span<const int> moves, int state) {
        return static_cast<int>(std::ranges::lower_bound(moves, state) - moves.begin());
    };
    Matrix plan(static_cast<int>(xMoves.size()), static_cast<int>(yMoves.size()));
    for (const auto &[target, probability] : coupling.row(pair))
        plan(placeOf(xMoves, target / n), placeOf(yMoves, target % n)) = probability;
    return plan;
}

std::pair<double, double> massRangeAt(const Matrix &plan, int row, int column)
{
    const auto [inRow, inColumn, elsewhere] = surroundingsOf(plan, row, column);
    return {std::max(plan(row, column) - elsewhere, 0.0), plan(row, column) + std::min(inRow, inColumn)};
}

/// Each unit goes round a rectangle with one corner in the cell.
Matrix withMassAt(Matrix plan, int row, int column, double mass)
{
    const auto [least, most] = massRangeAt(plan, row, column);
    const auto [inRow, inColumn, elsewhere] = surroundingsOf(plan, row, column);
    const double change = std::clamp(mass, least, most) - plan(row, column);
    const Matrix old = plan;
    for (int i = 0; i < plan.rows() && change != 0; ++i) {
        for (int j = 0; j < plan.columns(); ++j) {
            if (i == row || j == column)
                continue;
            const double moved =
                change * (change > 0 ? old(i, column) / inColumn * old(row, j) / inRow : old(i, j) / elsewhere);
            plan(i, j) += moved;
            plan(row, column) += moved;
            plan(i, column) -= moved;
            plan(row, j) -= moved;
        }
    }
    for (std::size_t cell = 0; cell < old.values().size(); ++cell)
        if (plan.values()[cell] < RoundingResidue * old.values()[cell])
            plan.values()[cell] = 0;
    return plan;
}

} // namespace lockstep

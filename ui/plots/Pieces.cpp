#include "ui/plots/Pieces.h"

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

/// Of a mass that is taken whole, rounding leaves less than this share. Kept, it would join pairs that are apart.
constexpr double LeftByRounding = 1e-12;

void takeMass(double &mass, double amount)
{
    mass = mass - amount > LeftByRounding * mass ? mass - amount : 0;
}

/// Gives `row` up to `wanted` more of column `to` and as much less of `from`. Returns how much it could.
double tradeColumns(Matrix &plan, int row, int from, int to, double wanted)
{
    double elsewhere = 0;
    for (int other = 0; other < plan.rows(); ++other)
        elsewhere += other == row ? 0 : plan(other, to);
    const double traded = std::min({wanted, plan(row, from), elsewhere});
    if (traded <= 0)
        return 0;
    for (int other = 0; other < plan.rows(); ++other) {
        const double share = other == row ? 0 : traded * (plan(other, to) / elsewhere);
        takeMass(plan(other, to), share);
        plan(other, from) += share;
    }
    takeMass(plan(row, from), traded);
    plan(row, to) += traded;
    return traded;
}

} // namespace

Matrix startsOf(const Matrix &plan)
{
    Matrix starts(plan.rows(), plan.columns());
    for (std::size_t cell = 1; cell < plan.values().size(); ++cell)
        starts.values()[cell] = starts.values()[cell - 1] + plan.values()[cell - 1];
    return starts;
}

CellIndex pieceAt(const Matrix &plan, double number)
{
    CellIndex found;
    double start = 0;
    for (int cell = 0; cell < std::ssize(plan.values()) && start <= number; start += plan.values()[cell++])
        if (plan.values()[cell] > 0)
            found = {cell / plan.columns(), cell % plan.columns()};
    return found;
}

double areaOf(const Matrix &plan, const Matrix &heights)
{
    double area = 0;
    double unsignedArea = 0;
    for (std::size_t cell = 0; cell < plan.values().size(); ++cell) {
        const double part = plan.values()[cell] > 0 ? plan.values()[cell] * heights.values()[cell] : 0;
        area += part;
        unsignedArea += std::abs(part);
    }
    return std::abs(area) < 10 * LeftByRounding * unsignedArea ? 0 : area;
}

std::vector<Slide> slidesBetween(const Matrix &before, const Matrix &after)
{
    Matrix from = startsOf(before);
    Matrix to = startsOf(after);
    Matrix spare = before;
    Matrix wanted = after;
    std::vector<Slide> slides;
    for (int column = 0; column < before.columns(); ++column) {
        for (int fromRow = 0, toRow = 0; fromRow < before.rows() && toRow < before.rows();) {
            const double mass = std::min(spare(fromRow, column), wanted(toRow, column));
            if (mass > LeftByRounding)
                slides.push_back({column, fromRow, toRow, from(fromRow, column), to(toRow, column), mass});
            spare(fromRow, column) -= mass;
            wanted(toRow, column) -= mass;
            from(fromRow, column) += mass;
            to(toRow, column) += mass;
            ++(spare(fromRow, column) == 0 ? fromRow : toRow);
        }
    }
    std::ranges::stable_partition(slides, [](const Slide &slide) { return slide.fromRow == slide.toRow; });
    return slides;
}

Matrix withBoundaryMoved(Matrix plan, Boundary boundary, double shift)
{
    const int direction = shift > 0 ? 1 : -1;
    const int growing = shift > 0 ? boundary.column : boundary.column + 1;
    double wanted = std::abs(shift);
    for (int giving = growing + direction; giving >= 0 && giving < plan.columns(); giving += direction)
        wanted -= tradeColumns(plan, boundary.row, giving, growing, wanted);
    return plan;
}

} // namespace lockstep

#include "core/layout/Layout.h"

#include "core/base/Hops.h"
#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/chain/Attributes.h"
#include "core/layout/Ordering.h"

#include <Eigen/Eigenvalues>

#include <numbers>
#include <set>

namespace lockstep {
namespace {

/// Places that coincide have no direction between them, and must not be divided by 0.
constexpr double LeastLength = 1e-9;

/// Beyond this many states, work on every pair of them takes too long.
constexpr int LargestRelaxed = 1200;

using Neighbours = std::vector<std::vector<int>>;
using Places = Eigen::MatrixX2d;

/// Where a state can go nearly anywhere, as with PageRank's jumps, only its likelier moves count.
Neighbours neighboursOf(const SparseMatrix &transitions)
{
    Neighbours neighbours(transitions.size());
    for (int from = 0; from < transitions.size(); ++from) {
        const int count = transitions.lengthOf(from);
        const double least = count > 10 && 2 * count > transitions.size() ? 1.5 / count : 0;
        transitions.forEachIn(from, [&](int to, double chance) {
            if (to != from && chance > least) {
                neighbours[from].push_back(to);
                neighbours[to].push_back(from);
            }
        });
    }
    return neighbours;
}

/// States that cannot be reached count as one hop beyond the farthest that can.
Eigen::VectorXd distancesFrom(int start, const Neighbours &neighbours)
{
    const std::vector<int> counts =
        hopsFrom(start, neighbours.size(), [&](int state) { return std::span(neighbours[state]); });
    const Eigen::VectorXd hops = Eigen::Map<const Eigen::VectorXi>(counts.data(), std::ssize(counts)).cast<double>();
    return (hops.array() < 0).select(hops.maxCoeff() + 1, hops);
}

Places onEllipse(int size)
{
    const double radius = std::max(0.5, size / 8.0);
    const double start = std::numbers::pi * (size == 2 ? 1 : 1.5 - (size % 2 == 0 ? 1.0 / size : 0));
    Places places(size, 2);
    for (int i = 0; i < size; ++i) {
        const double angle = start + 2 * std::numbers::pi * i / size;
        places.row(i) << (size == 2 ? 1.2 : 1.7) * radius * std::cos(angle), 1.1 * radius * std::sin(angle);
    }
    return places;
}

/// Multidimensional scaling of the distances to a few far-apart states (Brandes and Pich).
Places byPivots(const Neighbours &neighbours)
{
    const auto size = std::ssize(neighbours);
    Eigen::MatrixXd squares(size, std::min<Eigen::Index>(size, 40));
    Eigen::VectorXd nearest = Eigen::VectorXd::Constant(size, static_cast<double>(size));
    for (int column = 0, pivot = 0; column < squares.cols(); ++column) {
        const Eigen::VectorXd hops = distancesFrom(pivot, neighbours);
        squares.col(column) = hops.array().square();
        nearest = nearest.cwiseMin(hops);
        nearest.maxCoeff(&pivot);
    }
    squares.rowwise() -= squares.colwise().mean().eval();
    squares.colwise() -= squares.rowwise().mean().eval();
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> axes(squares.transpose() * squares);
    Places places = squares * axes.eigenvectors().rightCols(2).rowwise().reverse();
    places *= 0.6 * static_cast<double>(size) / std::max(places.norm(), LeastLength);
    Random random(1); // parts states that the distances cannot tell apart
    for (double &coordinate : places.reshaped())
        coordinate += 0.02 * random.normal();
    return places;
}

/// Stress majorisation, a state at a time: drawn distances approach the numbers of hops.
void relax(Places &places, const Neighbours &neighbours)
{
    const auto size = static_cast<int>(places.rows());
    Eigen::MatrixXd hops(size, size);
    for (int i = 0; i < size; ++i)
        hops.col(i) = distancesFrom(i, neighbours);
    const int sweeps = std::clamp(20'000'000 / (size * size), 12, 100);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        for (int i = 0; i < size; ++i) {
            Eigen::RowVector2d pull = Eigen::RowVector2d::Zero();
            double total = 0;
            for (int j = 0; j < size; ++j) {
                if (j == i)
                    continue;
                const double weight = 1 / (hops(j, i) * hops(j, i));
                const Eigen::RowVector2d away = places.row(i) - places.row(j);
                pull += weight * (places.row(j) + hops(j, i) / std::max(away.norm(), LeastLength) * away);
                total += weight;
            }
            places.row(i) = pull / total;
        }
    }
}

double closestDistance(const Places &places)
{
    double closest = 1;
    for (Eigen::Index i = 0; i < places.rows(); ++i)
        for (Eigen::Index j = 0; j < i; ++j)
            closest = std::min(closest, (places.row(i) - places.row(j)).norm());
    return closest;
}

/// Pushes apart the states that are too close, which keeps the shape that a grid would lose.
void pushApart(Places &places)
{
    constexpr double Least = 0.6;
    for (int round = 0; round < 40; ++round) {
        bool hasMoved = false;
        for (Eigen::Index i = 0; i < places.rows(); ++i) {
            for (Eigen::Index j = 0; j < i; ++j) {
                const Eigen::RowVector2d away = places.row(i) - places.row(j);
                if (away.squaredNorm() >= Least * Least)
                    continue;
                const double length = std::max(away.norm(), LeastLength);
                const Eigen::RowVector2d push = 0.6 * (1.05 * Least - length) / length * away;
                places.row(i) += push;
                places.row(j) -= push;
                hasMoved = true;
            }
        }
        if (!hasMoved)
            return;
    }
}

/// Moves each state to the nearest free cell of a grid, searching along a spiral.
void separate(Places &places)
{
    constexpr double Cell = 0.7;
    constexpr double GoldenAngle = 2.399963;
    std::set<std::pair<long, long>> taken;
    for (auto place : places.rowwise()) {
        for (double turn = 0;; turn += 1 + std::floor(turn / 64)) {
            const double radius = 0.5 * std::sqrt(turn);
            const std::pair cell{std::lround(place[0] / Cell + radius * std::cos(GoldenAngle * turn)),
                                 std::lround(place[1] / Cell + radius * std::sin(GoldenAngle * turn))};
            if (taken.insert(cell).second) {
                place << Cell * static_cast<double>(cell.first), Cell * static_cast<double>(cell.second);
                break;
            }
        }
    }
}

Places alongALine(int size)
{
    Places places = Places::Zero(size, 2);
    places.col(0).setLinSpaced(-0.5 * (size - 1), 0.5 * (size - 1));
    return places;
}

Places byDistances(const Neighbours &neighbours)
{
    const auto size = static_cast<int>(neighbours.size());
    Places places = byPivots(neighbours);
    if (size <= LargestRelaxed)
        relax(places, neighbours);
    places.rowwise() -= places.colwise().mean().eval();
    const double spread = places.norm() / size; // 0.4 if the states fill a disc at unit spacing
    places *= std::max(1.0, 0.4 / spread);
    if (size <= LargestRelaxed)
        pushApart(places);
    if (size > LargestRelaxed || closestDistance(places) < 0.45)
        separate(places);
    if (places(0, 0) > 0)
        places.col(0) *= -1;
    return places;
}

/// The median, over some of the states, of the distance to the nearest other place. 0 if there is only one place.
double usualGap(const Places &places)
{
    std::vector<double> gaps;
    for (Eigen::Index i = 0; i < places.rows(); i += 1 + places.rows() / 200) {
        const Eigen::ArrayXd distances = (places.rowwise() - places.row(i)).rowwise().norm();
        if (const double gap = (distances > 0).select(distances, Infinity).minCoeff(); gap < Infinity)
            gaps.push_back(gap);
    }
    std::ranges::sort(gaps);
    return gaps.empty() ? 0 : gaps[gaps.size() / 2];
}

/// Empty if the coordinates are all alike.
Places atPositions(const Matrix &coordinates)
{
    constexpr double Farthest = 1e5; // in gaps, which keeps an outlier within what a project can save
    const Matrix axes = coordinates.transposed();
    std::vector<double> widths(axes.rows());
    for (int axis = 0; axis < axes.rows(); ++axis)
        widths[axis] = std::ranges::max(axes.row(axis)) - std::ranges::min(axes.row(axis));
    const auto flattest = axes.rows() > 2 ? std::ranges::min_element(widths) - widths.begin() : 2;
    Places places(coordinates.rows(), 2);
    for (int state = 0; state < coordinates.rows(); ++state)
        places.row(state) << axes(flattest == 0 ? 1 : 0, state), -axes(flattest == 2 ? 1 : 2, state);
    places.rowwise() -= places.colwise().mean().eval();
    const double gap = usualGap(places);
    if (gap == 0 || !places.allFinite())
        return {};
    places /= std::max(gap, places.cwiseAbs().maxCoeff() / Farthest);
    if (places.rows() <= LargestRelaxed) {
        Random random(1); // gives states at one place a direction to part in
        for (double &coordinate : places.reshaped())
            coordinate += 1e-4 * random.normal();
        pushApart(places);
    }
    return places;
}

/// From the top, clockwise.
Places onACircle(int size)
{
    const double radius = std::max(0.6, size / (2 * std::numbers::pi));
    Places places(size, 2);
    for (int i = 0; i < size; ++i)
        places.row(i) << radius * std::sin(2 * std::numbers::pi * i / size),
            -radius * std::cos(2 * std::numbers::pi * i / size);
    return places;
}

/// Whether the two ends are joined, and every move is to a neighbour in the order of the states.
bool movesRoundARing(const SparseMatrix &moves)
{
    const int size = moves.size();
    bool areNeighbours = true;
    for (int from = 0; from < size; ++from)
        moves.forEachIn(from, [&](int to, double) { areNeighbours &= (to - from + 1 + size) % size <= 2; });
    return size > 2 && areNeighbours && moves.at(0, size - 1) + moves.at(size - 1, 0) > 0;
}

/// Of states that have a row and a column, or one number along a line or a ring. Otherwise it is empty.
Places byCoordinates(const States &states)
{
    const auto numbersNamed = [&](std::initializer_list<std::string> names) { return numbersIfWhole(states, names); };
    if (Matrix cells = numbersNamed({"column", "row"}); !cells.isEmpty()) {
        for (int state = 0; state < cells.rows(); ++state)
            cells(state, 1) *= -1; // rows count downward
        return atPositions(cells);
    }
    for (const char *const name : {"place", "balls"}) {
        const Matrix along = numbersNamed({name});
        if (along.isEmpty())
            continue;
        if (movesRoundARing(states.moves()))
            return onACircle(along.rows());
        Matrix onALine(along.rows(), 2);
        for (int state = 0; state < along.rows(); ++state)
            onALine(state, 0) = along(state, 0);
        return atPositions(onALine);
    }
    return {};
}

std::vector<Point> pointsOf(const Places &places)
{
    std::vector<Point> points;
    for (const auto place : places.rowwise())
        points.push_back({std::round(StateSpacing * place[0]), std::round(StateSpacing * place[1])});
    return points;
}

} // namespace

std::vector<Point> layOut(const SparseMatrix &transitions)
{
    const int size = transitions.size();
    const Neighbours neighbours = neighboursOf(transitions);
    double ends = 0;
    for (const std::vector<int> &own : neighbours)
        ends += static_cast<double>(own.size());
    const bool hasNoShape = size <= 3 || ends == 0 || ends / 2 > 0.55 * size * (size - 1);
    const Places places = size > 3 && movesAlongALine(transitions) ? alongALine(size)
        : hasNoShape                                               ? onEllipse(size)
                                                                   : byDistances(neighbours);
    return pointsOf(places);
}

std::vector<Point> layOut(const States &states)
{
    const Matrix coordinates = numbersIfWhole(states, positionAmong(attributesOf(states)));
    const Places places = coordinates.isEmpty() ? byCoordinates(states) : atPositions(coordinates);
    return places.rows() == 0 ? layOut(states.moves()) : pointsOf(places);
}

} // namespace lockstep

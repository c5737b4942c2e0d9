#include "core/linear/BiCgStab.h"

#include "core/base/EigenViews.h"

#include "core/base/Numeric.h"
#include <utility>

#include <cstdint>

namespace lockstep {

namespace {

std::span<double> spanOf(Eigen::VectorXd &vector)
{
    return {vector.data(), static_cast<std::size_t>(vector.size())};
}

/// The usual shadow, the first residual, breaks down on symmetric or sparse right-hand sides.
Eigen::VectorXd scrambledVector(Eigen::Index size)
{
    Eigen::VectorXd vector(size);
    std::uint64_t state = 1;
    for (double &value : vector) {
        state = state * 6364136223846793005ULL + 1442695040888963407ULL;
        value = static_cast<double>(state >> 40U) * 0x1p-24 - 0.5;
    }
    return vector;
}

/// Allows a slow start: half of the budget may pass before a quarter of the digits are won.
bool isHopeless(int iteration, int maxIterations, double fractionDone)
{
    const double spent = static_cast<double>(iteration) / maxIterations;
    return spent > 0.25 && fractionDone < spent - 0.25;
}

/// Runs `task` on stretches of the vectors that fit in cache, on all threads, and adds up the two numbers it returns.
/// The stretches and the order of adding are the same for any number of threads.
template <typename Task>
Eigen::Vector2d inStretches(Eigen::Index size, const Execution &execution, Task task)
{
    constexpr int Stretch = 8192;
    if (size <= Stretch)
        return task(Eigen::seqN(0, static_cast<int>(size)));
    Eigen::Matrix2Xd parts(2, (size + Stretch - 1) / Stretch);
    execution.forEachRange(static_cast<int>(size), Stretch, [&](int begin, int end, int) {
        parts.col(begin / Stretch) = task(Eigen::seqN(begin, end - begin));
    });
    return parts.rowwise().sum();
}

} // namespace

KrylovOutcome solveBiCgStab(const LinearMap &matrix, std::span<const double> rhs, std::span<double> solution,
                            const KrylovGoal &goal, const Execution &execution)
{
    const Eigen::Index size = std::ssize(rhs);
    auto x = mutableView(solution);
    x.setZero();
    Eigen::VectorXd residual = view(rhs);
    const Eigen::VectorXd shadow = scrambledVector(size);
    Eigen::VectorXd direction = residual;

    Eigen::VectorXd directionImage(size);
    Eigen::VectorXd residualImage(size);
    const double startLength = residual.norm();
    double shortest = startLength;
    double rho = shadow.dot(residual);

    KrylovOutcome outcome;
    double nextRho = 0;
    const auto advance = [&](double length, const Eigen::VectorXd &step, const Eigen::VectorXd &image) {
        const Eigen::Vector2d sums = inStretches(size, execution, [&](auto part) {
            x(part) += length * step(part);
            residual(part) -= length * image(part);
            return Eigen::Vector2d(residual(part).squaredNorm(), shadow(part).dot(residual(part)));
        });
        nextRho = sums[1];
        shortest = std::min(shortest, std::sqrt(sums[0]));
        return outcome.converged = std::sqrt(sums[0]) <= goal.reduction * startLength;
    };

    while (outcome.iterations++ < goal.maxIterations) {
        matrix(spanOf(direction), spanOf(directionImage));
        const double alpha = rho / inStretches(size, execution, [&](auto part) {
                                 return Eigen::Vector2d(shadow(part).dot(directionImage(part)), 0);
                             })[0];
        if (!std::isfinite(alpha) || advance(alpha, direction, directionImage))
            break;

        matrix(spanOf(residual), spanOf(residualImage));
        const Eigen::Vector2d sums = inStretches(size, execution, [&](auto part) {
            return Eigen::Vector2d(residualImage(part).dot(residual(part)), residualImage(part).squaredNorm());
        });
        const double omega = sums[0] / sums[1];
        if (!std::isfinite(omega) || omega == 0 || advance(omega, residual, residualImage))
            break;

        const double fractionDone = std::log(shortest / startLength) / std::log(goal.reduction);
        execution.report(fractionDone);
        if (isHopeless(outcome.iterations, goal.maxIterations, fractionDone))
            break;
        const double beta = nextRho / std::exchange(rho, nextRho) * (alpha / omega);
        inStretches(size, execution, [&](auto part) {
            direction(part) = residual(part) + beta * (direction(part) - omega * directionImage(part));
            return Eigen::Vector2d(0, 0);
        });
    }
    return outcome;
}

} // namespace lockstep

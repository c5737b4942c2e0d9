#include "core/linear/BiCgStab.h"

#include "core/base/EigenViews.h"
#include "core/base/Numeric.h"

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

} // namespace

KrylovOutcome solveBiCgStab(const LinearMap &matrix, const LinearMap &preconditioner, std::span<const double> rhs,
                            std::span<double> solution, double reduction, int maxIterations, const Execution &execution)
{
    const Eigen::Index size = std::ssize(rhs);
    auto x = mutableView(solution);
    x.setZero();
    Eigen::VectorXd residual = view(rhs);
    const Eigen::VectorXd shadow = scrambledVector(size);
    Eigen::VectorXd direction = residual;
    Eigen::VectorXd step(size);
    Eigen::VectorXd directionImage(size);
    Eigen::VectorXd residualImage(size);
    const double startLength = residual.norm();
    double shortest = startLength;
    double rho = shadow.dot(residual);

    KrylovOutcome outcome;
    const auto hasConverged = [&] {
        const double length = residual.norm();
        shortest = std::min(shortest, length);
        return outcome.converged = length <= reduction * startLength;
    };
    while (outcome.iterations++ < maxIterations) {
        preconditioner(spanOf(direction), spanOf(step));
        matrix(spanOf(step), spanOf(directionImage));
        const double alpha = rho / shadow.dot(directionImage);
        if (!std::isfinite(alpha))
            break;
        x += alpha * step;
        residual -= alpha * directionImage;
        if (hasConverged())
            break;

        preconditioner(spanOf(residual), spanOf(step));
        matrix(spanOf(step), spanOf(residualImage));
        const double omega = residualImage.dot(residual) / residualImage.squaredNorm();
        if (!std::isfinite(omega) || omega == 0)
            break;
        x += omega * step;
        residual -= omega * residualImage;
        if (hasConverged())
            break;

        const double fractionDone = std::log(shortest / startLength) / std::log(reduction);
        execution.report(fractionDone);
        if (isHopeless(outcome.iterations, maxIterations, fractionDone))
            break;
        const double nextRho = shadow.dot(residual);
        direction = residual + (nextRho / rho) * (alpha / omega) * (direction - omega * directionImage);
        rho = nextRho;
    }
    return outcome;
}

} // namespace lockstep

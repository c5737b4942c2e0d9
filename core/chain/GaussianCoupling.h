// Optimal transport between normal laws, under the squared distance.
#pragma once

#include "core/chain/Gaussian.h"

namespace lockstep {

/// Couples each Gaussian of X with each of Y. With z standard normal, X emits m + A·z and Y emits m′ + B·U·z, where A
/// and B are the roots of the covariances, and U is the orthogonal polar factor of B·A. That is the optimal linear map
/// where A is invertible, and is still optimal where it is not.
///
/// The cost ‖m − m′‖² + ‖A − B·U‖² equals the usual formula in traces. As a sum of squares it cannot round to less than
/// 0, and keeps its digits between laws that are nearly equal.
class GaussianCoupling {
public:
    /// The laws must have no fault, and must outlive it. Throws InputError unless all have one dimension.
    GaussianCoupling(std::span<const Gaussian> xs, std::span<const Gaussian> ys);

    /// The squared 2-Wasserstein distances, with a row for each law of X.
    Matrix costs() const;
    const Matrix &xFactor(int x) const { return m_xRoots[x]; }
    /// B·U.
    Matrix yFactor(int x, int y) const;

private:
    std::span<const Gaussian> m_xs;
    std::span<const Gaussian> m_ys;
    std::vector<Matrix> m_xRoots;
    std::vector<Matrix> m_yRoots;
};

} // namespace lockstep

#include "core/chain/GaussianCoupling.h"

#include "core/base/EigenViews.h"
#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/chain/Distances.h"

#include <Eigen/Eigenvalues>
#include <Eigen/SVD>

namespace lockstep {
namespace {

Eigen::MatrixXd squareOf(const Matrix &matrix)
{
    return view(matrix.values()).reshaped(matrix.rows(), matrix.rows()).transpose();
}

Matrix plainMatrixOf(const Eigen::MatrixXd &square)
{
    Matrix matrix(static_cast<int>(square.rows()), static_cast<int>(square.rows()));
    mutableView(matrix.values()) = square.transpose().reshaped();
    return matrix;
}

bool isDiagonal(const Matrix &matrix)
{
    for (int i = 0; i < matrix.rows(); ++i)
        for (int j = 0; j < i; ++j)
            if (matrix(i, j) != 0 || matrix(j, i) != 0)
                return false;
    return true;
}

/// An eigenvalue that rounding has made negative counts as 0.
Matrix rootOf(const Gaussian &law)
{
    const Eigen::MatrixXd covariance = squareOf(law.covariance);
    if (isDiagonal(law.covariance))
        return plainMatrixOf(covariance.cwiseSqrt());
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> axes(
        Eigen::MatrixXd(covariance / 2 + covariance.transpose() / 2));
    const Eigen::MatrixXd scaled = axes.eigenvectors() * axes.eigenvalues().cwiseMax(0).cwiseSqrt().asDiagonal();
    return plainMatrixOf(scaled * axes.eigenvectors().transpose());
}

/// The factor of the second law that lies nearest to the root of the first.
Matrix alignedFactor(const Matrix &firstRoot, const Matrix &secondRoot)
{
    if (firstRoot == secondRoot || (isDiagonal(firstRoot) && isDiagonal(secondRoot)))
        return secondRoot;
    const Eigen::MatrixXd second = squareOf(secondRoot);
    const Eigen::JacobiSVD<Eigen::MatrixXd, Eigen::NoQRPreconditioner> product(
        second * squareOf(firstRoot), Eigen::ComputeFullU | Eigen::ComputeFullV);
    const Eigen::MatrixXd turn = product.matrixU() * product.matrixV().transpose();
    return plainMatrixOf(second * turn);
}

} // namespace

GaussianCoupling::GaussianCoupling(std::span<const Gaussian> xs, std::span<const Gaussian> ys)
    : m_xs(xs), m_ys(ys), m_xRoots(transformed(xs, rootOf)), m_yRoots(transformed(ys, rootOf))
{
    if (xs.empty() || ys.empty())
        throw InputError(concat("Chain ", xs.empty() ? "Y" : "X", " emits Gaussians, but chain ",
                                xs.empty() ? "X" : "Y", " does not."));
    for (const std::span<const Gaussian> laws : {xs, ys})
        for (const Gaussian &law : laws)
            if (law.dimension() != xs.front().dimension())
                throw InputError(concat("The Gaussians differ in dimension: ", xs.front().dimension(), " and ",
                                        law.dimension(), "."));
}

Matrix GaussianCoupling::costs() const
{
    Matrix cost = blankCost(m_xs.size(), m_ys.size());
    for (int x = 0; x < cost.rows(); ++x) {
        for (int y = 0; y < cost.columns(); ++y) {
            // In one order, so that exchanging the chains transposes the cost to the last bit.
            const auto [first, second] = std::minmax(m_xRoots[x], m_yRoots[y], [](const Matrix &a, const Matrix &b) {
                return std::ranges::lexicographical_compare(a.values(), b.values());
            });
            const Matrix factor = alignedFactor(first, second);
            cost(x, y) = (view(m_xs[x].mean) - view(m_ys[y].mean)).squaredNorm()
                + (view(first.values()) - view(factor.values())).squaredNorm();
        }
    }
    return cost;
}

Matrix GaussianCoupling::yFactor(int x, int y) const
{
    return alignedFactor(m_xRoots[x], m_yRoots[y]);
}

} // namespace lockstep

#include "core/chain/Gaussian.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <Eigen/Eigenvalues>

namespace lockstep {
namespace {

/// The place in the array of an entry of a state's covariance, or nothing where that is 0.
using CovarianceLayout = std::function<std::optional<std::size_t>(std::size_t state, std::size_t i, std::size_t j)>;

/// Null if the shape is not one of the type's.
CovarianceLayout layoutOf(const CovarianceArray &array, int states, int dimension)
{
    const auto is = [&](std::string_view type, const std::vector<int> &shape) {
        return (array.type.empty() || array.type == type) && array.shape == shape;
    };
    const auto diagonal = [](std::size_t place, bool isOnIt) { return isOnIt ? std::optional(place) : std::nullopt; };
    const std::size_t d = dimension;
    if (array.shape == std::vector{states, dimension, dimension}) // hmmlearn's covars_, whatever the type
        return [d](auto state, auto i, auto j) { return (state * d + i) * d + j; };
    if (is("spherical", {states * dimension, dimension, dimension})) // but it repeats these for each coordinate
        return [d](auto state, auto i, auto j) { return (state * d * d + i) * d + j; };
    if (is("diag", {states, dimension}) || is("spherical", {states, dimension}))
        return [=](auto state, auto i, auto j) { return diagonal(state * d + i, i == j); };
    if (is("spherical", {states}) || is("spherical", {states, 1})
        || (dimension == 1 && array.shape == std::vector{states}))
        return [=](auto state, auto i, auto j) { return diagonal(state, i == j); };
    if (is("tied", {dimension, dimension}))
        return [d](auto, auto i, auto j) { return i * d + j; };
    return {};
}

} // namespace

std::optional<std::string> Gaussian::fault() const
{
    // Of correlations: what printing a matrix with six digits can do to its symmetry and its least eigenvalue.
    const double tolerance = 1e-5;
    const int size = dimension();
    if (size == 0 || covariance.rows() != size || covariance.columns() != size)
        return concat("a ", covariance.rows(), "×", covariance.columns(), " covariance, for a mean of ",
                      counted(size, "number"));
    if (std::max(largestMagnitude(mean), largestMagnitude(covariance.values())) == Infinity)
        return "a mean or a covariance that is not a finite number";
    // The coordinates may have any units, so each is scaled by its own deviation.
    Eigen::MatrixXd correlations(size, size);
    for (int i = 0; i < size; ++i) {
        if (covariance(i, i) < 0)
            return concat("the negative variance ", covariance(i, i));
        for (int j = 0; j < size; ++j)
            correlations(i, j) = covariance(i, j) == 0
                ? 0
                : covariance(i, j) / std::sqrt(std::abs(covariance(i, i))) / std::sqrt(std::abs(covariance(j, j)));
    }
    if (correlations.allFinite() && (correlations - correlations.transpose()).cwiseAbs().maxCoeff() > tolerance)
        return "a covariance that is not symmetric";
    if (!correlations.allFinite()
        || Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(correlations, Eigen::EigenvaluesOnly).eigenvalues()[0]
            < -tolerance)
        return "a covariance that is not positive semi-definite";
    return std::nullopt;
}

std::vector<Gaussian> gaussiansOf(const Matrix &means, const CovarianceArray &covariances)
{
    const int dimension = means.columns();
    const std::string &type = covariances.type;
    if (!type.empty() && type != "full" && type != "diag" && type != "spherical" && type != "tied")
        throw InputError(
            concat("the type of covariance is ", inQuotes(type), ", and not full, diag, spherical or tied"));
    std::string shape;
    double count = 1;
    for (const int length : covariances.shape) {
        shape += concat(shape.empty() ? "" : "×", length);
        count *= length;
    }
    const CovarianceLayout placeOf = layoutOf(covariances, means.rows(), dimension);
    if (!placeOf || means.isEmpty() || count != static_cast<double>(covariances.values.size()))
        throw InputError(concat("the covariances have the shape ", shape, ", which does not fit ",
                                counted(means.rows(), "mean"), " of ", counted(dimension, "number"),
                                type.empty() ? "" : " and the type ", type));
    requireMemory(8.0 * means.rows() * dimension * dimension, "holding the covariances");
    std::vector<Gaussian> laws;
    for (int state = 0; state < means.rows(); ++state) {
        Gaussian &law = laws.emplace_back(
            Gaussian{{means.row(state).begin(), means.row(state).end()}, Matrix(dimension, dimension)});
        for (int i = 0; i < dimension; ++i)
            for (int j = 0; j < dimension; ++j)
                if (const auto place = placeOf(state, i, j))
                    law.covariance(i, j) = covariances.values[*place];
    }
    return laws;
}

} // namespace lockstep

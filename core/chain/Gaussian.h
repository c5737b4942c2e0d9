// The normal laws that the states of a hidden chain may emit.
#pragma once

#include "core/base/Api.h"
#include "core/base/Matrix.h"

#include <optional>
#include <string>

namespace lockstep {

struct LOCKSTEP_API Gaussian {
    std::vector<double> mean;
    Matrix covariance; ///< Symmetric and positive semi-definite.

    int dimension() const { return static_cast<int>(mean.size()); }
    /// What keeps it from being a law, in words that follow "has".
    std::optional<std::string> fault() const;
    bool operator==(const Gaussian &) const = default;
};

/// Covariances as fitting tools give them: an array of up to three dimensions, by rows.
struct CovarianceArray {
    std::vector<double> values;
    std::vector<int> shape;
    std::string type = {}; ///< "full", "diag", "spherical" or "tied". If it is empty, the shape decides.
};

/// `means` has a row for each state. The covariances are a matrix, a diagonal or a variance for each state, or one
/// matrix for all. Throws InputError, with neither a subject nor a full stop, if the shapes do not fit.
LOCKSTEP_API std::vector<Gaussian> gaussiansOf(const Matrix &means, const CovarianceArray &covariances);

} // namespace lockstep

#pragma once

#include <Eigen/Core>

#include <span>

namespace lockstep {

/// Eigen's arithmetic on plain storage. Include this from source files only.
inline Eigen::Map<Eigen::VectorXd> mutableView(std::span<double> values)
{
    return {values.data(), std::ssize(values)};
}

inline Eigen::Map<const Eigen::VectorXd> view(std::span<const double> values)
{
    return {values.data(), std::ssize(values)};
}

} // namespace lockstep

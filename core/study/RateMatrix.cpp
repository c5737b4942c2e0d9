#include "core/study/RateMatrix.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"

#include <unsupported/Eigen/MatrixFunctions>

namespace lockstep {
namespace {

std::vector<bool> reachableFrom(int start, const std::vector<std::vector<int>> &successors)
{
    std::vector<bool> isReached(successors.size());
    std::vector<int> found{start};
    isReached[start] = true;
    for (std::size_t next = 0; next < found.size() && found.size() < successors.size(); ++next) {
        for (const int target : successors[found[next]]) {
            if (!isReached[target])
                found.push_back(target);
            isReached[target] = true;
        }
    }
    return isReached;
}

} // namespace

Matrix transitionsAfter(const Matrix &rates, double time)
{
    // Scaling and squaring loses about ε for each expected jump. Past this many, a row's ninth digit is in doubt.
    constexpr double MostJumps = 1e7;
    const int size = rates.rows();
    Eigen::MatrixXd generator = Eigen::MatrixXd::Zero(size, size);
    std::vector<std::vector<int>> successors(size);
    for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
            if (to != from && rates(from, to) > 0) {
                generator(from, to) = time * rates(from, to);
                generator(from, from) -= generator(from, to);
                successors[from].push_back(to);
            }
        }
        if (!(-generator(from, from) <= MostJumps))
            throw InputError("a state would be left over ten million times in one step. Take a shorter time step");
    }
    const Eigen::MatrixXd exponential = generator.exp();
    // Rounding leaves dust of either sign where the truth is 0, which would join classes that are apart.
    Matrix transitions(size, size);
    for (int from = 0; from < size; ++from) {
        const std::vector<bool> isReached = reachableFrom(from, successors);
        for (int to = 0; to < size; ++to)
            transitions(from, to) = isReached[to] ? std::max(exponential(from, to), 0.0) : 0;
        normalise({&transitions(from, 0), static_cast<std::size_t>(size)});
    }
    return transitions;
}

} // namespace lockstep

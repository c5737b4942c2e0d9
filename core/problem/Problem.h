// Two chains and a cost, checked against each other.
#pragma once

#include "core/base/Api.h"
#include "core/chain/Chain.h"
#include "core/chain/Gaussian.h"

#include <array>
#include <memory>
#include <stop_token>

namespace lockstep {

class EmissionCoupling;
struct Hmm;
enum class Layering;

/// Two chains and the cost of each pair of states. Pair (x, y) has the index x·n + y.
class LOCKSTEP_API Problem {
public:
    /// Throws InputError unless the cost is finite, with a row for each state of X and a column for each of Y.
    Problem(Chain x, Chain y, Matrix cost);

    const Chain &x() const { return m_x; }
    const Chain &y() const { return m_y; }
    const Matrix &cost() const { return m_cost; }
    int pairCount() const { return m_x.size() * m_y.size(); }

    /// The same as the states' names and the cost, unless hiddenProblem() made it from a hidden Markov model.
    const std::vector<std::string> &xSymbols() const;
    const std::vector<std::string> &ySymbols() const;
    const Matrix &symbolCost() const;
    /// Null unless a chain emits symbols.
    const EmissionCoupling *emissions() const { return m_emissions.get(); }
    /// What the states emit. Empty unless both chains emit Gaussians of one dimension.
    const std::vector<Gaussian> &xGaussians() const { return m_gaussians[0]; }
    const std::vector<Gaussian> &yGaussians() const { return m_gaussians[1]; }
    /// Whether the states stand behind emissions of either kind, which are coupled too.
    bool isHidden() const { return m_emissions || !xGaussians().empty(); }

private:
    friend LOCKSTEP_API Problem hiddenProblem(const Hmm &, const Hmm &, Matrix, Layering, const std::stop_token &);

    Chain m_x;
    Chain m_y;
    Matrix m_cost;
    std::shared_ptr<const EmissionCoupling> m_emissions;
    std::array<std::vector<Gaussian>, 2> m_gaussians;
};

inline bool changesByStep(const Problem &problem)
{
    return problem.x().timing().changesByStep() || problem.y().timing().changesByStep();
}

/// Throws InputError unless the cost is finite, with a row for each of `xNames` and a column for each of `yNames`.
LOCKSTEP_API void requireCostBetween(const Matrix &cost, std::span<const std::string> xNames,
                                     std::span<const std::string> yNames);

} // namespace lockstep

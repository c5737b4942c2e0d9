// Colour refinement with individualisation, as graph isomorphism programs use it, but without backtracking.
#include "core/study/Symmetry.h"

#include "core/base/Lists.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <utility>

namespace lockstep {
namespace {

/// A colour is a hash of all that is known of a state, so those of two colourings can be compared.
using Colours = std::vector<std::uint64_t>;

std::uint64_t mixed(std::uint64_t first, std::uint64_t second)
{
    std::uint64_t hash = std::rotl(first, 23) * 0x9E3779B97F4A7C15 + second + 1;
    hash = (hash ^ hash >> 31U) * 0xBF58476D1CE4E5B9;
    return hash ^ hash >> 29U;
}

/// Without the last 12 bits, since equal rows that were summed in another order may differ there.
std::uint64_t roundedBits(double value)
{
    return (std::bit_cast<std::uint64_t>(value + 0.0) + 0x800) >> 12U;
}

class SymmetrySearch {
public:
    SymmetrySearch(const SparseMatrix &moves, const Matrix &cost, std::span<const double> start,
                   const Execution &execution)
        : m_moves(moves), m_execution(execution), m_given(moves.size())
    {
        for (int state = 0; state < moves.size(); ++state)
            m_given[state] = std::accumulate(cost.row(state).begin(), cost.row(state).end(),
                                             start.empty() ? 0 : roundedBits(start[state]),
                                             [](auto hash, double entry) { return mixed(hash, roundedBits(entry)); });
    }

    std::optional<std::pair<int, int>> among(std::span<const int> candidates)
    {
        const Colours colours = refined(m_given);
        for (const int state : candidates)
            for (int other = 0; other < m_moves.size() && m_workLeft > 0; ++other)
                if (other != state && colours[other] == colours[state] && canTake(colours, state, other))
                    return std::pair(state, other);
        return std::nullopt;
    }

private:
    /// The states by colour, and within a colour by number.
    static std::vector<int> orderOf(const Colours &colours)
    {
        std::vector<int> order = placesInOrder(colours.size());
        std::ranges::stable_sort(order, {}, [&](int state) { return colours[state]; });
        return order;
    }

    static std::ptrdiff_t distinctCount(Colours colours)
    {
        std::ranges::sort(colours);
        return std::ranges::unique(colours).begin() - colours.begin();
    }

    /// Splits each colour by the colours and the chances of the moves out and in, until none splits.
    Colours refined(Colours colours)
    {
        for (std::ptrdiff_t before = 0, count = distinctCount(colours); count > before && m_workLeft > 0;
             before = std::exchange(count, distinctCount(colours))) {
            m_execution.checkStop();
            m_workLeft -= std::ssize(m_moves.values) + 20LL * m_moves.size();
            Colours next(colours.size());
            for (int from = 0; from < m_moves.size(); ++from) {
                next[from] += mixed(colours[from], 0);
                m_moves.forEachIn(from, [&](int to, double chance) {
                    next[from] += mixed(colours[to], roundedBits(chance));
                    next[to] += mixed(colours[from], ~roundedBits(chance));
                });
            }
            colours = std::move(next);
        }
        return colours;
    }

    /// Singles out `state` in one colouring and `other` in a second, and then more pairs, until matching the states of
    /// each colour in order is a symmetry, or cannot become one.
    bool canTake(const Colours &colours, int state, int other)
    {
        Colours left = colours;
        Colours right = colours;
        while (m_workLeft > 0) {
            left[state] = mixed(left[state], 1);
            right[other] = mixed(right[other], 1);
            left = refined(std::move(left));
            right = refined(std::move(right));
            const std::vector<int> from = orderOf(left);
            const std::vector<int> to = orderOf(right);
            std::vector<int> image(from.size());
            for (std::size_t k = 0; k < from.size(); ++k) {
                if (left[from[k]] != right[to[k]])
                    return false;
                image[from[k]] = to[k];
            }
            if (isSymmetry(image))
                return true;
            const auto shared = std::ranges::adjacent_find(from, {}, [&](int own) { return left[own]; });
            if (shared == from.end())
                return false;
            state = *shared;
            other = image[state];
        }
        return false;
    }

    bool isSymmetry(std::span<const int> image) const
    {
        bool holds = true;
        for (int from = 0; holds && from < m_moves.size(); ++from) {
            holds = m_given[from] == m_given[image[from]];
            m_moves.forEachIn(from, [&](int to, double chance) {
                holds = holds && roundedBits(chance) == roundedBits(m_moves.at(image[from], image[to]));
            });
        }
        return holds;
    }

    const SparseMatrix &m_moves;
    const Execution &m_execution;
    Colours m_given;                    ///< Of each state's row of the cost, and its mass at the start.
    long long m_workLeft = 100'000'000; ///< In moves that are looked at.
};

} // namespace

std::optional<std::pair<int, int>> findSymmetricStates(const SparseMatrix &moves, const Matrix &cost,
                                                       std::span<const double> start, std::span<const int> candidates,
                                                       const Execution &execution)
{
    return SymmetrySearch(moves, cost, start, execution).among(candidates);
}

} // namespace lockstep

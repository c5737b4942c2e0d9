// A Markov chain with named states, whose rows have been checked to be probability laws.
#pragma once

#include "core/base/Api.h"
#include "core/base/SparseMatrix.h"
#include "core/chain/Timing.h"

#include <memory>
#include <string>

namespace lockstep {

/// A finite Markov chain with named states. It is always valid.
class LOCKSTEP_API Chain {
public:
    /// Its square is an int, which is what numbers a pair.
    static constexpr int MaxStates = 30'000;

    /// Throws InputError unless each row is a probability law within 1e-9, with ascending columns,
    /// and the names are distinct. Unnamed states are called "0", "1", …
    explicit Chain(SparseMatrix transitions, std::vector<std::string> names = {});
    explicit Chain(const Matrix &transitions, std::vector<std::string> names = {});
    /// Throws InputError unless the timing fits the chain.
    Chain(Chain pooled, std::shared_ptr<const Timing> timing);

    /// One that moves by each of these in turn. They must have the same states. Its own matrix is their mean.
    static Chain ofSteps(std::span<const Chain> steps);
    /// In continuous time, with these rates off the diagonal. The diagonal is not read.
    static Chain ofRates(const Matrix &rates, std::vector<std::string> names = {});

    int size() const { return m_transitions.size(); }
    const std::vector<std::string> &names() const { return m_names; }
    /// Holds no zeros.
    const SparseMatrix &transitions() const { return m_transitions; }

    const Timing &timing() const { return *m_timing; }
    const std::shared_ptr<const Timing> &sharedTiming() const { return m_timing; }

    /// Whether they move alike. Where they were seen to start has no say.
    bool operator==(const Chain &other) const;

private:
    SparseMatrix m_transitions;
    std::vector<std::string> m_names;
    std::shared_ptr<const Timing> m_timing = std::make_shared<Timing>();
};

LOCKSTEP_API std::vector<std::string> defaultStateNames(int count, int first = 0);

} // namespace lockstep

#include "core/hmm/BaumWelch.h"

#include "core/base/Numeric.h"

#include <utility>

namespace lockstep {

namespace {

constexpr int StepsBetweenStopChecks = 4096;

/// One sequence's passes. Rows of `m_emitted` are symbols, so that every inner loop runs along a row.
class Passes {
public:
    explicit Passes(const HmmParameters &model, const Execution &execution)
        : m_model(model), m_execution(execution), m_size(model.transition.rows()),
          m_emitted(model.emission.transposed()), m_arrivals(model.transition.transposed()), m_moves(m_size, m_size),
          m_emissions(m_emitted.rows(), m_size)
    {
    }

    /// Returns the log-likelihood.
    double forward(const std::vector<int> &sequence)
    {
        // Invariant: each step's alphas sum to 1. The first two limits multiply to 1e-300, so `product` cannot
        // underflow.
        constexpr double ImpossibleStep = 1e-200;
        constexpr double SmallestProduct = 1e-100;
        constexpr double NegligibleShare = 1e-150; // smaller ones would turn subnormal, which is very slow
        m_alpha.assign(sequence.size() * m_size, 0);
        m_inverseScales.resize(sequence.size());
        std::ranges::copy(m_model.initial, m_alpha.begin());
        double logLikelihood = 0;
        double product = 1; // a logarithm at every step would take most of the time
        for (std::size_t step = 0; step < sequence.size(); ++step) {
            if (step % StepsBetweenStopChecks == 0)
                m_execution.checkStop();
            double *const alpha = &m_alpha[step * m_size];
            for (int from = 0; step > 0 && from < m_size; ++from)
                addMultiple(alpha, alpha[from - m_size], m_model.transition.row(from).data());
            const double *const emitted = m_emitted.row(sequence[step]).data();
            double scale = 0;
            for (int state = 0; state < m_size; ++state)
                scale += alpha[state] *= emitted[state];
            if (!(scale > ImpossibleStep))
                return -Infinity;
            const double inverse = m_inverseScales[step] = 1 / scale;
            for (int state = 0; state < m_size; ++state)
                alpha[state] = alpha[state] > NegligibleShare * scale ? alpha[state] * inverse : 0;
            product *= scale;
            if (product < SmallestProduct)
                logLikelihood += std::log(std::exchange(product, 1));
        }
        return logLikelihood + std::log(product);
    }

    /// Adds the counts of the sequence that forward() was given.
    void backward(const std::vector<int> &sequence, ExpectedCounts &expected)
    {
        std::vector<double> beta(m_size, 1);
        std::vector<double> ahead(m_size);
        for (std::size_t step = sequence.size() - 1;; --step) {
            if (step % StepsBetweenStopChecks == 0)
                m_execution.checkStop();
            const double *const alpha = &m_alpha[step * m_size];
            const double *const emitted = m_emitted.row(sequence[step]).data();
            double *const emissions = &m_emissions(sequence[step], 0);
            for (int state = 0; state < m_size; ++state) {
                emissions[state] += alpha[state] * beta[state];
                // The beta of a state that cannot be reached is unbounded.
                ahead[state] = alpha[state] > 0 ? beta[state] * emitted[state] * m_inverseScales[step] : 0;
            }
            if (step == 0)
                break;
            std::ranges::fill(beta, 0);
            for (int state = 0; state < m_size; ++state) {
                addMultiple(&m_moves(state, 0), alpha[state - m_size], ahead.data());
                addMultiple(beta.data(), ahead[state], m_arrivals.row(state).data());
            }
        }
        for (int first = 0; first < m_size; ++first) {
            expected.counts.initial[first] += m_alpha[first] * beta[first];
            for (int last = 0; last < m_size; ++last)
                expected.restarts(last, first) +=
                    m_alpha[m_alpha.size() - m_size + last] * m_alpha[first] * beta[first];
        }
    }

    void handOver(HmmParameters &counts)
    {
        std::ranges::transform(m_moves.values(), m_model.transition.values(), m_moves.values().begin(),
                               std::multiplies());
        counts.transition = m_moves;
        counts.emission = m_emissions.transposed();
    }

private:
    void addMultiple(double *__restrict target, double factor, const double *__restrict row) const
    {
        for (int k = 0; k < m_size; ++k)
            target[k] += factor * row[k];
    }

    const HmmParameters &m_model;
    const Execution &m_execution;
    int m_size;
    Matrix m_emitted;
    Matrix m_arrivals;
    Matrix m_moves;
    Matrix m_emissions;
    std::vector<double> m_alpha;
    std::vector<double> m_inverseScales;
};

void reestimateRows(std::span<double> probabilities, std::span<const double> counts, std::size_t width)
{
    constexpr double Vanishing = 1e-60; // left to shrink, it would become subnormal, which is very slow
    for (std::size_t start = 0; start < counts.size(); start += width) {
        const double total = sum(counts.subspan(start, width));
        for (std::size_t k = start; total > 0 && k < start + width; ++k)
            probabilities[k] = counts[k] / total > Vanishing ? counts[k] / total : 0;
    }
}

Matrix logarithmsOf(Matrix matrix)
{
    for (double &value : matrix.values())
        value = std::log(value);
    return matrix;
}

} // namespace

ExpectedCounts expectCounts(const HmmParameters &model, const SymbolSequences &sequences, const Execution &execution)
{
    const int size = model.transition.rows();
    ExpectedCounts expected{{std::vector<double>(size), {}, {}}, Matrix(size, size)};
    Passes passes(model, execution);
    for (const std::vector<int> &sequence : sequences) {
        expected.logLikelihood += passes.forward(sequence);
        if (std::isinf(expected.logLikelihood))
            break;
        passes.backward(sequence, expected);
    }
    passes.handOver(expected.counts);
    return expected;
}

HmmParameters reestimated(const HmmParameters &model, const HmmParameters &counts)
{
    HmmParameters next = model;
    reestimateRows(next.initial, counts.initial, counts.initial.size());
    reestimateRows(next.transition.values(), counts.transition.values(), counts.transition.columns());
    reestimateRows(next.emission.values(), counts.emission.values(), counts.emission.columns());
    return next;
}

SymbolSequences viterbiPaths(const HmmParameters &model, const SymbolSequences &sequences, const Execution &execution)
{
    const int size = model.transition.rows();
    const Matrix transition = logarithmsOf(model.transition);
    const Matrix emission = logarithmsOf(model.emission);
    SymbolSequences paths;
    for (const std::vector<int> &sequence : sequences) {
        std::vector<int> cameFrom(sequence.size() * size);
        std::vector<double> score(size);
        std::vector<double> before(size);
        for (std::size_t step = 0; step < sequence.size(); ++step) {
            execution.checkStop();
            score.swap(before);
            for (int to = 0; to < size; ++to) {
                int &best = cameFrom[step * size + to];
                for (int from = 1; from < size; ++from)
                    best = before[from] + transition(from, to) > before[best] + transition(best, to) ? from : best;
                score[to] = (step == 0 ? std::log(model.initial[to]) : before[best] + transition(best, to))
                    + emission(to, sequence[step]);
            }
        }
        std::vector<int> &path = paths.emplace_back(sequence.size(), indexOfLargest(score));
        for (std::size_t step = sequence.size() - 1; step > 0; --step)
            path[step - 1] = cameFrom[step * size + path[step]];
    }
    return paths;
}

} // namespace lockstep

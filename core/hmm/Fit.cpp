#include "core/hmm/Fit.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "core/base/Text.h"
#include "core/base/ThreadPool.h"
#include "core/chain/ChainStructure.h"
#include "core/hmm/BaumWelch.h"

#include <chrono>
#include <utility>

namespace lockstep {

namespace {

struct Candidate {
    HmmParameters model;
    ExpectedCounts expected; ///< Under `model`.
    FitRun run;
    bool hasConverged = false;

    double logLikelihood() const { return run.logLikelihoods.empty() ? -Infinity : run.logLikelihoods.back(); }
};

Matrix randomRows(int rows, int columns, Random &random)
{
    Matrix matrix(rows, columns);
    for (double &value : matrix.values())
        value = 0.01 - std::log1p(-random.uniform());
    for (int row = 0; row < rows; ++row)
        normalise({&matrix(row, 0), static_cast<std::size_t>(columns)});
    return matrix;
}

std::vector<double> uniformLaw(int size)
{
    std::vector<double> law(size, 1.0 / size);
    return law;
}

HmmParameters givenStart(const Hmm &start, const std::vector<std::string> &symbols)
{
    if (start.emission.isPlain())
        throw InputError("The starting model has no emissions.");
    const Matrix flat = start.emission.flattened();
    Matrix emission(flat.rows(), static_cast<int>(symbols.size()));
    for (int symbol = 0; symbol < emission.columns(); ++symbol) {
        const auto place =
            static_cast<int>(std::ranges::find(start.symbols(), symbols[symbol]) - start.symbols().begin());
        if (place == flat.columns())
            throw InputError(concat("The starting model has no symbol ", inQuotes(symbols[symbol]), "."));
        for (int state = 0; state < flat.rows(); ++state)
            emission(state, symbol) = flat(state, place);
    }
    return {uniformLaw(flat.rows()), start.hidden.transitions().toDense(), emission};
}

void validate(const Observations &observations, const FitOptions &options, int threads)
{
    if (options.states < 1 || options.states > FitOptions::MostStates || options.layers < 1
        || options.layers > FitOptions::MostLayers)
        throw InputError(concat("A model has from 1 to ", FitOptions::MostLayers, " layers of from 1 to ",
                                FitOptions::MostStates, " states."));
    if (options.restarts < 1 || options.maxIterations < 1 || !(options.tolerance >= 0))
        throw InputError("A fit needs at least one start and one iteration, and a tolerance that is not negative.");
    if (options.start && options.start->hidden.size() != options.states)
        throw InputError(concat("The starting model has ", counted(options.start->hidden.size(), "state"), ", not ",
                                options.states, "."));
    if (observations.count() < 2)
        throw InputError("A fit needs at least two observations.");
    const double forPasses =
        8.0 * (options.states + 1) * static_cast<double>(observations.count()) * std::min(threads, options.restarts);
    const double forModels =
        24.0 * options.restarts * options.states * static_cast<double>(options.states + observations.symbols.size());
    requireMemory(forPasses + forModels,
                  concat("Fitting ", counted(options.states, "state"), " to ", observations.count(), " observations"));
}

/// Baum-Welch only ever approaches zero, and leaves entries such as 1e-40 that would clutter every view.
Matrix withoutTraces(Matrix laws)
{
    constexpr double Trace = 1e-10;
    std::ranges::replace_if(laws.values(), [](double probability) { return probability < Trace; }, 0.0);
    for (int row = 0; row < laws.rows(); ++row)
        normalise({&laws(row, 0), laws.row(row).size()});
    return laws;
}

/// A trace that holds the chain together stays.
Matrix movesWithoutTraces(const Matrix &transition)
{
    const auto classesOf = [](const Matrix &moves) {
        return analyseStructure(SparseMatrix::fromDense(moves)).closedClassOf;
    };
    const Matrix swept = withoutTraces(transition);
    return classesOf(swept) == classesOf(transition) ? swept : transition;
}

class Fitter {
public:
    Fitter(const Observations &observations, const FitOptions &options, const std::stop_token &stop,
           const FitListener &listener)
        : m_observations(observations), m_options(options), m_listener(listener), m_execution(nullptr, stop),
          m_pool(options.threads)
    {
        validate(observations, options, m_pool.size());
    }

    Fit fit()
    {
        Candidate top = bestOfLayer(0, m_observations.sequences);
        Emission emission{m_observations.symbols, {top.model.emission}};
        SymbolSequences paths;
        try {
            for (int layer = 1; layer < m_options.layers; ++layer) {
                paths = viterbiPaths(top.model, layer == 1 ? m_observations.sequences : paths, m_execution);
                top = bestOfLayer(layer, paths);
                emission.layers.insert(emission.layers.begin(), top.model.emission);
            }
        } catch (const Cancelled &) {
            m_notices.push_back(
                {Notice::Kind::Unfinished,
                 concat("The model has ", emission.layers.size(), " of the ", m_options.layers, " layers.")});
        }
        if (m_observations.repeats)
            closeLoop(top);
        for (Matrix &layer : emission.layers)
            layer = withoutTraces(layer);
        const HmmParameters whole{top.model.initial, movesWithoutTraces(top.model.transition), emission.flattened()};
        const Chain hidden(whole.transition);
        if (std::ranges::count(analyseStructure(hidden.transitions()).closedClassOf, -1) > 0)
            m_notices.push_back({Notice::Kind::Doubtful,
                                 "The fitted chain leaves some states for good, so in the long run it emits only "
                                 "part of what was observed."});
        return {{hidden, emission},
                whole.initial,
                expectCounts(whole, m_observations.sequences, {}).logLikelihood,
                m_runs,
                m_execution.isStopRequested(),
                0,
                m_notices};
    }

private:
    /// With the move from the end to the beginning counted, the stationary law is the share of time in each state.
    static void closeLoop(Candidate &top)
    {
        HmmParameters counts = top.expected.counts;
        std::ranges::transform(counts.transition.values(), top.expected.restarts.values(),
                               counts.transition.values().begin(), std::plus());
        top.model.transition = reestimated(top.model, counts).transition;
    }

    HmmParameters startOf(int layer, int restart) const
    {
        if (layer == 0 && restart == 0 && m_options.start)
            return givenStart(*m_options.start, m_observations.symbols);
        Random random(static_cast<std::uint64_t>(m_options.seed) << 32U
                      | static_cast<unsigned>(restart * FitOptions::MostLayers + layer));
        const int size = m_options.states;
        return {uniformLaw(size), randomRows(size, size, random),
                randomRows(size, layer == 0 ? static_cast<int>(m_observations.symbols.size()) : size, random)};
    }

    void climb(Candidate &candidate, const SymbolSequences &sequences)
    {
        const double leastGain = m_options.tolerance * static_cast<double>(m_observations.count());
        HmmParameters model = startOf(candidate.run.layer, candidate.run.restart);
        while (!candidate.hasConverged && std::ssize(candidate.run.logLikelihoods) <= m_options.maxIterations) {
            candidate.expected = expectCounts(model, sequences, m_execution);
            const double logLikelihood = candidate.expected.logLikelihood;
            if (std::isinf(logLikelihood))
                throw InputError("The starting model gives the observations no probability.");
            candidate.hasConverged = leastGain > 0 && logLikelihood - candidate.logLikelihood() < leastGain;
            candidate.run.logLikelihoods.push_back(logLikelihood);
            candidate.model = std::exchange(model, reestimated(model, candidate.expected.counts));
            if (m_listener) {
                const std::scoped_lock lock(m_listening);
                m_listener(candidate.run.layer, candidate.run.restart, logLikelihood);
            }
        }
    }

    Candidate bestOfLayer(int layer, const SymbolSequences &sequences)
    {
        std::vector<Candidate> candidates(m_options.restarts);
        try {
            m_pool.run(m_options.restarts, [&](int restart, int) {
                candidates[restart].run = {layer, restart};
                climb(candidates[restart], sequences);
            });
        } catch (const Cancelled &) {
            std::erase_if(candidates, [](const Candidate &candidate) { return candidate.run.logLikelihoods.empty(); });
            if (candidates.empty())
                throw;
        }
        std::ranges::transform(candidates, std::back_inserter(m_runs), &Candidate::run);
        const Candidate &best = *std::ranges::max_element(candidates, {}, &Candidate::logLikelihood);
        if (!best.hasConverged && m_options.tolerance > 0 && !m_execution.isStopRequested())
            m_notices.push_back(
                {Notice::Kind::Unfinished,
                 concat("The likelihood",
                        m_options.layers > 1 ? concat(" of layer ", layer + 1, " from the symbols") : "",
                        " was still rising after ", counted(m_options.maxIterations, "iteration"), ".")});
        return best;
    }

    const Observations &m_observations;
    const FitOptions &m_options;
    const FitListener &m_listener;
    Execution m_execution;
    ThreadPool m_pool;
    std::mutex m_listening;
    std::vector<FitRun> m_runs;
    Notices m_notices;
};

} // namespace

Fit fitHmm(const Observations &observations, const FitOptions &options, const std::stop_token &stop,
           const FitListener &listener)
{
    const auto start = std::chrono::steady_clock::now();
    Fit fit = Fitter(observations, options, stop, listener).fit();
    fit.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return fit;
}

} // namespace lockstep

#include "core/study/Experiments.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/ChainStructure.h"
#include "core/chain/Generators.h"
#include "core/coupling/Draws.h"
#include "core/coupling/Sampler.h"
#include "core/solver/Solver.h"
#include "core/study/Estimation.h"
#include "core/study/NoticeGroups.h"
#include <bit>

namespace lockstep {

namespace {

constexpr std::array<std::string_view, Experiments.size()> Names{"simulation", "consistency", "sweep"};

void validate(Experiment experiment, const Problem *problem, const ExperimentOptions &options)
{
    SolverOptions solver = options.solver;
    solver.objective = {};
    solver.validate();
    if (!problem && experiment != Experiment::Simulation)
        throw InputError("This experiment needs two chains and a cost.");
    if (options.repeats < 1 || options.repeats > ExperimentOptions::MostRepeats)
        throw InputError(concat("The repeats must number from 1 to ", ExperimentOptions::MostRepeats, "."));
    for (const double setting : options.settings) {
        const bool isWhole = isWholeNumber(setting);
        if (experiment == Experiment::Simulation && !(isWhole && setting >= 2 && setting <= 2000))
            throw InputError(concat("A number of states must be whole, from 2 to 2000, not ", setting, "."));
        if (experiment == Experiment::Consistency && !(isWhole && setting >= 2 && setting <= 1e9))
            throw InputError(concat("A length must be whole, from 2 to 1e9, not ", setting, "."));
        if (experiment == Experiment::Sweep && !(setting > 0 && std::isfinite(setting)))
            throw InputError(concat("ξ must be above 0, not ", setting, "."));
    }
}

class Laboratory {
public:
    Laboratory(const ExperimentOptions &options, std::stop_token stop, const TrialListener &listener)
        : m_options(options), m_stop(std::move(stop)), m_listener(listener)
    {
        if (options.solver.objective.isFromStart())
            m_notices.add(
                "The objective",
                {Notice::Kind::Ignored, "The experiments are the paper's, and always use the long-run cost."});
    }

    void simulate()
    {
        plan({"states", "repeat", "xi", "sinkhorn_steps", "exact_seconds", "entropic_seconds", "exact_cost",
              "entropic_cost", "error"},
             PaperEntropicRuns.size());
        forEachTrial([&](double size, int repeat, Random &random) {
            constexpr double SoftmaxWeight = 0.1;
            const auto states = static_cast<int>(size);
            Chain x = softmaxChain(states, SoftmaxWeight, random);
            Chain y = softmaxChain(states, SoftmaxWeight, random);
            const Problem problem(std::move(x), std::move(y), softmaxFamilyCost(states, states, random));
            const std::string subject = concat(states, " states, repeat ", repeat);
            const Solution exact = solved(problem, Method::Exact, subject);
            for (const auto &[xi, steps] : PaperEntropicRuns) {
                const Solution entropic =
                    solved(problem, Method::Entropic, subject, {.xi = xi, .sinkhorn = {.steps = steps}});
                add({size, 1.0 * repeat, xi, 1.0 * steps, exact.seconds, entropic.seconds, *exact.cost, *entropic.cost,
                     *entropic.cost - *exact.cost});
            }
        });
    }

    void estimate(const Problem &problem)
    {
        plan({"length", "repeat", "cost", "true_cost", "missed_states"});
        if (problem.isHidden())
            m_notices.add(
                "The true problem",
                {Notice::Kind::Assumed,
                 "It is the hidden chains that are sampled and estimated; the emissions are taken as known."});
        const Solution truth = solved(problem, Method::Exact, "The true problem");
        const int n = problem.y().size();
        const std::array structures{analyseStructure(problem.x().transitions()),
                                    analyseStructure(problem.y().transitions())};

        forEachTrial([&](double length, int repeat, Random &random) {
            // Starting in the optimal law puts each path in the closed class that the true cost belongs to.
            const int start = drawIndex(truth.stationary.values(), random.uniform());
            const std::array starts{start / n, start % n};
            std::array<std::optional<Estimate>, 2> estimates;
            double missed = 0;
            for (const int k : {0, 1}) {
                estimates[k] = estimateFromPath(k == 0 ? problem.x() : problem.y(), starts[k], static_cast<int>(length),
                                                random, m_stop);
                missed += static_cast<double>(
                    std::ranges::count(structures[k].closedClassOf, structures[k].closedClassOf[starts[k]])
                    - (estimates[k] ? std::ssize(estimates[k]->states) : 0));
            }
            const std::string subject = concat("Length ", static_cast<int>(length), ", repeat ", repeat);
            double cost = NAN;
            if (estimates[0] && estimates[1])
                cost = *solved(restricted(problem, *estimates[0], *estimates[1]), Method::Exact, subject).cost;
            else
                m_notices.add(subject,
                              {Notice::Kind::Failed, "No state recurred in a sample, so there is no estimate."});
            add({length, 1.0 * repeat, cost, *truth.cost, missed});
        });
    }

    void sweep(const Problem &problem)
    {
        constexpr int SampleLength = 10'000;
        plan({"xi", "repeat", "cost", "sample_mean", "optimal_cost", "independent_cost", "seconds"});
        const double optimal = *solved(problem, Method::Exact, "The optimum").cost;
        const double independent = *solved(problem, Method::Independent, "The independent coupling").cost;
        Solution entropic;
        forEachTrial([&](double xi, int repeat, Random &random) {
            EntropicOptions options = m_options.solver.entropic;
            options.xi = xi;
            if (repeat == 1)
                entropic = solved(problem, Method::Entropic, concat("ξ = ", xi), options);
            const PairedSample sample = samplePairs(*entropic.coupling, entropic.stationary.values(), problem.cost(),
                                                    SampleLength, random.below(1 << 30), m_stop);
            add({xi, 1.0 * repeat, *entropic.cost, sample.runningMean.back(), optimal, independent, entropic.seconds});
        });
    }

    Trials trials() const
    {
        Trials trials = m_trials;
        trials.notices = m_notices.gathered();
        return trials;
    }

private:
    static Problem restricted(const Problem &problem, const Estimate &x, const Estimate &y)
    {
        return {x.chain, y.chain, entriesAt(problem.cost(), x.states, y.states)};
    }

    void plan(std::vector<std::string> columns, std::size_t rowsPerTrial = 1)
    {
        m_trials = {
            std::move(columns), {}, static_cast<int>(m_options.settings.size() * m_options.repeats * rowsPerTrial)};
    }

    /// A trial's random numbers follow from the seed, its setting and its repeat, whatever else is run.
    void forEachTrial(const std::function<void(double setting, int repeat, Random &random)> &run) const
    {
        constexpr std::uint64_t Mixer = 0x9E3779B97F4A7C15;
        for (const double setting : m_options.settings) {
            for (int repeat = 1; repeat <= m_options.repeats; ++repeat) {
                Random random((m_options.seed * Mixer + std::bit_cast<std::uint64_t>(setting)) * Mixer + repeat);
                run(setting, repeat, random);
            }
        }
    }

    Solution solved(const Problem &problem, Method method, const std::string &subject,
                    const EntropicOptions &entropic = {})
    {
        SolverOptions options = m_options.solver;
        options.method = method;
        options.entropic = entropic;
        options.objective = {};
        options.lawAtEveryStep = false;
        Solution solution = solve(problem, options, {m_stop});
        if (solution.status == Status::Cancelled)
            throw Cancelled();
        for (const Notice &notice : solution.noticeValues)
            m_notices.add(subject, notice);
        return solution;
    }

    void add(std::vector<double> row)
    {
        m_trials.rows.push_back(std::move(row));
        if (m_listener)
            m_listener(m_trials);
    }

    const ExperimentOptions &m_options;
    std::stop_token m_stop;
    const TrialListener &m_listener;
    Trials m_trials;
    NoticeGroups m_notices;
};

} // namespace

std::string_view nameOf(Experiment experiment)
{
    return Names[static_cast<int>(experiment)];
}

std::optional<Experiment> experimentNamed(std::string_view name)
{
    const auto *const found = std::ranges::find(Names, name);
    return found == Names.end() ? std::nullopt : std::optional(Experiments[found - Names.begin()]);
}

std::vector<double> usualSettings(Experiment experiment, const Problem *problem)
{
    if (experiment == Experiment::Simulation)
        return {10, 20, 30, 40, 50, 60, 70, 80, 90, 100};
    if (experiment == Experiment::Consistency)
        return {10, 30, 100, 300, 1000, 3000, 10'000, 30'000, 100'000};
    const double span =
        problem ? std::ranges::max(problem->cost().values()) - std::ranges::min(problem->cost().values()) : 1;
    constexpr double LeastSpan = 1e-300; // ξ is about its inverse, which must be finite
    const int unit = span > LeastSpan ? -static_cast<int>(std::lround(std::log10(span))) : 0;
    std::vector<double> values;
    for (int decade = unit - 1; decade <= unit + 2; ++decade)
        for (const int digit : {1, 2, 5})
            values.push_back(*parseDecimal(concat(digit, "e", decade)));
    return values;
}

std::vector<double> parseSettings(std::string_view text)
{
    std::vector<double> values;
    while (!(text = text.substr(std::min(text.find_first_not_of(", "), text.size()))).empty()) {
        const std::string_view word = text.substr(0, text.find_first_of(", "));
        const auto value = parseDecimal(word);
        if (!value)
            throw InputError(concat(inQuotes(word), " is not a number. List numbers between commas."));
        if (std::ranges::count(values, *value) == 0)
            values.push_back(*value);
        text.remove_prefix(word.size());
    }
    return values;
}

Trials runExperiment(Experiment experiment, const Problem *problem, ExperimentOptions options,
                     const std::stop_token &stop, const TrialListener &listener)
{
    if (options.settings.empty())
        options.settings = usualSettings(experiment, problem);
    validate(experiment, problem, options);
    Laboratory laboratory(options, stop, listener);
    try {
        if (experiment == Experiment::Simulation)
            laboratory.simulate();
        else if (experiment == Experiment::Consistency)
            laboratory.estimate(*problem);
        else
            laboratory.sweep(*problem);
    } catch (const Cancelled &) {
        return laboratory.trials();
    } catch (const std::runtime_error &error) {
        Trials trials = laboratory.trials();
        if (trials.rows.empty())
            throw;
        trials.notices.insert(trials.notices.begin(),
                              {Notice::Kind::Unfinished, concat("The experiment ended early. ", error.what())});
        return trials;
    }
    return laboratory.trials();
}

} // namespace lockstep

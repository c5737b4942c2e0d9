#include "core/hmm/Duet.h"

#include "core/base/Execution.h"
#include "core/base/Lists.h"
#include "core/base/Random.h"
#include "core/base/Text.h"
#include "core/coupling/Alignment.h"
#include "core/coupling/Draws.h"
#include "core/coupling/IndependentCoupling.h"
#include "core/problem/EmissionCoupling.h"

#include <algorithm>

namespace lockstep {

namespace {

std::vector<int> notesOf(std::span<const std::string> symbols)
{
    return transformed(symbols, [](const std::string &symbol) {
        const auto note = noteNumberOf(symbol);
        if (!note)
            throw InputError(concat("The symbol ", inQuotes(symbol), " is not a note, such as 60 or C4."));
        return *note;
    });
}

/// One model's notes, whatever the other does.
struct Voice {
    std::vector<int> notes;
    Matrix emission; ///< Empty for a plain chain.

    Voice(std::span<const std::string> symbols, const Emission *hidden)
        : notes(notesOf(symbols)), emission(hidden ? hidden->flattened() : Matrix())
    {
    }

    int noteOf(int state, double uniform) const
    {
        return notes[emission.isEmpty() ? state : drawIndex(emission.row(state), uniform)];
    }

    std::vector<double> frequencies(std::vector<double> law) const
    {
        if (emission.isEmpty())
            return law;
        std::vector<double> shares(notes.size());
        for (int state = 0; state < emission.rows(); ++state)
            for (int symbol = 0; symbol < emission.columns(); ++symbol)
                shares[symbol] += law[state] * emission(state, symbol);
        return shares;
    }
};

} // namespace

bool areNotes(std::span<const std::string> symbols)
{
    return !symbols.empty()
        && std::ranges::all_of(symbols, [](const std::string &symbol) { return noteNumberOf(symbol).has_value(); });
}

bool lookLikeNotes(std::span<const std::string> symbols)
{
    constexpr int LowestOnAPiano = 21;
    return !symbols.empty() && areNotes(symbols) && std::ranges::min(notesOf(symbols)) >= LowestOnAPiano;
}

void requireNotes(const Problem &problem)
{
    notesOf(problem.xSymbols());
    notesOf(problem.ySymbols());
}

Duet coupledDuet(const Problem &problem, std::span<const double> stationary, const PairedSample &sample,
                 const std::stop_token &stop)
{
    const std::vector<int> xNotes = notesOf(problem.xSymbols());
    const std::vector<int> yNotes = notesOf(problem.ySymbols());
    Duet duet{valuesAt(xNotes, problem.emissions() ? sample.xSymbols : sample.x),
              valuesAt(yNotes, problem.emissions() ? sample.ySymbols : sample.y)};
    const int n = problem.y().size();
    for (int pair = 0; pair < problem.pairCount(); ++pair) {
        throwIfStopped(stop);
        if (stationary[pair] == 0)
            continue;
        for (const auto &[symbols, mass] :
             problem.emissions() ? problem.emissions()->plan(pair / n, pair % n) : std::vector<Transition>{{pair, 1}})
            duet.shares[static_cast<int>(consonanceOf(xNotes[symbols / yNotes.size()],
                                                      yNotes[symbols % yNotes.size()]))] += stationary[pair] * mass;
    }
    return duet;
}

Duet independentDuet(const Problem &problem, std::span<const double> stationary, int length, std::uint64_t seed,
                     const std::stop_token &stop)
{
    const EmissionCoupling *const emissions = problem.emissions();
    const Voice x(problem.xSymbols(), emissions ? &emissions->x() : nullptr);
    const Voice y(problem.ySymbols(), emissions ? &emissions->y() : nullptr);
    const int n = problem.y().size();
    const auto [xLaw, yLaw] = marginalsOf(Matrix(problem.x().size(), n, {stationary.begin(), stationary.end()}));
    std::vector<double> product(problem.pairCount());
    for (int pair = 0; pair < problem.pairCount(); ++pair)
        product[pair] = xLaw[pair / n] * yLaw[pair % n];

    const PairedSample hidden = samplePairs(IndependentCoupling(problem.x().transitions(), problem.y().transitions()),
                                            product, problem.cost(), length, seed, stop);
    Duet duet;
    Random random(emissionSeedOf(seed));
    for (int step = 0; step < length; ++step) {
        duet.x.push_back(x.noteOf(hidden.x[step], random.uniform()));
        duet.y.push_back(y.noteOf(hidden.y[step], random.uniform()));
    }
    const std::vector<double> xShares = x.frequencies(xLaw);
    const std::vector<double> yShares = y.frequencies(yLaw);
    for (std::size_t i = 0; i < xShares.size(); ++i)
        for (std::size_t j = 0; j < yShares.size(); ++j)
            duet.shares[static_cast<int>(consonanceOf(x.notes[i], y.notes[j]))] += xShares[i] * yShares[j];
    return duet;
}

} // namespace lockstep

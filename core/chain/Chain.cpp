#include "core/chain/Chain.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace lockstep {

namespace {

SparseMatrix squareToSparse(const Matrix &dense)
{
    if (dense.rows() != dense.columns())
        throw InputError(concat("A transition matrix must be square, not ", dense.rows(), "×", dense.columns(), "."));
    return SparseMatrix::fromDense(dense);
}

void checkNames(const std::vector<std::string> &names, int size)
{
    if (size <= 0)
        throw InputError("A chain needs at least one state.");
    if (size > Chain::MaxStates)
        throw InputError(concat("The chain has ", size, " states; the limit is ", Chain::MaxStates, "."));
    if (std::ssize(names) != size)
        throw InputError(
            concat("The chain has ", counted(size, "state"), " but ", counted(std::ssize(names), "name"), "."));
    std::unordered_set<std::string_view> seen;
    for (const std::string &name : names)
        if (!seen.insert(name).second)
            throw InputError(concat("Two states are named ", inQuotes(name), "."));
}

} // namespace

Chain::Chain(SparseMatrix transitions, std::vector<std::string> names)
    : m_names(names.empty() ? defaultStateNames(transitions.size()) : std::move(names))
{
    const SparseMatrix given = std::move(transitions);
    given.requireWellFormed();
    checkNames(m_names, given.size());
    for (int state = 0; state < given.size(); ++state) {
        const auto refuse = [&](const auto &...cause) {
            throw InputError(concat("The row of state ", inQuotes(m_names[state]), " ", cause..., "."));
        };
        const double total = sum(given.valuesOf(state));
        const double divisor = isOneWithinRounding(total, given.lengthOf(state)) ? 1.0 : total;
        int previous = -1;
        given.forEachIn(state, [&](int target, double probability) {
            if (target <= previous || target >= given.size())
                refuse("has columns out of order or out of range");
            if (!(probability > 0))
                refuse("has the entry ", probability, ", which is not a probability");
            m_transitions.append(previous = target, probability / divisor);
        });
        if (!isTotalOfLaw(total))
            refuse("sums to ", formatRounded(total, 12), ", not 1");
        m_transitions.endRow();
    }
}

Chain::Chain(const Matrix &transitions, std::vector<std::string> names)
    : Chain(squareToSparse(transitions), std::move(names))
{
}

Chain::Chain(Chain pooled, std::shared_ptr<const Timing> timing) : Chain(std::move(pooled))
{
    if (!timing)
        return;
    timing->validate(size());
    m_timing = std::move(timing);
}

Chain Chain::ofSteps(std::span<const Chain> steps)
{
    if (steps.empty())
        throw InputError("A chain that changes by step needs at least one matrix.");
    Timing timing{.rows = Timing::Rows::ByStep, .steps = static_cast<int>(steps.size()) + 1};
    for (const Chain &step : steps) {
        if (step.names() != steps.front().names())
            throw InputError(concat("Matrix ", timing.matrices.size() + 1,
                                    " does not have the states of the first, in their order."));
        timing.matrices.push_back(step.transitions());
    }
    SparseMatrix mean;
    for (int state = 0; state < steps.front().size(); ++state, mean.endRow()) {
        std::map<int, double> row;
        for (const SparseMatrix &matrix : timing.matrices)
            matrix.forEachIn(state, [&row](int target, double probability) { row[target] += probability; });
        for (const auto &[target, total] : row)
            mean.append(target, total / static_cast<double>(steps.size()));
    }
    return {Chain(std::move(mean), steps.front().names()), std::make_shared<Timing>(std::move(timing))};
}

Chain Chain::ofRates(const Matrix &rates, std::vector<std::string> names)
{
    if (rates.rows() != rates.columns())
        throw InputError(concat("A matrix of rates must be square, not ", rates.rows(), "×", rates.columns(), "."));
    Matrix moves = rates;
    std::vector<double> leaving;
    for (int state = 0; state < rates.rows(); ++state) {
        moves(state, state) = 0;
        if (!std::ranges::all_of(moves.row(state), [](double rate) { return rate >= 0 && rate < 1e200; }))
            throw InputError(concat("Row ", state + 1, " has a rate that is negative, too large or not a number."));
        leaving.push_back(sum(moves.row(state)));
    }
    const double jumpRate = largestMagnitude(leaving) > 0 ? 2 * largestMagnitude(leaving) : 1;
    for (double &move : moves.values())
        move /= jumpRate;
    for (int state = 0; state < rates.rows(); ++state)
        moves(state, state) = 1 - leaving[state] / jumpRate;
    return {Chain(moves, std::move(names)), std::make_shared<Timing>(Timing{.jumpRate = jumpRate})};
}

bool Chain::operator==(const Chain &other) const
{
    const bool isTimed = timing().changesByStep() || other.timing().changesByStep();
    return m_transitions == other.m_transitions && m_names == other.m_names
        && (isTimed ? timing() == other.timing() : timing().jumpRate == other.timing().jumpRate);
}

std::vector<std::string> defaultStateNames(int count, int first)
{
    std::vector<std::string> names(std::max(count, 0));
    for (int i = 0; i < count; ++i)
        names[i] = std::to_string(first + i);
    return names;
}

} // namespace lockstep

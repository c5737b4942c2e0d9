#include "core/chain/Chain.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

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

std::vector<std::string> defaultStateNames(int count, int first)
{
    std::vector<std::string> names(std::max(count, 0));
    for (int i = 0; i < count; ++i)
        names[i] = std::to_string(first + i);
    return names;
}

} // namespace lockstep

#include "core/hmm/EmissionEdits.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <utility>

namespace lockstep {

Emission identityEmission(const std::vector<std::string> &states)
{
    if (states.empty())
        throw InputError("Add a state first.");
    return {states, {Matrix::identity(static_cast<int>(states.size()))}};
}

Emission withStates(Emission emission, std::span<const int> oldPlaces)
{
    if (emission.isGaussian()) {
        const int size = emission.gaussians.front().dimension();
        emission.gaussians = transformed(oldPlaces, [&](int old) {
            return old >= 0 ? emission.gaussians[old] : Gaussian{std::vector<double>(size), Matrix::identity(size)};
        });
    }
    if (emission.isPlain())
        return emission;
    const Matrix &old = emission.layers.front();
    Matrix layer(static_cast<int>(oldPlaces.size()), old.columns(), 1.0 / old.columns());
    for (int state = 0; state < layer.rows(); ++state)
        if (oldPlaces[state] >= 0)
            std::ranges::copy(old.row(oldPlaces[state]), &layer(state, 0));
    emission.layers.front() = std::move(layer);
    return emission;
}

Emission withSymbolAdded(Emission emission)
{
    int number = 1;
    while (std::ranges::count(emission.symbols, concat(number)) > 0)
        ++number;
    emission.symbols.push_back(concat(number));
    const Matrix &old = emission.layers.back();
    Matrix layer(old.rows(), old.columns() + 1);
    for (int row = 0; row < old.rows(); ++row)
        std::ranges::copy(old.row(row), &layer(row, 0));
    emission.layers.back() = std::move(layer);
    return emission;
}

Emission withSymbolRemoved(Emission emission, int symbol)
{
    if (emission.symbols.size() == 1)
        throw InputError("A hidden Markov model needs at least one symbol.");
    emission.symbols.erase(emission.symbols.begin() + symbol);
    const Matrix &old = emission.layers.back();
    Matrix layer(old.rows(), old.columns() - 1);
    for (int row = 0; row < old.rows(); ++row) {
        for (int column = 0; column < layer.columns(); ++column)
            layer(row, column) = old(row, column < symbol ? column : column + 1);
        if (old(row, symbol) > 0)
            fixEmissionRow(layer, row);
    }
    emission.layers.back() = std::move(layer);
    return emission;
}

Emission withSymbolRenamed(Emission emission, int symbol, std::string_view name)
{
    name = trimmed(name);
    if (name.empty())
        throw InputError("A symbol needs a name.");
    if (name != emission.symbols[symbol] && std::ranges::count(emission.symbols, name) > 0)
        throw InputError(concat("Another symbol is already named ", inQuotes(name), "."));
    emission.symbols[symbol] = name;
    return emission;
}

void fixEmissionRow(Matrix &layer, int row, int kept)
{
    if (kept >= layer.columns() || layer.columns() == 1)
        kept = -1;
    const double held = kept < 0 ? 0 : std::exchange(layer(row, kept), 0);
    const double others = sum(layer.row(row));
    const int otherCount = layer.columns() - (kept < 0 ? 0 : 1);
    for (int column = 0; column < layer.columns(); ++column)
        layer(row, column) =
            column == kept ? held : (1 - held) * (others > 0 ? layer(row, column) / others : 1.0 / otherCount);
}

} // namespace lockstep

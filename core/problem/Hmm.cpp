#include "core/problem/Hmm.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/problem/EmissionCoupling.h"

#include <set>

namespace lockstep {

Matrix Emission::flattened() const
{
    Matrix product = isPlain() ? Matrix() : layers.front();
    for (std::size_t depth = 1; depth < layers.size(); ++depth) {
        const Matrix &layer = layers[depth];
        if (layer.rows() != product.columns())
            throw InputError(concat("Layer ", depth + 1, " of the emission has ", counted(layer.rows(), "row"),
                                    ", for ", counted(product.columns(), "column"), " above it."));
        Matrix next(product.rows(), layer.columns());
        for (int i = 0; i < product.rows(); ++i)
            for (int k = 0; k < layer.rows(); ++k)
                for (int j = 0; j < layer.columns(); ++j)
                    next(i, j) += product(i, k) * layer(k, j);
        product = std::move(next);
    }
    return product;
}

std::optional<std::string> Emission::fault(std::span<const std::string> states) const
{
    if (isGaussian() && (!isPlain() || gaussians.size() != states.size()))
        return isPlain()
            ? concat("has ", counted(std::ssize(gaussians), "mean"), ", for ", counted(std::ssize(states), "state"))
            : "emits both symbols and Gaussians";
    for (std::size_t state = 0; state < gaussians.size(); ++state) {
        if (const auto cause = gaussians[state].fault())
            return concat("has ", *cause, " in state ", inQuotes(states[state]));
        if (gaussians[state].dimension() != gaussians.front().dimension())
            return concat("has a mean of another length in state ", inQuotes(states[state]));
    }
    auto rows = std::ssize(states);
    for (std::size_t depth = 0; depth < layers.size(); ++depth) {
        const Matrix &layer = layers[depth];
        const std::string where = layers.size() > 1 ? concat(" in layer ", depth + 1) : "";
        if (layer.rows() != rows)
            return concat("has ", counted(layer.rows(), "row"), " of emissions", where, ", for ",
                          counted(rows, "state"));
        for (int row = 0; row < layer.rows(); ++row) {
            const auto whose = [&] {
                return concat("has emissions of state ", inQuotes(depth == 0 ? states[row] : concat(row)), where);
            };
            if (std::ranges::any_of(layer.row(row), [](double value) { return value < 0; }))
                return whose() + " with a negative entry";
            if (const double total = sum(layer.row(row)); !isTotalOfLaw(total))
                return concat(whose(), " that sum to ", formatRounded(total, 10), ", not 1");
        }
        rows = layer.columns();
    }
    if (!isPlain() && rows != std::ssize(symbols))
        return concat("has ", counted(rows, "column"), " of emissions, for ", counted(std::ssize(symbols), "symbol"));
    std::set<std::string_view> seen;
    for (const std::string &symbol : symbols)
        if (!seen.insert(symbol).second)
            return concat("has two symbols named ", inQuotes(symbol));
    return std::nullopt;
}

Problem hiddenProblem(const Hmm &x, const Hmm &y, Matrix symbolCost, Layering layering, const std::stop_token &stop)
{
    if (layering != Layering::Flat && layering != Layering::Nested)
        throw InputError("The layering is neither flat nor nested.");
    for (const Hmm *model : {&x, &y})
        if (const auto cause = model->emission.fault(model->hidden.names()))
            throw InputError(concat("Chain ", model == &x ? "X " : "Y ", *cause, "."));
    if (x.emission.isPlain() && y.emission.isPlain()) {
        Problem problem(x.hidden, y.hidden, std::move(symbolCost));
        if (x.emission.isGaussian() && y.emission.isGaussian()
            && x.emission.gaussians.front().dimension() == y.emission.gaussians.front().dimension())
            problem.m_gaussians = {x.emission.gaussians, y.emission.gaussians};
        return problem;
    }
    requireCostBetween(symbolCost, x.symbols(), y.symbols());
    const auto emissions = std::make_shared<EmissionCoupling>(x, y, std::move(symbolCost), layering, stop);
    Problem problem(x.hidden, y.hidden, emissions->hiddenCost());
    problem.m_emissions = emissions;
    return problem;
}

} // namespace lockstep

#include "app/python/Arrays.h"
#include "app/python/Bindings.h"
#include "app/python/Waiting.h"

namespace lockstep::python {
namespace {

using Names = std::vector<std::string>;

std::pair<Item, Notices> readTable(std::string name, const GivenArray<double> &values, const GivenArray<int> &columns,
                                   const GivenArray<std::int64_t> &starts, Names states,
                                   const std::vector<std::optional<std::string>> &labels,
                                   const std::vector<std::vector<int>> &sequences, bool areWeights, int emptyRow,
                                   double smoothing, double rounding)
{
    const TableRules rules{areWeights, static_cast<TableRules::EmptyRow>(emptyRow), smoothing, rounding};
    SparseMatrix table{{starts.data(), starts.data() + starts.size()},
                       {columns.data(), columns.data() + columns.size()},
                       {values.data(), values.data() + values.size()}};
    const WithoutGil released;
    Notices notices;
    Item item = itemOfTable(std::move(name), std::move(table), std::move(states), rules, notices);
    item.sequences = countSequences(sequences);
    if (!labels.empty())
        item.traits.resize(labels.size());
    for (std::size_t state = 0; state < labels.size(); ++state)
        item.traits[state].label = labels[state];
    return {std::move(item), std::move(notices)};
}

/// Each attribute has a value, or None, for every state.
void setAttributes(Item &item,
                   const std::vector<std::pair<std::string, std::vector<std::optional<AttributeValue>>>> &columns)
{
    item.traits.resize(item.model.hidden.size());
    for (std::size_t state = 0; state < item.traits.size(); ++state) {
        StateTraits &traits = item.traits[state];
        const bool hadNone = traits.attributes.empty(); // and then no search is needed
        for (const auto &[name, values] : columns) {
            if (hadNone && values.at(state) && name != LabelAttribute)
                traits.attributes.push_back({name, *values[state]});
            else
                setAttribute(traits, name, values.at(state));
        }
    }
}

/// The paths stand end to end in `states`.
void setPaths(Item &item, const GivenArray<int> &states, const std::vector<int> &lengths,
              const std::vector<double> &weights, int rows)
{
    std::vector<ObservedPath> paths;
    const int *first = states.data();
    for (std::size_t k = 0; k < lengths.size(); first += lengths[k++])
        paths.push_back({{first, first + lengths[k]}, weights.at(k)});
    Chain &chain = item.model.hidden;
    chain = {
        chain,
        std::make_shared<Timing>(Timing::ofPaths(std::move(paths), chain.size(), static_cast<Timing::Rows>(rows)))};
}

void setEmission(Item &item, Emission emission)
{
    if (const auto cause = emission.fault(item.model.hidden.names()))
        throw InputError(item.name + ": it " + *cause + '.');
    item.model.emission = std::move(emission);
}

void setGaussians(Item &item, const GivenArray<double, 2> &means, const GivenArray<double> &covariances,
                  std::vector<int> shape, std::string type)
{
    Emission emission;
    try {
        emission.gaussians = gaussiansOf(
            toMatrix(means),
            {{covariances.data(), covariances.data() + covariances.size()}, std::move(shape), std::move(type)});
    } catch (const InputError &error) {
        throw InputError(item.name + ": " + error.what() + '.');
    }
    setEmission(item, std::move(emission));
}

/// The name and the value of each bin, and the place of each measurement among them.
nb::tuple putInBins(const GivenArray<double> &given, int count, std::vector<double> cuts, double grid)
{
    const std::span measurements(given.data(), given.size());
    const Bins bins({count, std::move(cuts), grid}, {measurements.begin(), measurements.end()});
    std::vector<std::pair<std::string, double>> all;
    all.reserve(bins.all().size());
    for (const auto &[name, value] : bins.all())
        all.emplace_back(name, value);
    std::vector<int> places(measurements.size());
    std::ranges::transform(measurements, places.begin(), [&bins](double value) { return bins.placeOf(value); });
    return nb::make_tuple(all, toArray(std::move(places)));
}

/// `argumentsOf` gives a pair of arguments for `function`. The solver's threads call it, and copy the rule without the
/// GIL.
template <typename Arguments>
CostRule ruleCalling(nb::object function, const Arguments &argumentsOf)
{
    const std::shared_ptr<nb::object> shared(new nb::object(std::move(function)), [](nb::object *held) {
        const nb::gil_scoped_acquire acquired;
        delete held;
    });
    return {[shared, argumentsOf](const States &x, const States &y, Notices &) {
                const nb::gil_scoped_acquire acquired;
                const auto [first, second] = argumentsOf(x, y);
                return toMatrix(nb::cast<GivenArray<double, 2>>((*shared)(first, second)));
            },
            {}};
}

CostRule ruleOfNames(nb::object between)
{
    return ruleCalling(std::move(between), [](const States &x, const States &y) {
        return std::pair(Names(x.names.begin(), x.names.end()), Names(y.names.begin(), y.names.end()));
    });
}

CostRule ruleOfArrays(nb::object between, Names on)
{
    return ruleCalling(std::move(between), [on = std::move(on)](const States &x, const States &y) {
        const Names names = chooseAttributes(x, y, AttributeKinds::Numbers, on);
        const nb::object first = toTable(numbersOf(x, names, "X"));
        return std::pair(first, toTable(numbersOf(y, names, "Y")));
    });
}

} // namespace

void bindInputs(nb::module_ &module)
{
    nb::class_<Item>(module, "Item")
        .def_prop_ro("transitions", [](const Item &item) { return toRows(item.model.hidden.transitions()); })
        .def("set_attributes", setAttributes)
        .def("set_gaussians", setGaussians)
        .def("set_paths", setPaths)
        .def("set_steps",
             [](Item &item, const std::vector<Item> &steps) {
                 std::vector<Chain> chains;
                 chains.reserve(steps.size());
                 for (const Item &step : steps)
                     chains.push_back(step.model.hidden);
                 item.model.hidden = Chain::ofSteps(chains);
             })
        .def("set_rates",
             [](Item &item, const GivenArray<double, 2> &rates) {
                 item.model.hidden = Chain::ofRates(toMatrix(rates), item.model.hidden.names());
             })
        .def("set_emission",
             [](Item &item, Names symbols, const GivenArray<double, 2> &chances) {
                 setEmission(item, {std::move(symbols), {toMatrix(chances)}});
             })
        .def("named", [](Item item, std::string name) {
            item.name = std::move(name);
            return item;
        });
    module.def("read_table", readTable);
    module.def("family", [](std::string_view name, const std::map<std::string, double> &settings) {
        const Item item = itemOfFamily(name, settings);
        const States states = item.symbols();
        nb::dict attributes;
        for (const AttributeColumn &column : attributesOf(states))
            attributes[column.name.c_str()] = valuesOf(states, column.name, name);
        return nb::make_tuple(toRows(item.model.hidden.transitions()), item.model.hidden.names(), attributes);
    });
    module.def("put_in_bins", putInBins);
    module.def("look_like_measurements",
               [](const Names &names, double count) { return lookLikeMeasurements(names, count); });
    module.attr("value_attribute") = ValueAttribute;
    module.attr("presets") = costPresetNames();
    nb::class_<CostRule>(module, "CostRule")
        .def_static(
            "of_preset",
            [](std::string_view name, Names on) { return CostRule::of(costPresetNamed(name).value(), std::move(on)); })
        .def_static("of_table", [](const GivenArray<double, 2> &table) { return CostRule::of(toMatrix(table)); })
        .def_static("of_function", ruleOfNames)
        .def_static("of_arrays", ruleOfArrays)
        .def("between", [](const CostRule &rule, const Item &x, const Item &y) {
            Notices notices;
            return toTable(rule.between(x.symbols(), y.symbols(), notices));
        });
}

} // namespace lockstep::python

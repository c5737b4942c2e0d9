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

/// `between` takes the names of each chain's states. The solver's threads call it, and copy the rule without the GIL.
CostRule ruleOfFunction(nb::object between)
{
    const std::shared_ptr<nb::object> shared(new nb::object(std::move(between)), [](nb::object *held) {
        const nb::gil_scoped_acquire acquired;
        delete held;
    });
    return {[shared](const States &x, const States &y, Notices &) {
                const nb::gil_scoped_acquire acquired;
                const nb::object table =
                    (*shared)(Names(x.names.begin(), x.names.end()), Names(y.names.begin(), y.names.end()));
                return toMatrix(nb::cast<GivenArray<double, 2>>(table));
            },
            {}};
}

} // namespace

void bindInputs(nb::module_ &module)
{
    nb::class_<Item>(module, "Item")
        .def_prop_ro("transitions", [](const Item &item) { return toRows(item.model.hidden.transitions()); })
        .def("named", [](Item item, std::string name) {
            item.name = std::move(name);
            return item;
        });
    module.def("read_table", readTable);
    module.attr("presets") = costPresetNames();
    nb::class_<CostRule>(module, "CostRule")
        .def_static("of_preset", [](std::string_view name) { return CostRule::of(costPresetNamed(name).value()); })
        .def_static("of_table", [](const GivenArray<double, 2> &table) { return CostRule::of(toMatrix(table)); })
        .def_static("of_function", ruleOfFunction);
}

} // namespace lockstep::python

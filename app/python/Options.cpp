#include "app/python/Bindings.h"

#include <lockstep/Lockstep.h>
#include <nanobind/stl/variant.h>

namespace lockstep::python {

void bindOptions(nb::module_ &module)
{
    nb::class_<StartLaw>(module, "StartLaw")
        .def_static("uniform", [] { return StartLaw{StartLaw::Kind::Uniform}; })
        .def_static("stationary", [] { return StartLaw{StartLaw::Kind::Stationary}; })
        .def_static("observed", [] { return StartLaw{StartLaw::Kind::Observed}; })
        .def_static("given", [](std::vector<std::string> states, std::vector<double> masses) {
            return StartLaw{StartLaw::Kind::Given, std::move(states), std::move(masses)};
        });
    nb::class_<ComparisonSettings>(module, "Settings")
        .def(nb::init<CostRule>())
        .def("show_every_step",
             [](ComparisonSettings &settings, bool isShown) { settings.solver.setStepsShown(isShown); });

    nb::class_<OptionCondition>(module, "Condition")
        .def_ro("other_option", &OptionCondition::otherOption)
        .def_ro("refuses", &OptionCondition::pythonRefuses)
        .def_prop_ro("choices", &OptionCondition::choices);
    nb::class_<Option>(module, "Option")
        .def_prop_ro("choices", [](const Option &option) { return option.field.choices; })
        .def_prop_ro("is_start", [](const Option &option) { return option.field.kind == OptionField::Kind::Start; })
        .def_prop_ro("is_whole",
                     [](const Option &option) { return option.field.kind == OptionField::Kind::WholeNumber; })
        .def("set",
             [](const Option &option, ComparisonSettings &settings, const OptionValue &value) {
                 option.field.set(settings.solver, value);
             })
        .def("unmet_conditions", [](const Option &option, const ComparisonSettings &settings) {
            return option.unmetConditions(settings.solver);
        });
    const nb::dict options;
    for (const Option &option : optionTable())
        options[option.name] = nb::cast(option, nb::rv_policy::copy);
    module.attr("options") = options;
}

} // namespace lockstep::python

#include "app/python/Bindings.h"

#include "app/python/Waiting.h"

#include <lockstep/Lockstep.h>

NB_MODULE(_core, module)
{
    namespace nb = nanobind;
    using lockstep::Notice;

    nb::set_leak_warnings(false); // a notebook or a traceback may well hold a result until the very end
    nb::register_exception_translator([](const std::exception_ptr &thrown, void *) {
        try {
            std::rethrow_exception(thrown);
        } catch (const lockstep::InputError &error) {
            PyErr_SetString(PyExc_ValueError, error.what());
        }
    });
    lockstep::python::WithoutGil::install();
    module.attr("version") = LOCKSTEP_VERSION;
    nb::class_<Notice>(module, "Notice")
        .def_prop_ro("kind", [](const Notice &notice) { return nameOf(notice.kind); })
        .def_prop_ro("text", &Notice::line)
        .def_ro("suited_cost", &Notice::suitedCost)
        .def_ro("suited_attributes", &Notice::suitedAttributes)
        .def_prop_ro("matters",
                     [](const Notice &notice) { return notice.severity() != Notice::Severity::Information; });
    lockstep::python::bindInputs(module);
    lockstep::python::bindOptions(module);
    lockstep::python::bindSolver(module);
    lockstep::python::bindStudies(module);
}

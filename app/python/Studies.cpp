#include "app/python/Arrays.h"
#include "app/python/Bindings.h"
#include "app/python/Waiting.h"

namespace lockstep::python {
namespace {

StudyMonitor studyMonitor(const char *task, const std::stop_token &stop, Bulletin &bulletin)
{
    bulletin.post(task, 0);
    return {stop, [task, &bulletin](double fraction) { bulletin.post(task, fraction); }};
}

nb::tuple compareItems(const std::vector<Item> &xs, const std::optional<std::vector<Item>> &ys,
                       const ComparisonSettings &settings, const nb::object &progress)
{
    const PairwiseCosts result = resultOf(progress, [&](const std::stop_token &stop, Bulletin &bulletin) {
        const StudyMonitor monitor = studyMonitor("Comparing", stop, bulletin);
        return ys ? pairwiseCosts(xs, *ys, settings, monitor) : pairwiseCosts(xs, settings, monitor);
    });
    return nb::make_tuple(toTable(result.costs), result.notices);
}

Chance testItems(const Item &x, const Item &y, const ComparisonSettings &settings, int repeats, int seed,
                 const nb::object &progress)
{
    return resultOf(progress, [&](const std::stop_token &stop, Bulletin &bulletin) {
        return testChance(x, y, settings, {repeats, seed}, studyMonitor("Shuffling", stop, bulletin));
    });
}

Mixing mixItem(const Item &item, int steps, const ComparisonSettings &settings, const nb::object &progress)
{
    return resultOf(progress, [&](const std::stop_token &stop, Bulletin &bulletin) {
        bulletin.post("Mixing", 0);
        return mixingOf(
            item.model.hidden, steps, settings.solver,
            {stop, [&bulletin](const Progress &done) { bulletin.post("Coupling two copies", done.fraction); }});
    });
}

} // namespace

void bindStudies(nb::module_ &module)
{
    nb::class_<Mixing>(module, "Mixing")
        .def_prop_ro("distance", [](const Mixing &mixing) { return toArray(mixing.distance); })
        .def_ro("mixing_time", &Mixing::mixingTime)
        .def_ro("worst_meeting_time", &Mixing::worstMeetingTime)
        .def_ro("curvature", &Mixing::curvature)
        .def_ro("path_coupling_time", &Mixing::pathCouplingTime)
        .def_prop_ro("edge_curvatures", [](const Mixing &mixing) { return toRows(mixing.edgeCurvatures); })
        .def_prop_ro("notices", [](const Mixing &mixing) { return mixing.notices; });
    module.def("mixing", mixItem, nb::arg("item"), nb::arg("steps"), nb::arg("settings"), nb::arg("progress").none());

    module.def("pairwise", compareItems, nb::arg("xs"), nb::arg("ys").none(), nb::arg("settings"),
               nb::arg("progress").none());
    nb::class_<Chance>(module, "Chance")
        .def_ro("cost", &Chance::observed)
        .def_prop_ro("p_value", &Chance::pValue)
        .def_prop_ro("p_value_without_traps", &Chance::pValueWithoutTraps)
        .def_prop_ro("verdict_p_value", &Chance::verdictPValue)
        .def_prop_ro("differ", &Chance::chainsDiffer)
        .def_prop_ro("shuffled", [](const Chance &chance) { return nameOf(chance.shuffled); })
        .def_prop_ro("null_costs", [](const Chance &chance) { return toArray(chance.nullCosts); })
        .def_prop_ro("notices", [](const Chance &chance) { return chance.notices; });
    module.def("test", testItems, nb::arg("x"), nb::arg("y"), nb::arg("settings"), nb::arg("repeats"), nb::arg("seed"),
               nb::arg("progress").none());
}

} // namespace lockstep::python

#include "app/python/Arrays.h"
#include "app/python/Bindings.h"
#include "app/python/Waiting.h"

namespace lockstep::python {
namespace {

/// The caller keeps two threads from advancing it at once.
struct Run {
    std::shared_ptr<const Problem> problem;
    Solver solver;
    Notices notices;
};

struct Answer {
    std::shared_ptr<const Problem> problem;
    Solution solution;
};

Run beginRun(const Item &x, const Item &y, const ComparisonSettings &settings)
{
    const WithoutGil released;
    Notices notices;
    const auto problem = std::make_shared<const Problem>(problemOf(x, y, settings, notices));
    return {problem, Solver(problem, settings.solver), std::move(notices)};
}

Monitor monitorOf(const std::stop_token &stop, Bulletin &bulletin)
{
    return {stop, [&bulletin](const Progress &progress) {
                bulletin.post("Iteration " + std::to_string(progress.iteration)
                                  + (progress.phase == Phase::Evaluate ? ", evaluating" : ", improving"),
                              progress.fraction);
            }};
}

std::optional<Step> advanceRun(Run &run, const nb::object &progress)
{
    std::optional<Step> step;
    waitFor(progress, [&](const std::stop_token &stop, Bulletin &bulletin) {
        step = run.solver.advance(monitorOf(stop, bulletin));
    });
    return step;
}

void finishRun(Run &run, const nb::object &progress)
{
    waitFor(progress, [&](const std::stop_token &stop, Bulletin &bulletin) {
        const Monitor monitor = monitorOf(stop, bulletin);
        while (!run.solver.isFinished())
            run.solver.advance(monitor);
        bulletin.post("Solved", 1);
    });
}

/// Of what takes too little time to show its progress, but may take enough to be stopped.
template <typename Produce>
auto stoppably(Produce produce)
{
    return resultOf(nb::none(), [&](const std::stop_token &stop, Bulletin &) { return produce(stop); });
}

nb::object rowsOf(const std::shared_ptr<const Coupling> &coupling)
{
    if (!coupling)
        return nb::none();
    return toRows(stoppably([&](const std::stop_token &stop) { return matrixOf(*coupling, stop); }));
}

nb::tuple sampleOf(const Answer &answer, int length, std::uint64_t seed)
{
    PairedSample sample = stoppably(
        [&](const std::stop_token &stop) { return samplePairs(*answer.problem, answer.solution, length, seed, stop); });
    return nb::make_tuple(toArray(std::move(sample.x)), toArray(std::move(sample.y)), toArray(std::move(sample.cost)),
                          toArray(std::move(sample.runningMean)), sample.runEnds,
                          sample.xSignal.isEmpty() ? toArray(std::move(sample.xSymbols)) : toTable(sample.xSignal),
                          sample.ySignal.isEmpty() ? toArray(std::move(sample.ySymbols)) : toTable(sample.ySignal));
}

nb::tuple slopesOf(const Answer &answer)
{
    const Sensitivity slopes =
        stoppably([&](const std::stop_token &stop) { return sensitivityOf(*answer.problem, answer.solution, stop); });
    nb::list tables;
    for (const SparseMatrix *table : {&slopes.x, &slopes.y, &slopes.xSides.raising, &slopes.xSides.lowering,
                                      &slopes.ySides.raising, &slopes.ySides.lowering})
        tables.append(toRows(*table));
    return nb::make_tuple(tables, slopes.notices);
}

nb::tuple matchesOf(const Answer &answer)
{
    const Matching matching =
        stoppably([&](const std::stop_token &stop) { return matchingOf(*answer.problem, answer.solution, stop); });
    nb::list pairs;
    for (const auto &[x, y, mass, lift] : matching.pairs)
        pairs.append(nb::make_tuple(x, y, mass, lift));
    return nb::make_tuple(pairs, matching.rival ? Notices{*matching.rival} : Notices());
}

/// Four states for each, and its mass.
nb::tuple coupledEdgesOf(const Answer &answer)
{
    auto [states, masses] = stoppably([&](const std::stop_token &stop) {
        std::pair<std::vector<int>, std::vector<double>> edges;
        const auto add = [&edges](const CoupledEdge &edge) {
            edges.first.insert(edges.first.end(), {edge.xFrom, edge.xTo, edge.yFrom, edge.yTo});
            edges.second.push_back(edge.mass);
        };
        forEachCoupledEdge(answer.solution, add, stop);
        return edges;
    });
    const std::size_t count = masses.size();
    return nb::make_tuple(toArray(std::move(states), {count, 4}), toArray(std::move(masses)));
}

/// The total variation, and then each coupling's expected time and survival. The last may be None.
nb::tuple meetingCurvesOf(const Answer &answer, int steps, int threads)
{
    const Meeting meeting = stoppably(
        [&](const std::stop_token &stop) { return meetingOf(*answer.problem, answer.solution, steps, threads, stop); });
    const auto pairOf = [](const MeetingTime &time) { return nb::make_tuple(time.expected, toArray(time.survival)); };
    return nb::make_tuple(toArray(meeting.totalVariation), pairOf(meeting.coupled), pairOf(meeting.independent),
                          meeting.oneAtATime ? nb::object(pairOf(*meeting.oneAtATime)) : nb::none());
}

void bindStep(nb::module_ &module)
{
    nb::class_<Step>(module, "Step")
        .def_prop_ro("is_improvement", [](const Step &step) { return step.phase == Phase::Improve; })
        .def_ro("iteration", &Step::iteration)
        .def_ro("cost", &Step::gain)
        .def_ro("lower_bound", &Step::lowerBound)
        .def_ro("seconds", &Step::seconds)
        .def_prop_ro("changed_rows", [](const Step &step) { return step.changes ? step.changes->count : 0; })
        .def("gain", [](const Step &step, int m, int n) { return toTable(step.evaluation->gain, m, n); })
        .def("bias", [](const Step &step, int m, int n) { return toTable(step.evaluation->bias, m, n); })
        .def("law", [](const Step &step, int m, int n) { return toTable(step.evaluation->stationary(), m, n); })
        .def("coupling", [](const Step &step) { return rowsOf(step.improved ? step.improved : step.coupling); });
}

void bindAnswer(nb::module_ &module)
{
    nb::class_<Answer> answer(module, "Answer");
    for (const auto &[name, table] : {std::pair{"stationary", &Solution::stationary},
                                      {"start_gain", &Solution::startGain},
                                      {"bias", &Solution::bias},
                                      {"start", &Solution::start},
                                      {"start_cost", &Solution::startCost},
                                      {"occupancy", &Solution::occupancy}})
        answer.def_prop_ro(name, [member = table](const Answer &self) { return toTable(self.solution.*member); });
    answer.def_prop_ro("cost", [](const Answer &self) { return self.solution.cost; })
        .def_prop_ro("lower_bound", [](const Answer &self) { return self.solution.lowerBound; })
        .def_prop_ro("status", [](const Answer &self) { return nameOf(self.solution.status); })
        .def_prop_ro("iterations", [](const Answer &self) { return self.solution.iterations.size(); })
        .def_prop_ro("seconds", [](const Answer &self) { return self.solution.seconds; })
        .def_prop_ro("notices", [](const Answer &self) { return self.solution.noticeValues; })
        .def_prop_ro("cost_matrix", [](const Answer &self) { return toTable(self.problem->cost()); })
        .def("coupling", [](const Answer &self) { return rowsOf(self.solution.coupling); })
        .def_prop_ro("symbol_cost", [](const Answer &self) { return toTable(self.problem->symbolCost()); })
        .def_prop_ro("lift", [](const Answer &self) { return toTable(liftOf(self.solution.law())); })
        .def("matching", matchesOf)
        .def_prop_ro("step_costs", [](const Answer &self) { return toArray(self.solution.stepCosts); })
        .def("step_laws",
             [](const Answer &self) {
                 return self.solution.stepLaws ? nb::object(toRows(*self.solution.stepLaws)) : nb::none();
             })
        .def("plans_at",
             [](const Answer &self, int step) {
                 return toRows(
                     stoppably([&](const std::stop_token &stop) { return plansAt(self.solution, step, stop); }));
             })
        .def("bisimulation",
             [](const Answer &self) {
                 const Bisimulation alike = bisimulationOf(*self.problem, self.solution);
                 return nb::make_tuple(alike.classOf, toRows(alike.quotient.transitions()));
             })
        .def("meeting", meetingCurvesOf)
        .def("edges", coupledEdgesOf)
        .def("sample", sampleOf)
        .def("sensitivity", slopesOf);
}

} // namespace

void bindSolver(nb::module_ &module)
{
    bindStep(module);
    bindAnswer(module);
    nb::class_<Run>(module, "Run")
        .def_prop_ro("notices", [](const Run &run) { return run.notices; })
        .def("advance", advanceRun, nb::arg("progress").none())
        .def("finish", finishRun, nb::arg("progress").none())
        .def("answer", [](const Run &run) { return Answer{run.problem, run.solver.solution()}; });
    module.def("begin", beginRun);
    module.def("project_text", [](const Item &x, const Item &y, const ComparisonSettings &settings) {
        const WithoutGil released;
        return projectText(x, y, settings);
    });
}

} // namespace lockstep::python

// Measures one seeded problem and prints JSON, or writes the problem's files. bench.py drives it.

#include "core/base/Errors.h"
#include "core/base/JsonWriter.h"
#include "core/base/Text.h"
#include "core/io/content/Table.h"
#include "core/solver/Solver.h"
#include "tests/bench/Families.h"

#include <sys/resource.h>

#include "core/io/text/TextFile.h"
#include <algorithm>
#include <array>
#include <chrono>
#include <iostream>
#include <thread>

using namespace lockstep;

namespace {

constexpr std::string_view Usage =
    "Usage: lockstep-bench (solve METHOD | stop METHOD | edit METHOD | write FOLDER) FAMILY SIZE [SEED]";

using Clock = std::chrono::steady_clock;

/// The longest wait between a stop and the solver's return, over twenty moments spread through the solve.
double worstStopSeconds(const Problem &problem, const SolverOptions &options)
{
    constexpr int Moments = 20;
    const std::chrono::duration<double> whole(solve(problem, options).seconds);
    double worst = 0;
    for (int moment = 0; moment < Moments; ++moment) {
        std::jthread solver([&](const std::stop_token &stop) { solve(problem, options, {stop}); });
        std::this_thread::sleep_for(whole * moment / Moments);
        const auto asked = Clock::now();
        solver.request_stop();
        solver.join();
        worst = std::max(worst, std::chrono::duration<double>(Clock::now() - asked).count());
    }
    return worst;
}

/// The median of five solves of the second problem, afresh and from the answer to the first.
void timeEdit(JsonWriter &json, const Problem &before, const Problem &after, SolverOptions options,
              double laterDiscount = 0)
{
    const auto previous = std::make_shared<Solution>(solve(before, options));
    options.objective.discount = laterDiscount > 0 ? laterDiscount : options.objective.discount;
    std::array<std::vector<double>, 2> seconds;
    for (int run = 0; run < 10; ++run) {
        options.previous = run % 2 == 0 ? nullptr : previous;
        const Solution solution = solve(after, options);
        if (solution.status != Status::Optimal)
            throw SolveError("The edited problem was not proved.");
        seconds[run % 2].push_back(solution.seconds);
    }
    for (std::vector<double> &times : seconds)
        std::ranges::sort(times);
    json.value(std::vector{seconds[0][2], seconds[1][2]});
}

void timeEdits(JsonWriter &json, const Problem &problem, SolverOptions options)
{
    constexpr double Drag = 0.01;
    Matrix moves = problem.x().transitions().toDense();
    for (int target = 0; target < moves.columns(); ++target)
        moves(0, target) *= 1 - Drag;
    moves(0, problem.x().transitions().columns.front()) += Drag;
    timeEdit(json.key("probability"), problem, {Chain(moves), problem.y(), problem.cost()}, options);
    Matrix cost = problem.cost();
    cost(0, 0) += Drag * std::ranges::max(cost.values());
    timeEdit(json.key("cost"), problem, {problem.x(), problem.y(), cost}, options);
    options.objective = {Objective::Discounted};
    timeEdit(json.key("horizon"), problem, problem, options, 1 - 1.0 / 11);
}

void measure(std::string_view what, const Problem &problem, const SolverOptions &options)
{
    JsonWriter json([](std::string_view text) { std::cout << text; });
    json.beginObject();
    if (what == "stop") {
        json.field("worst_stop_seconds", worstStopSeconds(problem, options));
    } else if (what == "edit") {
        timeEdits(json, problem, options);
    } else {
        const Solution solution = solve(problem, options);
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        json.field("seconds", solution.seconds).field("megabytes", static_cast<double>(usage.ru_maxrss) * 1024 / 1e6);
        json.field("cost", solution.cost).field("lower_bound", solution.lowerBound);
        json.field("status", nameOf(solution.status))
            .field("iterations", static_cast<double>(solution.iterations.size()));
    }
    json.endObject();
}

void run(const std::vector<std::string> &words)
{
    if (words.size() < 4)
        throw InputError(std::string(Usage));
    std::vector<bench::Family> all;
    for (const auto group :
         {bench::families(), bench::textbookFamilies(), bench::walkFamilies(), bench::structuredFamilies()})
        all.insert(all.end(), group.begin(), group.end());
    const auto family = std::ranges::find(all, words[2], &bench::Family::name);
    if (family == all.end())
        throw InputError(concat("There is no family ", inQuotes(words[2]), "."));
    const Problem problem = family->make(std::stoi(words[3]), words.size() > 4 ? std::stoi(words[4]) : 1);
    if (words[0] == "write") {
        writeFileAtomically(words[1] + "/x.csv", formatTable(problem.x().transitions().toDense(), {}, {}, ','));
        writeFileAtomically(words[1] + "/y.csv", formatTable(problem.y().transitions().toDense(), {}, {}, ','));
        writeFileAtomically(words[1] + "/cost.csv", formatTable(problem.cost(), {}, {}, ','));
    } else if (const auto method = methodNamed(words[1])) {
        measure(words[0], problem,
                {.method = *method,
                 .lawAtEveryStep = false,
                 .entropic = {.xi = 100, .sinkhorn = {.steps = 100}},
                 .exactSteps = false});
    } else {
        throw InputError(std::string(Usage));
    }
}

} // namespace

int main(int argc, char **argv)
{
    try {
        run({argv + 1, argv + argc});
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}

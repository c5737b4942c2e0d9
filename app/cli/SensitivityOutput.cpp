#include "app/cli/SensitivityOutput.h"

#include "app/cli/Terminal.h"
#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>

namespace lockstep::cli {

std::optional<Sensitivity> findSensitivity(const Problem &problem, Solution &solution)
{
    std::optional<Sensitivity> sensitivity;
    Notices notices;
    try {
        sensitivity = sensitivityOf(problem, solution, interruption());
        notices = sensitivity->notices;
    } catch (const InputError &error) { // the cost is still wanted
        notices = {{Notice::Kind::Failed, error.what()}};
    }
    printNotices(notices);
    std::ranges::copy(linesOf(notices), std::back_inserter(solution.notices));
    return sensitivity;
}

void writeSensitivity(JsonWriter &json, const std::optional<Sensitivity> &sensitivity)
{
    if (sensitivity)
        json.key("x_sensitivity").value(sensitivity->x, NAN).key("y_sensitivity").value(sensitivity->y, NAN);
    else
        json.field("x_sensitivity", Matrix()).field("y_sensitivity", Matrix());
}

void printSteepestArrows(const Problem &problem, const Sensitivity &sensitivity)
{
    struct Slope {
        const Chain *chain;
        int from;
        int to;
        double value;
    };
    std::vector<Slope> slopes;
    const auto collect = [&](const Chain &chain, const SparseMatrix &values) {
        for (int from = 0; from < chain.size(); ++from)
            values.forEachIn(from, [&](int to, double value) {
                if (!std::isnan(value))
                    slopes.push_back({&chain, from, to, value});
            });
    };
    collect(problem.x(), sensitivity.x);
    collect(problem.y(), sensitivity.y);
    if (slopes.empty()) {
        print("\nEvery arrow is at a kink. The sensitivity export has the slopes on both sides.\n");
        return;
    }
    constexpr std::size_t MostShown = 12;
    std::ranges::stable_sort(slopes, {}, [](const Slope &slope) { return -std::abs(slope.value); });
    slopes.resize(std::min(slopes.size(), MostShown));
    print("\nThe arrows that matter most (--json has all):\n");
    std::vector<std::vector<std::string>> rows{{"chain", "from", "to", "sensitivity"}};
    for (const auto &[chain, from, to, value] : slopes)
        rows.push_back({chain == &problem.x() ? "X" : "Y", chain->names()[from], chain->names()[to], concat(value)});
    printColumns(rows);
}

} // namespace lockstep::cli

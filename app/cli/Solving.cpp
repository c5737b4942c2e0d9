#include "app/cli/Solving.h"

#include "app/cli/Terminal.h"

namespace lockstep::cli {

Solution solveTask(const Task &task)
{
    printNotices(task.notices);
    Solution solution = solve(task.problem, task.options, ProgressBar().monitor());
    printNotices(solution.notices);
    solution.notices.insert(solution.notices.begin(), task.notices.begin(), task.notices.end());
    return solution;
}

} // namespace lockstep::cli

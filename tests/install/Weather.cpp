#include <lockstep/Lockstep.h>

#include <iostream>

int main()
{
    try {
        const lockstep::Chain x(lockstep::Matrix{{0.9, 0.1}, {0.9, 0.1}}, {"sun", "rain"});
        const lockstep::Chain y(lockstep::Matrix{{0.6, 0.4}, {0.6, 0.4}}, {"sun", "rain"});
        const lockstep::Problem problem(x, y, lockstep::Matrix{{0, 1}, {1, 0}});
        const lockstep::Solution solution = lockstep::solve(problem);
        const lockstep::PairedSample days =
            lockstep::samplePairs(problem, *solution.coupling, solution.stationary.values(), 7, 1);
        std::cout << nameOf(solution.status) << ' ' << *solution.cost << ' ' << days.length() << '\n';
        return 0;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

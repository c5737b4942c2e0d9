#include "core/chain/ChainStructure.h"

#include "core/linear/BlockSolver.h"
#include "core/linear/Components.h"

#include <numeric>

namespace lockstep {

namespace {

/// The period divides the difference in length of any two walks between the same states.
int findPeriod(const SparseMatrix &transitions, const std::vector<int> &states, std::vector<int> &phaseOf)
{
    std::vector<int> queue{states.front()};
    phaseOf[states.front()] = 0;
    int period = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const int depth = phaseOf[queue[next]] + 1;
        transitions.forEachIn(queue[next], [&](int target, double) {
            if (phaseOf[target] < 0) {
                phaseOf[target] = depth;
                queue.push_back(target);
            } else if (period != 1) {
                period = std::gcd(period, depth - phaseOf[target]);
            }
        });
    }
    period = std::max(period, 1);
    for (const int state : states)
        phaseOf[state] %= period;
    return period;
}

} // namespace

ChainStructure analyseStructure(const SparseMatrix &transitions)
{
    const Components components = findComponents(transitions);
    ChainStructure structure;
    structure.closedClassOf.assign(transitions.size(), -1);
    structure.phaseOf.assign(transitions.size(), -1);
    structure.communicatingClassOf = components.componentOf;
    for (int state = 0; state < transitions.size(); ++state) {
        const int component = components.componentOf[state];
        if (!components.closed[component] || components.localIndex[state] != 0)
            continue;
        const auto members = components.statesOf(component);
        ClosedClass closedClass{{members.begin(), members.end()}};
        closedClass.period = findPeriod(transitions, closedClass.states, structure.phaseOf);
        for (const int member : members)
            structure.closedClassOf[member] = static_cast<int>(structure.closedClasses.size());
        structure.closedClasses.push_back(std::move(closedClass));
    }
    return structure;
}

std::vector<double> stationaryMasses(const SparseMatrix &transitions, const Execution &execution)
{
    // Only elimination is accurate when parts of a chain are barely connected.
    constexpr int DirectSize = 5000;
    const Components components = findComponents(transitions, execution);
    std::vector<double> masses(transitions.size());
    for (int component = 0; component < components.count(); ++component) {
        if (!components.closed[component])
            continue;
        const auto states = components.statesOf(component);
        const SparseBlock block(transitions, states, components.componentOf, components.localIndex, execution);
        const std::vector<double> law = BlockSolver(block, execution, DirectSize).stationaryLaw();
        for (std::size_t i = 0; i < states.size(); ++i)
            masses[states[i]] = law[i];
    }
    return masses;
}

} // namespace lockstep

// Pools the data of the two chains. Shuffles.cpp shares it out again.
#include "core/study/ShufflePool.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/chain/Names.h"
#include "core/chain/SequenceTally.h"
#include "core/problem/Starts.h"
#include "core/study/ObservedCounts.h"

namespace lockstep {

ShufflePool::ShufflePool(const Project &project) : m_cost(project.cost())
{
    if (const auto cause = project.fault())
        throw InputError(*cause);
    for (const Side side : Sides)
        readSample(project, side);
    if (std::ssize(m_names) == m_samples[0].ownCount + m_samples[1].ownCount)
        throw InputError("The test matches states by name, and the chains have no name in common.");

    // A state has no rank in a chain that lacks it.
    const bool hasCostForAll =
        project.costPreset() && project.costPreset() != CostPreset::Rank && project.costPreset() != CostPreset::Above;
    noteOneSidedStates(hasCostForAll);
    const auto isOneSided = [&](int state) {
        return !m_samples[0].rows.contains(state) || !m_samples[1].rows.contains(state);
    };
    if (hasCostForAll)
        extendCost(project);
    else
        fixMovesWhere([&](int from, int to) { return isOneSided(from) || isOneSided(to); });

    poolPaths(project, hasCostForAll);
    if (!m_paths.empty())
        return;
    if (!project.chain(Side::X).sequences().groups.empty() && !project.chain(Side::Y).sequences().groups.empty())
        poolSequences(project);
    else
        noteMemory(project);

    bool isAnyStateShared = false;
    for (const Sample &sample : m_samples) {
        for (const auto &[state, row] : sample.rows) {
            isAnyStateShared |= !row.counts.empty() && m_pooled.contains(state);
            for (const auto &[target, count] : row.counts)
                m_pooled[state][target] += count;
        }
    }
    if (!isAnyStateShared)
        throw InputError("No state has counts in both chains, so the test has no moves to shuffle.");

    for (const int side : {0, 1}) {
        Rows counts;
        for (const auto &[state, row] : m_samples[side].rows)
            counts[state] = row.counts;
        for (const auto &[state, row] : rowsOf(side, std::move(counts)))
            if (isTrap(state, row))
                m_trapsInData[side].insert(state);
    }
}

/// A shuffle of single moves cannot change a row that has no counts, so a trap there tells nothing.
bool ShufflePool::dataHaveTrap() const
{
    for (const int side : {0, 1})
        for (const int state : m_trapsInData[side])
            if (unit() == Chance::Unit::Sequences || !m_samples[side].rows.at(state).counts.empty())
                return true;
    return false;
}

void ShufflePool::readSample(const Project &project, Side side)
{
    // With fewer, a state that stays half the time gets only its loop once in a thousand shuffles.
    constexpr int FewMoves = 10;
    const ChainDraft &chain = project.chain(side);
    requireCounts(chain, side);
    Sample &sample = m_samples[static_cast<int>(side)];
    sample.ownCount = chain.size();
    sample.sequenceCount = chain.sequences().count;
    sample.states = placesAmong(chain.names(), m_names);
    for (int state = 0; state < chain.size(); ++state) {
        if (sample.states[state] < 0) {
            sample.states[state] = static_cast<int>(m_names.size());
            m_names.push_back(chain.names()[state]);
            m_blocks.push_back(chain.states().traits[state].block);
        }
    }

    const ObjectiveOptions &objective = project.solver.objective;
    const StartLaw &start = side == Side::X ? objective.x : objective.y;
    const std::vector<double> startMasses = objective.isFromStart() && start.kind == StartLaw::Kind::Given
        ? massesAmong(start, chain.names())
        : std::vector<double>(chain.size());
    sample.smoothing = chain.smoothing();
    std::vector<std::string> uncounted;
    std::vector<std::string> rare;
    for (int state = 0; state < chain.size(); ++state) {
        if (startMasses[state] > 0)
            sample.starts.insert(sample.states[state]);
        const double moves = chain.row(state).totalWeight();
        if (moves < FewMoves)
            (moves > 0 ? rare : uncounted).push_back(chain.names()[state]);
        Row &row = sample.rows[sample.states[state]];
        for (const Arrow &arrow : chain.row(state).arrows()) {
            const int target = sample.states[arrow.target];
            if (arrow.weight > 0)
                row.counts[target] = arrow.weight;
            if (moves == 0 && arrow.probability > 0)
                row.assumed[target] = arrow.probability;
        }
        if (moves == 0) {
            const double each = row.assumed.begin()->second;
            const bool isEven =
                std::ranges::all_of(row.assumed, [&](const auto &entry) { return entry.second == each; });
            const bool absorbs = row.assumed.size() == 1 && row.assumed.contains(sample.states[state]);
            const bool restarts =
                !absorbs && isEven && (std::ssize(row.assumed) == chain.size() || sample.smoothing > 0);
            row.isDrawn = !absorbs && !restarts;
            m_deadEndsRestart |= restarts;
        }
    }

    if (!uncounted.empty())
        m_notices.push_back({Notice::Kind::Assumed,
                             concat("Chain ", nameOf(side), " has no counts out of ", someOf(uncounted),
                                    ". Shuffles of single moves keep those arrows as they are.")});
    if (!rare.empty() && sample.smoothing == 0)
        m_notices.push_back({Notice::Kind::Doubtful,
                             concat("Chain ", nameOf(side), " has fewer than ", FewMoves, " moves out of ",
                                    someOf(rare), ", so those arrows are rough. Smoothing steadies them.")});
}

void ShufflePool::noteOneSidedStates(bool areShuffled)
{
    for (const Side side : Sides) {
        const int index = static_cast<int>(side);
        std::vector<std::string> names;
        for (const int state : m_samples[index].states)
            if (!m_samples[1 - index].rows.contains(state))
                names.push_back(m_names[state]);
        if (!names.empty())
            m_notices.push_back(
                {areShuffled ? Notice::Kind::Assumed : Notice::Kind::Doubtful,
                 concat(
                     "Only chain ", nameOf(side), " has ", someOf(names),
                     areShuffled
                         ? ". When a shuffle leads the other chain there, it leaves by the same arrows."
                         : ". The cost has no entries for the other chain being there, so moves that lead there "
                           "are not shuffled, and do not count as a difference. Most preset costs have no such gap.")});
    }
}

/// Gives each sample the other's states, and the preset's costs for them.
void ShufflePool::extendCost(const Project &project)
{
    std::array<std::vector<std::string>, 2> names;
    std::array<std::vector<StateTraits>, 2> traits;
    for (const int index : {0, 1}) {
        const Sample &other = m_samples[1 - index];
        const States own = project.chain(Sides[index]).states();
        const States others = project.chain(Sides[1 - index]).states();
        names[index].assign(own.names.begin(), own.names.end());
        traits[index].assign(own.traits.begin(), own.traits.end());
        for (int place = 0; place < other.ownCount; ++place) {
            if (!m_samples[index].rows.contains(other.states[place])) {
                m_samples[index].states.push_back(other.states[place]);
                names[index].push_back(others.names[place]);
                traits[index].push_back(others.traits[place]);
            }
        }
    }
    // The added states must not bring more attributes into the cost.
    CostSpec spec = project.costSpec();
    if (const auto kinds = spec.preset() ? descriptionOf(*spec.preset()).attributeKinds() : std::nullopt)
        spec = {*spec.preset(),
                chooseAttributes(project.chain(Side::X).states(), project.chain(Side::Y).states(), *kinds, spec.on())};
    m_cost = *spec.between({names[0], traits[0], project.chain(Side::X).states().moves},
                           {names[1], traits[1], project.chain(Side::Y).states().moves});
    for (int x = 0; x < project.cost().rows(); ++x) // a standardised cost depends on which states there are
        std::ranges::copy(project.cost().row(x), &m_cost(x, 0));
}

template <typename Predicate>
void ShufflePool::fixMovesWhere(Predicate staysWithItsSide)
{
    for (Sample &sample : m_samples) {
        for (auto &[state, row] : sample.rows) {
            const auto stays = [&, from = state](const auto &entry) { return staysWithItsSide(from, entry.first); };
            for (const auto &entry : row.counts)
                if (stays(entry))
                    row.fixed[entry.first] += entry.second;
            std::erase_if(row.counts, stays);
        }
    }
}

void ShufflePool::poolSequences(const Project &project)
{
    // An edit takes a row's counts away, and the edited row must be the same in every shuffle.
    std::set<int> edited;
    for (const Side side : Sides)
        for (const SequenceCounts::Group &group : project.chain(side).sequences().groups)
            for (const MoveCount &move : group.moves)
                if (Sample &sample = m_samples[static_cast<int>(side)];
                    project.chain(side).row(move.from).totalWeight() == 0) {
                    edited.insert(sample.states[move.from]);
                    sample.rows[sample.states[move.from]].isDrawn = true;
                }
    fixMovesWhere([&](int from, int) { return edited.contains(from); });

    for (const Side side : Sides) {
        const Sample &sample = m_samples[static_cast<int>(side)];
        Rows unexplained;
        for (const auto &[state, row] : sample.rows)
            unexplained[state] = row.counts;
        for (const SequenceCounts::Group &group : project.chain(side).sequences().groups) {
            SequenceCounts::Group &pooled = m_sequences.emplace_back(SequenceCounts::Group{{}, group.size});
            for (const auto &[from, to, count] : group.moves) {
                Masses &row = unexplained[sample.states[from]];
                if (const auto entry = row.find(sample.states[to]); entry != row.end()) {
                    pooled.moves.push_back({sample.states[from], sample.states[to], count});
                    entry->second -= count * group.size;
                }
            }
        }
        for (const auto &[state, row] : unexplained)
            if (std::ranges::any_of(row, [](const auto &entry) { return entry.second != 0; }))
                throw InputError(concat("The sequences of chain ", nameOf(side),
                                        " do not add up to its counts out of state ", inQuotes(m_names[state]), "."));
    }
}

void ShufflePool::noteMemory(const Project &project)
{
    constexpr double Level = 0.01; // so that Markov data are seldom doubted
    const SequenceCounts &x = project.chain(Side::X).sequences();
    const SequenceCounts &y = project.chain(Side::Y).sequences();
    const double p =
        chiSquareTail(x.memoryChiSquare + y.memoryChiSquare, x.memoryDegreesOfFreedom + y.memoryDegreesOfFreedom);
    if (p <= Level) // first, since the window may have room for only one warning
        m_notices.insert(
            m_notices.begin(),
            {Notice::Kind::Doubtful,
             concat("In these sequences a move also depends on the state before the one that it leaves (p ",
                    p < 0.001 ? "< 0.001" : "= " + formatRounded(p, 1),
                    "). Shuffling single moves can then find differences that are only chance. Use a higher order, or ",
                    SequenceCounts::EnoughToShuffle, " sequences or more on each side.")});
}

} // namespace lockstep

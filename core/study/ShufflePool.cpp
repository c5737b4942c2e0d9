#include "core/study/Deals.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"

namespace lockstep {
namespace {

/// A draw takes time and memory like the root of the count, and sums of such counts are exact.
constexpr double MostMovesFromState = 1e12;
/// With fewer moves than this, a state that stays half the time is dealt only its loop once in a thousand deals.
constexpr int FewMoves = 10;

double massOf(const std::map<int, double> &masses)
{
    double total = 0;
    for (const auto &[target, mass] : masses)
        total += mass;
    return total;
}

double smoothingOf(const ChainDraft &chain)
{
    for (const auto &[flag, value] : chain.origin().options)
        if (flag == "smoothing")
            return parseDecimal(value).value_or(0);
    return 0;
}

/// Of a row that has weights.
void requireCountsIn(const ChainDraft &chain, int state, Side side, double smoothing)
{
    const DraftRow &row = chain.row(state);
    const auto refuse = [&](std::string_view cause) {
        throw InputError(concat("The test needs counts of moves, but the weights out of state ",
                                inQuotes(chain.names()[state]), " of chain ", nameOf(side), " ", cause, "."));
    };
    if (row.totalWeight() > MostMovesFromState)
        refuse(concat("sum to more than ", MostMovesFromState));
    const double total = row.totalWeight() + smoothing * static_cast<double>(row.arrows().size());
    for (const Arrow &arrow : row.arrows()) {
        if (arrow.weight != std::floor(arrow.weight))
            refuse("are not whole numbers");
        if (std::abs((arrow.weight + smoothing) / total - arrow.probability) > SumTolerance)
            refuse("are not what its probabilities came from");
    }
}

bool isEstimated(const ChainDraft &chain)
{
    bool hasRepeats = false;
    bool isUndirected = true;
    for (int state = 0; state < chain.size(); ++state) {
        for (const Arrow &arrow : chain.row(state).arrows()) {
            if (arrow.weight != std::floor(arrow.weight))
                return false;
            hasRepeats |= arrow.weight > 1;
            if (isUndirected) {
                const Arrow *const back = chain.row(arrow.target).find(state);
                isUndirected = arrow.target != state && back && back->weight == arrow.weight;
            }
        }
    }
    return hasRepeats && !isUndirected && !chain.isHidden();
}

} // namespace

bool areEstimated(const Project &project)
{
    return isEstimated(project.chain(Side::X)) && isEstimated(project.chain(Side::Y));
}

double drawHypergeometric(double total, double marked, double drawn, Random &random)
{
    const double unmarked = total - marked;
    const double least = std::max(0.0, drawn - unmarked);
    const double most = std::min(marked, drawn);
    const auto riseAfter = [&](double k) {
        return (marked - k) * (drawn - k) / ((k + 1) * (unmarked - drawn + k + 1));
    };

    // Weights are relative to the mode's. They fall ever faster, so those left out are below what a uniform resolves.
    constexpr double Negligible = 1e-18;
    double first = std::clamp(std::floor((drawn + 1) * (marked + 1) / (total + 2)), least, most);
    std::vector<double> weights{1};
    double last = first;
    while (first > least && weights.back() > Negligible)
        weights.push_back(weights.back() / riseAfter(--first));
    std::ranges::reverse(weights);
    while (last < most && weights.back() > Negligible)
        weights.push_back(weights.back() * riseAfter(last++));

    std::partial_sum(weights.begin(), weights.end(), weights.begin());
    const auto found = std::ranges::lower_bound(weights, random.uniform() * weights.back());
    return first + static_cast<double>(found - weights.begin());
}

Deals::Deals(const Project &project) : m_cost(project.cost())
{
    if (const auto cause = project.fault())
        throw InputError(*cause);
    for (const Side side : Sides)
        readParty(project.chain(side), side);
    if (std::ssize(m_names) == m_parties[0].ownCount + m_parties[1].ownCount)
        throw InputError("The test matches states by name, and the chains have no name in common.");
    const bool hasCostForAll = project.costPreset().has_value();
    noteOneSidedStates(hasCostForAll);
    if (hasCostForAll)
        extendCost(project);
    else
        holdBackOneSidedMoves();
    const auto isPooled = [&](const auto &entry) {
        const auto other = m_parties[1].rows.find(entry.first);
        return !entry.second.counts.empty() && other != m_parties[1].rows.end() && !other->second.counts.empty();
    };
    if (std::ranges::none_of(m_parties[0].rows, isPooled))
        throw InputError("No state has counts in both chains, so the test has no moves to deal.");
}

void Deals::readParty(const ChainDraft &chain, Side side)
{
    Party &party = m_parties[static_cast<int>(side)];
    party.ownCount = chain.size();
    party.states = placesAmong(chain.names(), m_names);
    for (int state = 0; state < chain.size(); ++state) {
        if (party.states[state] < 0) {
            party.states[state] = static_cast<int>(m_names.size());
            m_names.push_back(chain.names()[state]);
        }
    }
    const double smoothing = smoothingOf(chain);
    std::vector<std::string> uncounted;
    std::vector<std::string> rare;
    for (int state = 0; state < chain.size(); ++state) {
        const double moves = chain.row(state).totalWeight();
        if (moves > 0)
            requireCountsIn(chain, state, side, smoothing);
        if (moves < FewMoves)
            (moves > 0 ? rare : uncounted).push_back(chain.names()[state]);
        Row &row = party.rows[party.states[state]];
        for (const Arrow &arrow : chain.row(state).arrows()) {
            if (const double fixed = moves > 0 ? smoothing : arrow.probability; fixed > 0)
                row.fixed[party.states[arrow.target]] = fixed;
            if (arrow.weight > 0)
                row.counts[party.states[arrow.target]] = arrow.weight;
        }
    }
    if (chain.isHidden() || std::ssize(uncounted) == chain.size())
        throw InputError(concat("The test needs counts of moves, but chain ", nameOf(side),
                                chain.isHidden() ? " is a hidden Markov model, whose moves were not seen."
                                                 : " has only probabilities, which do not say how much was seen. "
                                                   "Use the observations, or a table of counts."));
    if (!uncounted.empty())
        m_notices.push_back({Notice::Kind::Assumed,
                             concat("Chain ", nameOf(side), " has no counts out of ", someOf(uncounted),
                                    ". Every deal keeps those arrows as they are.")});
    if (!rare.empty() && smoothing == 0)
        m_notices.push_back(
            {Notice::Kind::Doubtful,
             concat("Chain ", nameOf(side), " has fewer than ", FewMoves, " moves out of ", someOf(rare),
                    ". A deal can give such a state only its loop, and then cost far more or less "
                    "than the others. Smoothing prevents that.")});
}

void Deals::noteOneSidedStates(bool areDealt)
{
    for (const Side side : Sides) {
        const int index = static_cast<int>(side);
        std::vector<std::string> names;
        for (const int state : m_parties[index].states)
            if (!m_parties[1 - index].rows.contains(state))
                names.push_back(m_names[state]);
        if (!names.empty())
            m_notices.push_back(
                {areDealt ? Notice::Kind::Assumed : Notice::Kind::Doubtful,
                 concat("Only chain ", nameOf(side), " has ", someOf(names),
                        areDealt
                            ? ". When a deal leads the other chain there, it leaves by the same arrows."
                            : ". The cost has no entries for the other chain being there, so moves that lead there "
                              "are not dealt, and do not count as a difference. A preset cost has no such gap.")});
    }
}

/// Gives each party the other's states, and the preset's costs for them.
void Deals::extendCost(const Project &project)
{
    std::array<std::vector<std::string>, 2> names;
    std::array<std::vector<StateTraits>, 2> traits;
    for (const int index : {0, 1}) {
        const Party &other = m_parties[1 - index];
        const States own = project.chain(Sides[index]).states();
        const States others = project.chain(Sides[1 - index]).states();
        names[index].assign(own.names.begin(), own.names.end());
        traits[index].assign(own.traits.begin(), own.traits.end());
        for (int place = 0; place < other.ownCount; ++place) {
            if (!m_parties[index].rows.contains(other.states[place])) {
                m_parties[index].states.push_back(other.states[place]);
                names[index].push_back(others.names[place]);
                traits[index].push_back(others.traits[place]);
            }
        }
    }
    m_cost = presetCost(*project.costPreset(), {names[0], traits[0]}, {names[1], traits[1]});
    for (int x = 0; x < project.cost().rows(); ++x) // a standardised cost depends on which states there are
        std::ranges::copy(project.cost().row(x), &m_cost(x, 0));
}

void Deals::holdBackOneSidedMoves()
{
    for (const int index : {0, 1}) {
        const auto isOneSided = [&](const auto &entry) { return !m_parties[1 - index].rows.contains(entry.first); };
        for (auto &[state, row] : m_parties[index].rows) {
            for (const auto &entry : row.counts)
                if (isOneSided(entry))
                    row.fixed[entry.first] += entry.second;
            std::erase_if(row.counts, isOneSided);
        }
    }
}

Problem Deals::deal(Random &random) const
{
    std::array<Hand, 2> hands;
    std::map<int, Masses> pools;
    for (const int index : {0, 1}) {
        for (const auto &[state, row] : m_parties[index].rows) {
            hands[index][state] = row.fixed;
            for (const auto &[target, count] : row.counts)
                pools[state][target] += count;
        }
    }
    for (const auto &[state, pool] : pools) {
        const auto row = m_parties[0].rows.find(state);
        double owedToX = row == m_parties[0].rows.end() ? 0 : massOf(row->second.counts);
        double undealt = massOf(pool);
        for (const auto &[target, count] : pool) {
            const double toX = drawHypergeometric(undealt, count, owedToX, random);
            if (toX > 0)
                hands[0][state][target] += toX;
            if (toX < count)
                hands[1][state][target] += count - toX;
            owedToX -= toX;
            undealt -= count;
        }
    }
    auto [x, xPlaces] = chainOf(m_parties[0], hands[0], hands[1]);
    auto [y, yPlaces] = chainOf(m_parties[1], hands[1], hands[0]);
    Matrix cost(x.size(), y.size());
    for (int i = 0; i < x.size(); ++i)
        for (int j = 0; j < y.size(); ++j)
            cost(i, j) = m_cost(xPlaces[i], yPlaces[j]);
    return {std::move(x), std::move(y), std::move(cost)};
}

/// The chain has the party's own states, and those of the other that it can reach: any more could add a closed class.
/// With it comes the place of each among the party's `states`.
std::pair<Chain, std::vector<int>> Deals::chainOf(const Party &party, const Hand &own, const Hand &other) const
{
    std::vector<int> states(party.states.begin(), party.states.begin() + party.ownCount);
    std::vector<int> indexOf(m_names.size(), -1);
    for (int index = 0; index < party.ownCount; ++index)
        indexOf[states[index]] = index;
    SparseMatrix transitions;
    std::vector<int> places;
    for (int index = 0; index < std::ssize(states); ++index, transitions.endRow()) {
        const bool isOwn = index < party.ownCount;
        const Masses &masses = (isOwn ? own : other).at(states[index]);
        places.push_back(
            isOwn ? index : static_cast<int>(std::ranges::find(party.states, states[index]) - party.states.begin()));
        Masses row;
        for (const auto &[target, mass] : masses) {
            if (indexOf[target] < 0) {
                indexOf[target] = static_cast<int>(states.size());
                states.push_back(target);
            }
            row[indexOf[target]] = mass;
        }
        const double total = massOf(row);
        for (const auto &[target, mass] : row)
            transitions.append(target, mass / total);
    }
    return {Chain(std::move(transitions)), std::move(places)};
}

} // namespace lockstep

#include "core/project/ChainDraft.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/hmm/EmissionEdits.h"

#include <algorithm>
#include <numeric>
#include <unordered_set>
#include <utility>

namespace lockstep {

ChainDraft::ChainDraft(const ChainModel &model, Placing placing, Origin origin)
    : m_names(model.chain.names()), m_traits(model.traits),
      m_positions(placing == Placing::Tidy ? layOut(statesOf(model.chain, model.traits)) : std::vector<Point>(size())),
      m_origin(std::move(origin)), m_smoothing(model.smoothing), m_timing(model.chain.sharedTiming())
{
    setEmission(model.emission);
    setSequences(model.sequences);
    m_traits.resize(size());
    std::vector<double> weightTo(size());
    for (int state = 0; state < size(); ++state) {
        if (model.weights.size() > 0)
            model.weights.forEachIn(state, [&](int target, double weight) { weightTo[target] = weight; });
        std::vector<Arrow> arrows;
        arrows.reserve(model.chain.transitions().lengthOf(state));
        model.chain.transitions().forEachIn(state, [&](int target, double probability) {
            arrows.push_back({target, probability, false, std::exchange(weightTo[target], 0.0)});
        });
        m_rows.push_back(std::make_shared<DraftRow>(std::move(arrows)));
    }
}

ChainDraft::ChainDraft(const Recipe &recipe, Placing placing)
    : ChainDraft(memberOf(*recipe.family, recipe.settings), placing, originOf(recipe))
{
    m_recipe = recipe;
}

const Recipe &ChainDraft::requireRecipe() const
{
    if (!m_recipe)
        throw InputError("The chain is not of a family, so it has no settings.");
    return *m_recipe;
}

double ChainDraft::probability(int from, int to) const
{
    const Arrow *const arrow = row(from).find(to);
    return arrow ? arrow->probability : 0;
}

long long ChainDraft::arrowCount() const
{
    long long count = 0;
    for (const auto &row : m_rows)
        count += std::ssize(row->arrows());
    return count;
}

SparseMatrix ChainDraft::weights() const
{
    SparseMatrix matrix;
    for (const auto &row : m_rows) {
        for (const Arrow &arrow : row->arrows())
            if (arrow.probability > 0)
                matrix.append(arrow.target, arrow.probability);
        matrix.endRow();
    }
    return matrix;
}

std::optional<std::string> ChainDraft::fault() const
{
    if (m_names.empty())
        return "has no states";
    for (int state = 0; state < size(); ++state) {
        if (row(state).arrows().empty())
            return concat("has no way out of state ", inQuotes(m_names[state]));
        if (!row(state).isValid())
            return concat("has arrows out of state ", inQuotes(m_names[state]), " that sum to ",
                          formatRounded(row(state).total(), 10), ", not 1");
    }
    return m_emission->fault(m_names);
}

Chain ChainDraft::toChain() const
{
    if (const auto cause = fault())
        throw InputError(concat("The chain ", *cause, "."));
    return {Chain(weights(), m_names), m_timing};
}

void ChainDraft::setTiming(Timing timing)
{
    timing.validate(size());
    m_timing = std::make_shared<Timing>(std::move(timing));
}

Timing ChainDraft::timingAfterEdit() const
{
    return {.starts = timing().starts,
            .sequences = timing().sequences,
            .steps = timing().steps,
            .jumpRate = timing().jumpRate};
}

std::string ChainDraft::unusedName() const
{
    const std::unordered_set<std::string_view> used(m_names.begin(), m_names.end());
    int number = used.contains("1") && !used.contains("0") ? 1 : 0;
    while (used.contains(std::to_string(number)))
        ++number;
    return std::to_string(number);
}

void ChainDraft::append(std::string name, Point position, DraftRow row, StateTraits traits)
{
    if (size() == Chain::MaxStates)
        throw InputError(concat("A chain can have at most ", Chain::MaxStates, " states."));
    leaveFamily();
    m_names.push_back(std::move(name));
    m_traits.push_back(std::move(traits));
    m_positions.push_back(position);
    m_rows.push_back(std::make_shared<DraftRow>(std::move(row)));
    if (timing().steps > 0) {
        Timing longer = timingAfterEdit();
        longer.starts.resize(longer.starts.empty() ? 0 : size());
        setTiming(std::move(longer));
    }
    if (isHidden() || emission().isGaussian()) {
        std::vector<int> rows(size(), -1);
        std::iota(rows.begin(), rows.end() - 1, 0);
        setEmission(withStates(emission(), rows));
    }
}

void ChainDraft::rename(int state, std::string_view name)
{
    name = trimmed(name);
    if (name.empty())
        throw InputError("A state needs a name.");
    if (name != m_names[state] && std::ranges::find(m_names, name) != m_names.end())
        throw InputError(concat("Another state is already named ", inQuotes(name), "."));
    if (std::exchange(m_names[state], std::string(name)) != name)
        leaveFamily();
}

void ChainDraft::setTraits(std::vector<StateTraits> traits)
{
    if (traits != m_traits)
        leaveFamily();
    m_traits = std::move(traits);
}

void ChainDraft::setEmission(Emission emission)
{
    if (emission != *m_emission)
        leaveFamily();
    m_emission = std::make_shared<Emission>(std::move(emission));
}

void ChainDraft::leaveFamily()
{
    if (std::exchange(m_recipe, std::nullopt))
        m_origin = {};
}

std::vector<int> ChainDraft::remove(std::span<const int> states)
{
    std::vector<int> newIndexOf(size());
    for (const int state : states)
        newIndexOf[state] = -1;
    std::vector<int> kept;
    for (int state = 0; state < size(); ++state) {
        if (newIndexOf[state] == 0) {
            newIndexOf[state] = static_cast<int>(kept.size());
            kept.push_back(state);
        }
    }
    ChainDraft rest;
    for (const int state : kept) {
        DraftRow renumbered = row(state);
        renumbered.renumber(newIndexOf);
        rest.append(m_names[state], m_positions[state], std::move(renumbered), m_traits[state]);
    }
    rest.setEmission(withStates(emission(), kept));
    rest.setSequences(sequences().renumbered(newIndexOf));
    rest.setTiming(timingAfterEdit().renumbered(newIndexOf));
    rest.setSmoothing(m_smoothing);
    *this = std::move(rest);
    return kept;
}

DraftRow &ChainDraft::editRow(int state)
{
    leaveFamily();
    if (timing().changesByStep() || !timing().paths.empty())
        setTiming(timingAfterEdit());
    const auto copy = std::make_shared<DraftRow>(row(state));
    m_rows[state] = copy;
    return *copy;
}

bool ChainDraft::isSameChainAs(const ChainDraft &other) const
{
    return m_names == other.m_names && m_traits == other.m_traits && m_smoothing == other.m_smoothing
        && m_recipe == other.m_recipe && (m_emission == other.m_emission || *m_emission == *other.m_emission)
        && (m_timing == other.m_timing || timing() == other.timing())
        && (m_sequences == other.m_sequences || *m_sequences == *other.m_sequences)
        && std::ranges::equal(m_rows, other.m_rows, [](const auto &a, const auto &b) { return a == b || *a == *b; });
}

} // namespace lockstep

#include "core/project/Project.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/chain/Bins.h"
#include "core/chain/Distances.h"
#include "core/chain/Names.h"
#include "core/hmm/EmissionEdits.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Posing.h"
#include "core/problem/Starts.h"

#include <algorithm>
#include <numeric>

namespace lockstep {

namespace {

/// Whether the cost is kept, with a fault, while the states lack what it needs.
bool alwaysWaits(const CostSpec &spec)
{
    return spec.preset() && (descriptionOf(*spec.preset()).attributeKinds() || spec.preset() == CostPreset::Hops);
}

/// Whether it is a cost over labels or values, and any state has one.
bool readsAttributeOf(const ChainDraft &chain, const CostSpec &spec)
{
    const bool readsValues = spec.preset() == CostPreset::Absolute || spec.preset() == CostPreset::Squared;
    return (readsValues || spec.preset() == CostPreset::Label)
        && std::ranges::any_of(chain.symbols().traits, [&](const StateTraits &state) {
               return attributeOf(state, readsValues ? ValueAttribute : LabelAttribute).has_value();
           });
}

} // namespace

Project::Project() : Project({}, {}) {}

Project::Project(ChainDraft x, ChainDraft y) : m_chains{std::move(x), std::move(y)}
{
    setCost(CostPreset::Mismatch);
}

std::optional<std::string> Project::fault() const
{
    for (const Side side : Sides)
        if (const auto cause = chain(side).fault())
            return concat("Chain ", nameOf(side), " ", *cause, ".");
    return m_costFault;
}

Problem Project::toProblem(const std::stop_token &stop) const
{
    return posed(asGiven(stop), solver.objective);
}

Problem Project::asGiven(const std::stop_token &stop) const
{
    if (const auto cause = fault())
        throw InputError(*cause);
    return hiddenProblem(chain(Side::X).toHmm(), chain(Side::Y).toHmm(), cost(), layering, stop);
}

ChainDraft &Project::draft(Side side)
{
    m_wasYEdited |= side == Side::Y;
    return m_chains[static_cast<int>(side)];
}

DraftRow &Project::editRow(Side side, int state)
{
    if (own)
        std::erase_if(own->plans, [&](const auto &plan) {
            const auto [x, y] = plan.first;
            return (side == Side::X && x == state) || ((side == Side::Y || isYCopy()) && y == state);
        });
    m_hasNewArrows = true;
    return draft(side).editRow(state);
}

void Project::finishEdit()
{
    if (m_isYCopy && m_wasYEdited && !chain(Side::Y).isSameChainAs(chain(Side::X)))
        endCopy();
    else if (m_isYCopy)
        followX();
    m_wasYEdited = false;
    if (m_hasNewArrows && costPreset() == CostPreset::Hops)
        followPreset();
}

/// Unless the old names are all still there, as many names as before are the same states renamed.
void Project::followX()
{
    const ChainDraft old = std::exchange(draft(Side::Y), chain(Side::X));
    if (old.names() == chain(Side::Y).names()
        && std::ranges::equal(old.symbols().names, chain(Side::Y).symbols().names)) {
        if (!std::ranges::equal(old.states().traits, chain(Side::Y).states().traits)
            || old.emission() != chain(Side::Y).emission())
            followPreset(true);
        return;
    }
    const auto oldPlacesOf = [](std::span<const std::string> names, std::span<const std::string> oldNames) {
        std::vector<int> places = placesAmong(names, oldNames);
        if (names.size() == oldNames.size() && std::ranges::count(places, -1) > 0)
            std::iota(places.begin(), places.end(), 0);
        return places;
    };
    const std::vector<int> oldPlaces = oldPlacesOf(chain(Side::Y).names(), old.names());
    for (std::string &name : start(Side::Y).states)
        if (const auto place = std::ranges::find(oldPlaces, std::ranges::find(old.names(), name) - old.names().begin());
            place != oldPlaces.end())
            name = chain(Side::Y).names()[place - oldPlaces.begin()];
    dropStartIfLost(Side::Y);
    if (!followPreset())
        carryCost(Side::Y, oldPlacesOf(chain(Side::Y).symbols().names, old.symbols().names));
}

std::optional<Notice> Project::makeYCopy()
{
    std::optional<Notice> notice = replaceChain(Side::Y, chain(Side::X));
    m_isYCopy = true;
    m_wasYEdited = false;
    return notice;
}

void Project::endCopy()
{
    if (std::exchange(m_isYCopy, false) && descriptionOf(solver.objective.kind).settles
        && isFromWorstPair(solver.objective))
        solver.objective = {.discount = solver.objective.discount};
}

void Project::moveState(Side side, int state, Point position)
{
    draft(isYCopy() ? Side::X : side).setPosition(state, position);
}

void Project::dropOwnPlans()
{
    if (own)
        own->plans.clear();
}

void Project::tidyLayout(Side side)
{
    draft(isYCopy() ? Side::X : side).setPositions(layOut(chain(side).states()));
}

int Project::addState(Side side, Point position)
{
    const ChainDraft old = chain(side);
    draft(side).append(old.unusedName(), position);
    dropStartIfLost(side);
    if (!followPreset())
        carryCost(side, placesAmong(chain(side).symbols().names, old.symbols().names));
    return chain(side).size() - 1;
}

void Project::renameState(Side side, int state, std::string_view name)
{
    const std::vector<int> places = placesAmong(start(side).states, chain(side).names());
    draft(side).rename(state, name);
    for (std::size_t k = 0; k < places.size(); ++k)
        if (places[k] >= 0)
            start(side).states[k] = chain(side).names()[places[k]];
    followPreset();
}

void Project::removeStates(Side side, std::span<const int> states)
{
    const std::vector<int> kept = draft(side).remove(states);
    dropOwnPlans();
    dropStartIfLost(side);
    if (!chain(side).isHidden() && !followPreset())
        carryCost(side, kept);
}

std::optional<Notice> Project::replaceChain(Side side, ChainDraft replacement)
{
    const std::vector<int> places = placesAmong(replacement.symbols().names, chain(side).symbols().names);
    const bool hasSameSize = places.size() == chain(side).symbols().names.size();
    const bool hadPreset = costPreset().has_value();
    if (isYCopy() && side == Side::X && hadPreset) { // which might not suit the new X beside the old Y
        m_chains[1] = replacement;
        dropStartIfLost(Side::Y);
    }
    draft(side) = std::move(replacement);
    dropOwnPlans();
    dropStartIfLost(side);
    // A cost that waits for a value is worth keeping, but not one for which the new states have nothing.
    if (followPreset()
        && (!m_costFault || appliesTo(*costPreset(), chain(Side::X).symbols(), chain(Side::Y).symbols())))
        return std::nullopt;
    if (!hadPreset && std::ranges::count(places, -1) == 0) {
        carryCost(side, places);
        return std::nullopt;
    }
    const auto noticeOf = [](std::string text) {
        return Notice{Notice::Kind::CostChanged, std::move(text), {Notice::Topic::Cost}};
    };
    if (!hadPreset && hasSameSize)
        return noticeOf(
            concat("The states of ", nameOf(side), " have new names. The cost kept its entries, in the same order."));
    setCost(CostPreset::Mismatch);
    return noticeOf(
        concat("The cost did not fit the new states of ", nameOf(side), ", so it is now the mismatch cost."));
}

void Project::swapChains()
{
    std::swap(m_chains[0], m_chains[1]);
    if (own)
        for (const auto &[pair, plan] : std::exchange(own->plans, {}))
            own->plans.emplace(std::pair(pair.second, pair.first), plan.transposed());
    std::swap(start(Side::X), start(Side::Y));
    CostFormulas formulas;
    for (const auto &[cell, formula] : m_costFormulas)
        formulas[{cell.second, cell.first}] = formula;
    if (!followPreset())
        setCostTable(cost().transposed(), std::move(formulas));
}

void Project::dropStartIfLost(Side side)
{
    StartLaw &law = start(side);
    const bool isLost = law.states.empty() ? std::ssize(law.masses) != chain(side).size()
                                           : std::ranges::count(placesAmong(law.states, chain(side).names()), -1) > 0;
    if (law.kind == StartLaw::Kind::Observed ? observedStartOf(chain(side).timing()).empty()
                                             : law.kind == StartLaw::Kind::Given && isLost)
        law = {};
}

void Project::setEmission(Side side, Emission emission)
{
    const ChainDraft old = chain(side);
    draft(side).setEmission(std::move(emission));
    if (!followPreset())
        carryCost(side, placesAmong(chain(side).symbols().names, old.symbols().names));
}

void Project::renameSymbol(Side side, int symbol, std::string_view name)
{
    if (chain(side).isHidden())
        draft(side).setEmission(withSymbolRenamed(chain(side).emission(), symbol, name));
    else
        renameState(side, symbol, name);
    followPreset();
}

void Project::setTraits(Side side, std::vector<StateTraits> traits)
{
    draft(side).setTraits(std::move(traits));
    followPreset(true);
}

void Project::setStepRows(Timing::Rows rows)
{
    for (const Side side : ownSides()) {
        if (Timing timing = chain(side).timing(); !timing.paths.empty()) {
            timing.rows = rows;
            draft(side).setTiming(std::move(timing));
        }
    }
}

void Project::setCostAllowingFault(const CostSpec &spec)
{
    try {
        setCost(spec);
    } catch (const InputError &error) {
        if (!alwaysWaits(spec) && !readsAttributeOf(chain(Side::X), spec) && !readsAttributeOf(chain(Side::Y), spec))
            throw;
        m_cost = std::make_shared<Matrix>(
            blankCost(chain(Side::X).symbols().names.size(), chain(Side::Y).symbols().names.size()));
        m_costSpec = spec;
        m_costFault = error.what();
        m_costFormulas.clear();
    }
}

void Project::setCost(CostSpec spec)
{
    std::shared_ptr<const Matrix> cost = spec.between(chain(Side::X).symbols(), chain(Side::Y).symbols());
    const auto m = std::ssize(chain(Side::X).symbols().names);
    const auto n = std::ssize(chain(Side::Y).symbols().names);
    if (cost->rows() != m || cost->columns() != n)
        throw InputError(concat("The cost is ", cost->rows(), "×", cost->columns(), ", but the chains have ", m,
                                " and ", n, isHidden() ? " symbols." : " states."));
    m_cost = std::move(cost);
    m_costSpec = std::move(spec);
    m_costFault.reset();
    m_costFormulas.clear();
    m_hasNewArrows = false;
}

void Project::setCostTable(Matrix table, CostFormulas formulas)
{
    setCost(std::move(table));
    m_costFormulas = std::move(formulas);
}

bool Project::hasSameCostAs(const Project &other) const
{
    return m_costSpec.isSamePresetAs(other.m_costSpec) && m_costFault == other.m_costFault
        && m_costFormulas == other.m_costFormulas && (m_cost == other.m_cost || *m_cost == *other.m_cost);
}

bool Project::operator==(const Project &other) const
{
    return m_chains == other.m_chains && hasSameCostAs(other) && solver == other.solver && layering == other.layering
        && sample == other.sample && own == other.own && title == other.title && notes == other.notes
        && example == other.example && parameters == other.parameters && m_isYCopy == other.m_isYCopy;
}

/// A preset that the names no longer allow is given up, and leaves its last entries behind.
bool Project::followPreset(bool wereTraitsEdited)
{
    if (!costPreset())
        return false;
    try {
        if (wereTraitsEdited || m_costFault || alwaysWaits(m_costSpec))
            setCostAllowingFault(CostSpec(m_costSpec));
        else
            setCost(m_costSpec);
    } catch (const InputError &) {
        m_costSpec = cost();
        m_costFault.reset();
    }
    return costPreset().has_value();
}

/// A new state's entries are those of the mismatch cost.
void Project::carryCost(Side side, std::span<const int> oldIndexOf)
{
    Matrix carried =
        presetCost(CostPreset::Mismatch, {chain(Side::X).symbols().names}, {chain(Side::Y).symbols().names});
    CostFormulas formulas;
    for (int x = 0; x < carried.rows(); ++x) {
        for (int y = 0; y < carried.columns(); ++y) {
            const int oldX = side == Side::X ? oldIndexOf[x] : x;
            const int oldY = side == Side::Y ? oldIndexOf[y] : y;
            if (oldX >= 0 && oldY >= 0)
                carried(x, y) = cost()(oldX, oldY);
            if (const auto formula = m_costFormulas.find({oldX, oldY}); formula != m_costFormulas.end())
                formulas[{x, y}] = formula->second;
        }
    }
    setCostTable(std::move(carried), std::move(formulas));
}

} // namespace lockstep

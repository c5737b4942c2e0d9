#pragma once

#include "core/chain/Costs.h"
#include "core/methods/SolverOptions.h"
#include "core/model/CostSpec.h"
#include "core/problem/Problem.h"
#include "core/project/ChainDraft.h"
#include "core/project/OwnCoupling.h"

#include <algorithm>
#include <array>

namespace lockstep {

enum class Side { X, Y };

inline constexpr std::array Sides{Side::X, Side::Y};

inline Side otherThan(Side side)
{
    return side == Side::X ? Side::Y : Side::X;
}

inline const char *nameOf(Side side)
{
    return side == Side::X ? "X" : "Y";
}

struct SampleSettings {
    static constexpr int MaxLength = 1'000'000;

    static constexpr int UsualLength = 1000;

    int length = 0; ///< 0 leaves it open: the window then suits it to the chains, and the command line takes the usual.
    int seed = 1;
    OwnCoupling::Basis rival = OwnCoupling::Basis::Independent; ///< The coupling that is run beside the best.

    bool operator==(const SampleSettings &) const = default;
};

/// A name that formulas use.
struct Parameter {
    double value = 0;
    SliderRange slider = {};

    bool operator==(const Parameter &) const = default;
};

/// By the cell's row and column.
using CostFormulas = std::map<std::pair<int, int>, std::string>;

/// Everything that a user makes and saves. The cost always has a row for each symbol of X and a column for each of Y.
/// Copies share what is large. An edit that throws InputError may leave the project half changed, so edit a copy.
class Project {
public:
    Project();
    /// With the mismatch cost.
    Project(ChainDraft x, ChainDraft y);

    const ChainDraft &chain(Side side) const { return m_chains[static_cast<int>(side)]; }
    Recipes recipes() const { return {chain(Side::X).recipe(), chain(Side::Y).recipe()}; }
    const Matrix &cost() const { return *m_cost; }
    const CostSpec &costSpec() const { return m_costSpec; }
    /// While it has a value, the cost follows the states. Otherwise its entries stay with their states.
    std::optional<CostPreset> costPreset() const { return m_costSpec.preset(); }

    /// Why a cost over attributes or arrows has no value for the states as they are. Its entries then mean nothing.
    const std::optional<std::string> &costFault() const { return m_costFault; }

    /// Of the cells of a table that have one.
    const CostFormulas &costFormulas() const { return m_costFormulas; }
    /// Whether Y is kept the same as X. An edit that makes Y differ ends that.
    bool isYCopy() const { return m_isYCopy && !m_wasYEdited; }
    /// X, and Y unless it is a copy.
    std::span<const Side> ownSides() const { return std::span(Sides).first(isYCopy() ? 1 : 2); }
    /// What keeps it from being solved, as a sentence.
    std::optional<std::string> fault() const;
    /// Whether either chain is a hidden Markov model.
    bool isHidden() const { return chain(Side::X).isHidden() || chain(Side::Y).isHidden(); }
    /// Throws InputError if it has a fault, or Cancelled on a stop.
    Problem asGiven(const std::stop_token &stop = {}) const;
    /// The same as its objective poses it. It also throws if it does not suit that.
    Problem toProblem(const std::stop_token &stop = {}) const;

    DraftRow &editRow(Side side, int state);
    void moveState(Side side, int state, Point position);
    void tidyLayout(Side side);
    /// Returns the new state.
    int addState(Side side, Point position);
    void renameState(Side side, int state, std::string_view name);
    void removeStates(Side side, std::span<const int> states);
    /// Returns a notice if the cost could not simply carry over.
    std::optional<Notice> replaceChain(Side side, ChainDraft chain);

    /// Y follows X from now on. Returns what replaceChain() does.
    std::optional<Notice> makeYCopy();
    /// Y stays as it is. How soon they meet from the worst starts is a question about copies, so the long run takes its
    /// place.
    void endCopy();
    /// With their starts. The cost is transposed.
    void swapChains();

    /// A start follows its states when they are renamed, and goes back to the usual one when any of them goes.
    const StartLaw &start(Side side) const { return side == Side::X ? solver.objective.x : solver.objective.y; }
    StartLaw &start(Side side) { return side == Side::X ? solver.objective.x : solver.objective.y; }

    /// Costs stay with the names of the symbols. A plain emission makes the chain plain.
    void setEmission(Side side, Emission emission);
    /// Of a plain chain, this renames the state.
    void renameSymbol(Side side, int symbol, std::string_view name);

    /// One for each state.
    void setTraits(Side side, std::vector<StateTraits> traits);
    /// Of each chain that has its paths.
    void setStepRows(Timing::Rows rows);

    /// Throws InputError if it does not suit the states.
    void setCost(CostSpec spec);
    /// The same, but a cost over attributes, labels, values or arrows is kept with a costFault(), which later edits can
    /// mend.
    void setCostAllowingFault(const CostSpec &spec);

    /// A table of the right size, with the values of the formulas in their cells.
    void setCostTable(Matrix table, CostFormulas formulas);
    /// Call it after the last edit. It brings a copy, and a cost that counts arrows, up to date.
    void finishEdit();
    bool hasSameCostAs(const Project &other) const;
    bool operator==(const Project &other) const;

    SolverOptions solver; ///< The threads and the memory limit belong to a machine, and are not saved.
    Layering layering = Layering::Flat;
    SampleSettings sample;
    std::map<std::string, Parameter> parameters; ///< core/io/formulas keeps the formulas' values in step with them.
    /// What the window's exact method begins with. An edit of a chain drops the plans that it could unbalance.
    std::optional<OwnCoupling> own;
    std::string title;
    std::string notes;
    std::string example; ///< The built-in example that it began as, whose lesson goes with it.

private:
    ChainDraft &draft(Side side);
    void followX();
    void dropStartIfLost(Side side);
    void dropOwnPlans();
    bool followPreset(bool wereTraitsEdited = false);
    void carryCost(Side side, std::span<const int> oldIndexOf);

    std::array<ChainDraft, 2> m_chains;
    CostSpec m_costSpec = CostPreset::Mismatch;
    std::shared_ptr<const Matrix> m_cost; ///< What that gives for the chains.
    std::optional<std::string> m_costFault;
    CostFormulas m_costFormulas;
    bool m_isYCopy = false;
    bool m_wasYEdited = false;   ///< Since the last edit was finished.
    bool m_hasNewArrows = false; ///< Since the cost was last found.
};

/// How often two chains in continuous time may jump, in the problem that they pose. 0 if they move in steps.
inline double jumpRateOf(const Project &project)
{
    return std::max(project.chain(Side::X).timing().jumpRate, project.chain(Side::Y).timing().jumpRate);
}

} // namespace lockstep

#pragma once

#include "core/chain/Costs.h"
#include "core/layout/Layout.h"
#include "core/model/ChainModel.h"
#include "core/model/Families.h"
#include "core/project/DraftRow.h"
#include "core/project/Origin.h"

#include <memory>
#include <optional>

namespace lockstep {

/// A chain as it is drawn: perhaps empty, perhaps not yet valid. Copies share their rows, so they are cheap.
class ChainDraft {
public:
    enum class Placing {
        Tidy,
        None ///< Every state is at the origin, which saves the time of a layout that nobody will see.
    };

    ChainDraft() = default;
    explicit ChainDraft(const ChainModel &model, Placing placing = Placing::Tidy, Origin origin = {});
    /// Throws InputError, as memberOf() does.
    explicit ChainDraft(const Recipe &recipe, Placing placing = Placing::Tidy);
    explicit ChainDraft(Chain chain) : ChainDraft(ChainModel{std::move(chain)}) {}

    int size() const { return static_cast<int>(m_names.size()); }
    const std::vector<std::string> &names() const { return m_names; }
    const std::vector<Point> &positions() const { return m_positions; }
    States states() const
    {
        return {m_names, m_traits, [this] { return weights(); }};
    }
    /// Its first layer always has a row for each state, but its rows need not sum to 1.
    const Emission &emission() const { return *m_emission; }
    /// Whether it emits symbols. A cost between Gaussian models is between their states.
    bool isHidden() const { return !m_emission->isPlain(); }
    States symbols() const { return symbolsOf(states(), emission()); }
    /// Of a member of a family. Any edit but a move makes it a plain chain, with no recipe and no origin.
    const std::optional<Recipe> &recipe() const { return m_recipe; }
    /// Throws InputError if it has none.
    const Recipe &requireRecipe() const;
    /// It must be what the chain was made from.
    void setRecipe(std::optional<Recipe> recipe) { m_recipe = std::move(recipe); }
    /// Edits leave that of a file as it is.
    const Origin &origin() const { return m_origin; }
    void setOrigin(Origin origin) { m_origin = std::move(origin); }
    /// Those behind the arrows' weights. Editing a row leaves them as they are.
    const SequenceCounts &sequences() const { return *m_sequences; }
    void setSequences(SequenceCounts counts) { m_sequences = std::make_shared<SequenceCounts>(std::move(counts)); }
    /// An edit of the states or the arrows leaves one matrix, and drops the paths that no longer give it.
    const Timing &timing() const { return *m_timing; }
    /// Throws InputError unless it fits the states.
    void setTiming(Timing timing);
    /// What was added to each of the arrows' weights to make its probability.
    double smoothing() const { return m_smoothing; }
    void setSmoothing(double smoothing) { m_smoothing = smoothing; }
    const DraftRow &row(int state) const { return *m_rows[state]; }
    double probability(int from, int to) const;
    long long arrowCount() const;

    /// The rows as they are, valid or not.
    SparseMatrix weights() const;
    /// What keeps it from being a chain, in words that follow "Chain X".
    std::optional<std::string> fault() const;
    /// Throws InputError if it has a fault.
    Chain toChain() const;
    Hmm toHmm() const { return {toChain(), emission()}; }

    /// The lowest number that is not yet a name.
    std::string unusedName() const;
    /// The caller makes sure that the name is new and that the row's targets will exist.
    void append(std::string name, Point position, DraftRow row = {}, StateTraits traits = {});
    /// Throws InputError if the name is empty or taken.
    void rename(int state, std::string_view name);
    void setPosition(int state, Point position) { m_positions[state] = position; }
    void setPositions(std::vector<Point> positions) { m_positions = std::move(positions); }
    void setTraits(std::vector<StateTraits> traits);
    void setEmission(Emission emission);
    /// Returns the old index of each state that is left.
    std::vector<int> remove(std::span<const int> states);
    /// Valid until the draft is next copied.
    DraftRow &editRow(int state);

    /// Whether only the positions and the origin differ, if anything.
    bool isSameChainAs(const ChainDraft &other) const;
    bool operator==(const ChainDraft &other) const
    {
        return m_positions == other.m_positions && m_origin == other.m_origin && isSameChainAs(other);
    }

private:
    void leaveFamily();
    Timing timingAfterEdit() const;

    std::vector<std::string> m_names;
    std::vector<StateTraits> m_traits;
    std::vector<Point> m_positions;
    Origin m_origin;
    std::optional<Recipe> m_recipe;
    double m_smoothing = 0;
    std::vector<std::shared_ptr<const DraftRow>> m_rows;
    std::shared_ptr<const Emission> m_emission = std::make_shared<Emission>();
    std::shared_ptr<const SequenceCounts> m_sequences = std::make_shared<SequenceCounts>();
    std::shared_ptr<const Timing> m_timing = std::make_shared<Timing>();
};

} // namespace lockstep

#pragma once

#include "core/base/Errors.h"
#include "core/hmm/Fit.h"

#include <stop_token>
#include <string>
#include <vector>

namespace lockstep {

enum class ReadAs {
    Automatic,
    Matrix,
    Weights, ///< Rows are divided by their sums, whatever those are.
    Edges,
    Sequence
};

/// What becomes of a state with no way out.
enum class DeadEnds {
    Refuse,
    Absorb,  ///< It stays where it is.
    Restart, ///< It moves to a state drawn uniformly.
    Drop     ///< It is removed, with the moves into it.
};

/// Of a list of edges, which does not say.
enum class Direction { Automatic, Directed, Undirected };

struct ReadOptions {
    static constexpr int MaxOrder = 32;

    ReadAs as = ReadAs::Automatic;
    bool transpose = false; ///< Columns are the states that moves start from.
    DeadEnds deadEnds = DeadEnds::Refuse;
    Direction direction = Direction::Automatic;
    std::string part = {};   ///< The sheet, the variable, the number of the graph, or those of the tracks.
    std::string column = {}; ///< Of the observations; or in a list of edges, of the weights.
    std::string group = {};  ///< A column whose value changes where a new sequence begins.
    int order = 1;           ///< States are blocks of this many observations.
    double smoothing = 0;    ///< Added to the count of every possible move.
    std::stop_token stop = {};
    std::optional<FitOptions> fit = {}; ///< A sequence then gives a hidden Markov model, not a chain of its symbols.
    bool repeats = false;               ///< Each sequence begins again at its end. That of a MIDI file always does.
    double memoryLimit = 0;             ///< In bytes, for the numbers of a table. 0: what the machine has free.
};

/// A refusal that a change of the options would settle.
class AmbiguousInput : public InputError {
public:
    /// `choices` are the values that `remedy.part` or else `remedy.column` could take.
    AmbiguousInput(const std::string &cause, std::string_view advice, ReadOptions remedy,
                   std::vector<std::string> choices = {});

    /// The message without the advice, which names a command-line option.
    std::string cause() const { return {what(), m_causeLength}; }
    const ReadOptions &remedy() const { return m_remedy; }
    const std::vector<std::string> &choices() const { return m_choices; }

private:
    std::size_t m_causeLength;
    ReadOptions m_remedy;
    std::vector<std::string> m_choices;
};

/// The place of the part that the options name, or of the only one. `kind` is "sheet", "variable" or "graph".
std::size_t choosePart(const std::vector<std::string> &parts, std::string_view kind, std::string_view source,
                       const ReadOptions &options);

/// The first few, in quotes.
std::string listed(const std::vector<std::string> &names);

} // namespace lockstep

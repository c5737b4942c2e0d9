#pragma once

#include "core/base/Errors.h"
#include "core/chain/Chain.h"
#include "core/io/Table.h"

namespace lockstep {

/// What becomes of a state with no way out.
enum class DeadEnds {
    Refuse,
    Absorb,  ///< It stays where it is.
    Restart, ///< It moves to a state drawn uniformly.
    Drop     ///< It is removed, with the moves into it.
};

struct ReadOptions {
    bool asWeights = false; ///< Rows are divided by their sums, whatever those are.
    bool transpose = false; ///< Columns are the states that moves start from.
    DeadEnds deadEnds = DeadEnds::Refuse;
};

struct ChainReading {
    Chain chain;
    std::vector<std::string> notices; ///< What was assumed or changed.
};

/// A refusal that one change of the options would settle.
class AmbiguousInput : public InputError {
public:
    AmbiguousInput(const std::string &cause, std::string_view advice, const ReadOptions &remedy);

    /// The message without the advice, which names a command-line option.
    std::string cause() const { return {what(), m_causeLength}; }
    const ReadOptions &remedy() const { return m_remedy; }

private:
    std::size_t m_causeLength;
    ReadOptions m_remedy;
};

/// Both throw InputError with the file, the place and the cause.
ChainReading readChainFile(const std::string &path, const ReadOptions &options = {});
ChainReading chainFromTable(Table table, const ReadOptions &options = {});

} // namespace lockstep

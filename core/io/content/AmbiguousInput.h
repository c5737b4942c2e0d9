// A refusal that names the options under which the file could be read.
#pragma once

#include "core/base/Errors.h"
#include "core/io/content/ReadOptions.h"

namespace lockstep {

/// Options under which a file might be read.
struct ReadRemedy {
    ReadOptions options;
    std::string flags;        ///< What the user would add.
    std::string purpose = {}; ///< Follows the flags: "to divide each row by its sum".
    std::string outcome = {}; ///< Once it has been tried: "3 states; North → South 21, …".
};

/// These options with one more flag. A switch has no value.
ReadRemedy remedyWith(ReadOptions options, std::string_view name, std::optional<std::string_view> value = {},
                      std::string purpose = {});

ReadRemedy remedyWithBins(const ReadOptions &options);
/// Of the rows that they take, only those that meet one more condition.
ReadRemedy remedyWithRows(ReadOptions options, const std::string &condition, std::string purpose = {});

/// A refusal that a change of the options would settle.
class AmbiguousInput : public InputError {
public:
    /// There must be a remedy, the likeliest first. `choices` are the parts or the columns that the file has.
    AmbiguousInput(const std::string &cause, std::vector<ReadRemedy> remedies, std::vector<std::string> choices = {});

    /// The same with only these remedies, which may be none.
    AmbiguousInput withRemedies(std::vector<ReadRemedy> remedies) const;

    /// The message without the advice, which names a command-line option.
    std::string cause() const { return {what(), m_causeLength}; }
    /// The cause, and then a line for each remedy with what it gives.
    std::string withReadings() const;
    const std::vector<ReadRemedy> &remedies() const { return m_remedies; }
    /// The likeliest, even if none is worth suggesting.
    const ReadOptions &remedy() const { return m_remedy; }
    const std::vector<std::string> &choices() const { return m_choices; }

private:
    std::size_t m_causeLength;
    ReadOptions m_remedy;
    std::vector<ReadRemedy> m_remedies;
    std::vector<std::string> m_choices;
};

/// The place of the part that the options name, or of the only one. `kind` is "sheet", "variable" or "graph".
std::size_t choosePart(const std::vector<std::string> &parts, std::string_view kind, std::string_view source,
                       const ReadOptions &options);

} // namespace lockstep

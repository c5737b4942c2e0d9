#include "core/io/read/Vetting.h"

namespace lockstep {
namespace {

class RemedyFinder {
public:
    explicit RemedyFinder(const Trial &trial) : m_trial(trial) {}

    /// `earlier` is the remedy that these would follow, if any.
    std::vector<ReadRemedy> workingAmong(const std::vector<ReadRemedy> &remedies, std::size_t most,
                                         const ReadRemedy *earlier)
    {
        std::vector<ReadRemedy> working;
        for (const ReadRemedy &remedy : remedies) {
            // Any numbers pass for weights, so that would make every remedy before it seem to work.
            const bool isLastResort =
                earlier && earlier->options.as != ReadAs::Weights && remedy.options.as == ReadAs::Weights;
            if (working.size() < most && !isLastResort)
                if (auto whole = completed(remedy))
                    working.push_back(std::move(*whole));
        }
        return working;
    }

    const std::string &firstFailure() const { return m_firstFailure; }

private:
    std::optional<ReadRemedy> completed(const ReadRemedy &remedy)
    {
        if (m_trialsLeft == 0)
            return std::nullopt;
        --m_trialsLeft;
        try {
            if (const std::optional<std::string> outcome = m_trial(remedy.options))
                return ReadRemedy{remedy.options, remedy.flags, remedy.purpose, *outcome};
        } catch (const AmbiguousInput &further) {
            for (const ReadRemedy &next : workingAmong(further.remedies(), 1, &remedy))
                return ReadRemedy{next.options, remedy.flags + ' ' + next.flags, remedy.purpose, next.outcome};
            noteFailure(further.cause());
        } catch (const InputError &error) {
            noteFailure(error.what());
        }
        return std::nullopt;
    }

    void noteFailure(const std::string &cause)
    {
        if (m_firstFailure.empty())
            m_firstFailure = cause;
    }

    const Trial &m_trial;
    int m_trialsLeft = 12; ///< Each reads the whole file.
    std::string m_firstFailure;
};

} // namespace

void refuseWithWorkingRemedies(const AmbiguousInput &doubt, const Trial &trial)
{
    constexpr std::size_t MostSuggested = 3;
    RemedyFinder finder(trial);
    std::vector<ReadRemedy> working = finder.workingAmong(doubt.remedies(), MostSuggested, nullptr);
    if (!working.empty())
        throw doubt.withRemedies(std::move(working));
    if (doubt.choices().empty())
        throw InputError(doubt.cause());
    if (doubt.remedies().empty())
        throw doubt.withRemedies({});
    const std::string &failure = finder.firstFailure();
    throw AmbiguousInput(doubt.cause() + " None that was tried gives a sound chain."
                             + (failure.empty() ? "" : ' ' + failure),
                         doubt.remedies(), doubt.choices())
        .withRemedies({});
}

} // namespace lockstep

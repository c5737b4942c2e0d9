#include "ui/session/Verifier.h"

#include "core/solver/Verification.h"
#include "ui/playback/Timeline.h"
#include "ui/style/Wording.h"

namespace lockstep {
namespace {

Message describe(const Verification &verification, const Solution &solution)
{
    if (verification.verdict == Verification::Verdict::CouldNotVerify)
        return {Message::Kind::Notice, Verifier::tr("Could not verify. %1").arg(toQt(verification.reason))};
    const QString numbers = Verifier::tr("Lockstep's cost is %1, and lp_solve's optimum is %2.")
                                .arg(shownNumber(*solution.cost, 12), shownNumber(verification.linearProgramCost, 12));
    if (verification.verdict == Verification::Verdict::Agrees)
        return {Message::Kind::Success, Verifier::tr("Verified. %1").arg(numbers)};
    if (solution.status != Status::Optimal)
        return {Message::Kind::Notice, Verifier::tr("%1 This result does not claim to be optimal.").arg(numbers)};
    return {Message::Kind::Error, Verifier::tr("The solvers disagree. %1").arg(numbers)};
}

} // namespace

Verifier::Verifier(const Timeline &timeline)
    : Derived([this](const QString &cause) { emit reported({Message::Kind::Error, cause}); }), m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, [this] {
        if (!canVerify())
            reset();
    });
    connect(this, &Verifier::changed, this, [this] {
        if (value())
            emit reported(Message(*value()));
    });
}

bool Verifier::canVerify() const
{
    return m_timeline.isCurrent() && m_timeline.solution();
}

void Verifier::verify()
{
    if (!canVerify())
        return;
    const std::shared_ptr<const Problem> problem = m_timeline.problem();
    if (!isSmallEnoughToVerify(problem->x(), problem->y())) {
        emit reported(
            {Message::Kind::Notice,
             tr("This problem is too large for lp_solve, which manages about 12 states a chain when they are dense. "
                "The lower bound is the proof here: no Markovian coupling costs less than it.")});
        return;
    }
    Solution summary;
    summary.cost = m_timeline.solution()->cost;
    summary.objective = m_timeline.solution()->objective;
    summary.status = m_timeline.solution()->status;
    compute(problem, [problem, summary](const Job &job) {
        return describe(verifyCost(*problem, *summary.cost, summary.objective, job.stop), summary);
    });
}

} // namespace lockstep

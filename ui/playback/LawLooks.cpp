#include "ui/playback/LawLooks.h"

#include "core/coupling/Alignment.h"
#include "core/study/Matching.h"

namespace lockstep {
namespace {

QSize sizeOf(const Problem &problem)
{
    return {problem.y().size(), problem.x().size()};
}

/// Lift and the matched order treat all states alike, and so suit only a law in which many have some weight.
bool isSpreadOut(const Matrix &law)
{
    const Marginals masses = marginalsOf(law);
    const auto effectiveShare = [](const std::vector<double> &own) {
        return sum(own) * sum(own) / dot(own, own) / static_cast<double>(own.size());
    };
    return std::min(effectiveShare(masses.x), effectiveShare(masses.y)) > 0.2;
}

/// The top of the lift scale: the least power of 2 above the lift of 90% of the mass.
double topOfLiftScale(const Matrix &law)
{
    const Matrix lift = liftOf(law);
    std::array<double, 40> massAt{};
    for (std::size_t pair = 0; pair < law.values().size(); ++pair)
        if (law.values()[pair] > 0)
            massAt[std::clamp<int>(std::ilogb(lift.values()[pair]), 0, massAt.size() - 1)] += law.values()[pair];
    int doublings = 0;
    for (double left = 0.9 * sum(massAt); left > 0 && doublings < std::ssize(massAt); ++doublings)
        left -= massAt[doublings];
    return std::ldexp(1.0, std::max(doublings, 1));
}

} // namespace

LawLook LawLook::of(const Problem &problem, const Matrix &law, const Execution &execution)
{
    constexpr int MostStatesWithNumbers = 12; // so few cells show their numbers, and need no special scale
    constexpr double ShowsAlready = 0.5;
    const bool isSmall = std::max(law.rows(), law.columns()) <= MostStatesWithNumbers;
    LawLook look{.hasNaturalOrder = lockstep::hasNaturalOrder(problem), .order = matchedOrder(law, execution)};
    look.isMatched = !isSmall && !look.hasNaturalOrder && !look.order.rows.empty() && isSpreadOut(law)
        && std::abs(correlationOfPlaces(law)) < ShowsAlready;
    if (!isSmall && ColourScale::ofMasses(law).isLogarithmic)
        look.scaling = look.isMatched ? Scaling::Lift : Scaling::Log;
    look.leastOnLog = ColourScale::overDecades(law.values(), largestMagnitude(law.values())).low;
    look.greatestLift = topOfLiftScale(law);
    look.size = sizeOf(problem);
    return look;
}

LawLooks::LawLooks(const Document &document, const Timeline &timeline, JobRunner::OnFailure report)
    : Derived(std::move(report)), m_timeline(timeline)
{
    connect(&timeline, &Timeline::changed, this, &LawLooks::refresh);
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        if (!changes.isNewProject)
            return;
        reset();
        m_scaling.reset();
        m_isMatched.reset();
    });
}

const LawLook &LawLooks::found() const
{
    static const LawLook plain;
    return value() && m_timeline.problem() && sizeOf(*m_timeline.problem()) == value()->size ? *value() : plain;
}

std::vector<int> LawLooks::orderOf(Side side) const
{
    return !isMatched() ? std::vector<int>() : side == Side::X ? found().order.rows : found().order.columns;
}

void LawLooks::chooseScaling(Scaling scaling)
{
    m_scaling = scaling;
    emit changed();
}

void LawLooks::chooseMatched(bool matched)
{
    m_isMatched = matched;
    emit changed();
}

void LawLooks::refresh()
{
    const std::vector<Step> &steps = m_timeline.history().steps();
    if (steps.empty() || !steps.back().evaluation || isFor(steps.back().evaluation))
        return;
    compute(steps.back().evaluation,
            [problem = m_timeline.problem(), evaluation = steps.back().evaluation](const Job &job) {
                const Matrix law(problem->x().size(), problem->y().size(), lawToShow(*evaluation));
                return LawLook::of(*problem, law, {nullptr, job.stop});
            });
}

} // namespace lockstep

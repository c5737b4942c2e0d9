#include "core/evaluate/Evaluation.h"

#include "core/base/Errors.h"

#include <algorithm>
#include <cmath>

namespace lockstep {

namespace {

void requireConsistent(bool isConsistent)
{
    if (!isConsistent)
        throw InputError("The evaluation's classes do not match its gains or its law.");
}

} // namespace

double Evaluation::bestGain() const
{
    requireConsistent(bestClass >= 0 && bestClass < std::ssize(classGains));
    return classGains[bestClass];
}

std::vector<double> Evaluation::stationary() const
{
    requireConsistent(law.size() <= classOf.size());
    std::vector<double> best = law;
    for (std::size_t pair = 0; pair < best.size(); ++pair)
        if (classOf[pair] != bestClass)
            best[pair] = 0;
    return best;
}

void Evaluation::chooseBestClass()
{
    requireConsistent(!classGains.empty()
                      && std::ranges::all_of(classOf, [&](int index) { return index < std::ssize(classGains); }));
    constexpr double EqualGains = 1e-13; // so that rounding does not choose between classes that mirror each other
    const double least = std::ranges::min(classGains);
    const auto first = std::ranges::find_if(classOf, [&](int recurrentClass) {
        return recurrentClass >= 0 && classGains[recurrentClass] <= least + EqualGains * std::abs(least);
    });
    bestClass = first == classOf.end() ? 0 : *first;
}

std::size_t Evaluation::bytes() const
{
    return (stepLaws ? stepLaws->bytes() : 0)
        + (gain.size() + bias.size() + law.size() + start.size() + classGains.size()) * sizeof(double)
        + classOf.size() * sizeof(int);
}

} // namespace lockstep

#include "core/base/Random.h"

#include <cmath>
#include <numbers>
#include <random>

namespace lockstep {

struct Random::Engine {
    std::mt19937_64 next;
};

Random::Random(std::uint64_t seed) : m_engine(std::make_unique<Engine>(Engine{std::mt19937_64(seed)})) {}

Random::~Random() = default;

double Random::uniform()
{
    return static_cast<double>(m_engine->next() >> 11U) * 0x1p-53;
}

int Random::below(int count)
{
    return static_cast<int>(uniform() * count);
}

double Random::normal()
{
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * std::numbers::pi * uniform());
}

} // namespace lockstep

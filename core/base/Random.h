#pragma once

#include <cstdint>
#include <memory>

namespace lockstep {

/// Seeded random numbers that are the same everywhere, which the standard distributions are not.
class Random {
public:
    explicit Random(std::uint64_t seed);
    ~Random();

    /// In [0, 1).
    double uniform();
    /// In [0, count).
    int below(int count);
    double normal();

private:
    struct Engine;
    std::unique_ptr<Engine> m_engine;
};

} // namespace lockstep

#pragma once

#include <functional>
#include <string>

// Gzip, and the limits on compressed input, a few kilobytes of which can unpack to more than a disk holds.
namespace lockstep {

inline constexpr long long MaxUnpackedBytes = 1'000'000'000;

/// Throws InputError if `bytes` is more than MaxUnpackedBytes.
void requireUnpackable(double bytes, std::string_view source);

/// Watches text as it is unpacked. Parsing takes many times a text's size, so one that has swollen out of all
/// proportion is refused before it is held. Only a matrix that is mostly zeros packs so well, and that is let through.
class SwellingGuard {
public:
    SwellingGuard(double packedBytes, std::string source);

    /// False if a text of this size is within the limit, whatever it holds.
    bool couldRefuse(double bytes) const;
    /// Throws InputError past the limit.
    void see(std::string_view piece);

private:
    /// Of the digit 0, and of the characters that may end a row. MaxUnpackedBytes keeps them in range.
    struct Counts {
        int zeros = 0;
        int lineFeeds = 0;
        int returns = 0;
        int brackets = 0;
    };

    bool looksLikeMatrix() const;

    double m_packedBytes;
    std::string m_source;
    double m_bytes = 0;
    Counts m_counts;
};

inline bool isGzip(std::string_view start)
{
    return start.starts_with("\x1F\x8B");
}

/// Unpacks what `next` gives until that is empty, or until `take` returns false. Throws InputError if the data is
/// damaged, cut short or past the limit.
void unpackGzip(const std::function<std::string()> &next, const std::function<bool(std::string_view)> &take,
                std::string_view source);

} // namespace lockstep

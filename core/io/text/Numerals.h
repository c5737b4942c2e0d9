#pragma once

#include <optional>
#include <string>

namespace lockstep {

/// A number whose thousands are marked in a way that can mean nothing else: 1,234,567 or 1.234,5 or 1 500.
std::optional<double> parseGrouped(std::string_view text);

/// "1,250" is over a thousand in London and little over one in Paris. This settles it for a whole table or column,
/// from the company that it keeps. Use: see() each number, settle(), then valueOf().
class Numerals {
public:
    /// `value` takes the mark for a decimal one. Returns whether this is the first that a comma leaves in doubt.
    bool see(std::string_view raw, double value);

    enum class Kind {
        Any,
        Weights, ///< Unless they are probabilities, they are probably whole.
        Counts
    };
    /// False if it cannot be told.
    bool settle(char separator, Kind kind);

    double valueOf(std::string_view raw, double value) const;
    /// Empty, unless some mark was taken for one of thousands.
    std::string notice() const;

    /// To follow the place.
    std::string doubt() const;

private:
    struct Mark {
        std::string doubtful; ///< The first number in which it could be either.
        bool isDecimal = false;
        bool isThousands = false;
    };

    Mark m_comma;
    Mark m_point;
    char m_thousands = 0;
    double m_largest = 0;
    double m_largestUnmarked = 0;
};

} // namespace lockstep

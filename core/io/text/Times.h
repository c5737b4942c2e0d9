#pragma once

#include <optional>
#include <string>

namespace lockstep {

/// Turns a column's times into numbers in the same order: numbers, dates and times of day in the usual spellings,
/// and labels such as "wave 3" or "2020Q1". Use: read() each, then settle() what it returned.
class TimeReader {
public:
    /// Nothing if it is no time, or not of the same kind as those before it.
    std::optional<double> read(std::string_view text);

    /// 03/04/2020 is in March or in April, and only other dates can tell. False if they do not, and it matters.
    bool canSettle() const;
    double settle(double time) const;

private:
    struct Parts;

    std::optional<double> dayOf(const Parts &parts);
    bool isOfKind(std::string_view kind);

    std::optional<std::string> m_kind;
    // Of dates that end in their year: the range of their first and second numbers.
    int m_leastFirst = 99;
    int m_greatestFirst = 0;
    int m_leastSecond = 99;
    int m_greatestSecond = 0;
    bool m_hasPoints = false;
};

} // namespace lockstep

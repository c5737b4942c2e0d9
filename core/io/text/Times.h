#pragma once

#include <QDate>
#include <QHash>
#include <QString>

#include <compare>
#include <cstdint>
#include <optional>
#include <set>
#include <string>

namespace lockstep {

/// A time in two parts, since one double cannot tell the nanoseconds of a date apart.
struct Moment {
    std::int64_t whole = 0;
    double fraction = 0;

    auto operator<=>(const Moment &) const = default;
    double since(const Moment &earlier) const
    {
        return static_cast<double>(whole - earlier.whole) + (fraction - earlier.fraction);
    }
};

/// Turns a column's times into moments in the same order: numbers, dates and times of day in the usual spellings, and
/// labels such as "wave 3" or "2020Q1". A text is parsed whole, or not at all. Use: read() each, then settle() what it
/// returned.
class TimeReader {
public:
    /// Nothing if it is no time, or not of the same kind as those before it.
    std::optional<Moment> read(std::string_view text);

    /// 03/04/2020 is in March or in April, and only the other times can tell. This says why they do not, in words that
    /// follow "the dates", or is empty.
    std::string doubt() const;
    Moment settle(Moment time) const;
    bool areDates() const { return m_kind == "date"; }

private:
    std::optional<Moment> readNumber(std::string_view text, double number);
    std::optional<Moment> readLabel(const QString &text, std::optional<double> seconds);
    /// Invalid if it is none. One that ends in its year is taken day first, if it can be.
    QDate dateOf(const QString &text);
    bool isOfKind(const QString &kind);
    bool isMonthFirst() const;

    QString m_kind;
    QString m_zone; ///< A name with no known offset, which all the times must then share.
    QHash<QString, QDate> m_dates;
    std::optional<QString> m_wordsRoundDates;
    // Of dates that end in their year: the range of their first and second numbers.
    int m_leastFirst = 99;
    int m_greatestFirst = 0;
    int m_leastSecond = 99;
    int m_greatestSecond = 0;
    bool m_hasPoints = false;
    bool m_hasPlainDates = false; ///< Beside those, which settle() could not tell from them.
    // Whether every number so far could be such a date: 04.2019, 2019.4 and 04022019.
    bool m_areMonthsOfYears = true;
    bool m_areYearsAndMonths = true;
    bool m_areRunTogether = true;
    bool m_hasShortMonth = false; ///< Of one digit.
    bool m_hasLongMonth = false;
    std::set<std::string> m_years;
    std::set<int> m_monthsWithNoYear;
};

} // namespace lockstep

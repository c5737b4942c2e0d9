#include "core/io/text/Times.h"

#include "core/base/Text.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <chrono>
#include <cmath>

namespace lockstep {
namespace {

constexpr double SecondsInDay = 86'400;
/// A date whose day and month are not yet told apart is kept as ((year·32 + first)·32 + second) days, past this.
constexpr double UnsettledDates = 1e12;

bool isDigit(char character)
{
    return character >= '0' && character <= '9';
}

int monthNamed(std::string_view word)
{
    constexpr auto Months =
        std::to_array<std::string_view>({"january", "february", "march", "april", "may", "june", "july", "august",
                                         "september", "october", "november", "december"});
    const auto *const found = std::ranges::find_if(
        Months, [word](std::string_view month) { return word.size() >= 3 && month.starts_with(word); });
    return found == Months.end() ? 0 : static_cast<int>(found - Months.begin()) + 1;
}

int fullYear(int year, int digits)
{
    constexpr int FirstOfLastCentury = 69; // as POSIX has it
    return digits > 2 ? year : year + (year >= FirstOfLastCentury ? 1900 : 2000);
}

std::optional<double> daysTo(int year, int month, int day)
{
    using namespace std::chrono;
    if (year > 9999 || month < 1 || month > 12 || day < 1 || day > 31)
        return std::nullopt;
    const year_month_day date{std::chrono::year(year), std::chrono::month(month), std::chrono::day(day)};
    return date.ok() ? std::optional<double>(sys_days(date).time_since_epoch().count()) : std::nullopt;
}

/// "14:05", "2:05:30.5 PM" or "14:05:30+01:00", in seconds.
std::optional<double> secondsOf(std::string_view clock)
{
    const auto takeClock = [&clock] {
        double seconds = 0;
        for (double unit = 3600; unit >= 1 && !clock.empty() && isDigit(clock.front()); unit /= 60) {
            const std::size_t end = std::min(clock.find_first_not_of("0123456789."), clock.size());
            seconds += unit * parseDecimal(clock.substr(0, end)).value_or(std::nan(""));
            clock.remove_prefix(end + (clock.substr(end, 1) == ":" ? 1 : 0));
        }
        clock = trimmed(clock);
        return seconds;
    };
    double seconds = takeClock();
    if (clock.size() >= 2 && (clock[1] | ' ') == 'm' && ((clock[0] | ' ') == 'a' || (clock[0] | ' ') == 'p')) {
        seconds = std::fmod(seconds, SecondsInDay / 2) + ((clock[0] | ' ') == 'p' ? SecondsInDay / 2 : 0);
        clock = trimmed(clock.substr(2));
    }
    if (clock.starts_with('+') || clock.starts_with('-')) {
        const double sign = clock.front() == '+' ? 1 : -1;
        clock.remove_prefix(1);
        const bool isRunTogether = clock.size() == 4;
        const double offset = takeClock();
        seconds -=
            sign * (isRunTogether ? std::floor(offset / 360'000) * 3600 + std::fmod(offset / 3600, 100) * 60 : offset);
    }
    return std::isfinite(seconds) ? std::optional(seconds) : std::nullopt;
}

} // namespace

/// What stands before any time of day.
struct TimeReader::Parts {
    explicit Parts(std::string_view text) : hasPoints(text.find('.') != std::string_view::npos)
    {
        constexpr int LongestNumber = 9;
        for (std::size_t at = 0; at < text.size();) {
            if (isDigit(text[at])) {
                int &number = numbers.at(std::min(count, 3));
                int &length = digits.at(std::min(count++, 3));
                for (; at < text.size() && isDigit(text[at]); ++at)
                    number = ++length > LongestNumber ? number : 10 * number + text[at] - '0';
                count += length > LongestNumber ? 4 : 0;
                continue;
            }
            std::string word;
            for (; at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0; ++at)
                word += static_cast<char>(text[at] | ' ');
            at += word.empty() ? 1 : 0;
            if (const int named = word.empty() ? 0 : monthNamed(word); named > 0)
                month = named;
            else
                letters += word;
        }
    }

    std::array<int, 4> numbers{};
    std::array<int, 4> digits{};
    int count = 0;
    int month = 0;
    std::string letters;
    bool hasPoints;
};

bool TimeReader::isOfKind(std::string_view kind)
{
    if (!m_kind)
        m_kind = kind;
    return *m_kind == kind;
}

std::optional<double> TimeReader::dayOf(const Parts &parts)
{
    constexpr int LeapYear = 2000;
    const auto &[first, second, third, beyond] = parts.numbers;
    if (parts.month > 0 && parts.count == 2)
        return parts.digits[0] > 2 ? daysTo(first, parts.month, second)
                                   : daysTo(fullYear(second, parts.digits[1]), parts.month, first);
    if (parts.month > 0)
        return parts.count > 2 ? std::nullopt
                               : daysTo(parts.count == 1 ? fullYear(first, parts.digits[0]) : LeapYear, parts.month, 1);
    if (parts.digits[0] > 2)
        return daysTo(first, second, third);
    const int year = fullYear(third, parts.digits[2]);
    if (!daysTo(year, first, second) && !daysTo(year, second, first))
        return std::nullopt;
    m_leastFirst = std::min(m_leastFirst, first);
    m_greatestFirst = std::max(m_greatestFirst, first);
    m_leastSecond = std::min(m_leastSecond, second);
    m_greatestSecond = std::max(m_greatestSecond, second);
    m_hasPoints = parts.hasPoints;
    return UnsettledDates / SecondsInDay + (year * 32 + first) * 32 + second;
}

std::optional<double> TimeReader::read(std::string_view text)
{
    if (const auto number = parseNumber(text, true); number && text.find('/') == std::string_view::npos)
        return isOfKind("number") ? number : std::nullopt;
    std::size_t clock = std::min(text.find(':'), text.size());
    while (clock > 0 && clock < text.size() && isDigit(text[clock - 1]))
        --clock;
    const auto seconds = secondsOf(text.substr(clock));
    const Parts parts(text.substr(0, clock));
    if (!seconds || parts.count > 3)
        return std::nullopt;
    if (parts.count == 3 || parts.month > 0) {
        // "3 Mar" has no year, and so no order.
        const auto day = parts.month > 0 && parts.count == 1 && parts.digits[0] <= 2 && isDigit(text.front())
            ? std::nullopt
            : dayOf(parts);
        return day && isOfKind("date") ? std::optional(std::round(*day * SecondsInDay) + *seconds) : std::nullopt;
    }
    if (parts.count == 0)
        return clock < text.size() && parts.letters.empty() && isOfKind("clock") ? seconds : std::nullopt;
    // In "wave-2" the dash is no sign, and beside "day1" it would be.
    if (!isOfKind(parts.letters + (parts.count > 1 ? "##" : text.find('-') == std::string_view::npos ? "#" : "-#")))
        return std::nullopt;
    if (parts.count == 1)
        return (clock < text.size() ? SecondsInDay : 1) * parts.numbers[0] + *seconds;
    if (parts.digits[0] != 4 && parts.digits[1] != 4) // "day 1.5"
        return parts.hasPoints ? parseDecimal(text.substr(text.find_first_of("0123456789"))) : std::nullopt;
    const int yearAt = parts.digits[0] == 4 ? 0 : 1;
    const int part = parts.numbers.at(1 - yearAt);
    const int partsInYear = parts.letters == "q" ? 4 : parts.letters.empty() || parts.letters == "m" ? 12 : 53;
    return part <= partsInYear ? std::optional<double>(1.0 * parts.numbers.at(yearAt) * partsInYear + part)
                               : std::nullopt;
}

bool TimeReader::canSettle() const
{
    if (m_greatestFirst > 12 || m_greatestSecond > 12)
        return m_greatestFirst <= 12 || m_greatestSecond <= 12;
    return m_hasPoints || m_leastFirst >= m_greatestFirst || m_leastSecond >= m_greatestSecond;
}

double TimeReader::settle(double time) const
{
    if (m_greatestFirst == 0 || time < UnsettledDates)
        return time;
    const auto code = static_cast<int>((time - UnsettledDates) / SecondsInDay);
    const int first = code / 32 % 32;
    const int second = code % 32;
    const bool isDayFirst =
        m_greatestSecond <= 12 && (m_greatestFirst > 12 || m_hasPoints || m_leastFirst == m_greatestFirst);
    const double day = daysTo(code / 1024, isDayFirst ? second : first, isDayFirst ? first : second).value_or(0);
    return day * SecondsInDay + std::fmod(time - UnsettledDates, SecondsInDay);
}

} // namespace lockstep

#include "core/io/text/Times.h"

#include "core/base/Text.h"
#include "core/io/text/Patterns.h"

#include <QLocale>
#include <QRegularExpression>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace lockstep {
namespace {

constexpr std::int64_t SecondsInDay = 86'400;

QRegularExpression anyCase(const QString &pattern)
{
    return QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption);
}

/// A text, cut round its time of day.
struct Timed {
    QString rest;
    std::optional<double> seconds = {}; ///< From midnight, less the zone's offset.
    QString unknownZone = {};
    bool isValid = true;
};

/// Only names that mean one thing everywhere, and that change with summer time within one log.
std::optional<int> hoursOfZone(const QString &name)
{
    static const QHash<QString, int> hours{
        {"", 0},     {"Z", 0},    {"UTC", 0},   {"GMT", 0},   {"WET", 0},   {"WEST", 1},  {"BST", 1},
        {"CET", 1},  {"CEST", 2}, {"EET", 2},   {"EEST", 3},  {"EST", -5},  {"EDT", -4},  {"CST", -6},
        {"CDT", -5}, {"MST", -7}, {"MDT", -6},  {"PST", -8},  {"PDT", -7},  {"AEST", 10}, {"AEDT", 11},
        {"MEZ", 1},  {"MESZ", 2}, {"NZST", 12}, {"NZDT", 13}, {"AKST", -9}, {"AKDT", -8}};
    const auto found = hours.find(name.toUpper());
    return found == hours.end() ? std::nullopt : std::optional(*found);
}

Timed cutAtClock(QString text)
{
    enum Part { Before = 1, Hour, Minute, Second, Fraction, Half, Zone, Sign, OffsetHours, OffsetMinutes, Year };
    static const QRegularExpression basic(R"(^(\d{4})(\d\d)(\d\d)[T _](\d\d)(\d\d)(\d\d)?(?!\d))");
    static const QRegularExpression clock = anyCase(
        R"(^(.*?)(?<!\d)(?<!\d\.(?=\d+\s*[ap]))(\d+)(?=:|\s*[ap]\.?\s?m\b)(?<!\D\d{4})(?::(\d\d?)(?::(\d\d?))?(?|[.,](\d+)|:(\d\d\d?))?)?(?![:\d])\s*)"
        R"((?:([ap])\.?\s?m\b\.?)?\s*\(?([a-z][a-z/_]*(?: [a-z]+ time)?)?\)?\s*)"
        R"((?:([-+])(\d\d?):?(\d\d)?(?::00)?(?:\s*[(\[]?\p{L}[\p{L} /_-]*[)\]]?)?)?(?:\s+(\d{4}))?\.?$)");
    if (const auto run = text.size() >= 13 && text[4].isDigit() ? basic.match(text) : QRegularExpressionMatch();
        run.hasMatch())
        text.replace(0, run.capturedLength(),
                     QString("%1-%2-%3 %4:%5:%6")
                         .arg(run.captured(1), run.captured(2), run.captured(3), run.captured(4), run.captured(5),
                              run.hasCaptured(6) ? run.captured(6) : "00"));
    const QRegularExpressionMatch match = clock.match(text.replace(u'\u202F', ' ').replace(u'\u00A0', ' '));
    if (!match.hasMatch())
        return {.rest = text, .isValid = !text.contains(':')};

    const auto numberAt = [&match](Part part) { return match.capturedView(part).toInt(); };
    Timed timed{match.hasCaptured(Year) ? match.captured(Before) + ' ' + match.captured(Year) : match.captured(Before)};
    const bool isAfternoon = match.capturedView(Half).startsWith('p', Qt::CaseInsensitive);
    const bool hasHalf = match.hasCaptured(Half) && !(isAfternoon && numberAt(Hour) > 12);
    const int hour = hasHalf ? numberAt(Hour) % 12 + (isAfternoon ? 12 : 0) : numberAt(Hour);
    // With no date it may be a duration. 24:00 ends a day, and a leap second is the 60th.
    timed.isValid = numberAt(Minute) < 60 && numberAt(Second) <= 60
        && numberAt(Hour) <= (hasHalf                    ? 12
                                  : timed.rest.isEmpty() ? 999'999
                                                         : 24);
    const std::optional<int> zone = hoursOfZone(match.captured(Zone));
    const int offset = match.hasCaptured(Sign)
        ? (match.capturedView(Sign) == u"-" ? -1 : 1) * (3600 * numberAt(OffsetHours) + 60 * numberAt(OffsetMinutes))
        : 3600 * zone.value_or(0);
    timed.unknownZone = zone || match.hasCaptured(Sign) ? QString() : match.captured(Zone);
    // In 12:30.5, of minutes and seconds, the fraction is of the last number.
    const double fraction = match.hasCaptured(Fraction) ? ("0." + match.captured(Fraction)).toDouble() : 0;
    timed.seconds = 3600.0 * hour + 60 * numberAt(Minute) + numberAt(Second) - offset
        + fraction * (match.hasCaptured(Second) ? 1 : 60);
    return timed;
}

/// Its numbers and its month, with one space between them.
QString bareDate(QString text)
{
    static const QRegularExpression filler = anyCase(
        R"(\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b|^(mo|di|mi|do|fr|sa|so)\b|\b(at|of)\b|(?<=\d)(st|nd|rd|th|t)\b)");
    static const QRegularExpression gap =
        anyCase(R"([^a-z\d\p{L}]+|[年月日년월일]|\sà\s|(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d))");
    static const QRegularExpression september = anyCase(R"(\bsept\b)");
    return text.remove(filler).replace(gap, " ").replace(september, "Sep").remove(u'à').simplified();
}

QDate parseDate(const QString &bare, std::initializer_list<const char *> formats)
{
    for (const QString format : formats) {
        // Two digits are a year from 1969 on, as POSIX has it. Qt would take 00 for 1900, which had no leap day.
        const bool hasShortYear = format.endsWith(" yy");
        const QString year = bare.section(' ', -1);
        if (hasShortYear && year.size() != 2)
            continue;
        const QString text = hasShortYear ? bare.chopped(2) + (year.toInt() >= 69 ? "19" : "20") + year : bare;
        for (const char *const month : {"MMM", "MMMM"})
            if (const QDate date =
                    QLocale::c().toDate(text, QString(format).replace("MMM", month) + (hasShortYear ? "yy" : ""));
                date.isValid())
                return date;
    }
    return {};
}

} // namespace

bool TimeReader::isOfKind(const QString &kind)
{
    if (m_kind.isEmpty())
        m_kind = kind;
    return m_kind == kind;
}

QDate TimeReader::dateOf(const QString &text)
{
    if (const auto known = m_dates.constFind(text); known != m_dates.cend())
        return *known;
    // Words round a whole date, as in "X2019.11.30" or "week of 2019-11-30", count for nothing if all have the same.
    static const QRegularExpression wrapped(R"(^(\p{L}\D*)?(\d{4} \d\d? \d\d?|\d\d? \d\d? \d{4})( \p{L}\D*)?$)");
    QString bare = bareDate(text);
    if (const QRegularExpressionMatch match = wrapped.match(bare); match.hasMatch()) {
        if (const QString words = match.captured(1) + match.captured(3);
            std::exchange(m_wordsRoundDates, words).value_or(words) != words)
            return {};
        bare = match.captured(2);
    }
    QDate date = parseDate(bare,
                           {"yyyy M d", "yyyy MMM d", "d MMM yyyy", "MMM d yyyy", "d MMM yy", "MMM d yy", "yyyy M",
                            "M yyyy", "MMM yyyy", "yyyy MMM", "MMM yy", "MMM", "yyyyMMdd"});
    m_hasPlainDates |= date.isValid();
    if (const QDate yearLast = date.isValid() ? QDate() : parseDate(bare, {"d M yyyy", "M d yyyy", "d M yy", "M d yy"});
        yearLast.isValid()) {
        date = yearLast;
        const int first = bare.section(' ', 0, 0).toInt();
        const int second = bare.section(' ', 1, 1).toInt();
        m_leastFirst = std::min(m_leastFirst, first);
        m_greatestFirst = std::max(m_greatestFirst, first);
        m_leastSecond = std::min(m_leastSecond, second);
        m_greatestSecond = std::max(m_greatestSecond, second);
        m_hasPoints = text.contains('.');
    }
    return *m_dates.insert(text, date);
}

std::optional<Moment> TimeReader::readNumber(std::string_view text, double number)
{
    if (!isOfKind("number"))
        return std::nullopt;
    m_areMonthsOfYears = m_areMonthsOfYears && matches(R"(^(0?[1-9]|1[0-2])\.(19|20)\d\d$)", text);
    m_areYearsAndMonths = m_areYearsAndMonths && matches(R"(^(19|20)\d\d\.([1-9]|1[0-2])$)", text);
    m_areRunTogether =
        m_areRunTogether && matches(R"(^(?!(19|20)\d\d(0[1-9]|1[0-2]))[0-3]?\d[0-3]\d(19|20)\d\d$)", text);
    m_hasShortMonth |= m_areYearsAndMonths && text.size() == 6;
    m_hasLongMonth |= m_areYearsAndMonths ? text.size() == 7 : m_areMonthsOfYears && text.find('.') == 2;
    if (m_areMonthsOfYears)
        m_years.insert(std::string(text.substr(text.size() - 4)));

    // Digits are read as digits, since a count of nanoseconds is beyond a double's.
    Moment moment;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), moment.whole);
    const std::string_view rest = text.substr(end - text.data());
    if (error == std::errc() && rest.empty())
        return moment;
    if (error == std::errc() && rest.starts_with('.')
        && rest.find_first_not_of("0123456789", 1) == std::string_view::npos)
        return Moment{moment.whole, std::copysign(parseDecimal(concat("0", rest, "0")).value_or(0), number)};
    constexpr double Greatest = 4e18; // two of them can be subtracted
    const double whole = std::trunc(std::clamp(number, -Greatest, Greatest));
    return Moment{static_cast<std::int64_t>(whole), number - whole};
}

/// One number among words, as in "day -1.5"; or a year and a part of it, as in "Q3 2020".
std::optional<Moment> TimeReader::readLabel(const QString &text, std::optional<double> seconds)
{
    static const QRegularExpression one(R"(^(\D*?)((?:(?<=\s)-)?\d{1,9}(?:\.\d+)?)(\D*)$)");
    static const QRegularExpression two(R"(^(\D*)(\d{1,4})(\D+)(\d{1,4})(\D*)$)");
    static const QRegularExpression notLetters(R"(\P{L})");
    static const QRegularExpression monthName =
        anyCase(R"(^(jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|ember|ober)?$)");
    const QString letters = text.toLower().remove(notLetters);
    if (letters.contains(monthName)) // "3 Mar" has no year, and so no order
        return std::nullopt;
    if (const auto match = one.match(text); match.hasMatch()) {
        // In "wave-2" the dash is no sign, and beside "day1" it would be.
        if (!isOfKind(letters + (match.captured(1).endsWith('-') ? "-#" : "#")))
            return std::nullopt;
        const double number = match.captured(2).toDouble() + seconds.value_or(0) / SecondsInDay;
        return Moment{static_cast<std::int64_t>(number), number - std::trunc(number)};
    }
    const auto match = two.match(text);
    const int yearAt = match.capturedLength(2) == 4 ? 2 : 4;
    const int part = match.captured(6 - yearAt).toInt();
    const int partsInYear = letters == "q" ? 4 : letters.isEmpty() || letters == "m" ? 12 : 53;
    if (seconds || match.capturedLength(yearAt) != 4 || part > partsInYear || !isOfKind(letters + "##"))
        return std::nullopt;
    return Moment{match.captured(yearAt).toLongLong() * partsInYear + part};
}

/// Until it is settled, a date has its day as the whole, and its seconds as the fraction.
std::optional<Moment> TimeReader::read(std::string_view text)
{
    if (const auto number = parseNumber(text, true); number && text.find('/') == std::string_view::npos)
        return readNumber(text, *number);
    static const QRegularExpression enclosed(R"(^(?|\[(.*)\]|\((.*)\)|'(.*)')$)");
    QString whole = QString::fromUtf8(text).trimmed();
    const Timed timed = cutAtClock(text.find_first_of("[('") == 0 ? whole.replace(enclosed, "\\1") : whole);
    if (!timed.isValid || (!m_kind.isEmpty() && timed.unknownZone != m_zone))
        return std::nullopt;
    m_zone = timed.unknownZone;
    if (timed.rest.isEmpty())
        return timed.seconds && isOfKind("clock") ? std::optional(Moment{0, *timed.seconds}) : std::nullopt;
    // Before a time of day, "Dec 30" is a day with no year, and not a month of 1930.
    const bool lacksYear = timed.seconds && timed.rest.front().isLetter()
        && matches(R"(^[a-z]{3,9}\.? +\d\d? *$)", timed.rest.toStdString());
    const QDate date = dateOf(lacksYear && dateOf(timed.rest + " 2000").isValid() ? timed.rest + " 2000" : timed.rest);
    if (lacksYear && date.isValid())
        m_monthsWithNoYear.insert(date.month());
    if (date.isValid())
        return isOfKind("date") ? std::optional(Moment{date.toJulianDay(), timed.seconds.value_or(0)}) : std::nullopt;
    return readLabel(timed.rest, timed.seconds);
}

std::string TimeReader::doubt() const
{
    if (m_kind == "number" && m_areYearsAndMonths && m_hasShortMonth && m_hasLongMonth)
        return "could be decimal years, or years and months";
    if (m_kind == "number" && m_areMonthsOfYears && !m_hasLongMonth && m_years.size() > 1)
        return "could be plain numbers, or months and years";
    if (!m_monthsWithNoYear.empty() && *m_monthsWithNoYear.rbegin() - *m_monthsWithNoYear.begin() > 6)
        return "have no year, and may run from one into the next";
    if (m_kind == "number" && m_areRunTogether)
        return "seem to end in their year, with nothing between their parts";
    const bool isClear = m_greatestFirst > 12 || m_greatestSecond > 12
        ? m_greatestFirst <= 12 || m_greatestSecond <= 12
        : m_hasPoints || m_leastFirst >= m_greatestFirst || m_leastSecond >= m_greatestSecond;
    return isClear && !(m_hasPlainDates && isMonthFirst()) ? "" : "could have the day or the month first";
}

bool TimeReader::isMonthFirst() const
{
    return m_greatestFirst > 0
        && (m_greatestSecond > 12 || (m_greatestFirst <= 12 && !m_hasPoints && m_leastFirst != m_greatestFirst));
}

Moment TimeReader::settle(Moment time) const
{
    if (m_kind == "number" && m_areMonthsOfYears)
        return {12 * std::llround(1e4 * time.fraction) + time.whole};
    if (!areDates())
        return time;
    QDate date = QDate::fromJulianDay(time.whole);
    if (isMonthFirst() && date.day() <= 12)
        date = QDate(date.year(), date.day(), date.month());
    const double seconds = std::floor(time.fraction);
    return {date.toJulianDay() * SecondsInDay + static_cast<std::int64_t>(seconds), time.fraction - seconds};
}

} // namespace lockstep

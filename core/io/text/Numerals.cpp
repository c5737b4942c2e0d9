#include "core/io/text/Numerals.h"

#include "core/base/Text.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

bool couldBeThousands(std::string_view raw, char mark)
{
    raw.remove_prefix(raw.starts_with('-') ? 1 : 0);
    const std::size_t place = raw.find_first_not_of("0123456789");
    return place >= 1 && place <= 3 && raw.size() == place + 4 && raw[place] == mark && raw.front() != '0'
        && raw.find_first_not_of("0123456789", place + 1) == std::string_view::npos;
}

} // namespace

std::optional<double> parseGrouped(std::string_view text)
{
    static const QRegularExpression grouped(
        R"(^(-?[1-9]\d{0,2}([,.' ’\x{A0}\x{202F}\x{2009}])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$)");
    if (text.size() < 5 || text.size() > 30 || (text.front() != '-' && (text.front() < '1' || text.front() > '9')))
        return std::nullopt;
    const auto match = grouped.match(QString::fromUtf8(text));
    if (!match.hasMatch())
        return std::nullopt;
    return parseDecimal((match.captured(1).remove(match.captured(2)) + '.' + match.captured(3)).toStdString());
}

bool Numerals::see(std::string_view raw, double value)
{
    m_largest = std::max(m_largest, std::abs(value));
    if (m_point.isDecimal
        && raw.find(',') == std::string_view::npos) // as in nearly every table, after its first number
        return false;
    const std::size_t first = raw.find_first_of(",.");
    if (first == std::string_view::npos) {
        m_largestUnmarked = std::max(m_largestUnmarked, std::abs(value));
        return false;
    }
    Mark &mark = raw[first] == ',' ? m_comma : m_point;
    if (raw.find_last_of(",.") != first) {
        mark.isThousands = true;
    } else if (!couldBeThousands(raw, raw[first])) {
        mark.isDecimal = true;
    } else if (mark.doubtful.empty()) {
        mark.doubtful = raw;
        return raw[first] == ',';
    }
    return false;
}

bool Numerals::settle(char separator, Kind kind)
{
    const auto isOpen = [this](const Mark &mark) { return !mark.doubtful.empty() && !mark.isDecimal && m_largest > 1; };
    // Whoever marks thousands marks them all. Those who write decimal commas put semicolons between their cells.
    const bool areAllMarked = m_largestUnmarked < 1000;
    if (isOpen(m_comma)) {
        const bool isLikely = kind == Kind::Counts || separator == ',' || (kind == Kind::Weights && separator != ';');
        m_thousands = m_comma.isThousands || m_point.isDecimal || (areAllMarked && isLikely) ? ',' : '\0';
        return m_thousands != 0;
    }
    const bool isLikely = kind != Kind::Any && separator == ';' && m_largestUnmarked > 1;
    if (isOpen(m_point) && (m_point.isThousands || m_comma.isDecimal || (areAllMarked && isLikely)))
        m_thousands = '.';
    return true;
}

double Numerals::valueOf(std::string_view raw, double value) const
{
    return m_thousands != 0 && couldBeThousands(raw, m_thousands) ? std::round(1000 * value) : value;
}

std::string Numerals::notice() const
{
    if (m_thousands == 0)
        return {};
    return concat("the ", m_thousands == ',' ? "comma" : "point", " in ",
                  inQuotes((m_thousands == ',' ? m_comma : m_point).doubtful), " was read as marking thousands.");
}

std::string Numerals::doubt() const
{
    return concat("the comma in ", inQuotes(m_comma.doubtful),
                  " could mark decimals or thousands. Write the number without it, or with a decimal point");
}

} // namespace lockstep

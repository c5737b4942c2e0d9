#include "core/io/content/RowSelection.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

constexpr std::size_t MostValuesNamed = 8;

/// One more is kept than is named, to show that there are more.
std::string firstValuesOf(std::span<const std::string> kept)
{
    return withCommas(kept.first(std::min(kept.size(), MostValuesNamed)), inQuotes)
        + (kept.size() > MostValuesNamed ? ", …" : "");
}

constexpr auto IsoDate = R"(^\d{4}-\d\d(-\d\d|$))";

/// The title, the sign and the value. A title may hold < or >, as in "age<40=yes", and so may a value.
QRegularExpressionMatch matchCondition(std::string_view text)
{
    static const QRegularExpression condition(R"(\A(?|([^=]+?)([<>!]?=)|([^<>=]+)([<>]))(.*)\z)",
                                              QRegularExpression::DotMatchesEverythingOption);
    return condition.match(QString::fromUtf8(text));
}

} // namespace

std::size_t rowWithTitle(std::span<const CellRow> rows, const std::string &title)
{
    const auto exact =
        std::ranges::find_if(rows, [&](const CellRow &row) { return std::ranges::count(row.texts(), title) > 0; });
    // A line far below the header may hold the word as a value.
    constexpr std::ptrdiff_t Near = 3;
    const auto folded = std::ranges::find_if(rows, [&](const CellRow &row) { return hasTitle(row.texts(), title); });
    return (exact != rows.end() && exact - folded <= Near && exact->filledWidth() >= folded->filledWidth() ? exact
                                                                                                           : folded)
        - rows.begin();
}

bool RowSelection::isOne(std::string_view text)
{
    return matchCondition(text).hasMatch() || matches(R"(^(\d+:\d*|:\d+)$)", text);
}

/// A # that no condition follows is part of a value.
std::vector<RowSelection::Condition> RowSelection::conditionsIn(const std::string &text)
{
    std::vector<std::string> parts;
    for (const QString &part : text.empty() ? QStringList() : QString::fromStdString(text).split('#')) {
        if (parts.empty() || (isOne(parts.back()) && isOne(part.toStdString())))
            parts.push_back(part.toStdString());
        else
            parts.back() += '#' + part.toStdString();
    }
    std::vector<Condition> conditions;
    for (const std::string &part : parts) {
        const QRegularExpressionMatch match = matchCondition(part);
        Condition &condition = conditions.emplace_back(Condition{
            match.captured(1).toStdString(), match.captured(2).toStdString(), match.captured(3).toStdString()});
        condition.number = parseDecimal(condition.value);
        if (!match.hasMatch()) {
            condition.value = part;
            condition.first = parseDecimal(part.substr(0, part.find(':'))).value_or(condition.first);
            condition.last = parseDecimal(part.substr(part.find(':') + 1)).value_or(condition.last);
        }
    }
    return conditions;
}

std::vector<std::string> RowSelection::titlesIn(const std::string &text)
{
    std::vector<std::string> titles;
    for (const Condition &condition : conditionsIn(text))
        if (!condition.title.empty())
            titles.push_back(condition.title);
    return titles;
}

std::string RowSelection::titleIn(const std::string &text)
{
    const std::vector<std::string> titles = titlesIn(text);
    return titles.empty() ? std::string() : titles.front();
}

/// A number, or a yes, says little without its column.
std::string RowSelection::summaryOf(const std::string &text)
{
    const std::vector<Condition> conditions = conditionsIn(text);
    return withCommas(conditions, [&](const Condition &one) {
        return one.title.empty()                                       ? "rows " + one.value
            : one.sign == "=" && !one.number && conditions.size() == 1 ? one.value
                                                                       : one.title + one.sign + one.value;
    });
}

RowSelection::RowSelection(const std::string &text, const std::vector<std::string> &titles, std::string_view source)
    : m_text(text), m_source(source), m_conditions(conditionsIn(text))
{
    for (Condition &condition : m_conditions) {
        if (condition.title.empty() && !isOne(condition.value))
            throw InputError(concat(source, ": ", inQuotes('#' + text),
                                    " selects nothing. Rows are taken by #COLUMN=VALUE or #FIRST:LAST."));
        if (condition.first < 1 || condition.last < condition.first)
            throw InputError(concat(source, ": ", inQuotes('#' + text),
                                    " is no range of rows. They count from 1, and the last is included."));
        if (condition.title.empty())
            continue;
        condition.column = placeOfTitle(titles, condition.title);
        if (condition.column < 0)
            throw InputError(concat(
                source, ": to take ", inQuotes(text), ", exactly one column must be named ", inQuotes(condition.title),
                titles.empty() ? ", but it has no named columns" : ", but the columns are ", someOf(titles), "."));
        if (condition.sign != "=" && condition.sign != "!=" && !condition.number && !matches(IsoDate, condition.value))
            throw InputError(
                concat(source, ": in ", inQuotes(text), ", a bound must be a number, or a date such as 2020-12-31."));
    }
}

bool RowSelection::fixes(int column) const
{
    return std::ranges::any_of(m_conditions, [column](const Condition &condition) {
        return condition.column == column && condition.sign == "=";
    });
}

bool RowSelection::uses(int column) const
{
    return std::ranges::count(m_conditions, column, &Condition::column) > 0;
}

/// What was not observed is on neither side of a bound. A date is compared as far as the bound goes.
bool RowSelection::holds(const Condition &condition, const std::string &field) const
{
    if (condition.sign == "=" || condition.sign == "!=")
        return (field == condition.value || (condition.number && parseDecimal(field) == condition.number))
            == (condition.sign == "=");
    if (isMissingWord(field) || (!m_missing.empty() && isMissingCode(field, {.missing = m_missing})))
        return false;
    // 1,200 could be either of two numbers, and so could a bound of 30 beside 50%.
    const bool isUnclear =
        matches(m_mayMarkByPoints ? R"(^-?[1-9]\d{0,2}[,.]\d{3}$)" : R"(^-?[1-9]\d{0,2},\d{3}$)", field)
        || (field.ends_with('%') && condition.number > 1);
    const std::optional<double> number = isUnclear ? std::nullopt : parseNumber(field, true);
    if (condition.number ? !number : !matches(IsoDate, field))
        throw InputError(concat(m_source, ": ", inQuotes(field), " in the column ", inQuotes(condition.title),
                                " cannot be compared with ", condition.value, "."));
    const double difference = number && condition.number ? *number - *condition.number
                                                         : field.compare(0, condition.value.size(), condition.value);
    return difference == 0 ? condition.sign.ends_with('=') : (difference < 0) == condition.sign.starts_with('<');
}

bool RowSelection::takes(const Fields &fields)
{
    const bool isTaken = std::ranges::all_of(m_conditions, [&](Condition &condition) {
        const auto row = static_cast<double>(++condition.seen);
        const std::string field = condition.column < 0 ? std::string() : fields(condition.column);
        const bool isMet =
            condition.column < 0 ? row >= condition.first && row <= condition.last : holds(condition, field);
        if (condition.taken == 0 && !isMet && condition.others.size() <= MostValuesNamed
            && std::ranges::count(condition.others, field) == 0)
            condition.others.push_back(field);
        condition.taken += isMet ? 1 : 0;
        return isMet;
    });
    m_runs += !std::exchange(m_tookLast, isTaken) && isTaken ? 1 : 0;
    return isTaken;
}

void RowSelection::finish(Notices &notices) const
{
    if (m_conditions.empty())
        return;
    bool isShort = false;
    for (const Condition &condition : m_conditions) {
        const std::string subject =
            m_conditions.size() == 1 ? "That column" : "Of the rows that are left, " + inQuotes(condition.title);
        if (condition.taken == 0)
            throw InputError(concat(m_source, ": ", inQuotes('#' + m_text), " selects no row. ",
                                    condition.seen == 0        ? "It has none"
                                        : condition.column < 0 ? concat("The last is row ", condition.seen)
                                                               : subject + " holds " + firstValuesOf(condition.others),
                                    "."));
        isShort |= std::isfinite(condition.last) && condition.last > static_cast<double>(condition.seen);
    }
    notices.push_back(Notice::ofFile(m_source, isShort ? Notice::Kind::Doubtful : Notice::Kind::Ignored,
                                     concat(inQuotes(m_text), " takes ", m_conditions.back().taken, " of its ",
                                            counted(m_conditions.front().seen, "row"),
                                            isShort ? ", and reaches past the last." : ".")));
}

void RowSelection::applyTo(std::vector<CellRow> &rows, std::size_t firstRow, Notices &notices)
{
    std::size_t kept = firstRow;
    for (std::size_t k = firstRow; k < rows.size(); ++k)
        if (takes([&row = rows[k]](int column) { return row.at(column).text(); }))
            std::swap(rows[kept++], rows[k]);
    rows.resize(kept);
    finish(notices);
}

} // namespace lockstep

#include "core/io/formats/Expression.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/formats/LiteralCalls.h"
#include "core/io/text/JsonNode.h"

#include <algorithm>
#include <cctype>
#include <cmath>

namespace lockstep {

ExpressionParser::ExpressionParser(std::string_view text, std::string source)
    : m_text(text), m_source(std::move(source))
{
}

void ExpressionParser::refuse(std::string_view cause) const
{
    throw InputError(
        concat(m_source, ", line ", 1 + std::ranges::count(m_text.substr(0, m_at), '\n'), ": ", cause, "."));
}

void ExpressionParser::skipLine()
{
    m_at = std::min(m_text.find_first_of("\r\n", m_at), m_text.size());
}

void ExpressionParser::skipSpace(bool crossesLines)
{
    for (;; skipLine()) {
        m_at = std::min(m_text.find_first_not_of(crossesLines ? " \t\r\n" : " \t", m_at), m_text.size());
        if (!m_text.substr(m_at).starts_with('#') && !m_text.substr(m_at).starts_with("//"))
            return;
    }
}

bool ExpressionParser::isAtEnd()
{
    skipSpace();
    return m_at == m_text.size();
}

bool ExpressionParser::isAtStatementEnd()
{
    skipSpace(false);
    return m_at == m_text.size() || m_text[m_at] == '\n' || m_text[m_at] == '\r' || take(";");
}

bool ExpressionParser::take(std::string_view symbol)
{
    const std::size_t before = m_at;
    skipSpace();
    const bool isNext = m_text.substr(m_at).starts_with(symbol);
    m_at = isNext ? m_at + symbol.size() : before;
    return isNext;
}

std::string ExpressionParser::takeName()
{
    skipSpace();
    const std::size_t start = m_at;
    const auto isLetter = [this](std::size_t at) {
        return at < m_text.size()
            && (std::isalpha(static_cast<unsigned char>(m_text[at])) != 0 || m_text[at] == '_'
                || (m_text[at] & 0x80) != 0);
    };
    if (isLetter(m_at) || (m_text.substr(m_at).starts_with('.') && isLetter(m_at + 1)))
        while (isLetter(m_at)
               || (m_at < m_text.size()
                   && (m_text[m_at] == '.' || std::isdigit(static_cast<unsigned char>(m_text[m_at])) != 0)))
            ++m_at;
    return std::string(m_text.substr(start, m_at - start));
}

QJsonValue ExpressionParser::value(int depth)
{
    constexpr int Deepest = 20;
    if (depth > Deepest)
        refuse(concat("brackets are nested deeper than the limit of ", Deepest));
    QJsonValue first = atom(depth);
    skipSpace(false);
    if (!m_text.substr(m_at).starts_with('/'))
        return first;
    ++m_at;
    const double quotient = first.toDouble(std::nan("")) / atom(depth).toDouble(std::nan(""));
    if (!std::isfinite(quotient))
        refuse("only a number can be divided, by a number that is not 0");
    return quotient;
}

QJsonValue ExpressionParser::atom(int depth)
{
    if (isAtEnd())
        refuse("a bracket is never closed");
    if (take("..."))
        refuse("\"...\" stands for entries that were left out. Save the whole array");
    if (take("["))
        return list(']', depth);
    if (take("("))
        return list(')', depth);
    if (take("{"))
        return braces(depth);
    if (m_text[m_at] == '\'' || m_text[m_at] == '"')
        return text();
    const std::string name = takeName();
    return name.empty() ? number() : named(name, depth);
}

QJsonValue ExpressionParser::named(const std::string &name, int depth)
{
    constexpr std::size_t MostExpansion = 20'000'000;
    if (m_text.substr(m_at).starts_with('(')) {
        LiteralArguments arguments;
        for (++m_at; !take(")"); take(",")) {
            const std::size_t start = m_at;
            const std::string key = takeName();
            if (!key.empty() && take("=") && key == "dtype") {
                takeName().empty() ? value(depth + 1) : QJsonValue();
                continue;
            }
            const bool isKeyed = !key.empty() && m_text[m_at - 1] == '=';
            m_at = isKeyed ? m_at : start;
            QJsonValue argument = value(depth + 1);
            // R's 1:3, which only stands among arguments.
            if (const double from = argument.toDouble(0.5); isWholeNumber(from) && take(":"))
                argument = literalRange(from, value(depth + 1).toDouble(-1));
            arguments.add(isKeyed ? key : "", argument);
        }
        try {
            return literalCall(name, arguments);
        } catch (const InputError &error) {
            refuse(error.what());
        }
    }
    if (const auto known = variables.find(name); known != variables.end()) {
        known->second.isUsed = true;
        expansion += known->second.size;
        if (expansion > MostExpansion + m_text.size())
            refuse("its variables stand for too much");
        return known->second.value;
    }
    if (name == "True" || name == "TRUE" || name == "T" || name == "true" || name == "False" || name == "FALSE"
        || name == "F" || name == "false")
        return (name.front() | ' ') == 't';
    if (name == "None" || name == "NULL" || name == "null" || name == "NA" || name == "nan" || name == "NaN"
        || name == "np.nan")
        return QJsonValue::Null;
    refuse(concat(inQuotes(name), " is not a number, a text or a variable that was set"));
}

/// NumPy prints no commas.
QJsonValue ExpressionParser::list(char closing, int depth)
{
    QJsonArray items;
    for (; !take({&closing, 1}); take(","))
        items.append(value(depth + 1));
    return items;
}

/// A dictionary, or Mathematica's list. One whose keys are pairs becomes a dictionary of dictionaries.
QJsonValue ExpressionParser::braces(int depth)
{
    QJsonArray items;
    QJsonObject fields;
    const auto keyOf = [this](const QJsonValue &key) {
        return QString::fromStdString(JsonNode::of(key, m_source).asName());
    };
    for (; !take("}"); take(",")) {
        const std::size_t start = m_at;
        const std::string bare = takeName();
        const bool isBareKey = !bare.empty() && !variables.contains(bare) && take(":");
        m_at = isBareKey ? m_at : start;
        const QJsonValue key = isBareKey ? QString::fromStdString(bare) : value(depth + 1);
        if (!isBareKey && !take(":")) {
            items.append(key);
            continue;
        }
        const QJsonValue entry = value(depth + 1);
        const bool isPair = key.toArray().size() == 2 && entry.isDouble();
        QJsonObject row = isPair ? fields[keyOf(key[0])].toObject() : QJsonObject();
        if (isPair ? row.contains(keyOf(key[1])) : fields.contains(keyOf(key)))
            refuse(concat("the key ", inQuotes(keyOf(key).toStdString()), " is given twice"));
        if (isPair)
            row[keyOf(key[1])] = entry;
        fields[keyOf(isPair ? key[0] : key)] = isPair ? row : entry;
    }
    if (!items.isEmpty() && !fields.isEmpty())
        refuse("some entries in the braces have no key");
    return items.isEmpty() ? QJsonValue(fields) : items;
}

QJsonValue ExpressionParser::text()
{
    const char quote = m_text[m_at++];
    std::string content;
    for (; m_at < m_text.size() && m_text[m_at] != quote && m_text[m_at] != '\n'; ++m_at) {
        const bool isEscape = m_text[m_at] == '\\' && m_at + 1 < m_text.size();
        if (isEscape && (m_text[m_at + 1] == 'u' || m_text[m_at + 1] == 'x')) {
            const std::string_view digits = m_text.substr(m_at + 2, m_text[m_at + 1] == 'u' ? 4 : 2);
            content += QString(QChar(QByteArray(digits.data(), std::ssize(digits)).toUShort(nullptr, 16) | 0))
                           .remove(QChar())
                           .toStdString();
            m_at += 1 + digits.size();
        } else {
            content += m_text[m_at += isEscape ? 1 : 0];
        }
    }
    if (m_at >= m_text.size() || m_text[m_at] != quote)
        refuse("a quotation mark is never closed");
    ++m_at;
    return QString::fromStdString(content);
}

QJsonValue ExpressionParser::number()
{
    const std::size_t end = std::min(m_text.find_first_of(" \t\r\n,;:/)]}#", m_at + 1), m_text.size());
    std::string_view word = m_text.substr(m_at, end - m_at);
    word.remove_suffix(word.ends_with('L') ? 1 : 0);
    const auto parsed = parseDecimal(word);
    if (!parsed)
        refuse(concat(inQuotes(word), " is not a finite number, and Lockstep does no arithmetic"));
    m_at = end;
    return *parsed;
}

} // namespace lockstep

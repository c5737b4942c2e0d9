#include "core/io/formats/DotTokens.h"

#include "core/base/Text.h"

#include <QByteArray>

#include <algorithm>

namespace lockstep {
namespace {

bool isDotDigit(char character)
{
    return character >= '0' && character <= '9';
}

/// Every byte of a character beyond ASCII counts as a letter.
bool isInDotWord(char character)
{
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') || character == '_'
        || isDotDigit(character) || (character & 0x80) != 0;
}

} // namespace

DotTokens::DotTokens(std::string_view text, const EntryList &file) : m_file(file), m_rest(text)
{
    advance();
}

bool DotTokens::take(std::string_view symbol)
{
    if (!isAt(symbol))
        return false;
    advance();
    return true;
}

void DotTokens::require(std::string_view symbol)
{
    if (!take(symbol))
        refuse(inQuotes(symbol));
}

std::string_view DotTokens::takeName(std::string_view what)
{
    if (!isAtName())
        refuse(what);
    const Token first = m_next;
    advance();
    if (first.kind != Kind::Quoted || !isAt("+"))
        return first.text;
    std::string joined(first.text);
    while (take("+")) {
        if (m_next.kind != Kind::Quoted)
            refuse("a string in quotes");
        joined += m_next.text;
        advance();
    }
    return m_rewritten.emplace_back(std::move(joined));
}

void DotTokens::refuse(std::string_view expected) const
{
    m_file.refuse(line(),
                  concat("it cannot be read as DOT: expected ", expected, ", but ",
                         isAtEnd() ? "the file ends" : "found " + inQuotes(m_next.text)));
}

void DotTokens::advance()
{
    skipSpaceAndComments();
    const int line = m_line;
    if (m_rest.empty())
        m_next = {Kind::End, {}, line};
    else if (m_rest.starts_with("->") || m_rest.starts_with("--"))
        m_next = {Kind::Symbol, cut(2), line};
    else if (m_rest.front() == '"')
        m_next = {Kind::Quoted, scanQuoted(), line};
    else if (m_rest.front() == '<')
        m_next = {Kind::Quoted, scanHtml(), line};
    else if (isDotDigit(m_rest.front()) || m_rest.front() == '-' || m_rest.front() == '.')
        m_next = {Kind::Word, scanNumeral(), line};
    else if (isInDotWord(m_rest.front()))
        m_next = scanWord();
    else
        m_next = {Kind::Symbol, cut(1), line};
}

std::string_view DotTokens::cut(std::size_t length)
{
    const std::string_view piece = m_rest.substr(0, length);
    m_rest.remove_prefix(piece.size());
    for (std::size_t k = 0; k < piece.size(); ++k) {
        const std::string_view after = k + 1 < piece.size() ? piece.substr(k + 1) : m_rest;
        if (piece[k] == '\n' || (piece[k] == '\r' && !after.starts_with('\n')))
            ++m_line;
    }
    return piece;
}

void DotTokens::skipSpaceAndComments()
{
    for (;;) {
        cut(m_rest.find_first_not_of(" \t\r\n\x1A")); // the last is the Ctrl+Z with which DOS ends a text
        if (m_rest.starts_with("//") || m_rest.starts_with('#')) {
            cut(m_rest.find_first_of("\r\n"));
        } else if (m_rest.starts_with("/*")) {
            const std::size_t end = m_rest.find("*/", 2);
            if (end == std::string_view::npos)
                m_file.refuse(m_line, "a comment is never closed");
            cut(end + 2);
        } else {
            return;
        }
    }
}

DotTokens::Token DotTokens::scanWord()
{
    const std::string_view word = cut(std::ranges::find_if_not(m_rest, isInDotWord) - m_rest.begin());
    for (const std::string_view keyword : {"strict", "graph", "digraph", "subgraph", "node", "edge"})
        if (word.size() == keyword.size() && qstrnicmp(word.data(), keyword.data(), word.size()) == 0)
            return {Kind::Symbol, keyword, m_line};
    return {Kind::Word, word, m_line};
}

/// DOT's numerals have no exponent. Graphviz would split 1e-3 or 2nd into several tokens, which nobody means.
std::string_view DotTokens::scanNumeral()
{
    const std::size_t sign = m_rest.starts_with('-') ? 1 : 0;
    std::size_t end = sign;
    while (end < m_rest.size() && (isInDotWord(m_rest[end]) || m_rest[end] == '.'))
        ++end;
    const std::string_view body = m_rest.substr(sign, end - sign);
    const auto digits = std::ranges::count_if(body, isDotDigit);
    const auto points = std::ranges::count(body, '.');
    if (digits == 0 || points > 1 || digits + points != std::ssize(body))
        m_file.refuse(m_line,
                      concat(inQuotes(m_rest.substr(0, m_rest.find_first_of(" \t\r\n,;]}"))),
                             " is neither a plain number nor a word, so DOT needs it in quotes"));
    return cut(end);
}

/// A backslash escapes only a quote or the end of a line. Others are kept, since labels give them a meaning.
std::string_view DotTokens::scanQuoted()
{
    std::size_t end = 1;
    while (end < m_rest.size() && m_rest[end] != '"')
        end += m_rest[end] == '\\' ? 2 : 1;
    if (end >= m_rest.size())
        m_file.refuse(m_line, "a quotation mark is never closed");
    const std::string_view spelt = cut(end + 1).substr(1, end - 1);
    if (spelt.find('\\') == std::string_view::npos)
        return spelt;
    std::string &text = m_rewritten.emplace_back();
    for (std::size_t k = 0; k < spelt.size(); ++k) {
        if (spelt[k] != '\\')
            text += spelt[k];
        else if (spelt.substr(++k).starts_with("\r\n"))
            ++k;
        else if (spelt[k] != '\n' && spelt[k] != '\r')
            text.append(spelt[k] == '"' ? 0 : 1, '\\') += spelt[k];
    }
    return text;
}

std::string_view DotTokens::scanHtml()
{
    std::size_t depth = 0;
    for (std::size_t end = 0; end < m_rest.size(); ++end) {
        if (m_rest[end] == '<')
            ++depth;
        else if (m_rest[end] == '>' && --depth == 0)
            return cut(end + 1).substr(1, end - 1);
    }
    m_file.refuse(m_line, "a \"<\" is never closed");
}

} // namespace lockstep

#pragma once

#include "core/base/Execution.h"
#include "core/base/Text.h"
#include "core/io/text/Source.h"

#include <algorithm>
#include <array>
#include <stop_token>
#include <utility>

namespace lockstep {

/// How a stream is cut into fields.
struct Dialect {
    std::string gaps;        ///< Any of these ends a field.
    bool keepsEmpty = false; ///< Otherwise a run of gaps is one.
    std::string joiner = {}; ///< Ends a field too, such as "->".
    /// Asked of each line that begins with #. If it is not set, all of those are comments.
    std::function<bool(std::string_view line)> isData = {};
};

/// Cuts a stream into fields and lines, in constant memory. Quotes protect both, and a doubled quote stays doubled.
/// Calls onField(text, index in the line) and onLineEnd(fields in the line, number of the line).
template <typename OnField, typename OnLineEnd>
class FieldScanner {
public:
    FieldScanner(const Dialect &dialect, OnField onField, OnLineEnd onLineEnd)
        : m_dialect(dialect), m_onField(onField), m_onLineEnd(onLineEnd)
    {
        for (const unsigned char gap : dialect.gaps)
            m_isGap[gap] = true;
    }

    void scan(const Source &source, const std::stop_token &stop)
    {
        source.stream([&](std::string_view piece) {
            throwIfStopped(stop);
            while (!piece.empty()) {
                take(piece.front());
                piece.remove_prefix(1 + takePlainRun(piece.substr(1)));
            }
            if (m_field.size() > LongestField)
                throw InputError(concat(source.name(), ", line ", m_line, ": an observation is longer than ",
                                        formatBytes(LongestField), ", or a quotation mark is never closed."));
        });
        if (m_previous != '\n' && m_previous != '\r')
            take('\n');
        if (m_isQuoted)
            throw InputError(concat(source.name(), ", line ", m_line, ": a quotation mark is never closed."));
    }

    /// Those below the first line of data.
    long long comments() const { return m_comments; }
    int firstCommentLine() const { return m_firstCommentLine; }

private:
    static constexpr std::size_t LongestField = 1 << 20;
    static constexpr std::size_t JudgedLength = 1 << 16;

    static bool isLineEnd(char character) { return character == '\n' || character == '\r'; }

    void take(char character)
    {
        if (m_marked.empty() && (character != '#' || m_isQuoted || !isLineEnd(m_previous))) [[likely]]
            takeData(character);
        else
            takeMarked(character);
    }

    /// Within a field, what means nothing to the scanner is taken all at once. Returns how much that was.
    std::size_t takePlainRun(std::string_view text)
    {
        if (!m_marked.empty() || isLineEnd(m_previous) || !m_dialect.joiner.empty())
            return 0;
        const auto isSpecial = [this](char character) {
            return m_isGap[static_cast<unsigned char>(character)] || character == '"' || isLineEnd(character);
        };
        const std::size_t length = std::ranges::find_if(text, isSpecial) - text.begin();
        m_field.append(text, 0, length);
        m_previous = length > 0 ? text[length - 1] : m_previous;
        return length;
    }

    /// Holds back a line that begins with # until it is known whether it is a comment.
    void takeMarked(char character)
    {
        m_previous = character;
        if (!isLineEnd(character) && m_marked.size() < JudgedLength) {
            m_marked += character;
            return;
        }
        if (!m_isLongComment && m_dialect.isData && m_dialect.isData(m_marked)) {
            m_previous = '\n';
            for (const char held : std::exchange(m_marked, {}) + character)
                takeData(held);
            return;
        }
        m_isLongComment = !isLineEnd(character);
        if (m_isLongComment)
            return;
        if (m_hasData && m_comments++ == 0)
            m_firstCommentLine = m_line;
        m_marked.clear();
        ++m_line;
    }

    void takeData(char character)
    {
        const char previous = std::exchange(m_previous, character);
        if (character == '"' && (m_isQuoted || previous == '"' || trimmed(m_field).empty())) {
            m_field.append(!m_isQuoted && previous == '"' && m_wasQuoted ? 2 : 0, '"');
            m_isQuoted = !m_isQuoted;
            m_wasQuoted = true;
        } else if (m_isQuoted) {
            m_field += character;
            m_linesInQuotes += character == '\n' ? 1 : 0;
        } else if (isLineEnd(character)) {
            if (character == '\r' || previous != '\r')
                endLine();
        } else if (m_isGap[static_cast<unsigned char>(character)]) {
            endField(m_dialect.keepsEmpty);
        } else {
            m_field += character;
            if (!m_dialect.joiner.empty() && m_field.ends_with(m_dialect.joiner)) {
                m_field.resize(m_field.size() - m_dialect.joiner.size());
                endField(true);
            }
        }
    }

    void endField(bool keepsEmpty)
    {
        if (keepsEmpty || m_wasQuoted || !m_field.empty())
            m_onField(trimmed(m_field), m_index++);
        m_field.clear();
        m_wasQuoted = false;
    }

    void endLine()
    {
        endField(m_dialect.keepsEmpty && m_index > 0);
        m_hasData |= m_index > 0;
        m_onLineEnd(std::exchange(m_index, 0), m_line);
        m_line += 1 + std::exchange(m_linesInQuotes, 0);
    }

    const Dialect &m_dialect;
    OnField m_onField;
    OnLineEnd m_onLineEnd;
    std::array<bool, 256> m_isGap{};
    std::string m_field;
    std::string m_marked;
    int m_index = 0;
    int m_line = 1;
    int m_linesInQuotes = 0;
    char m_previous = '\n';
    bool m_isQuoted = false;
    bool m_wasQuoted = false;
    bool m_isLongComment = false;
    bool m_hasData = false;
    long long m_comments = 0;
    int m_firstCommentLine = 0;
};

} // namespace lockstep

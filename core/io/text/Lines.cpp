#include "core/io/text/Lines.h"

namespace lockstep {

bool Lines::next()
{
    const auto isLineEnd = [](char c) { return c == '\n' || c == '\r'; };
    const auto isGap = [](char c) { return c == ' ' || c == '\t' || c == ','; };
    while (!m_text.empty()) {
        ++m_number;
        m_words.clear();
        std::size_t at = 0;
        while (at < m_text.size() && !isLineEnd(m_text[at])) {
            const std::size_t start = at;
            while (at < m_text.size() && !isLineEnd(m_text[at]) && !isGap(m_text[at]))
                ++at;
            if (at > start)
                m_words.push_back(m_text.substr(start, at - start));
            else
                ++at;
        }
        m_text.remove_prefix(at + (m_text.substr(at, 2) == "\r\n" ? 2 : at < m_text.size() ? 1 : 0));
        if (!m_words.empty() && m_words.front().front() != m_comment)
            return true;
    }
    return false;
}

} // namespace lockstep

#pragma once

#include <string_view>
#include <vector>

namespace lockstep {

/// Goes through the lines of a text that are not blank, as words between spaces and commas.
class Lines {
public:
    /// A line that begins with `comment` is skipped.
    Lines(std::string_view text, char comment) : m_text(text), m_comment(comment) {}

    /// False at the end.
    bool next();

    /// From 1.
    int number() const { return m_number; }
    const std::vector<std::string_view> &words() const { return m_words; }

private:
    std::string_view m_text;
    char m_comment;
    int m_number = 0;
    std::vector<std::string_view> m_words;
};

} // namespace lockstep

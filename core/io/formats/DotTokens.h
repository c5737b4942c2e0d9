#pragma once

#include "core/io/content/EntryList.h"

#include <deque>

namespace lockstep {

/// Cuts DOT into tokens, one ahead of the parser. Their texts last as long as this and its input do.
class DotTokens {
public:
    /// `file` is named in refusals.
    DotTokens(std::string_view text, const EntryList &file);

    /// Of the next token.
    int line() const { return m_next.line; }
    bool isAtEnd() const { return m_next.kind == Kind::End; }
    /// Whether an identifier is next: a word that is not a keyword, a numeral, or a quoted or HTML string.
    bool isAtName() const { return m_next.kind == Kind::Word || m_next.kind == Kind::Quoted; }
    /// A `symbol` is punctuation, an edge operator, or a keyword in lower case.
    bool isAt(std::string_view symbol) const { return m_next.kind == Kind::Symbol && m_next.text == symbol; }

    /// False, taking nothing, if something else is next.
    bool take(std::string_view symbol);
    void require(std::string_view symbol);
    /// Joins strings that have + between them. `what` is for the refusal if there is no identifier.
    std::string_view takeName(std::string_view what);

    /// Says what was expected, and what stands there instead.
    [[noreturn]] void refuse(std::string_view expected) const;

private:
    enum class Kind { End, Symbol, Word, Quoted };

    struct Token {
        Kind kind = Kind::End;
        std::string_view text = {};
        int line = 1;
    };

    void advance();
    std::string_view cut(std::size_t length);
    void skipSpaceAndComments();
    Token scanWord();
    std::string_view scanNumeral();
    std::string_view scanQuoted();
    std::string_view scanHtml();

    const EntryList &m_file;
    std::string_view m_rest;
    int m_line = 1;
    Token m_next;
    std::deque<std::string> m_rewritten; ///< Texts that differ from how the input spells them.
};

} // namespace lockstep

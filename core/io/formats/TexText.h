#pragma once

#include <string>

namespace lockstep {

struct TexText {
    std::string text;
    bool needsUnicodeEngine = false; ///< It has a character that pdfLaTeX has no glyph for.
};

/// Users' text for LaTeX's text mode. Greek letters and common symbols become mathematics.
TexText texOf(std::string_view text);

} // namespace lockstep

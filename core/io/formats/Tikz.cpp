#include "core/io/formats/Tikz.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <QHash>
#include <QString>
#include <QStringList>

namespace lockstep {

namespace {

const QHash<QChar, QString> &texCommands()
{
    static const QHash<QChar, QString> commands = [] {
        QHash<QChar, QString> all{{'\\', "\\textbackslash{}"},
                                  {'^', "\\textasciicircum{}"},
                                  {'~', "\\textasciitilde{}"},
                                  {'"', "\\texttt{\"}"}};
        const auto addMath = [&all](const QString &characters, const QString &spellings) {
            const QStringList words = spellings.split(' ');
            for (qsizetype k = 0; k < characters.size(); ++k)
                all[characters[k]] = '$' + words[k] + '$';
        };
        addMath(
            "αβγδεζηθικλμνξοπρςστυφχψω",
            R"(\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega)");
        addMath(
            "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
            R"(\mathrm{A} \mathrm{B} \Gamma \Delta \mathrm{E} \mathrm{Z} \mathrm{H} \Theta \mathrm{I} \mathrm{K} \Lambda \mathrm{M} \mathrm{N} \Xi \mathrm{O} \Pi \mathrm{P} \Sigma \mathrm{T} \Upsilon \Phi \mathrm{X} \Psi \Omega)");
        addMath(
            "<>|≤≥≠≈±×−∞∅→←↑↓↔♯♭♮′",
            R"(< > | \le \ge \ne \approx \pm \times - \infty \emptyset \to \leftarrow \uparrow \downarrow \leftrightarrow \sharp \flat \natural ')");
        addMath("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "_0 _1 _2 _3 _4 _5 _6 _7 _8 _9 ^0 ^1 ^2 ^3 ^4 ^5 ^6 ^7 ^8 ^9 ^+ ^-");
        for (const QChar character : QString("#$%&_{}"))
            all[character] = QString('\\') + character;
        return all;
    }();
    return commands;
}

/// With LaTeX's default font encoding, which has no ogonek, eth or thorn.
bool isKnownToPdfLatex(QChar character)
{
    static const QString others = "ßæÆœŒøØłŁı¡¿§°µ£€–—‘’“”…·";
    static const QString accents = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327";
    constexpr char16_t LastOfLatinA = 0x17F;
    const QString parts = character.decomposition();
    return character.unicode() < 0x80 || others.contains(character)
        || (character.unicode() <= LastOfLatinA && character.decompositionTag() == QChar::Canonical && parts.size() == 2
            && accents.contains(parts[1]));
}

struct TexText {
    std::string text;
    bool needsUnicodeEngine = false; ///< It has a character that pdfLaTeX has no glyph for.
};

/// Users' text for LaTeX's text mode. Greek letters and common symbols become mathematics.
TexText texOf(std::string_view text)
{
    QString spelled;
    bool needsUnicodeEngine = false;
    for (const QChar character : QString::fromUtf8(text)) {
        const bool isControl = character.category() == QChar::Other_Control;
        spelled += isControl ? QString(' ') : texCommands().value(character, character);
        needsUnicodeEngine |= !isControl && !texCommands().contains(character) && !isKnownToPdfLatex(character);
    }
    return {spelled.toStdString(), needsUnicodeEngine};
}

/// TeX reads no exponents.
std::string centimetres(double length)
{
    return formatExact(std::round(100 * length) / 100 + 0.0);
}

std::string probabilityLabel(double probability)
{
    const std::string text = formatRounded(probability, 3);
    const std::size_t mark = text.find('e');
    return mark == std::string::npos
        ? text
        : concat("$", text.substr(0, mark), "\\cdot10^{", std::stoi(text.substr(mark + 1)), "}$");
}

} // namespace

void writeTikz(const Chain &chain, std::span<const Point> positions, const TextSink &write)
{
    constexpr std::size_t MostArrows = 2000;
    constexpr double WidestPicture = 300; // TeX's lengths end at 575 cm
    const SparseMatrix &moves = chain.transitions();
    if (moves.values.size() > MostArrows)
        throw InputError(concat("The chain has ", moves.values.size(), " arrows, and TeX can draw about ", MostArrows,
                                ". Export the diagram as PDF or SVG."));
    const auto [left, right] = std::ranges::minmax(positions, {}, &Point::x);
    const auto [top, bottom] = std::ranges::minmax(positions, {}, &Point::y);
    const Point centre{(left.x + right.x) / 2, (top.y + bottom.y) / 2};
    // Where arrows cross, they need more room, and each number sits on its own arrow, away from the middle.
    const bool isCrowded = std::ssize(moves.values) > 3 * chain.size();
    const double scale = std::min((isCrowded ? 4.6 : 2.8) / StateSpacing,
                                  WidestPicture / std::max({right.x - left.x, bottom.y - top.y, 1.0}));

    if (std::ranges::any_of(chain.names(), [](const std::string &name) { return texOf(name).needsUnicodeEngine; }))
        write("% pdfLaTeX lacks some letters of these names. Use LuaLaTeX or XeLaTeX, with \\usepackage{fontspec}\n"
              "% and \\setmainfont to a font that has them.\n");
    write("% Needs \\usepackage{tikz}.\n\\begin{tikzpicture}[>=stealth, auto, state/.style={circle, draw, minimum "
          "size=9mm, inner sep=2pt},\n"
          "    chance/.style={font=\\footnotesize, inner sep=1.5pt}");
    write(isCrowded ? ", crossing/.style={chance, auto=false, pos=0.3, fill=white}]\n" : "]\n");
    for (int state = 0; state < chain.size(); ++state)
        write(concat("  \\node[state] (s", state, ") at (", centimetres(scale * (positions[state].x - centre.x)), ", ",
                     centimetres(scale * (centre.y - positions[state].y)), ") {", texOf(chain.names()[state]).text,
                     "};\n"));

    const auto passesAState = [&](int from, int to) {
        const auto distance = [&](int a, int b) {
            return std::hypot(positions[a].x - positions[b].x, positions[a].y - positions[b].y);
        };
        for (int other = 0; other < chain.size(); ++other)
            if (other != from && other != to && distance(from, other) + distance(other, to) < 1.03 * distance(from, to))
                return true;
        return false;
    };
    const auto loopOf = [&](int state) {
        const Point offset{positions[state].x - centre.x, centre.y - positions[state].y};
        const bool isOuter =
            std::hypot(offset.x, offset.y) > 0.9 * (right.x - left.x) / 2 || std::abs(offset.y) > StateSpacing / 4;
        const long outwards = isOuter ? std::lround(std::atan2(offset.y, offset.x) * 180 / std::numbers::pi) : 90;
        return concat("out=", outwards + 20, ", in=", outwards - 20, ", loop");
    };
    for (int from = 0; from < chain.size(); ++from) {
        moves.forEachIn(from, [&](int to, double probability) {
            const std::string shape = to == from ? loopOf(from)
                : passesAState(from, to)         ? "bend left=40"
                : moves.at(to, from) > 0         ? "bend left=12"
                                                 : "";
            write(concat("  \\path[->] (s", from, ") edge[", shape, "] node[",
                         isCrowded && to != from ? "crossing" : "chance", "] {", probabilityLabel(probability), "} (s",
                         to, ");\n"));
        });
    }
    write("\\end{tikzpicture}\n");
}

} // namespace lockstep

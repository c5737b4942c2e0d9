#include "core/io/formats/TexText.h"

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

} // namespace

TexText texOf(std::string_view text)
{
    QString spelled;
    bool needsUnicodeEngine = false;
    for (const QChar character : QString::fromUtf8(text.data(), std::ssize(text))) {
        const bool isControl = character.category() == QChar::Other_Control;
        spelled += isControl ? QString(' ') : texCommands().value(character, character);
        needsUnicodeEngine |= !isControl && !texCommands().contains(character) && !isKnownToPdfLatex(character);
    }
    return {spelled.toStdString(), needsUnicodeEngine};
}

} // namespace lockstep

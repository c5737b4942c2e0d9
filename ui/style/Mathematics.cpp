#include "ui/style/Mathematics.h"

#include <QHash>
#include <QRegularExpression>

namespace lockstep {

namespace {

const QHash<QString, QString> &signs()
{
    static const QHash<QString, QString> table = [] {
        QHash<QString, QString> made{{",", "\u202f"}, {";", " "},   {"quad", "\u2003"},
                                     {"!", ""},       {"left", ""}, {"right", ""}};
        const QString entries =
            "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ "
            "nu ν xi ξ pi π rho ρ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ "
            "Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ times × "
            "cdot · pm ± to → rightarrow → infty ∞ in ∈ sum ∑ prod ∏ ldots … dots … cdots ⋯ mid | lvert | rvert | "
            "| ‖ lVert ‖ rVert ‖ lceil ⌈ rceil ⌉ lfloor ⌊ rfloor ⌋ { { } } % % _ _";
        const QStringList words = entries.split(' ');
        for (qsizetype at = 0; at < words.size(); at += 2)
            made.insert(words[at], words[at + 1]);
        for (const char *name : {"log", "ln", "exp", "max", "min", "sup", "inf", "lim", "sin", "cos", "tanh", "Pr"})
            made.insert(name, name);
        return made;
    }();
    return table;
}

bool hasScripts(const RichText &text)
{
    return text.html.contains("<su");
}

/// In brackets, unless it is one number or one name, or a power of one.
RichText asOneTerm(const RichText &text)
{
    static const QRegularExpression term(R"(^[\w.]+(\^\w)?$)", QRegularExpression::UseUnicodePropertiesOption);
    return text.plain.contains(term) ? text : RichText::of("(") + text + RichText::of(")");
}

/// Qt sets only one level, so a script within a script keeps its ^ or _.
QString scriptHtml(const QString &tag, const RichText &text)
{
    return QString("<%1>%2</%1>").arg(tag, hasScripts(text) ? text.plain.toHtmlEscaped() : text.html);
}

RichText fractionOf(const RichText &above, const RichText &below)
{
    RichText fraction = asOneTerm(above) + RichText::of("/") + asOneTerm(below);
    if (asOneTerm(above) == above && asOneTerm(below) == below && !hasScripts(fraction))
        fraction.html = scriptHtml("sup", above) + "\u2060⁄\u2060" + scriptHtml("sub", below);
    return fraction;
}

class Typesetter {
public:
    Typesetter(QStringView latex, const FieldFiller &fill, const FieldFiller &fillArgument, int depth = 0)
        : m_rest(latex), m_fill(fill), m_fillArgument(fillArgument), m_depth(depth)
    {
    }

    RichText takeAll()
    {
        RichText text;
        while (!m_rest.isEmpty())
            text += takeItem(m_fill);
        return text;
    }

private:
    static constexpr int MostDepth = 50; ///< Beyond it the rest stays as typed, and the stack is safe.

    QString take(qsizetype count)
    {
        count = std::min(count, m_rest.size());
        return std::exchange(m_rest, m_rest.sliced(count)).first(count).toString();
    }

    /// What stands between a brace, which has been taken, and its partner.
    QString takeGroup()
    {
        qsizetype end = 0;
        for (int open = 1; end < m_rest.size(); end += m_rest[end] == '\\' ? 2 : 1)
            if (open += m_rest[end] == '{' ? 1 : m_rest[end] == '}' ? -1 : 0; open == 0)
                break;
        QString group = take(end);
        take(1);
        return group;
    }

    RichText takeArgument()
    {
        m_rest = m_rest.sliced(std::ranges::find_if_not(m_rest, [](QChar c) { return c.isSpace(); }) - m_rest.begin());
        ++m_depth;
        RichText argument = takeItem(m_fillArgument);
        --m_depth;
        return argument;
    }

    RichText takeItem(const FieldFiller &fill)
    {
        if (m_rest.isEmpty() || m_depth > MostDepth)
            return RichText::of(take(m_rest.size()));
        const QString first = take(m_rest.front().isHighSurrogate() ? 2 : 1);
        if (first == "\\")
            return takeCommand();
        if (first == "{") {
            const QString group = takeGroup();
            const std::optional<RichText> filled = fill(group);
            return filled ? *filled : Typesetter(group, m_fill, m_fillArgument, m_depth + 1).takeAll();
        }
        if (first == "^" || first == "_") {
            const RichText script = takeArgument();
            return {first + (hasScripts(script) ? '(' + script.plain + ')' : asOneTerm(script).plain),
                    scriptHtml(first == "^" ? "sup" : "sub", script)};
        }
        if (first.front().isLetter() && first.front().script() == QChar::Script_Latin)
            return {first, "<i>" + first + "</i>"};
        if (first == " ") // a formula stays on one line
            return {first, "\u00a0"};
        return RichText::of(first == "-" ? "−" : first == "'" ? "′" : first);
    }

    RichText takeCommand()
    {
        const auto letters = std::ranges::find_if_not(m_rest, [](QChar c) { return c.isLetter(); }) - m_rest.begin();
        const QString name = take(std::max<qsizetype>(letters, 1));
        if (name == "frac" || name == "tfrac" || name == "dfrac") {
            const RichText above = takeArgument();
            return fractionOf(above, takeArgument());
        }
        if (name == "sqrt")
            return RichText::of("√") + asOneTerm(takeArgument());
        if (QStringList{"text", "mathrm", "operatorname", "mathbb", "mathbf"}.contains(name)
            && m_rest.startsWith('{')) {
            take(1);
            return RichText::of(takeGroup());
        }
        QString typed = '\\' + name;
        while (!signs().contains(name) && m_rest.startsWith('{')) {
            typed += take(1);
            typed += takeGroup() + '}';
        }
        return RichText::of(signs().value(name, typed));
    }

    QStringView m_rest;
    const FieldFiller &m_fill;
    const FieldFiller &m_fillArgument;
    int m_depth;
};

} // namespace

RichText typeset(const QString &latex, const FieldFiller &fill, const FieldFiller &fillArgument)
{
    RichText text = Typesetter(latex, fill, fillArgument).takeAll();
    text.html.remove("</i><i>");
    return text;
}

} // namespace lockstep

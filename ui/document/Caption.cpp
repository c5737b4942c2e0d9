#include "ui/document/Caption.h"

#include <QRegularExpression>
#include <cmath>

namespace lockstep {

namespace {

using Kind = CaptionPart::Kind;

/// −1 if the brace at `open` has no partner.
qsizetype closingBrace(const QString &text, qsizetype open)
{
    constexpr int MostDepth = 50; // choices within choices are read by recursion
    int depth = 0;
    for (qsizetype at = open; at < text.size() && depth <= MostDepth; ++at)
        if (depth += text[at] == '{' ? 1 : text[at] == '}' ? -1 : 0; depth == 0)
            return at;
    return -1;
}

/// As in Pandoc, so that "$5 and $10" and "${cost}/${optimum}" stay sums of money.
QRegularExpressionMatch mathematicsAt(const QString &text, qsizetype at)
{
    static const QRegularExpression formula(R"((?|(?<![\d}])\$(?!\s)([^$]+)(?<!\s)\$(?![\d{])|\\\((.+?)\\\)))");
    return text[at] == '$' || text[at] == '\\'
        ? formula.match(text, at, QRegularExpression::NormalMatch, QRegularExpression::AnchorAtOffsetMatchOption)
        : QRegularExpressionMatch();
}

/// Of the field or the formula that begins here, or else 1.
qsizetype lengthAt(const QString &text, qsizetype at)
{
    return std::max<qsizetype>(
        text[at] == '{' ? closingBrace(text, at) + 1 - at : mathematicsAt(text, at).capturedLength(), 1);
}

/// At each bar that is in no field or formula.
QStringList splitAtBars(const QString &text)
{
    QStringList pieces{{}};
    for (qsizetype at = 0; at < text.size(); at += lengthAt(text, at)) {
        if (text[at] == '|')
            pieces << QString();
        else
            pieces.back() += text.sliced(at, lengthAt(text, at));
    }
    return pieces;
}

} // namespace

std::vector<CaptionPart> partsOf(const QString &caption)
{
    std::vector<CaptionPart> parts;
    for (qsizetype at = 0; at < caption.size(); at += lengthAt(caption, at)) {
        if (const qsizetype length = lengthAt(caption, at); length > 1 && caption[at] == '{')
            parts.push_back({Kind::Field, caption.sliced(at + 1, length - 2)});
        else if (length > 1)
            parts.push_back({Kind::Mathematics, mathematicsAt(caption, at).captured(1)});
        else if (parts.empty() || parts.back().kind != Kind::Words)
            parts.push_back({Kind::Words, caption[at]});
        else
            parts.back().text += caption[at];
    }
    return parts;
}

RichText setCaption(const QString &caption, const Vocabulary &vocabulary, const FieldFiller &fill)
{
    const auto fillerOf = [&fill](const Vocabulary &known) {
        return
            [&fill, known](const QString &group) { return fill && known.isField(group) ? fill(group) : std::nullopt; };
    };
    RichText text;
    for (const auto &[kind, typed] : partsOf(caption)) {
        if (kind == Kind::Field)
            text += (fill ? fill(typed) : std::nullopt).value_or(RichText::of('{' + typed + '}'));
        else if (kind == Kind::Words)
            text += RichText::of(typed);
        else // the {n} of 2^{n} is LaTeX's own, whatever the sliders are called
            text += typeset(typed, fillerOf(vocabulary), fillerOf(Vocabulary()));
    }
    return {text.plain.simplified(), text.html.trimmed()};
}

QStringList Vocabulary::numbers() const
{
    return QStringList{"cost",          "independent", "optimum",   "gap",          "bound",    "mixing time",
                       "coupling time", "path time",   "curvature", "forward bias", "past bias"}
    + m_sliders;
}

QStringList Vocabulary::sentences()
{
    return {"answer", "question", "narration", "outlook", "equation", "change",
            "proof",  "mixing",   "arrow",     "chance",  "verdict"};
}

bool Vocabulary::namesNumber(const QString &field) const
{
    static const QRegularExpression ofPair("^(bias|cost|variation) .+,.+$");
    return numbers().contains(field) || field == "alone" || field.contains(ofPair); // "alone" is an older name
}

bool Vocabulary::isField(const QString &field) const
{
    return namesNumber(field) || sentences().contains(field) || choiceOf(field);
}

bool Vocabulary::isComparable(const QString &side) const
{
    bool isNumber = false;
    return namesNumber(side) || (std::isfinite(side.toDouble(&isNumber)) && isNumber);
}

std::optional<Condition> Vocabulary::chainsOf(const QString &text) const
{
    static const QRegularExpression sign("<=|>=|[<>=≤≥]");
    Condition condition;
    for (const QString &chain : text.split(" and ")) {
        QStringList sides = chain.split(sign);
        for (QString &side : sides)
            side = side.trimmed();
        if (sides.size() < 2 || !std::ranges::all_of(sides, [this](const QString &side) { return isComparable(side); }))
            return std::nullopt;
        for (const QRegularExpressionMatch &match : sign.globalMatch(chain)) {
            const QString relation = match.captured().replace("≤", "<=").replace("≥", ">=");
            const QString left = sides.takeFirst();
            if (!relation.startsWith('>'))
                condition.push_back({left, sides.front(), relation.endsWith('=')});
            if (!relation.startsWith('<'))
                condition.push_back({sides.front(), left, relation.endsWith('=')});
        }
    }
    return condition;
}

std::optional<Condition> Vocabulary::conditionOf(const QString &text) const
{
    std::optional<Condition> condition = chainsOf(text);
    // A state's name may hold a sign, or "and". One comparison with < can still be told from it.
    for (qsizetype at = text.indexOf(" < "); !condition && at > 0; at = text.indexOf(" < ", at + 1))
        if (isComparable(text.first(at)) && isComparable(text.sliced(at + 3)))
            condition = Condition{{text.first(at), text.sliced(at + 3)}};
    return condition;
}

std::optional<TextChoice> Vocabulary::choiceOf(const QString &field) const
{
    // The condition ends at the first colon that leaves it whole, as a state's name may hold one.
    for (qsizetype colon = field.indexOf(':'); field.startsWith("if ") && colon > 0;
         colon = field.indexOf(':', colon + 1)) {
        const QString asked = field.first(colon).sliced(3);
        const auto condition = asked == "original" || asked == "live" ? Condition() : conditionOf(asked);
        if (const QStringList texts = splitAtBars(field.sliced(colon + 1)); condition && texts.size() <= 2)
            return TextChoice{*condition, texts[0].trimmed(), texts.value(1).trimmed(), asked == "live"};
    }
    return std::nullopt;
}

QStringList Vocabulary::fieldsIn(const Condition &condition) const
{
    QStringList fields;
    for (const Inequality &inequality : condition)
        fields << inequality.lesser << inequality.greater;
    fields.removeIf([this](const QString &side) { return !namesNumber(side); });
    return fields;
}

QStringList Vocabulary::fieldsIn(const QString &caption) const
{
    QStringList fields;
    setCaption(caption, *this, [&](const QString &field) {
        if (const std::optional<TextChoice> choice = choiceOf(field))
            fields << fieldsIn(choice->condition) << fieldsIn(choice->ifSo) << fieldsIn(choice->otherwise);
        else
            fields << field;
        return RichText();
    });
    return fields;
}

} // namespace lockstep

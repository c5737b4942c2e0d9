#include "ui/document/Typing.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/Numerals.h"

#include <QKeyEvent>
#include <QRegularExpression>

namespace lockstep {
namespace {

std::string plainText(const QString &typed)
{
    return typed.trimmed().replace(u'−', '-').toStdString();
}

} // namespace

double typedNumber(const QString &text)
{
    const std::string typed = plainText(text);
    const auto number = typed.empty() ? 0.0 : parseNumber(typed, true);
    if (!number)
        throw InputError(concat(inQuotes(typed), " is not a number. Type it like 0.25, 1/4 or 25%."));
    return *number;
}

double typedProbability(const QString &text)
{
    const double number = typedNumber(text);
    if (number < 0 || number > 1)
        throw InputError(
            concat("A probability lies between 0 and 1, and ", inQuotes(text.toStdString()), " does not."));
    return number;
}

std::optional<std::string> typedFormula(const QString &text)
{
    // Whoever types "inf" or "nan" means a number, and is told that it will not do.
    static const QRegularExpression formula(R"(\A(?!\s*[-+]?(inf|infinity|nan)\s*\z).*([a-z(*^]|\d\s*[-−+]))",
                                            QRegularExpression::CaseInsensitiveOption);
    const std::string typed = plainText(text);
    return formula.match(text).hasMatch() && !parseNumber(typed, true) ? std::optional(typed) : std::nullopt;
}

bool beginsValue(const QKeyEvent &key)
{
    const QString text = key.text();
    return !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) && text.size() == 1
        && (text[0].isLetterOrNumber() || text == "." || text == "(");
}

bool claimForTyping(QEvent &event)
{
    if (event.type() != QEvent::ShortcutOverride || !beginsValue(static_cast<QKeyEvent &>(event)))
        return false;
    event.accept();
    return true;
}

} // namespace lockstep

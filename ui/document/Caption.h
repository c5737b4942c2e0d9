#pragma once

// The grammar of a scene's words: fields in braces, mathematics between $ signs, and comparisons of numbers.

#include "ui/style/Mathematics.h"

#include <QStringList>

namespace lockstep {

struct CaptionPart {
    enum class Kind { Words, Mathematics, Field };

    Kind kind;
    QString text; ///< Without its braces or $ signs.
};

std::vector<CaptionPart> partsOf(const QString &caption);
/// Each side is a number, or the name of one.
struct Inequality {
    QString lesser;
    QString greater;
    bool mayBeEqual = false;
};

/// All must hold.
using Condition = std::vector<Inequality>;

/// The field `{if cost < independent: Yes. | No.}`, or with no condition `{if original: Yes.}` or `{if live: Drag
/// it.}`.
struct TextChoice {
    Condition condition;
    QString ifSo;
    QString otherwise;
    bool asksIfLive = false;
};

/// The fields that a lesson can use: those of every lesson, and the names of its problem's sliders.
class Vocabulary {
public:
    explicit Vocabulary(QStringList sliders = {}) : m_sliders(std::move(sliders)) {}

    const QStringList &sliders() const { return m_sliders; }
    /// Those that need no pair of states.
    QStringList numbers() const;
    static QStringList sentences();

    /// A field is given without its braces.
    bool isField(const QString &field) const;
    /// Absent unless the text is such as "0 < gap < 0.1 and p >= 0.5".
    std::optional<Condition> conditionOf(const QString &text) const;
    std::optional<TextChoice> choiceOf(const QString &field) const;
    /// All that the caption uses, those within choices and mathematics included, and any that are not known.
    QStringList fieldsIn(const QString &caption) const;
    QStringList fieldsIn(const Condition &condition) const;

private:
    bool namesNumber(const QString &field) const;
    bool isComparable(const QString &side) const;
    std::optional<Condition> chainsOf(const QString &text) const;

    QStringList m_sliders;
};

/// With its mathematics set, and its fields filled in. One that is not filled stays as it was typed.
RichText setCaption(const QString &caption, const Vocabulary &vocabulary = Vocabulary(), const FieldFiller &fill = {});

} // namespace lockstep

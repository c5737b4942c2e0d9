#pragma once

// A lesson as it is written: a heading for each scene, then its settings and its words. docs/teaching.md has the
// format.

#include <QStringList>
#include <optional>
#include <vector>

namespace lockstep {

struct WrittenScene {
    struct Line {
        QString key; ///< Empty for words.
        QString value;
        qsizetype number = 0; ///< In the lesson, from 1.
    };

    QString title;
    std::vector<Line> lines = {};
    qsizetype begin = 0; ///< Its lines in the lesson, from 0.
    qsizetype end = 0;

    /// With an empty key, all its words. Empty if it has no such line.
    QString valueOf(const QString &key) const;
    /// An empty value removes the line.
    void setValue(const QString &key, const QString &value);
    void remove(const QStringList &keys);
    QString text() const;
};

/// The keys that count only in a scene with a goal.
const QStringList &partsOfExercise();

/// What comes before the first scene.
QString introductionOf(const QString &lesson);
bool hasScenes(const QString &lesson);
/// A heading without a `show:` line under it is no scene.
std::vector<WrittenScene> writtenScenesOf(const QString &lesson);
/// Puts `text` in the place of that scene, and leaves all else as it is.
QString withSceneReplaced(const QString &lesson, const WrittenScene &old, const QString &text);

/// Those of "p = 0.3, n = 5". Absent if the text is not of that form.
using SliderValues = std::vector<std::pair<QString, double>>;
std::optional<SliderValues> sliderValuesOf(const QString &text);

} // namespace lockstep

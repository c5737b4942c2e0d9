#include "ui/document/LessonText.h"

#include "core/base/Errors.h"
#include "ui/document/Caption.h"
#include "ui/document/Typing.h"

#include <QRegularExpression>

namespace lockstep {

namespace {

const QString SliderName = R"((?:[XY]\.)?[A-Za-z_]\w*)";

QRegularExpressionMatch settingIn(const QString &line)
{
    static const QRegularExpression setting(R"(^([a-z]+):\s*(.*)$)");
    return setting.match(line);
}

/// Words may begin with any of the later keys, and in older lessons they do. So those need a value that words would
/// hardly have.
bool isSetting(const QString &key, const QString &value, bool hasPartsOfExercise)
{
    static const QStringList keys{"show", "step", "pair", "method", "objective", "xi", "own", "ask"};
    static const QRegularExpression names(QString("^%1(, *%1)*$").arg(SliderName));
    static const QRegularExpression comparison("^(?!if ).*[<>=≤≥]");
    static const QRegularExpression number(R"(^[-+.\de]+$)");
    if (const std::vector<CaptionPart> parts = partsOf(value); key == "goal")
        return parts.size() == 1 && parts[0].kind == CaptionPart::Kind::Field
            && (hasPartsOfExercise || !Vocabulary().isField(parts[0].text) || parts[0].text.contains(comparison));
    return keys.contains(key) || (key == "holds" && value == "always") || (key == "set" && sliderValuesOf(value))
        || (key == "sliders" && value.contains(names)) || (key == "horizon" && value.contains(number));
}

void readSettings(WrittenScene &scene)
{

    const auto readIf = [&](const auto &isWanted) {
        for (WrittenScene::Line &line : scene.lines)
            if (const QRegularExpressionMatch match = settingIn(line.value);
                line.key.isEmpty() && match.hasMatch() && isWanted(match.captured(1), match.captured(2)))
                line = {match.captured(1), match.captured(2), line.number};
    };
    const bool hasParts = std::ranges::any_of(scene.lines, [](const WrittenScene::Line &line) {
        return partsOfExercise().contains(settingIn(line.value).captured(1));
    });
    readIf([hasParts](const QString &key, const QString &value) { return isSetting(key, value, hasParts); });
    if (!scene.valueOf("goal").isEmpty())
        readIf([](const QString &key, const QString & /*value*/) { return partsOfExercise().contains(key); });
}

} // namespace

const QStringList &partsOfExercise()
{
    static const QStringList keys{"hint", "answer", "solution"};
    return keys;
}

QString WrittenScene::valueOf(const QString &key) const
{
    QStringList values;
    for (const Line &line : lines)
        if (line.key == key)
            values << line.value;
    return key.isEmpty() ? values.join(' ') : values.value(values.size() - 1);
}

void WrittenScene::setValue(const QString &key, const QString &value)
{
    const auto place =
        std::ranges::find_if(lines, [&](const Line &line) { return line.key == key || line.key.isEmpty(); })
        - lines.begin();
    remove({key});
    const QString line = value.simplified();
    // An invisible joiner keeps words from being read as a heading or a setting.
    const bool needsJoiner = key.isEmpty() && (line.startsWith('#') || settingIn(line).hasMatch());
    if (!line.isEmpty())
        lines.insert(key.isEmpty() ? lines.end() : lines.begin() + place, {key, needsJoiner ? u'\u2060' + line : line});
}

void WrittenScene::remove(const QStringList &keys)
{
    std::erase_if(lines, [&](const Line &line) { return keys.contains(line.key); });
}

QString WrittenScene::text() const
{
    QString text = "## " + title + '\n';
    for (const Line &line : lines)
        text += (line.key.isEmpty() ? line.value : line.key + ": " + line.value) + '\n';
    return text;
}

QString introductionOf(const QString &lesson)
{
    return lesson.section("\n## ", 0, 0);
}

bool hasScenes(const QString &lesson)
{
    static const QRegularExpression heading(R"(^\s*## .*\S.*\nshow:)", QRegularExpression::MultilineOption);
    return lesson.contains(heading);
}

std::vector<WrittenScene> writtenScenesOf(const QString &lesson)
{
    const QStringList lines = lesson.split('\n');
    std::vector<WrittenScene> scenes;
    bool isInScene = false;
    for (qsizetype index = 0; index < lines.size(); ++index) {
        const QString line = lines[index].trimmed();
        if (line.startsWith("## ")) {
            isInScene = lines.value(index + 1).startsWith("show:");
            if (isInScene)
                scenes.push_back({.title = line.sliced(3), .begin = index});
        } else if (isInScene && !line.isEmpty()) {
            scenes.back().lines.push_back({{}, line, index + 1});
            scenes.back().end = index + 1;
        }
    }
    std::ranges::for_each(scenes, readSettings);
    return scenes;
}

QString withSceneReplaced(const QString &lesson, const WrittenScene &old, const QString &text)
{
    const QStringList lines = lesson.split('\n');
    const bool takesBlankLine = text.isEmpty() && old.end < lines.size() && lines[old.end].trimmed().isEmpty();
    return (lines.first(old.begin) + (text.isEmpty() ? QStringList() : text.trimmed().split('\n'))
            + lines.sliced(old.end + (takesBlankLine ? 1 : 0)))
        .join('\n');
}

std::optional<SliderValues> sliderValuesOf(const QString &text)
{
    static const QRegularExpression assignment(QString(R"(^\s*(%1)\s*=(.+)$)").arg(SliderName));
    SliderValues values;
    for (const QString &piece : text.split(',')) {
        const QRegularExpressionMatch match = assignment.match(piece);
        if (!match.hasMatch() || match.captured(2).trimmed().isEmpty())
            return std::nullopt;
        try {
            values.emplace_back(match.captured(1), typedNumber(match.captured(2)));
        } catch (const InputError &) {
            return std::nullopt;
        }
    }
    return values;
}

} // namespace lockstep

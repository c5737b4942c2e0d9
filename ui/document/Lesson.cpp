#include "ui/document/Lesson.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "ui/document/Examples.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QRegularExpression>

namespace lockstep {
namespace {

[[noreturn]] void refuseLine(qsizetype index, const QString &cause)
{
    throw InputError(concat("The lesson, line ", index + 1, ": ", cause.toStdString(), "."));
}

/// Returns false if the value is not one that the key can have.
bool setKey(Scene &scene, const QString &key, const QString &value)
{
    static const QStringList pictures{"chains",     "cost",    "law",     "bias",  "plan",   "proof",
                                      "trajectory", "meeting", "walkers", "paid",  "arrows", "permutation-test",
                                      "matching",   "traces",  "time",    "sweep", "steps"};
    bool isValid = true;
    if (key == "show") {
        const qsizetype index = pictures.indexOf(value == "chance" ? "permutation-test" : value); // its older name
        isValid = index >= 0;
        scene.picture = static_cast<Scene::Picture>(std::max<qsizetype>(index, 0));
    } else if (key == "step") {
        isValid = (scene.step = value.toInt()) > 0;
    } else if (key == "pair") {
        isValid = (scene.pair = value.split(QRegularExpression(",\\s*"))).size() == 2;
    } else if (key == "method") {
        isValid = (scene.method = methodNamed(value.toStdString())).has_value();
    } else if (key == "objective") {
        isValid = (scene.objective = objectiveNamed(value.toStdString())).has_value();
    } else if (key == "horizon") {
        scene.horizon = value.toInt();
        isValid = scene.horizon > 0 && scene.horizon <= LongestHorizon;
    } else if (key == "xi") {
        scene.xi = value.toDouble(&isValid);
    } else {
        const auto *const basis = std::ranges::find(OwnCoupling::BasisNames, value.toStdString());
        isValid = basis != OwnCoupling::BasisNames.end();
        scene.own = static_cast<OwnCoupling::Basis>(isValid ? basis - OwnCoupling::BasisNames.begin() : 0);
        scene.step = 1;
    }
    return isValid;
}

void requireKnownFields(const QString &line, qsizetype index)
{
    static const QRegularExpression field(R"(\{([^}]*)\})");
    static const QRegularExpression known(
        "^(cost|independent|alone|optimum|answer|question|narration|equation|change|proof|"
        "outlook|arrow|chance|verdict|(bias|cost) .+,.+)$");
    for (const QRegularExpressionMatch &match : field.globalMatch(line))
        if (!match.captured(1).contains(known) && !TextChoice::of(match.captured(1)))
            refuseLine(index, match.captured() + " is not a field that Lockstep can fill in");
}

} // namespace

std::optional<TextChoice> TextChoice::of(const QString &field)
{
    static const QRegularExpression choice(
        QString(R"(^if (?:original|live|(%1) < (%1)):([^|]*)(?:\|([^|]*))?$)")
            .arg(R"(cost|independent|alone|optimum|-?\d+(?:\.\d+)?|(?:bias|cost) [^,]+,[^:]+?)"));
    const QRegularExpressionMatch match = choice.match(field);
    if (!match.hasMatch())
        return std::nullopt;
    return TextChoice{match.captured(1), match.captured(2), match.captured(3).trimmed(), match.captured(4).trimmed(),
                      field.startsWith("if live:")};
}

bool hasScenes(const QString &lesson)
{
    static const QRegularExpression heading(R"(^\s*## .*\S.*\nshow:)", QRegularExpression::MultilineOption);
    return lesson.contains(heading);
}

QString introductionOf(const QString &lesson)
{
    return lesson.section("\n## ", 0, 0);
}

std::vector<Scene> scenesOf(const QString &lesson)
{
    static const QRegularExpression setting("^(show|step|pair|method|objective|horizon|xi|own|ask):\\s*(.*)$");
    const QStringList lines = lesson.split('\n');
    std::vector<Scene> scenes;
    bool isInScene = false;
    for (qsizetype index = 0; index < lines.size(); ++index) {
        const QString line = lines[index].trimmed();
        if (line.startsWith("## ")) {
            isInScene = lines.value(index + 1).startsWith("show:");
            if (isInScene)
                scenes.push_back({line.sliced(3)});
            continue;
        }
        if (!isInScene || line.isEmpty())
            continue;
        requireKnownFields(line, index);
        const QRegularExpressionMatch match = setting.match(line);
        if (line == "holds: always") { // the whole line, since prose may begin with "holds"
            scenes.back().holdsAlways = true;
        } else if (!match.hasMatch()) {
            scenes.back().text = (scenes.back().text + ' ' + line).trimmed();
        } else if (match.captured(1) == "ask") { // it keeps the previous picture, so as not to show the answer
            Scene question = scenes.size() > 1 ? scenes.end()[-2] : Scene();
            question.picture = question.picture == Scene::Picture::Steps ? Scene::Picture::Law : question.picture;
            question.title = QCoreApplication::translate("Lesson", "What do you expect?");
            question.text = match.captured(2);
            question.isQuestion = true;
            question.isAnswer = false;
            scenes.back().isAnswer = true;
            scenes.insert(scenes.end() - 1, question);
        } else if (!setKey(scenes.back(), match.captured(1), match.captured(2))) {
            refuseLine(index, QString("%1 cannot be \"%2\"").arg(match.captured(1), match.captured(2)));
        }
    }
    for (auto scene = std::ssize(scenes) - 2; scene >= 0; --scene)
        if (scenes[scene].isQuestion)
            scenes[scene].holdsAlways = scenes[scene + 1].holdsAlways;
    return scenes;
}

std::vector<Scene> scenesFor(const Project &project)
{
    for (const QString &lesson : {toQt(project.notes), lessonOf(toQt(project.example))})
        if (std::vector<Scene> scenes = scenesOf(lesson); !scenes.empty())
            return scenes;
    return scenesOf(generalStory());
}

} // namespace lockstep

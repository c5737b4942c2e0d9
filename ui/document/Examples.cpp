#include "ui/document/Examples.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/store/ProjectFile.h"

#include <QHash>

namespace lockstep {
namespace {

std::string resourcePath(const QString &file)
{
    return ":/examples/" + file.toStdString();
}

struct Course {
    std::vector<Chapter> chapters;
    QHash<QString, QString> lessons; ///< The one that each example has.
};

/// Its file has a heading for each chapter, and a line for each lesson: its name, and any that were merged into it.
/// Those before the first heading have left the course, but still open.
const Course &course()
{
    static const Course read = [] {
        Course made;
        for (const QString &line :
             QString::fromStdString(readFileBytes(resourcePath("course.txt"))).split('\n', Qt::SkipEmptyParts)) {
            if (line.startsWith("# ")) {
                made.chapters.push_back({line.sliced(2), {}});
                continue;
            }
            const QStringList names = line.split(' ');
            if (!made.chapters.empty())
                made.chapters.back().examples << names.front();
            for (const QString &name : names)
                made.lessons.insert(name, names.front());
        }
        return made;
    }();
    return read;
}

} // namespace

const std::vector<Chapter> &chapters()
{
    return course().chapters;
}

QStringList exampleNames()
{
    QStringList names;
    for (const Chapter &chapter : chapters())
        names << chapter.examples;
    return names;
}

bool isExample(const QString &name)
{
    return course().lessons.contains(name);
}

QString exampleAfter(const QString &name)
{
    const QStringList names = exampleNames();
    const qsizetype index = names.indexOf(course().lessons.value(name));
    return index < 0 ? QString() : names.value(index + 1);
}

Project loadExample(const QString &name)
{
    if (!isExample(name)) {
        throw InputError(concat("There is no example ", inQuotes(name.toStdString()), ". The examples are ",
                                exampleNames().join(", ").toStdString(), "."));
    }
    return readProjectFile(resourcePath(name + ".lockstep"));
}

Project originalOfLesson(const QString &name)
{
    return loadExample(course().lessons.value(name, name));
}

QString lessonOf(const QString &name)
{
    return isExample(name) ? QString::fromStdString(readFileBytes(resourcePath(course().lessons[name] + ".md")))
                           : QString();
}

QString generalLesson(bool isMusic)
{
    return QString::fromStdString(readFileBytes(isMusic ? ":/help/music.md" : ":/help/drawing.md"));
}

QString generalStory()
{
    return QString::fromStdString(readFileBytes(":/help/story.md"));
}

QString methodExplanation()
{
    return QString::fromStdString(readFileBytes(":/help/method.md"));
}

QString summaryOf(const QString &name)
{
    return lessonOf(name).section("\n\n", 0, 0).simplified();
}

} // namespace lockstep

#include "ui/document/Examples.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/store/ProjectFile.h"

namespace lockstep {
namespace {

std::string resourcePath(const QString &file)
{
    return ":/examples/" + file.toStdString();
}

} // namespace

QStringList exampleNames()
{
    return QString::fromStdString(readFileBytes(resourcePath("order.txt"))).split('\n', Qt::SkipEmptyParts);
}

QString exampleAfter(const QString &name)
{
    const QStringList names = exampleNames();
    return names.contains(name) ? names.value(names.indexOf(name) + 1) : QString();
}

Project loadExample(const QString &name)
{
    if (!exampleNames().contains(name)) {
        throw InputError(concat("There is no example ", inQuotes(name.toStdString()), ". The examples are ",
                                exampleNames().join(", ").toStdString(), "."));
    }
    return readProjectFile(resourcePath(name + ".lockstep"));
}

QString lessonOf(const QString &name)
{
    return exampleNames().contains(name) ? QString::fromStdString(readFileBytes(resourcePath(name + ".md")))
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

#include "ui/handout/WebPage.h"

#include "core/base/Errors.h"
#include "core/project/ProjectWriter.h"
#include "core/study/Doubts.h"
#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/handout/Html.h"
#include "ui/handout/SceneHtml.h"
#include "ui/handout/SliderHtml.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QDir>

namespace lockstep {

namespace {

struct WebPage {
    Q_DECLARE_TR_FUNCTIONS(WebPage)
};

QString hintHtml(const Director &director)
{
    const RichText hint = director.hint();
    return hint.plain.isEmpty()
        ? QString()
        : "<details>" + element("summary", WebPage::tr("Show a hint")) + element("p", hint) + "</details>\n";
}

QStringList slidersOfExercises(const Project &project, const TourProgress &progress)
{
    QStringList sliders;
    scenesFor(project); // so that a fault is told with its line in the whole lesson
    for (const WrittenScene &scene : writtenScenesOf(lessonFor(project)))
        if (!scene.valueOf("goal").isEmpty() && scene.valueOf("show") != "steps")
            sliders << exerciseWithSliderHtml(project, scene, progress);
    return sliders;
}

/// A question and its answer are one section, so that no key shows the answer unasked.
QStringList sectionsOf(const Project &project, const TourProgress &progress)
{
    const QString end = "</details>";
    const bool needsWarnings = !isUneditedExample(project);
    const QStringList sliders = slidersOfExercises(project, progress);
    QStringList sections;
    auto add = [&, exercise = 0](Director &director, const SceneView &view) mutable {
        const Scene &scene = director.scene();
        const QString slider = scene.isExercise() ? sliders.value(exercise++) : QString();
        const QString html =
            element("h2", setCaption(scene.title), scene.isQuestion || scene.isExercise() ? "question" : "")
            + (slider.isEmpty() ? wordsHtml(director, needsWarnings) + pictureHtml(director, view)
                                : caveatHtml(director.caveat()) + slider)
            + hintHtml(director);
        if (!scene.isAnswer)
            sections << html;
        else if (QString &question = sections.back(); question.endsWith(end) && !scene.isSolution) // of several steps
            question.insert(question.size() - end.size(), html);
        else
            question += "<details>" + element("summary", WebPage::tr("Show the answer")) + html + end;
    };
    tourScenes(project, add, progress);
    if (const QString slider = sliders.join("").isEmpty() ? answerWithSliderHtml(project, progress) : QString();
        !slider.isEmpty())
        sections << element("h2", WebPage::tr("Try other values")) + slider;
    return sections;
}

QString downloadHtml(const Project &project, const QString &title)
{
    QByteArray bytes;
    writeProject(project, [&](std::string_view text) { bytes.append(text.data(), std::ssize(text)); });
    return QString(R"(<a download="%1.lockstep" href="data:application/octet-stream;base64,%2">%3</a>)")
        .arg(title.toHtmlEscaped(), QString::fromLatin1(bytes.toBase64()),
             WebPage::tr("Download the project").toHtmlEscaped());
}

Notices doubtsOnPage(const Project &project)
{
    return isUneditedExample(project) ? Notices() : doubtsAbout(project);
}

QByteArray lessonPageOf(const Project &project, const QString &title, const QString &linksHtml,
                        const TourProgress &progress)
{
    const QStringList sections = sectionsOf(project, progress);
    QString body =
        "<header>" + element("h1", title) + caveatHtml(joinedSentences(doubtsOnPage(project))) + "</header>\n<main>\n";
    for (int index = 0; index < sections.size(); ++index)
        body += QString("<section id=\"scene-%1\">\n%2</section>\n").arg(QString::number(index + 1), sections[index]);
    body += "</main>\n<footer>" + linksHtml + downloadHtml(project, title) + "</footer>\n<nav hidden>"
        + element("button", WebPage::tr("← Back"), "back") + element("output", QString())
        + element("button", WebPage::tr("Next →"), "next") + "</nav>";
    return documentOf(title, body);
}

void writeLessonPage(const QString &folder, const QString &example)
{
    const Project project = loadExample(example);
    QString links = linkTo("index.html", WebPage::tr("All lessons"));
    if (const QString next = exampleAfter(example); !next.isEmpty())
        links += linkTo(next + ".html", WebPage::tr("Next lesson: %1").arg(toQt(loadExample(next).title)));
    writePicture(QDir(folder).filePath(example + ".html"), lessonPageOf(project, toQt(project.title), links, {}));
}

} // namespace

QByteArray webPageOf(const Project &project, const QString &title, const TourProgress &progress)
{
    return lessonPageOf(project, title, {}, progress);
}

Notices noticesOfWebPage(const Project &project)
{
    Notices notices = doubtsOnPage(project);
    if (!isUneditedExample(project) || !project.notes.empty())
        notices.push_back(
            {Notice::Kind::Assumed,
             WebPage::tr("The page holds the whole project, with its notes and any data saved with the chains.")
                 .toStdString()});
    return notices;
}

void writeWebCourse(const QString &folder)
{
    if (!QDir().mkpath(folder))
        throw InputError(WebPage::tr("%1: the folder cannot be made.").arg(folder).toStdString());
    QString list;
    for (int number = 1; const Chapter &chapter : chapters()) {
        list += element("h3", chapter.title) + QString(R"(<ol start="%1">)").arg(number);
        for (const QString &name : chapter.examples) {
            writeLessonPage(folder, name);
            list += "<li>" + linkTo(name + ".html", toQt(loadExample(name).title))
                + element("p", summaryOf(name).remove('*')) + "</li>";
            ++number;
        }
        list += "</ol>";
    }
    const QString title = WebPage::tr("A course on coupling Markov chains");
    writePicture(QDir(folder).filePath("index.html"),
                 documentOf(title, "<main>" + element("h2", title) + list + "</main>"));
}

} // namespace lockstep

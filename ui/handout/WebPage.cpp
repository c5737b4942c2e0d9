#include "ui/handout/WebPage.h"

#include "core/base/Errors.h"
#include "core/io/formulas/Variables.h"
#include "core/project/ProjectWriter.h"
#include "core/study/Doubts.h"
#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/handout/Html.h"
#include "ui/handout/SceneHtml.h"
#include "ui/playback/SolveRun.h"
#include "ui/session/Sliders.h"
#include "ui/style/Wording.h"

#include <QCoreApplication>
#include <QDir>

#include <set>

namespace lockstep {

namespace {

struct WebPage {
    Q_DECLARE_TR_FUNCTIONS(WebPage)
};

QString caveatHtml(const QString &text)
{
    return text.isEmpty() ? QString() : element("p", text, "caveat");
}

/// A lesson speaks only of errors, but a page has no bar of notices behind it.
QString wordsHtml(Director &director, bool needsWarnings)
{
    Notices warnings = needsWarnings ? director.bench().timeline.notices() : Notices();
    std::erase_if(warnings, [](const Notice &notice) { return notice.severity() != Notice::Severity::Warning; });
    return caveatHtml(director.caveat()) + element("p", director.words(), "words")
        + caveatHtml(joinedSentences(warnings));
}

QString hintHtml(const Director &director)
{
    const RichText hint = director.hint();
    return hint.plain.isEmpty()
        ? QString()
        : "<details>" + element("summary", WebPage::tr("Show a hint")) + element("p", hint) + "</details>\n";
}

/// A question and its answer are one section, so that no key shows the answer unasked.
QStringList sectionsOf(const Project &project, const TourProgress &progress)
{
    const QString end = "</details>";
    const bool needsWarnings = !isUneditedExample(project);
    QStringList sections;
    const auto add = [&](Director &director, const SceneView &view) {
        const Scene &scene = director.scene();
        const QString html =
            element("h2", setCaption(scene.title), scene.isQuestion || scene.isExercise() ? "question" : "")
            + wordsHtml(director, needsWarnings) + pictureHtml(director, view) + hintHtml(director);
        if (!scene.isAnswer)
            sections << html;
        else if (QString &question = sections.back(); question.endsWith(end) && !scene.isSolution) // of several steps
            question.insert(question.size() - end.size(), html);
        else
            question += "<details>" + element("summary", WebPage::tr("Show the answer")) + html + end;
    };
    tourScenes(project, add, progress);
    return sections;
}

/// Each value is a solve, so only of a small problem, and never a whole number, which may be a size.
std::optional<Variable> variableToSlide(const Project &project)
{
    if (!isSmallEnoughToSolveLive(project))
        return std::nullopt;
    for (const Variable &variable : variablesOf(project))
        if (sliderOf(project, variable).step < 1 && formulaOf(project, variable).empty())
            return variable;
    return std::nullopt;
}

QString sliderSection(const Project &project, const Variable &variable, const TourProgress &progress)
{
    constexpr int Intervals = 10;
    const SliderRange range = sliderOf(project, variable);
    const double present = valueOf(project, variable);
    std::set<double> values{present};
    for (int index = 0; index <= Intervals; ++index)
        values.insert(range.valueAt(range.lastNotch() * index / Intervals));

    const QString name = titleOf(project, variable);
    QStringList frames;
    for (const double value : values) {
        QString frame = element("p", name + " = " + shownNumber(value), "value");
        try {
            Project moved = project;
            setValues(moved, {{variable, value}});
            moved.notes = "## The answer\nshow: law\nholds: always\n{answer}";
            tourScenes(
                moved,
                [&](Director &director, const SceneView &view) {
                    frame += wordsHtml(director, true) + figuresHtml(view);
                },
                [&](int /*done*/, int /*count*/) {
                    return !progress || progress(static_cast<int>(frames.size()), static_cast<int>(values.size()));
                });
        } catch (const InputError &error) {
            frame += caveatHtml(WebPage::tr("There is no answer at this value. %1").arg(error.what()));
        }
        frames << frame;
    }
    return element("h2", WebPage::tr("Try other values"))
        + flipBookHtml(name, frames, static_cast<int>(std::distance(values.begin(), values.find(present))), false);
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
    QStringList sections = sectionsOf(project, progress);
    if (const auto variable = variableToSlide(project))
        sections << sliderSection(project, *variable, progress);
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

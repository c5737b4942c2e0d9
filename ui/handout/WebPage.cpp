#include "ui/handout/WebPage.h"

#include "core/base/Errors.h"
#include "core/io/formulas/Variables.h"
#include "core/project/ProjectWriter.h"
#include "ui/document/Examples.h"
#include "ui/handout/Html.h"
#include "ui/handout/SceneHtml.h"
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

/// A question and its answer are one section, so that no key shows the answer unasked.
QStringList sectionsOf(const Project &project, const TourProgress &progress)
{
    QStringList sections;
    const auto add = [&](Director &director, const SceneView &view) {
        const QString html = element("h2", director.scene().title, director.scene().isQuestion ? "question" : "")
            + (director.caveat().isEmpty() ? QString() : element("p", director.caveat(), "caveat"))
            + element("p", director.words(), "words") + pictureHtml(director, view);
        if (director.isAnswer(director.index()))
            sections.back() += "<details>" + element("summary", WebPage::tr("Show the answer")) + html + "</details>";
        else
            sections << html;
    };
    tourScenes(project, add, progress);
    return sections;
}

/// The first that is not a size, since a size can make a problem too large to wait for.
std::optional<Variable> variableToSlide(const Project &project)
{
    for (const Variable &variable : variablesOf(project))
        if (variable.kind != Variable::Kind::Setting
            || (sliderOf(project, variable).step < 1 && formulaOf(project, variable).empty()))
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
                [&](const Director &director, const SceneView &view) {
                    frame += element("p", director.words(), "words") + figuresHtml(view);
                },
                [&](int /*done*/, int /*count*/) {
                    return !progress || progress(static_cast<int>(frames.size()), static_cast<int>(values.size()));
                });
        } catch (const InputError &error) {
            frame += element("p", WebPage::tr("There is no answer at this value. %1").arg(error.what()), "caveat");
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

QByteArray lessonPageOf(const Project &project, const QString &title, const QString &linksHtml,
                        const TourProgress &progress)
{
    QStringList sections = sectionsOf(project, progress);
    if (const auto variable = variableToSlide(project))
        sections << sliderSection(project, *variable, progress);
    QString body = "<header>" + element("h1", title) + "</header>\n<main>\n";
    for (int index = 0; index < sections.size(); ++index)
        body += QString("<section id=\"scene-%1\">\n%2</section>\n").arg(QString::number(index + 1), sections[index]);
    body += "</main>\n<footer>" + linksHtml + downloadHtml(project, title) + "</footer>\n<nav hidden>"
        + element("button", WebPage::tr("← Back"), "back") + element("output", {})
        + element("button", WebPage::tr("Next →"), "next") + "</nav>";
    return documentOf(title, body);
}

} // namespace

QByteArray webPageOf(const Project &project, const QString &title, const TourProgress &progress)
{
    return lessonPageOf(project, title, {}, progress);
}

void writeWebCourse(const QString &folder)
{
    if (!QDir().mkpath(folder))
        throw InputError(WebPage::tr("%1: the folder cannot be made.").arg(folder).toStdString());
    QString list;
    for (const QString &name : exampleNames()) {
        const Project project = loadExample(name);
        QString links = linkTo("index.html", WebPage::tr("All lessons"));
        if (const QString next = exampleAfter(name); !next.isEmpty())
            links += linkTo(next + ".html", WebPage::tr("Next lesson: %1").arg(toQt(loadExample(next).title)));
        writePicture(QDir(folder).filePath(name + ".html"), lessonPageOf(project, toQt(project.title), links, {}));
        list +=
            "<li>" + linkTo(name + ".html", toQt(project.title)) + element("p", summaryOf(name).remove('*')) + "</li>";
    }
    const QString title = WebPage::tr("A course on coupling Markov chains");
    writePicture(QDir(folder).filePath("index.html"),
                 documentOf(title, "<main>" + element("h2", title) + "<ol>" + list + "</ol></main>"));
}

} // namespace lockstep

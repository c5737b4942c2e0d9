#include "app/gui/Screenshot.h"
#include "core/base/Errors.h"
#include "ui/document/Examples.h"
#include "ui/shell/MainWindow.h"
#include "ui/style/Theme.h"

#include <QApplication>
#include <QCommandLineParser>

#include "core/io/text/TextFile.h"
#include "core/platform/System.h"
#include "ui/handout/WebPage.h"
#include "ui/panels/TogetherPanel.h"
#include "ui/shell/Stage.h"
#include "ui/shell/Studies.h"
#include "ui/shell/Workspace.h"
#include "ui/studies/CollectionWindow.h"
#include "ui/studies/ExperimentWindow.h"
#include "ui/style/Wording.h"
#include <QFileInfo>
#include <QLibraryInfo>
#include <QSettings>
#include <QTranslator>
#include <iostream>

namespace lockstep {
namespace {

constexpr int Refused = 2;

void addCommandLineOptions(QCommandLineParser &parser)
{
    parser.setApplicationDescription(
        "Finds the Markovian coupling of two Markov chains with the least long-run average cost.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("files",
                                 "A .lockstep project, the files of X and Y, or a folder or more files to compare.",
                                 "[PROJECT | X Y | COLLECTION...]");
    parser.addOptions(
        {{"cost", "A table, or one of: " + toQt(costPresetHelp()) + ". Default: one that suits the chains.", "COST"},
         {"example", "One of " + exampleNames().join(", ") + '.', "NAME"},
         {"experiment", "Run simulation, consistency or sweep, in its own window.", "NAME"},
         {"present", "Go straight to the stage: one idea at a time, on the full screen."},
         {"size", "The size of the window, such as 1280x720.", "WxH"},
         {"screenshot", "Solve, save a picture of the window, and exit.", "FILE.png"},
         {"web-page", "Write the lesson, or the story of the problem, as one page, and exit.", "FILE.html"},
         {"web-course", "Write every example's lesson as a page, with an index, and exit.", "FOLDER"},
         {"step", "With --screenshot: show this half-step, or with --present this scene, counting from 1.", "N"}});
}

void refuseUnless(bool condition, const QString &cause)
{
    if (!condition)
        throw InputError(cause.toStdString() + " Add --help for the options.");
}

void openProblem(MainWindow &window, const QStringList &files, const QCommandLineParser &parser)
{
    Importer &importer = window.files().importer();
    if (files.size() == 3) {
        importer.openProblem(*problemAmong(files));
    } else if (files.size() == 2) {
        importer.openProblem({files[0], files[1], parser.value("cost")});
    } else if (files.size() == 1 && (parser.isSet("cost") || parser.isSet("screenshot") || parser.isSet("web-page"))) {
        importer.openProject(files[0], parser.value("cost"));
    } else if (files.size() == 1) {
        window.files().openFiles(files);
    } else {
        window.bench().document.reset(loadExample(parser.isSet("example") ? parser.value("example") : "weather"));
        if (parser.isSet("cost"))
            importer.openCost(parser.value("cost"));
    }
}

/// Returns the window of the study that was asked for, or null.
StudyWindow *openArguments(MainWindow &window, const QCommandLineParser &parser)
{
    const QStringList files = parser.positionalArguments();
    const bool isCollection = (files.size() > 2 && (parser.isSet("cost") || !problemAmong(files)))
        || std::ranges::any_of(files, [](const QString &path) { return QFileInfo(path).isDir(); });
    refuseUnless(files.isEmpty() || !parser.isSet("example"), "Name an example or files, not both.");
    refuseUnless(!isCollection || !parser.isSet("experiment"), "An experiment takes one project or two chains.");
    if (isCollection) {
        window.bench().document.reset(loadExample(exampleNames().front()));
        window.studies().collection().open(files, parser.value("cost"));
        return &window.studies().collection();
    }
    openProblem(window, files, parser);
    if (!parser.isSet("experiment"))
        return nullptr;

    const auto experiment = experimentNamed(parser.value("experiment").toStdString());
    refuseUnless(experiment.has_value(), "--experiment takes simulation, consistency or sweep.");
    ExperimentWindow &study = window.studies().experiment(*experiment);
    if (const JobRunner &reading = window.files().importer().runner(); reading.isBusy())
        QObject::connect(&reading, &JobRunner::busyChanged, &study, &ExperimentWindow::start, Qt::SingleShotConnection);
    else
        study.start();
    return &study;
}

/// The first launch opens the first lesson. With --present, the stage opens once the files have been read.
void openStageIfWanted(MainWindow &window, const QCommandLineParser &parser)
{
    const bool isFirstLaunch = !QSettings().contains("geometry") && QApplication::arguments().size() == 1;
    if (isFirstLaunch && Recovery::findOrphans().isEmpty()) { // the lesson would cover the offer to recover
        window.files().openExample(exampleNames().front());
        window.openStage();
    }
    const auto present = [&window] {
        if (Stage *const stage = window.bench().timeline.canSolve() ? window.openStage() : nullptr)
            stage->fillScreen();
    };
    if (const JobRunner &reading = window.files().importer().runner(); parser.isSet("present") && reading.isBusy())
        QObject::connect(&reading, &JobRunner::busyChanged, &window, present, Qt::SingleShotConnection);
    else if (parser.isSet("present"))
        present();
}

int runWebExport(const QCommandLineParser &parser)
{
    const QStringList files = parser.positionalArguments();
    const QString wanted = parser.isSet("web-page") ? "web-page" : "web-course";
    for (const QString &option : parser.optionNames())
        refuseUnless(option == wanted || (wanted == "web-page" && (option == "example" || option == "cost")),
                     QString("--%1 does not go with --%2.").arg(option, wanted));
    theme::apply(false);
    if (wanted == "web-course") {
        refuseUnless(files.isEmpty(), "--web-course writes the examples, and takes no files.");
        writeWebCourse(parser.value(wanted));
        return 0;
    }
    refuseUnless(files.isEmpty() == parser.isSet("example"), "--web-page takes an example or files.");
    refuseUnless(files.size() <= 2 || (!parser.isSet("cost") && problemAmong(files)),
                 "--web-page takes one project or two chains.");
    refuseUnless(parser.value(wanted).endsWith(".html", Qt::CaseInsensitive),
                 "--web-page takes a name ending in .html.");
    requireWritable(parser.value(wanted).toStdString());
    MainWindow window;
    openProblem(window, files, parser);
    return saveWebPage(window, parser.value(wanted));
}

int run(const QCommandLineParser &parser)
{
    theme::apply(theme::isDark());
    MainWindow window;
    const bool isScreenshot = parser.isSet("screenshot");
    if (isScreenshot)
        window.resize(1500, 900);
    else
        window.useSavedSettings();
    const QSize size(parser.value("size").section('x', 0, 0).toInt(), parser.value("size").section('x', 1).toInt());
    refuseUnless(!parser.isSet("size") || (!size.isEmpty() && std::max(size.width(), size.height()) <= 10'000),
                 "--size takes a width and a height, such as 1280x720.");
    refuseUnless(!parser.isSet("step") || (isScreenshot && parser.value("step").toInt() > 0),
                 "--step takes a number from 1, and goes with --screenshot.");
    if (isScreenshot)
        requireWritable(parser.value("screenshot").toStdString());
    StudyWindow *const study = openArguments(window, parser);
    if (!size.isEmpty())
        (study ? static_cast<QWidget &>(*study) : window).resize(size);
    window.show();
    if (study)
        study->present();
    if (isScreenshot && study)
        return takeScreenshot(window, *study, parser.value("screenshot"));
    if (isScreenshot && parser.isSet("present"))
        return takeScreenshotOfStage(window, parser.value("screenshot"), std::max(parser.value("step").toInt() - 1, 0));
    if (isScreenshot)
        return takeScreenshot(window, parser.value("screenshot"),
                              parser.isSet("step") ? std::optional(parser.value("step").toInt() - 1) : std::nullopt);
    window.files().startRecovery();
    window.workspace().together().setPlaying(true);
    openStageIfWanted(window, parser);
    return QApplication::exec();
}

/// Those of Qt and of Lockstep, where they exist for the desktop's language.
void installTranslations()
{
    for (const auto &[name, folder] :
         {std::pair<QString, QString>{"qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath)},
          {"lockstep", ":/translations"}}) {
        auto *translator = new QTranslator(QApplication::instance());
        if (translator->load(QLocale(), name, "_", folder))
            QApplication::installTranslator(translator);
    }
}

/// Help, screenshots and web pages need no display; without one, anything else deserves a better message than Qt's
/// abort.
bool chooseQtPlatform(const std::vector<std::string_view> &arguments)
{
    for (const char *variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        if (!qEnvironmentVariableIsEmpty(variable))
            return true;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    return std::ranges::any_of(arguments, [](std::string_view word) {
        return word.starts_with("--screenshot") || word.starts_with("--web-") || word.starts_with("--help")
            || word == "-h" || word == "--version" || word == "-v";
    });
}

} // namespace
} // namespace lockstep

int main(int argc, char **argv)
{
    lockstep::surviveFileSizeLimit();
    try {
        if (lockstep::NeedsNamedDisplay && !lockstep::chooseQtPlatform({argv, argv + argc}))
            throw lockstep::InputError("There is no display. Use lockstep-cli, or --screenshot.");
        const QApplication application(argc, argv);
        QApplication::setOrganizationName("Lockstep");
        QApplication::setApplicationName("Lockstep");
        QApplication::setApplicationVersion(LOCKSTEP_VERSION);
        QApplication::setDesktopFileName("lockstep");
        lockstep::installTranslations();
        QCommandLineParser parser;
        lockstep::addCommandLineOptions(parser);
        const bool isUnderstood = parser.parse(QApplication::arguments());
        lockstep::refuseUnless(isUnderstood, parser.errorText());
        parser.process(application);
        return parser.isSet("web-page") || parser.isSet("web-course") ? lockstep::runWebExport(parser)
                                                                      : lockstep::run(parser);
    } catch (const std::exception &error) {
        std::cerr << "Error: " << error.what() << '\n';
        return lockstep::Refused;
    }
}

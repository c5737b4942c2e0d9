#include "app/gui/Screenshot.h"
#include "core/base/Errors.h"
#include "ui/document/Examples.h"
#include "ui/shell/MainWindow.h"
#include "ui/style/Theme.h"

#include <QApplication>
#include <QCommandLineParser>

#include <iostream>

namespace lockstep {
namespace {

constexpr int Refused = 2;

void describe(QCommandLineParser &parser)
{
    parser.setApplicationDescription(
        "Finds the way to run two Markov chains together with the least long-run average cost.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("files", "A .lockstep project, or the files of X and Y.", "[PROJECT | X Y]");
    parser.addOptions(
        {{"cost", "A table, or mismatch (default), abs, squared, degree, standardized-degree or label.", "COST"},
         {"example", "One of " + exampleNames().join(", ") + '.', "NAME"},
         {"size", "The size of the window, such as 1280x720.", "WxH"},
         {"screenshot", "Solve, save a picture of the window, and exit.", "FILE.png"},
         {"step", "With --screenshot: show this half-step, counting from 1.", "N"}});
}

void refuseUnless(bool condition, const QString &cause)
{
    if (!condition)
        throw InputError(cause.toStdString() + " Add --help for the options.");
}

void openWhatWasNamed(MainWindow &window, const QCommandLineParser &parser)
{
    const QStringList files = parser.positionalArguments();
    refuseUnless(files.size() <= (parser.isSet("example") ? 0 : 2), "Name one example, one project or two chains.");
    Importer &importer = window.files().importer();
    if (files.size() == 2) {
        importer.openProblem({files[0], files[1], parser.isSet("cost") ? parser.value("cost") : "mismatch"});
    } else if (files.size() == 1 && (parser.isSet("cost") || parser.isSet("screenshot"))) {
        importer.openProject(files[0], parser.value("cost"));
    } else if (files.size() == 1) {
        window.files().openFiles(files);
    } else {
        window.bench().document.reset(
            loadExample(parser.isSet("example") ? parser.value("example") : exampleNames().front()));
        if (parser.isSet("cost"))
            importer.openCost(parser.value("cost"));
    }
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
    if (parser.isSet("size")) {
        const QSize size(parser.value("size").section('x', 0, 0).toInt(), parser.value("size").section('x', 1).toInt());
        refuseUnless(!size.isEmpty() && std::max(size.width(), size.height()) <= 10'000,
                     "--size takes a width and a height, such as 1280x720.");
        window.resize(size);
    }
    refuseUnless(!parser.isSet("step") || (isScreenshot && parser.value("step").toInt() > 0),
                 "--step takes a number from 1, and goes with --screenshot.");
    openWhatWasNamed(window, parser);
    window.show();
    if (isScreenshot)
        return takeScreenshot(window, parser.value("screenshot"),
                              parser.isSet("step") ? std::optional(parser.value("step").toInt() - 1) : std::nullopt);
    window.files().startRecovery();
    return QApplication::exec();
}

/// Help and screenshots need no display; without one, anything else deserves a better message than Qt's abort.
bool chooseAPlatform(const std::vector<std::string_view> &arguments)
{
    for (const char *variable : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        if (!qEnvironmentVariableIsEmpty(variable))
            return true;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    return std::ranges::any_of(arguments, [](std::string_view word) {
        return word.starts_with("--screenshot") || word.starts_with("--help") || word == "-h" || word == "--version"
            || word == "-v";
    });
}

} // namespace
} // namespace lockstep

int main(int argc, char **argv)
{
    try {
        if (!lockstep::chooseAPlatform({argv, argv + argc}))
            throw lockstep::InputError("There is no display. Use lockstep-cli, or --screenshot.");
        const QApplication application(argc, argv);
        QApplication::setOrganizationName("Lockstep");
        QApplication::setApplicationName("Lockstep");
        QApplication::setApplicationVersion(LOCKSTEP_VERSION);
        QCommandLineParser parser;
        lockstep::describe(parser);
        const bool isUnderstood = parser.parse(QApplication::arguments());
        lockstep::refuseUnless(isUnderstood, parser.errorText());
        parser.process(application);
        return lockstep::run(parser);
    } catch (const std::exception &error) {
        std::cerr << "Error: " << error.what() << '\n';
        return lockstep::Refused;
    }
}

#include "app/gui/Screenshot.h"

#include "ui/shell/MainWindow.h"

#include <QEventLoop>

#include <iostream>

namespace lockstep {
namespace {

/// Runs the event loop until `isBusy` has been false for a few turns, which lets layouts and plots settle.
void waitWhile(const std::function<bool()> &isBusy)
{
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&, calmTurns = 0]() mutable {
        calmTurns = isBusy() ? 0 : calmTurns + 1;
        if (calmTurns == 5)
            loop.quit();
    });
    poll.start(10);
    loop.exec();
}

int fail(int status, const QString &cause)
{
    std::cerr << "Error: " << cause.toStdString() << '\n';
    return status;
}

} // namespace

int takeScreenshot(MainWindow &window, const QString &path, std::optional<int> position)
{
    Workbench &bench = window.bench();
    window.files().importer().settle = nullptr; // nobody is there to ask
    QString error;
    const QObject listener;
    QObject::connect(&bench, &Workbench::said, &listener, [&](const Message &message) {
        if (message.kind == Message::Kind::Error)
            error = message.text;
    });
    const auto isBusy = [&] { return window.files().importer().runner().isBusy() || bench.isBusy(); };
    waitWhile(isBusy);
    if (!error.isEmpty() || !bench.timeline.canSolve())
        return fail(2, error.isEmpty() ? bench.timeline.obstacle() : error);
    bench.timeline.seekEnd();
    waitWhile(isBusy);
    if (!error.isEmpty())
        return fail(3, error);
    if (position) {
        bench.timeline.seek(*position);
        waitWhile(isBusy);
    }
    return window.grab().save(path)
        ? 0
        : fail(2, path + ": the picture cannot be written. Name a .png file in a folder that exists.");
}

} // namespace lockstep

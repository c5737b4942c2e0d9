#include "app/gui/Screenshot.h"

#include "ui/shell/MainWindow.h"

#include <QEventLoop>

#include "core/base/Errors.h"
#include "ui/figures/Snapshot.h"
#include "ui/handout/WebPage.h"
#include "ui/panels/ProofView.h"
#include "ui/plots/CutPlanView.h"
#include "ui/plots/PlanView.h"
#include "ui/shell/Stage.h"
#include "ui/shell/Workspace.h"
#include "ui/studies/StudyWindow.h"
#include <QBuffer>
#include <QFileInfo>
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

bool hasPicturesToCome(const QWidget &window)
{
    return std::ranges::any_of(window.findChildren<PlanView *>(), &PlanView::isMoving)
        || std::ranges::any_of(window.findChildren<CutPlanView *>(), &CutPlanView::isMoving)
        || std::ranges::any_of(window.findChildren<ProofView *>(), &ProofView::isBusy);
}

int fail(int status, const QString &cause)
{
    std::cerr << "Error: " << cause.toStdString() << '\n';
    return status;
}

int save(QWidget &window, const QString &path)
{
    QBuffer picture;
    if (!window.grab().save(&picture, QFileInfo(path).suffix().toLatin1().constData()))
        return fail(2, path + ": the picture cannot be written. Name a .png file.");
    try {
        writePicture(path, picture.data());
    } catch (const InputError &error) {
        return fail(2, error.what());
    }
    return 0;
}

/// Nobody is there to answer a question or to read a message.
struct ErrorLog : QObject {
    explicit ErrorLog(MainWindow &window)
    {
        window.files().importer().settle = nullptr;
        connect(&window.bench(), &Workbench::said, this, [this](const Message &message) {
            if (message.kind == Message::Kind::Error)
                last = message.text;
        });
    }

    QString last;
};

} // namespace

int takeScreenshot(MainWindow &window, const QString &path, std::optional<int> position)
{
    Workbench &bench = window.bench();
    ErrorLog log(window);
    const QString &error = log.last;
    const auto isBusy = [&] { return window.files().importer().runner().isBusy() || bench.isBusy(); };
    waitWhile(isBusy);
    if (!error.isEmpty() || !bench.timeline.canSolve())
        return fail(2, error.isEmpty() ? bench.timeline.obstacle() : error);
    bench.timeline.seekEnd();
    waitWhile(isBusy);
    if (!error.isEmpty())
        return fail(3, error);
    if (position) {
        window.workspace().arrange(Arrangement::Step);
        bench.timeline.seek(*position);
        waitWhile([&] { return isBusy() || hasPicturesToCome(window); });
    }
    if (const auto &sequences = bench.sampling.value()) // halfway, the walkers' scores mean something
        bench.walk.moveTo(0.5 * sequences->pairs.length());
    return save(window, path);
}

int takeScreenshotOfStage(MainWindow &window, const QString &path, int scene)
{
    const ErrorLog log(window);
    waitWhile([&] { return window.files().importer().runner().isBusy(); });
    Stage *const stage = log.last.isEmpty() ? window.openStage() : nullptr;
    if (!stage)
        return fail(2, log.last);
    Director &director = stage->director();
    const auto isBusy = [&] { return director.isBusy() || hasPicturesToCome(*stage); };
    waitWhile(isBusy);
    director.goTo(scene);
    waitWhile(isBusy);
    return director.isReady() ? save(window, path) : fail(3, director.caption());
}

int takeScreenshot(MainWindow &window, StudyWindow &study, const QString &path)
{
    ErrorLog log(window);
    waitWhile([&] { return window.files().importer().runner().isBusy() || study.isBusy(); });
    const QString error = log.last.isEmpty() ? study.error() : log.last;
    return error.isEmpty() ? save(study, path) : fail(2, error);
}

int saveWebPage(MainWindow &window, const QString &path)
{
    const ErrorLog log(window);
    QObject::connect(&window.bench(), &Workbench::said, &log, [](const Message &message) {
        if (message.kind != Message::Kind::Error && !message.wholeText().isEmpty()) // such as how a file was read
            std::cerr << message.wholeText().toStdString() << '\n';
    });
    waitWhile([&] { return window.files().importer().runner().isBusy(); });
    if (!log.last.isEmpty())
        return fail(2, log.last);
    const Document &document = window.bench().document;
    writePicture(path, webPageOf(document.project(), document.displayName()));
    for (const Notice &notice : noticesOfWebPage(document.project()))
        std::cerr << notice.line() << '\n';
    return 0;
}

} // namespace lockstep

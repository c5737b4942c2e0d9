// Measures how long the window's own thread is held by a hover, a step and an edit. With "sliders", it measures how
// soon a slider is answered. Prints a Markdown table.

#include "core/chain/Generators.h"
#include "ui/panels/CouplingPanel.h"
#include "ui/panels/TogetherPanel.h"
#include "ui/plots/Heatmap.h"
#include "ui/session/Questions.h"
#include "ui/shell/MainWindow.h"
#include "ui/shell/Workspace.h"
#include "ui/style/Theme.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QTest>

#include <algorithm>
#include <ctime>
#include <iostream>

using namespace lockstep;

namespace {

double threadMilliseconds()
{
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * static_cast<double>(now.tv_sec) + 1e-6 * static_cast<double>(now.tv_nsec);
}

void drawUntil(const std::function<bool()> &isDone)
{
    while (!isDone())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    for (int turn = 0; turn < 4; ++turn) // a queued plot is drawn, and then painted
        QApplication::processEvents();
}

void waitUntilDrawn(const Workbench &bench)
{
    drawUntil([&bench] { return !bench.isBusy(); });
}

double medianOf(std::vector<double> times)
{
    std::ranges::sort(times);
    return times[times.size() / 2];
}

/// The median over repeats of this thread's time, until all that follows from the action is painted.
double medianMilliseconds(const Workbench &bench, const std::function<void(int)> &act)
{
    std::vector<double> times;
    for (int repeat = 0; repeat < 15; ++repeat) {
        const double start = threadMilliseconds();
        act(repeat);
        waitUntilDrawn(bench);
        times.push_back(threadMilliseconds() - start);
    }
    return medianOf(times);
}

void measureAt(int size)
{
    Random random(1);
    Project project(ChainDraft(randomChain(size, 5, random)), ChainDraft(randomChain(size, 5, random)));
    project.setCost(uniformRandomCost(size, size, random));
    MainWindow window;
    Workbench &bench = window.bench();
    window.resize(1366, 768);
    window.show();
    bench.timeline.setMemoryBudget(8 * History::DefaultBudget); // so that no step is computed again
    window.files().openUnsaved(project);
    waitUntilDrawn(bench);

    const Heatmap &map = window.findChild<CouplingPanel *>()->heatmap();
    const double hover = medianMilliseconds(bench, [&](int repeat) {
        QTest::mouseMove(window.windowHandle(),
                         map.mapTo(&window, map.centreOf({repeat * size / 15 % size, repeat % size})));
    });
    const double step =
        medianMilliseconds(bench, [&](int repeat) { bench.timeline.seek(repeat % bench.timeline.history().size()); });
    const double edit = medianMilliseconds(bench, [&](int repeat) {
        bench.document.edit("Edit", [&](Project &edited) {
            edited.editRow(Side::X, 0)
                .rebalance(project.chain(Side::X).row(0).arrows().front().target, 0.1 + 0.01 * repeat);
        });
    });
    std::cout << "| " << size << " | " << qRound(hover) << " ms | " << qRound(step) << " ms | " << qRound(edit)
              << " ms |\n"
              << std::flush;
}

/// The median time, by the clock, from a slider's move until its answer is painted, and until every view is.
void measureSlider(const char *family, int size, const char *setting)
{
    Project project = projectOfFamily(familyNamed(family));
    setValues(project, {{{Variable::Kind::Setting, "n"}, 1.0 * size}});
    MainWindow window;
    Workbench &bench = window.bench();
    window.resize(1366, 768);
    window.show();
    window.files().openUnsaved(project);
    window.workspace().together().setPlaying(false);
    const Variable variable{Variable::Kind::Setting, setting};
    bench.sliders.activate(variable);
    waitUntilDrawn(bench);

    std::vector<double> toAnswer;
    std::vector<double> toAll;
    const int first = bench.sliders.active()->range.notchOf(valueOf(project, variable));
    bench.sliders.beginGesture();
    for (int repeat = 1; repeat <= 25; ++repeat) {
        QElapsedTimer clock;
        clock.start();
        bench.sliders.move(variable, first + repeat);
        drawUntil([&bench] { return !bench.sliders.isBusy() && !bench.timeline.isSolving(); });
        toAnswer.push_back(1e-6 * static_cast<double>(clock.nsecsElapsed()));
        waitUntilDrawn(bench);
        toAll.push_back(1e-6 * static_cast<double>(clock.nsecsElapsed()));
    }
    std::cout << "| `" << family << "`, n = " << size << " | " << project.chain(Side::X).size() << " | "
              << qRound(medianOf(toAnswer)) << " ms | " << qRound(medianOf(toAll)) << " ms |\n"
              << std::flush;
}

} // namespace

int main(int argc, char **argv)
{
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    theme::apply(false);
    const QStringList sizes = QApplication::arguments().mid(1);
    if (sizes == QStringList{"sliders"}) {
        std::cout << "\n| Family | States | To the answer | To every view |\n|---|---|---|---|\n";
        for (const auto &[family, size, setting] : {std::tuple{"ring", 32, "stay"},
                                                    {"cube", 5, "stay"},
                                                    {"ising", 5, "beta"},
                                                    {"torus", 8, "stay"},
                                                    {"ising", 6, "beta"},
                                                    {"ring", 128, "stay"},
                                                    {"cube", 7, "stay"},
                                                    {"ising", 7, "beta"}})
            measureSlider(family, size, setting);
        return 0;
    }
    std::cout << "\n| States a chain | Hover | Step | Edit to paint |\n|---|---|---|---|\n";
    for (const QString &size : sizes.isEmpty() ? QStringList{"5", "100", "1000"} : sizes)
        measureAt(size.toInt());
    return 0;
}

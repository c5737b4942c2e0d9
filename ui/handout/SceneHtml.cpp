#include "ui/handout/SceneHtml.h"

#include "ui/editor/DiagramView.h"
#include "ui/handout/Html.h"
#include "ui/panels/SceneView.h"
#include "ui/panels/SequenceStrip.h"

#include "ui/playback/Scores.h"
#include "ui/style/Wording.h"

#include <QApplication>

namespace lockstep {

namespace {

constexpr int StepsOnDiagrams = 100;
constexpr int StepsAsFigures = 30; ///< Each is a figure of its own, so fewer keep the page small.

/// Narrow enough that its type can be read when it is shrunk to a phone's width.
QSize sizeFor(const Figure &figure)
{
    return qobject_cast<const SequenceStrip *>(&figure) ? QSize(520, 130) : QSize(520, 380);
}

Snapshot snapshotOf(Figure &figure)
{
    QFont font = QApplication::font();
    font.setPointSizeF(15.0 * 72 / figure.logicalDpiY());
    figure.setFont(font);
    return figure.snapshot(sizeFor(figure));
}

/// A ring, with the place in the figure of each step of its run, in percent.
QString walkerHtml(const DiagramView &diagram, const Snapshot &snapshot, std::span<const int> run)
{
    const DiagramScene scene = diagram.exportedScene(sizeFor(diagram));
    const QRectF bounds = snapshot.bounds;
    QStringList places;
    for (const int state : run.first(std::min<std::size_t>(run.size(), StepsOnDiagrams))) {
        const QPointF centre = scene.centreOf(state) - bounds.topLeft();
        places << QString("%1,%2")
                      .arg(100 * centre.x() / bounds.width(), 0, 'f', 1)
                      .arg(100 * centre.y() / bounds.height(), 0, 'f', 1);
    }
    return QString(R"(<span class="walker" style="width:%1%" data-places="%2"></span>)")
        .arg(QString::number(100 * (2 * scene.radius() + 10) / bounds.width(), 'f', 1), places.join(' '));
}

/// With a walker on each diagram, unless the run is null.
QString rowHtml(const SceneView &view, const PairedSample *run)
{
    QString html;
    int diagramCount = 0;
    for (const auto &[caption, figure] : view.figures()) {
        const Snapshot snapshot = snapshotOf(*figure);
        const auto *const diagram = run ? qobject_cast<const DiagramView *>(figure) : nullptr;
        html += figureHtml(caption, snapshot,
                           diagram ? walkerHtml(*diagram, snapshot, diagramCount++ == 0 ? run->x : run->y) : QString());
    }
    return R"(<div class="figures">)" + html + "</div>\n";
}

} // namespace

QString caveatHtml(const QString &text)
{
    return text.isEmpty() ? QString() : element("p", text, "caveat");
}

QString wordsHtml(Director &director, bool needsWarnings)
{
    Notices warnings = needsWarnings ? director.bench().timeline.notices() : Notices();
    std::erase_if(warnings, [](const Notice &notice) { return notice.severity() != Notice::Severity::Warning; });
    return caveatHtml(director.caveat()) + element("p", director.words(), "words")
        + caveatHtml(joinedSentences(warnings));
}

QString figuresHtml(const SceneView &view)
{
    return rowHtml(view, nullptr);
}

QString pictureHtml(Director &director, const SceneView &view)
{
    Workbench &bench = director.bench();
    const std::shared_ptr<const Sequences> sequences = bench.sampling.value();
    if (!director.scene().hasWalkers() || !sequences || sequences->pairs.length() == 0)
        return figuresHtml(view);
    const bool isMismatch = bench.document.project().costPreset() == CostPreset::Mismatch;
    const int count = std::min(sequences->pairs.length(), view.showsScores() ? StepsAsFigures : StepsOnDiagrams);
    QStringList frames;
    for (int step = 0; step < count; ++step) {
        if (view.showsScores()) {
            bench.walk.moveTo(step);
            frames << figuresHtml(view);
        } else {
            const QString words = sequences->pairs.beginsRun(step)
                ? QCoreApplication::translate("Handout", "A new run begins. %1. So far: %2.")
                : QCoreApplication::translate("Handout", "%1. So far: %2.");
            frames << element(
                "p",
                words.arg(describeStep(*sequences, step), scoreOf(*sequences, sequences->pairs, step, isMismatch)));
        }
    }
    return (view.showsScores() ? QString() : rowHtml(view, &sequences->pairs))
        + flipBookHtml(QCoreApplication::translate("Handout", "Step"), frames, 0, true);
}

} // namespace lockstep

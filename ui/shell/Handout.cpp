#include "ui/shell/Handout.h"

#include "ui/editor/DiagramView.h"
#include "ui/panels/CouplingViews.h"
#include "ui/panels/GainChart.h"
#include "ui/panels/PairStory.h"
#include "ui/playback/Narration.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include "ui/style/NumberFormat.h"
#include "ui/style/Terms.h"
#include <QApplication>
#include <QPainter>

namespace lockstep {

namespace {

/// A4 on its side. Its type has one size on every machine, and while presenting.
class Page {
public:
    Page(const QString &heading, const QString &sentence, const QString &footer) : m_painter(&m_snapshot.picture)
    {
        m_snapshot.bounds = scaled({0, 0, 297, 210});
        write({12, 9, 273, 10}, heading, 17, true, theme::pairColour());
        write({12, 20, 273, 16}, sentence, 12, false, theme::ink());
        write({12, 199, 273, 6}, footer, 9, false, theme::mutedInk());
    }

    /// Places are in millimetres.
    void write(const QRect &place, const QString &text, double points, bool isBold, const QColor &colour)
    {
        m_painter.setFont(fontOf(points, isBold));
        m_painter.setPen(colour);
        m_painter.drawText(scaled(place), Qt::TextWordWrap, text);
    }

    void add(const QRect &place, const QString &caption, Figure &figure)
    {
        write(place, caption, 10.5, true, theme::ink());
        const QRect room = scaled(place.adjusted(0, 6, 0, 0));
        figure.setFont(fontOf(10, false));
        figure.setAttribute(Qt::WA_DontShowOnScreen);
        figure.show();
        const Snapshot shot = figure.snapshot(room.size());
        shot.drawAt(m_painter, room.center() - QRect({}, shot.bounds.size()).center());
    }

    void add(const QRect &place, const QString &caption, HeatmapData data)
    {
        Heatmap map(Heatmap::Size::Full);
        map.setData(std::move(data));
        add(place, caption, map);
    }

    Snapshot finish()
    {
        m_painter.end();
        return m_snapshot;
    }

private:
    static QFont fontOf(double points, bool isBold)
    {
        QFont font = QApplication::font();
        font.setPointSizeF(points);
        font.setBold(isBold);
        return font;
    }

    QRect scaled(const QRect &place) const
    {
        const double dots = m_snapshot.picture.logicalDpiX() / 25.4;
        return {place.topLeft() * dots, place.size() * dots};
    }

    Snapshot m_snapshot;
    QPainter m_painter;
};

} // namespace

Handout::Handout(const Project &project, QString title) : m_title(std::move(title))
{
    m_timeline.setLive(false);
    m_document.reset(project);
    connect(&m_timeline, &Timeline::changed, this, &Handout::advance, Qt::QueuedConnection);
    connect(&m_looks, &LawLooks::changed, this, &Handout::advance, Qt::QueuedConnection);
    connect(&m_timeline, &Timeline::failed, this, &Handout::failed);
    m_timeline.solve();
}

/// Each move of the timeline brings the next call, so the window stays alive between pages.
void Handout::advance()
{
    const int stepCount = m_timeline.history().size();
    if (!m_timeline.solution() || !m_timeline.step() || m_looks.isBusy() || std::ssize(m_pages) > stepCount)
        return;
    {
        const PaperTheme paper;
        m_pages.push_back(m_pages.empty() ? problemPage() : stepPage());
    }
    const int done = static_cast<int>(m_pages.size());
    if (done > stepCount) {
        emit finished(pdfOf(m_pages));
        return;
    }
    m_timeline.seek(done - 1);
    emit progressed(done, stepCount + 1);
}

Snapshot Handout::problemPage() const
{
    const Project &project = m_document.project();
    const ObjectiveOptions &objective = project.solver.objective;
    QString question =
        tr("How can X and Y be run together at the least %1, so that each, watched alone, still follows its own chain?")
            .arg(termsOf(objective.kind).aim);
    if (objective.isFromStart())
        question += tr(" X starts %1, and Y %2.").arg(describeStart(objective.x), describeStart(objective.y));
    if (objective.kind == Objective::Discounted)
        question += tr(" The horizon is %1.").arg(describeHorizon(objective.discount));
    Page page(m_title.simplified(), question, tr("Method: %1").arg(titleOf(project.solver.method)));
    for (const Side side : Sides) {
        DiagramView diagram(side);
        diagram.setChain(project.chain(side));
        diagram.setFacts(std::make_shared<ChainFacts>(ChainFacts::of(project.chain(side).weights())));
        page.add({12, side == Side::X ? 38 : 118, 145, 78}, tr("Chain %1").arg(chainTitle(project.chain(side), side)),
                 diagram);
    }
    page.add({165, 38, 120, 100},
             project.isHidden() ? tr("Cost of a step, derived from the emissions") : tr("Cost of a step"),
             costMap(m_timeline));
    QStringList lines;
    for (const QString &line : algorithmLines(project.solver))
        lines << QString("%1. %2").arg(lines.size() + 1).arg(line);
    page.write({165, 146, 120, 50}, lines.join('\n'), 10.5, false, theme::ink());
    return page.finish();
}

Snapshot Handout::stepPage() const
{
    const Step &step = *m_timeline.step();
    Page page(headingAt(m_timeline), sentenceAt(m_timeline),
              tr("%1. Step %2 of %3. A red corner marks a pair with a new plan.")
                  .arg(m_title.simplified(), QString::number(m_timeline.position() + 1),
                       QString::number(m_timeline.history().size())));
    page.add({12, 38, 133, 92}, lawCaption(m_timeline, m_looks.scaling()),
             inOrder(lawMap(m_timeline, m_looks), m_looks));
    if (m_timeline.objective() != Objective::Average)
        page.add({152, 38, 133, 92}, termsOf(m_timeline.objective()).costsCaption,
                 inOrder(gainMap(m_timeline), m_looks));
    else if (!step.evaluation->bias.empty())
        page.add({152, 38, 133, 92}, tr("Extra cost of starting in each pair (bias)"),
                 inOrder(biasMap(m_timeline), m_looks));

    LinePlot gain;
    gain.setChart(gainChart(m_timeline.history(), m_timeline.objective(), false));
    gain.setMarker(iterationAt(m_timeline.position()));
    page.add({12, 133, 110, 63},
             tr("Cost %1").arg(shownNumber(step.gain, 6))
                 + (std::isfinite(step.lowerBound)
                        ? tr(", lower bound %1").arg(shownBound(step.lowerBound, step.gain, 6))
                        : QString()),
             gain);
    if (step.coupling) {
        const int pair = instructivePair(m_timeline);
        const PairStory story = PairStory::of(m_timeline, pair);
        page.add({129, 133, 96, 63},
                 tr("Plan of the pair %1").arg(pairName(*m_timeline.problem(), pair).simplified().left(30)),
                 story.after.value_or(story.before));
        page.write({230, 145, 55, 50}, story.sentence, 10.5, false, theme::ink());
    }
    return page.finish();
}

} // namespace lockstep

#include "ui/shell/Handout.h"

#include "ui/style/Theme.h"

#include "ui/figures/Figure.h"
#include "ui/panels/PairView.h"
#include "ui/panels/SceneView.h"
#include "ui/plots/CutPlanView.h"
#include "ui/plots/SumView.h"
#include "ui/style/Wrapping.h"
#include <QApplication>
#include <QPainter>

namespace lockstep {

namespace {

/// A4 on its side. Its type has one size on every machine.
class Page {
public:
    Page(const QString &heading, const QString &sentence, const QString &footer) : m_painter(&m_snapshot.picture)
    {
        m_snapshot.bounds = scaled({0, 0, 297, 210});
        write({12, 9, 273, 10}, heading, 17, true, theme::pairColour());
        write({12, 20, 273, 26}, sentence, 12, false, theme::ink());
        write({12, 199, 273, 6}, footer, 9, false, theme::mutedInk());
    }

    /// Places are in millimetres.
    void write(const QRect &place, const QString &text, double points, bool isBold, const QColor &colour)
    {
        m_painter.setFont(fontOf(points, isBold));
        m_painter.setPen(colour);
        m_painter.drawText(scaled(place), 0,
                           wrappedLines(text, m_painter.fontMetrics(), scaled(place).width()).join('\n'));
    }

    void add(const QRect &place, const QString &caption, Figure &figure)
    {
        write(place, caption, 10.5, true, theme::ink());
        const QRect room = scaled(place.adjusted(0, 6, 0, 0));
        figure.setFont(fontOf(10, false));

        const Snapshot shot = figure.snapshot(room.size());
        shot.drawAt(m_painter, room.center() - QRect({}, shot.bounds.size()).center());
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

Handout::Handout(const Project &project, QString title)
    : m_title(std::move(title)), m_director(project), m_view(std::make_unique<SceneView>(m_director))
{
    m_view->setAttribute(Qt::WA_DontShowOnScreen);
    m_view->resize(1000, 560);
    m_view->show();
    connect(&m_director.bench().timeline, &Timeline::failed, this, [this](const QString &cause) {
        m_playTimer.stop();
        emit failed(cause);
    });
    connect(&m_playTimer, &QTimer::timeout, this, &Handout::advance);
    m_playTimer.start(20);
}

Handout::~Handout() = default;

/// One page a call, so that the window stays alive between pages.
void Handout::advance()
{
    if (!m_director.isReady() || m_director.bench().isBusy())
        return;
    {
        const PaperTheme paper;
        Walk &walk = m_director.bench().walk;
        walk.putAway();
        if (m_view->showsScores()) // on paper, those of the whole run
            walk.moveTo(SampleSettings::MaxLength);
        emit m_director.changed(); // in the paper's colours
        m_pages.push_back(scenePage());
    }
    const auto done = static_cast<int>(m_pages.size());
    const auto count = static_cast<int>(m_director.scenes().size());
    if (done == count) {
        m_playTimer.stop();
        emit finished(pdfOf(m_pages));
        return;
    }
    m_director.goTo(done);
    emit progressed(done, count);
}

Snapshot Handout::scenePage() const
{
    Page page(m_director.scene().title, m_director.caption(),
              tr("%1. Page %2 of %3.")
                  .arg(m_title.simplified(), QString::number(m_director.index() + 1),
                       QString::number(m_director.scenes().size())));
    m_view->pairView().refresh();
    const auto figures = m_view->figures();
    const bool hasStrip = m_director.scene().picture == Scene::Picture::Walkers && figures.size() > 2;
    const int across = std::max(static_cast<int>(figures.size()) - (hasStrip ? 1 : 0), 1);
    const int pitch = 278 / across;
    for (int index = 0; index < figures.size(); ++index) {
        // A table or a diagram can use the page's height, but bars would only be stretched.
        const Figure *const figure = figures[index].second;
        const bool isLow = qobject_cast<const CutPlanView *>(figure) || qobject_cast<const SumView *>(figure)
            || m_director.scene().picture == Scene::Picture::Proof;
        const QRect place(12 + index * pitch, 48, pitch - 5, hasStrip || isLow || across > 2 ? 110 : 146);
        page.add(index < across ? place : QRect(12, 162, 273, 32), figures[index].first, *figures[index].second);
    }
    return page.finish();
}

} // namespace lockstep

#include "ui/panels/TogetherView.h"

#include "ui/playback/Scores.h"
#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"

#include <QEasingCurve>
#include <QMouseEvent>
#include <QPainter>
#include <QPainterPath>
#include <QToolTip>

#include <cmath>
#include <numbers>

namespace lockstep {
namespace {

/// They rest for the first part of a step, so that one can see where they are.
double progressOfMove(double fraction)
{
    constexpr double Rest = 0.4;
    return QEasingCurve(QEasingCurve::InOutQuad).valueForProgress(std::max(fraction - Rest, 0.0) / (1 - Rest));
}

std::array<QRectF, 2> halvesOf(const QRectF &whole, bool areStacked)
{
    const QSizeF size = areStacked ? QSizeF(whole.width(), (whole.height() - theme::Gap) / 2)
                                   : QSizeF((whole.width() - theme::Gap) / 2, whole.height());
    return {QRectF(whole.topLeft(), size), QRectF(whole.bottomRight() - QPointF(size.width(), size.height()), size)};
}

int stateOf(const PairedSample &run, Side side, int step)
{
    return (side == Side::X ? run.x : run.y)[step];
}

} // namespace

TogetherView::TogetherView(Workbench &bench)
    : m_bench(bench), m_rows(StateRows::of(bench.document.chain(Side::X), bench.document.chain(Side::Y)))
{
    describe(this, tr("The walkers"), tr("X and Y going through the sample"));
    setMouseTracking(true);
    setMinimumSize(140, 90);
    connect(&bench.sampling, &Sampling::changed, this, &TogetherView::takeSample);
    connect(&bench.walk, &Walk::changed, this, [this] {
        update();
        if (!isEmpty() && !m_bench.walk.isMoving()) // a screen reader could not keep up
            setAccessibleDescription(describeStep(*m_sequences, step()) + ", " + score(true));
    });
    connect(&bench.selection, &Selection::changed, this, qOverload<>(&QWidget::update));
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.problem()) {
            m_ways = {};
            m_rows = StateRows::of(m_bench.document.chain(Side::X), m_bench.document.chain(Side::Y));
        }
        if (changes.problem() || changes.layout(Side::X) || changes.layout(Side::Y))
            forgetTracks();
    });
}

void TogetherView::takeSample()
{
    const auto before = std::exchange(m_sequences, m_bench.sampling.value());
    if (!before || !m_sequences || before->problem != m_sequences->problem) {
        m_ways = {};
        forgetTracks();
    }
    if (m_sequences && !isShared())
        m_costScale = ColourScale::ofCosts(m_sequences->independent.cost);
    update();
}

void TogetherView::forgetTracks()
{
    m_tracks.clear();
    m_background = {};
    update();
}

/// The tracks come from the document, which an edit may have given other states than the sample's.
bool TogetherView::isEmpty() const
{
    return !m_sequences || m_sequences->problem->x().size() != m_bench.document.chain(Side::X).size()
        || m_sequences->problem->y().size() != m_bench.document.chain(Side::Y).size();
}

void TogetherView::layOut()
{
    const QRectF whole = QRectF(rect()).adjusted(0, theme::Gap / 2.0, 0, -theme::Gap / 2.0);
    if (m_rows)
        m_frames = halvesOf(whole, false);
    if (m_rows || !m_tracks.empty())
        return;
    const std::optional<SharedStates> &shared = m_sequences->shared;
    const auto chain = [this](Side side) -> const ChainDraft & { return m_bench.document.chain(side); };
    // On a line, a way between its ends would hide behind the others.
    if (shared)
        m_host = !shared->canHost(Side::X) || (Track::isStraight(chain(Side::X)) && shared->canHost(Side::Y)) ? Side::Y
                                                                                                              : Side::X;
    const bool areLines = shared ? Track::isStraight(chain(m_host))
                                 : Track::isStraight(chain(Side::X)) && Track::isStraight(chain(Side::Y));
    const QFont caption = theme::font(theme::Type::Caption, font());
    const QRectF footnote(whole.bottomLeft() - QPointF(0, 1.4 * fontMetrics().height()), whole.bottomRight());
    m_frames = shared ? halvesOf(whole, areLines) : std::array{footnote, whole.adjusted(0, 0, 0, -footnote.height())};
    for (const Side side : Sides) {
        const int half = static_cast<int>(side);
        if (shared)
            m_tracks.emplace_back(chain(m_host), waysOn(m_host), underScore(m_frames[half]), caption);
        else
            m_tracks.emplace_back(chain(side), waysOn(side), halvesOf(underScore(m_frames[1]), areLines)[half],
                                  caption);
    }
}

QRectF TogetherView::underScore(const QRectF &frame) const
{
    return frame.adjusted(0, theme::Gap + 3.2 * fontMetrics().height(), 0, 0);
}

/// They are kept, since finding them takes a look at every arrow.
const Track::Ways &TogetherView::waysOn(Side side)
{
    Track::Ways &ways = m_ways[static_cast<int>(side)];
    if (!ways.empty())
        return ways;
    Track::addWays(ways, m_bench.document.chain(side));
    const Side guest = otherThan(side);
    if (const std::optional<SharedStates> &shared = m_sequences->shared)
        Track::addWays(ways, m_bench.document.chain(guest), shared->counterparts[static_cast<int>(guest)]);
    return ways;
}

QString TogetherView::score(bool isCoupled) const
{
    const bool isMismatch = m_bench.document.project().costPreset() == CostPreset::Mismatch;
    return isEmpty() ? QString() : scoreOf(*m_sequences, runOf(isCoupled), step(), isMismatch);
}

QPointF TogetherView::centreOf(Side side, int state, bool isCoupled) const
{
    const std::optional<SharedStates> &shared = m_sequences->shared;
    return shared ? m_tracks[isCoupled ? 1 : 0].centreOf(shared->placeOf(side, state, m_host))
                  : m_tracks[static_cast<int>(side)].centreOf(state);
}

QPointF TogetherView::placeAt(Side side, int step, bool isCoupled) const
{
    return centreOf(side, stateOf(runOf(isCoupled), side, step), isCoupled);
}

/// A walker that stays gives a little hop. At the end of a run it waits, as the next one begins without a move.
QPointF TogetherView::placeOf(Side side, bool isCoupled)
{
    layOut();
    const PairedSample &run = runOf(isCoupled);
    const QPointF from = placeAt(side, step(), isCoupled);
    if (step() + 1 == run.length() || run.beginsRun(step() + 1))
        return from;
    const QPointF to = placeAt(side, step() + 1, isCoupled);
    const double progress = progressOfMove(m_bench.walk.fraction());
    const double hop = from == to ? 0.4 * fontMetrics().height() * std::sin(std::numbers::pi * progress) : 0;
    return from + progress * (to - from) - QPointF(0, hop);
}

void TogetherView::drawScore(QPainter &painter, bool isCoupled) const
{
    const QRectF place = m_frames[isCoupled ? 1 : 0].adjusted(0, theme::Gap, 0, 0);
    const double line = fontMetrics().height();
    const QColor colour = isCoupled ? theme::pairColour() : theme::mutedInk();
    const bool isBest = m_bench.timeline.isProvedOptimal();
    const QString independent = m_sequences->rival ? m_sequences->rival->title
        : m_sequences->problem->isHidden()         ? tr("Only emissions matched")
                                                   : tr("Independent");
    painter.setPen(colour);
    if (!isCoupled && !isShared()) { // its walkers are not drawn
        painter.setFont(font());
        painter.drawText(m_frames[0], Qt::AlignHCenter | Qt::AlignBottom,
                         tr("%1, to compare: %2").arg(independent, score(false)));
        return;
    }
    painter.setFont(theme::font(theme::Type::Title, font()));
    painter.drawText(place, Qt::AlignHCenter,
                     !isCoupled   ? independent
                         : isBest ? tr("Best coupling")
                                  : tr("This coupling"));
    painter.setPen(theme::mutedInk());
    QFont fitting = font(); // a score that lost its first digit would be another number
    const double room = (place.width() - theme::Gap) / std::max(fontMetrics().horizontalAdvance(score(isCoupled)), 1);
    fitting.setPointSizeF(QFontInfo(fitting).pointSizeF() * std::clamp(room, 0.3, 1.0));
    painter.setFont(fitting);
    painter.drawText(place.translated(0, 1.25 * line), Qt::AlignHCenter, score(isCoupled));

    // Both bars have one scale, on which the larger of the runs' last means leaves room to wander.
    const double mean = runOf(isCoupled).runningMean[step()];
    const double full = 1.5 * std::fmax(runOf(true).runningMean.back(), runOf(false).runningMean.back());
    if (!std::isfinite(full) || full <= 0)
        return;
    const double length = std::min(0.6 * place.width(), 11 * line);
    const QPointF start(place.center().x() - length / 2, place.top() + 2.65 * line);
    const auto drawBar = [&](const QColor &ink, double share) {
        painter.setPen(QPen(ink, 0.3 * line, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(start, start + QPointF(length * std::min(share, 1.0), 0));
    };
    drawBar(theme::faded(theme::ink(), 0.08), 1);
    if (mean > 0)
        drawBar(colour, mean / full);
}

void TogetherView::drawTrails(QPainter &painter, bool isCoupled) const
{
    constexpr int Length = 3;
    const double radius = 0.7 * walkerRadius();
    painter.setPen(Qt::NoPen);
    for (int age = 1; age <= std::min(Length, step()) && !runOf(isCoupled).beginsRun(step() - age + 1); ++age) {
        for (const Side side : Sides) {
            painter.setBrush(theme::faded(theme::colourOf(side), 0.3 / age));
            painter.drawEllipse(placeAt(side, step() - age, isCoupled), radius, radius);
        }
    }
}

/// With the earlier steps of this run.
void TogetherView::drawRows(QPainter &painter, bool isCoupled) const
{
    constexpr std::size_t MostSteps = 60;
    const PairedSample &run = runOf(isCoupled);
    std::vector<StateRows::Pair> pairs{{run.x[step()], run.y[step()]}};
    for (int at = step(); at > 0 && !run.beginsRun(at) && pairs.size() < MostSteps; --at)
        pairs.emplace_back(run.x[at - 1], run.y[at - 1]);
    painter.setFont(font());
    if (m_rows)
        m_rows->draw(painter, underScore(m_frames[isCoupled ? 1 : 0]).marginsRemoved(QMarginsF() + theme::Gap / 2.0),
                     pairs);
}

/// It bows toward the middle, or it would run along the tracks and seem to join other states.
void TogetherView::drawLink(QPainter &painter)
{
    const QLineF chord(placeOf(Side::X, true), placeOf(Side::Y, true));
    QPainterPath link(chord.p1());
    link.quadTo((chord.center() + m_frames[1].center()) / 2, chord.p2());
    const double cost = m_sequences->pairs.cost[step()];
    const QColor colour = m_costScale.colourOf(cost);
    for (const QPen &pen : {QPen(theme::outline(), 6), QPen(colour, 4)}) { // the rim shows a cost of 0
        painter.strokePath(link, pen);
    }
    const QString text = tr("cost %1").arg(shownNumber(cost, 3));
    QRectF tag({}, QSizeF(fontMetrics().size(0, text)) + QSizeF(12, 4));
    tag.moveCenter(link.pointAtPercent(0.5));
    drawRounded(painter, tag, colour, theme::outline());
    painter.setFont(font());
    painter.setPen(theme::inkOn(colour));
    painter.drawText(tag, Qt::AlignCenter, text);
}

/// Two that come close step aside for each other, and a halo shows that they have met.
void TogetherView::drawWalkers(QPainter &painter, bool isCoupled)
{
    const double radius = walkerRadius();
    const QLineF between(placeOf(Side::X, isCoupled), placeOf(Side::Y, isCoupled));
    const double closeness = std::max(1 - between.length() / (2 * radius), 0.0);
    const QPointF aside(0.85 * radius * closeness * (between.dx() < -1 ? -1 : 1), 0);
    if (between.length() < 1) {
        painter.setPen(QPen(theme::faded(theme::pairColour(), 0.25), 2.45 * radius, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(between.p1() - aside, between.p2() + aside);
    }
    QFont letter = font();
    letter.setPixelSize(qRound(radius));
    letter.setWeight(QFont::Bold);
    painter.setFont(letter);
    for (const Side side : Sides) {
        const QPointF centre = side == Side::X ? between.p1() - aside : between.p2() + aside;
        const QRectF disc = QRectF(centre, centre).marginsAdded(QMarginsF() + radius);
        painter.setPen(QPen(theme::paper(), 1.5));
        painter.setBrush(theme::colourOf(side));
        painter.drawEllipse(disc);
        painter.drawText(disc, Qt::AlignCenter, nameOf(side));
    }
}

void TogetherView::drawTracks(QPainter &painter) const
{
    if (isShared())
        drawRounded(painter, m_frames[0], theme::blend(theme::paper(), theme::ink(), 0.025));
    drawRounded(painter, m_frames[1], theme::blend(theme::paper(), theme::tint(), 0.45));
    for (const Side side : std::span(Sides).first(m_tracks.size()))
        m_tracks[static_cast<int>(side)].draw(painter, isShared() ? theme::ink() : theme::colourOf(side));
}

void TogetherView::drawRuns(QPainter &painter)
{
    painter.setRenderHint(QPainter::Antialiasing);
    for (const bool isCoupled : {false, true}) {
        drawScore(painter, isCoupled);
        if (m_rows)
            drawRows(painter, isCoupled);
        if (m_rows || (!isCoupled && !isShared()))
            continue;
        drawTrails(painter, isCoupled);
        if (!isShared())
            drawLink(painter);
        drawWalkers(painter, isCoupled);
    }
}

QRect TogetherView::drawForExport(QPainter &painter)
{
    layOut();
    drawTracks(painter);
    drawRuns(painter);
    return rect();
}

void TogetherView::paintEvent(QPaintEvent * /*event*/)
{
    if (isEmpty())
        return;
    layOut();
    if (m_background.size() != size() * devicePixelRatioF()) {
        m_background = QPixmap(size() * devicePixelRatioF());
        m_background.setDevicePixelRatio(devicePixelRatioF());
        m_background.fill(theme::paper());
        QPainter recorder(&m_background);
        drawTracks(recorder);
    }
    QPainter painter(this);
    painter.drawPixmap(0, 0, m_background);
    drawRuns(painter);
    if (m_rows)
        return;
    painter.setBrush(Qt::NoBrush);
    const double radius = 1.25 * walkerRadius();
    for (const Side side : Sides) {
        painter.setPen(QPen(theme::colourOf(side), 1.5, Qt::DashLine));
        if (const int state = m_bench.selection.shown().in(side).state;
            state >= 0 && state < m_bench.document.chain(side).size())
            painter.drawEllipse(centreOf(side, state, true), radius, radius);
    }
}

Focus TogetherView::focusAt(const QPointF &point) const
{
    if (m_tracks.empty())
        return {};
    const std::array states{m_tracks[0].stateAt(point), m_tracks[1].stateAt(point)};
    if (!isShared())
        return Focus::onPair(states[0], states[1]);
    Focus focus;
    focus.in(m_host).state = std::ranges::max(states);
    return focus;
}

void TogetherView::mouseMoveEvent(QMouseEvent *event)
{
    m_bench.selection.hover(focusAt(event->position()));
}

bool TogetherView::event(QEvent *event)
{
    const QEvent::Type type = event->type();
    if (type == QEvent::Leave)
        m_bench.selection.hover({});
    if (type == QEvent::Resize || type == QEvent::FontChange || type == QEvent::PaletteChange)
        forgetTracks();
    const auto *const help = type == QEvent::ToolTip ? static_cast<QHelpEvent *>(event) : nullptr;
    const Focus focus = help ? focusAt(help->pos()) : Focus();
    if (!help || focus.isEmpty())
        return Figure::event(event);
    const Side side = focus.x.state >= 0 ? Side::X : Side::Y;
    QToolTip::showText(help->globalPos(),
                       plainToolTip(toQt(m_bench.document.chain(side).names()[focus.in(side).state])), this);
    return true;
}

} // namespace lockstep

#include "ui/panels/SceneSlide.h"

#include "core/methods/MethodTable.h"
#include "ui/panels/SceneView.h"
#include "ui/panels/SliderList.h"
#include "ui/style/FlatStyle.h"
#include "ui/style/Glossary.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace lockstep {

namespace {

constexpr QRect TitlePlace(40, 10, 1200, 54);
constexpr QRect PicturePlace(40, 70, 1200, 440);
constexpr QRect ControlsPlace(40, 458, 1200, 54); ///< Taken from the picture's, if there are sliders or a goal.
constexpr QRect StandingPlace(1020, 463, 220, 44);
constexpr QRect CaptionPlace(40, 520, 1200, 160);
constexpr QRect CaveatPlace(40, 514, 1200, 30);
constexpr QRect FooterPlace(40, 684, 1200, 32);

QString titleOfCoupling(const Timeline &timeline)
{
    const MethodDescription &method = descriptionOf(timeline.options().method);
    if (const std::optional<OwnCoupling> &own = timeline.project().own; own && timeline.isAtOwn())
        return own->plans.empty() ? titleOf(own->basis, timeline.project()) : SceneSlide::tr("Your coupling");
    if (timeline.isProvedOptimal())
        return SceneSlide::tr("Best coupling");
    if (!method.isUsualSolver && timeline.isAtAnswer())
        return translated(method.title);
    return timeline.position() == 0                ? SceneSlide::tr("Independent")
        : timeline.step()->phase == Phase::Improve ? SceneSlide::tr("Before this change")
                                                   : SceneSlide::tr("So far");
}

QString costOf(const Timeline &timeline)
{
    const double cost = timeline.step()->gain;
    return countsStepsToMeet(timeline.project()) && jumpRateOf(timeline.project()) == 0
        ? SceneSlide::tr("%1: mean meeting time %2").arg(titleOfCoupling(timeline), shownNumber(cost))
        : SceneSlide::tr("%1: %2").arg(titleOfCoupling(timeline), amountOf(cost, timeline.objective()));
}

} // namespace

SceneSlide::SceneSlide(Director &director, QWidget *parent)
    : QWidget(parent), m_director(director), m_view(new SceneView(director)),
      m_sliders(new SliderList(director.bench(), std::bind_front(&Director::showsSlider, &director)))
{
    setAttribute(Qt::WA_OpaquePaintEvent);
    m_view->setParent(this);
    m_sliders->setParent(this);
    m_patience.setSingleShot(true);
    m_patience.setInterval(300);
    connect(&m_patience, &QTimer::timeout, this, &SceneSlide::refresh);
    connect(&director, &Director::changed, this, [this] {
        m_sliders->refresh();
        if (m_director.isReady() || !m_director.bench().timeline.obstacle().isEmpty())
            refresh();
        else if (!m_patience.isActive())
            m_patience.start();
    });
    refresh();
}

void SceneSlide::showHint()
{
    m_hintedScene = m_director.index();
    refresh();
}

void SceneSlide::refresh()
{
    const Timeline &timeline = m_director.bench().timeline;

    m_patience.stop();
    m_hintedScene = m_hintedScene == m_director.index() ? m_hintedScene : -1;
    m_cost = m_director.isReady() && !m_director.scene().hidesCost ? costOf(timeline) : QString();
    m_caveat = m_director.caveat();
    m_caption = m_director.words();
    if (const RichText hint = m_director.hint(); m_hintedScene >= 0 && !hint.plain.isEmpty())
        m_caption +=
            {'\n' + hint.plain, QString("\n<font color=\"%1\">%2</font>").arg(theme::caution().name(), hint.html)};
    m_isGoalMet = m_director.meetsGoal() == true;
    m_standing = m_director.standing();
    setAccessibleDescription(QStringList{m_caveat, m_caption.plain, m_cost, m_standing}.join(' ').simplified());
    layOut();
    update();
}

QRect SceneSlide::scaled(const QRect &place) const
{
    const double across = width() / 1280.0;
    const double down = height() / 720.0;
    return QRectF(place.x() * across, place.y() * down, place.width() * across, place.height() * down).toRect();
}

QRect SceneSlide::footer() const
{
    return scaled(FooterPlace);
}

QFont SceneSlide::fontOf(int pixels, bool isBold) const
{
    QFont type = font();
    type.setPointSizeF(std::max(pixels * std::min(width() / 1280.0, height() / 720.0), 1.0) * 72 / logicalDpiY());
    type.setBold(isBold);
    return type;
}

QRect SceneSlide::captionRoom() const
{
    return scaled(CaptionPlace.adjusted(0, m_caveat.isEmpty() ? 0 : CaveatPlace.bottom() - CaptionPlace.top(), 0, 0));
}

int SceneSlide::captionPixels() const
{
    int pixels = 28;
    while (pixels > 8 && heightOf(m_caption, fontOf(pixels), captionRoom().width()) > captionRoom().height())
        --pixels;
    return pixels;
}

/// The picture keeps its size if a drag takes the sliders away.
void SceneSlide::layOut()
{
    constexpr int WidestSlider = 440;
    const bool hasGoal = !m_director.scene().goal.empty();
    const int room = hasGoal ? StandingPlace.left() - 2 * ControlsPlace.left() : ControlsPlace.width();
    m_sliders->setFont(fontOf(19));
    m_sliders->setGeometry(scaled(
        {ControlsPlace.topLeft(), QSize(std::min(WidestSlider * m_sliders->count(), room), ControlsPlace.height())}));
    m_sliders->setVisible(m_sliders->count() > 0);
    m_sliders->setEnabled(!m_director.scene().isSolution); // its words are for these values
    m_hasControls = hasGoal || m_sliders->count() > 0 || (m_hasControls && m_director.isTouched());
    m_view->setFont(fontOf(21));
    m_view->setGeometry(scaled(PicturePlace.adjusted(0, 0, 0, m_hasControls ? -ControlsPlace.height() : 0)));
}

bool SceneSlide::event(QEvent *event)
{
    if (event->type() == QEvent::Resize)
        layOut();
    if (const auto *const help = event->type() == QEvent::ToolTip ? static_cast<QHelpEvent *>(event) : nullptr) {
        QToolTip::showText(help->globalPos(),
                           scaled(CaptionPlace).contains(help->pos()) ? definitionsFor(m_caption.plain) : QString(),
                           this);
        return true;
    }
    return QWidget::event(event);
}

void SceneSlide::drawHeading(QPainter &painter) const
{
    const Scene &scene = m_director.scene();
    QRect place = scaled(TitlePlace);
    painter.setFont(fontOf(21, true));
    painter.setPen(theme::mutedInk());
    painter.drawText(place, Qt::AlignRight | Qt::AlignVCenter, m_cost);
    place.setRight(place.right() - painter.fontMetrics().horizontalAdvance(m_cost + "   "));

    const RichText title = setCaption(scene.title);
    int pixels = 34;
    while (pixels > 12 && heightOf(title, fontOf(pixels, true), place.width()) > place.height())
        --pixels;
    painter.setFont(fontOf(pixels, true));
    painter.setPen(scene.isQuestion || scene.isExercise() ? theme::caution() : theme::pairColour());
    drawRichText(painter, place, title, Qt::AlignVCenter);
}

void SceneSlide::paintEvent(QPaintEvent *event)
{
    QPainter painter(this);
    painter.fillRect(event->rect(), theme::paper());
    if (m_view->geometry().contains(event->rect())) // a frame of its animation
        return;
    drawHeading(painter);
    painter.setFont(fontOf(captionPixels()));
    painter.setPen(theme::ink());
    drawRichText(painter, captionRoom(), m_caption, Qt::AlignVCenter);
    painter.setFont(fontOf(20, true));
    painter.setPen(theme::caution());
    painter.drawText(scaled(CaveatPlace), Qt::AlignVCenter, m_caveat);
    if (m_standing.isEmpty())
        return;
    const QColor fill = m_isGoalMet ? theme::good() : theme::faded(theme::caution(), 0.12);
    drawRounded(painter, scaled(StandingPlace), fill);
    painter.setPen(m_isGoalMet ? theme::inkOn(fill) : theme::caution());
    painter.drawText(scaled(StandingPlace), Qt::AlignCenter, m_standing);
}

} // namespace lockstep

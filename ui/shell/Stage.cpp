#include "ui/shell/Stage.h"

#include "ui/panels/PairView.h"
#include "ui/panels/SceneView.h"
#include "ui/style/Glossary.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/style/Wording.h"
#include "ui/style/Wrapping.h"
#include <QHBoxLayout>
#include <QKeyEvent>
#include <QPainter>
#include <QRegularExpression>
#include <QToolButton>
#include <QToolTip>

namespace lockstep {
namespace {

constexpr QRect TitlePlace(40, 10, 1200, 54);
constexpr QRect PicturePlace(40, 70, 1200, 440);
constexpr QRect CaptionPlace(40, 520, 1200, 160);
constexpr QRect CaveatPlace(40, 514, 1200, 30);
constexpr QRect FooterPlace(40, 684, 1200, 32);

QString withPairsUnbroken(QString text)
{
    static const QRegularExpression pair(R"(\((\w+), (\w+)\))");
    return text.replace(pair, "(\\1,\u00a0\\2)");
}

} // namespace

Stage::Stage(const Document &document, std::optional<Scene> resumed, QWidget *window)
    : m_director(document.project(), Director::Medium::Stage, std::move(resumed)),
      m_nextExample(document.path().isEmpty() && isUneditedExample(document.project())
                        ? exampleAfter(toQt(document.project().example))
                        : QString()),
      m_view(new SceneView(m_director)), m_buttons(makeButtons())
{
    setParent(window);
    setAccessibleName(tr("Stage"));
    setAttribute(Qt::WA_OpaquePaintEvent);
    setAttribute(Qt::WA_NoMousePropagation);
    setFocusPolicy(Qt::StrongFocus);
    m_view->setParent(this);
    window->installEventFilter(this);
    connect(&m_director, &Director::changed, this, [this] {
        if (m_director.isReady() || !m_director.bench().timeline.obstacle().isEmpty()) {
            m_caption = withPairsUnbroken(m_director.words());
            m_caveat = m_director.caveat();
        }
        setAccessibleDescription((m_caveat + ' ' + m_caption).trimmed());
        update();
    });
    m_caption = m_director.words();
    fitWindow();
    show();
    raise();
    setFocus();
}

/// The view refers to the director, so it must go first.
Stage::~Stage()
{
    hide();
    emit left();
    m_director.disconnect(this);
    delete m_view;
}

QWidget *Stage::makeButtons()
{
    auto *row = new QHBoxLayout(new QWidget(this));
    row->setContentsMargins({});
    row->addStretch();
    const auto add = [&](const QString &text, const QString &toolTip, const std::function<void()> &act) {
        QToolButton *button = flatButton(text, toolTip);
        button->setFocusPolicy(Qt::NoFocus);
        row->addWidget(button);
        connect(button, &QToolButton::clicked, this, act);
        return button;
    };
    QToolButton *draw = add(tr("Draw a Number (R)"), tr("See how one random number moves both chains"),
                            [this] { m_view->pairView().drawNumber(); });
    draw->hide();
    connect(&m_director, &Director::changed, draw,
            [this, draw] { draw->setVisible(!m_view->pairView().isHidden() && m_view->pairView().story().cut); });
    add(tr("Leave (Esc)"), tr("Back to the window"), [this] { leave(); });
    add(tr("← Back"), tr("The scene before"), [this] { m_director.goTo(m_director.index() - 1); });
    QToolButton *next = add(tr("Next →"), tr("The next scene. Space and a clicker do the same."), [this] {
        if (m_director.isAtEnd())
            finish();
        else
            m_director.goTo(m_director.index() + 1);
    });
    const bool isLast = m_nextExample.isEmpty();
    const QString ending =
        isLast ? tr("Finish (Enter)") : tr("Next Lesson: %1 (Enter)").arg(toQt(loadExample(m_nextExample).title));
    const QString endingTip = isLast ? tr("Back to the window") : summaryOf(m_nextExample);
    connect(&m_director, &Director::changed, next, [this, next, ending, endingTip, toolTip = next->toolTip()] {
        next->setText(m_director.isAtEnd() ? ending : tr("Next →"));
        describe(next, next->text(), m_director.isAtEnd() ? endingTip : toolTip);
    });
    return row->parentWidget();
}

void Stage::fillScreen()
{
    m_hasFilledScreen |= !window()->isFullScreen();
    window()->setWindowState(window()->windowState() | Qt::WindowFullScreen);
}

void Stage::takeOverFrom(Stage &other)
{
    m_hasFilledScreen = std::exchange(other.m_hasFilledScreen, false);
    other.leave();
}

void Stage::finish()
{
    if (m_nextExample.isEmpty())
        leave();
    else
        emit lessonRequested(m_nextExample);
}

void Stage::leave()
{
    if (m_hasFilledScreen)
        window()->setWindowState(window()->windowState() & ~Qt::WindowFullScreen);
    hide();
    emit left();
    deleteLater();
}

QRect Stage::scaled(const QRect &place) const
{
    const double across = width() / 1280.0;
    const double down = height() / 720.0;
    return QRectF(place.x() * across, place.y() * down, place.width() * across, place.height() * down).toRect();
}

QFont Stage::fontOf(int pixels, bool isBold) const
{
    QFont type = parentWidget()->font();
    type.setPointSizeF(std::max(pixels * std::min(width() / 1280.0, height() / 720.0), 1.0) * 72 / logicalDpiY());
    type.setBold(isBold);
    return type;
}

QRect Stage::captionRoom() const
{
    return scaled(CaptionPlace.adjusted(0, m_caveat.isEmpty() ? 0 : CaveatPlace.bottom() - CaptionPlace.top(), 0, 0));
}

int Stage::captionPixels() const
{
    const QRect room = captionRoom();
    int pixels = 28;
    const auto heightIn = [&](const QFontMetrics &metrics) {
        return wrappedLines(m_caption, metrics, room.width()).size() * metrics.lineSpacing();
    };
    while (pixels > 8 && heightIn(QFontMetrics(fontOf(pixels))) > room.height())
        --pixels;
    return pixels;
}

void Stage::fitWindow()
{
    setGeometry(parentWidget()->rect());
    m_view->setFont(fontOf(21));
    m_view->setGeometry(scaled(PicturePlace));
    m_buttons->setFont(fontOf(17));
    m_buttons->setGeometry(scaled(FooterPlace));
}

bool Stage::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Resize)
        fitWindow();
    return false;
}

bool Stage::event(QEvent *event)
{
    if (event->type() == QEvent::ShortcutOverride) { // the window beneath must not act on them
        const QKeyCombination keys = static_cast<QKeyEvent *>(event)->keyCombination();
        event->setAccepted(keys != (Qt::CTRL | Qt::Key_Q) && keys != (Qt::CTRL | Qt::Key_Space));
        return true;
    }
    if (const auto *const help = event->type() == QEvent::ToolTip ? static_cast<QHelpEvent *>(event) : nullptr) {
        QToolTip::showText(help->globalPos(),
                           scaled(CaptionPlace).contains(help->pos()) ? definitionsFor(m_caption) : QString(), this);
        return true;
    }
    return QWidget::event(event);
}

void Stage::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const auto isAnyOf = [key](std::initializer_list<int> keys) { return std::ranges::count(keys, key) > 0; };
    Workbench &bench = m_director.bench();
    if (key == Qt::Key_Escape)
        leave();
    else if (key == Qt::Key_F5)
        fillScreen();
    else if (m_director.isAtEnd() && isAnyOf({Qt::Key_Return, Qt::Key_Enter}) && !event->isAutoRepeat())
        finish();
    else if (key == Qt::Key_R)
        m_view->pairView().drawNumber();
    else if (key == Qt::Key_N)
        bench.spotlight.advance(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else if (bench.timeline.isAtOwn() && isAnyOf({Qt::Key_Up, Qt::Key_Down}))
        m_view->pairView().nudge(key == Qt::Key_Up ? 0.25 : -0.25);
    else if (isAnyOf({Qt::Key_Right, Qt::Key_Down, Qt::Key_Space, Qt::Key_PageDown, Qt::Key_Return, Qt::Key_Enter}))
        m_director.goTo(m_director.index() + 1);
    else if (isAnyOf({Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp, Qt::Key_Backspace}))
        m_director.goTo(m_director.index() - 1);
    else if (isAnyOf({Qt::Key_Home, Qt::Key_End}))
        m_director.goTo(key == Qt::Key_Home ? 0 : std::numeric_limits<int>::max());
}

void Stage::paintEvent(QPaintEvent * /*event*/)
{
    const Scene &scene = m_director.scene();
    const auto count = static_cast<int>(m_director.scenes().size());
    QPainter painter(this);
    painter.fillRect(rect(), theme::paper());
    painter.setFont(fontOf(34, true));
    painter.setPen(scene.isQuestion ? theme::caution() : theme::pairColour());
    painter.drawText(scaled(TitlePlace), Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(scene.title, Qt::ElideRight, scaled(TitlePlace).width()));
    painter.setFont(fontOf(captionPixels()));
    painter.setPen(theme::ink());
    painter.drawText(captionRoom(), Qt::AlignVCenter,
                     wrappedLines(m_caption, painter.fontMetrics(), captionRoom().width()).join('\n'));
    painter.setFont(fontOf(20, true));
    painter.setPen(theme::caution());
    painter.drawText(scaled(CaveatPlace), Qt::AlignVCenter, m_caveat);
    painter.setFont(fontOf(17));
    painter.setPen(theme::mutedInk());
    painter.drawText(scaled(FooterPlace), Qt::AlignVCenter, tr("%1 of %2").arg(m_director.index() + 1).arg(count));
    painter.fillRect(0, 0, width() * (m_director.index() + 1) / count, 4, theme::pairColour());
}

} // namespace lockstep

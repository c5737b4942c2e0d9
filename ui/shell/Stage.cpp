#include "ui/shell/Stage.h"

#include "ui/document/Examples.h"
#include "ui/document/LessonOriginal.h"
#include "ui/panels/PairView.h"
#include "ui/panels/SceneSlide.h"
#include "ui/panels/SceneView.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QToolButton>

namespace lockstep {

Stage::Stage(const Document &document, std::optional<Scene> resumed, QWidget *window)
    : m_director(document.project(), Director::Medium::Stage, std::move(resumed)),
      m_nextExample(document.path().isEmpty() && isUneditedExample(document.project())
                        ? exampleAfter(toQt(document.project().example))
                        : QString()),
      m_slide(new SceneSlide(m_director, this)), m_progress(new TextLabel), m_footer(makeFooter()),
      m_progressBar(new QWidget(this))
{
    setParent(window);
    setAccessibleName(tr("Stage"));
    setAttribute(Qt::WA_NoMousePropagation);
    setFocusPolicy(Qt::StrongFocus);
    m_progressBar->setPalette(theme::pairColour());
    m_progressBar->setAutoFillBackground(true);
    window->installEventFilter(this);
    connect(&m_director, &Director::changed, this, [this] {
        setAccessibleDescription(m_slide->accessibleDescription());
        showProgress();
    });
    fitWindow();
    show();
    raise();
    setFocus();
}

/// The slide refers to the director, so it must go first.
Stage::~Stage()
{
    if (!isHidden()) {
        hide();
        emit left();
    }
    m_director.disconnect();
    delete m_slide;
}

QWidget *Stage::makeFooter()
{
    auto *row = new QHBoxLayout(new QWidget(this));
    row->setContentsMargins({});
    m_progress->setColour(theme::mutedInk);
    row->addWidget(m_progress, 1);
    const auto add = [&](const QString &text, const QString &toolTip, const std::function<void()> &act,
                         const std::function<bool()> &applies = {}) {
        QToolButton *button = flatButton(text, toolTip);
        button->setFocusPolicy(Qt::NoFocus);
        row->addWidget(button);
        connect(button, &QToolButton::clicked, this, act);
        if (applies) {
            button->hide();
            connect(&m_director, &Director::changed, button, [button, applies] { button->setVisible(applies()); });
        }
        return button;
    };
    PairView &pair = m_slide->view().pairView();
    add(
        tr("Reset (Z)"), tr("Undo what was dragged in this scene"), [this] { m_director.goTo(m_director.index()); },
        [this] { return m_director.isTouched(); });
    add(
        tr("Draw a Number (R)"), tr("See how one random number moves both chains"), [&pair] { pair.drawNumber(); },
        [this, &pair] { return !pair.isHidden() && pair.story().cut && !m_director.scene().isExercise(); });
    add(
        tr("Hint (H)"), tr("A push in the right direction"), [this] { m_slide->showHint(); },
        [this] { return !m_director.scene().hint.isEmpty(); });
    add(
        tr("Show the Answer (A)"), tr("Next goes on without it"), [this] { showSolution(); },
        [this] { return m_director.hasSolution(); });
    add(tr("Leave (Esc)"), tr("Back to the window"), [this] { leave(); });
    if (!m_nextExample.isEmpty())
        add(
            tr("Next Lesson: %1 (Enter)").arg(toQt(loadExample(m_nextExample).title)), summaryOf(m_nextExample),
            [this] { finish(); }, [this] { return m_director.isAtEnd(); });
    // These two never move, so that a hand that rests on one does not press another.
    add(tr("← Back"), tr("The scene before"), [this] { m_director.move(-1); });
    QToolButton *next =
        add(tr("Next →"), tr("The next scene. Space and a clicker do the same."), [this] { m_director.move(1); });
    connect(&m_director, &Director::changed, next, [this, next] { next->setEnabled(!m_director.isAtEnd()); });
    return row->parentWidget();
}

/// An answer counts with its exercise.
void Stage::showProgress()
{
    const auto countOf = [](std::span<const Scene> scenes) {
        return static_cast<int>(std::ranges::count(scenes, false, &Scene::isSolution));
    };
    const int done = countOf(std::span(m_director.scenes()).first(m_director.index() + 1));
    const int count = countOf(m_director.scenes());
    m_progress->setText(tr("%1 of %2").arg(done).arg(count));
    m_progressBar->setGeometry(0, 0, width() * done / count, 4);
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

void Stage::showSolution()
{
    if (m_director.hasSolution())
        m_director.goTo(m_director.index() + 1);
}

void Stage::nudgeSlider(int direction)
{
    Sliders &sliders = m_director.bench().sliders;
    const Sliders::Slider *const active = sliders.active();
    if (!active || !m_director.showsSlider(active->variable) || m_director.scene().isSolution)
        return;
    const int notch = active->range.notchOf(valueOf(m_director.bench().document.project(), active->variable));
    sliders.move(active->variable,
                 std::clamp(sliders.notchAhead().value_or(notch) + direction, 0, active->range.lastNotch()));
}

void Stage::fitWindow()
{
    setGeometry(parentWidget()->rect());
    m_slide->setGeometry(rect());
    m_footer->setFont(m_slide->fontOf(17));
    m_footer->setGeometry(m_slide->footer());
    showProgress();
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
    return QWidget::event(event);
}

void Stage::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const auto isAnyOf = [key](std::initializer_list<int> keys) { return std::ranges::count(keys, key) > 0; };
    const std::vector<Scene> &scenes = m_director.scenes();
    Workbench &bench = m_director.bench();
    PairView &pair = m_slide->view().pairView();
    if (key == Qt::Key_Escape)
        leave();
    else if (key == Qt::Key_F5)
        fillScreen();
    else if (m_director.isAtEnd() && isAnyOf({Qt::Key_Return, Qt::Key_Enter}) && !event->isAutoRepeat())
        finish();
    else if (key == Qt::Key_R)
        pair.drawNumber();
    else if (key == Qt::Key_H)
        m_slide->showHint();
    else if (key == Qt::Key_A)
        showSolution();
    else if (key == Qt::Key_Z)
        m_director.goTo(m_director.index());
    else if (isAnyOf({Qt::Key_Plus, Qt::Key_Equal, Qt::Key_Minus}))
        nudgeSlider(key == Qt::Key_Minus ? -1 : 1);
    else if (key == Qt::Key_N)
        bench.spotlight.advance(event->modifiers().testFlag(Qt::ShiftModifier) ? -1 : 1);
    else if (bench.timeline.isAtOwn() && !pair.isHidden() && isAnyOf({Qt::Key_Up, Qt::Key_Down}))
        pair.nudge(key == Qt::Key_Up ? 0.25 : -0.25);
    else if (isAnyOf({Qt::Key_Right, Qt::Key_Down, Qt::Key_Space, Qt::Key_PageDown, Qt::Key_Return, Qt::Key_Enter}))
        m_director.move(1);
    else if (isAnyOf({Qt::Key_Left, Qt::Key_Up, Qt::Key_PageUp, Qt::Key_Backspace}))
        m_director.move(-1);
    else if (isAnyOf({Qt::Key_Home, Qt::Key_End}))
        m_director.goTo(key == Qt::Key_Home ? 0 : static_cast<int>(scenes.size()) - (scenes.back().isSolution ? 2 : 1));
}

} // namespace lockstep

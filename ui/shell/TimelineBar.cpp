#include "ui/shell/TimelineBar.h"

#include "ui/playback/Narration.h"
#include "ui/playback/Timeline.h"
#include "ui/shell/TimelineTrack.h"
#include "ui/style/Icons.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include "ui/playback/Spotlight.h"
#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

namespace lockstep {

TimelineBar::TimelineBar(Timeline &timeline, Spotlight &spotlight)
    : m_timeline(timeline), m_spotlight(spotlight), m_heading(new TextLabel), m_sentence(new TextLabel(2))
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, theme::Gap / 2, 0, 0);
    layout->setSpacing(2);
    const auto add = [&](Symbol symbol, const QString &name, const QList<QKeySequence> &keys,
                         const std::function<void()> &act) {
        auto *action = new QAction(iconOf(symbol), name, this);
        action->setShortcuts(keys);
        connect(action, &QAction::triggered, this, [this, symbol, act] {
            if (symbol != Symbol::Play)
                setPlaying(false);
            act();
        });
        addAction(action);
        auto *button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setFocusPolicy(Qt::TabFocus);
        action->setToolTip(QString("%1 (%2)").arg(name, keys.front().toString(QKeySequence::NativeText)));
        button->setIconSize({20, 20});

        layout->addWidget(button);
        return action;
    };
    // Presenters' remotes send Page Up and Page Down.
    m_first = add(Symbol::First, tr("First"), {Qt::Key_Home}, [&timeline] { timeline.seek(0); });
    m_back = add(Symbol::Back, tr("Back"), {Qt::Key_Left, Qt::Key_PageUp},
                 [&timeline] { timeline.seek(timeline.position() - 1); });
    m_play = add(Symbol::Play, tr("Play"), {Qt::Key_Space}, [this] { setPlaying(!m_playTimer.isActive()); });
    m_forward =
        add(Symbol::Forward, tr("Forward"), {Qt::Key_Right, Qt::Key_PageDown}, [&timeline] { timeline.stepForward(); });
    m_last = add(Symbol::Last, tr("Last"), {Qt::Key_End}, [&timeline] { timeline.seekEnd(); });

    m_heading->setBold(true);
    m_heading->setColour(theme::pairColour);
    auto *position = new QVBoxLayout;
    position->setSpacing(0);
    position->addWidget(m_heading);
    position->addWidget(new TimelineTrack(timeline));
    layout->addSpacing(10);
    layout->addLayout(position);
    layout->addSpacing(14);
    layout->addWidget(m_sentence, 1);

    m_playTimer.setInterval(1500);
    connect(&m_playTimer, &QTimer::timeout, &timeline, &Timeline::stepForward);
    connect(&timeline, &Timeline::changed, this, &TimelineBar::refresh);
    connect(&spotlight, &Spotlight::changed, this, &TimelineBar::refresh);
    connect(&timeline, &Timeline::failed, this, [this] { setPlaying(false); });
    refresh();
}

QString TimelineBar::heading() const
{
    return m_heading->text();
}

QString TimelineBar::sentence() const
{
    return m_sentence->text();
}

void TimelineBar::setPlaying(bool playing)
{
    if (playing) {
        if (m_timeline.canStepForward())
            m_timeline.stepForward();
        else
            m_timeline.seek(0);
    }
    if (playing && m_timeline.canStepForward())
        m_playTimer.start();
    else
        m_playTimer.stop();
    m_play->setIcon(iconOf(m_playTimer.isActive() ? Symbol::Pause : Symbol::Play));
    m_play->setText(m_playTimer.isActive() ? tr("Pause") : tr("Play"));
}

void TimelineBar::refresh()
{
    if (m_playTimer.isActive() && (!m_timeline.canStepForward() || m_timeline.wasStopped()))
        setPlaying(false);
    for (QAction *action : {m_first, m_back})
        action->setEnabled(m_timeline.position() > 0 && (m_timeline.isCurrent() || m_timeline.obstacle().isEmpty()));
    const bool isBetweenLiveResults = !m_timeline.isCurrent() && m_timeline.obstacle().isEmpty();
    for (QAction *action : {m_forward, m_last})
        action->setEnabled(m_timeline.canStepForward() && !(isBetweenLiveResults && m_timeline.isAtAnswer()));
    m_play->setEnabled(m_timeline.canSolve());
    m_heading->setText(headingAt(m_timeline));
    m_sentence->setText(sentenceAt(m_timeline, m_spotlight.isBusy() ? -1 : m_spotlight.pair()));
}

} // namespace lockstep

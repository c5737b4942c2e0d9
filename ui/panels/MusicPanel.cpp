#include "ui/panels/MusicPanel.h"

#include "ui/plots/PianoRoll.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/ViewSwitch.h"

#include <QMenu>
#include <QSpinBox>
#include <QToolButton>

namespace lockstep {

MusicPanel::MusicPanel(Workbench &bench)
    : Panel(bench, "music", tr("Music")),
      m_roll(described(new PianoRoll, tr("Piano roll"), tr("The long-run share of each kind of interval"))),
      m_switch(new ViewSwitch({{tr("Independent"), tr("Hear the voices ignore each other (I)")},
                               {tr("Optimal"), tr("Hear the coupled voices (I)")}})),
      m_play(flatButton(tr("Listen"), tr("Play the duet, or pause it (M)")))
{
    Player &player = bench.player;
    setContent(m_roll);
    addTempoControl();
    addControl(m_switch);
    addControl(m_play);
    m_switch->menu()->addSeparator();
    for (const auto &[title, extension] : {std::pair{tr("Export as MIDI…"), "mid"}, {tr("Export as WAV…"), "wav"}})
        m_switch->menu()->addAction(title, this, [this, chosen = extension] { emit exportRequested(chosen); });
    m_switch->setCurrent(1);

    connect(m_play, &QToolButton::clicked, this, [&player] { player.setPlaying(!player.isPlaying()); });
    connect(m_switch, &ViewSwitch::switched, this, [&player](int index) { player.setCoupled(index == 1); });
    connect(m_roll, &PianoRoll::chosen, &player, &Player::moveTo);
    connect(&player, &Player::changed, this, [this] {
        refresh();
        updateVeil();
    });
    followTimeline();
}

void MusicPanel::addTempoControl()
{
    auto *tempo = described(new QSpinBox, tr("Tempo"), tr("Notes a minute"));
    tempo->setRange(Duet::Slowest, Duet::Fastest);
    tempo->setSingleStep(30);
    tempo->setValue(m_bench.player.tempo());
    tempo->setSuffix(tr(" /min"));
    tempo->setKeyboardTracking(false);
    addControl(tempo);
    connect(tempo, &QSpinBox::valueChanged, &m_bench.player, &Player::setTempo);
    connect(tempo, &QSpinBox::editingFinished, tempo, &QWidget::clearFocus);
}

void MusicPanel::refresh()
{
    const Player &player = m_bench.player;
    const Timeline &timeline = m_bench.timeline;
    const QString name = timeline.isProvedOptimal() ? tr("Optimal") : tr("Coupled");
    m_switch->setLabel(1, name);
    m_switch->setCurrent(player.isCoupled() ? 1 : 0);
    m_play->setText(player.isPlaying() ? tr("Pause") : tr("Listen"));
    m_roll->setDuets(m_bench.duets.value(), player.isCoupled(), name);
    m_roll->setCursorAt(player.position());
    setExplanation(player.silence().isEmpty()
                       ? tr("Each voice keeps its own habits. Colours show how the two notes sound together.")
                       : player.silence(),
                   !player.silence().isEmpty());
}

QString MusicPanel::ownObstacle() const
{
    if (!m_bench.duets.isMusical())
        return tr("Open two MIDI files, or choose a cost between notes.");
    return whyNoRun(m_bench.timeline);
}

} // namespace lockstep

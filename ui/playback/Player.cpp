#include "ui/playback/Player.h"

#include "core/io/write/Synthesiser.h"
#include "ui/playback/Timeline.h"

#include <QAudioDevice>
#include <QAudioSink>
#include <QMediaDevices>

namespace lockstep {

namespace {

constexpr int BytesPerFrame = 4;

} // namespace

Player::Player(const Timeline &timeline, const Duets &duets)
    : m_timeline(timeline), m_duets(duets), m_loader([this](const QString &cause) { m_silence = cause; })
{
    m_playTimer.setInterval(25);
    connect(&m_playTimer, &QTimer::timeout, this, &Player::advance);
    connect(&duets, &Duets::changed, this, &Player::changed);
    connect(&duets, &Duets::musicalChanged, this, [this] { setPlaying(false); });
    connect(&m_loader, &JobRunner::busyChanged, this, &Player::changed);
}

Player::~Player() = default;

const Duet *Player::duet() const
{
    return !m_duets.value() ? nullptr : m_isCoupled ? &m_duets.value()->coupled : &m_duets.value()->independent;
}

void Player::setCoupled(bool coupled)
{
    m_isCoupled = coupled;
    emit changed();
}

void Player::setPlaying(bool playing)
{
    closeSound();
    m_playTimer.stop();
    m_position = m_nextStep = static_cast<int>(m_position);
    m_framesLeftOfNote = 0;
    if (playing && m_duets.isMusical()) {
        m_playTimer.start();
        m_sinceBeat.start();
        openSound();
    }
    emit changed();
}

void Player::moveTo(int step)
{
    m_position = std::clamp(step, 0, duet() ? duet()->length() - 1 : 0);
    setPlaying(isPlaying());
}

void Player::openSound()
{
    constexpr int BufferedFrames = Synthesiser::FramesPerSecond / 4;
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    m_silence =
        device.isNull() ? tr("No sound: there is no audio device. Export a WAV file to hear it elsewhere.") : QString();
    if (device.isNull())
        return;
    if (!m_synthesiser) {
        m_loader.start([this](const Job &job) {
            job.deliver([this, synthesiser = std::make_shared<Synthesiser>()] {
                m_synthesiser = synthesiser;
                setPlaying(isPlaying());
            });
        });
        return;
    }
    QAudioFormat format;
    format.setSampleRate(Synthesiser::FramesPerSecond);
    format.setChannelCount(2);
    format.setSampleFormat(QAudioFormat::Int16);
    m_sink = std::make_unique<QAudioSink>(device, format);
    m_sink->setBufferSize(BufferedFrames * BytesPerFrame);
    m_speaker = m_sink->start();
}

void Player::closeSound()
{
    if (m_sink)
        m_sink->reset();
    m_speaker = nullptr;
    m_sink.reset();
}

void Player::advance()
{
    const double minutes = static_cast<double>(m_sinceBeat.restart()) / 60'000;
    if (m_sink && (!m_speaker || m_sink->state() == QAudio::StoppedState)) {
        m_silence = tr("No sound: the audio device cannot be used.");
        closeSound();
    }
    if (!duet() || m_loader.isBusy() || !m_timeline.obstacle().isEmpty())
        return;
    if (m_sink)
        feed();
    else
        m_position += minutes * m_tempo;
    if (m_position >= duet()->length()) {
        m_position = 0;
        setPlaying(false);
    }
    emit changed();
}

void Player::feed()
{
    const int framesPerNote = Synthesiser::FramesPerSecond * 60 / m_tempo;
    for (auto room = static_cast<int>(m_sink->bytesFree() / BytesPerFrame); room > 0;) {
        if (m_framesLeftOfNote == 0) {
            const bool isOver = m_nextStep >= duet()->length();
            m_synthesiser->strike(isOver ? -1 : duet()->x[m_nextStep], isOver ? -1 : duet()->y[m_nextStep]);
            m_framesLeftOfNote = framesPerNote;
            ++m_nextStep;
        }
        const int frames = std::min(room, m_framesLeftOfNote);
        m_speaker->write(reinterpret_cast<const char *>(m_synthesiser->render(frames).data()),
                         qint64{frames} * BytesPerFrame);
        m_framesLeftOfNote -= frames;
        room -= frames;
    }
    const double unheard = m_framesLeftOfNote + static_cast<double>(m_sink->bufferSize()) / BytesPerFrame;
    m_position = std::max(m_position, m_nextStep - unheard / framesPerNote);
}

} // namespace lockstep

#pragma once

#include "ui/playback/Duets.h"

#include <QElapsedTimer>
#include <QTimer>

class QAudioSink;
class QIODevice;

namespace lockstep {

class Synthesiser;

/// Plays one of the two duets, and can change to the other between two notes. Without sound it still keeps time.
class Player : public QObject {
    Q_OBJECT

public:
    Player(const Timeline &timeline, const Duets &duets);
    ~Player() override;

    /// Null if there are no duets.
    const Duet *duet() const;
    bool isCoupled() const { return m_isCoupled; }
    void setCoupled(bool coupled);
    int tempo() const { return m_tempo; }
    void setTempo(int notesPerMinute) { m_tempo = notesPerMinute; }

    bool isPlaying() const { return m_playTimer.isActive(); }
    /// If there is no duet yet, it begins when there is.
    void setPlaying(bool playing);
    /// Of what is being heard, in notes.
    double position() const { return m_position; }
    void moveTo(int step);

    /// Why there is no sound; empty if there is, or if nobody has asked for any.
    const QString &silence() const { return m_silence; }

signals:
    void changed();

private:
    void openSound();
    void closeSound();
    void advance();
    void feed();

    const Timeline &m_timeline;
    const Duets &m_duets;
    bool m_isCoupled = true;
    int m_tempo = Duet::DefaultNotesPerMinute;
    double m_position = 0;
    int m_nextStep = 0;         ///< To be struck.
    int m_framesLeftOfNote = 0; ///< To be rendered before that.
    QString m_silence;
    QTimer m_playTimer;
    QElapsedTimer m_sinceBeat;
    std::shared_ptr<Synthesiser> m_synthesiser;
    std::unique_ptr<QAudioSink> m_sink;
    QIODevice *m_speaker = nullptr;
    JobRunner m_loader;
};

} // namespace lockstep

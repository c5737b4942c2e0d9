#pragma once

#include <QTimer>
#include <QWidget>

namespace lockstep {

class TextLabel;
class Spotlight;
class Timeline;

/// The controls of the one clock, and the sentence that says what has just happened.
/// Its actions() are first, back, play, forward and last.
class TimelineBar : public QWidget {
    Q_OBJECT

public:
    TimelineBar(Timeline &timeline, Spotlight &spotlight);

    QString heading() const;
    QString sentence() const;

private:
    void setPlaying(bool playing);
    void refresh();

    Timeline &m_timeline;
    const Spotlight &m_spotlight;
    TextLabel *m_heading;
    TextLabel *m_sentence;
    QTimer m_playTimer;
    QAction *m_first;
    QAction *m_back;
    QAction *m_play;
    QAction *m_forward;
    QAction *m_last;
};

} // namespace lockstep

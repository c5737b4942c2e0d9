#pragma once

#include "core/hmm/Duet.h"
#include "ui/playback/Sampling.h"

namespace lockstep {

/// The sample as music, and the same two voices left to themselves.
struct DuetPair {
    Duet independent;
    Duet coupled;
    bool areNotesNumbered = false; ///< The chains call them 60, and not C4.

    /// As the chains spell it, so that every panel agrees.
    QString nameOfNote(int note) const;
};

/// Knows whether the project is music, and if so keeps the duets of the sample.
class Duets : public QObject {
    Q_OBJECT

public:
    Duets(const Document &document, const Sampling &sampling, JobRunner::OnFailure report);

    bool isMusical() const { return m_isMusical; }
    /// Null if there is no sample of notes.
    const std::shared_ptr<const DuetPair> &pair() const { return m_pair; }
    bool isBusy() const { return m_runner.isBusy(); }

signals:
    void musicalChanged(bool musical);
    void changed();

private:
    void follow(const Project &project, bool isNewProject);
    void refresh();

    const Sampling &m_sampling;
    bool m_isMusical = false;
    std::shared_ptr<const DuetPair> m_pair;
    JobRunner m_runner;
};

} // namespace lockstep

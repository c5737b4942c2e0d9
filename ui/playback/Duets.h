#pragma once

#include "core/hmm/Duet.h"
#include "ui/jobs/Derived.h"
#include "ui/playback/Sampling.h"

namespace lockstep {

/// The sample as music, and the same two voices played independently.
struct DuetPair {
    Duet independent;
    Duet coupled;
    bool areNotesNumbered = false; ///< The chains call them 60, and not C4.

    /// As the chains spell it, so that every panel agrees.
    QString nameOfNote(int note) const;
};

/// Knows whether the project is music, and if so keeps the duets of the sample. The value is null if there is no
/// sample of notes.
class Duets : public Derived<DuetPair> {
    Q_OBJECT

public:
    Duets(const Document &document, const Sampling &sampling, JobRunner::OnFailure report);

    bool isMusical() const { return m_isMusical; }

signals:
    void musicalChanged(bool musical);

private:
    void follow(const Project &project, bool isNewProject);
    void refresh();

    const Sampling &m_sampling;
    bool m_isMusical = false;
};

} // namespace lockstep

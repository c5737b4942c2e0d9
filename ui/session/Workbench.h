#pragma once

#include "ui/document/Document.h"
#include "ui/document/Selection.h"
#include "ui/playback/LawLooks.h"
#include "ui/playback/Meetings.h"
#include "ui/playback/Player.h"
#include "ui/playback/Spotlight.h"
#include "ui/playback/Walk.h"
#include "ui/session/BaselineFinder.h"
#include "ui/session/Colouring.h"
#include "ui/session/CostCurve.h"
#include "ui/session/EffectsFinder.h"
#include "ui/session/MatchingFinder.h"
#include "ui/session/MixingFinders.h"
#include "ui/session/PermutationRun.h"
#include "ui/session/Verifier.h"
#include "ui/widgets/Message.h"

namespace lockstep {

/// Everything that the panels of one window share. It holds no widget.
class Workbench : public QObject {
    Q_OBJECT

public:
    Workbench();

    void say(const Message &message) { emit said(message); }
    void sayError(const QString &cause) { say({Message::Kind::Error, cause}); }
    /// For background work that has no place of its own for a failure. The cause follows `sentence`.
    JobRunner::OnFailure reporterOf(const QString &sentence);

    /// Solves first, if that has not been done.
    void runPermutationTest();

    /// Whether any result is still to come.
    bool isBusy() const
    {
        return timeline.isSolving() || sampling.isBusy() || baselines.isBusy() || duets.isBusy() || meetings.isBusy()
            || looks.isBusy() || spotlight.isBusy() || arrows.isBusy() || matching.isBusy()
            || permutationTest.isPending() || sliders.isBusy() || curve.isBusy() || mixing.isBusy()
            || grandCoupling.isBusy();
    }

    Document document;
    Selection selection;
    Timeline timeline{document};
    Spotlight spotlight{timeline, selection, reporterOf(tr("The changed plans could not be ranked."))};
    Sampling sampling{document, timeline, reporterOf(tr("The sample could not be drawn."))};
    Walk walk{timeline, sampling};
    Duets duets{document, sampling, reporterOf(tr("The duet could not be made."))};
    Player player{timeline, duets};
    Verifier verifier{timeline};
    BaselineFinder baselines{timeline, reporterOf(tr("The baselines could not be found."))};
    Meetings meetings{timeline};
    LawLooks looks{document, timeline, reporterOf(tr("The heatmap's scale and order could not be chosen."))};
    EffectsFinder arrows{timeline};
    MatchingFinder matching{timeline};
    Colouring colouring{document};
    PermutationRun permutationTest{timeline};
    Sliders sliders{document, timeline};
    CostCurve curve{document, timeline, sliders};
    MixingFinder mixing{timeline};
    GrandCouplingFinder grandCoupling{document};

signals:
    void said(const lockstep::Message &message);

private:
    void sayWhatWasLost(const Project &before);

    std::array<int, 2> m_sizes{};
};

} // namespace lockstep

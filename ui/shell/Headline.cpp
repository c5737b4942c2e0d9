#include "ui/shell/Headline.h"

#include "ui/playback/Answer.h"
#include "ui/session/Workbench.h"

namespace lockstep {

Headline::Headline(Workbench &bench)
{
    setType(theme::Type::Answer);
    const auto show = [this, &bench] {
        const Timeline &timeline = bench.timeline;
        const bool hasResult = timeline.obstacle().isEmpty();
        const bool isMusic = hasResult && bench.duets.value() && !timeline.hasStart();
        const bool hasRival = hasResult && rivalOf(timeline.project()) != Rival::Independent;
        // The duets and the rival follow the sample, so for a moment they are those of the step before.
        const bool isBehind = ((isMusic || hasRival) && bench.sampling.isBusy()) || (isMusic && bench.duets.isBusy());
        if (!isBehind)
            setText(isMusic ? dissonanceSentence(timeline, *bench.duets.value())
                            : answerSentence(timeline, bench.baselines.baselines(), bench.sampling.rival()));
        setColour(hasResult && !isBehind ? theme::ink : theme::mutedInk);
    };
    connect(&bench.timeline, &Timeline::changed, this, show);
    connect(&bench.baselines, &BaselineFinder::changed, this, show);
    connect(&bench.duets, &Duets::changed, this, show);
    connect(&bench.duets.runner(), &JobRunner::busyChanged, this, show);
    connect(&bench.sampling.runner(), &JobRunner::busyChanged, this, show);
    connect(&bench.document, &Document::changed, this, [this](const Changes &changes) {
        if (changes.isNewProject)
            shrinkToFit();
    });
}

} // namespace lockstep

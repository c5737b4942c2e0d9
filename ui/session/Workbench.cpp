#include "ui/session/Workbench.h"

namespace lockstep {

Workbench::Workbench()
{
    connect(&document, &Document::refused, this, &Workbench::sayError);
    connect(&timeline, &Timeline::failed, this, &Workbench::sayError);
    connect(&verifier, &Verifier::reported, this, &Workbench::said);
    connect(&document, &Document::changed, this, [this](const Changes &changes) {
        // The selection holds indices, which mean other states once some have come or gone.
        const std::array sizes{document.chain(Side::X).size(), document.chain(Side::Y).size()};
        if (std::exchange(m_sizes, sizes) != sizes || changes.isNewProject)
            selection.clear();
        if (changes.isNewProject) {
            player.setPlaying(false);
            player.moveTo(0);
        }
    });
}

JobRunner::OnFailure Workbench::reporterOf(const QString &sentence)
{
    return [this, sentence](const QString &cause) { sayError(sentence + ' ' + cause); };
}

void Workbench::runPermutationTest()
{
    timeline.seekEnd();
    permutationTest.start();
}

} // namespace lockstep

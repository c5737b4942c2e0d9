#include "ui/session/Workbench.h"

#include "ui/style/Wording.h"

namespace lockstep {

Workbench::Workbench()
{
    connect(&document, &Document::refused, this, &Workbench::sayError);
    connect(&document, &Document::edited, this, &Workbench::sayWhatWasLost);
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

/// An edit of one number can end a link that the user relies on.
void Workbench::sayWhatWasLost(const Project &before)
{
    const Project &after = document.project();
    QStringList sentences;
    if (before.isYCopy() && !after.isYCopy() && !after.chain(Side::Y).isSameChainAs(after.chain(Side::X)))
        sentences << (before.solver.objective == after.solver.objective
                          ? tr("Y is no longer a copy of X.")
                          : tr("Y is no longer a copy of X, so the cost is now counted in the long run."));
    for (const Side side : after.ownSides())
        if (const ChainDraft &chain = after.chain(side);
            before.chain(side).recipe() && chain.origin() == Origin() && chain.size() > 0)
            sentences << tr("%1 is now a plain chain, without its family's sliders.").arg(nameOf(side));
    for (const Side side : after.ownSides())
        if (before.chain(side).timing().changesByStep() && !after.chain(side).timing().changesByStep()
            && after.chain(side).timing().paths.empty())
            sentences << tr("%1 now has one matrix for all the steps.").arg(nameOf(side));
    for (const auto &[name, parameter] : before.parameters)
        if (!after.parameters.contains(name) && after.parameters.size() < before.parameters.size())
            sentences << tr("No formula uses %1 any longer, so its slider is gone.").arg(toQt(name));
    if (!sentences.isEmpty())
        say({Message::Kind::Notice, sentences.join(' '), {{tr("Undo"), [this] { document.undoStack().undo(); }}}});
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

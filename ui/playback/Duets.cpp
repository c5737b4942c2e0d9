#include "ui/playback/Duets.h"

#include "core/chain/Names.h"
#include "ui/document/Document.h"

namespace lockstep {

QString DuetPair::nameOfNote(int note) const
{
    return areNotesNumbered ? QString::number(note) : QString::fromStdString(noteName(note));
}

Duets::Duets(const Document &document, const Sampling &sampling, JobRunner::OnFailure report)
    : Derived(std::move(report)), m_sampling(sampling)
{
    connect(&document, &Document::changed, this,
            [this, &document](const Changes &changes) { follow(document.project(), changes.isNewProject); });
    connect(&sampling, &Sampling::changed, this, &Duets::refresh);
}

/// The cost preset decides whether a project is music, since states numbered from 0 would pass for notes. Editing the
/// cost's entries keeps that decision.
void Duets::follow(const Project &project, bool isNewProject)
{
    const auto bothAre = [&](auto test) {
        return test(project.chain(Side::X).symbols().names) && test(project.chain(Side::Y).symbols().names);
    };
    const bool isMusical = project.costPreset() ? isBetweenNotes(*project.costPreset())
        : isNewProject                          ? project.isHidden() && bothAre(lookLikeNotes)
                                                : m_isMusical && bothAre(areNotes);
    if (std::exchange(m_isMusical, isMusical) == isMusical)
        return;
    refresh();
    emit musicalChanged(isMusical);
}

void Duets::refresh()
{
    const std::shared_ptr<const Sequences> sequences = m_sampling.value();
    if (!m_isMusical || !sequences || !areNotes(sequences->problem->xSymbols())
        || !areNotes(sequences->problem->ySymbols())) {
        clear();
        return;
    }
    compute(sequences, [sequences](const Job &job) {
        const Problem &problem = *sequences->problem;
        return DuetPair{independentDuet(problem, sequences->law, sequences->pairs.length(), sequences->seed, job.stop),
                        coupledDuet(problem, sequences->law, sequences->pairs, job.stop),
                        areDistinctNumbers(problem.xSymbols())};
    });
}

} // namespace lockstep

#include "ui/playback/Duets.h"

#include "core/chain/Names.h"
#include "ui/document/Document.h"

namespace lockstep {

QString DuetPair::nameOfNote(int note) const
{
    return areNotesNumbered ? QString::number(note) : QString::fromStdString(noteName(note));
}

Duets::Duets(const Document &document, const Sampling &sampling, JobRunner::OnFailure report)
    : m_sampling(sampling), m_runner([this, report = std::move(report)](const QString &cause) {
          m_pair = nullptr; // the last one would pass for this sample's
          emit changed();
          report(cause);
      })
{
    connect(&document, &Document::changed, this,
            [this, &document](const Changes &changes) { follow(document.project(), changes.isNewProject); });
    connect(&sampling, &Sampling::changed, this, &Duets::refresh);
}

/// States numbered from 0 would pass for notes, so it is the cost that makes a project music. Editing it changes
/// nothing.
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
    const std::shared_ptr<const Sequences> sequences = m_sampling.sequences();
    if (!m_isMusical || !sequences || !areNotes(sequences->problem->xSymbols())
        || !areNotes(sequences->problem->ySymbols())) {
        m_runner.cancel();
        if (std::exchange(m_pair, nullptr))
            emit changed();
        return;
    }
    m_runner.start([this, sequences](const Job &job) {
        const Problem &problem = *sequences->problem;
        const auto pair = std::make_shared<DuetPair>(DuetPair{
            independentDuet(problem, sequences->law, sequences->pairs.length(), sequences->seed, job.stop),
            coupledDuet(problem, sequences->law, sequences->pairs, job.stop), areDistinctNumbers(problem.xSymbols())});
        job.deliver([this, pair] {
            m_pair = pair;
            emit changed();
        });
    });
}

} // namespace lockstep

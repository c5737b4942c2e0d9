#include "ui/shell/ExportMenu.h"

#include "ui/shell/FileDialogs.h"
#include "ui/style/Wording.h"

namespace lockstep {
namespace {

Solution solutionOnShow(const Timeline &timeline)
{
    const Problem &problem = *timeline.problem();
    const Step &shown = *timeline.step();
    const auto shaped = [&](std::vector<double> values) {
        return values.empty() ? Matrix() : Matrix(problem.x().size(), problem.y().size(), std::move(values));
    };
    Solution solution;
    solution.coupling = shown.coupling;
    solution.stationary = shaped(shown.evaluation->stationary());
    solution.startGain = shaped(shown.evaluation->gain);
    solution.bias = shaped(shown.evaluation->bias);
    double before = 0;
    for (const Step &step : timeline.history().steps()) {
        solution.iterations.resize(step.iteration);
        IterationRecord &record = solution.iterations.back();
        record = {step.gain, step.lowerBound, record.seconds + step.seconds - std::exchange(before, step.seconds),
                  step.changes ? step.changes->count : 0};
    }
    return solution;
}

} // namespace

ExportMenu::ExportMenu(Workbench &bench, QWidget *window) : QMenu(tr("Ex&port"), window), m_bench(bench)
{
    connect(this, &QMenu::aboutToShow, this, &ExportMenu::fill);
    connect(&m_runner, &JobRunner::failed, &bench, &Workbench::sayError);
}

void ExportMenu::fill()
{
    const QStringList titles{tr("Chain &X"),     tr("Chain &Y"), tr("&Cost"),       tr("Stationary &Law"),
                             tr("&Bias"),        tr("&Gain"),    tr("Coupling &R"), tr("Iteration &History"),
                             tr("Best &Matches"), tr("Cost of Hi&dden States")};
    const auto add = [this](const QString &title, const QString &name, const QStringList &extensions,
                            const std::function<Writer()> &writer) {
        addAction(title + u'…', this, [=, this] {
            offer(title, name, extensions, writer());
        })->setEnabled(static_cast<bool>(writer()));
    };
    clear();
    for (const Exportable what : exportables()) {
        QStringList extensions;
        for (const std::string_view extension : extensionsOf(what))
            extensions << toQt(extension);
        add(titles[static_cast<int>(what)], toQt(nameOf(what)), extensions, [this, what] { return writerOf(what); });
    }
    add(tr("&Sample"), "sample", {"csv"}, [this] { return sampleWriter(); });
}

ExportMenu::Writer ExportMenu::writerOf(Exportable what) const
{
    const Project &project = m_bench.document.project();
    const Timeline &timeline = m_bench.timeline;
    if (what == Exportable::X || what == Exportable::Y) {
        const ChainDraft &chain = project.chain(what == Exportable::X ? Side::X : Side::Y);
        return chain.fault() ? Writer() : [chain](const std::string &path, const std::stop_token &) {
            exportChain(path, chain.toHmm());
        };
    }
    if (what == Exportable::Cost)
        return project.fault() ? Writer() : [project](const std::string &path, const std::stop_token &) {
            exportResult(Exportable::Cost, path, project.toProblem(), {});
        };
    const bool needsCoupling = what == Exportable::Bias || what == Exportable::Gain || what == Exportable::Coupling;
    if (!timeline.isCurrent() || !timeline.step() || (needsCoupling && !timeline.step()->coupling))
        return {};
    return [what, problem = timeline.problem(), solution = solutionOnShow(timeline)](const std::string &path,
                                                                                     const std::stop_token &stop) {
        exportResult(what, path, *problem, solution, stop);
    };
}

ExportMenu::Writer ExportMenu::sampleWriter() const
{
    if (!m_bench.timeline.isCurrent() || m_bench.sampling.isBusy() || !m_bench.sampling.sequences())
        return {};
    return [sequences = m_bench.sampling.sequences()](const std::string &path, const std::stop_token &) {
        writeFileAtomically(path,
                            [&](const TextSink &write) { writeSample(*sequences->problem, sequences->pairs, write); });
    };
}

void ExportMenu::offer(const QString &title, const QString &name, const QStringList &extensions, const Writer &writer)
{
    if (m_runner.isBusy()) {
        m_bench.say({Message::Kind::Notice, tr("The last export is still being written.")});
        return;
    }
    const QString path = writer
        ? askWhereToSave(parentWidget(), tr("Export %1").arg(QString(title).remove('&')), name, extensions)
        : QString();
    if (path.isEmpty())
        return;
    m_runner.start([this, writer, path](const Job &job) {
        writer(path.toStdString(), job.stop);
        job.deliver([this, path] { m_bench.say({Message::Kind::Success, tr("Exported to %1.").arg(path)}); });
    });
}

} // namespace lockstep

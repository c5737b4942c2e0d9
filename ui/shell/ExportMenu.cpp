#include "ui/shell/ExportMenu.h"

#include "core/base/Errors.h"
#include "core/io/formats/Midi.h"
#include "core/io/text/Source.h"
#include "core/io/write/Synthesiser.h"
#include "ui/figures/Figure.h"
#include "ui/handout/PdfHandout.h"
#include "ui/handout/WebPage.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"

#include <QProgressDialog>

namespace lockstep {
namespace {

bool hasAnswers(const Project &project)
{
    try {
        return std::ranges::any_of(scenesFor(project), &Scene::isAnswer);
    } catch (const InputError &) {
        return false; // the other handouts say what is wrong
    }
}

} // namespace

ExportMenu::ExportMenu(Workbench &bench, QWidget *window)
    : QMenu(tr("Ex&port"), window), m_bench(bench), m_runner(std::bind_front(&Workbench::sayError, &bench))
{
    connect(this, &QMenu::aboutToShow, this, &ExportMenu::fill);
}

void ExportMenu::fill()
{
    const auto add = [this](const QString &title, const QString &name, const QStringList &extensions,
                            const std::function<Writer()> &writer) {
        addAction(title + u'…', this, [=, this] {
            offer(title, name, extensions, writer());
        })->setEnabled(static_cast<bool>(writer()));
    };
    clear();
    for (const Exportable &what : exportables()) {
        if (!what.existsUnder(m_bench.document.project().solver.objective))
            continue;
        QStringList extensions;
        for (const std::string &ending : what.endings())
            extensions << toQt(ending).sliced(1);
        add(translated(what.title), toQt(what.name), extensions, [this, what] { return writerOf(what); });
    }
    add(tr("&Sample"), "sample", {"csv"}, [this] { return sampleWriter(); });
    add(tr("D&uet"), "duet", {"mid", "wav"}, [this] { return duetWriter(); });
    addSeparator();
    for (const Exportable &what : exportables())
        if (const auto side = what.chain())
            add(tr("Chain %1 as TikZ").arg(nameOf(*side)), toQt(what.name), {"tex"},
                [this, what] { return writerOf(what); });
    addHandouts();
    addFigures();
}

void ExportMenu::addFigures()
{
    qDeleteAll(findChildren<QMenu *>(Qt::FindDirectChildrenOnly));
    QMenu *figures = addMenu(tr("&Figure"));
    for (Figure *figure : parentWidget()->findChildren<Figure *>())
        if (isOnShow(*figure) && !figure->isBlank())
            figure->addExportActions(figures->addMenu(figure->accessibleName()));
    figures->setEnabled(!figures->isEmpty());
}

void ExportMenu::addHandouts()
{
    const auto add = [this](const QString &title, const Handout &handout) {
        addAction(title, this, [=, this] { offerHandout(handout); })->setEnabled(m_bench.timeline.canSolve());
    };
    const auto pdfWith = [](Answers answers) {
        return Handout{"pdf", [answers](const Project &project, const QString &title, const TourProgress &progress) {
                           return pdfHandoutOf(project, title, answers, progress);
                       }};
    };
    add(tr("&Web Page…"), {"html", webPageOf, noticesOfWebPage});
    add(tr("The Lesson as a &PDF Handout…"), pdfWith(Answers::Included));
    if (hasAnswers(m_bench.document.project()))
        add(tr("PDF Handout Without the Answers…"), pdfWith(Answers::LeftOut));
}

void ExportMenu::offerHandout(const Handout &handout)
{
    if (!requireIdle())
        return;
    const QString title = m_bench.document.displayName();
    const QString path = askWhereToSave(parentWidget(), tr("Export a Handout"), title, {handout.extension});
    if (path.isEmpty() || !m_bench.timeline.canSolve())
        return;
    QProgressDialog dialog(tr("Solving, and drawing each scene…"), tr("Cancel"), 0, 0, parentWidget());
    dialog.setWindowTitle(tr("Export a Handout"));
    dialog.setModal(true);
    dialog.show();
    try {
        requireWritable(path.toStdString());
        const Project project = m_bench.document.project();
        const Notices remarks = handout.noticesOf ? handout.noticesOf(project) : Notices();
        const QByteArray bytes = handout.make(project, title, [&](int done, int count) {
            if (dialog.wasCanceled())
                return false;
            dialog.setMaximum(count);
            dialog.setValue(done);
            return true;
        });
        write(path, [bytes, remarks](const std::string &name, const std::stop_token &, Notices &notices) {
            writePicture(toQt(name), bytes);
            notices = remarks;
        });
    } catch (const InputError &error) {
        m_bench.sayError(error.what());
    } catch (const Cancelled &) {
        m_bench.say({Message::Kind::Notice, tr("The export was cancelled, and nothing was written.")});
    }
}

void ExportMenu::offerDuet(const QString &extension)
{
    offer(tr("Duet"), m_bench.player.isCoupled() ? "coupled" : "independent", {extension}, duetWriter());
}

ExportMenu::Writer ExportMenu::duetWriter() const
{
    if (!m_bench.timeline.isCurrent() || m_bench.isBusy() || !m_bench.player.duet())
        return {};
    return [duet = *m_bench.player.duet(), tempo = m_bench.player.tempo()](const std::string &path,
                                                                           const std::stop_token &stop, Notices &) {
        if (extensionOf(path) == "wav")
            writeFileAtomically(path, [&](const TextSink &write) { writeWav(duet, tempo, write, stop); });
        else
            writeFileAtomically(path, midiOf(duet, tempo));
    };
}

ExportMenu::Writer ExportMenu::writerOf(const Exportable &what) const
{
    const Project &project = m_bench.document.project();
    const Timeline &timeline = m_bench.timeline;
    if (const auto side = what.chain()) {
        const ChainDraft &chain = project.chain(*side);
        return chain.fault() ? Writer() : [chain](const std::string &path, const std::stop_token &, Notices &) {
            exportChain(path, chain.toHmm(), chain.positions());
        };
    }
    if (!what.needsSolving()) {
        if (project.fault() || (what.needs == Exportable::Needs::HiddenProblem && !project.isHidden()))
            return {};
        return [what, project](const std::string &path, const std::stop_token &stop, Notices &) {
            exportResult(what, path, {project.asGiven(stop), {}});
        };
    }
    const bool needsCoupling = what.needs == Exportable::Needs::Coupling;
    if (!timeline.isCurrent() || !timeline.step() || (needsCoupling && !timeline.step()->coupling))
        return {};
    return [what, problem = timeline.problem(), solution = timeline.solutionOnShow()](
               const std::string &path, const std::stop_token &stop, Notices &notices) {
        exportResult(what, path, {*problem, solution, stop, [&](const Notice &notice) { notices.push_back(notice); }});
    };
}

ExportMenu::Writer ExportMenu::sampleWriter() const
{
    if (!m_bench.timeline.isCurrent() || m_bench.sampling.isBusy() || !m_bench.sampling.value())
        return {};
    return [sequences = m_bench.sampling.value()](const std::string &path, const std::stop_token &, Notices &) {
        writeFileAtomically(path, [&](const TextSink &write) {
            writeSample(*sequences->problem, sequences->pairs, descriptionOf(sequences->objective).hasStart, write);
        });
    };
}

void ExportMenu::offer(const QString &title, const QString &name, const QStringList &extensions, const Writer &writer)
{
    if (!requireIdle())
        return;
    const QString path = writer
        ? askWhereToSave(parentWidget(), tr("Export %1").arg(QString(title).remove('&')), name, extensions)
        : QString();
    if (!path.isEmpty())
        write(path, writer);
}

void ExportMenu::write(const QString &path, const Writer &writer)
{
    m_runner.start([this, writer, path](const Job &job) {
        Notices notices;
        writer(path.toStdString(), job.stop, notices);
        job.deliver([this, path, notices] {
            m_bench.say({notices.empty() ? Message::Kind::Success : Message::Kind::Notice,
                         (tr("Exported to %1.").arg(path) + ' ' + joinedSentences(notices)).trimmed()});
        });
    });
}

bool ExportMenu::requireIdle()
{
    if (m_runner.isBusy())
        m_bench.say({Message::Kind::Notice, tr("An export is still being written. Wait for it, or press Stop.")});
    return !m_runner.isBusy();
}

} // namespace lockstep

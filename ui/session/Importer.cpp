#include "ui/session/Importer.h"

#include "core/io/read/CostReader.h"
#include "core/io/read/ProblemReader.h"
#include "core/io/store/ProjectFile.h"
#include "core/solver/Solver.h"
#include "ui/document/DenseLimits.h"
#include "ui/document/FileDigest.h"
#include "ui/style/Wording.h"

#include <QFileInfo>

namespace lockstep {
namespace {

std::optional<std::string> costChoiceOf(const QString &cost)
{
    return cost.isEmpty() ? std::nullopt : std::optional(cost.toStdString());
}

} // namespace

std::optional<ProblemFiles> problemAmong(QStringList paths)
{
    const auto isChain = [](const QString &path) {
        const QString name = QFileInfo(path).completeBaseName().toLower();
        return name != "c" && !name.contains("cost");
    };
    const bool areLettered = std::ranges::all_of(paths, [](const QString &path) {
        return QStringList{"a", "b", "c"}.contains(QFileInfo(path).completeBaseName().toLower());
    });
    std::ranges::stable_partition(paths, isChain);
    if (paths.size() != 3 || std::ranges::count_if(paths, isChain) != 2 || areLettered)
        return std::nullopt;
    return ProblemFiles{paths[0], paths[1], paths[2]};
}

Importer::Importer(Workbench &bench)
    : m_bench(bench), m_runner([this](const QString &cause) { report({Message::Kind::Error, cause}); })
{
    connect(&m_runner, &JobRunner::busyChanged, this, [this] { m_report = {}; });
}

void Importer::enqueue(Side side, const JobRunner::Work &work)
{
    m_runner.enqueue(side == Side::X ? ChainX : ChainY, [work] { return work; });
}

void Importer::openProject(const QString &path, const QString &cost)
{
    m_runner.cancel();
    enqueueProject(path, cost);
}

void Importer::enqueueProject(const QString &path, const QString &cost)
{
    m_paths += {path, cost};
    auto work = [this, path, cost](const Job &job) {
        const QByteArray digest = digestOfFile(path); // first, so that a change during the reading is noticed
        Notices notices;
        const Project project = readProjectFile(path.toStdString(), &notices);
        Project changed = project;
        try {
            std::ranges::move(applyCost(changed, costChoiceOf(cost)), std::back_inserter(notices));
        } catch (const AmbiguousInput &doubt) {
            askWhichIsTheCost(job, cost, doubt, [this, path](const QString &part) { openProject(path, part); });
            return;
        }
        job.deliver([this, project, changed, notices, cost, digest, file = QFileInfo(path).absoluteFilePath()] {
            if (!mayReplace())
                return;
            if (digestOfFile(file) != digest) { // the answer may have been to save over this very file
                enqueueProject(file, cost);
                return;
            }
            m_bench.document.reset(project, file, digest);
            m_bench.document.edit(tr("Open Cost"), [&](Project &edited) { edited = changed; });
            emit projectOpened(file);
            tell(notices);
        });
    };
    m_runner.enqueue(Whole, [work] { return work; });
}

void Importer::openProblem(const ProblemFiles &files)
{
    m_runner.cancel();
    enqueueProblem(files);
}

void Importer::enqueueProblem(const ProblemFiles &files)
{
    m_paths += {files.x, files.y, files.cost};
    auto work = [this, files](const Job &job) {
        const auto read = [&](Side side, const Source &source) {
            const int k = static_cast<int>(side);
            return readOrAsk(job, source, files.options[k], std::nullopt,
                             [this, retried = files, k](const Settlement &settled) mutable {
                                 retried.options[k] = settled.options;
                                 enqueueProblem(retried);
                             });
        };
        try {
            const ProblemReading reading = readProblem(
                {{files.x.toStdString(), files.y.toStdString()}, read, costChoiceOf(files.cost), CostDefault::Suited});
            job.deliver([this, files, reading] { showProblem(files, reading.project, reading.notices); });
        } catch (const AmbiguousInput &doubt) {
            askWhichIsTheCost(job, files.cost, doubt, [this, retried = files](const QString &part) mutable {
                retried.cost = part;
                openProblem(retried);
            });
        }
    };
    m_runner.enqueue(Whole, [work] { return work; });
}

void Importer::showProblem(const ProblemFiles &files, Project project, const Notices &notices)
{
    if (!mayReplace())
        return;
    project.title = tr("%1 and %2")
                        .arg(toQt(project.chain(Side::X).origin().title), toQt(project.chain(Side::Y).origin().title))
                        .toStdString();
    m_bench.document.reset(std::move(project));
    std::vector<Message::Remedy> remedies;
    for (const Side side : Sides)
        if (const QString path = side == Side::X ? files.x : files.y; isMidiFile(path.toStdString()))
            remedies.push_back(
                {tr("Refit %1…").arg(nameOf(side)), [this, side, path] { emit refitRequested(side, path); }});
    tell(notices, std::move(remedies));
    if (!m_bench.timeline.isSolving())
        m_bench.timeline.solve();
}

void Importer::openChain(Side side, const QString &path)
{
    try {
        openChain(side, Source::ofPath(path.toStdString()));
    } catch (const InputError &error) {
        m_bench.sayError(error.what());
    }
}

void Importer::openChain(Side side, const Source &source, const std::optional<Settlement> &settled)
{
    m_paths += toQt(source.name());
    enqueue(side, [this, side, source, settled](const Job &job) {
        const auto read = [&](Side which, const std::optional<ReadOptions> &options) {
            const auto retry = [this, which, source](const Settlement &again) { openChain(which, source, again); };
            return readOrAsk(job, source, options, which, retry);
        };
        const ChainReading own = read(side, settled ? std::optional(settled->options) : std::nullopt);
        if (!settled || !settled->other)
            deliverChain(job, side, own, tr("Open Chain"));
        else if (side == Side::X)
            deliverProblem(job, own, read(Side::Y, settled->other));
        else
            deliverProblem(job, read(Side::X, settled->other), own);
    });
}

void Importer::setModel(Side side, const Hmm &model)
{
    enqueue(side, [this, side, model](const Job &job) {
        deliverChain(job, side, {{model.hidden, model.emission}}, tr("Fit Model"));
    });
}

void Importer::generateChain(Side side, const std::function<Chain()> &recipe)
{
    enqueue(side,
            [this, side, recipe](const Job &job) { deliverChain(job, side, {{recipe()}}, tr("Generate Chain")); });
}

void Importer::openCost(const QString &choice)
{
    m_paths += choice;
    m_runner.enqueue(Cost, [this, choice] { return costWork(choice); });
}

JobRunner::Work Importer::costWork(const QString &choice)
{
    return [this, choice, read = m_bench.document.project()](const Job &job) mutable {
        try {
            const Notices notices = applyCost(read, choice.toStdString());
            deliverCost(job, read, notices);
        } catch (const AmbiguousInput &doubt) {
            askWhichIsTheCost(job, choice, doubt, [this](const QString &part) { openCost(part); });
        }
    };
}

void Importer::askWhichIsTheCost(const Job &job, const QString &path, const AmbiguousInput &doubt,
                                 const std::function<void(const QString &)> &retry)
{
    constexpr std::size_t MostButtons = 8;
    if (doubt.remedy().part.empty() || !doubt.remedy().column.empty())
        throw InputError(doubt.cause());
    Message message{Message::Kind::Question, tr("%1 Which is the cost?").arg(toQt(doubt.cause()))};
    for (const std::string &part : std::span(doubt.choices()).first(std::min(doubt.choices().size(), MostButtons)))
        message.remedies.push_back(
            {toQt(part).replace('&', "&&"), [retry, whole = path + '#' + toQt(part)] { retry(whole); }});
    job.deliver([this, message, doubt] { report(settle ? message : Message{Message::Kind::Error, doubt.what()}); });
}

void Importer::deliverCost(const Job &job, const Project &read, const Notices &notices)
{
    job.deliver([this, read, notices] {
        const auto change = [&](Project &project) {
            for (const Side side : Sides)
                if (!std::ranges::equal(project.chain(side).symbols().names, read.chain(side).symbols().names))
                    throw InputError("The states changed while the cost was being read. Open it again.");
            project.setCost(read.costSpec());
        };
        if (m_bench.document.edit(tr("Open Cost"), change))
            tell(notices);
    });
}

void Importer::deliverProblem(const Job &job, const ChainReading &x, const ChainReading &y)
{
    requireSolvable(x.chain, y.chain);
    Project project(x.draft(), y.draft());
    project.setCost(defaultCost(CostDefault::Suited, project));
    Notices notices = x.notices;
    std::ranges::copy_if(y.notices, std::back_inserter(notices),
                         [&x](const Notice &notice) { return std::ranges::count(x.notices, notice) == 0; });
    job.deliver([this, project, notices] { showProblem({}, project, notices); });
}

void Importer::deliverChain(const Job &job, Side side, const ChainReading &reading, const QString &label)
{
    job.deliver([this, side, label, chain = reading.draft(), notices = reading.notices]() mutable {
        const auto change = [&](Project &project) {
            const CostPreset usualBefore = defaultCost(CostDefault::Suited, project);
            const std::optional<Notice> notice = replaceChainIfItFits(project, side, chain);
            // A cost that nobody chose follows the chains.
            const CostPreset usual = defaultCost(CostDefault::Suited, project);
            if (usualBefore == CostPreset::Mismatch && usual != usualBefore && project.costPreset() == usualBefore)
                project.setCost(usual);
            else if (notice)
                notices.push_back(*notice);
        };
        if (!m_bench.document.edit(label, change))
            return;
        emit chainReplaced(side);
        tell(notices);
    });
}

ChainReading Importer::readOrAsk(const Job &job, const Source &source, const std::optional<ReadOptions> &given,
                                 std::optional<Side> side, const std::function<void(const Settlement &)> &retry)
{
    ReadOptions options = given ? *given : usualOptionsFor(source);
    options.stop = job.stop;
    try {
        return readChain(source, options);
    } catch (const AmbiguousInput &doubt) {
        job.deliver([this, source, doubt, side, retry] {
            if (!settle)
                report({Message::Kind::Error, doubt.what()});
            else if (const auto settled = settle(source, doubt, side))
                retry(*settled);
        });
        throw Cancelled();
    }
}

void Importer::tell(Notices notices, std::vector<Message::Remedy> remedies)
{
    // The window says this for as long as it holds.
    std::erase_if(notices, [](const Notice &notice) { return notice.kind == Notice::Kind::NothingMatches; });
    const QString doubts = takeDoubts(notices);
    const auto routine = std::ranges::stable_partition(
        notices, [](const Notice &notice) { return notice.kind == Notice::Kind::CostChanged; });
    const QString text = (doubts + ' ' + joinedSentences({notices.begin(), routine.begin()})).trimmed();
    report({text.isEmpty() ? Message::Kind::Note : Message::Kind::Notice, text,
            text.isEmpty() && routine.empty() ? std::vector<Message::Remedy>() : std::move(remedies),
            joinedSentences({routine.begin(), routine.end()})});
}

/// The banner holds one message, and an edit clears it. So what was said of X is said again with what is said of Y.
void Importer::report(Message message)
{
    for (const QString &path : std::as_const(m_paths))
        if (const QString file = path.section('#', 0, 0); file.contains('/') && !file.endsWith('/'))
            for (QString *words : {&message.text, &message.notes})
                words->replace(file, QFileInfo(file).fileName());
    if (message.kind == Message::Kind::Question) {
        m_bench.say(message);
        return;
    }
    m_report.kind = m_report.wholeText().isEmpty() ? message.kind : std::max(m_report.kind, message.kind);
    m_report.text = (m_report.text + ' ' + message.text).trimmed();
    m_report.notes = (m_report.notes + ' ' + message.notes).trimmed();
    std::ranges::copy(message.remedies, std::back_inserter(m_report.remedies));
    if (!m_report.wholeText().isEmpty())
        m_bench.say(m_report);
}

} // namespace lockstep

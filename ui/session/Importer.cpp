#include "ui/session/Importer.h"

#include "core/io/formats/Midi.h"
#include "core/io/read/CostReader.h"
#include "core/io/store/ProjectFile.h"
#include "ui/style/Wording.h"

#include <QFileInfo>

namespace lockstep {
namespace {

bool isMidiFile(const QString &path)
{
    return QFileInfo(path).isFile() && isMidi(Source::ofPath(path.toStdString()));
}

bool areHiddenMusic(const Project &project)
{
    return std::ranges::all_of(Sides, [&](Side side) {
        return project.chain(side).isHidden() && lookLikeNotes(project.chain(side).symbols().names);
    });
}

/// Returns the notices.
Notices applyCost(Project &project, const QString &choice)
{
    if (const auto preset = costPresetNamed(choice.toStdString())) {
        project.setCostPreset(*preset);
        return {};
    }
    CostReading reading =
        readCostChoice(choice.toStdString(), project.chain(Side::X).symbols(), project.chain(Side::Y).symbols());
    project.setCost(std::move(reading.cost));
    return reading.notices;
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

ReadOptions usualOptionsFor(const Source &source)
{
    return {.fit = isMidi(source) ? std::optional(FitOptions::ofThePaper()) : std::nullopt};
}

Importer::Importer(Workbench &bench) : m_bench(bench)
{
    connect(&m_runner, &JobRunner::failed, this,
            [this](const QString &cause) { report({Message::Kind::Error, cause}); });
    connect(&m_runner, &JobRunner::busyChanged, this, [this] { m_report = {}; });
}

void Importer::enqueue(Side side, const JobRunner::Work &work)
{
    m_runner.enqueue(side == Side::X ? ChainX : ChainY, [work] { return work; });
}

void Importer::openProject(const QString &path, const QString &cost)
{
    m_runner.cancel();
    readProject(path, cost);
}

void Importer::readProject(const QString &path, const QString &cost)
{
    const auto work = [this, path, cost](const Job &job) {
        const Project project = readProjectFile(path.toStdString());
        Project changed = project;
        const Notices notices = cost.isEmpty() ? Notices() : applyCost(changed, cost);
        job.deliver([this, project, changed, notices, cost, file = QFileInfo(path).absoluteFilePath()] {
            const bool wasModified = m_bench.document.isModified();
            if (!mayReplace())
                return;
            if (wasModified
                && !m_bench.document.isModified()) { // it was saved, perhaps over the very file that was read
                readProject(file, cost);
                return;
            }
            m_bench.document.reset(project, file);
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
    readProblem(files);
}

void Importer::readProblem(const ProblemFiles &files)
{
    const auto work = [this, files](const Job &job) {
        std::vector<ChainReading> readings;
        Notices notices;
        for (const int k : {0, 1}) {
            const auto retry = [this, retried = files, k](const ReadOptions &options) mutable {
                retried.options[k] = options;
                readProblem(retried);
            };
            auto reading =
                readOrAsk(job, Source::ofPath((k == 0 ? files.x : files.y).toStdString()), files.options[k], retry);
            if (!reading)
                return;
            notices.insert(notices.end(), reading->notices.begin(), reading->notices.end());
            readings.push_back(std::move(*reading));
        }
        requireSolvable(readings[0].chain, readings[1].chain);
        Project project(readings[0].draft(), readings[1].draft());
        if (!files.cost.isEmpty())
            std::ranges::copy(applyCost(project, files.cost), std::back_inserter(notices));
        else if (areHiddenMusic(project) || (isMidiFile(files.x) && isMidiFile(files.y)))
            project.setCostPreset(CostPreset::Tiered);
        project.title = tr("%1 and %2")
                            .arg(QFileInfo(files.x).completeBaseName(), QFileInfo(files.y).completeBaseName())
                            .toStdString();
        job.deliver([this, files, project, notices] { showProblem(files, project, notices); });
    };
    m_runner.enqueue(Whole, [work] { return work; });
}

void Importer::showProblem(const ProblemFiles &files, const Project &project, const Notices &notices)
{
    if (!mayReplace())
        return;
    m_bench.document.reset(project);
    std::vector<Message::Remedy> remedies;
    for (const Side side : Sides)
        if (const QString path = side == Side::X ? files.x : files.y; isMidiFile(path))
            remedies.push_back(
                {tr("Refit %1…").arg(nameOf(side)), [this, side, path] { emit refitRequested(side, path); }});
    tell(notices, std::move(remedies));
    if (m_bench.duets.isMusical() && !m_bench.timeline.isSolving())
        m_bench.timeline.solve();
    m_bench.player.setPlaying(files.playsMusic);
}

void Importer::openChain(Side side, const QString &path)
{
    try {
        openChain(side, Source::ofPath(path.toStdString()));
    } catch (const InputError &error) {
        m_bench.sayError(error.what());
    }
}

void Importer::openChain(Side side, const Source &source, const std::optional<ReadOptions> &options)
{
    enqueue(side, [this, side, source, options](const Job &job) {
        if (const auto reading = readOrAsk(job, source, options, [this, side, source](const ReadOptions &settled) {
                openChain(side, source, settled);
            }))
            deliverChain(job, side, *reading, tr("Open Chain"));
    });
}

void Importer::setModel(Side side, const Hmm &model)
{
    enqueue(side, [this, side, model](const Job &job) {
        deliverChain(job, side, {.chain = model.hidden, .emission = model.emission}, tr("Fit Model"));
    });
}

void Importer::generateChain(Side side, const std::function<Chain()> &recipe)
{
    enqueue(side,
            [this, side, recipe](const Job &job) { deliverChain(job, side, {recipe(), {}}, tr("Generate Chain")); });
}

void Importer::openCost(const QString &choice)
{
    m_runner.enqueue(Cost, [this, choice] { return costWork(choice); });
}

JobRunner::Work Importer::costWork(const QString &choice)
{
    return [this, choice, read = m_bench.document.project()](const Job &job) mutable {
        try {
            const Notices notices = applyCost(read, choice);
            deliverCost(job, read, notices);
        } catch (const AmbiguousInput &doubt) {
            constexpr std::size_t MostButtons = 8;
            Message message{Message::Kind::Notice, tr("%1 Which is the cost?").arg(toQt(doubt.cause()))};
            if (doubt.remedy().part.empty() || !doubt.remedy().column.empty())
                throw InputError(doubt.cause());
            for (const std::string &part :
                 std::span(doubt.choices()).first(std::min(doubt.choices().size(), MostButtons)))
                message.remedies.push_back(
                    {toQt(part).replace('&', "&&"), [this, path = choice + '#' + toQt(part)] { openCost(path); }});
            job.deliver([this, message] { report(message); });
        }
    };
}

void Importer::deliverCost(const Job &job, const Project &read, const Notices &notices)
{
    job.deliver([this, read, notices] {
        const auto change = [&](Project &project) {
            for (const Side side : Sides)
                if (!std::ranges::equal(project.chain(side).symbols().names, read.chain(side).symbols().names))
                    throw InputError("The states changed while the cost was being read. Open it again.");
            if (read.costPreset())
                project.setCostPreset(*read.costPreset());
            else
                project.setCost(read.cost());
        };
        if (m_bench.document.edit(tr("Open Cost"), change))
            tell(notices);
    });
}

void Importer::deliverChain(const Job &job, Side side, const ChainReading &reading, const QString &label)
{
    job.deliver([this, side, label, chain = reading.draft(), notices = reading.notices]() mutable {
        const auto change = [&](Project &project) {
            const bool wasMusic = areHiddenMusic(project);
            const auto notice = project.replaceChain(side, chain);
            if (!wasMusic && areHiddenMusic(project) && project.costPreset() == CostPreset::Mismatch)
                project.setCostPreset(CostPreset::Tiered);
            else if (notice)
                notices.push_back(*notice);
        };
        if (!m_bench.document.edit(label, change))
            return;
        emit chainReplaced(side);
        tell(notices);
    });
}

std::optional<ChainReading> Importer::readOrAsk(const Job &job, const Source &source,
                                                const std::optional<ReadOptions> &given,
                                                const std::function<void(const ReadOptions &)> &retry)
{
    ReadOptions options = given ? *given : usualOptionsFor(source);
    options.stop = job.stop;
    try {
        return readChain(source, options);
    } catch (const AmbiguousInput &doubt) {
        job.deliver([this, source, doubt, retry] {
            if (!settle)
                report({Message::Kind::Error, doubt.what()});
            else if (const auto settled = settle(source, doubt))
                retry(*settled);
        });
        return std::nullopt;
    }
}

void Importer::tell(const Notices &notices, std::vector<Message::Remedy> remedies)
{
    report(notices.empty() ? Message() : Message{Message::Kind::Notice, joinedSentences(notices), std::move(remedies)});
}

/// The banner holds one message, and an edit clears it. So what was said of X is said again with what is said of Y.
void Importer::report(const Message &message)
{
    if (message.kind == Message::Kind::Error)
        m_report.kind = message.kind;
    m_report.text = (m_report.text + ' ' + message.text).trimmed();
    std::ranges::copy(message.remedies, std::back_inserter(m_report.remedies));
    if (!m_report.text.isEmpty())
        m_bench.say(m_report);
}

} // namespace lockstep

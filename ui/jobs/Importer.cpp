#include "ui/jobs/Importer.h"

#include "core/io/CostReader.h"
#include "core/io/ProjectFile.h"
#include "ui/style/Wording.h"

#include <QFileInfo>

namespace lockstep {
namespace {

ExpectedStates statesOf(const Project &project)
{
    return {project.chain(Side::X).names(), project.chain(Side::Y).names()};
}

/// Returns the notices.
std::vector<std::string> applyCost(Project &project, const QString &choice)
{
    if (const auto preset = costPresetNamed(choice.toStdString())) {
        project.setCostPreset(*preset);
        return {};
    }
    CostReading reading = readCostFile(choice.toStdString(), statesOf(project));
    project.setCost(std::move(reading.cost));
    return reading.notices;
}

} // namespace

Importer::Importer(Workbench &bench) : m_bench(bench)
{
    connect(&m_runner, &JobRunner::failed, &bench, &Workbench::sayError);
}

void Importer::openProject(const QString &path, const QString &cost)
{
    m_runner.start([this, path, cost](const Job &job) {
        const Project project = readProjectFile(path.toStdString());
        Project changed = project;
        const std::vector<std::string> notices = cost.isEmpty() ? std::vector<std::string>() : applyCost(changed, cost);
        job.deliver([this, project, changed, notices, file = QFileInfo(path).absoluteFilePath()] {
            if (!mayReplace())
                return;
            m_bench.document.reset(project, file);
            m_bench.document.edit(tr("Open Cost"), [&](Project &edited) { edited = changed; });
            emit projectOpened(file);
            tell(notices);
        });
    });
}

void Importer::openProblem(const ProblemFiles &files)
{
    m_runner.start([this, files](const Job &job) {
        std::vector<Chain> chains;
        std::vector<std::string> notices;
        for (const int k : {0, 1}) {
            try {
                ChainReading reading = readChainFile((k == 0 ? files.x : files.y).toStdString(), files.options[k]);
                chains.push_back(std::move(reading.chain));
                notices.insert(notices.end(), reading.notices.begin(), reading.notices.end());
            } catch (const AmbiguousInput &error) {
                offerRemedy(job, error, files.options[k], [this, retried = files, k](ReadOptions options) mutable {
                    retried.options[k] = options;
                    openProblem(retried);
                });
                return;
            }
        }
        requireSolvable(chains[0], chains[1]);
        Project project{ChainDraft(chains[0]), ChainDraft(chains[1])};
        std::ranges::copy(applyCost(project, files.cost), std::back_inserter(notices));
        project.title = tr("%1 and %2")
                            .arg(QFileInfo(files.x).completeBaseName(), QFileInfo(files.y).completeBaseName())
                            .toStdString();
        job.deliver([this, project, notices] {
            if (!mayReplace())
                return;
            m_bench.document.reset(project);
            tell(notices);
        });
    });
}

void Importer::openChain(Side side, const QString &path, const ReadOptions &options)
{
    m_runner.start([this, side, path, options](const Job &job) {
        try {
            deliverChain(job, side, readChainFile(path.toStdString(), options), tr("Open Chain"));
        } catch (const AmbiguousInput &error) {
            offerRemedy(job, error, options,
                        [this, side, path](ReadOptions settled) { openChain(side, path, settled); });
        }
    });
}

void Importer::generateChain(Side side, const std::function<Chain()> &recipe)
{
    m_runner.start(
        [this, side, recipe](const Job &job) { deliverChain(job, side, {recipe(), {}}, tr("Generate Chain")); });
}

void Importer::openCost(const QString &choice)
{
    m_runner.start([this, choice, read = m_bench.document.project()](const Job &job) mutable {
        const std::vector<std::string> notices = applyCost(read, choice);
        job.deliver([this, read, notices] {
            const auto change = [&](Project &project) {
                for (const Side side : Sides)
                    if (project.chain(side).names() != read.chain(side).names())
                        throw InputError("The states changed while the cost was being read. Open it again.");
                if (read.costPreset())
                    project.setCostPreset(*read.costPreset());
                else
                    project.setCost(read.cost());
            };
            if (m_bench.document.edit(tr("Open Cost"), change))
                tell(notices);
        });
    });
}

void Importer::deliverChain(const Job &job, Side side, const ChainReading &reading, const QString &label)
{
    job.deliver([this, side, label, chain = ChainDraft(reading.chain), notices = reading.notices]() mutable {
        const auto change = [&](Project &project) {
            if (const auto notice = project.replaceChain(side, chain))
                notices.push_back(*notice);
        };
        if (!m_bench.document.edit(label, change))
            return;
        emit chainReplaced(side);
        tell(notices);
    });
}

void Importer::offerRemedy(const Job &job, const AmbiguousInput &error, const ReadOptions &tried,
                           const std::function<void(ReadOptions)> &retry)
{
    Message message{Message::Kind::Error, toQt(error.cause())};
    const auto offer = [&](const QString &label, ReadOptions options) {
        message.remedies.push_back({label, [retry, options] { retry(options); }});
    };
    const ReadOptions &remedy = error.remedy();
    if (remedy.deadEnds != tried.deadEnds) {
        offer(tr("Let It Stay"), {remedy.asWeights, remedy.transpose, DeadEnds::Absorb});
        offer(tr("Restart Anywhere"), {remedy.asWeights, remedy.transpose, DeadEnds::Restart});
        offer(tr("Drop It"), {remedy.asWeights, remedy.transpose, DeadEnds::Drop});
    } else {
        offer(remedy.transpose != tried.transpose ? tr("Swap Rows and Columns") : tr("Divide Rows by Their Sums"),
              remedy);
    }
    job.deliver([this, message] { m_bench.say(message); });
}

void Importer::tell(const std::vector<std::string> &notices)
{
    if (!notices.empty())
        m_bench.say({Message::Kind::Notice, joinedSentences(notices)});
}

} // namespace lockstep

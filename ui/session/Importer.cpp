#include "ui/session/Importer.h"

#include "core/base/Lists.h"
#include "core/chain/Costs.h"
#include "core/io/read/AttributeReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/read/FamilyReader.h"
#include "core/io/read/Outline.h"
#include "core/io/read/ProblemReader.h"
#include "core/io/store/ProjectFile.h"
#include "core/model/CostAdvice.h"
#include "core/solver/Solver.h"
#include "core/study/Doubts.h"
#include "core/study/ObservedCounts.h"
#include "ui/document/DenseLimits.h"
#include "ui/document/FileDigest.h"
#include "ui/style/Wording.h"

#include <QFileInfo>

#include <cmath>

namespace lockstep {
namespace {

CostChoice costChoiceOf(const QString &cost)
{
    return {cost.isEmpty() ? std::nullopt : std::optional(cost.toStdString())};
}

ChainSource chainSourceOf(const Job &job, const Source &source, const std::optional<ReadOptions> &given)
{
    ChainSource chain{source, given ? *given : usualOptionsFor(source)};
    chain.options.stop = job.stop;
    return chain;
}

/// Gives a chain the bins of its partner, if that has some and it holds measurements too. With no options of its own,
/// it is tried with the partner's, since two such files are mostly laid out alike.
void binLike(const ReadOptions &partner, ChainSource &chain, bool hasOwnOptions)
{
    ReadOptions options = hasOwnOptions ? chain.options : partner;
    options.binning = partner.binning;
    options.part = chain.options.part;
    options.rows = chain.options.rows;
    try {
        if (!chain.options.binning.isGiven() && !readMeasurements(chain.source, options).empty())
            chain.options = options;
    } catch (const InputError &) { // NOLINT(bugprone-empty-catch): it is then read in its own way
    }
}

/// Says in `notices` whether it could be read again.
std::optional<ChainReading> readPartner(const ChainSource &partner, Side side, Notices &notices)
{
    try {
        ChainReading reading = readChain(partner.source, partner.options);
        notices.push_back(
            {Notice::Kind::Adjusted,
             concat("Chain ", nameOf(side),
                    " was read again, so that both have the same bins. Undo brings back any edits to it.")});
        return reading;
    } catch (const InputError &error) {
        notices.push_back(
            {Notice::Kind::Doubtful,
             concat("Chain ", nameOf(side), " could not be read again, so it has other bins. ", error.what())});
        return std::nullopt;
    }
}

bool hasCells(const Source &source, const ReadOptions &options)
{
    try {
        return outlineOf(source, options).sheet.size() > 1;
    } catch (const InputError &) {
        return false;
    }
}

/// A cost that nobody chose follows the chains. Returns what `change` has to say of one that does not.
std::optional<Notice> changeWithSuitedCost(Project &project, const std::function<std::optional<Notice>()> &change)
{
    const bool wasSuited = !isCostChosen(project);
    const std::optional<CostPreset> before = project.costPreset();
    std::optional<Notice> notice = change();
    const CostSpec suited = defaultCost(CostDefault::Suited, project);
    const bool wasLost = notice && project.costPreset();
    // Half way through opening two chains, nothing suits them, and music keeps its cost.
    if (suited.preset() == CostPreset::Mismatch && (wasLost || !wasSuited || isBetweenNotes(*before)))
        return wasSuited ? std::nullopt : notice;
    if (!wasSuited && !wasLost)
        return notice;
    project.setCostAllowingFault(suited);
    if (wasSuited)
        return std::nullopt;
    notice->text = concat("The cost did not fit the new states, so it is now the ", nameOf(*suited.preset()), " cost.");
    return notice;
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
    connect(&m_runner, &JobRunner::busyChanged, this, [this] { m_report.forgetMessages(); });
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
    m_report.addPaths({path, cost});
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
    m_report.addPaths({files.x, files.y, files.cost});
    auto work = [this, files](const Job &job) {
        std::array chains{chainSourceOf(job, Source::ofPath(files.x.toStdString()), files.options[0]),
                          chainSourceOf(job, Source::ofPath(files.y.toStdString()), files.options[1])};
        for (const int k : {0, 1})
            binLike(chains[1 - k].options, chains[k], files.options[k].has_value());
        const auto read = [&](Side side, const ChainSource &chain) {
            const int k = static_cast<int>(side);
            return readOrAsk(job, chain, std::nullopt, chains[1 - k],
                             [this, retried = files, k](const Settlement &settled) mutable {
                                 retried.options[k] = settled.options;
                                 if (std::optional<ReadOptions> &other = retried.options[1 - k];
                                     other && other->binning.isGiven() && settled.options.binning.isGiven())
                                     other->binning = settled.options.binning;
                                 enqueueProblem(retried);
                             });
        };
        try {
            const ProblemReading reading = readProblem(
                {.chains = chains, .cost = costChoiceOf(files.cost), .costDefault = CostDefault::Suited, .read = read});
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
    m_report.addPaths({toQt(source.name())});
    // The partner is looked up when the job begins, since an earlier one may replace it.
    m_runner.enqueue(side == Side::X ? ChainX : ChainY, [=, this] { return chainWork(side, source, settled); });
}

JobRunner::Work Importer::chainWork(Side side, const Source &source, const std::optional<Settlement> &settled)
{
    return [this, side, source, settled, partner = measurementsOf(otherThan(side))](const Job &job) {
        const auto read = [&](Side which, const ChainSource &chain) {
            const auto retry = [this, which, source](const Settlement &again) { openChain(which, source, again); };
            return readOrAsk(job, chain, which, partner, retry);
        };
        ChainSource own = chainSourceOf(job, source, settled ? std::optional(settled->options) : std::nullopt);
        if (!settled && partner && partner->options.binning.isGiven())
            binLike(partner->options, own, true);
        if (settled && settled->other) {
            std::array chains{own, chainSourceOf(job, source, settled->other)};
            if (side == Side::Y)
                std::swap(chains[0], chains[1]);
            job.deliver(
                [this, reading = readProblem({.chains = chains, .costDefault = CostDefault::Suited, .read = read})] {
                    showProblem({}, reading.project, reading.notices);
                });
        } else if (partner && own.options.binning.isGiven()) {
            std::array chains{chainSourceOf(job, partner->source, partner->options), own};
            chains[0].options.binning = own.options.binning;
            shareBins(chains);
            ChainReading reading = read(side, chains[1]);
            const std::optional<ChainReading> other = readPartner(chains[0], otherThan(side), reading.notices);
            deliverChain(job, side, reading, tr("Open Chain"), other);
        } else {
            deliverChain(job, side, read(side, own), tr("Open Chain"));
        }
    };
}

std::optional<ChainSource> Importer::measurementsOf(Side side) const
{
    const ChainDraft &chain = m_bench.document.chain(side);
    const ReadOptions options = optionsOf(chain.origin().options);
    const std::optional<DataSize> data = dataBehind(chain);
    const bool isMeasured =
        data && (options.binning.isGiven() || lookLikeMeasurements(chain.states().letters(), data->moves));
    if (!isMeasured || !QFileInfo(toQt(chain.origin().path)).isFile())
        return std::nullopt;
    return ChainSource{Source::ofPath(chain.origin().path), options};
}

void Importer::openAttributes(const QString &path, const std::vector<Side> &sides)
{
    m_report.addPaths({path});
    m_runner.enqueue(Attributes, [this, path, sides]() -> JobRunner::Work {
        return [this, path, sides, before = m_bench.document.project()](const Job &job) {
            const Source table = Source::ofPath(path.toStdString()).inMemory();
            Notices notices;
            const auto traits = transformed(
                sides, [&](Side side) { return readAttributes(table, before.chain(side).states(), notices); });
            job.deliver([this, sides, before, traits, notices] {
                const auto change = [&](Project &project) {
                    for (std::size_t k = 0; k < sides.size(); ++k) {
                        if (!project.chain(sides[k]).isSameChainAs(before.chain(sides[k])))
                            throw InputError(
                                "The chain changed while its attributes were being read. Open them again.");
                        project.setTraits(sides[k], traits[k]);
                        if (!positionAmong(attributesOf(project.chain(sides[k]).states())).empty())
                            project.tidyLayout(sides[k]);
                    }
                    const States x = project.chain(Side::X).symbols();
                    const States y = project.chain(Side::Y).symbols();
                    if (const auto spec = costOverAttributes(x, y);
                        spec && project.costSpec().isSamePresetAs(defaultCost(CostDefault::Suited, before)))
                        project.setCost(*spec);
                };
                if (!m_bench.document.edit(tr("Open Attributes"), change))
                    return;
                for (const Side side : sides)
                    emit chainReplaced(side);
                tell(notices);
            });
        };
    });
}

void Importer::setModel(Side side, const Hmm &model)
{
    enqueue(side, [this, side, model](const Job &job) {
        deliverChain(job, side, {{model.hidden, model.emission}}, tr("Fit Model"));
    });
}

void Importer::generateChain(Side side, const Family &family)
{
    const std::optional<Recipe> &other = m_bench.document.chain(otherThan(side)).recipe();
    FamilySettings settings = other && other->family == &family ? other->settings : FamilySettings();
    if (settings.contains("seed"))
        settings["seed"] = std::fmod(settings["seed"], 20) + 1; // within its slider
    const Recipe recipe = usualRecipe(family, settings);

    enqueue(side, [this, side, recipe](const Job &job) {
        ChainReading reading{memberOf(*recipe.family, recipe.settings)};
        reading.recipe = recipe;
        deliverChain(job, side, reading, tr("Generate Chain"));
    });
}

void Importer::openCost(const QString &choice)
{
    m_report.addPaths({choice});
    m_runner.enqueue(Cost, [this, choice] { return costWork(choice); });
}

JobRunner::Work Importer::costWork(const QString &choice)
{
    return [this, choice, read = m_bench.document.project()](const Job &job) mutable {
        try {
            const Notices notices = applyCost(read, costChoiceOf(choice));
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

void Importer::deliverChain(const Job &job, Side side, const ChainReading &reading, const QString &label,
                            const std::optional<ChainReading> &partner)
{
    job.deliver([this, side, label, chain = reading.draft(), notices = reading.notices,
                 other = partner ? std::optional(partner->draft()) : std::nullopt]() mutable {
        const auto change = [&](Project &project) {
            const auto notice = changeWithSuitedCost(project, [&] {
                const auto ofOther = other ? replaceChainIfItFits(project, otherThan(side), *other) : std::nullopt;
                const auto ofOwn = replaceChainIfItFits(project, side, chain);
                return ofOwn ? ofOwn : ofOther;
            });
            if (notice)
                notices.push_back(*notice);
        };
        if (!m_bench.document.edit(label, change))
            return;
        emit chainReplaced(side);
        if (other)
            emit chainReplaced(otherThan(side));
        tell(notices);
    });
}

ChainReading Importer::readOrAsk(const Job &job, const ChainSource &chain, std::optional<Side> side,
                                 const std::optional<ChainSource> &partner,
                                 const std::function<void(const Settlement &)> &retry)
{
    const auto ask = [this, source = chain.source, side, partner, retry](const AmbiguousInput &doubt) {
        if (const auto settled = settle(source, doubt, side, partner))
            retry(*settled);
    };
    try {
        return readChain(chain.source, chain.options);
    } catch (const AmbiguousInput &doubt) {
        job.deliver([this, ask, doubt] { settle ? ask(doubt) : report({Message::Kind::Error, doubt.what()}); });
    } catch (const InputError &error) {
        if (!hasCells(chain.source, chain.options))
            throw;
        const AmbiguousInput doubt = AmbiguousInput(error.what(), {{chain.options, ""}}).withRemedies({});
        job.deliver([this, ask, doubt] {
            Message message{Message::Kind::Error, toQt(doubt.cause())};
            if (settle)
                message.remedies.push_back({tr("Point at the Data…"), [ask, doubt] { ask(doubt); }});
            report(message);
        });
    }
    throw Cancelled();
}

void Importer::tell(Notices notices, std::vector<Message::Remedy> remedies)
{
    // The window says these for as long as they hold.
    std::erase_if(notices, [standing = doubtsAbout(m_bench.document.project())](const Notice &notice) {
        return std::ranges::count(standing, notice) > 0;
    });
    const auto isUnbinned = [this](Side side) {
        const std::optional<ChainSource> chain = measurementsOf(side);
        return chain && !chain->options.binning.isGiven();
    };
    if (const auto *const side = std::ranges::find_if(Sides, isUnbinned);
        side != Sides.end() && std::ranges::count(notices, Notice::Kind::Unbinned, &Notice::kind) > 0)
        remedies.push_back({tr("Put Them in Bins…"), [this, own = *side] { emit binsRequested(own); }});
    const QString doubts = takeDoubts(notices);
    const auto routine = std::ranges::stable_partition(
        notices, [](const Notice &notice) { return notice.kind == Notice::Kind::CostChanged; });
    const QString text = (doubts + ' ' + joinedSentences({notices.begin(), routine.begin()})).trimmed();
    report({text.isEmpty() ? Message::Kind::Note : Message::Kind::Notice, text,
            text.isEmpty() && routine.empty() ? std::vector<Message::Remedy>() : std::move(remedies),
            joinedSentences({routine.begin(), routine.end()})});
}

void Importer::report(Message message)
{
    if (const std::optional<Message> whole = m_report.add(std::move(message)))
        m_bench.say(*whole);
}

} // namespace lockstep

#include "ui/studies/Comparing.h"

#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/read/Outline.h"
#include "core/io/store/Journal.h"
#include "core/study/DefaultCost.h"

namespace lockstep {

namespace {

std::vector<std::string> groupTitlesOf(const CollectionReading &collection, const std::vector<ReadOptions> &remedies)
{
    if (!collection.doubt && collection.items.empty())
        return {};
    const ReadOptions options = collection.doubt ? collection.doubt->remedy()
        : remedies.empty()                       ? ReadOptions()
                                                 : remedies.back();
    try {
        const Source source = Source::ofPath(collection.doubt ? collection.doubtfulPath : collection.paths.front());
        return groupTitlesOf(outlineOf(source, options), options);
    } catch (const InputError &) { // its refusal is on show already
        return {};
    }
}

} // namespace

Comparing::Comparing()
    : m_reader(std::bind_front(&Comparing::failed, this)), m_solver(std::bind_front(&Comparing::failed, this)),
      m_arranger(std::bind_front(&Comparing::failed, this))
{
    for (const JobRunner *runner : {&m_reader, &m_solver, &m_arranger})
        connect(runner, &JobRunner::busyChanged, this, &Comparing::changed);
    connect(&m_collecting, &QTimer::timeout, this, &Comparing::collect);
    connect(&m_solver, &JobRunner::busyChanged, this, [this] {
        if (m_solver.isBusy())
            return;
        m_collecting.stop();
        collect();
        arrange();
    });
}

void Comparing::open(const QStringList &paths, const QString &cost)
{
    m_paths.clear();
    for (const QString &path : paths)
        m_paths.push_back(path.toStdString());
    m_remedies.clear();
    m_split.clear();
    m_groupTitles.clear();
    if (!cost.isEmpty())
        m_chosenCost = cost;
    read();
}

void Comparing::addRemedy(const ReadOptions &options)
{
    m_remedies.push_back(options);
    read();
}

void Comparing::setSplit(const std::string &title)
{
    m_split = title;
    read();
}

void Comparing::read()
{
    m_solver.stop();
    m_fractionRead = 0;
    m_reader.start([this, paths = m_paths, remedies = m_remedies, split = m_split,
                    choice = m_chosenCost.toStdString()](const Job &job) {
        const auto optionsFor = [&](const Source &source) {
            ReadOptions options = usualOptionsFor(source);
            options.stop = job.stop;
            return options;
        };
        const auto report = [&, last = 0.0](double fraction) mutable {
            if (fraction < last + 0.01)
                return;
            last = fraction;
            job.deliver([this, fraction] {
                m_fractionRead = fraction;
                emit changed();
            });
        };
        Binning binning;
        for (const ReadOptions &remedy : remedies)
            binning = remedy.binning.isGiven() ? remedy.binning : binning;
        const auto collection = std::make_shared<CollectionReading>(
            readCollection(paths, {optionsFor, remedies, false, choice, report, split, binning}));
        if (split.empty())
            job.deliver([this, titles = groupTitlesOf(*collection, remedies)] { m_groupTitles = titles; });
        if (!collection->doubt)
            collection->requireItems();
        const Comparison blank(namesOf(collection->items));
        const CostSpec suited = defaultCost(CostDefault::Suited, collection->items);
        const CostRule rule =
            choice.empty() ? CostRule::of(*suited.preset(), suited.on()) : readCostRule({choice}, false);
        job.deliver([this, collection, rule, blank, choice] {
            m_collection = collection;
            if (choice == m_chosenCost.toStdString())
                m_settings.cost = rule;
            m_comparison = blank;
            run();
            if (collection->doubt)
                emit doubted();
        });
    });
}

void Comparing::setCost(const QString &choice)
{
    try {
        m_settings.cost = readCostRule({choice.toStdString()}, false);
        m_chosenCost = choice;
        if (!m_settings.cost.preset && m_collection->hasFile(choice.toStdString()))
            read();
        else
            run();
    } catch (const InputError &error) {
        emit failed(error.what());
        emit changed();
    }
}

void Comparing::setAttributes(const std::vector<std::string> &names)
{
    m_settings.cost = CostRule::of(*m_settings.cost.preset, names);
    run();
}

void Comparing::setSolver(const SolverOptions &options)
{
    m_settings.solver = options;
    run();
}

void Comparing::setLayering(Layering layering)
{
    m_settings.layering = layering;
    run();
}

void Comparing::runAgain()
{
    if (m_comparison.fractionDone() == 1)
        forgetComparison(m_collection->items, m_settings);
    run();
}

void Comparing::run()
{
    constexpr int CellsDrawnInAMillisecond = 5000;
    m_comparison.clear();
    m_inbox = std::make_shared<Inbox>();
    m_runNotice.reset();
    m_order.clear();
    m_map = {};
    m_recognition.reset();
    m_arranger.cancel();
    if (m_comparison.size() > 0) {
        m_collecting.start(150 + m_comparison.size() * m_comparison.size() / CellsDrawnInAMillisecond);
        m_solver.start([this, collection = m_collection, settings = m_settings, inbox = m_inbox](const Job &job) {
            const auto post = [&](const PairCost &pair) {
                const std::scoped_lock lock(inbox->mutex);
                inbox->pairs.push_back(pair);
            };
            job.deliver([this, notice = compareResumably(collection->items, settings, post, job.stop)] {
                m_runNotice = notice;
            });
        });
    }
    emit changed();
}

void Comparing::stop()
{
    m_reader.cancel();
    m_solver.stop();
    m_arranger.cancel();
}

Notices Comparing::notices() const
{
    Notices lines = m_collection->refusals;
    std::ranges::move(m_comparison.notices(), std::back_inserter(lines));
    std::ranges::copy(m_collection->notices, std::back_inserter(lines));
    if (m_runNotice)
        lines.push_back(*m_runNotice);
    return lines;
}

void Comparing::collect()
{
    std::vector<PairCost> pairs;
    {
        const std::scoped_lock lock(m_inbox->mutex);
        pairs.swap(m_inbox->pairs);
    }
    for (const PairCost &pair : pairs)
        m_comparison.record(pair);
    if (!pairs.empty())
        emit changed();
}

void Comparing::arrange()
{
    m_arranger.start([this, costs = m_comparison.costs(),
                      classes = m_comparison.fractionDone() == 1 ? m_collection->classes
                                                                 : std::vector<std::string>()](const Job &job) {
        const Execution execution(nullptr, job.stop);
        job.deliver([this, order = lockstep::clusteringOrder(costs, execution),
                     map = classicalScaling(costs, execution), recognition = recognitionOf(costs, classes)] {
            m_recognition = recognition;
            m_order = order;
            m_map = map;
        });
    });
}

} // namespace lockstep

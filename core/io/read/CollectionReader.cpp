#include "core/io/read/CollectionReader.h"

#include "core/base/Text.h"
#include "core/io/formats/TuDataset.h"
#include "core/io/read/ChainReader.h"
#include "core/study/NoticeGroups.h"

#include <QDir>
#include <QRegularExpression>

#include "core/base/Execution.h"
#include "core/io/read/Detection.h"
#include "core/io/read/Outline.h"
#include <set>

namespace lockstep {

namespace {

/// "run2" comes before "run10". QCollator cannot do that in the C locale.
QString sortKeyOf(const QFileInfo &file)
{
    static const QRegularExpression digits("\\d+|\\D+");
    QString key;
    for (const QRegularExpressionMatch &part : digits.globalMatch(file.fileName()))
        key += part.captured().front().isDigit() ? part.captured().rightJustified(24, '0') : part.captured();
    return key;
}

void listFolder(const QString &folder, std::vector<std::string> &files)
{
    static const QRegularExpression paperwork(R"(^(readme|licen[cs]e|copying)\b|\.(md|pdf|png|jpe?g|svg|html)$)",
                                              QRegularExpression::CaseInsensitiveOption);
    QFileInfoList entries =
        QDir(folder).entryInfoList(QDir::Files | QDir::Dirs | QDir::System | QDir::NoDotAndDotDot, QDir::Name);
    std::ranges::stable_sort(entries, {}, sortKeyOf);
    for (const QFileInfo &entry : entries) {
        const bool isPipeOrDevice = entry.exists() && !entry.isFile() && !entry.isDir();
        if (entry.isDir() && !entry.isSymLink())
            listFolder(entry.filePath(), files);
        else if (!entry.isDir() && !isPipeOrDevice && !entry.fileName().contains(paperwork))
            files.push_back(entry.filePath().toStdString());
    }
}

/// Without any #PART. Empty if there is no such file.
QString realPathOf(const std::string &path)
{
    for (std::size_t end = path.size(); end != std::string::npos && end > 0; end = path.rfind('#', end - 1))
        if (QString real = QFileInfo(QString::fromStdString(path.substr(0, end))).canonicalFilePath(); !real.isEmpty())
            return real;
    return {};
}

bool headsTuDataset(const std::string &path)
{
    return path.ends_with("_A.txt") && isInTuDataset(path);
}

/// A TUDataset is left as its NAME_A.txt alone.
std::vector<std::string> filesOf(const std::vector<std::string> &paths, std::initializer_list<std::string> leftOut)
{
    std::vector<std::string> files;
    for (const std::string &path : paths) {
        if (QFileInfo(QString::fromStdString(path)).isDir())
            listFolder(QString::fromStdString(path), files);
        else
            files.push_back(path);
    }
    for (const std::string &path : leftOut)
        if (const QString real = realPathOf(path); !real.isEmpty())
            std::erase_if(files, [&](const std::string &file) {
                return QFileInfo(QString::fromStdString(file)).canonicalFilePath() == real;
            });
    for (const std::string &head : std::vector(files)) {
        if (headsTuDataset(head))
            std::erase_if(files, [stem = head.substr(0, head.size() - 5)](const std::string &file) {
                return file.starts_with(stem) && file.ends_with(".txt") && !file.ends_with("_A.txt");
            });
    }
    return files;
}

std::string shortNameOf(const Source &source, const std::string &part)
{
    if (source.isFamily())
        return source.name().substr(source.name().find(':') + 1);
    static const QRegularExpression ending(R"((?<=.)(_A\.txt|\.hmm\.json|\.[A-Za-z]\w*(\.gz)?)$)");
    return QFileInfo(QDir::cleanPath(QString::fromStdString(source.name()))).fileName().remove(ending).toStdString()
        + (part.empty() ? "" : '#' + part);
}

/// The folder that holds it directly under one that was named; or if it lies in a named folder itself, that one.
std::string subfolderOf(const std::string &file, const std::vector<std::string> &named)
{
    for (const std::string &path : named) {
        const QFileInfo folder(QString::fromStdString(path));
        const QString below =
            QDir(folder.filePath()).relativeFilePath(QFileInfo(QString::fromStdString(file)).absoluteFilePath());
        if (folder.isDir() && !below.startsWith("../"))
            return (below.contains('/')    ? below.section('/', 0, 0)
                        : named.size() > 1 ? QFileInfo(QDir(folder.filePath()).absolutePath()).fileName()
                                           : QString())
                .toStdString();
    }
    return {};
}

class Collector {
public:
    Collector(const CollectionOptions &options, bool hasOneFile) : m_options(options), m_hasOneFile(hasOneFile) {}

    /// Until endGathering(), reading only gathers measurements.
    void beginGathering() { m_pool.emplace(); }

    void endGathering()
    {
        if (!m_pool->empty())
            m_bins = std::make_shared<Bins>(m_options.binning, std::move(*m_pool));
        m_pool.reset();
        m_reading = {};
        m_notices = {};
    }

    void read(const std::string &path, const std::string &subfolder)
    {
        m_class = subfolder;
        std::optional<Source> &source = m_sources[path];
        if (!source && !attempt(path, [&] { source = Source::ofPath(path); }))
            return;
        const ReadOptions options = m_options.optionsFor(*source);
        throwIfStopped(options.stop);
        attempt(path, [&] {
            if (!m_options.split.empty())
                addGroups(path, *source, options);
            else if (!headsTuDataset(path) || !options.part.empty())
                addRows(shortNameOf(*source, source->part()), path, *source, options);
            else if (!m_pool)
                addGraphs(path, *source, options);
        });
    }

    /// Items whose short names clash take their paths, and a number if those do too.
    CollectionReading finish() &&
    {
        std::multiset<std::string> shortNames;
        for (const Item &item : m_reading.items)
            shortNames.insert(item.name);
        std::map<std::string, int> uses;
        for (std::size_t k = 0; k < m_reading.paths.size(); ++k) {
            std::string &name = m_reading.items[k].name;
            name = shortNames.count(name) > 1 ? m_reading.paths[k] : name;
            if (const int use = ++uses[name]; use > 1)
                name += concat(" (", use, ")");
        }
        std::set<std::string_view> classes(m_reading.classes.begin(), m_reading.classes.end());
        classes.erase("");
        if (classes.size() < 2)
            m_reading.classes.clear();
        m_reading.notices = m_notices.gathered();
        return std::move(m_reading);
    }

private:
    void addGraphs(const std::string &path, const Source &source, const ReadOptions &options)
    {
        const auto graphs = readTuDatasetGraphs(path);
        std::map<std::string, std::string> classes;
        try {
            classes = readTuDatasetClasses(path, graphs.size());
        } catch (const InputError &error) {
            m_notices.add(shortNameOf(source, ""),
                          {Notice::Kind::Ignored, concat("The classes were left out. ", error.what())});
        }
        for (const auto &graph : graphs) {
            if (!classes.empty())
                m_class = classes[graph.first];
            attempt(path + '#' + graph.first, [&] {
                add(shortNameOf(source, graph.first), path + '#' + graph.first,
                    settled(options, [&](const ReadOptions &how) { return buildChain(graph.second, how); }));
            });
        }
    }

    void addGroups(const std::string &path, const Source &source, const ReadOptions &options)
    {
        constexpr std::size_t MostGroups = 1000; // the file is read once for each
        const std::string &title = m_options.split;
        if (!PathChoice(source.part()).rows.empty())
            throw InputError(path + ": rows cannot be both chosen and split.");
        const ColumnValues groups = groupsOf(source, options, title, MostGroups);
        if (groups.values.size() > MostGroups)
            throw InputError(
                concat(path, ": ", inQuotes(title), " has more values than the limit of ", MostGroups, "."));
        if (groups.missing > 0)
            m_notices.add(shortNameOf(source, source.part()),
                          {Notice::Kind::Ignored,
                           concat("left out ", counted(groups.missing, "row"), " with no ", inQuotes(title), ".")});
        for (const std::string &value : groups.values) {
            const std::string rows = concat(title, "=", value);
            const std::string whole = concat(path, "#", rows);
            attempt(whole,
                    [&] { addRows(m_hasOneFile ? value : shortNameOf(source, value), whole, source, options, rows); });
        }
    }

    /// With no `rows`, those that the options take.
    void addRows(const std::string &name, const std::string &path, const Source &source, const ReadOptions &options,
                 const std::string &rows = {})
    {
        const auto completed = [&](ReadOptions how) {
            how.rows = rows.empty() ? how.rows : rows;
            how.bins = how.binning.isGiven() && m_measured.contains(path) ? m_bins : nullptr;
            return how;
        };
        if (!m_pool) {
            add(name, path,
                settled(options, [&](const ReadOptions &how) { return readChain(source, completed(how)); }));
            return;
        }
        const std::vector<double> own = settled(options, [&](const ReadOptions &how) {
            if (!how.binning.isGiven())
                readChain(source, completed(how)); // a doubt may lead to a remedy that has bins
            return readMeasurements(source, completed(how));
        });
        m_pool->insert(m_pool->end(), own.begin(), own.end());
        if (!own.empty())
            m_measured.insert(path);
    }

    template <typename Read>
    std::invoke_result_t<Read, ReadOptions> settled(ReadOptions options, const Read &read) const
    {
        for (const ReadOptions &remedy : m_options.remedies) {
            try {
                return read(options);
            } catch (const AmbiguousInput &) {
                const std::stop_token stop = options.stop;
                options = remedy;
                options.stop = stop;
            }
        }
        return read(options);
    }

    bool attempt(const std::string &path, const std::function<void()> &action)
    {
        std::string cause;
        try {
            action();
            return true;
        } catch (const AmbiguousInput &doubt) {
            cause = m_options.advisesFlags ? doubt.what() : doubt.cause();
            if (!m_reading.doubt) {
                m_reading.doubt = doubt;
                m_reading.doubtfulPath = path;
            }
        } catch (const InputError &error) {
            cause = error.what();
        }
        m_reading.refusals.push_back({Notice::Kind::Failed,
                                      concat("Left out ", cause.starts_with(path) ? "" : path + ": ", cause),
                                      {Notice::Topic::File}});
        return false;
    }

    void add(const std::string &name, const std::string &path, ChainReading reading)
    {
        for (const Notice &notice : reading.notices)
            m_notices.add(name, path.starts_with(notice.subject.name) ? Notice{notice.kind, notice.text} : notice);
        m_reading.items.push_back({name, reading.hmm(), std::move(reading.traits), std::move(reading.weights),
                                   reading.smoothing, std::move(reading.sequences)});
        m_reading.paths.push_back(path);
        m_reading.classes.push_back(m_class);
    }

    const CollectionOptions &m_options;
    bool m_hasOneFile;
    std::string m_class;                                    ///< Of the items that are being added.
    std::map<std::string, std::optional<Source>> m_sources; ///< A pipe can be read only once.
    std::optional<std::vector<double>> m_pool;
    std::set<std::string> m_measured; ///< The paths of the items that are in the pool.
    std::shared_ptr<const Bins> m_bins;
    CollectionReading m_reading;
    NoticeGroups m_notices;
};

} // namespace

bool CollectionReading::hasFile(const std::string &path) const
{
    const QString real = realPathOf(path);
    return !real.isEmpty()
        && std::ranges::any_of(paths, [&](const std::string &own) { return realPathOf(own) == real; });
}

void CollectionReading::requireItems() const
{
    if (items.empty())
        throw InputError(refusals.empty() ? "There are no files to compare."
                                          : "Nothing could be read. " + refusals.front().line());
}

CollectionReading readCollection(const std::vector<std::string> &paths, const CollectionOptions &options)
{
    const std::vector<std::string> files = filesOf(paths, {options.leftOut, options.sideTable});
    Collector collector(options, files.size() == 1);
    if (options.binning.isGiven()) {
        collector.beginGathering();
        for (const std::string &file : files)
            collector.read(file, {});
        collector.endGathering();
    }
    for (std::size_t k = 0; k < files.size(); ++k) {
        if (options.onProgress)
            options.onProgress(static_cast<double>(k) / static_cast<double>(files.size()));
        collector.read(files[k], subfolderOf(files[k], paths));
    }
    return std::move(collector).finish();
}

} // namespace lockstep

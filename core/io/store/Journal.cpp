#include "core/io/store/Journal.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/chain/Attributes.h"
#include "core/project/ProjectWriter.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QStandardPaths>

namespace lockstep {

namespace {

class Fingerprint {
public:
    void add(std::string_view bytes)
    {
        m_hash.addData(QByteArray::number(bytes.size()) + ':');
        m_hash.addData(QByteArrayView(bytes));
    }

    template <typename Number>
    void addNumbers(std::span<const Number> numbers)
    {
        add({reinterpret_cast<const char *>(numbers.data()), numbers.size_bytes()});
    }

    // These take each struct apart by name, which stops compiling when it gains a field. So a new field cannot be
    // left out by accident.

    void add(const Item &item)
    {
        // Pairs are kept by place, so items may be renamed. What was counted bears on no cost.
        [[maybe_unused]] const auto &[name, model, traits, weights, smoothing, sequences] = item;
        const auto &[hidden, emission] = model;
        const SparseMatrix &moves = hidden.transitions();
        addNumbers<std::size_t>(moves.starts);
        addNumbers<int>(moves.columns);
        addNumbers<double>(moves.values);
        JsonWriter timing([this](std::string_view part) { add(part); });
        writeTiming(timing, hidden.timing());
        const auto &[symbols, layers, gaussians] = emission;
        for (const Matrix &layer : layers)
            addNumbers(layer.values());
        for (const auto &[mean, covariance] : gaussians) {
            addNumbers<double>(mean);
            addNumbers(covariance.values());
        }
        for (const std::string &state : hidden.names()) // a start goes by them
            add(state);
        for (const std::string &symbol : symbols)
            add(symbol);
        for (const auto &[degree, label, block, attributes] : traits) {
            add(concat(degree ? formatExact(*degree) : "", label ? '=' + *label : ""));
            for (const std::string &letter : block)
                add(letter);
            for (const auto &[title, value] : attributes)
                add(concat(title, "=", value.index(), textOfValue(value)));
        }
    }

    void add(const ComparisonSettings &settings)
    {
        const auto &[cost, layering, solver] = settings;
        add(cost.identity);
        JsonWriter json([this](std::string_view text) { add(text); });
        writeOptionFields(json.beginObject(), solver);
        json.field("layers", static_cast<int>(layering)).endObject();
    }

    QString text() const { return m_hash.result().toHex().left(32); }

private:
    QCryptographicHash m_hash{QCryptographicHash::Sha256};
};

QString journalPath(std::span<const Item> items, const ComparisonSettings &settings)
{
    Fingerprint print;
    print.add(LOCKSTEP_VERSION);
    print.add(settings);
    for (const Item &item : items)
        print.add(item);
    return QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/lockstep/comparisons/"
        + print.text();
}

void forgetOldJournals(const QDir &folder)
{
    constexpr int DaysKept = 30;
    for (const QFileInfo &file : folder.entryInfoList(QDir::Files))
        if (file.lastModified().daysTo(QDateTime::currentDateTime()) > DaysKept)
            QFile::remove(file.filePath());
}

/// A line begins with its line break and ends in a checksum, so that one cut short by a crash spoils only itself.
QByteArray lineOf(const PairCost &pair)
{
    QByteArray line =
        QByteArray::fromStdString(concat(pair.x, "\t", pair.y, "\t", static_cast<int>(pair.holdsBothWays), "\t",
                                         static_cast<int>(pair.outcome), "\t", formatExact(pair.cost)));
    const auto field = [](const std::string &text) {
        return '\t' + QByteArray::fromStdString(text).replace('\t', ' ').replace('\n', ' ');
    };
    for (const auto &[kind, text, subject, pointer, suitedCost, suitedAttributes] : pair.notices)
        line += field(concat(static_cast<int>(kind))) + field(text) + field(concat(static_cast<int>(subject.topic)))
            + field(subject.name) + field(pointer) + field(suitedCost) + field(withCommas(suitedAttributes));
    return '\n' + line + "\t#" + QByteArray::number(qChecksum(line));
}

std::optional<PairCost> pairOf(const QByteArray &line, int itemCount)
{
    const QList<QByteArray> fields = line.split('\t');
    if (fields.size() < 6)
        return std::nullopt;
    PairCost pair{fields[0].toInt(), fields[1].toInt(), fields[2] == "1", static_cast<PairOutcome>(fields[3].toInt()),
                  fields[4].toDouble()};
    for (qsizetype k = 5; k + 7 < fields.size(); k += 7)
        pair.notices.push_back(
            {static_cast<Notice::Kind>(fields[k].toInt()),
             fields[k + 1].toStdString(),
             {static_cast<Notice::Topic>(fields[k + 2].toInt()), fields[k + 3].toStdString()},
             fields[k + 4].toStdString(),
             fields[k + 5].toStdString(),
             transformed(QString(fields[k + 6]).split(", ", Qt::SkipEmptyParts), &QString::toStdString)});
    const bool isInRange = std::min(pair.x, pair.y) >= 0 && std::max(pair.x, pair.y) < itemCount
        && pair.outcome > PairOutcome::Pending && pair.outcome < PairOutcome::Failed;
    return isInRange && lineOf(pair) == '\n' + line ? std::optional(pair) : std::nullopt;
}

} // namespace

std::optional<Notice> compareResumably(std::span<const Item> items, const ComparisonSettings &settings,
                                       const std::function<void(const PairCost &)> &receive,
                                       const std::stop_token &stop)
{
    QFile journal(journalPath(items, settings));
    const QDir folder = QFileInfo(journal).dir();
    folder.mkpath(".");
    forgetOldJournals(folder);
    bool isKept = journal.open(QIODevice::ReadWrite | QIODevice::Append) && journal.seek(0);

    Comparison known(namesOf(items));
    long long resumed = 0;
    while (isKept && !journal.atEnd()) {
        const auto pair = pairOf(journal.readLine().trimmed(), known.size());
        if (!pair || known.outcome(pair->x, pair->y) != PairOutcome::Pending)
            continue;
        known.record(*pair);
        receive(*pair);
        ++resumed;
    }

    const auto keep = [&](const PairCost &pair) {
        // A failure may be the machine's, as a lack of memory is, so such a pair is tried again.
        if (isKept && pair.outcome != PairOutcome::Failed && !pair.wasLimitedByMemory())
            isKept = journal.write(lineOf(pair)) > 0 && journal.flush();
        receive(pair);
    };
    compareAllPairs(items, settings, known, keep, stop);

    if (resumed > 0)
        return Notice{Notice::Kind::Resumed,
                      concat("Resumed an earlier run, which had finished ", counted(resumed, "pair"), ".")};
    if (isKept)
        return std::nullopt;
    return Notice{
        Notice::Kind::NotResumable,
        concat("This run could not have been resumed, because ", folder.path().toStdString(), " cannot be written.")};
}

void forgetComparison(std::span<const Item> items, const ComparisonSettings &settings)
{
    QFile::remove(journalPath(items, settings));
}

} // namespace lockstep

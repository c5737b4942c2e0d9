#include "core/io/read/ChainReader.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/StateTable.h"
#include "core/io/formats/Midi.h"
#include "core/io/read/Accounting.h"
#include "core/io/read/Detection.h"
#include "core/io/read/FamilyReader.h"
#include "core/io/read/FormulaCells.h"
#include "core/io/read/Scales.h"
#include "core/io/read/Vetting.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <cmath>

namespace lockstep {
namespace {

bool rowsSumToOne(const Matrix &weights)
{
    for (int row = 0; row < weights.rows(); ++row)
        if (const double total = sum(weights.row(row));
            total != 0 && std::abs(total - 1) > RescaleTolerance && std::abs(total / 100 - 1) > RescaleTolerance)
            return false;
    return true;
}

/// The titles count, unless the numbers can only be read the other way.
bool startsFromColumns(Table &table, const Matrix &weights, const ReadOptions &options)
{
    if (table.rowsAre == RowsAre::Unsaid || table.rowsAre == RowsAre::Starts || options.transpose
        || options.as == ReadAs::Matrix)
        return false;
    const Matrix turned = weights.transposed();
    if (turned == weights
        || (rowsSumToOne(weights) && (table.rowsAre == RowsAre::PerhapsEnds || !rowsSumToOne(turned))))
        return false;
    if (table.rowsAre == RowsAre::PerhapsEnds && !rowsSumToOne(turned)) {
        if (options.as == ReadAs::Automatic)
            throw AmbiguousInput(concat(table.source, ": the corner says ", inQuotes(table.corner),
                                        ", which could be the title of the rows or of the columns."),
                                 {remedyWith(options, "transpose", {}, "if the rows are where moves end"),
                                  remedyWith(options, "as", "matrix", "if the columns are")});
        table.addNotice(
            Notice::Kind::Doubtful,
            concat("the corner says ", inQuotes(table.corner), ", but moves were read as starting from the rows."));
        return false;
    }
    table.addNotice(Notice::Kind::Assumed, "its titles say that moves start from the columns, so it was transposed.");
    return true;
}

void refuseIfStartIsARow(const Table &table, const ReadOptions &options)
{
    for (int row = 0; row < std::ssize(table.rowNames) && options.as == ReadAs::Automatic && !table.columnNames.empty();
         ++row) {
        const std::string &name = table.rowNames[row];
        if (hasTitle(table.columnNames, name)
            || !matches(
                R"(^((init(ial)?|stationary|steady.state|start(ing)?(?=.))([ _.](distribution|law|prob\w*|vector))?|pi_?0?|π|p_?0|prior)$)",
                name)
            || table.values.rows() <= table.values.columns())
            continue;
        std::vector remedies{remedyWith(options, "as", "matrix", "if it is a state")};
        if (const int last = table.values.rows(); options.rows.empty() && (row == 0 || row + 1 == last))
            remedies.insert(remedies.begin(),
                            remedyWithRows(options, row == 0 ? "2:" : concat("1:", last - 1), "to leave it out"));
        throw AmbiguousInput(
            concat(table.placeOf(row), ": the row ", inQuotes(name), " has no column, and may be a law on the states."),
            remedies);
    }
}

EntryList entriesOf(Table table, const ReadOptions &options)
{
    requireWeights(table, options);
    // From here on a 0 is an entry that is absent, and the logarithm of 1 is not that.
    if (options.as == ReadAs::Log)
        std::ranges::transform(table.values.values(), table.values.values().begin(),
                               [](double value) { return std::exp(value); });
    refuseIfStartIsARow(table, options);
    const StateTable states = squareUp(table);
    const int size = states.weights.rows();
    EntryList list{table.source, size, size, states.names, states.names};
    const auto count = std::ranges::count_if(states.weights.values(), [](double weight) { return weight != 0; });
    list.requireRoomFor(static_cast<double>(count), options.memoryLimit);
    list.entries.reserve(count + size);
    for (int i = 0; i < size; ++i) {
        // Even an empty row has an entry, so that its line is known.
        for (int j = 0; j < size && states.tableRows[i] >= 0; ++j)
            if (states.weights(i, j) != 0 || j == i)
                list.entries.push_back({i, j, states.weights(i, j), table.lineOf(states.tableRows[i])});
    }
    list.rowsGiven = size - static_cast<int>(std::ranges::count(states.tableRows, -1));
    list.hasPercentSigns = table.hasPercentSigns;
    list.startsFromColumns = startsFromColumns(table, states.weights, options);
    list.notices = std::move(table.notices);
    return list;
}

/// Sparse formats name their rows and columns apart, and those are matched as a table's are.
Table denseTableOf(const EntryList &list, double memoryLimit)
{
    requireRoomForTable(list.rows, list.columns, 0, list.source, memoryLimit);
    Matrix values(list.rows, list.columns);
    for (const EntryList::Entry &entry : list.entries)
        values(entry.row, entry.column) += entry.value;
    Table table = tableOf(std::move(values), list.source);
    table.rowNames = list.rowNames;
    table.columnNames = list.columnNames;
    table.notices = list.notices;
    return table;
}

/// Measurements that have no bins yet are given their own, and read again.
Content readBinnedContent(const Source &source, ReadOptions options)
{
    Content content = readContent(source, options, {});
    if (EntryList *const list = std::get_if<EntryList>(&content); list && !list->measurements.empty()) {
        options.bins = std::make_shared<Bins>(options.binning, std::move(list->measurements));
        return readContent(source, options, {});
    }
    if (const Table *const table = std::get_if<Table>(&content); table && options.as == ReadAs::Automatic
        && std::min(table->values.rows(), table->values.columns()) == 1
        && table->values.values().size() >= FewestInASeries && table->rowNames.empty() && table->columnNames.empty()
        && !options.binning.isGiven())
        throw AmbiguousInput(notSquare(*table), {remedyWithBins(options)});
    return content;
}

/// All of the reading but for making a chain of the numbers.
EntryList readEntries(const Source &source, const ReadOptions &options)
{
    Content content = readBinnedContent(source, options);
    if (EntryList *const sparse = std::get_if<EntryList>(&content); sparse && sparse->rowNames != sparse->columnNames) {
        if (sparse->rowNames.empty() && sparse->rows == sparse->columns)
            sparse->rowNames = sparse->columnNames;
        else if (!sparse->columnNames.empty())
            content = denseTableOf(*sparse, options.memoryLimit);
    }
    const bool isTable = std::holds_alternative<Table>(content);
    EntryList list =
        isTable ? entriesOf(std::get<Table>(std::move(content)), options) : std::get<EntryList>(std::move(content));
    noteUnusedOptions(list, options, (isTable && options.as == ReadAs::Log) || convertScale(list, options));
    return list;
}

bool isToBeFitted(const EntryList &list, const ReadOptions &options)
{
    return options.fit && list.meaning == EntryList::Meaning::Counts;
}

std::optional<std::string> outcomeOfObservations(const EntryList &list)
{
    return list.isSuspect ? std::nullopt : std::optional(counted(list.observations.count(), "observation"));
}

/// "3 states; North → South 21, North → West 10, …": the first moves to another state, as they were counted.
std::string describeMoves(const ChainModel &model)
{
    constexpr int MostShown = 3;
    const SparseMatrix &moves = model.weights.size() > 0 ? model.weights : model.chain.transitions();
    const auto nameOfState = [&](int state) {
        return QString::fromStdString(model.chain.names()[state]).simplified().left(24).toStdString();
    };
    std::string text = counted(moves.size(), "state");
    int shown = 0;
    for (int from = 0; from < moves.size() && shown <= MostShown; ++from)
        moves.forEachIn(from, [&](int to, double weight) {
            if (to != from && shown++ < MostShown)
                text += concat(shown == 1 ? "; " : ", ", nameOfState(from), " → ", nameOfState(to),
                               parseDecimal(nameOfState(to)) ? " ×" : " ", formatRounded(weight, weight > 1 ? 9 : 3));
        });
    return shown > MostShown ? text + ", …" : text;
}

/// Remedies that differ only in their rule for dead ends share one reading of the file.
Trial trialOf(const Source &source)
{
    return [&source, last = std::optional<std::pair<OptionWords, EntryList>>()](const ReadOptions &options) mutable {
        ReadOptions alike = options;
        alike.deadEnds = std::min(options.deadEnds, DeadEnds::Absorb);
        if (!last || last->first != wordsOf(alike))
            last = {wordsOf(alike), readEntries(source, options)};
        if (isToBeFitted(last->second, options))
            return outcomeOfObservations(last->second);
        const ChainReading reading = buildChain(last->second, options);
        return reading.isSuspect ? std::nullopt : std::optional(describeMoves(reading));
    };
}

ChainReading fitted(EntryList list, const ReadOptions &options)
{
    if (options.attributes)
        list.addNotice(Notice::Kind::Ignored, "the states of a fitted model are new, so the attributes were not read.");
    const Fit fit = fitHmm(list.observations, *options.fit, options.stop);
    if (fit.wasStopped)
        throw Cancelled();
    list.addNotice(Notice::Kind::Estimated,
                   concat("fitted ", counted(options.fit->layers, "layer"), " of ",
                          counted(options.fit->states, "hidden state"), " to ",
                          counted(list.observations.count(), "observation"), "."));
    for (const Notice &notice : fit.notices)
        list.addNotice(notice.kind, notice.text);
    return {{fit.model.hidden, fit.model.emission}, std::move(list.notices), list.isSuspect, std::move(list.roles)};
}

} // namespace

ChainReading readChain(const Source &source, const ReadOptions &options)
{
    if (source.isFamily())
        return readFamily(source.name(), options);
    try {
        EntryList list = readEntries(source, options);
        Origin origin = originOf(source, list, options);
        const EntryList::Shape shape = list.shape;
        const bool isFitted = isToBeFitted(list, options);
        ChainReading reading = isFitted ? fitted(std::move(list), options) : buildChain(std::move(list), options);
        reading.origin = std::move(origin);
        reading.shape = shape;
        return reading;
    } catch (const AmbiguousInput &doubt) {
        try {
            refuseWithWorkingRemedies(doubt, trialOf(source));
        } catch (const InputError &narrowed) {
            rethrowWithLackingParameter(narrowed, source, options.parameters);
        }
    } catch (const InputError &error) {
        rethrowWithLackingParameter(error, source, options.parameters);
    }
}

std::vector<double> readMeasurements(const Source &source, ReadOptions options)
{
    if (!options.binning.isGiven() || source.isFamily())
        return {};
    options.bins = nullptr;
    options.onlyMeasures = true;
    Content content = readContent(source, options, {});
    EntryList *const list = std::get_if<EntryList>(&content);
    return list ? std::move(list->measurements) : std::vector<double>();
}

std::shared_ptr<const Bins> shareBins(std::span<ChainSource> chains)
{
    std::vector<double> pool;
    std::vector<ReadOptions *> sharers;
    for (auto &[source, options] : chains) {
        options.bins = nullptr;
        try {
            const std::vector<double> own = readMeasurements(source, options);
            pool.insert(pool.end(), own.begin(), own.end());
            if (!own.empty())
                sharers.push_back(&options);
        } catch (const InputError &) { // NOLINT(bugprone-empty-catch): reading its chain says why
        }
    }
    if (sharers.empty())
        return nullptr;
    const Binning binning = sharers.back()->binning;
    auto bins = std::make_shared<const Bins>(binning, std::move(pool));
    for (ReadOptions *const options : sharers) {
        options->binning = binning;
        options->bins = bins;
    }
    return bins;
}

ReadOptions usualOptionsFor(const Source &source)
{
    return {.fit = isMidi(source) ? std::optional(FitOptions::ofThePaper()) : std::nullopt};
}

SequenceReading readObservations(const Source &source, ReadOptions options)
{
    const auto read = [&source](const ReadOptions &how) {
        Content content = readBinnedContent(source, how);
        EntryList *const list = std::get_if<EntryList>(&content);
        if (list && list->meaning == EntryList::Meaning::Counts) {
            noteUnusedOptions(*list, how, false);
            return std::move(*list);
        }
        if (how.as == ReadAs::Sequence)
            throw InputError(source.name() + ": this format holds no sequence of observations.");
        throw AmbiguousInput(source.name() + ": this looks like a chain, not a sequence of observations.",
                             {remedyWith(how, "as", "sequence", "if it is one")});
    };
    options.fit.emplace();
    try {
        EntryList list = read(options);
        return {std::move(list.observations), std::move(list.notices)};
    } catch (const AmbiguousInput &doubt) {
        refuseWithWorkingRemedies(doubt, [&read](const ReadOptions &how) { return outcomeOfObservations(read(how)); });
    }
}

} // namespace lockstep

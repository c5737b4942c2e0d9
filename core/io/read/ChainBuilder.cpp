#include "core/io/read/ChainReader.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/read/AttributeReader.h"
#include "core/io/read/Scales.h"

#include <QHash>
#include <QString>

namespace lockstep {
namespace {

/// Adds up the entries at each place, and transposes them if asked. Sets `lines` to the first line of each row.
SparseMatrix collectEntries(EntryList &list, bool transpose, std::vector<int> &lines)
{
    for (EntryList::Entry &entry : list.entries) {
        if (const auto fault = faultOfWeight(entry.value))
            list.refuse(entry.line,
                        concat("from ", inQuotes(list.rowNames[entry.row]), " to ",
                               inQuotes(list.rowNames[entry.column]), ", ", *fault));
        if (transpose)
            std::swap(entry.row, entry.column);
        else if (lines[entry.row] == 0)
            lines[entry.row] = entry.line;
    }
    std::ranges::stable_sort(list.entries, {},
                             [](const EntryList::Entry &entry) { return std::pair(entry.row, entry.column); });
    SparseMatrix matrix;
    auto entry = list.entries.begin();
    for (int row = 0; row < list.rows; ++row, matrix.endRow()) {
        for (int last = -1; entry != list.entries.end() && entry->row == row; ++entry) {
            if (entry->column == last)
                matrix.values.back() += entry->value;
            else if (entry->value > 0)
                matrix.append(last = entry->column, entry->value);
        }
    }
    return matrix;
}

/// Names are matched exactly, so a misspelt one makes a new state.
void noteLookAlikes(EntryList &list)
{
    QHash<QString, std::string> nameOfKey;
    for (const std::string &name : list.rowNames) {
        QString key =
            QString::fromStdString(name).normalized(QString::NormalizationForm_KC).toCaseFolded().simplified();
        key.chop(key.endsWith('.') ? 1 : 0);
        if (const auto number = parseDecimal(name))
            key = "#" + QString::number(*number, 'g', 17);
        if (key.size() > 1 && nameOfKey.contains(key)) {
            list.addNotice(
                Notice::Kind::Doubtful,
                concat(inQuotes(nameOfKey[key]), " and ", inQuotes(name), " look alike, but are different states."));
            return;
        }
        nameOfKey[key] = name;
    }
}

/// Adds the line of the file, and the options that would settle it.
[[noreturn]] void refuseWithOptions(const TableRefusal &refusal, const EntryList &list, std::span<const int> lines,
                                    ReadOptions options)
{
    const int state = refusal.states.empty() ? -1 : refusal.states.front();
    const std::string cause = concat(list.placeOf(state < 0 ? 0 : lines[state]), ": ", refusal.what());
    if (refusal.cause == TableRefusal::Cause::ColumnsSum) {
        options.transpose = !options.transpose;
        throw AmbiguousInput(cause + '.',
                             {{options, options.transpose ? "--transpose" : "the same without --transpose",
                               options.transpose ? "if each column is the state that a move starts from" : ""}});
    }
    if (refusal.cause == TableRefusal::Cause::RowSum) {
        if (options.as == ReadAs::Log)
            throw InputError(cause + ". That is after taking exp of each entry.");
        throw AmbiguousInput(
            cause + '.',
            {remedyWith(options, "as", "weights", "to divide each row by its sum, unless this is a slip")});
    }
    auto remedies = transformed(DeadEndsNames, [&](auto rule) { return remedyWith(options, "dead-ends", rule); });
    if (std::ranges::count(list.notices, Notice::Kind::Unbinned, &Notice::kind) > 0)
        remedies.insert(remedies.begin(), remedyWithBins(options));
    const bool lacksRow = list.rowsGiven >= 0 && state >= list.rowsGiven && !options.transpose;
    throw AmbiguousInput(cause + (lacksRow ? ": it names a column, but no row." : "."), remedies);
}

} // namespace

ChainReading buildChain(EntryList list, ReadOptions options)
{
    options.transpose |= list.startsFromColumns;
    list.requireRoomFor(static_cast<double>(list.entries.size()), options.memoryLimit);
    if (list.rows != list.columns)
        list.refuse(0,
                    concat("the matrix has ", counted(list.rows, "row"), " and ", counted(list.columns, "column"),
                           ", but a transition matrix is square"));
    if (list.rowNames.empty())
        list.rowNames = defaultStateNames(list.rows);
    list.traits.resize(list.rows);
    if (options.transpose)
        for (SequenceCounts::Group &group : list.sequences.groups)
            for (MoveCount &move : group.moves)
                std::swap(move.from, move.to);

    const bool areCounts = list.meaning == EntryList::Meaning::Counts;
    // A state that is seen only at the last step needs no way out.
    const bool endsWithItsData = list.timing.changesByStep() && options.deadEnds == DeadEnds::Refuse;
    std::vector<int> lines(list.rows);
    ChainTable table{.source = {Notice::Topic::File, list.source},
                     .values = collectEntries(list, options.transpose, lines),
                     .names = list.rowNames,
                     .traits = std::move(list.traits),
                     .emission = std::move(list.emission),
                     .sequences = std::move(list.sequences),
                     .timing = options.transpose && areCounts ? Timing() : std::move(list.timing),
                     .areWeights = areCounts || options.as == ReadAs::Weights,
                     .isGraph = list.meaning == EntryList::Meaning::Weights,
                     .areFractions = list.hasPercentSigns || options.as == ReadAs::Log,
                     .isTransposed = options.transpose,
                     .deadEnds = endsWithItsData ? DeadEnds::Absorb : options.deadEnds,
                     .notesDeadEnds = !endsWithItsData,
                     .smoothing = areCounts ? options.smoothing : 0,
                     .memoryLimit = options.memoryLimit};
    if (table.smoothing > 0)
        list.addNotice(Notice::Kind::Adjusted,
                       concat("added ", table.smoothing, " to the count of every possible move."));
    noteLookAlikes(list);
    try {
        ChainModel model = buildChainModel(std::move(table), list.notices);
        if (options.attributes)
            model.traits = readAttributes(*options.attributes, statesOf(model.chain, model.traits), list.notices);
        return {std::move(model), std::move(list.notices), list.isSuspect, std::move(list.roles)};
    } catch (const TableRefusal &refusal) {
        refuseWithOptions(refusal, list, lines, options);
    }
}

} // namespace lockstep

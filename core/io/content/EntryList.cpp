#include "core/io/content/EntryList.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/io/content/ReadOptions.h"
#include <algorithm>

namespace lockstep {

void EntryList::setSize(double rowCount, double columnCount, int line)
{
    for (const double count : {rowCount, columnCount}) {
        if (count > Chain::MaxStates)
            refuse(line, concat("it has ", formatRounded(count, 12), " states; the limit is ", Chain::MaxStates));
        if (count < 1 || !isWholeNumber(count))
            refuse(line, concat("a matrix cannot have ", count, " rows or columns"));
    }
    rows = static_cast<int>(rowCount);
    columns = static_cast<int>(columnCount);
}

void EntryList::requireRoomFor(double entryCount, double memoryLimit) const
{
    // The list; then the weights, the probabilities, the counts and the chain, whose vectors grow by doubling.
    constexpr double BytesPerEntry = sizeof(Entry) + 4 * 1.5 * (sizeof(int) + sizeof(double));
    requireMemory(entryCount * BytesPerEntry, concat(source, ": a chain of ", formatRounded(entryCount, 12), " moves"),
                  memoryLimit);
}

std::string EntryList::placeOf(int line) const
{
    return line > 0 ? concat(source, ", line ", line) : source;
}

void EntryList::refuse(int line, std::string_view cause) const
{
    throw InputError(concat(placeOf(line), ": ", cause, "."));
}

void EntryList::addNotice(Notice::Kind kind, std::string text)
{
    notices.push_back(Notice::ofFile(source, kind, std::move(text)));
}

void EntryList::suspect(std::string text)
{
    addNotice(Notice::Kind::Doubtful, std::move(text));
    isSuspect = true;
}

void EntryList::noteIgnored(std::string_view kind, const std::vector<std::string> &names)
{
    if (!names.empty())
        addNotice(Notice::Kind::Ignored, ignoring(kind, names));
}

void sortStates(EntryList &list)
{
    std::vector<int> order = placesInOrder(list.rows);
    std::ranges::sort(order, comesBefore, [&](int state) { return std::string_view(list.columnNames[state]); });
    std::vector<int> placeOf(list.rows);
    for (int place = 0; place < list.rows; ++place)
        placeOf[order[place]] = place;
    list.rowNames = list.columnNames = valuesAt(list.columnNames, order);
    list.traits = valuesAt(list.traits, order);
    list.sequences = list.sequences.renumbered(placeOf);
    list.timing = std::move(list.timing).renumbered(placeOf);
    for (EntryList::Entry &entry : list.entries)
        entry = {placeOf[entry.row], placeOf[entry.column], entry.value, entry.line};
}

} // namespace lockstep

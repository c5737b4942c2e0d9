#include "core/io/ChainReader.h"

#include "core/base/Text.h"
#include "core/io/ChainBuilder.h"
#include "core/io/Detection.h"
#include "core/io/StateTable.h"

#include <algorithm>

namespace lockstep {
namespace {

EntryList entriesOf(Table table)
{
    for (int i = 0; i < table.values.rows(); ++i)
        for (int j = 0; j < table.values.columns(); ++j)
            if (const auto fault = faultOfWeight(table.values(i, j)))
                throw InputError(concat(table.placeOf(i, j), ": ", *fault, "."));
    const StateTable states = squareUp(table);
    const int size = states.weights.rows();
    EntryList list{table.source, size, size, states.names, states.names};
    for (int i = 0; i < size; ++i) {
        // Even an empty row has an entry, so that its line is known.
        for (int j = 0; j < size && states.tableRows[i] >= 0; ++j)
            if (states.weights(i, j) != 0 || j == i)
                list.entries.push_back({i, j, states.weights(i, j), table.lineOf(states.tableRows[i])});
    }
    list.rowsGiven = size - static_cast<int>(std::ranges::count(states.tableRows, -1));
    list.hasPercentSigns = table.hasPercentSigns;
    list.notices = std::move(table.notices);
    return list;
}

} // namespace

ChainReading readChain(const Source &source, const ReadOptions &options)
{
    Content content = readContent(source, options, {});
    EntryList list = std::holds_alternative<Table>(content) ? entriesOf(std::get<Table>(std::move(content)))
                                                            : std::get<EntryList>(std::move(content));
    if (list.meaning != EntryList::Meaning::Counts && (options.order > 1 || options.smoothing > 0))
        list.addNotice("it is not a sequence, so the order and the smoothing were not applied.");
    return buildChain(std::move(list), options);
}

} // namespace lockstep

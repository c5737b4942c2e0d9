#include "core/io/read/ChainReader.h"

#include "core/base/Text.h"
#include "core/io/content/StateTable.h"
#include "core/io/formats/Midi.h"
#include "core/io/read/ChainBuilder.h"
#include "core/io/read/Detection.h"

#include <algorithm>

namespace lockstep {
namespace {

EntryList entriesOf(Table table, double memoryLimit)
{
    for (int i = 0; i < table.values.rows(); ++i)
        for (int j = 0; j < table.values.columns(); ++j)
            if (const auto fault = faultOfWeight(table.values(i, j)))
                throw InputError(concat(table.placeOf(i, j), ": ", *fault, "."));
    const StateTable states = squareUp(table);
    const int size = states.weights.rows();
    EntryList list{table.source, size, size, states.names, states.names};
    const auto count = std::ranges::count_if(states.weights.values(), [](double weight) { return weight != 0; });
    list.requireRoomFor(static_cast<double>(count), memoryLimit);
    list.entries.reserve(count + size);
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

ChainReading fitted(EntryList list, const ReadOptions &options)
{
    const Fit fit = fitHmm(list.observations, *options.fit, options.stop);
    if (fit.wasStopped)
        throw Cancelled();
    list.addNotice(Notice::Kind::Estimated,
                   concat("fitted ", counted(options.fit->layers, "layer"), " of ",
                          counted(options.fit->states, "hidden state"), " to ",
                          counted(list.observations.count(), "observation"), "."));
    for (const Notice &notice : fit.notices)
        list.addNotice(notice.kind, notice.text);
    return {fit.model.hidden, std::move(list.notices), {}, {}, fit.model.emission};
}

} // namespace

ChainDraft ChainReading::draft(ChainDraft::Placing placing) const
{
    ChainDraft drawn(chain, traits, weights, placing);
    drawn.setEmission(emission);
    return drawn;
}

ChainReading readChain(const Source &source, const ReadOptions &options)
{
    Content content = readContent(source, options, {});
    EntryList list = std::holds_alternative<Table>(content)
        ? entriesOf(std::get<Table>(std::move(content)), options.memoryLimit)
        : std::get<EntryList>(std::move(content));
    if (list.meaning != EntryList::Meaning::Counts && (options.order > 1 || options.smoothing > 0))
        list.addNotice(Notice::Kind::Ignored, "it is not a sequence, so the order and the smoothing were not applied.");
    if (options.fit && list.meaning == EntryList::Meaning::Counts)
        return fitted(std::move(list), options);
    return buildChain(std::move(list), options);
}

ReadOptions usualOptionsFor(const Source &source)
{
    return {.fit = isMidi(source) ? std::optional(FitOptions::ofThePaper()) : std::nullopt};
}

SequenceReading readObservations(const Source &source, ReadOptions options)
{
    options.fit.emplace();
    Content content = readContent(source, options, {});
    EntryList *const list = std::get_if<EntryList>(&content);
    if (list && list->meaning == EntryList::Meaning::Counts)
        return {std::move(list->observations), std::move(list->notices)};
    if (options.as == ReadAs::Sequence)
        throw InputError(source.name() + ": this format holds no sequence of observations.");
    options.as = ReadAs::Sequence;
    throw AmbiguousInput(source.name() + ": this looks like a chain, not a sequence of observations.",
                         "If it is a sequence, use --as sequence.", options);
}

} // namespace lockstep

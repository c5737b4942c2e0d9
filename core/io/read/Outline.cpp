#include "core/io/read/Outline.h"

#include "core/base/Numeric.h"
#include "core/io/content/RecordRoles.h"
#include "core/io/read/Detection.h"
#include "core/io/text/CellRange.h"
#include "core/io/text/Vocabulary.h"
#include "core/platform/Decimal.h"

#include <QString>
#include <QStringList>

#include <set>

namespace lockstep {

namespace {

/// Empty for a format that has no cells of its own, such as LaTeX.
std::vector<Record> sheetOf(const Source &source, ReadOptions options)
{
    constexpr CellRange Corner{0, 0, 499, 199};
    options.cells.clear();
    const Parsed parsed = unwrap(source, options);
    const Source *const cells = std::get_if<Source>(&parsed.content);
    if (!cells || (!parsed.hasParts && cells->form() != Source::Form::Unknown))
        return {};
    try {
        return cellsIn(Source::ofBytes(cells->firstText(), cells->name(), cells->form()), Corner);
    } catch (const InputError &) { // the beginning ends inside a quotation
        return {};
    }
}

} // namespace

Outline outlineOf(const Source &source, ReadOptions options)
{
    constexpr std::size_t MostRows = 30;
    constexpr std::size_t MostBytes = 10'000;
    options.rows.clear();
    const Parsed parsed = unwrap(source, options);
    Outline outline;
    if (const Source *const cells = std::get_if<Source>(&parsed.content)) {
        RecordLayout layout = findRecords(*cells, options);
        layout.sample.resize(std::min(layout.sample.size(), MostRows));
        return {std::move(layout.titles), layout.hasHeader, std::move(layout.sample), sheetOf(source, options)};
    }
    const std::string start = source.isFolder() ? "" : source.firstBytes().substr(0, MostBytes);
    if (start.find('\0') == std::string::npos)
        for (const QString &line : QString::fromStdString(start).split('\n').mid(0, MostRows))
            outline.rows.push_back({line.trimmed().toStdString()});
    return outline;
}

std::vector<std::string> groupTitlesOf(const Outline &outline, const ReadOptions &options)
{
    std::vector<std::string> titles;
    for (std::size_t column = 0; outline.hasHeader && column < outline.titles.size(); ++column) {
        std::set<std::string_view> values;
        for (const Record &row : outline.rows)
            values.insert(row[column]);
        const std::string &title = outline.titles[column];
        // A weight or a measurement may recur, but it makes no groups.
        const bool hasFractions = std::ranges::any_of(
            values, [](std::string_view value) { return !isWholeNumber(parseDecimal(value).value_or(0)); });
        if (!title.empty() && 2 * values.size() <= outline.rows.size() && title != options.column
            && title != options.time && !hasFractions && !isWeight(roleOf(title)))
            titles.push_back(title);
    }
    return titles;
}

DataKind kindAskedFor(const ReadOptions &options)
{
    if (options.as == ReadAs::Edges || !options.from.empty())
        return DataKind::Moves;
    if (!(options.id + options.group).empty())
        return DataKind::Panel;
    return options.as == ReadAs::Sequence || options.namesRecords() ? DataKind::Sequences : DataKind::Matrix;
}

ReadOptions optionsFor(DataKind kind, const Outline &outline, const ReadOptions &options)
{
    ReadOptions chosen{.deadEnds = options.deadEnds, .part = options.part, .cells = options.cells};
    const RecordRoles roles =
        guessRoles({.source = {}, .titles = outline.titles, .hasHeader = outline.hasHeader, .sample = outline.rows});
    const auto titleOf = [&outline](int column) { return column < 0 ? std::string() : outline.titles[column]; };
    const int state = roles.states.empty() ? static_cast<int>(outline.titles.size()) - 1 : roles.states.front();
    if (kind == DataKind::Matrix) {
        chosen.as = ReadAs::Matrix;
    } else if (kind == DataKind::Moves) {
        chosen.as = roles.from < 0 ? ReadAs::Edges : ReadAs::Automatic;
        chosen.from = titleOf(roles.from);
        chosen.to = titleOf(roles.to);
    } else if (kind == DataKind::Panel) {
        chosen.column = titleOf(state);
        chosen.id = titleOf(std::max(roles.id, 0));
        chosen.time = titleOf(roles.time);
    } else if (roles.firstStep >= 0) {
        chosen.columns = titleOf(roles.firstStep) + ':' + titleOf(roles.lastStep);
    } else if (outline.hasHeader) {
        chosen.column = titleOf(state);
    } else {
        chosen.as = ReadAs::Sequence;
    }
    return chosen;
}

ColumnValues groupsOf(const Source &source, ReadOptions options, const std::string &title, std::size_t most)
{
    options.column = title.empty() ? options.column : title;
    const Parsed parsed = unwrap(source, options);
    const Source *const cells = std::get_if<Source>(&parsed.content);
    if (!cells)
        throw InputError(source.name() + ": this format has no rows to split.");
    return valuesOfColumn(*cells, title, options, most);
}

} // namespace lockstep

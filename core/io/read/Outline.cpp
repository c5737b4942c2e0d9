#include "core/io/read/Outline.h"

#include "core/io/read/Detection.h"
#include "core/io/text/CellRange.h"

#include <QString>
#include <QStringList>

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

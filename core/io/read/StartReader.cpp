#include "core/io/read/StartReader.h"

#include "core/base/Errors.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/read/Detection.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Vocabulary.h"

#include <QFileInfo>

#include <cmath>
#include <set>

namespace lockstep {
namespace {

using CellLine = std::vector<Cell>;

bool isNumberCell(const Cell &cell)
{
    return cell.kind == Cell::Kind::Number;
}

/// One line of masses, perhaps after a line of names. Each line may begin with a title.
std::optional<StartLaw> lawInLines(std::span<const CellLine> lines)
{
    if (lines.empty() || lines.size() > 2 || lines.back().empty() || lines.front().size() != lines.back().size())
        return std::nullopt;
    const std::size_t first = lines.back().front().kind == Cell::Kind::Text ? 1 : 0;
    const auto masses = std::span(lines.back()).subspan(first);
    if (masses.empty() || !std::ranges::all_of(masses, isNumberCell))
        return std::nullopt;
    StartLaw law{StartLaw::Kind::Given};
    for (std::size_t k = first; k < lines.back().size(); ++k) {
        law.masses.push_back(lines.back()[k].number);
        if (lines.size() == 2)
            law.states.push_back(lines.front()[k].text());
    }
    return law;
}

[[noreturn]] void refuseShape(const std::string &file)
{
    throw InputError(file
                     + ": a start is one row or one column of masses, with or without the states' names beside them.");
}

StartLaw lawInCells(const Source &source, Notices &notices)
{
    const std::string text = source.text();
    std::vector<CellLine> rows;
    std::vector<CellLine> columns;
    std::vector<CellRow> lines = splitDelimited(text, source.name(), source.separator(), &notices);
    if (lines.size() > 1 && lines[0].filledWidth() == 1 && lines[0].cells[0].kind == Cell::Kind::Text
        && lines[1].filledWidth() > 1) {
        notices.push_back(Notice::ofFile(source.name(), Notice::Kind::Ignored,
                                         concat("line ", lines[0].line, " was skipped as a title.")));
        lines.erase(lines.begin());
    }
    for (const CellRow &row : lines) {
        const CellLine &cells =
            rows.emplace_back(row.cells.begin(), row.cells.begin() + static_cast<std::ptrdiff_t>(row.filledWidth()));
        columns.resize(std::max(columns.size(), cells.size()));
        for (std::size_t k = 0; k < cells.size(); ++k) {
            if (cells[k].kind == Cell::Kind::Missing || cells[k].number == -Infinity)
                throw InputError(
                    concat(source.name(), ", line ", row.line, ": ", inQuotes(cells[k].text()), " is not a mass."));
            columns[k].push_back(cells[k]);
        }
    }
    auto across = lawInLines(rows);
    auto down = lawInLines(columns);
    if (across && down && *across != *down) {
        // Only a table of at most two by two is both. A title is no name, and a law sums to 1.
        if (isTotalOfLaw(sum(across->masses)) == isTotalOfLaw(sum(down->masses))
            && across->masses.size() == down->masses.size())
            throw InputError(source.name()
                             + ": the masses could be the last row or the last column. Title the two columns, as in "
                               "\"state,probability\".");
        const bool isAcross = across->masses.size() != down->masses.size() ? across->masses.size() > down->masses.size()
                                                                           : isTotalOfLaw(sum(across->masses));
        (isAcross ? down : across).reset();
    }
    if (!across && !down)
        refuseShape(source.name());
    return across ? *across : *down;
}

StartLaw lawInTable(Table table, Notices &notices)
{
    if (table.values.rows() != 1 && table.values.columns() != 1)
        refuseShape(table.source);
    std::ranges::copy(table.notices, std::back_inserter(notices));
    return {StartLaw::Kind::Given,
            std::move(table.values.rows() == 1 ? table.columnNames : table.rowNames),
            {table.values.values().begin(), table.values.values().end()}};
}

} // namespace

StartLaw readStartLaw(const Source &source, Notices &notices)
{
    ReadOptions options{.forCost = true};
    Parsed parsed = unwrap(source, options);
    std::ranges::copy(parsed.notices, std::back_inserter(notices));
    if (std::holds_alternative<EntryList>(parsed.content) || std::holds_alternative<ListedGraph>(parsed.content))
        refuseShape(source.name());
    auto *const table = std::get_if<Table>(&parsed.content);
    StartLaw law =
        table ? lawInTable(std::move(*table), notices) : lawInCells(std::get<Source>(parsed.content), notices);

    // A total is called one, and is the sum of the rest.
    if (law.states.size() > 2 && roleOf(law.states.back()) == Role::Total
        && std::abs(sum(law.masses) / law.masses.back() / 2 - 1) <= RescaleTolerance) {
        notices.push_back(Notice::ofFile(source.name(), Notice::Kind::Ignored, ignoring("total", {law.states.back()})));
        law.states.pop_back();
        law.masses.pop_back();
    }
    std::set<std::string_view> seen;
    for (const std::string &state : law.states)
        if (!seen.insert(state).second)
            throw InputError(concat(source.name(), ": the mass of ", inQuotes(state), " is given twice."));
    if (const auto negative = std::ranges::find_if(law.masses, [](double mass) { return mass < 0; });
        negative != law.masses.end())
        throw InputError(concat(source.name(), ": mass number ", negative - law.masses.begin() + 1, " is negative."));
    const double total = sum(law.masses);
    if (!(total > 0 && total < Infinity))
        throw InputError(concat(source.name(), ": the masses sum to ", total, "."));
    if (!isTotalOfLaw(total))
        notices.push_back(Notice::ofFile(source.name(), Notice::Kind::Adjusted,
                                         concat("the masses sum to ", total, ", so each was divided by that.")));
    normalise(law.masses);
    return law;
}

StartLaw startLawNamed(const std::string &word, std::span<const std::string> states, Notices &notices)
{
    if (std::ranges::count(states, word) > 0)
        return StartLaw::at(word);
    if (word == "uniform" || word == "stationary")
        return {word == "uniform" ? StartLaw::Kind::Uniform : StartLaw::Kind::Stationary};
    if (word == "observed" && !QFileInfo("observed").isFile())
        return {StartLaw::Kind::Observed};
    const Source source = Source::ofPath(word);
    const bool isFile = !source.isOnDisk() || QFileInfo(QString::fromStdString(source.name())).isFile();
    return isFile ? readStartLaw(source, notices) : StartLaw::at(word);
}

} // namespace lockstep

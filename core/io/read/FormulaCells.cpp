#include "core/io/read/FormulaCells.h"

#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Vocabulary.h"

#include <algorithm>

namespace lockstep {

namespace {

bool usesAParameter(const Cell &cell, const Parameters &parameters)
{
    const auto names = cell.kind == Cell::Kind::Text ? parametersIn(cell.text()) : std::nullopt;
    return names && std::ranges::any_of(*names, [&](const std::string &name) { return parameters.has(name); });
}

/// Where the entries begin, after any names of states.
struct FirstEntry {
    std::size_t row;
    std::size_t column;
};

/// The shape decides wherever it can, since a state and a parameter may have one name.
FirstEntry firstEntryOf(std::span<const CellRow> rows, const Parameters &parameters, bool isCost)
{
    const std::size_t width = rows.back().filledWidth();
    const std::span below = rows.subspan(1);
    if (!rows.front().at(0).isFilled() || rows.front().filledWidth() + 1 == width) // R leaves the corner out
        return {1, 1};
    if (!isCost && rows.size() != width)
        return rows.size() > width ? FirstEntry{1, 0} : FirstEntry{0, 1};

    const auto isEntry = [&](const Cell &cell) {
        return cell.kind == Cell::Kind::Number || usesAParameter(cell, parameters);
    };
    if (isEntry(rows.front().at(0)))
        return {0, 0};
    const std::span top = std::span(rows.front().cells).subspan(1);
    if (std::ranges::is_permutation(top, below, {}, &Cell::raw, [](const CellRow &row) { return row.at(0).raw; }))
        return {1, 1};
    const auto beginsWithEntry = [&](const CellRow &row) { return isEntry(row.at(0)); };
    return {std::ranges::none_of(top, isEntry) ? 1U : 0U, std::ranges::none_of(below, beginsWithEntry) ? 1U : 0U};
}

/// Bare names alone may be the vertices of a list of edges, unless every one of them is a parameter.
bool holdsFormulas(std::span<const CellRow> rows, FirstEntry first, const Parameters &parameters)
{
    bool hasParameter = false;
    bool hasOtherName = false;
    for (const CellRow &row : rows.subspan(first.row)) {
        for (std::size_t column = first.column; column < row.cells.size(); ++column) {
            const Cell &cell = row.cells[column];
            if (cell.kind != Cell::Kind::Text)
                continue;
            const bool isUsed = usesAParameter(cell, parameters);
            if (isUsed && !isParameterName(cell.text()))
                return true;
            (isUsed ? hasParameter : hasOtherName) |= isUsed || isParameterName(cell.text());
        }
    }
    return hasParameter && !hasOtherName;
}

std::string entryOf(const Cell &cell, const Parameters &parameters)
{
    // The values are written with points, and beside a decimal comma those could be taken to mark thousands.
    if (cell.kind == Cell::Kind::Number && cell.raw.find(',') != std::string_view::npos)
        throw InputError(
            concat(inQuotes(cell.raw), " has a comma, but beside formulas a number needs a decimal point"));
    return cell.kind == Cell::Kind::Text ? formatExact(parameters.evaluate(cell.text())) : cell.text();
}

/// Empty unless one of the first cells is far likelier a formula than a word.
std::string hintOfLackingParameter(const Source &source, const Parameters &parameters)
{
    try {
        const std::string start = source.firstText();
        for (const CellRow &row : firstRowsOf(start, separatorOfWords(start)))
            for (const Cell &cell : row.cells)
                if (cell.kind == Cell::Kind::Text
                    && matches(R"(^[(\s]*1\s*[-−]\s*[a-z(]|[\w)]\s*[*^]\s*[\w(]|^[a-z]\s*/\s*\d)", cell.raw))
                    for (const std::string &name : parametersIn(cell.text()).value_or(std::vector<std::string>()))
                        if (!parameters.has(name))
                            return concat(" If ", inQuotes(cell.text()), " on line ", row.line,
                                          " is a formula, it needs a value, as --set ", name, "=0.5 gives.");
    } catch (const InputError &) { // NOLINT(bugprone-empty-catch): the error in hand says why it cannot be read
    }
    return {};
}

} // namespace

Source withFormulasEvaluated(const Source &cells, const Parameters &parameters, bool isCost, Notices &notices)
{
    if (parameters.isEmpty())
        return cells;
    const std::string text = cells.text();
    Notices own;
    const std::vector<CellRow> rows = splitDelimited(
        text, cells.name(), cells.separator() != 0 ? cells.separator() : separatorOfWords(cells.firstText()), &own);
    if (rows.empty()
        || (!isCost && std::abs(std::ssize(rows) - static_cast<std::ptrdiff_t>(rows.back().filledWidth())) > 1)
        || (roleOf(rows.front().at(0).raw) == Role::Source && roleOf(rows.front().at(1).raw) == Role::Target))
        return cells;
    const FirstEntry first = firstEntryOf(rows, parameters, isCost);
    if (!holdsFormulas(rows, first, parameters))
        return cells;

    std::string evaluated;
    int line = 1;
    for (std::size_t place = 0; place < rows.size(); ++place) {
        const CellRow &row = rows[place];
        evaluated.append(std::max(row.line - line, 0), '\n');
        line = std::max(row.line, line) + 1;
        std::vector<std::string> texts = row.texts();
        for (std::size_t column = first.column; column < texts.size() && place >= first.row; ++column) {
            try {
                texts[column] = entryOf(row.cells[column], parameters);
            } catch (const InputError &error) {
                throw InputError(
                    concat(cells.name(), ", line ", row.line, ", column ", column + 1, ": ", error.what(), "."));
            }
        }
        appendCells(evaluated, texts);
    }
    std::ranges::move(own, std::back_inserter(notices));
    return Source::ofBytes(std::move(evaluated), cells.name(), Source::Form::Cells);
}

void rethrowWithLackingParameter(const InputError &error, const Source &source, const Parameters &parameters)
{
    const std::string hint = hintOfLackingParameter(source, parameters);
    if (hint.empty() || std::string_view(error.what()).find("--set") != std::string_view::npos)
        throw;
    if (const auto *const doubt = dynamic_cast<const AmbiguousInput *>(&error))
        throw AmbiguousInput(doubt->cause() + hint, {{doubt->remedy(), {}}}, doubt->choices())
            .withRemedies(doubt->remedies());
    throw InputError(error.what() + hint);
}

} // namespace lockstep

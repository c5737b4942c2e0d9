#include "core/io/content/Banners.h"

#include "core/io/text/Vocabulary.h"

#include <QRegularExpression>

#include <algorithm>

namespace lockstep {
namespace {

long long filledCount(const CellRow &row)
{
    return std::ranges::count_if(row.cells, &Cell::isFilled);
}

bool holds(const CellRow &row, std::string_view text)
{
    return !text.empty() && row.has(text);
}

/// The first column has one word at most in the body, and the second has the header's names.
std::string takeBannerColumn(std::vector<CellRow> &rows, std::size_t header)
{
    std::size_t column = 0;
    const auto body = std::span(rows).subspan(header + 1);
    while (std::ranges::all_of(body, [&](const CellRow &row) { return row.at(column).raw.empty(); }))
        ++column;
    Cell banner;
    long long named = 0;
    for (const CellRow &row : body) {
        if (filledCount(row) < 2)
            continue;
        if (!row.at(column).raw.empty() && !banner.raw.empty() && row.at(column).raw != banner.raw)
            return {};
        banner = row.at(column).raw.empty() ? banner : row.cells[column];
        named += holds(rows[header], row.at(column + 1).raw) ? 1 : 0;
    }
    if (banner.kind != Cell::Kind::Text || named < 2
        || std::ranges::count(rows[header].cells, banner.raw, &Cell::raw) > 1
        || (holds(rows[header], banner.raw) && rows[header].at(column).raw != banner.raw))
        return {};
    for (CellRow &row : std::span(rows).subspan(header))
        if (filledCount(row) > 1 && column < row.cells.size())
            row.cells[column] = {};
    return banner.text();
}

Role endRoleOf(std::string_view title)
{
    const Role role = roleOf(title);
    return role == Role::Source || role == Role::Target ? role : Role::None;
}

} // namespace

Banners takeBanners(std::vector<CellRow> &rows)
{
    Banners banners;
    const auto header = static_cast<std::size_t>(
        std::ranges::find_if(rows, [](const CellRow &row) { return filledCount(row) > 1; }) - rows.begin());
    if (header + 2 >= rows.size())
        return banners;
    if (header > 0 && rows[header - 1].filledWidth() > 1)
        banners.columns = rows[header - 1].cells[rows[header - 1].filledWidth() - 1].text();
    const CellRow &below = rows[header + 1];
    if (below.filledWidth() == 1 && below.cells[0].kind == Cell::Kind::Text && !holds(rows[header], below.cells[0].raw)
        && holds(rows[header], rows[header + 2].cells[0].raw)) {
        banners = {below.cells[0].text(), rows[header].cells[0].text()};
        rows[header].cells[0] = {};
        rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(header) + 1);
    } else {
        banners.rows = takeBannerColumn(rows, header);
    }
    return banners;
}

int takeCaptions(std::vector<CellRow> &rows)
{
    constexpr std::size_t MostAbove = 5;
    for (std::size_t k = 0; k <= MostAbove && k + 2 < rows.size(); ++k) {
        const CellRow header = rows[k];
        const auto isNamed = [&header](const CellRow &row) {
            return row.cells[0].kind == Cell::Kind::Text && holds(header, row.cells[0].raw);
        };
        if (header.filledWidth() < 3 || !isNamed(rows[k + 1]) || !isNamed(rows[k + 2]))
            continue;
        const int lastLine = std::find_if(rows.rbegin(), rows.rend(), isNamed)->line;
        int first = 0;
        std::erase_if(rows, [&](const CellRow &row) {
            const bool isCaption = (row.line < header.line || row.line > lastLine) && row.filledWidth() == 2
                && row.cells[0].kind == Cell::Kind::Text && row.cells[1].kind == Cell::Kind::Number
                && (row.line < header.line || row.cells.size() < header.cells.size());
            first = first == 0 && isCaption ? row.line : first;
            return isCaption;
        });
        return first;
    }
    return 0;
}

RowsAre rowsAre(const Banners &banners, std::string_view corner)
{
    static const QRegularExpression divider(R"(\s*[\\/|╲]+\s*|\s{2,})");
    const QStringList parts = QString::fromUtf8(corner).split(divider, Qt::SkipEmptyParts);
    const bool namesBoth = parts.size() == 2;
    const Role rows = endRoleOf(namesBoth ? parts[0].toStdString() : banners.rows);
    const Role columns = endRoleOf(namesBoth ? parts[1].toStdString() : banners.columns);
    if (rows != columns)
        return rows == Role::Target || columns == Role::Source ? RowsAre::Ends : RowsAre::Starts;
    // "From → To", in any spelling, has both words.
    const bool isLoneTarget = endRoleOf(corner) == Role::Target;
    return isLoneTarget ? RowsAre::PerhapsEnds : RowsAre::Unsaid;
}

} // namespace lockstep

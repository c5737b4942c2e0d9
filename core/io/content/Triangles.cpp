#include "core/io/content/Triangles.h"

#include "core/io/content/NameMatching.h"

#include <cmath>

namespace lockstep {

void padStaircase(std::vector<CellRow> &rows)
{
    std::size_t first = rows.size() - 1;
    while (first > 0 && rows[first - 1].cells.size() + 1 == rows[first].cells.size())
        --first;
    if (first + 1 < rows.size() && rows[first].cells.size() <= 2)
        for (CellRow &row : std::span(rows).subspan(first))
            row.cells.resize(rows.back().cells.size());
}

bool mirrorTriangle(Table &table)
{
    const Matrix &given = table.values;
    const bool isNamed = !table.rowNames.empty() && !table.columnNames.empty();
    const std::vector<int> places = matchNames(table.rowNames, table.columnNames).places;
    const auto isShiftedBy = [&](int shift) {
        for (int i = 0; i + shift < given.rows(); ++i)
            if (places[i] != i + shift)
                return false;
        return true;
    };
    const int shift = isNamed && given.rows() > 1 && isShiftedBy(1) ? 1 : 0;
    if (given.rows() != given.columns() || (isNamed && !isShiftedBy(shift) && !areMadeUp(table.columnNames)))
        return false;
    const int size = given.rows() + shift;
    const auto at = [&](int i, int j) {
        return i < shift || j >= given.columns() ? std::nan("") : given(i - shift, j);
    };
    if (size < 2)
        return false;
    const bool isLower = std::isnan(at(0, 1));
    Matrix whole(size, size);
    for (int i = 0; i < size; ++i) {
        whole(i, i) = std::isnan(at(i, i)) ? 0 : at(i, i);
        for (int j = 0; j < i; ++j) {
            if (std::isnan(at(i, j)) == isLower || std::isnan(at(j, i)) != isLower)
                return false;
            whole(i, j) = whole(j, i) = isLower ? at(i, j) : at(j, i);
        }
    }
    table.values = std::move(whole);
    if (shift > 0) {
        table.rowNames.insert(table.rowNames.begin(), table.columnNames.front());
        table.columnNames = table.rowNames;
        table.lines.insert(table.lines.begin(), table.lines.front());
    }
    table.addNotice(Notice::Kind::Assumed, "only a triangle is filled, so the cost was read as symmetric.");
    return true;
}

} // namespace lockstep

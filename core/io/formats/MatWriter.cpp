#include "core/io/formats/MatFile.h"

#include "core/base/Errors.h"
#include "core/base/Machine.h"
#include "core/coupling/SparseCoupling.h"
#include "core/io/formats/MatLayout.h"
#include "core/io/text/TextFile.h"

#include <QString>

#include <matio.h>

namespace lockstep {
namespace {

/// In this machine's byte order, which the file's header declares.
template <typename Values>
std::string_view rawBytes(const Values &values)
{
    return {reinterpret_cast<const char *>(values.data()), values.size() * sizeof(values[0])};
}

struct MatElement {
    matio_types type;
    std::string_view data;
};

struct MatArray {
    matio_classes kind;
    std::array<int, 2> size;
    std::string name = {};
    std::size_t nonzeros = 0; ///< Of a sparse one.
};

void writeMatTag(matio_types type, std::size_t bytes, const TextSink &write)
{
    write(rawBytes(std::array{static_cast<std::uint32_t>(type), static_cast<std::uint32_t>(bytes)}));
}

/// `cells` are whole arrays, which follow the elements.
void writeMatArray(const MatArray &array, std::vector<MatElement> elements, const TextSink &write,
                   std::string_view cells = {})
{
    const std::array flags{static_cast<std::uint32_t>(array.kind), static_cast<std::uint32_t>(array.nonzeros)};
    elements.insert(elements.begin(),
                    {{MAT_T_UINT32, rawBytes(flags)}, {MAT_T_INT32, rawBytes(array.size)}, {MAT_T_INT8, array.name}});
    std::size_t bytes = cells.size();
    for (const MatElement &element : elements)
        bytes += mat::TagBytes + mat::padded(element.data.size());
    writeMatTag(MAT_T_MATRIX, bytes, write);
    for (const auto &[type, data] : elements) {
        writeMatTag(type, data.size(), write);
        write(data);
        write(std::string(mat::padded(data.size()) - data.size(), '\0'));
    }
    write(cells);
}

/// MATLAB loads no variable of more than 2 GB from a file of this level.
void requireFitsMat(double bytes)
{
    if (bytes > MaxFileBytes)
        throw InputError("This matrix is too large for a .mat file. Use .mtx or .csv.");
}

void writeSparseVariable(const NamedMatrix &matrix, const TextSink &write)
{
    SparseMatrix rows;
    for (int row = 0; row < matrix.rows(); ++row) {
        appendRow(rows, matrix.row(row));
        requireFitsMat(12.0 * static_cast<double>(rows.values.size()));
    }
    const SparseMatrix columns = rows.transposed();
    const std::vector<std::int32_t> indices(columns.columns.begin(), columns.columns.end());
    const std::vector<std::int32_t> starts(columns.starts.begin(), columns.starts.end());
    writeMatArray(
        {MAT_C_SPARSE, {matrix.rows(), matrix.columns()}, matrix.variable, indices.size()},
        {{MAT_T_INT32, rawBytes(indices)}, {MAT_T_INT32, rawBytes(starts)}, {MAT_T_DOUBLE, rawBytes(columns.values)}},
        write);
}

void writeFullVariable(const NamedMatrix &matrix, const TextSink &write)
{
    const double bytes = 8.0 * matrix.rows() * matrix.columns();
    requireFitsMat(bytes);
    requireMemory(bytes, "Writing the matrix");
    Matrix byColumns(matrix.columns(), matrix.rows());
    for (int row = 0; row < matrix.rows(); ++row)
        for (const auto &[column, value] : matrix.row(row))
            byColumns(column, row) = value;
    writeMatArray({MAT_C_DOUBLE, {matrix.rows(), matrix.columns()}, matrix.variable},
                  {{MAT_T_DOUBLE, rawBytes(byColumns.values())}}, write);
}

void writeNamesVariable(const std::string &variable, const std::vector<std::string> &names, const TextSink &write)
{
    std::string cells;
    for (const std::string &name : names) {
        const QString text = QString::fromStdString(name);
        const std::u16string units = text.toStdU16String();
        const std::string bytes = text.toStdString();
        // SciPy counts characters, and fails on UTF-16 in which one takes two units. It writes UTF-8 itself.
        const std::size_t characters = text.toStdU32String().size();
        writeMatArray(
            {MAT_C_CHAR, {1, static_cast<int>(characters)}},
            {characters == units.size() ? MatElement{MAT_T_UTF16, rawBytes(units)} : MatElement{MAT_T_UTF8, bytes}},
            [&cells](std::string_view part) { cells += part; });
        requireFitsMat(static_cast<double>(cells.size()));
    }
    writeMatArray({MAT_C_CELL, {static_cast<int>(names.size()), 1}, variable}, {}, write, cells);
}

} // namespace

void writeMatFile(const NamedMatrix &matrix, const TextSink &write)
{
    const std::array<std::uint16_t, 2> versionAndByteOrder{MAT_FT_MAT5, 'M' << 8 | 'I'};
    std::string header = "MATLAB 5.0 MAT-file, written by Lockstep " LOCKSTEP_VERSION;
    header.resize(mat::HeaderBytes - sizeof(versionAndByteOrder), ' ');
    write(header.append(rawBytes(versionAndByteOrder)));
    if (matrix.isSparse)
        writeSparseVariable(matrix, write);
    else
        writeFullVariable(matrix, write);
    writeNamesVariable(matrix.variable + "_rows", matrix.rowNames, write);
    writeNamesVariable(matrix.variable + "_columns", matrix.columnNames, write);
}

} // namespace lockstep

#include "core/io/formats/MatFile.h"

#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/io/text/LazyLibrary.h"

#include <QTemporaryFile>

#include <matio.h>

#include <set>

namespace lockstep {
namespace {

using File = std::unique_ptr<mat_t, decltype(&Mat_Close)>;
using Variable = std::unique_ptr<matvar_t, decltype(&Mat_VarFree)>;

class Matio {
public:
    Matio()
    {
        LOCKSTEP_FROM(library, Mat_LogInitFunc)("lockstep",
                                                [](int, auto *) {}); // its message is const in later versions
    }

    File own(mat_t *file) { return {file, LOCKSTEP_FROM(library, Mat_Close)}; }
    Variable own(matvar_t *variable) { return {variable, LOCKSTEP_FROM(library, Mat_VarFree)}; }
    Variable read(const File &file, const std::string &name)
    {
        return own(LOCKSTEP_FROM(library, Mat_VarRead)(file.get(), name.c_str()));
    }

    matvar_t *create(const char *name, matio_classes kind, matio_types type, std::size_t rows, std::size_t columns,
                     const void *data)
    {
        std::array size{rows, columns};
        return LOCKSTEP_FROM(library, Mat_VarCreate)(name, kind, type, 2, size.data(), const_cast<void *>(data), 0);
    }

    LazyLibrary library{LOCKSTEP_MATIO_LIBRARY};
};

template <typename Stored>
double convert(const void *data, std::size_t index)
{
    return static_cast<double>(static_cast<const Stored *>(data)[index]);
}

double valueAt(const void *data, matio_types type, std::size_t index)
{
    constexpr std::array<std::pair<matio_types, double (*)(const void *, std::size_t)>, 10> Converters{
        {{MAT_T_DOUBLE, convert<double>},
         {MAT_T_SINGLE, convert<float>},
         {MAT_T_INT8, convert<std::int8_t>},
         {MAT_T_UINT8, convert<std::uint8_t>},
         {MAT_T_INT16, convert<std::int16_t>},
         {MAT_T_UINT16, convert<std::uint16_t>},
         {MAT_T_INT32, convert<std::int32_t>},
         {MAT_T_UINT32, convert<std::uint32_t>},
         {MAT_T_INT64, convert<std::int64_t>},
         {MAT_T_UINT64, convert<std::uint64_t>}}};
    for (const auto &[known, converter] : Converters)
        if (known == type)
            return converter(data, index);
    return std::numeric_limits<double>::quiet_NaN();
}

/// Empty unless the variable is a cell array of texts.
std::vector<std::string> textsIn(const matvar_t *cells)
{
    if (!cells || cells->class_type != MAT_C_CELL || !cells->data)
        return {};
    std::vector<std::string> names;
    for (const matvar_t *cell : std::span(static_cast<matvar_t **>(cells->data), cells->nbytes / sizeof(matvar_t *))) {
        if (!cell || cell->class_type != MAT_C_CHAR || !cell->data)
            return {};
        const auto bytes = static_cast<qsizetype>(cell->nbytes);
        names.push_back((cell->data_size == 2 ? QString::fromUtf16(static_cast<const char16_t *>(cell->data), bytes / 2)
                                              : QString::fromUtf8(static_cast<const char *>(cell->data), bytes))
                            .toStdString());
    }
    return names;
}

/// Empty unless it has `count` distinct texts.
std::vector<std::string> namesIn(const Variable &cells, int count)
{
    const std::vector<std::string> names = textsIn(cells.get());
    return std::ssize(names) == count && std::ssize(std::set(names.begin(), names.end())) == count
        ? names
        : std::vector<std::string>();
}

/// A variable, or a field of one, that could be read.
struct MatEntry {
    std::string name;
    double rows;
    double columns;
    matio_classes kind;

    bool isMatrix() const { return rows > 1 && columns > 1; }
};

std::span<matvar_t *> fieldsOf(const matvar_t &variable)
{
    const bool isOneStructure = variable.class_type == MAT_C_STRUCT && variable.data && variable.rank == 2
        && variable.dims[0] * variable.dims[1] == 1;
    return {static_cast<matvar_t **>(variable.data), isOneStructure ? variable.nbytes / sizeof(matvar_t *) : 0};
}

void listEntries(const matvar_t &variable, const std::string &name, std::vector<MatEntry> &entries)
{
    const bool isNumeric =
        variable.class_type >= MAT_C_SPARSE && variable.class_type <= MAT_C_UINT64 && variable.isComplex == 0;
    if (variable.rank == 2 && variable.dims && (isNumeric || variable.class_type == MAT_C_CELL))
        entries.push_back(
            {name, static_cast<double>(variable.dims[0]), static_cast<double>(variable.dims[1]), variable.class_type});
    for (const matvar_t *field : fieldsOf(variable))
        if (field && field->name)
            listEntries(*field, name + '.' + field->name, entries);
}

const matvar_t *fieldAt(const matvar_t *variable, const std::string &path)
{
    for (const QString &name : QString::fromStdString(path).split('.').mid(1)) {
        const auto fields = variable ? fieldsOf(*variable) : std::span<matvar_t *>();
        const auto found = std::ranges::find_if(
            fields, [&](const matvar_t *field) { return field && field->name && name == field->name; });
        variable = found == fields.end() ? nullptr : *found;
    }
    return variable;
}

/// Matrices come before vectors. A scalar is a chain of one state only if the file holds nothing else but its names.
const MatEntry &chooseEntry(const std::vector<MatEntry> &entries, const std::vector<std::string> &variables,
                            const std::string &source, const ReadOptions &options)
{
    const auto isOfNames = [](const std::string &name) {
        return name.ends_with("_rows") || name.ends_with("_columns");
    };
    const auto rankOf = [&](const MatEntry &entry) {
        if (entry.kind == MAT_C_CELL)
            return entry.isMatrix() || isOfNames(entry.name) || entry.rows * entry.columns < 3 ? 0 : 1;
        if (entry.rows * entry.columns <= 1)
            return std::ranges::all_of(variables,
                                       [&](const std::string &name) { return name == entry.name || isOfNames(name); })
                ? 1
                : 0;
        return entry.isMatrix() != (options.as == ReadAs::Sequence) ? 3 : 2;
    };
    int best = 1;
    for (const MatEntry &entry : entries)
        best = std::max(best, rankOf(entry));
    std::vector<std::string> likely;

    for (const MatEntry &entry : entries) {
        if (rankOf(entry) == best || entry.name == options.part)
            likely.push_back(entry.name);
    }
    if (likely.empty())
        throw InputError(concat(source, ": no variable is a matrix of real numbers or a vector of observations",
                                variables.empty() ? "" : ". It has ", listed(variables), "."));
    return *std::ranges::find(entries, likely[choosePart(likely, "variable", source, options)], &MatEntry::name);
}

/// h5py pads the name of a variable's class with zeros where MATLAB ends it with one. matio then drops its last letter,
/// and knows no class. This changes that one bit of each such attribute, in the first version of HDF5's headers.
std::string withMatlabPadding(std::string bytes)
{
    using namespace std::string_view_literals;
    constexpr std::string_view Padded = "MATLAB_class\0\0\0\0\x13\x01"sv;
    for (std::size_t at = 0; (at = bytes.find(Padded, at)) != std::string::npos;)
        bytes[at + Padded.size() - 1] = 0;
    return bytes;
}

Matrix denseValues(const matvar_t &variable, const EntryList &list)
{
    if (variable.nbytes < variable.dims[0] * variable.dims[1] * variable.data_size)
        list.refuse(0, "the variable is damaged");
    Matrix byColumns(static_cast<int>(variable.dims[1]), static_cast<int>(variable.dims[0]));
    for (std::size_t k = 0; k < byColumns.values().size(); ++k)
        byColumns.values()[k] = valueAt(variable.data, variable.data_type, k);
    return byColumns.transposed();
}

void addSparseEntries(const matvar_t &variable, EntryList &list)
{
    const auto &sparse = *static_cast<const mat_sparse_t *>(variable.data);
    if (sparse.njc != list.columns + 1U)
        list.refuse(0, "the sparse matrix is damaged");
    for (int column = 0; column < list.columns; ++column) {
        for (mat_uint32_t k = sparse.jc[column]; k < sparse.jc[column + 1]; ++k) {
            if (k >= sparse.nir || k >= sparse.ndata || sparse.ir[k] >= static_cast<mat_uint32_t>(list.rows))
                list.refuse(0, "the sparse matrix is damaged");
            list.entries.push_back(
                {static_cast<int>(sparse.ir[k]), column, valueAt(sparse.data, variable.data_type, k)});
        }
    }
}

Variable sparseVariable(Matio &matio, const NamedMatrix &matrix)
{
    SparseMatrix rows;
    for (int row = 0; row < matrix.rows(); ++row, rows.endRow()) {
        for (const auto &[column, value] : matrix.row(row))
            rows.append(column, value);
        if (12.0 * static_cast<double>(rows.values.size()) > MaxFileBytes)
            throw InputError("This matrix is too large for a .mat file. Use .mtx or .csv.");
    }
    SparseMatrix columns = rows.transposed();
    std::vector<mat_uint32_t> indices(columns.columns.begin(), columns.columns.end());
    std::vector<mat_uint32_t> starts(columns.starts.begin(), columns.starts.end());
    const auto count = static_cast<mat_uint32_t>(indices.size());
    const mat_sparse_t sparse{
        count, indices.data(),       count, starts.data(), static_cast<mat_uint32_t>(starts.size()),
        count, columns.values.data()};
    return matio.own(
        matio.create(matrix.variable.c_str(), MAT_C_SPARSE, MAT_T_DOUBLE, matrix.rows(), matrix.columns(), &sparse));
}

Variable fullVariable(Matio &matio, const NamedMatrix &matrix)
{
    requireMemory(16.0 * matrix.rows() * matrix.columns(), "Writing the matrix");
    Matrix byColumns(matrix.columns(), matrix.rows());
    for (int row = 0; row < matrix.rows(); ++row)
        for (const auto &[column, value] : matrix.row(row))
            byColumns(column, row) = value;
    return matio.own(matio.create(matrix.variable.c_str(), MAT_C_DOUBLE, MAT_T_DOUBLE, matrix.rows(), matrix.columns(),
                                  byColumns.values().data()));
}

Variable nameVariable(Matio &matio, const std::string &variable, const std::vector<std::string> &names)
{
    std::vector<matvar_t *> cells;
    for (const std::string &name : names) {
        const std::u16string text = QString::fromStdString(name).toStdU16String();
        // SciPy counts characters, and fails on UTF-16 in which one takes two units. It writes UTF-8 itself.
        const std::size_t characters = QString::fromStdString(name).toStdU32String().size();
        const std::string bytes = QString::fromStdU16String(text).toStdString();
        cells.push_back(characters == text.size()
                            ? matio.create(nullptr, MAT_C_CHAR, MAT_T_UTF16, 1, text.size(), text.data())
                            : matio.create(nullptr, MAT_C_CHAR, MAT_T_UTF8, 1, characters, bytes.data()));
    }
    return matio.own(matio.create(variable.c_str(), MAT_C_CELL, MAT_T_CELL, names.size(), 1,
                                  static_cast<const void *>(cells.data())));
}

} // namespace

Parsed readMatFile(const Source &source, const ReadOptions &options, bool isCost)
{
    Matio matio;
    EntryList list{source.name()};
    QTemporaryFile copy; // matio reads only files
    const std::string start = source.firstBytes();
    const bool isPadded = start.starts_with("MATLAB 7.3") && withMatlabPadding(start) != start;
    const bool isPlainFile = source.isOnDisk() && !source.isCompressed() && !isPadded;
    if (!isPlainFile && copy.open()) {
        copy.write(QByteArray::fromStdString(isPadded ? withMatlabPadding(source.bytes()) : source.bytes()));
        copy.close();
    }
    const std::string path = isPlainFile ? source.name() : copy.fileName().toStdString();
    const File file = matio.own(LOCKSTEP_FROM(matio.library, Mat_Open)(path.c_str(), MAT_ACC_RDONLY));
    if (!file)
        list.refuse(0, "it cannot be opened as a MATLAB file");
    std::vector<std::string> variables;
    std::vector<MatEntry> entries;
    while (const Variable info = matio.own(LOCKSTEP_FROM(matio.library, Mat_VarReadNextInfo)(file.get())))
        if (info->name)
            listEntries(*info, variables.emplace_back(info->name), entries);
    const MatEntry &entry = chooseEntry(entries, variables, source.name(), options);
    list.source = concat(source.name(), "#", entry.name);
    const bool mayBeLong = !entry.isMatrix() || options.as == ReadAs::Sequence;
    if (entry.kind != MAT_C_SPARSE && (!mayBeLong || entry.rows * entry.columns > std::numeric_limits<int>::max()))
        list.setSize(entry.rows, entry.columns);
    if (entry.kind != MAT_C_SPARSE)
        requireRoomForTable(entry.rows, entry.columns,
                            static_cast<double>(LOCKSTEP_FROM(matio.library, Mat_SizeOfClass)(entry.kind)), list.source,
                            options.memoryLimit);
    list.rowNames = namesIn(matio.read(file, entry.name + "_rows"), static_cast<int>(entry.rows));
    list.columnNames = namesIn(matio.read(file, entry.name + "_columns"), static_cast<int>(entry.columns));

    const std::string owner = entry.name.substr(0, entry.name.find('.'));
    const Variable whole = matio.read(file, owner);
    const matvar_t *const variable = fieldAt(whole.get(), entry.name);
    if (!variable || !variable->data || variable->class_type != entry.kind || variable->rank != 2
        || (entry.kind != MAT_C_SPARSE
            && (static_cast<double>(variable->dims[0]) != entry.rows
                || static_cast<double>(variable->dims[1]) != entry.columns)))
        list.refuse(0, "the variable is damaged");
    Parsed parsed;
    if (entry.kind == MAT_C_SPARSE) {
        // Version 4 stores a list of entries, and the size of the matrix is known only now.
        list.setSize(static_cast<double>(variable->dims[0]), static_cast<double>(variable->dims[1]));
        list.requireRoomFor(static_cast<const mat_sparse_t *>(variable->data)->ndata, options.memoryLimit);
        addSparseEntries(*variable, list);
        parsed.content = list;
    } else if (entry.kind == MAT_C_CELL) {
        if (textsIn(variable).empty())
            list.refuse(0, "a cell array can be read only if each cell is a text");
        parsed.content = sourceOfSequences({textsIn(variable)}, list.source);
    } else {
        parsed = parsedArray(denseValues(*variable, list), list.source, options, isCost);
    }
    if (Table *const table = std::get_if<Table>(&parsed.content)) {
        table->rowNames = list.rowNames;
        table->columnNames = list.columnNames;
    }
    std::erase_if(variables, [&](const std::string &name) {
        return name == owner || (name == owner + "_rows" && !list.rowNames.empty())
            || (name == owner + "_columns" && !list.columnNames.empty());
    });
    if (!variables.empty() && options.part.empty())
        parsed.notices.push_back(Notice::ofFile(list.source, Notice::Kind::Ignored, ignoring("variable", variables)));
    parsed.hasParts = true;
    return parsed;
}

/// matio writes only to a path, so the bytes go through a temporary file.
void writeMatFile(const NamedMatrix &matrix, const TextSink &write)
{
    Matio matio;
    QTemporaryFile temporary;
    File file = matio.own(temporary.open() ? LOCKSTEP_FROM(matio.library, Mat_CreateVer)(
                                                 qUtf8Printable(temporary.fileName()), nullptr, MAT_FT_MAT5)
                                           : nullptr);
    bool isWritten = file != nullptr;
    for (const Variable &variable : {matrix.isSparse ? sparseVariable(matio, matrix) : fullVariable(matio, matrix),
                                     nameVariable(matio, matrix.variable + "_rows", matrix.rowNames),
                                     nameVariable(matio, matrix.variable + "_columns", matrix.columnNames)})
        isWritten = isWritten && variable
            && LOCKSTEP_FROM(matio.library, Mat_VarWrite)(file.get(), variable.get(), MAT_COMPRESSION_NONE) == 0;
    if (!isWritten || LOCKSTEP_FROM(matio.library, Mat_Close)(file.release()) != 0)
        throw InputError("The MATLAB file cannot be put together in the folder for temporary files.");
    write(readFileBytes(temporary.fileName().toStdString()));
}

} // namespace lockstep

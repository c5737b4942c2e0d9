#include "core/io/formats/MatFile.h"

#include "core/chain/Names.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/MatCheck.h"
#include "core/io/text/LazyLibrary.h"

#include <QDir>
#include <QTemporaryFile>

#include <matio.h>

namespace lockstep {
namespace {

constexpr std::size_t HdfStart = 512; ///< In version 7.3, after MATLAB's own header.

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
    return areDistinctNames(names, count) ? names : std::vector<std::string>();
}

/// A variable, or a field of one, that could be read.
struct MatEntry {
    std::string name;
    double rows;
    double columns;
    matio_classes kind;
    bool hasMoreDimensions;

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
    if (variable.rank >= 2 && variable.dims && (isNumeric || variable.class_type == MAT_C_CELL))
        entries.push_back({name, static_cast<double>(variable.dims[0]), static_cast<double>(variable.dims[1]),
                           variable.class_type, variable.rank > 2});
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
        if (entry.hasMoreDimensions)
            return 0;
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
    for (const MatEntry &entry : entries)
        if (entry.hasMoreDimensions && (likely.empty() || entry.name == options.part))
            throw InputError(concat(source, "#", entry.name, ": the array has more than two dimensions."));
    if (likely.empty())
        throw InputError(concat(source, ": no variable is a matrix of real numbers or a vector of observations",
                                variables.empty() ? "" : ". It has ", someOf(variables), "."));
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
    if (sparse.njc != list.columns + 1U || sparse.jc[0] != 0 || !std::is_sorted(sparse.jc, sparse.jc + sparse.njc))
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

/// Refuses the file if what is wanted is among its oddities, or if it has nothing else.
Notices accountFor(const MatOddities &oddities, bool hasEntries, const EntryList &list, const ReadOptions &options)
{
    for (const std::string &object : oddities.objects)
        if (!hasEntries || object == options.part)
            list.refuse(0,
                        concat(inQuotes(object),
                               " is a MATLAB object, such as a table or a map, which only MATLAB can read. Save its "
                               "numbers as a matrix, or use writetable"));
    if (oddities.hidingTheNext.empty())
        return {};
    const std::string hidden = concat("the variables after ", inQuotes(oddities.hidingTheNext.front()),
                                      " cannot be read, because it overstates its size. Save the file with -v7");
    if (!hasEntries)
        list.refuse(0, hidden);
    return {Notice::ofFile(list.source, Notice::Kind::Doubtful, hidden + '.')};
}

/// matio reads only files, so what is packed, held in memory or in need of mending goes through `copy`.
std::string pathForMatio(const Source &source, bool isPadded, QTemporaryFile &copy)
{
    if (source.isOnDisk() && !source.isCompressed() && !isPadded)
        return source.name();
    const std::string bytes = isPadded ? withMatlabPadding(source.bytes()) : source.bytes();
    if (!copy.open() || copy.write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes) || !copy.flush())
        throw InputError(concat(source.name(), ": reading it takes a copy of ",
                                formatBytes(static_cast<double>(bytes.size())), ", which cannot be written in ",
                                QDir::tempPath().toStdString(), "."));
    return copy.fileName().toStdString();
}

} // namespace

Parsed readMatFile(const Source &source, const ReadOptions &options)
{
    Matio matio;
    EntryList list{source.name()};
    const std::string start = source.firstBytes();
    const bool isHdf = start.size() > HdfStart && start.compare(HdfStart, 4, "\x89HDF") == 0;
    QTemporaryFile copy;
    const std::string path = pathForMatio(source, isHdf && withMatlabPadding(start) != start, copy);
    if (isHdf)
        checkHdfMatFile(matio.library, path, list);
    const MatOddities oddities = isHdf ? MatOddities() : checkMatFile(path, list, options);
    const File file = matio.own(LOCKSTEP_FROM(matio.library, Mat_Open)(path.c_str(), MAT_ACC_RDONLY));
    if (!file)
        list.refuse(0, "it cannot be opened as a MATLAB file");
    std::vector<std::string> variables;
    std::vector<MatEntry> entries;
    // The variable with no name is where MATLAB keeps the insides of its objects.
    while (const Variable info = matio.own(LOCKSTEP_FROM(matio.library, Mat_VarReadNextInfo)(file.get())))
        if (info->name && *info->name != '\0' && info->class_type != MAT_C_OPAQUE)
            listEntries(*info, variables.emplace_back(info->name), entries);
    variables.insert(variables.end(), oddities.objects.begin(), oddities.objects.end());
    const Notices doubts = accountFor(oddities, !entries.empty(), list, options);
    const MatEntry &entry = chooseEntry(entries, variables, source.name(), options);
    list.source = concat(source.name(), "#", entry.name);
    const bool mayBeLong = !entry.isMatrix() || options.as == ReadAs::Sequence;
    if (entry.kind != MAT_C_SPARSE && (!mayBeLong || entry.rows * entry.columns > std::numeric_limits<int>::max()))
        list.setSize(entry.rows, entry.columns);
    if (entry.kind != MAT_C_SPARSE)
        requireRoomForTable(entry.rows, entry.columns,
                            static_cast<double>(LOCKSTEP_FROM(matio.library, Mat_SizeOfClass)(entry.kind)), list.source,
                            options.memoryLimit);
    const auto namesCalled = [&](const std::string &name, double count) {
        const Variable cells = matio.read(file, name);
        if (!cells && std::ranges::count(entries, name, &MatEntry::name) > 0 && name.find('.') == std::string::npos)
            list.refuse(0, concat("its names, in ", inQuotes(name), ", are damaged"));
        return namesIn(cells, static_cast<int>(count));
    };
    list.rowNames = namesCalled(entry.name + "_rows", entry.rows);
    list.columnNames = namesCalled(entry.name + "_columns", entry.columns);

    const std::string owner = entry.name.substr(0, entry.name.find('.'));
    const Variable whole = matio.read(file, owner);
    const matvar_t *const variable = fieldAt(whole.get(), entry.name);
    if (!variable || !variable->data || variable->class_type != entry.kind || variable->rank != 2
        || (entry.kind != MAT_C_SPARSE
            && (static_cast<double>(variable->dims[0]) != entry.rows
                || static_cast<double>(variable->dims[1]) != entry.columns)))
        list.refuse(0, "the variable is damaged");
    if (variable->isComplex != 0) // version 4 does not say so of a sparse matrix until it is read
        list.refuse(0, "the matrix holds complex numbers, not real numbers");
    if (variable->isLogical != 0 && std::ranges::count(oddities.withOctaveLogicals, owner) > 0)
        list.refuse(0, "Octave's sparse logical matrices cannot be read. Save double() of it");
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
        parsed = parsedArray(denseValues(*variable, list), list.source, options);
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
    std::ranges::copy(doubts, std::back_inserter(parsed.notices));
    parsed.hasParts = true;
    return parsed;
}

} // namespace lockstep

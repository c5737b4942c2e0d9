#include "core/io/formats/MatrixMarket.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/Table.h"
#include "core/io/text/Lines.h"

#include <QUrl>

namespace lockstep {
namespace {

constexpr std::string_view RowMark = "%lockstep-row";
constexpr std::string_view ColumnMark = "%lockstep-column";

/// Empty unless there are `count` distinct ones.
std::vector<std::string> namesInComments(std::string_view text, std::string_view mark, int count)
{
    std::vector<std::string> names;
    for (Lines lines(text, '\0'); lines.next() && lines.words().front().starts_with('%');)
        if (lines.words().size() == 2 && lines.words().front() == mark)
            names.push_back(
                QUrl::fromPercentEncoding(QByteArray::fromStdString(std::string(lines.words()[1]))).toStdString());
    return areDistinctNames(names, count) ? names : std::vector<std::string>();
}

} // namespace

EntryList readMatrixMarket(std::string_view text, std::string_view source)
{
    EntryList list{std::string(source)};
    const std::size_t start = std::min(text.find('%'), text.size());
    const QString banner = QString::fromUtf8(text.substr(start, text.find_first_of("\r\n", start) - start)).toLower();
    const QStringList kinds = banner.simplified().split(' ');
    const bool isArray = kinds.value(2) == "array";
    const bool isPattern = kinds.value(3) == "pattern";
    const bool isSkew = kinds.value(4) == "skew-symmetric";
    const bool isMirrored = isSkew || kinds.value(4) == "symmetric";
    if (kinds.value(1) != "matrix" || (!isArray && kinds.value(2) != "coordinate") || kinds.value(3) == "complex"
        || (isArray && isPattern) || (!isMirrored && kinds.value(4) != "general"))
        list.refuse(1,
                    concat("only matrices of real numbers can be read, and the header says ",
                           inQuotes(kinds.mid(1).join(' ').toStdString())));

    Lines lines(text, '%');
    const auto numberAt = [&](std::size_t word) {
        const auto number = parseDecimal(lines.words()[word]);
        if (!number)
            list.refuse(lines.number(), concat(inQuotes(lines.words()[word]), " is not a finite number"));
        return *number;
    };
    const auto indexAt = [&](std::size_t word, int count) {
        const double index = numberAt(word);
        if (index < 1 || index > count || !isWholeNumber(index))
            list.refuse(lines.number(),
                        concat("the index ", inQuotes(lines.words()[word]), " is not from 1 to ", count));
        return static_cast<int>(index) - 1;
    };
    if (!lines.next() || lines.words().size() != (isArray ? 2U : 3U))
        list.refuse(lines.number(), "expected the size of the matrix");
    list.setSize(numberAt(0), numberAt(1), lines.number());
    if (isMirrored && list.rows != list.columns)
        list.refuse(lines.number(), "a symmetric matrix must be square");
    const double promised = !isArray ? numberAt(2)
        : !isMirrored                ? 1.0 * list.rows * list.columns
                                     : list.rows * (list.rows + (isSkew ? -1.0 : 1.0)) / 2;

    double found = 0;
    for (int row = isSkew ? 1 : 0, column = 0; lines.next(); ++found) {
        if (const std::size_t wanted = isArray ? 1 : isPattern ? 2 : 3; lines.words().size() != wanted)
            list.refuse(lines.number(),
                        concat("expected ", counted(static_cast<long long>(wanted), "number"), ", but found ",
                               lines.words().size()));
        if (found >= promised)
            list.refuse(lines.number(),
                        concat("there are more entries than the ", promised, " that the header promises"));
        if (!isArray) {
            row = indexAt(0, list.rows);
            column = indexAt(1, list.columns);
        }
        const double value = isPattern ? 1 : numberAt(lines.words().size() - 1);
        list.entries.push_back({row, column, value, lines.number()});
        if (isMirrored && row != column)
            list.entries.push_back({column, row, isSkew ? -value : value, lines.number()});
        if (++row == list.rows) { // an array goes down each column
            ++column;
            row = isMirrored ? column + (isSkew ? 1 : 0) : 0;
        }
    }
    if (found != promised)
        list.refuse(lines.number(),
                    concat("the file ends after ", found, " of the ", promised, " entries that the header promises"));
    list.rowNames = namesInComments(text, RowMark, list.rows);
    list.columnNames = namesInComments(text, ColumnMark, list.columns);
    return list;
}

void writeMatrixMarket(const NamedMatrix &matrix, const TextSink &write)
{
    std::size_t entries = 0;
    for (int row = 0; row < matrix.rows(); ++row)
        entries += matrix.row(row).size();
    write("%%MatrixMarket matrix coordinate real general\n");
    for (const auto &[mark, names] : {std::pair{RowMark, &matrix.rowNames}, {ColumnMark, &matrix.columnNames}})
        for (const std::string &name : *names)
            write(concat(mark, " ", QUrl::toPercentEncoding(QString::fromStdString(name), "()").toStdString(), "\n"));
    write(concat(matrix.rows(), " ", matrix.columns(), " ", entries, "\n"));
    for (int row = 0; row < matrix.rows(); ++row) {
        std::string lines;
        for (const auto &[column, value] : matrix.row(row))
            lines += concat(row + 1, " ", column + 1, " ", formatExact(value), "\n");
        write(lines);
    }
}

} // namespace lockstep

#include "core/io/formats/Npy.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/content/EntryList.h"

#include <QFloat16>
#include <QRegularExpression>

#include <bit>

namespace lockstep {
namespace {

std::uint64_t integerOf(std::string_view bytes, bool isBigEndian)
{
    std::uint64_t bits = 0;
    for (std::size_t k = 0; k < bytes.size(); ++k)
        bits = bits << 8U | static_cast<unsigned char>(bytes[isBigEndian ? k : bytes.size() - 1 - k]);
    return bits;
}

double valueOf(std::uint64_t bits, char kind, std::size_t width)
{
    const std::size_t unused = 64 - 8 * width;
    if (kind != 'f')
        return kind == 'i' ? static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused)
                           : static_cast<double>(bits);
    if (width == 2)
        return static_cast<float>(std::bit_cast<qfloat16>(static_cast<std::uint16_t>(bits)));
    return width == 4 ? std::bit_cast<float>(static_cast<std::uint32_t>(bits)) : std::bit_cast<double>(bits);
}

/// Of a fixed width, filled out with zeros: UTF-32 for the kind U, and bytes for S.
std::string textOf(std::string_view bytes, char kind, bool isBigEndian)
{
    if (kind == 'S')
        return QString::fromUtf8(bytes.substr(0, bytes.find('\0'))).toStdString();
    std::u32string text;
    for (; !bytes.empty() && integerOf(bytes.substr(0, 4), isBigEndian) != 0; bytes.remove_prefix(4))
        text += static_cast<char32_t>(integerOf(bytes.substr(0, 4), isBigEndian));
    return QString::fromStdU32String(text).toStdString();
}

} // namespace

NpyArray parseNpy(std::string_view bytes, std::string_view source, double memoryLimit)
{
    EntryList shape{std::string(source)};
    if (bytes.size() < 12)
        shape.refuse(0, "the file is cut short");
    const std::size_t headerStart = bytes[6] == 1 ? 10 : 12;
    const std::size_t dataStart = headerStart + integerOf(bytes.substr(8, headerStart - 8), false);
    if (dataStart > bytes.size() || dataStart > 100'000)
        shape.refuse(0, "the header is damaged");
    const QString header = QString::fromUtf8(bytes.substr(headerStart, dataStart - headerStart));
    const auto type =
        QRegularExpression(R"('descr':\s*'([<>|=])(f[248]|[iu][1248]|b1|[US][1-9]\d{0,3})')").match(header);
    const auto size =
        QRegularExpression(R"('shape':\s*\((?:(\d{1,9})L?,\s*(?=\d))?(?:(\d{1,9})L?,?)?\))").match(header);
    if (!type.hasMatch())
        shape.refuse(0, "the array holds neither real numbers nor plain texts");
    const char kind = type.captured(2).front().toLatin1();
    const bool isText = kind == 'U' || kind == 'S';
    if (!size.hasMatch() || (isText && size.hasCaptured(1)))
        shape.refuse(0,
                     isText ? "an array of texts must have one dimension" : "the array has more than two dimensions");
    const int rows = size.hasCaptured(1) ? size.captured(1).toInt() : 1;
    const int columns = size.hasCaptured(2) ? size.captured(2).toInt() : 1;
    const std::size_t width = type.captured(2).sliced(1).toULongLong() * (kind == 'U' ? 4 : 1);
    const bool isBigEndian = type.captured(1) == ">";
    const std::string_view data = bytes.substr(dataStart);
    if (const std::size_t needed = width * rows * columns; data.size() != needed)
        shape.refuse(
            0, concat("a ", rows, "×", columns, " array takes ", needed, " bytes, but the file has ", data.size()));

    requireRoomForTable(rows, columns, isText ? sizeof(std::string) : 0, source, memoryLimit);
    NpyArray array;
    for (std::size_t at = 0; isText && at < data.size(); at += width)
        array.texts.push_back(textOf(data.substr(at, width), kind, isBigEndian));
    if (isText || data.empty())
        return array;
    const bool isByColumns = header.contains(QRegularExpression(R"('fortran_order':\s*True)"));
    Matrix values(isByColumns ? columns : rows, isByColumns ? rows : columns);
    for (std::size_t k = 0; k < values.values().size(); ++k)
        values.values()[k] = valueOf(integerOf(data.substr(k * width, width), isBigEndian), kind, width);
    array.values = isByColumns ? values.transposed() : std::move(values);
    return array;
}

Parsed readNpy(NpyArray array, const std::string &source, const ReadOptions &options)
{
    if (array.texts.empty())
        return parsedArray(std::move(array.values), source, options);
    std::ranges::replace(array.texts, std::string(), std::string("NA"));
    return {sourceOfSequences({std::move(array.texts)}, source)};
}

void requireFitsNpy(int rows, int columns)
{
    if (const double bytes = 8.0 * rows * columns; bytes > MaxFileBytes)
        throw InputError(concat("As .npy this matrix would take ", formatBytes(bytes),
                                ". Use .mtx, .mat or .csv, which list only its entries."));
}

void writeNpy(const NamedMatrix &matrix, const TextSink &write)
{
    requireFitsNpy(matrix.rows(), matrix.columns());
    std::string header =
        concat("{'descr': '", std::endian::native == std::endian::little ? "<" : ">",
               "f8', 'fortran_order': False, 'shape': (", matrix.rows(), ", ", matrix.columns(), "), }");
    header.resize(117, ' '); // the data then begins at byte 128
    write(std::string("\x93NUMPY\1\0\x76\0", 10) + header + '\n');
    for (int row = 0; row < matrix.rows(); ++row) {
        const std::vector<double> values = matrix.denseRow(row);
        write({reinterpret_cast<const char *>(values.data()), values.size() * sizeof(double)});
    }
}

} // namespace lockstep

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

} // namespace

Table readNpy(std::string_view bytes, std::string_view source, double memoryLimit)
{
    EntryList shape{std::string(source)};
    if (bytes.size() < 12)
        shape.refuse(0, "the file is cut short");
    const std::size_t headerStart = bytes[6] == 1 ? 10 : 12;
    const std::size_t dataStart = headerStart + integerOf(bytes.substr(8, headerStart - 8), false);
    if (dataStart > bytes.size() || dataStart > 100'000)
        shape.refuse(0, "the header is damaged");
    const QString header = QString::fromStdString(std::string(bytes.substr(headerStart, dataStart - headerStart)));
    const auto type = QRegularExpression(R"('descr':\s*'([<>|=])(f[248]|[iu][1248]|b1)')").match(header);
    const auto size = QRegularExpression(R"('shape':\s*\((\d+)L?,\s*(\d+)L?,?\))").match(header);
    if (!type.hasMatch())
        shape.refuse(0, "the array does not hold plain real numbers");
    if (!size.hasMatch())
        shape.refuse(0, "the array does not have two dimensions");
    shape.setSize(size.captured(1).toDouble(), size.captured(2).toDouble());
    const char kind = type.captured(2).front().toLatin1();
    const std::size_t width = type.captured(2).back().digitValue();
    const bool isBigEndian = type.captured(1) == ">";
    if (const std::size_t needed = width * shape.rows * shape.columns; bytes.size() - dataStart != needed)
        shape.refuse(0,
                     concat("a ", shape.rows, "×", shape.columns, " array takes ", needed, " bytes, but the file has ",
                            bytes.size() - dataStart));

    requireRoomForTable(shape.rows, shape.columns, 0, source, memoryLimit);
    const bool isByColumns = header.contains(QRegularExpression(R"('fortran_order':\s*True)"));
    Matrix values(isByColumns ? shape.columns : shape.rows, isByColumns ? shape.rows : shape.columns);
    for (std::size_t k = 0; k < values.values().size(); ++k)
        values.values()[k] = valueOf(integerOf(bytes.substr(dataStart + k * width, width), isBigEndian), kind, width);
    return tableOf(isByColumns ? values.transposed() : std::move(values), source);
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

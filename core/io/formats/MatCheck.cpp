#include "core/io/formats/MatCheck.h"

#include "core/base/Execution.h"
#include "core/base/Machine.h"
#include "core/base/Text.h"
#include "core/io/formats/MatLayout.h"

#include <QFile>
#include <QtEndian>

#include <matio.h>
#include <zlib.h>

#include <utility>

namespace lockstep {
namespace {

/// The bytes of one variable, unpacked if it is compressed.
class MatStream {
public:
    MatStream(QFile &file, std::uint64_t storedBytes, bool isCompressed)
        : m_file(file), m_stored(storedBytes), m_isCompressed(isCompressed)
    {
        if (inflateInit(&m_zlib) != Z_OK)
            throw std::bad_alloc();
    }
    MatStream(const MatStream &) = delete;
    ~MatStream() { inflateEnd(&m_zlib); }

    std::uint64_t position() const { return m_position; }

    /// At most `count` bytes, and none only at the end or at damage.
    std::string_view next(std::uint64_t count)
    {
        if (m_unread.empty())
            m_unread = m_isCompressed ? unpackPiece() : storedPiece();
        const std::string_view piece = m_unread.substr(0, count);
        m_unread.remove_prefix(piece.size());
        m_position += piece.size();
        return piece;
    }

    /// Once all has been read.
    bool failsChecksum() const { return m_isCompressed && m_status != Z_STREAM_END; }

private:
    static constexpr std::uint64_t PieceBytes = 1 << 16;

    std::string_view storedPiece()
    {
        m_packed = m_file.read(static_cast<qint64>(std::min(m_stored, PieceBytes)));
        m_stored -= m_packed.size();
        return {m_packed.constData(), static_cast<std::size_t>(m_packed.size())};
    }

    std::string_view unpackPiece()
    {
        m_plain.resize(PieceBytes);
        m_zlib.next_out = reinterpret_cast<Bytef *>(m_plain.data());
        m_zlib.avail_out = PieceBytes;
        while (m_status == Z_OK && m_zlib.avail_out > 0) {
            if (m_zlib.avail_in == 0) {
                m_zlib.avail_in = static_cast<uInt>(storedPiece().size());
                m_zlib.next_in = reinterpret_cast<Bytef *>(m_packed.data());
            }
            m_status = inflate(&m_zlib, Z_NO_FLUSH);
        }
        return {m_plain.data(), PieceBytes - m_zlib.avail_out};
    }

    QFile &m_file;
    std::uint64_t m_stored; ///< Those that are still to be read from the file.
    bool m_isCompressed;
    z_stream m_zlib{};
    int m_status = Z_OK;
    QByteArray m_packed;
    std::string m_plain;
    std::string_view m_unread;
    std::uint64_t m_position = 0;
};

class MatChecker {
public:
    MatChecker(const std::string &path, const EntryList &list, const ReadOptions &options)
        : m_file(QString::fromStdString(path)), m_list(list), m_options(options)
    {
    }

    MatOddities check() &&
    {
        if (!m_file.open(QIODevice::ReadOnly))
            m_list.refuse(0, "cannot be opened: " + m_file.errorString().toStdString());
        // Level 5 begins with text, and level 4 with a small number.
        const bool isLevel4 = m_file.peek(4).contains('\0');
        if (!isLevel4) {
            requireStored(mat::HeaderBytes);
            m_isBigEndian = m_file.read(mat::HeaderBytes).endsWith("MI");
        }
        while (!isAtEndOrPadding()) {
            m_start = m_file.pos();
            m_file.seek(isLevel4 ? checkLevel4Variable() : checkLevel5Variable());
        }
        // matio describes every cell of a variable as soon as it lists the variable.
        requireMemory(m_arrays * sizeof(matvar_t),
                      concat(m_list.source, ": listing ", formatRounded(m_arrays, 12), " arrays"),
                      m_options.memoryLimit);
        return std::move(m_oddities);
    }

private:
    static constexpr std::size_t LongestKept = 4096; ///< Of the elements that describe an array.
    static constexpr int Overcount = 4; ///< Octave says that some short texts are this much longer than they are.

    struct Element {
        std::uint32_t type = 0;
        std::uint64_t bytes = 0;
        std::string start = {}; ///< Of its data.
    };

    [[noreturn]] void refuse(std::string_view fault) const
    {
        m_list.refuse(0, concat("the file is damaged: the variable at byte ", m_start, " ", fault));
    }

    bool isAtEndOrPadding()
    {
        const QByteArray next = m_file.peek(LongestKept);
        return next.size() == m_file.size() - m_file.pos()
            && next.count('\0') + next.count('\n') + next.count('\r') == next.size();
    }

    void requireStored(double bytes) const
    {
        if (const double end = static_cast<double>(m_file.pos()) + bytes; end > static_cast<double>(m_file.size()))
            m_list.refuse(0,
                          concat("the file is cut short: it has ", m_file.size(), " bytes, and needs at least ",
                                 formatRounded(end, 15)));
    }

    std::uint32_t wordAt(std::string_view bytes, std::size_t index) const
    {
        if (bytes.size() < 4 * index + 4)
            refuse("has an incomplete description");
        const char *const word = bytes.data() + 4 * index;
        return m_isBigEndian ? qFromBigEndian<std::uint32_t>(word) : qFromLittleEndian<std::uint32_t>(word);
    }

    /// Its header has five numbers: a code, the rows, the columns, whether it is complex, and the length of its name.
    /// Returns where it ends.
    qint64 checkLevel4Variable()
    {
        constexpr int HeaderBytes = 20;
        constexpr std::uint32_t LargestCode = 4052;
        constexpr std::array Widths{8, 4, 4, 2, 2, 1}; // by the tens of the code
        requireStored(HeaderBytes);
        const std::string header = m_file.read(HeaderBytes).toStdString();
        m_isBigEndian = qFromLittleEndian<std::uint32_t>(header.data()) > LargestCode;
        const std::uint32_t precision = wordAt(header, 0) / 10 % 10;
        if (wordAt(header, 0) > LargestCode || precision >= Widths.size())
            refuse("is of no known type");
        const double numbers = (wordAt(header, 3) != 0 ? 2.0 : 1.0) * wordAt(header, 1) * wordAt(header, 2);
        const double bytes = wordAt(header, 4) + numbers * Widths.at(precision);
        requireStored(bytes);
        return m_file.pos() + static_cast<qint64>(bytes);
    }

    /// Returns where it ends.
    qint64 checkLevel5Variable()
    {
        requireStored(mat::TagBytes);
        const std::string tag = m_file.peek(mat::TagBytes).toStdString();
        const bool isCompressed = wordAt(tag, 0) == MAT_T_COMPRESSED;
        const qint64 bytes = qint64{mat::TagBytes} + wordAt(tag, 1);
        requireStored(static_cast<double>(bytes - (isCompressed ? 0 : Overcount)));
        const qint64 skipped = isCompressed ? m_file.skip(mat::TagBytes) : 0;
        MatStream stream(m_file, bytes - skipped, isCompressed);
        const std::string inner = take(stream, mat::TagBytes);
        if (wordAt(inner, 0) != MAT_T_MATRIX)
            refuse("is not an array");
        const auto excess = static_cast<qint64>(checkArray(stream, wordAt(inner, 1), 0));
        while (!next(stream, std::numeric_limits<std::uint64_t>::max()).empty()) {
        }
        const qint64 end = m_start + bytes - (isCompressed ? 0 : excess);
        if (!isCompressed && excess > 0 && end < m_file.size())
            m_oddities.hidingTheNext.push_back(m_name);
        return std::min(end, m_file.size());
    }

    std::string_view next(MatStream &stream, std::uint64_t count) const
    {
        throwIfStopped(m_options.stop);
        const std::string_view piece = stream.next(count);
        if (piece.empty() && stream.failsChecksum())
            refuse("cannot be unpacked, or fails its checksum");
        return piece;
    }

    /// Passes over `count` bytes, and returns the first of them.
    std::string take(MatStream &stream, std::uint64_t count) const
    {
        std::string start;
        while (count > 0) {
            const std::string_view piece = next(stream, count);
            if (piece.empty())
                refuse("is cut short");
            start += piece.substr(0, LongestKept - start.size());
            count -= piece.size();
        }
        return start;
    }

    /// Some writers leave out the last padding.
    void skipPadding(MatStream &stream, std::uint64_t end) const
    {
        while (stream.position() < end && !next(stream, end - stream.position()).empty()) {
        }
    }

    /// Returns by how many bytes its size was overstated, as the sizes of the arrays around it then are too.
    std::uint64_t checkArray(MatStream &stream, std::uint64_t bytes, int depth)
    {
        if (depth > mat::DeepestNesting)
            m_list.refuse(0,
                          concat("its cells or structures are nested deeper than the limit of ", mat::DeepestNesting));
        ++m_arrays;
        constexpr std::size_t MostElements = 16; // a complex sparse matrix has the most, with 7
        const std::uint64_t statedEnd = stream.position() + bytes;
        std::uint64_t end = statedEnd;
        std::vector<Element> elements;
        double children = 0;
        while (stream.position() + mat::TagBytes <= end) {
            const std::string tag = take(stream, mat::TagBytes);
            Element element{wordAt(tag, 0), wordAt(tag, 1)};
            const std::uint64_t paddedEnd = std::min(end, stream.position() + mat::padded(element.bytes));
            if (const std::uint32_t inTag = element.type >> 16U; inTag != 0 && inTag <= 4) { // the data share the tag
                elements.push_back({element.type & 0xFFFFU, inTag, tag.substr(4, inTag)});
            } else if (inTag != 0 || stream.position() + element.bytes > end) {
                refuse("has a part that is larger than itself");
            } else if (element.type == MAT_T_MATRIX) {
                end -= checkArray(stream, element.bytes, depth + 1);
                ++children;
            } else {
                element.start = take(stream, element.bytes);
                elements.push_back(std::move(element));
                skipPadding(stream, paddedEnd);
            }
            if (elements.size() > MostElements)
                refuse("has more parts than any array has");
        }
        if (bytes > 0) // an empty cell has not even a description
            checkContent(elements, children, depth);
        return statedEnd - stream.position();
    }

    /// The elements are the flags, the dimensions, the name and then the data. An object has no dimensions.
    void checkContent(const std::vector<Element> &elements, double children, int depth)
    {
        if (elements.size() < 3)
            refuse("has an incomplete description");
        const std::uint32_t flags = wordAt(elements[0].start, 0);
        const std::uint32_t kind = flags & 0xFFU;
        m_name = elements[kind == MAT_C_OPAQUE ? 1 : 2].start;
        if (kind == MAT_C_OPAQUE) {
            if (depth == 0)
                m_oddities.objects.push_back(m_name);
            return;
        }
        double count = 1;
        for (std::size_t axis = 0; axis < elements[1].start.size() / 4; ++axis)
            count *= wordAt(elements[1].start, axis);
        const auto data = std::span(elements).subspan(3);
        const std::size_t parts = (flags & MAT_F_COMPLEX) != 0 ? 2 : 1;
        const auto isNumeric = [](const Element &element) { return widthOf(element.type) > 0; };
        const auto isFull = [&](const Element &element) {
            return isNumeric(element) && static_cast<double>(element.bytes) == count * widthOf(element.type);
        };
        const bool isOctaveLogical = kind == MAT_C_UINT8 && (flags & MAT_F_LOGICAL) != 0 && data.size() == 3;
        m_hasOctaveLogical |= isOctaveLogical;
        if (depth == 0 && std::exchange(m_hasOctaveLogical, false))
            m_oddities.withOctaveLogicals.push_back(m_name);
        bool isSound = true;
        if (kind == MAT_C_CELL)
            isSound = children == count;
        else if (kind == MAT_C_STRUCT) // its data are the length of a field's name, and the names
            isSound =
                data.size() == 2 && children * wordAt(data[0].start, 0) == count * static_cast<double>(data[1].bytes);
        else if (kind == MAT_C_SPARSE || isOctaveLogical) // its data are the rows, the columns' starts and the values
            isSound = data.size() == 2 + parts && std::ranges::all_of(data, isNumeric);
        else if (kind >= MAT_C_DOUBLE && kind <= MAT_C_UINT64)
            isSound = count == 0 || (data.size() == parts && std::ranges::all_of(data, isFull));
        if (!isSound)
            refuse("does not hold what its size says");
    }

    /// 0 for a type that is not a number.
    static int widthOf(std::uint32_t type)
    {
        constexpr std::array Widths{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
        return type < Widths.size() ? Widths.at(type) : 0;
    }

    QFile m_file;
    const EntryList &m_list;
    const ReadOptions &m_options;
    bool m_isBigEndian = false;
    qint64 m_start = 0; ///< Of the variable that is being checked.
    std::string m_name; ///< Of the array that ended last.
    double m_arrays = 0;
    bool m_hasOctaveLogical = false;
    MatOddities m_oddities;
};

} // namespace

MatOddities checkMatFile(const std::string &path, const EntryList &file, const ReadOptions &options)
{
    return MatChecker(path, file, options).check();
}

} // namespace lockstep

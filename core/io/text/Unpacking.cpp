#include "core/io/text/Unpacking.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"

#include <algorithm>
#include <memory>

#include <zlib.h>

namespace lockstep {
namespace {

constexpr double HarmlessBytes = 50e6;
constexpr int GreatestRatio = 200;

} // namespace

void requireUnpackable(double bytes, std::string_view source)
{
    if (bytes > MaxUnpackedBytes)
        throw InputError(concat(source, ": it unpacks to more than the limit of ", formatBytes(MaxUnpackedBytes),
                                ". Unpack it first."));
}

SwellingGuard::SwellingGuard(double packedBytes, std::string source)
    : m_packedBytes(packedBytes), m_source(std::move(source))
{
}

bool SwellingGuard::couldRefuse(double bytes) const
{
    return bytes > std::max(HarmlessBytes, GreatestRatio * m_packedBytes);
}

void SwellingGuard::see(std::string_view piece)
{
    m_bytes += static_cast<double>(piece.size());
    Counts counts = m_counts; // a local can stay in registers
    for (const char character : piece) {
        counts.zeros += character == '0' ? 1 : 0;
        counts.lineFeeds += character == '\n' ? 1 : 0;
        counts.returns += character == '\r' ? 1 : 0;
        counts.brackets += character == ']' ? 1 : 0;
    }
    m_counts = counts;
    if (couldRefuse(m_bytes) && !looksLikeMatrix())
        throw InputError(concat(m_source, ": it unpacks to more than ", formatBytes(HarmlessBytes), " and more than ",
                                GreatestRatio, " times its size, which is the limit for text that is not a matrix. ",
                                "Unpack it first."));
}

/// No more rows than a chain can have, and none longer than a chain's, with room for titles and for long numerals.
bool SwellingGuard::looksLikeMatrix() const
{
    constexpr double LongestCell = 32;
    constexpr double OtherLines = 1000;
    const auto areRows = [this](double rows) {
        return rows <= Chain::MaxStates + OtherLines && m_bytes <= rows * Chain::MaxStates * LongestCell;
    };
    return m_counts.zeros * LongestCell >= m_bytes
        && (areRows(m_counts.lineFeeds) || areRows(m_counts.returns) || areRows(m_counts.brackets));
}

void unpackGzip(const std::function<std::string()> &next, const std::function<bool(std::string_view)> &take,
                std::string_view source)
{
    constexpr int GzipHeader = 16;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + GzipHeader) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, &inflateEnd);
    std::string packed;
    std::string plain(1 << 18, '\0');
    long long total = 0;
    for (int status = Z_OK;;) {
        if (stream.avail_in == 0) {
            packed = next();
            stream.next_in = reinterpret_cast<Bytef *>(packed.data());
            stream.avail_in = static_cast<uInt>(packed.size());
        }
        if (status == Z_STREAM_END && (stream.avail_in == 0 || *stream.next_in == 0)) // the end, or its padding
            return;
        if (status == Z_STREAM_END) // files that were packed apart and then joined
            inflateReset(&stream);
        stream.next_out = reinterpret_cast<Bytef *>(plain.data());
        stream.avail_out = static_cast<uInt>(plain.size());
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw InputError(concat(source, ": the compressed file is damaged or cut short."));
        const std::string_view piece(plain.data(), plain.size() - stream.avail_out);
        total += std::ssize(piece);
        requireUnpackable(static_cast<double>(total), source);
        if (!piece.empty() && !take(piece))
            return;
    }
}

} // namespace lockstep

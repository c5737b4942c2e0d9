#include "core/io/text/Gzip.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/Unpacking.h"

#include <zlib.h>

#include <memory>

namespace lockstep {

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

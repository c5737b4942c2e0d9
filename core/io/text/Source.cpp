#include "core/io/text/Source.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/TextFile.h"
#include "core/io/text/Unpacking.h"

#include <QFileInfo>
#include <QStringDecoder>
#include <utility>

namespace lockstep {
namespace {

constexpr std::size_t PieceBytes = 1 << 18;

} // namespace

Source Source::ofPath(const std::string &path)
{
    const auto infoOf = [](const std::string &name) { return QFileInfo(QString::fromStdString(name)); };
    std::size_t mark = infoOf(path).exists() ? std::string::npos : path.rfind('#');
    while (mark != std::string::npos && !infoOf(path.substr(0, mark)).exists())
        mark = mark == 0 ? std::string::npos : path.rfind('#', mark - 1);
    Source source;
    source.m_name = path;
    if (mark != std::string::npos) {
        source.m_name = path.substr(0, mark);
        source.m_part = path.substr(mark + 1);
    }
    if (const QFileInfo info = infoOf(source.m_name); info.exists() && !info.isFile() && !info.isDir())
        source.m_bytes = std::make_shared<std::string>(readFileBytes(source.m_name));
    return source;
}

Source Source::ofBytes(std::string bytes, std::string name, Form form)
{
    Source source;
    source.m_form = form;
    source.m_name = std::move(name);
    source.m_bytes = std::make_shared<std::string>(std::move(bytes));
    return source;
}

Source Source::inMemory() const
{
    Source held = *this;
    if (isOnDisk())
        held.m_bytes = std::make_shared<std::string>(readFileBytes(m_name));
    return held;
}

Source Source::withoutPart() const
{
    Source whole = *this;
    whole.m_part.clear();
    return whole;
}

bool Source::isFolder() const
{
    return isOnDisk() && QFileInfo(QString::fromStdString(m_name)).isDir();
}

bool Source::isFamily() const
{
    return isOnDisk() && m_name.starts_with("family:") && !QFileInfo::exists(QString::fromStdString(m_name));
}

std::string extensionOf(const std::string &path)
{
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

std::string Source::extension() const
{
    const std::string last = extensionOf(m_name);
    return last == "gz" ? extensionOf(m_name.substr(0, m_name.size() - 3)) : last;
}

bool Source::isCompressed() const
{
    QFile file(QString::fromStdString(m_name));
    return m_bytes ? isGzip(*m_bytes) : file.open(QIODevice::ReadOnly) && isGzip(file.read(2).toStdString());
}

void Source::forEachPiece(const std::function<bool(std::string_view)> &take) const
{
    QFile file(QString::fromStdString(m_name));
    if (isOnDisk() && !file.open(QIODevice::ReadOnly))
        readFileBytes(m_name); // which throws, with the cause
    std::size_t offset = 0;
    const auto next = [&] {
        std::string piece = m_bytes ? m_bytes->substr(offset, PieceBytes) : file.read(PieceBytes).toStdString();
        if (file.error() != QFile::NoError)
            throw InputError(concat(m_name, ": cannot be read: ", file.errorString().toStdString(), "."));
        offset += piece.size();
        return piece;
    };
    if (isCompressed())
        unpackGzip(next, take, m_name);
    else
        for (std::string piece = next(); !piece.empty() && take(piece);)
            piece = next();
}

/// A first pass in constant memory finds damage and excess before anything is held.
std::string Source::unpacked(const std::function<void(std::string_view)> &inspect) const
{
    std::size_t size = 0;
    forEachPiece([&](std::string_view piece) {
        inspect(piece);
        size += piece.size();
        return true;
    });
    std::string all;
    all.reserve(size);
    forEachPiece([&all](std::string_view piece) { return !all.append(piece).empty(); });
    return all;
}

std::string Source::bytes() const
{
    if (isCompressed())
        return unpacked([](std::string_view) {});
    return m_bytes ? *m_bytes : readFileBytes(m_name);
}

std::string Source::text() const
{
    if (!isCompressed())
        return decodeText(bytes(), m_name);
    const qint64 packedBytes = m_bytes ? std::ssize(*m_bytes) : QFileInfo(QString::fromStdString(m_name)).size();
    SwellingGuard guard(static_cast<double>(packedBytes), m_name);
    return decodeText(unpacked([&guard](std::string_view piece) { guard.see(piece); }), m_name);
}

std::string Source::firstBytes() const
{
    std::string first;
    forEachPiece([&first](std::string_view piece) { return first.append(piece).size() < PieceBytes; });
    first.resize(std::min(first.size(), PieceBytes));
    return first;
}

std::string Source::firstText() const
{
    std::string first = firstBytes();
    if (first.size() < PieceBytes)
        return decodeText(std::move(first), m_name);
    while (!wideEncodingOf(first) && first.size() > PieceBytes - 4 && (first.back() & 0x80) != 0)
        first.pop_back(); // half a character would make it all look like another encoding
    const std::string text = decodeText(std::move(first), m_name);
    return text.substr(0, text.find_last_of("\r\n"));
}

void Source::stream(const std::function<void(std::string_view)> &take) const
{
    const auto encoding = wideEncodingOf(firstBytes());
    QStringDecoder decoder(encoding.value_or(QStringConverter::Utf8));
    bool isFirst = true;
    forEachPiece([&](std::string_view piece) {
        if (encoding)
            take(QString(decoder.decode(QByteArrayView(piece))).toStdString());
        else
            take(piece.substr(std::exchange(isFirst, false) && piece.starts_with("\uFEFF") ? 3 : 0));
        return true;
    });
}

} // namespace lockstep

#include "core/io/text/Source.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/TextFile.h"

#include <QFileInfo>
#include <QStringDecoder>

namespace lockstep {
namespace {

constexpr std::size_t PieceBytes = 1 << 18;

} // namespace

Source Source::ofPath(const std::string &path)
{
    const auto infoOf = [](const std::string &name) { return QFileInfo(QString::fromStdString(name)); };
    const std::size_t mark = path.rfind('#');
    Source source;
    source.m_name = path;
    if (mark != std::string::npos && !infoOf(path).exists() && infoOf(path.substr(0, mark)).exists()) {
        source.m_name = path.substr(0, mark);
        source.m_part = path.substr(mark + 1);
    } else if (const QFileInfo info = infoOf(path); info.exists() && !info.isFile() && !info.isDir()) {
        source.m_bytes = std::make_shared<std::string>(readFileBytes(path));
    }
    return source;
}

Source Source::ofBytes(std::string bytes, std::string name)
{
    Source source;
    source.m_name = std::move(name);
    source.m_bytes = std::make_shared<std::string>(std::move(bytes));
    return source;
}

Source Source::inMemory() const
{
    Source held = *this;
    held.m_bytes = std::make_shared<std::string>(bytes());
    return held;
}

bool Source::isFolder() const
{
    return isOnDisk() && QFileInfo(QString::fromStdString(m_name)).isDir();
}

std::string extensionOf(const std::string &path)
{
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

std::string Source::extension() const
{
    return extensionOf(m_name);
}

std::string Source::bytes() const
{
    return m_bytes ? *m_bytes : readFileBytes(m_name);
}

std::string Source::text() const
{
    return decodeText(bytes(), m_name);
}

std::string Source::firstBytes() const
{
    if (m_bytes)
        return m_bytes->substr(0, PieceBytes);
    QFile file(QString::fromStdString(m_name));
    return file.open(QIODevice::ReadOnly) ? file.read(PieceBytes).toStdString() : bytes();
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
    QFile file(QString::fromStdString(m_name));
    const bool isFile = isOnDisk() && file.open(QIODevice::ReadOnly);
    const auto encoding = wideEncodingOf(firstBytes());
    QStringDecoder decoder(encoding.value_or(QStringConverter::Utf8));
    for (std::size_t offset = 0;; offset += PieceBytes) {
        const std::string piece = isFile ? file.read(PieceBytes).toStdString()
            : m_bytes                    ? m_bytes->substr(std::min(offset, m_bytes->size()), PieceBytes)
                                         : "";
        if (file.error() != QFile::NoError)
            throw InputError(concat(m_name, ": cannot be read: ", file.errorString().toStdString(), "."));
        if (piece.empty())
            return;
        if (encoding)
            take(QString(decoder.decode(QByteArrayView(piece.data(), std::ssize(piece)))).toStdString());
        else
            take(std::string_view(piece).substr(offset == 0 && piece.starts_with("\uFEFF") ? 3 : 0));
    }
}

} // namespace lockstep

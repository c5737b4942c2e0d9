#include "core/io/text/TextFile.h"

#include "core/base/Errors.h"

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>
#include <QStringDecoder>

#include <algorithm>
#include <system_error>

namespace lockstep {

namespace {

/// A pipe or a device cannot be replaced, only written to.
bool isStream(const QFileInfo &target)
{
    return target.exists() && !target.isFile() && !target.isDir();
}

/// Qt 6.4 has no decoder for it. It is Latin-1 but for these 32 characters.
QString fromWindows1252(std::string_view bytes)
{
    static const QString upper = QStringLiteral(u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ");
    QString text = QString::fromLatin1(bytes.data(), std::ssize(bytes));
    for (QChar &character : text)
        if (character.unicode() >= 0x80 && character.unicode() < 0xA0)
            character = upper[character.unicode() - 0x80];
    return text;
}

} // namespace

std::optional<QStringConverter::Encoding> wideEncodingOf(std::string_view bytes)
{
    const auto marked = QStringConverter::encodingForData(QByteArrayView(bytes));
    if (marked)
        return marked == QStringConverter::Utf8 ? std::nullopt : marked;
    if (bytes.size() >= 4 && bytes.size() % 2 == 0 && bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)
        return QStringConverter::Utf16LE;
    if (bytes.size() >= 4 && bytes.size() % 2 == 0 && bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)
        return QStringConverter::Utf16BE;
    return std::nullopt;
}

std::string readFileBytes(const std::string &path)
{
    QFile file(QString::fromStdString(path));
    if (QFileInfo(file).isDir())
        throw InputError(concat(path, ": this is a folder, not a file."));
    if (!file.open(QIODevice::ReadOnly))
        throw InputError(concat(path, ": cannot be opened: ", file.errorString().toStdString(), "."));
    constexpr qint64 Chunk = 1 << 16;
    std::string bytes;
    for (qint64 count = 1; count > 0;) {
        const qint64 held = std::ssize(bytes);
        if (std::max(file.size(), held) > MaxFileBytes)
            throw InputError(concat(path, ": the file is larger than the limit of ", formatBytes(MaxFileBytes), "."));
        bytes.reserve(file.size() + Chunk);
        bytes.resize(held + Chunk);
        count = file.read(bytes.data() + held, Chunk);
        if (count < 0)
            throw InputError(concat(path, ": cannot be read: ", file.errorString().toStdString(), "."));
        bytes.resize(held + count);
    }
    return bytes;
}

std::string decodeText(std::string bytes, std::string_view source)
{
    const QByteArrayView view(bytes.data(), std::ssize(bytes));
    if (const auto encoding = wideEncodingOf(bytes))
        bytes = QString(QStringDecoder(*encoding).decode(view)).toStdString();
    else if (!view.isValidUtf8())
        bytes = fromWindows1252(bytes).toStdString();
    if (bytes.starts_with("\uFEFF"))
        bytes.erase(0, 3);
    if (bytes.find('\0') != std::string::npos)
        throw InputError(concat(source, ": this is not a text file. Save the table as CSV."));
    return bytes;
}

void writeFileAtomically(const std::string &path, const std::function<void(const TextSink &)> &produce)
{
    const QString name = QString::fromStdString(path);
    const QFileInfo target(name);
    QFile stream(name);
    QSaveFile replacement(name);
    QFileDevice &file = isStream(target) ? static_cast<QFileDevice &>(stream) : replacement;
    const auto require = [&](bool succeeded) {
        if (succeeded)
            return;
        // Qt gives no cause for a write that only partly fits, which is how a full disk shows itself.
        const std::string systemCause = std::generic_category().message(errno);
        const bool isUnexplained = file.errorString() == QIODevice::tr("Unknown error");
        throw InputError(
            concat(path, ": cannot be written: ", isUnexplained ? systemCause : file.errorString().toStdString(), "."));
    };
    require(file.open(QIODevice::WriteOnly));
    produce([&](std::string_view text) { require(file.write(text.data(), std::ssize(text)) == std::ssize(text)); });
    require(file.flush() && (&file == &stream || replacement.commit()));
}

void requireWritable(const std::string &path)
{
    const QFileInfo target(QString::fromStdString(path));
    if (QSaveFile trial(target.filePath()); !isStream(target) && !trial.open(QIODevice::WriteOnly))
        throw InputError(concat(path, ": cannot be written: ", trial.errorString().toStdString(), "."));
}

void writeFileAtomically(const std::string &path, std::string_view content)
{
    writeFileAtomically(path, [content](const TextSink &write) { write(content); });
}

} // namespace lockstep

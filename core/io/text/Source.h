#pragma once

#include <functional>
#include <memory>
#include <string>

namespace lockstep {

/// Something to read: a file, a folder, or bytes in memory. Copies are cheap, and failures are InputErrors.
class Source {
public:
    /// "FILE#PART" names a sheet, a variable or a graph, unless a file has that whole name. Reads only a pipe at once.
    static Source ofPath(const std::string &path);
    /// The ending of `name` hints at the format, as a file's does.
    static Source ofBytes(std::string bytes, std::string name);

    /// The same, read now, so that it no longer depends on the file.
    Source inMemory() const;

    const std::string &name() const { return m_name; }
    const std::string &part() const { return m_part; }
    bool isOnDisk() const { return !m_bytes; }
    bool isFolder() const;
    /// In lower case, without the dot.
    std::string extension() const;

    std::string bytes() const;
    /// As UTF-8.
    std::string text() const;

    /// Enough of the beginning to recognise a format by.
    std::string firstBytes() const;
    /// The same as UTF-8, without a last line that is cut short, unless it is the only one.
    std::string firstText() const;

    /// The whole text in pieces, in constant memory. Text in an 8-bit encoding is passed as it is.
    void stream(const std::function<void(std::string_view)> &take) const;

private:
    std::string m_name;
    std::string m_part;
    std::shared_ptr<const std::string> m_bytes;
};

/// In lower case, without the dot.
std::string extensionOf(const std::string &path);

} // namespace lockstep

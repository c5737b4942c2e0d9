#pragma once

#include <functional>
#include <memory>
#include <string>

namespace lockstep {

/// Something to read: a file, a folder, or bytes in memory. It is unpacked if it is gzip.
/// Copies are cheap, and failures are InputErrors.
class Source {
public:
    /// What is already known of text that was made from something else.
    enum class Form {
        Unknown,
        Cells,    ///< A table, with tabs between its cells.
        Sequence, ///< One observation on each line, with no title.
        Sequences ///< One sequence on each line, with tabs between its observations.
    };

    /// "FILE#PART" names a sheet, a variable, a graph or some rows, unless a file has that whole name.
    /// Reads only a pipe at once.
    static Source ofPath(const std::string &path);
    /// The ending of `name` hints at the format, as a file's does.
    static Source ofBytes(std::string bytes, std::string name, Form form = Form::Unknown);

    /// The same, read now, so that it no longer depends on the file.
    Source inMemory() const;

    Source withoutPart() const;

    const std::string &name() const { return m_name; }
    const std::string &part() const { return m_part; }
    Form form() const { return m_form; }
    /// Between its cells, or 0 if that has to be guessed.
    char separator() const { return m_form == Form::Unknown ? '\0' : '\t'; }
    bool isCompressed() const;
    bool isOnDisk() const { return !m_bytes; }
    bool isFolder() const;
    /// Whether it is "family:NAME,…", and no file has that name.
    bool isFamily() const;
    /// In lower case, without the dot, and before any ".gz".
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
    /// Goes on while `take` returns true.
    void forEachPiece(const std::function<bool(std::string_view)> &take) const;
    std::string unpacked(const std::function<void(std::string_view)> &inspect) const;

    Form m_form = Form::Unknown;
    std::string m_name;
    std::string m_part;
    std::shared_ptr<const std::string> m_bytes;
};

/// In lower case, without the dot.
std::string extensionOf(const std::string &path);

} // namespace lockstep

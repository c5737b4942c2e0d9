#pragma once

#include "core/base/Notice.h"
#include "core/base/SparseMatrix.h"

#include "core/base/Text.h"
#include <optional>

namespace lockstep {

/// Streams JSON with its fields in the order given and numbers that read back exactly.
/// QJsonDocument sorts fields and would hold a million-entry matrix several times over.
class JsonWriter {
public:
    explicit JsonWriter(TextSink sink) : m_sink(std::move(sink)) {}

    JsonWriter &beginObject() { return open('{'); }
    JsonWriter &endObject() { return close('}'); }
    JsonWriter &beginArray() { return open('['); }
    JsonWriter &endArray() { return close(']'); }
    JsonWriter &key(std::string_view name);

    JsonWriter &value(std::string_view text);
    /// Null if it is absent or not finite.
    JsonWriter &value(std::optional<double> number);
    JsonWriter &truth(bool isTrue) { return item(isTrue ? "true" : "false"); }
    /// Rows of numbers; null if it is empty.
    JsonWriter &value(const Matrix &matrix);
    /// Full rows, with `absent` where no entry is stored. It goes a row at a time, since a large one would not fit in
    /// memory as a table.
    JsonWriter &value(const SparseMatrix &matrix, double absent = 0);
    /// Each of these on one line.
    JsonWriter &value(std::span<const double> numbers);
    JsonWriter &value(std::span<const std::string> texts);
    JsonWriter &value(const Notices &notices) { return value(linesOf(notices)); }

    template <typename Value>
    JsonWriter &field(std::string_view name, const Value &content)
    {
        return key(name).value(content);
    }

private:
    JsonWriter &open(char bracket);
    JsonWriter &close(char bracket);
    JsonWriter &item(std::string_view text);
    void breakLine();

    TextSink m_sink;
    int m_depth = 0;
    bool m_isFirst = true;
    bool m_followsKey = true;
};

} // namespace lockstep

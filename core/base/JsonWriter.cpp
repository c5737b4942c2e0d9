#include "core/base/JsonWriter.h"

#include <cmath>
#include <utility>

namespace lockstep {

namespace {

std::string quoted(std::string_view text)
{
    constexpr std::string_view Hex = "0123456789abcdef";
    std::string json = "\"";
    for (const char character : text) {
        const auto code = static_cast<unsigned char>(character);
        if (character == '\n')
            json += "\\n";
        else if (code < ' ')
            json += {'\\', 'u', '0', '0', Hex[code / 16], Hex[code % 16]};
        else if (character == '"' || character == '\\')
            json += {'\\', character};
        else
            json += character;
    }
    return json + '"';
}

std::string numberText(double number)
{
    if (number == 0 && !std::signbit(number)) // a law on a million pairs is mostly zeros
        return "0";
    return std::isfinite(number) ? formatExact(number) : "null";
}

} // namespace

JsonWriter &JsonWriter::key(std::string_view name)
{
    item(quoted(name) + ": ");
    m_followsKey = true;
    return *this;
}

JsonWriter &JsonWriter::value(std::string_view text)
{
    return item(quoted(text));
}

JsonWriter &JsonWriter::value(std::optional<double> number)
{
    return item(number ? numberText(*number) : "null");
}

JsonWriter &JsonWriter::value(const Matrix &matrix)
{
    if (matrix.isEmpty())
        return item("null");
    beginArray();
    for (int row = 0; row < matrix.rows(); ++row)
        value(matrix.row(row));
    return endArray();
}

JsonWriter &JsonWriter::value(const SparseMatrix &matrix, double absent)
{
    beginArray();
    for (int row = 0; row < matrix.size(); ++row) {
        std::vector<double> numbers(matrix.size(), absent);
        for (int k = 0; k < matrix.lengthOf(row); ++k)
            numbers[matrix.columnsOf(row)[k]] = matrix.valuesOf(row)[k];
        value(numbers);
    }
    return endArray();
}

JsonWriter &JsonWriter::value(std::span<const double> numbers)
{
    return item('[' + withCommas(numbers, numberText) + ']');
}

JsonWriter &JsonWriter::value(std::span<const std::string> texts)
{
    return item('[' + withCommas(texts, quoted) + ']');
}

JsonWriter &JsonWriter::open(char bracket)
{
    item({&bracket, 1});
    ++m_depth;
    m_isFirst = true;
    return *this;
}

JsonWriter &JsonWriter::close(char bracket)
{
    --m_depth;
    if (!std::exchange(m_isFirst, false))
        breakLine();
    m_sink({&bracket, 1});
    if (m_depth == 0)
        m_sink("\n");
    return *this;
}

JsonWriter &JsonWriter::item(std::string_view text)
{
    if (!std::exchange(m_followsKey, false)) {
        m_sink(m_isFirst ? "" : ",");
        breakLine();
    }
    m_isFirst = false;
    m_sink(text);
    return *this;
}

void JsonWriter::breakLine()
{
    m_sink("\n");
    m_sink(std::string(2 * m_depth, ' '));
}

} // namespace lockstep

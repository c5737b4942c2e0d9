#include "core/io/text/JsonNode.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>

namespace lockstep {

JsonNode::JsonNode(QJsonValue value, std::string source, std::string place)
    : m_value(std::move(value)), m_source(std::move(source)), m_place(std::move(place))
{
}

JsonNode JsonNode::parse(std::string_view text, std::string_view source)
{
    QJsonParseError error{};
    const QJsonDocument document =
        QJsonDocument::fromJson(QByteArray::fromRawData(text.data(), std::ssize(text)), &error);
    if (error.error != QJsonParseError::NoError) {
        const auto line = 1 + std::ranges::count(text.substr(0, error.offset), '\n');
        throw InputError(concat(source, ", line ", line, ": the file is damaged or is not JSON (",
                                error.errorString().toStdString(), ")."));
    }
    return {document.isArray() ? QJsonValue(document.array()) : QJsonValue(document.object()), std::string(source), {}};
}

JsonNode JsonNode::child(QJsonValue value, std::string place) const
{
    JsonNode node(std::move(value), m_source, std::move(place));
    node.m_asked = m_asked;
    return node;
}

JsonNode JsonNode::field(const std::string &key) const
{
    return child(m_value[QString::fromStdString(key)], concat(m_place, m_place.empty() ? "" : ".", key));
}

JsonNode JsonNode::tracked() const
{
    JsonNode node = *this;
    node.m_asked = std::make_shared<decltype(m_asked)::element_type>();
    return node;
}

std::vector<std::string> JsonNode::unaskedKeys() const
{
    std::vector<std::string> places;
    const auto descend = [&places](const JsonNode &node) {
        std::ranges::move(node.unaskedKeys(), std::back_inserter(places));
    };
    if (isObject()) {
        for (const std::string &key : keys()) {
            if (m_asked->contains({m_place, key}))
                descend(field(key));
            else
                places.push_back(field(key).m_place);
        }
    } else if (isList() && !first().isNumber()) {
        std::ranges::for_each(items(), descend);
    }
    return places;
}

JsonNode JsonNode::operator[](const std::string &key) const
{
    if (isPresent())
        require(m_value.isObject(), "an object");
    if (m_asked)
        m_asked->emplace(m_place, key);
    return field(key);
}

std::vector<JsonNode> JsonNode::items() const
{
    require(m_value.isArray(), "a list");
    std::vector<JsonNode> nodes;
    const QJsonArray array = m_value.toArray();
    for (const auto &item : array)
        nodes.push_back(child(item, concat(m_place, "[", nodes.size(), "]")));
    return nodes;
}

JsonNode JsonNode::first() const
{
    return child(m_value[0], m_place + "[0]");
}

std::string JsonNode::text() const
{
    require(m_value.isString(), "text");
    return m_value.toString().toStdString();
}

std::string JsonNode::asName() const
{
    if (isList())
        return '(' + withCommas(items(), &JsonNode::asName) + ')';
    return m_value.isDouble() ? formatExact(number())
        : !m_value.isBool()   ? text()
        : m_value.toBool()    ? "true"
                              : "false";
}

std::vector<std::string> JsonNode::keys() const
{
    require(m_value.isObject(), "an object");
    return transformed(m_value.toObject().keys(), &QString::toStdString);
}

double JsonNode::number() const
{
    require(m_value.isDouble(), "a number");
    return m_value.toDouble();
}

bool JsonNode::isNumeral() const
{
    return isNumber() || (m_value.isString() && parseNumber(trimmed(text())));
}

double JsonNode::numeral() const
{
    require(isNumeral(), "a number");
    return isNumber() ? number() : *parseNumber(trimmed(text()));
}

int JsonNode::integer(int least, int greatest) const
{
    const double value = number();
    require(isWholeNumber(value) && value >= least && value <= greatest,
            concat("a whole number from ", least, " to ", greatest));
    return static_cast<int>(value);
}

std::vector<double> JsonNode::numbers(Cells cells) const
{
    require(m_value.isArray(), "a list");
    std::vector<double> values;
    const QJsonArray array = m_value.toArray();
    for (const auto &item : array) {
        if (item.isDouble()) {
            values.push_back(item.toDouble());
            continue;
        }
        const JsonNode other = child(item, concat(m_place, "[", values.size(), "]"));
        if (cells == Cells::Numbers || !other.isNumeral())
            other.refuse("is not a number");
        values.push_back(other.numeral());
    }
    return values;
}

Matrix JsonNode::matrix(Cells cells) const
{
    const std::vector<JsonNode> rows = items();
    const auto width = rows.empty() ? 0 : std::ssize(rows.front().numbers(cells));
    std::vector<double> values;
    for (const JsonNode &row : rows) {
        const std::vector<double> entries = row.numbers(cells);
        if (std::ssize(entries) != width)
            row.refuse(
                concat("has ", counted(std::ssize(entries), "entry", "entries"), ", but the first row has ", width));
        values.insert(values.end(), entries.begin(), entries.end());
    }
    return {static_cast<int>(rows.size()), static_cast<int>(width), std::move(values)};
}

void JsonNode::refuse(std::string_view cause) const
{
    throw InputError(concat(m_source, ": ", m_place.empty() ? "the content" : m_place, " ", cause, "."));
}

void JsonNode::require(bool isRightKind, std::string_view kind) const
{
    if (!isRightKind)
        refuse(isPresent() ? concat("is not ", kind) : "is missing");
}

} // namespace lockstep

#pragma once

#include <QJsonValue>

#include <memory>
#include <set>
#include <string>
#include <vector>

#include "core/base/Matrix.h"

namespace lockstep {

/// A JSON value that knows its place, so that asking it for the wrong thing is an InputError that says where.
class JsonNode {
public:
    /// Throws InputError with the line if the text is not JSON.
    static JsonNode parse(std::string_view text, std::string_view source);

    static JsonNode of(QJsonValue value, std::string source) { return {std::move(value), std::move(source), {}}; }

    /// The same value, which from now on remembers each key that it, or any node got from it, is asked for.
    JsonNode tracked() const;
    /// Of a tracked node: the places of the keys, at any depth, that were never asked for.
    std::vector<std::string> unaskedKeys() const;

    bool isPresent() const { return !m_value.isUndefined() && !m_value.isNull(); }
    bool isList() const { return m_value.isArray(); }
    bool isObject() const { return m_value.isObject(); }
    bool isNumber() const { return m_value.isDouble(); }
    /// A number, or a text that is one, such as "0.25" or "1/4".
    bool isNumeral() const;
    const std::string &source() const { return m_source; }
    /// Of a list. Otherwise, or if it is empty, a node that is not present.
    JsonNode first() const;

    /// A field that is missing is a node that is not present.
    JsonNode operator[](const std::string &key) const;
    std::vector<JsonNode> items() const;
    std::string text() const;
    /// Text, a number, a truth value or a list of them, as text.
    std::string asName() const;
    std::vector<std::string> keys() const;
    double number() const;
    double numeral() const;
    int integer(int least, int greatest) const;
    enum class Cells { Numbers, Numerals };
    std::vector<double> numbers(Cells cells = Cells::Numbers) const;
    /// A list of rows of equal length.
    Matrix matrix(Cells cells = Cells::Numbers) const;

    /// `cause` follows the place: "is not a number".
    [[noreturn]] void refuse(std::string_view cause) const;

private:
    JsonNode(QJsonValue value, std::string source, std::string place);
    JsonNode child(QJsonValue value, std::string place) const;
    JsonNode field(const std::string &key) const;
    void require(bool isRightKind, std::string_view kind) const;

    QJsonValue m_value;
    std::string m_source;
    std::string m_place;
    std::shared_ptr<std::set<std::pair<std::string, std::string>>> m_asked; ///< Places, with keys there. May be null.
};

} // namespace lockstep

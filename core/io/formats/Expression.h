#pragma once

#include <QJsonValue>

#include <map>
#include <string>
#include <vector>

namespace lockstep {

/// Reads the literals of R and Python as JSON values: numbers, fractions, texts, lists and dictionaries, and the calls
/// of literalCall(). It runs nothing. Whatever else it meets is an InputError with the line.
class ExpressionParser {
public:
    ExpressionParser(std::string_view text, std::string source);

    /// After spaces and comments.
    bool isAtEnd();
    bool isAtStatementEnd();
    /// Consumes the symbol if it is next.
    bool take(std::string_view symbol);
    /// Empty if none is next.
    std::string takeName();
    void skipLine();
    std::size_t position() const { return m_at; }
    void rewind(std::size_t position) { m_at = position; }

    QJsonValue value(int depth = 0);

    struct Variable {
        QJsonValue value;
        std::size_t size = 0; ///< The text that it stands for, with that of the variables in it.
        bool isUsed = false;
    };
    std::map<std::string, Variable> variables;
    /// Grows with each variable that is used, so that a few lines cannot stand for more than memory holds.
    std::size_t expansion = 0;

    [[noreturn]] void refuse(std::string_view cause) const;

private:
    void skipSpace(bool crossesLines = true);
    QJsonValue atom(int depth);
    QJsonValue named(const std::string &name, int depth);
    QJsonValue list(char closing, int depth);
    QJsonValue braces(int depth);
    QJsonValue text();
    QJsonValue number();

    std::string_view m_text;
    std::string m_source;
    std::size_t m_at = 0;
};

} // namespace lockstep

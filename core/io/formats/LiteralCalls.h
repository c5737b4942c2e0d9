#pragma once

// The functions of R, NumPy and pandas that only build a vector or a matrix. A matrix becomes an object with
// "matrix", and perhaps "index" and "columns".

#include <QJsonArray>
#include <QJsonObject>

#include <string>
#include <vector>

namespace lockstep {

class LiteralArguments {
public:
    /// `key` is empty for one that goes by its place.
    void add(const std::string &key, const QJsonValue &value) { m_all.emplace_back(key, value); }

    /// For each parameter: the argument of that name, or the next without a name, or else undefined.
    /// Throws InputError if an argument is left over.
    std::vector<QJsonValue> bind(const std::vector<std::string_view> &parameters) const;
    const std::vector<std::pair<std::string, QJsonValue>> &all() const { return m_all; }

private:
    std::vector<std::pair<std::string, QJsonValue>> m_all;
};

/// Throws InputError, with only the cause, for any other function, or arguments that do not fit.
QJsonValue literalCall(const std::string &name, const LiteralArguments &arguments);

/// Null if it descends or is longer than a chain can be.
QJsonValue literalRange(double first, double last);

} // namespace lockstep

#include "core/io/formats/LiteralCalls.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/text/Patterns.h"

#include <algorithm>

namespace lockstep {
namespace {

QJsonArray turned(const QJsonArray &rows)
{
    QJsonArray columns;
    for (qsizetype j = 0; j < rows.first().toArray().size(); ++j) {
        QJsonArray column;
        for (const QJsonValue row : rows) {
            if (row.toArray().size() != rows.first().toArray().size())
                throw InputError("the vectors differ in length");
            column.append(row[j]);
        }
        columns.append(column);
    }
    return columns;
}

QJsonObject namedMatrix(const QJsonValue &rows, const QJsonValue &rowNames, const QJsonValue &columnNames)
{
    QJsonObject matrix{{"matrix", rows}};
    if (!rowNames.toArray().isEmpty())
        matrix["index"] = rowNames;
    if (!columnNames.toArray().isEmpty())
        matrix["columns"] = columnNames;
    return matrix;
}

QJsonObject turned(const QJsonObject &matrix)
{
    if (matrix["matrix"].toArray().isEmpty())
        throw InputError("only a matrix can be transposed");
    return namedMatrix(turned(matrix["matrix"].toArray()), matrix["columns"], matrix["index"]);
}

/// R fills a matrix down its columns, unless it is told otherwise. It would recycle data that is too short.
QJsonObject shaped(const QJsonArray &data, int rows, int columns, bool isByRow, const QJsonValue &names)
{
    const auto size = static_cast<int>(data.size());
    rows = rows > 0 ? rows : columns > 0 ? size / columns : size;
    columns = columns > 0 ? columns : size / std::max(rows, 1);
    if (1LL * rows * columns != size || size == 0)
        throw InputError(concat("the matrix is ", rows, "×", columns, ", but has ", counted(size, "entry", "entries")));
    QJsonArray all;
    for (int i = 0; i < rows; ++i) {
        QJsonArray row;
        for (int j = 0; j < columns; ++j)
            row.append(data[isByRow ? i * columns + j : j * rows + i]);
        all.append(row);
    }
    return namedMatrix(all, names[0], names[1]);
}

QJsonValue joined(const LiteralArguments &arguments, bool flattens)
{
    QJsonArray all;
    for (const auto &[key, value] : arguments.all())
        for (const QJsonValue item : flattens &&value.isArray() ? value.toArray() : QJsonArray{{value}})
            all.append(item);
    return all;
}

QJsonObject bound(const LiteralArguments &arguments)
{
    QJsonArray rows;
    QJsonArray names;
    for (const auto &[key, value] : arguments.all()) {
        rows.append(value);
        if (!key.empty())
            names.append(QString::fromStdString(key));
    }
    return namedMatrix(rows, names, {});
}

/// What dput() writes, of a matrix, a table or a factor.
QJsonValue structured(const LiteralArguments &arguments)
{
    const auto given = arguments.bind({".Data", "dim", ".Dim", "dimnames", ".Dimnames", "levels", ".Label", "class"});
    const auto either = [&](int first) { return given[first].isUndefined() ? given[first + 1] : given[first]; };
    if (either(1).isArray())
        return shaped(given[0].toArray(), either(1)[0].toInt(), either(1)[1].toInt(), false, either(3));
    if (!either(5).isArray())
        throw InputError("this structure is neither a matrix nor a factor");
    QJsonArray observations;
    for (const QJsonValue code : given[0].toArray())
        observations.append(either(5)[code.toInt() - 1]);
    return observations;
}

QJsonValue markovChain(const LiteralArguments &arguments)
{
    const auto given = arguments.bind({"Class", "states", "byrow", "transitionMatrix", "name"});
    const QJsonObject own = given[2].toBool(true) ? given[3].toObject() : turned(given[3].toObject());
    return own.contains("index") ? own : namedMatrix(own["matrix"], given[1], given[1]);
}

/// The keys of a dictionary are a data frame's columns.
QJsonValue dataFrame(const LiteralArguments &arguments)
{
    const auto given = arguments.bind({"data", "index", "columns"});
    if (given[0].isArray() || given[0]["matrix"].isArray())
        return namedMatrix(given[0].isArray() ? given[0] : given[0]["matrix"], given[1], given[2]);
    const QJsonObject columns = given[0].toObject();
    if (!given[1].isArray() || columns.isEmpty() || !columns.begin()->isArray())
        throw InputError("a data frame of a dictionary needs lists as its values, and an index");
    QJsonArray values;
    for (const QJsonValue column : columns)
        values.append(column);
    return namedMatrix(turned(values), given[1], QJsonArray::fromStringList(columns.keys()));
}

} // namespace

std::vector<QJsonValue> LiteralArguments::bind(const std::vector<std::string_view> &parameters) const
{
    std::vector<QJsonValue> values(parameters.size(), QJsonValue::Undefined);
    for (const bool isByName : {true, false}) {
        for (const auto &[key, value] : m_all) {
            if (key.empty() == isByName)
                continue;
            const auto place = isByName
                ? std::ranges::find_if(parameters,
                                       [&name = key](std::string_view whole) { return whole.starts_with(name); })
                    - parameters.begin()
                : std::ranges::find_if(values, &QJsonValue::isUndefined) - values.begin();
            if (place == std::ssize(values))
                throw InputError(isByName ? concat("the argument ", inQuotes(key), " is not understood")
                                          : "there are too many arguments");
            values[place] = value;
        }
    }
    return values;
}

QJsonValue literalRange(double first, double last)
{
    if (last < first || last - first >= Chain::MaxStates)
        return QJsonValue::Null;
    QJsonArray numbers;
    for (int step = 0; step <= last - first; ++step)
        numbers.append(first + step);
    return numbers;
}

QJsonValue literalCall(const std::string &name, const LiteralArguments &arguments)
{
    if (name == "c" || name == "list")
        return joined(arguments, name == "c");
    if (name == "rbind" || name == "cbind")
        return name == "rbind" ? bound(arguments) : turned(bound(arguments));
    if (name == "t")
        return turned(arguments.bind({"x"}).front().toObject());
    if (name == "structure")
        return structured(arguments);
    if (name == "new")
        return markovChain(arguments);
    if (name.ends_with("DataFrame"))
        return dataFrame(arguments);
    if (name == "matrix") {
        const auto given = arguments.bind({"data", "nrow", "ncol", "byrow", "dimnames"});
        return given[0][0].isArray() ? given[0]
                                     : shaped(given[0].toArray(), given[1].toInt(), given[2].toInt(),
                                              given[3].toBool(given[3].toInt() != 0), given[4]);
    }
    if (matches(
            R"(^(\w+\.)*(array|asarray|matrix|tensor|float\d*|int\d*|str_|factor|Counter|OrderedDict|dict|Series)$)",
            name))
        return arguments.bind({"x", "levels"}).front();
    throw InputError(concat(inQuotes(name), " is a function, and Lockstep runs no code"));
}

} // namespace lockstep

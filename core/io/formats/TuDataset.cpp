#include "core/io/formats/TuDataset.h"

#include "core/base/Text.h"
#include "core/io/text/Lines.h"
#include "core/io/text/Source.h"

#include <QDir>

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/content/GraphReading.h"
#include "core/io/text/Vocabulary.h"

namespace lockstep {
namespace {

/// The path of the dataset's files, without their endings.
std::string stemOf(const std::string &path)
{
    const QFileInfo given(QString::fromStdString(path));
    const QFileInfoList found =
        given.isDir() ? QDir(given.filePath()).entryInfoList({"*_A.txt"}, QDir::Files) : QFileInfoList{given};
    if (found.size() != 1)
        throw InputError(path + ": this is a folder, and not one that holds a TUDataset, with one file NAME_A.txt.");
    return found.front().filePath().chopped(6).toStdString();
}

std::vector<std::string> wordsOfEachLine(const std::string &path)
{
    const std::string text = Source::ofPath(path).text();
    std::vector<std::string> values;
    for (Lines lines(text, '#'); lines.next();) {
        std::string &value = values.emplace_back();
        for (const std::string_view word : lines.words())
            value.append(value.empty() ? "" : ",").append(word);
    }
    return values;
}

/// A row for each node. Empty if there is no such file.
Matrix readNodeAttributes(const std::string &path, std::size_t nodeCount)
{
    if (!QFileInfo::exists(QString::fromStdString(path)))
        return {};
    const EntryList file{path};
    const std::string text = Source::ofPath(path).text();
    std::vector<double> values;
    std::size_t rows = 0;
    for (Lines lines(text, '#'); lines.next(); ++rows) {
        if (values.size() != rows * lines.words().size())
            file.refuse(lines.number(), "the line differs in length from those before it");
        for (const std::string_view word : lines.words()) {
            if (!parseDecimal(word) && !isMissingWord(word))
                file.refuse(lines.number(), concat(inQuotes(word), " is not a number"));
            values.push_back(parseDecimal(word).value_or(NAN));
        }
    }
    if (rows != nodeCount || rows == 0)
        file.refuse(0,
                    concat("it has ", counted(static_cast<long long>(rows), "line"), " for ",
                           counted(static_cast<long long>(nodeCount), "node")));
    const auto columns = static_cast<int>(values.size() / rows);
    return {static_cast<int>(rows), columns, std::move(values)};
}

/// The format has no names for them. Two or three are nearly always a position.
std::vector<Attribute> namedAttributes(std::span<const double> numbers)
{
    const bool isPosition = numbers.size() == 2 || numbers.size() == 3;
    std::vector<Attribute> attributes;
    for (std::size_t k = 0; k < numbers.size(); ++k)
        if (!std::isnan(numbers[k]))
            attributes.push_back({isPosition ? std::string(1, "xyz"[k]) : concat("a", k + 1), numbers[k]});
    return attributes;
}

} // namespace

bool isInTuDataset(const std::string &path)
{
    return QFileInfo::exists(QString::fromStdString(stemOf(path) + "_graph_indicator.txt"));
}

EntryList readTuDataset(const std::string &path, const ReadOptions &options)
{
    std::vector<std::pair<std::string, EntryList>> graphs = readTuDatasetGraphs(path);
    const auto names = transformed(graphs, [](const auto &graph) { return graph.first; });
    return std::move(graphs[choosePart(names, "graph", path, options)].second);
}

std::map<std::string, std::string> readTuDatasetClasses(const std::string &path, std::size_t graphCount)
{
    const std::string file = stemOf(path) + "_graph_labels.txt";
    std::map<std::string, std::string> classes;
    if (!QFileInfo::exists(QString::fromStdString(file)))
        return classes;
    for (const std::string &label : wordsOfEachLine(file))
        classes.emplace(concat(classes.size() + 1), label);
    if (classes.size() != graphCount)
        throw InputError(concat(file, ": it has ", counted(std::ssize(classes), "label"), " for ",
                                counted(static_cast<long long>(graphCount), "graph"), "."));
    return classes;
}

std::vector<std::pair<std::string, EntryList>> readTuDatasetGraphs(const std::string &path)
{
    const std::string stem = stemOf(path);
    const std::vector<std::string> graphOf = wordsOfEachLine(stem + "_graph_indicator.txt");
    const std::string labelPath = stem + "_node_labels.txt";
    const std::vector<std::string> labels =
        QFileInfo::exists(QString::fromStdString(labelPath)) ? wordsOfEachLine(labelPath) : std::vector<std::string>();
    if (!labels.empty() && labels.size() != graphOf.size())
        throw InputError(concat(labelPath, ": it has ", counted(std::ssize(labels), "label"), " for ",
                                counted(std::ssize(graphOf), "node"), "."));

    Matrix attributes;
    std::string failure;
    try {
        attributes = readNodeAttributes(stem + "_node_attributes.txt", graphOf.size());
    } catch (const InputError &error) { // many costs do without them
        failure = error.what();
    }

    std::map<std::string, GraphBuilder, decltype(&comesBefore)> builders(&comesBefore);
    std::vector<std::pair<GraphBuilder *, int>> vertices;
    for (const std::string &name : graphOf) {
        GraphBuilder &graph = builders.try_emplace(name, concat(path, "#", name)).first->second;
        const int vertex = graph.vertex(concat(graph.list().rows));
        graph.setName(vertex, concat(vertex));
        if (!labels.empty())
            graph.setLabel(vertex, labels[vertices.size()]);
        if (!attributes.isEmpty())
            graph.list().traits[vertex].attributes = namedAttributes(attributes.row(static_cast<int>(vertices.size())));
        if (!failure.empty() && vertex == 0)
            graph.list().addNotice(Notice::Kind::Doubtful, "the attributes were left out. " + failure);
        vertices.emplace_back(&graph, vertex);
    }

    const EntryList edgeFile{stem + "_A.txt"};
    const std::string text = Source::ofPath(edgeFile.source).text();
    for (Lines lines(text, '#'); lines.next();) {
        const auto vertexAt = [&](std::size_t word) {
            const double node = lines.words().size() == 2 ? parseDecimal(lines.words()[word]).value_or(0) : 0;
            if (node < 1 || node > static_cast<double>(graphOf.size()) || !isWholeNumber(node))
                edgeFile.refuse(lines.number(), concat("expected two nodes from 1 to ", graphOf.size()));
            return vertices[static_cast<std::size_t>(node) - 1];
        };
        const auto [graph, from] = vertexAt(0);
        const auto [otherGraph, to] = vertexAt(1);
        if (graph != otherGraph)
            edgeFile.refuse(lines.number(), "the edge joins two different graphs");
        graph->addEdge(from, to, Direction::Directed);
    }

    std::vector<std::pair<std::string, EntryList>> graphs;
    graphs.reserve(builders.size());
    for (auto &[name, builder] : builders)
        graphs.emplace_back(name, readGraph(std::move(builder).finish(), {}));
    return graphs;
}

} // namespace lockstep

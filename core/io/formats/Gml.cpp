#include "core/io/formats/GraphFiles.h"

#include "core/base/Text.h"
#include "core/io/text/LazyLibrary.h"
#include "core/io/text/Patterns.h"

#include "core/io/content/GraphBuilder.h"
#include "core/platform/System.h"
#include <QMap>
#include <QSet>
#include <igraph.h>

namespace lockstep {
namespace {

/// igraph decodes the named entities, but not the numbered ones that NetworkX writes.
std::string withCharacters(const char *text)
{
    static const QRegularExpression entity("&#(x?)([0-9a-fA-F]{1,7});");
    QString decoded = text;
    for (auto match = entity.match(decoded); match.hasMatch();
         match = entity.match(decoded, match.capturedStart() + 1)) {
        const char32_t code = match.captured(2).toUInt(nullptr, match.capturedLength(1) > 0 ? 16 : 10);
        decoded.replace(match.capturedStart(), match.capturedLength(), QString::fromUcs4(&code, 1));
    }
    return decoded.toStdString();
}

/// igraph 1.0 renamed it.
template <typename AttributeTable>
auto typeFinderOf(const AttributeTable &table)
{
    if constexpr (requires { table.get_type; })
        return table.get_type;
    else
        return table.gettype;
}

/// Every word outside quotes, among which are the attributes' titles.
std::vector<std::string> keysIn(const std::string &text)
{
    static const QRegularExpression token(R"("[^"]*+"|\b([A-Za-z_]\w*+))");
    std::vector<std::string> keys;
    QSet<QString> seen{"", "id", "source", "target"};
    for (const QRegularExpressionMatch &match : token.globalMatch(QString::fromStdString(text)))
        if (!seen.contains(match.captured(1)))
            keys.push_back(seen.insert(match.captured(1))->toStdString());
    return keys;
}

/// NetworkX writes a list by repeating its key, and igraph keeps only the last entry. So pos, pos becomes pos_1, pos_2.
std::string withListsNumbered(const std::string &text)
{
    static const QRegularExpression token(R"("[^"]*+"|(?m:^#.*+)|[\[\]]|[^\s\[\]"]++)");
    const QString letters = QString::fromLatin1(text.data(), std::ssize(text));
    QMap<qsizetype, QString> suffixes;     // by where each goes
    QHash<QString, QList<qsizetype>> ends; // of the keys of one vertex
    QString key;                           // which awaits its value
    qsizetype keyEnd = 0;
    int depth = 0;
    bool isInVertex = false;
    for (const QRegularExpressionMatch &match : token.globalMatch(letters)) {
        const QStringView word = match.capturedView();
        if (word.startsWith('#'))
            continue;
        if (word == u"[") {
            isInVertex = ++depth == 2 ? key == "node" : isInVertex;
        } else if (word == u"]") {
            if (--depth == 1)
                for (const QList<qsizetype> &list : std::exchange(ends, {}))
                    for (qsizetype k = 0; list.size() > 1 && k < list.size(); ++k)
                        suffixes[list[k]] = QString("_%1").arg(k + 1);
        } else if (key.isEmpty()) {
            key = word.toString();
            keyEnd = match.capturedEnd();
            continue;
        } else if (isInVertex && depth == 2 && key != "id" && key != "label" && key != "name"
                   && word != uR"("_networkx_list_start")") { // which only marks a list of one
            ends[key] << keyEnd;
        }
        key.clear();
    }

    std::string numbered;
    qsizetype done = 0;
    for (auto suffix = suffixes.cbegin(); suffix != suffixes.cend(); done = (suffix++).key())
        numbered.append(text, done, suffix.key() - done).append(suffix->toStdString());
    return numbered.append(text, done);
}

class Attributes {
public:
    Attributes(LazyLibrary &library, const igraph_t &graph) : m_library(library), m_graph(graph) {}

    /// As text, whatever its type; absent if this element does not have it.
    std::optional<std::string> of(igraph_attribute_elemtype_t kind, const char *name, igraph_integer_t index) const
    {
        const bool isEdge = kind == IGRAPH_ATTRIBUTE_EDGE;
        igraph_attribute_type_t type{};
        if (!m_has(&m_graph, kind, name) || typeFinderOf(*m_table)(&m_graph, &type, kind, name) != IGRAPH_SUCCESS)
            return std::nullopt;
        if (type == IGRAPH_ATTRIBUTE_STRING) {
            const char *const text = (isEdge ? m_edgeText : m_vertexText)(&m_graph, name, index);
            return *text == '\0' ? std::nullopt : std::optional(withCharacters(text));
        }
        const double number = (isEdge ? m_edgeNumber : m_vertexNumber)(&m_graph, name, index);
        return std::isnan(number) ? std::nullopt : std::optional(formatExact(number));
    }

private:
    LazyLibrary &m_library;
    const igraph_t &m_graph;
    const igraph_attribute_table_t *m_table = LOCKSTEP_FROM(m_library, igraph_cattribute_table);
    decltype(&igraph_cattribute_has_attr) m_has = LOCKSTEP_FROM(m_library, igraph_cattribute_has_attr);
    decltype(&igraph_cattribute_EAS) m_edgeText = LOCKSTEP_FROM(m_library, igraph_cattribute_EAS);
    decltype(&igraph_cattribute_VAS) m_vertexText = LOCKSTEP_FROM(m_library, igraph_cattribute_VAS);
    decltype(&igraph_cattribute_EAN) m_edgeNumber = LOCKSTEP_FROM(m_library, igraph_cattribute_EAN);
    decltype(&igraph_cattribute_VAN) m_vertexNumber = LOCKSTEP_FROM(m_library, igraph_cattribute_VAN);
};

} // namespace

ListedGraph readGml(std::string text, std::string_view source)
{
    LazyLibrary library(LOCKSTEP_IGRAPH_LIBRARY);
    GraphBuilder builder(source);
    static std::string complaint; // guarded by the library's lock
    static decltype(&IGRAPH_FINALLY_FREE) cleanUp = nullptr;
    complaint.clear();
    cleanUp = LOCKSTEP_FROM(library, IGRAPH_FINALLY_FREE);
    LOCKSTEP_FROM(library, igraph_set_attribute_table)(LOCKSTEP_FROM(library, igraph_cattribute_table));
    LOCKSTEP_FROM(library, igraph_set_warning_handler)([](const char *, const char *, int) {});
    LOCKSTEP_FROM(library, igraph_set_error_handler)([](const char *reason, const char *, int, igraph_error_t) {
        complaint = complaint.empty() ? reason : complaint;
        cleanUp();
    });
    // igraph would take a weight that is not a number for one that is absent.
    if (matches(R"(\b(?:weight|value)\s+[-+]?nan\b)", text))
        builder.list().refuse(0, "a weight is NAN, which is not a number");

    text = withListsNumbered(text);
    const std::vector<std::string> titles = keysIn(text);
    // igraph forgets which end of an undirected edge came first, and that may be all that shows a direction.
    const bool saysNothing = std::ranges::count(titles, "directed") == 0;
    static const QRegularExpression opening(R"(\bgraph\s*\[)");
    if (const auto match = opening.match(QString::fromLatin1(text.data(), std::ssize(text)));
        saysNothing && match.hasMatch())
        text.insert(match.capturedEnd(), " directed 1 ");
    text += '\n';
    const std::unique_ptr<FILE, int (*)(FILE *)> stream(openBytes(text), &std::fclose);
    igraph_t graph;
    if (!stream || LOCKSTEP_FROM(library, igraph_read_graph_gml)(&graph, stream.get()) != IGRAPH_SUCCESS)
        builder.list().refuse(0, concat("it cannot be read as GML (", complaint, ")"));
    const std::unique_ptr<igraph_t, decltype(&igraph_destroy)> owner(&graph, LOCKSTEP_FROM(library, igraph_destroy));

    const Attributes attributes(library, graph);
    const igraph_integer_t vertices = LOCKSTEP_FROM(library, igraph_vcount)(&graph);
    for (igraph_integer_t index = 0; index < vertices; ++index) {
        const int vertex =
            builder.vertex(attributes.of(IGRAPH_ATTRIBUTE_VERTEX, "id", index).value_or(concat("#", index)));
        for (const std::string &title : titles)
            if (const auto value = attributes.of(IGRAPH_ATTRIBUTE_VERTEX, title.c_str(), index))
                builder.describeVertex(vertex, title, *value);
    }
    const Direction direction = saysNothing                  ? Direction::Automatic
        : LOCKSTEP_FROM(library, igraph_is_directed)(&graph) ? Direction::Directed
                                                             : Direction::Undirected;
    const igraph_integer_t edges = LOCKSTEP_FROM(library, igraph_ecount)(&graph);
    for (igraph_integer_t edge = 0; edge < edges; ++edge) {
        builder.addEdge(static_cast<int>(IGRAPH_FROM(&graph, edge)), static_cast<int>(IGRAPH_TO(&graph, edge)),
                        direction);
        for (const std::string &title : titles)
            if (auto value = attributes.of(IGRAPH_ATTRIBUTE_EDGE, title.c_str(), edge))
                builder.describeEdge(title, std::move(*value));
    }
    return std::move(builder).finish();
}

} // namespace lockstep

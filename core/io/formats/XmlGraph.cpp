#include "core/base/Text.h"
#include "core/io/content/GraphBuilder.h"
#include "core/io/formats/GraphFiles.h"

#include <QHash>
#include <QMap>
#include <QXmlStreamReader>

namespace lockstep {
namespace {

/// The two formats differ only in their words: GEXF's attribute, attvalue and type are GraphML's key, data and
/// directed.
class XmlGraphReader {
public:
    explicit XmlGraphReader(const Source &source) : m_xml(QString::fromStdString(source.text())), m_graph(source.name())
    {
    }

    ListedGraph read() &&
    {
        m_xml.setNamespaceProcessing(false);
        if (m_xml.readNextStartElement() && element() != u"graphml" && element() != u"gexf")
            m_graph.list().refuse(line(), "this XML file is neither GraphML nor GEXF");
        m_isGexf = element() == u"gexf";
        while (!m_xml.atEnd()) {
            if (m_xml.readNext() != QXmlStreamReader::StartElement)
                continue;
            if (element() == u"attributes")
                m_class = attribute("class");
            else if (element() == u"key" || element() == u"attribute")
                readKey();
            else if (element() == u"graph")
                beginGraph();
            else if (element() == u"node")
                readNode();
            else if (element() == u"edge")
                readEdge();
            else if (element() == u"hyperedge")
                m_graph.list().refuse(line(), "a hyperedge has no meaning in a random walk");
        }
        if (m_xml.hasError())
            m_graph.list().refuse(line(), concat("the file is damaged (", m_xml.errorString().toStdString(), ")"));
        return std::move(m_graph).finish({.prefersLabels = m_isDrawing});
    }

private:
    using Values = QMap<QString, QString>;

    struct Keys {
        QHash<QString, QString> titleOf;
        Values defaults;
    };

    int line() const { return static_cast<int>(m_xml.lineNumber()); }
    QStringView element() const { return m_xml.qualifiedName().sliced(m_xml.qualifiedName().indexOf(u':') + 1); }
    QString attribute(const char *name) const { return m_xml.attributes().value(name).toString(); }

    int vertexIn(const char *name)
    {
        if (!m_xml.attributes().hasAttribute(name))
            m_graph.list().refuse(line(), concat("the attribute \"", name, "\" is missing"));
        return m_graph.vertex(attribute(name).toStdString());
    }

    static Direction directionNamed(const QString &word, Direction otherwise)
    {
        return word == "directed" || word == "true" || word == "1"                       ? Direction::Directed
            : word == "undirected" || word == "mutual" || word == "false" || word == "0" ? Direction::Undirected
                                                                                         : otherwise;
    }

    /// NetworkX declares "weight" twice if some weights are whole and some are not.
    void readKey()
    {
        const QString id = attribute("id");
        const QString given = attribute(m_isGexf ? "title" : "attr.name");
        const QString title = given.isEmpty() ? id : given;
        const QString owner = m_isGexf ? m_class : attribute("for");
        std::optional<QString> fallback;
        while (m_xml.readNextStartElement()) {
            if (element() == u"default")
                fallback = m_xml.readElementText(QXmlStreamReader::IncludeChildElements);
            else
                m_xml.skipCurrentElement();
        }
        for (const auto &[keys, kind] : {std::pair{&m_nodeKeys, "node"}, {&m_edgeKeys, "edge"}}) {
            if (owner != kind && owner != "all" && !owner.isEmpty())
                continue;
            keys->titleOf[id] = title;
            if (fallback)
                keys->defaults[title] = *fallback;
        }
    }

    void beginGraph()
    {
        if (std::exchange(m_hasGraph, true))
            m_graph.list().refuse(line(), "the file holds more than one graph");
        m_direction = directionNamed(attribute(m_isGexf ? "defaultedgetype" : "edgedefault"), Direction::Automatic);
    }

    /// All that is inside a node or an edge. Of yEd's drawing, it keeps the first label and the arrowheads.
    Values readValues(const Keys &keys)
    {
        Values values = keys.defaults;
        for (const char *own : {"label", "weight"})
            if (m_xml.attributes().hasAttribute(own))
                values[own] = attribute(own);
        m_arrowheads.reset();
        QString title;
        QStringList given;
        bool hasDrawnLabel = false;
        for (int depth = 1; depth > 0 && !m_xml.atEnd();) {
            m_xml.readNext();
            depth += m_xml.isStartElement() ? 1 : m_xml.isEndElement() ? -1 : 0;
            if (m_xml.isCharacters() && !m_xml.isWhitespace() && !title.isEmpty())
                values[title] += m_xml.text();
            if (m_xml.isStartElement() || m_xml.isEndElement())
                title.clear();
            if (!m_xml.isStartElement())
                continue;
            if (element() == u"graph" || element() == u"nodes") {
                m_graph.list().refuse(line(), "the file holds more than one graph");
            } else if (element() == u"data") {
                title = keys.titleOf.value(attribute("key"), attribute("key"));
                values.remove(title);
            } else if (element() == u"attvalue") {
                const QString key = attribute(m_xml.attributes().hasAttribute("for") ? "for" : "id");
                const QString name = keys.titleOf.value(key, key);
                if (!given.contains(name))
                    given << name;
                else if (values[name] != attribute("value") && &keys == &m_edgeKeys)
                    m_graph.list().refuse(line(),
                                          concat("the edge's ", inQuotes(name.toStdString()),
                                                 " changes over time, and a chain's cannot. Export one time slice"));
                values[name] = attribute("value");
            } else if ((element() == u"NodeLabel" || element() == u"EdgeLabel" || element() == u"Label.Text")
                       && !values.contains("label")) {
                title = "label";
                m_isDrawing = hasDrawnLabel = true;
            } else if (m_isGexf && element() == u"position") {
                for (const char *axis : {"x", "y", "z"})
                    if (m_xml.attributes().hasAttribute(axis) && !values.contains(axis))
                        values[axis] = attribute(axis);
            } else if (element() == u"Arrows") {
                m_arrowheads = {attribute("source") != "none", attribute("target") != "none"};
            }
        }
        if (hasDrawnLabel && values.contains("label"))
            values["label"] = values["label"].simplified();
        return values;
    }

    void readNode()
    {
        const int vertex = vertexIn("id");
        const Values values = readValues(m_nodeKeys);
        for (const auto &[title, text] : values.asKeyValueRange())
            m_graph.describeVertex(vertex, title.toStdString(), text.toStdString());
    }

    void readEdge()
    {
        const int start = line();
        int from = vertexIn("source");
        int to = vertexIn("target");
        Direction direction = directionNamed(attribute(m_isGexf ? "type" : "directed"), m_direction);
        const Values values = readValues(m_edgeKeys);
        // yEd calls every graph directed, and shows the truth by its arrowheads.
        if (m_arrowheads && m_arrowheads->first == m_arrowheads->second)
            direction = Direction::Undirected;
        else if (m_arrowheads && m_arrowheads->first)
            std::swap(from, to);
        m_graph.addEdge(from, to, direction, start);
        for (const auto &[title, text] : values.asKeyValueRange())
            m_graph.describeEdge(title.toStdString(), text.trimmed().toStdString());
    }

    QXmlStreamReader m_xml;
    GraphBuilder m_graph;
    Keys m_nodeKeys;
    Keys m_edgeKeys;
    QString m_class;
    Direction m_direction = Direction::Automatic;
    std::optional<std::pair<bool, bool>> m_arrowheads; ///< At the source and at the target of the last edge.
    bool m_isGexf = false;
    bool m_isDrawing = false;
    bool m_hasGraph = false;
};

} // namespace

ListedGraph readXmlGraph(const Source &source)
{
    return XmlGraphReader(source).read();
}

} // namespace lockstep

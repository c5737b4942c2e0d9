#include "core/io/formats/GraphMl.h"

#include "core/base/Text.h"

#include <QHash>
#include <QXmlStreamReader>

namespace lockstep {
namespace {

class GraphMlReader {
public:
    explicit GraphMlReader(const Source &source) : m_xml(QString::fromStdString(source.text())), m_graph(source.name())
    {
    }

    EntryList read() &&
    {
        m_xml.setNamespaceProcessing(false);
        if (m_xml.readNextStartElement() && element() != u"graphml")
            m_graph.list().refuse(line(), "this XML file is not GraphML");
        while (!m_xml.atEnd()) {
            if (m_xml.readNext() != QXmlStreamReader::StartElement)
                continue;
            if (element() == u"key")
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
        return std::move(m_graph).finish();
    }

private:
    int line() const { return static_cast<int>(m_xml.lineNumber()); }
    QStringView element() const { return m_xml.qualifiedName().sliced(m_xml.qualifiedName().indexOf(u':') + 1); }
    QString attribute(const char *name) const { return m_xml.attributes().value(name).toString(); }

    int vertexIn(const char *name)
    {
        if (!m_xml.attributes().hasAttribute(name))
            m_graph.list().refuse(line(), concat("the attribute \"", name, "\" is missing"));
        return m_graph.vertex(attribute(name).toStdString());
    }

    /// NetworkX declares "weight" twice if some weights are whole and some are not.
    void readKey()
    {
        const QString title = (attribute("attr.name").isEmpty() ? attribute("id") : attribute("attr.name")).toLower();
        QHash<QString, QString> &defaults = attribute("for") == "node" ? m_nodeDefaults : m_edgeDefaults;
        m_titleOf[attribute("id")] = title;
        while (m_xml.readNextStartElement()) {
            if (element() == u"default")
                defaults[title] = m_xml.readElementText(QXmlStreamReader::IncludeChildElements);
            else
                m_xml.skipCurrentElement();
        }
    }

    void beginGraph()
    {
        if (std::exchange(m_hasGraph, true))
            m_graph.list().refuse(line(), "the file holds more than one graph");
        m_isDirected = attribute("edgedefault") == "directed";
    }

    QHash<QString, QString> readData(QHash<QString, QString> values)
    {
        while (m_xml.readNextStartElement()) {
            if (element() == u"graph")
                beginGraph();
            const QString title =
                element() == u"data" ? m_titleOf.value(attribute("key"), attribute("key")) : QString();
            if (title == "weight" || title == "value" || title == "probability" || title == "label" || title == "name")
                values[title] = m_xml.readElementText(QXmlStreamReader::SkipChildElements);
            else
                m_xml.skipCurrentElement();
        }
        return values;
    }

    void readNode()
    {
        const int vertex = vertexIn("id");
        const QHash<QString, QString> values = readData(m_nodeDefaults);
        if (values.contains("label"))
            m_graph.setLabel(vertex, values["label"].toStdString());
        m_graph.setName(vertex, values["name"].toStdString());
    }

    void readEdge()
    {
        const int start = line();
        const int from = vertexIn("source");
        const int to = vertexIn("target");
        const bool isDirected = attribute("directed").isEmpty() ? m_isDirected : attribute("directed") == "true";
        const QHash<QString, QString> values = readData(m_edgeDefaults);
        std::optional<double> weight;
        for (const char *title : {"value", "probability", "weight"})
            weight = values.contains(title) ? m_graph.weightFrom(values[title].toStdString(), start) : weight;
        m_graph.addEdge(from, to, weight, isDirected, start);
    }

    QXmlStreamReader m_xml;
    GraphBuilder m_graph;
    QHash<QString, QString> m_titleOf;
    QHash<QString, QString> m_nodeDefaults;
    QHash<QString, QString> m_edgeDefaults;
    bool m_hasGraph = false;
    bool m_isDirected = false;
};

} // namespace

EntryList readGraphMl(const Source &source)
{
    return GraphMlReader(source).read();
}

} // namespace lockstep

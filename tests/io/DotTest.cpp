#include "core/base/Text.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/Detection.h"
#include "tests/support/Checks.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// Such as "a>b 2, b>a 1": the total weight of each move, in the order of the states.
QString movesInDot(const QString &text)
{
    const auto list = std::get<EntryList>(readContent(Source::ofBytes(text.toStdString(), "g.dot"), {}, {}));
    std::map<std::pair<int, int>, double> weights;
    for (const EntryList::Entry &entry : list.entries)
        weights[{entry.row, entry.column}] += entry.value;
    QStringList moves;
    for (const auto &[ends, weight] : weights)
        moves << asQt(concat(list.rowNames[ends.first], ">", list.rowNames[ends.second], " ", weight));
    return moves.join(", ");
}

QString setOfVertices(int count)
{
    QString text = "{";
    for (int vertex = 0; vertex < count; ++vertex)
        text += QString(" v%1").arg(vertex);
    return text + "}";
}

void addDotColumns()
{
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("expected");
}

void addDot(const char *name, const QString &text, const char *expected)
{
    QTest::newRow(name) << text << expected;
}

} // namespace

class DotTest : public QObject {
    Q_OBJECT

private slots:
    void statementsMeanWhatTheyDoToGraphviz_data()
    {
        addDotColumns();
        addDot("path", "digraph { a -> b -> c [weight=2] }", "a>b 2, b>c 2");
        addDot("undirected", "GRAPH g { a--b; 1--.5 }", "a>b 1, b>a 1, 1>.5 1, .5>1 1");
        addDot("sets", "digraph { {a b} -> {b {c} b} }", "a>b 1, a>c 1, b>b 1, b>c 1");
        addDot("lists", "digraph { a, b -> c, c }", "a>c 2, b>c 2");
        addDot("ports", "digraph { a:out:n -> b:\"in\" }", "a>b 1");
        addDot("defaults", "digraph { edge [weight=2] a->b { edge [weight=3] b->c } c->a }", "a>b 2, b>c 3, c>a 2");
        addDot("later defaults", "digraph { a; node [label=\"\\N!\"] a -> b }", "a>b! 1");
        addDot("opened again", "digraph { subgraph s { edge [weight=3] a } subgraph s { b->a } c -> subgraph s {} }",
               "b>a 3, c>a 1, c>b 1");
        addDot("repeated", "digraph { a->b [weight=2] a->b [weight=3] }", "a>b 5");
        addDot("strict", "strict graph { a--b [weight=2] b--a [weight=3] a--b }", "a>b 3, b>a 3");
        addDot("keys", "digraph { a->b [key=0 weight=2] a->b [key=1 weight=3] a->b [key=0 weight=4] }", "a>b 7");
        addDot("separators", "digraph { rankdir=LR; graph [a=b]; a->b [color=red; weight=2,][dir=back] };", "b>a 2");
        addDot("comments", "# 1\ndigraph /* { */ g // }\n{ a -> \"//b\" # c -> d\n}", "a>//b 1");
        addDot("strings", "digraph { \"a\\\"\" + \"b\" -> \"c\\\nd\" -> \"node\" }", "a\"b>cd 1, cd>node 1");
        addDot("html", "digraph { é -> é [label=<<b>0.25</b>>] é -> b [label=<0.75>] b -> é [label=1] }",
               "é>é 0.25, é>b 0.75, b>é 1");
        addDot("invisible", "digraph { a->b; b->a [style=invis]; s [shape=point]; s->a }", "a>b 1");
    }

    void statementsMeanWhatTheyDoToGraphviz()
    {
        QFETCH(QString, text);
        QFETCH(QString, expected);
        for (const char *lineEnd : {"\n", "\r\n", "\r"})
            QCOMPARE(movesInDot(QString(text).replace('\n', lineEnd)), expected);
    }

    void refusalsNameTheLine_data()
    {
        addDotColumns();
        addDot("cut", "digraph {\na -> b", "line 2: it cannot be read as DOT: expected a statement");
        addDot("operator", "graph {\n\na -> b }", "line 3: it cannot be read as DOT: expected \"--\"");
        addDot("exponent", "digraph { a -> b [label=1e-3] }", "\"1e-3\" is neither a plain number nor a word");
        addDot("quote", "digraph {\n\"a -> b\n}", "line 2: a quotation mark is never closed");
        addDot("comment", "digraph { a -> b /* }", "a comment is never closed");
        addDot("weight", "digraph {\na->b [weight=1]\nb->a [weight=x] }", "line 3");
        addDot("two graphs", "digraph { a -> a }\ndigraph { b -> b }", "line 2: the file holds more than one graph");
        addDot("left over", "digraph { a -> a } a -> b }", "expected nothing after the graph");
        addDot("product", "digraph {" + setOfVertices(20'000) + "->" + setOfVertices(20'000) + "}",
               "400000000 edges; the limit is 10000000");
        addDot("nesting", "digraph " + QString(100'000, '{'), "deeper than the limit of 256");
    }

    void refusalsNameTheLine()
    {
        QFETCH(QString, text);
        QFETCH(QString, expected);
        for (const char *lineEnd : {"\n", "\r\n", "\r"})
            VERIFY_CONTAINS(refusalOf([&] { movesInDot(QString(text).replace('\n', lineEnd)); }), expected);
    }

    void edgesThatWouldNotFitAreRefusedWithTheEstimate()
    {
        const QString text = "digraph {" + setOfVertices(200) + "->" + setOfVertices(200) + "}";
        const Source source = Source::ofBytes(text.toStdString(), "g.dot");
        QCOMPARE(readChain(source).chain.transitions().at(7, 199), 0.005);
        VERIFY_CONTAINS(refusalOf([&] { readChain(source, {.memoryLimit = 1e6}); }), "reading the graph needs about");
    }
};

LOCKSTEP_SUITE(DotTest)
#include "DotTest.moc"

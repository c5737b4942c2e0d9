#include "core/chain/Attributes.h"
#include "core/io/read/ChainReader.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// "name=value" for each attribute of a state. A category is in brackets.
QString attributesOfState(const ChainReading &reading, int state)
{
    QStringList words;
    for (const AttributeColumn &column : attributesOf({reading.chain.names(), reading.traits}))
        if (const auto value = attributeOf(reading.traits[state], column.name))
            words
                << QString(value->index() == 0 ? "%1=%2" : "%1=[%2]").arg(asQt(column.name), asQt(textOfValue(*value)));
    return words.join(' ');
}

ChainReading readWithSideTable(const std::string &table)
{
    return readChain(Source::ofBytes(",New York,b\nNew York,0,1\nb,1,0\n", "p.csv"),
                     {.attributes = Source::ofBytes(table, "a.csv")});
}

} // namespace

class AttributeFilesTest : public QObject {
    Q_OBJECT

private slots:
    void graphFilesKeepThoseOfTheirVertices_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("expected");
        QTest::newRow("graphml") << R"(<graphml><key id="k" for="node" attr.name="size"><default>2</default></key>
            <key id="c" for="node" attr.name="club"/><graph edgedefault="undirected"><node id="a"><data key="c">Hi</data></node>
            <node id="b"/><edge source="a" target="b"/></graph></graphml>)"
                                 << "club=[Hi] size=2";
        QTest::newRow("gexf") << R"(<gexf><graph defaultedgetype="undirected"><nodes><node id="a" label="a">
            <viz:position x="1.5" y="-2"/></node><node id="b" label="b"/></nodes><edges><edge source="a" target="b"/></edges>
            </graph></gexf>)" << "x=1.5 y=-2";
        QTest::newRow("gml")
            << R"(graph [ node [ id 0 label "a" lat 0.5 club "Hi" ] node [ id 1 label "b" ] edge [ source 0 target 1 ] ])"
            << "lat=0.5 club=[Hi]";
        QTest::newRow("gml with lists") << "graph [ node [ id 0 label \"a [\" pos 1 graphics [ w 1 w 2 ] pos 2.5 one "
                                           "\"_networkx_list_start\" one 7 ] "
                                           "node [ id 1 label \"b\" pos 0 pos 0 ] edge [ source 0 target 1 ] ] "
                                        << "pos_1=1 pos_2=2.5 one=7";
        QTest::newRow("json")
            << R"({"nodes": [{"id": "a", "pos": [1, 2], "old": true}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]})"
            << "old=[true] pos_1=1 pos_2=2";
        QTest::newRow("dot") << R"(graph { a [pos="1,2!", club=Hi, color=red, width=3]; a -- b })"
                             << "x=1 y=2 club=[Hi]";
        QTest::newRow("pajek") << "*Vertices 2\n1 \"a 1\" 0.1 0.2 ic Red\n2 \"b\"\n*Edges\n1 2\n" << "x=0.1 y=0.2";
    }

    void graphFilesKeepThoseOfTheirVertices()
    {
        QFETCH(QString, text);
        QFETCH(QString, expected);
        QCOMPARE(attributesOfState(readChain(Source::ofBytes(text.toStdString(), "g")), 0), expected);
    }

    void aLabelIsTextEvenIfItLooksLikeANumber()
    {
        QCOMPARE(attributesOfState(readWithSideTable("state,label\nNew York,1.10\nb,1.1\n"), 0), "label=[1.10]");
    }

    void aTuDatasetHasPositionsAndLabels()
    {
        const Sandbox box;
        const std::string path = box.write("T_A.txt", "1, 2\n2, 1\n3, 4\n4, 3\n").toStdString() + "#2";
        box.write("T_graph_indicator.txt", "1\n1\n2\n2\n");
        box.write("T_node_labels.txt", "6\n6\n7\n8\n");
        box.write("T_node_attributes.txt", "0, 0\n1, 0\n 2.5, -1\n3, 1\n");
        QCOMPARE(attributesOfState(readChain(Source::ofPath(path)), 0), "label=[7] x=2.5 y=-1");
        box.write("T_node_attributes.txt", "0, 0\n1\n2, 1\n3, 1\n");
        const ChainReading damaged = readChain(Source::ofPath(path));
        QCOMPARE(attributesOfState(damaged, 0), "label=[7]");
        VERIFY_CONTAINS(joined(damaged.notices), "T_node_attributes.txt, line 2");
    }

    void prismFilesGiveLabelsAndVariables()
    {
        const Sandbox box;
        const Source source = Source::ofPath(box.write("m.tra", "2 2\n0 1 1\n1 1 1\n").toStdString());
        box.write("m.sta", "# States\n(s,ok)\n0:(-3,false)\n1:(4,true)\n");
        for (const char *labels : {"0=\"init\" 1=\"deadlock\" 2=\"done\"\n0: 0\n1: 2 1\n",
                                   "#DECLARATION\ninit done deadlock\n#END\n0 init\n1 deadlock done\n"}) {
            box.write("m.lab", labels);
            QCOMPARE(attributesOfState(readChain(source), 0), "label=[(none)] s=-3 ok=[false]");
            QCOMPARE(attributesOfState(readChain(source), 1), "label=[deadlock, done] s=4 ok=[true]");
        }
        box.write("m.lab", "0=\"init\"\n5: 0\n");
        VERIFY_CONTAINS(joined(readChain(source).notices), "m.lab, line 2: the state \"5\" is not from 0 to 1");
    }

    void aSideTableIsMatchedByName()
    {
        for (const char *table :
             {"state,size,kind\nc,0,z\nb,2,x\nNew York,1.5,old town\n",
              "Cities\n\nstate;size;kind\nb;2;x\nNew York;1,5;old town\n",
              "\"\",\"state\",\"size\",\"kind\"\n\"1\",\"b\",2,\"x\"\n\"2\",\"New York\",1.5,\"old town\"\n",
              "size\tkind\nb\t2\tx\nNew York\t1.5\told town\n"})
            QCOMPARE(attributesOfState(readWithSideTable(table), 0), "size=1.5 kind=[old town]");
        QCOMPARE(attributesOfState(readWithSideTable("state,size,kind\nb,2,x\nNew York,NA,y\n"), 0), "kind=[y]");
    }

    void aSideTableThatDoesNotFitIsRefused()
    {
        const auto refusal = [](const char *table) { return refusalOf([&] { readWithSideTable(table); }); };
        VERIFY_CONTAINS(refusal("state,size\nb,2\n"), "no attributes for state \"New York\"");
        VERIFY_CONTAINS(refusal("b,2\nNew York,1\n"), "line 1: the first line must name the attributes");
        VERIFY_CONTAINS(refusal("state,size\nb,2\nNew York,1\nb,3\n"), "line 4: state \"b\" has a row already");
        VERIFY_CONTAINS(refusal("state,size,size\nb,2,1\nNew York,1,1\n"), "two columns are named \"size\"");
        VERIFY_CONTAINS(refusal("state,size\nb,2\nNew York,1,5\n"), "line 3: column 3 has a value, but no title");
        VERIFY_CONTAINS(refusal("state;size\nb;1,250\nNew York;3\n"), "decimals or thousands");
    }

    void gaussiansAreReadUnderHmmlearnsNames()
    {
        const auto read = [](const std::string &fields) {
            return readChain(Source::ofBytes(R"({"transmat_": [[0.5, 0.5], [1, 0]], )" + fields + "}", "m.json"));
        };
        const std::string means = R"("means_": [[0, 1], [2, 3]], )";
        QVERIFY(read(means + R"("covars_": [1, 4])").emission.gaussians[1] == (Gaussian{{2, 3}, {{4, 0}, {0, 4}}}));
        const std::string square = means + R"("covars_": [[2, 1], [1, 2]])";
        QVERIFY(read(square + R"(, "covariance_type": "tied")").emission.gaussians[1].covariance
                == (Matrix{{2, 1}, {1, 2}}));
        QVERIFY(read(square).emission.gaussians[1].covariance == (Matrix{{1, 0}, {0, 2}}));
        VERIFY_CONTAINS(joined(read(square).notices), "a state's variances");
        QCOMPARE(read(R"("emissionprob_": [[1, 0, 0], [0, 0.5, 0.5]])").emission.symbols, defaultStateNames(3));
        const ChainReading plain = readChain(Source::ofBytes(R"({"matrix": [[1]], "means": [3]})", "m.json"));
        QVERIFY(plain.emission.isPlain());
        VERIFY_CONTAINS(joined(plain.notices), "means");
        VERIFY_CONTAINS(refusalOf([&] { read(R"("means": [0], "covars": [1])"); }), "1 mean, for 2 states");
        VERIFY_CONTAINS(refusalOf([&] { read(R"("means": [[[0]], [[1]]], "covars": [1, 1])"); }), "mixture");
    }
};

LOCKSTEP_SUITE(AttributeFilesTest)
#include "AttributeFilesTest.moc"

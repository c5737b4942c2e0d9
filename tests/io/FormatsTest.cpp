#include "core/base/Text.h"
#include "core/chain/Generators.h"
#include "core/io/formats/Sheet.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/write/Export.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"
#include "tests/support/Sandbox.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

using Names = std::vector<std::string>;

ChainReading read(const std::string &name, const std::string &text, const ReadOptions &options = {})
{
    return readChain(Source::ofBytes(text, name), options);
}

Source sample(const QString &name)
{
    return Source::ofPath(sourcePath("tests/io/samples/" + name).toStdString());
}

void addFileColumns()
{
    QTest::addColumn<QString>("name");
    QTest::addColumn<QString>("text");
    QTest::addColumn<QString>("expected");
}

void addFile(const char *name, const char *text, const char *expected)
{
    QTest::newRow(name) << name << text << expected;
}

} // namespace

class FormatsTest : public QObject {
    Q_OBJECT

private slots:
    void aTableTooLargeForMemoryIsRefusedWithTheEstimate()
    {
        const Sandbox box;
        Random random(1);
        const Chain chain = softmaxChain(100, 1, random);
        for (const char *name : {"p.mat", "p.npy", "p.csv", "p.mtx"}) {
            const std::string path = box.path(name).toStdString();
            exportChain(path, {chain});
            const auto refusalUnder = [&](double limit) {
                return refusalOf([&] { readChain(Source::ofPath(path), {.memoryLimit = limit}); });
            };
            VERIFY_CONTAINS(refusalUnder(1e5), name);
            VERIFY_CONTAINS(refusalUnder(1e5),
                            path.ends_with("mtx") ? "10000 moves needs about" : " table needs about");
            VERIFY_CONTAINS(refusalUnder(9e5), "10000 moves needs about");
            QCOMPARE(refusalUnder(2e6), "accepted");
        }
    }

    void everyFormatGivesTheSameChain_data()
    {
        addFileColumns();
        addFile("numpy.txt", "array([[0.25, 0.75],\n       [1.  , 0.  ]], dtype=float32)", "0");
        addFile("wrapped.txt", "[[0.25\n  0.75]\n [1. 0.]]", "0");
        addFile("matlab.m", "clear; % start\nP = [1/4 ...\n 3/4; 1 0];", "0");
        addFile("printed-by-r.txt", "     [,1] [,2]\n[1,] 0.25 0.75\n[2,] 1.00 0.00\n", "[1,]");
        addFile("long.csv", "from;to;probability\na;a;0,25\na;b;0,75\nb;a;1\n", "a");
        addFile("r-long.csv",
                "\"\",\"father\",\"son\",\"Freq\"\n\"1\",\"a\",\"a\",1\n\"2\",\"b\",\"a\",5\n\"3\",\"a\",\"b\","
                "3\n\"4\",\"b\",\"b\",0\n",
                "a");
        addFile("networkx.txt", "a a {'weight': 0.25}\na b {'colour': 'red', 'weight': 0.75}\nb a {'weight': 1}\n",
                "a");
        addFile("undirected.txt", "a a 1\na b 3\n", "a");
        addFile("array.mtx", "%%MatrixMarket matrix array real general\n2 2\n.25\n1\n.75\n0\n", "0");
        addFile("symmetric.mtx", "%%MatrixMarket matrix coordinate integer symmetric\n2 2 2\n1 1 1\n2 1 3\n", "0");
        addFile("storm.tra", "dtmc\n0 0 0.25\n0 1 0.75\n1 0 1\n", "0");
        addFile("prism.tra", "# Transitions\n2 3\n0 0 0.25\n0 1 0.75 go\n1 0 1\n", "0");
        addFile(
            "pydtmc.json",
            R"([{"state_from":"a","state_to":"a","probability":0.25},{"state_from":"a","state_to":"b","probability":0.75},{"state_from":"b","state_to":"a","probability":1}])",
            "a");
        addFile(
            "node-link.json",
            R"({"directed":false,"nodes":[{"id":7},{"id":8}],"edges":[{"source":7,"target":7},{"source":8,"target":7,"weight":3}]})",
            "7");
        addFile("quoted.json", R"({"states":["a","b"],"matrix":[["0.25","3/4"],["1",0]]})", "a");
        addFile("quoted-objects.json", R"({"states":["a","b"],"P":{"a":{"a":"0.25","b":"0.75"},"b":{"a":"1"}}})", "a");
        addFile("triples.json", R"({"states":["a","b"],"moves":[["a","a",1],["a","b",3],["b","a",2],["b","b",0]]})",
                "a");
        addFile("neighbours.json", R"({"1":[["1",0.25],["2",0.75]],"2":[["1",1]]})", "1");
        addFile("a-state-called-matrix.json", R"({"a":{"a":1,"matrix":3},"matrix":{"a":1}})", "a");
        addFile("counts.json", R"({"states":["a","b"],"data":[["1","3"],["5","0"]]})", "a");
        addFile("a-state-called-states.json", R"({"states":{"states":1,"towns":3},"towns":{"states":1}})", "states");
        addFile("objects.json", R"({"a":{"a":0.25,"b":0.75},"b":{"a":1}})", "a");
        addFile(
            "two-keys.graphml",
            R"(<graphml><key id="d0" for="edge" attr.name="weight"/><key id="d1" for="edge" attr.name="weight"/><graph edgedefault="undirected">
            <node id="a"/><node id="b"/><edge source="a" target="a"><data key="d0">0.5</data></edge><edge source="b" target="a"><data key="d1">1.5</data></edge></graph></graphml>)",
            "a");
        addFile(
            "labels.gml",
            R"(graph [ node [ id 4 label "&#233;" ] node [ id 9 label "b" ] edge [ source 4 target 4 value 1 ] edge [ source 9 target 4 value 3 ] ])",
            "é");
        addFile("labels.dot",
                "// a chain\ndigraph G { a -> a [label=\"1/4\"]; a -> b [label=0.75, weight=9]; b -> a [label=1] }",
                "a");
        addFile("words.txt", "a a b a b\na b a\n", "a");
        addFile("commented.txt", "# two runs, by hand; a > b\na a b a b\na b a\n", "a");
        addFile("titled.csv", "Our moves,in May\nfrom,to,n\na,a,1\na,b,3\nb,a,2\n", "a");
        addFile("fenced.txt", "```csv\n0.25,0.75\n1,0\n```\n", "0");
        addFile("spaces.csv", "sky\nlight rain\nlight rain\nsun\nlight rain\nsun\nlight rain\nsun\n", "light rain");
        addFile("few-commas.csv", "from;to;count\na;a;1\na;b;3\nb;a;4,5\n", "a");
        addFile("stacked.csv", ",level_0,level_1,0\n0,a,a,0.25\n1,a,b,0.75\n2,b,a,1.0\n3,b,b,0.0\n", "a");
        addFile("numbers.txt", "state\n1\n1\n2\n1\n2\n1\n2\n", "1");
        addFile("records.fasta", ">one\naAC\nAC\n>two\nAC\n", "A");
    }

    void everyFormatGivesTheSameChain()
    {
        QFETCH(QString, name);
        QFETCH(QString, text);
        QFETCH(QString, expected);
        for (const char *lineEnd : {"\n", "\r\n"}) {
            const std::string bytes = QString(text).replace('\n', lineEnd).toStdString();
            QCOMPARE(refusalOf([&] { read(name.toStdString(), bytes); }), "accepted");
            const Chain chain = read(name.toStdString(), bytes).chain;
            QVERIFY(chain.transitions().toDense() == (Matrix{{0.25, 0.75}, {1, 0}}));
            QCOMPARE(asQt(chain.names().front()), expected);
        }
    }

    void refusalsNameTheCause_data()
    {
        addFileColumns();
        addFile("elided.txt", "[[0.1 ... 0.1]\n [0.1 ... 0.1]]", "\"...\"");
        addFile("transposed.m", "P = [.5 1; .5 0]';", "no arithmetic");
        addFile("two.m", "P = [1 0; 0 1];\nQ = [0 1; 1 0];", "--variable");
        addFile("huge.mtx", "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 1 1\n",
                "the limit is 30000");
        addFile("short.mtx", "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 1\n2 2 1\n", "2 of the 3");
        addFile("huge.tra", "1000000000 1\n0 0 1\n", "the limit is 30000");
        addFile("mdp.tra", "2 2 2\n0 0 1 1\n1 0 0 1\n", "discrete-time");
        addFile("ring.txt", "a b\nb c\nc a\n", "--undirected");
        addFile("slip.csv", "from,to,weight\na,b,.5\na,c,.4\nb,a,1\nc,a,1\n", "sums to 0.9");
        addFile("spoilt.csv", "from,to,count\na,b,about 6\nb,a,1\n", "line 2");
        addFile("negative.edges", "a b 1\nb a -2\n", "line 2");
        addFile("days.csv", "day,sky\nMon,sun\nTue,rain\nWed,sun\n", "--column");
        addFile("stray.json", R"({"nodes":[{"id":1}],"links":[{"source":1,"target":2}]})", "links[0].target");
        addFile("word.json", R"({"states":["a","b"],"matrix":[["x","y"],["1","0"]]})", "matrix[0][0] is not a number");
        addFile("null.json", R"({"states":["a","b"],"T":[[null,1],[1,0]]})", "T[0][0] is not a number");
        addFile("lines.json", R"({"states":["a","b"],"matrix":["0.5 0.5","1 0"]})", "no field is a matrix");
        addFile("commas.json", R"({"states":["a","b"],"probs":[["0,5","0,5"],["1","0"]]})",
                "probs[0][0] is not a number");
        addFile("labels.json", R"({"labels":["a","b"],"probs":["0.5 0.5","1 0"]})", "no field is a matrix");
        addFile("either.json", R"({"transitions":[["0","1","1"],["1","2","1"],["2","0","1"]]})", "--as edges");
        addFile("stranded.json", R"({"0":[["1",0.5],["0",0.5]],"1":[["2",1]]})", "--dead-ends");
        addFile("broken.dot", "digraph { a -> }", "line 1");
        addFile("mixed.dot", "digraph { a -> b [label=1]; b -> a [label=p] }", "others have a number");
        addFile("broken.gml", "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "GML");
        addFile("broken.graphml", "<graphml>\n<graph><node id=\"a\"></graph>", "line 2");
    }

    void refusalsNameTheCause()
    {
        QFETCH(QString, name);
        QFETCH(QString, text);
        QFETCH(QString, expected);
        const std::string refusal = refusalOf([&] { read(name.toStdString(), text.toStdString()); });
        VERIFY_CONTAINS(refusal, expected);
        VERIFY_CONTAINS(refusal, name);
    }

    void readsWhatOtherToolsWrote()
    {
        for (const char *name :
             {"fortran-order.npy", "two-sheets.xlsx#chain", "workspace.mat#P", "workspace.mat#sparse", "sparse.npz",
              "version-4.mat", "version-7.3.mat", "structure.mat", "trajectory.npy", "hidden-sheet.xlsx"})
            QVERIFY2(readChain(sample(name)).chain.transitions().toDense() == (Matrix{{0.25, 0.75}, {1, 0}}), name);
        VERIFY_CONTAINS(refusalOf([] { readChain(sample("uncalculated.xlsx")); }), "no stored value");
        VERIFY_CONTAINS(refusalOf([] { readChain(sample("fractions-as-dates.xlsx")); }), "is a date");
        VERIFY_CONTAINS(refusalOf([] { readChain(sample("three-dimensions.mat")); }), "more than two dimensions");
        VERIFY_CONTAINS(refusalOf([] { readChain(sample("two-sheets.xlsx")); }), "--sheet");
        VERIFY_CONTAINS(refusalOf([] { readChain(sample("two-sheets.xlsx#formulas")); }), "no stored value");
        VERIFY_CONTAINS(refusalOf([] {
                            Notices notices;
                            sheetAsText(R"(<s><row r="1000000"><c r="XFD1000000"><v>1</v></c></row></s>)", {}, "far",
                                        notices);
                        }),
                        "limit");
    }

    void numbersInQuotesAreAMatrix()
    {
        const std::string rows = R"([["0.5","0.25","0.25"],["0","0.5","0.5"],["1","0","0"]])";
        for (const char *key : {"matrix", "T", "data"}) {
            const std::string text = concat(R"({"states":["a","b","c"],)", inQuotes(key), ":", rows, "}");
            const Chain chain = read("p.json", text).chain;
            QCOMPARE(chain.names(), (Names{"a", "b", "c"}));
            QVERIFY(chain.transitions().toDense() == (Matrix{{0.5, 0.25, 0.25}, {0, 0.5, 0.5}, {1, 0, 0}}));
        }
        QCOMPARE(read("p.json", rows).chain.transitions().at(0, 2), 0.25);
        const std::string runs = R"({"sequences":[["1","2","1"],["2","2","1"],["1","1","2"]]})";
        QVERIFY(read("p.json", runs).weights.toDense() == (Matrix{{1, 2}, {2, 1}}));
        QVERIFY(read("p.json", asQt(runs).replace("1", "1.5").toStdString()).weights.toDense()
                == (Matrix{{1, 2}, {2, 1}}));
    }

    void aSquareOfNumbersIsAListOfEdgesOnlyIfAskedFor()
    {
        const std::string text = "0 1 1\n1 2 1\n2 0 1\n";
        QCOMPARE(read("p.txt", text).chain.transitions().at(1, 1), 0.5);
        QVERIFY(read("p.txt", text, {.as = ReadAs::Edges}).chain == cycleChain(3, 1));
    }

    void aTuDatasetGivesOneGraphWithItsLabels()
    {
        const Sandbox box;
        box.write("T_A.txt", "1, 2\n2, 1\n3, 4\n4, 3\n4, 5\n5, 4\n");
        box.write("T_graph_indicator.txt", "1\n1\n2\n2\n2\n");
        box.write("T_node_labels.txt", "0\n1\n1\n0\n1\n");
        VERIFY_CONTAINS(refusalOf([&] { readChain(Source::ofPath(box.path("").toStdString())); }), "--graph");
        const ChainReading pair = readChain(Source::ofPath(box.path("T_A.txt#1").toStdString()));
        const ChainReading path = readChain(Source::ofPath(box.path("").toStdString()), {.part = "2"});
        QVERIFY(presetCost(CostPreset::Label, pair.symbols(), path.symbols()) == (Matrix{{1, 0, 1}, {0, 1, 0}}));
        QVERIFY(presetCost(CostPreset::Degree, pair.symbols(), path.symbols()) == (Matrix{{0, 1, 0}, {0, 1, 0}}));
        QVERIFY(presetCost(CostPreset::StandardizedDegree, pair.symbols(), path.symbols())
                == (Matrix{{0.0625, 0, 0.0625}, {0.0625, 0, 0.0625}}));
    }

    void sequencesAreCountedAndNeverJoined()
    {
        const std::string table = "id,\"the, sky\"\n1,a\n1,b\n1,a\n2,a\n2,NA\n2,b\n2,b\n";
        const ChainReading grouped = read("t.csv", table, {.column = "the, sky", .group = "id"});
        QVERIFY(grouped.weights.toDense() == (Matrix{{0, 1}, {1, 1}}));
        VERIFY_CONTAINS(joined(grouped.notices), "1 missing");
        QVERIFY(read("t.csv", table, {.column = "the, sky"}).weights.toDense() == (Matrix{{1, 1}, {1, 1}}));
        QVERIFY(read("s.txt", "a a a b", {.smoothing = 0.5}).chain.transitions().toDense()
                == (Matrix{{0.625, 0.375}, {0.5, 0.5}}));

        VERIFY_CONTAINS(joined(read("s.txt", "sun rain Sun sun").notices), "look alike");

        std::string longer;
        for (int k = 0; k < 100'000; ++k)
            longer += "été hiver ";
        QVERIFY(read("long.txt", longer).weights.toDense() == (Matrix{{0, 99'999}, {100'000, 0}}));
    }

    void blocksCostTheMeanOverTheirLetters()
    {
        const ChainReading x = read("x.txt", "a a b a a", {.order = 2});
        QCOMPARE(x.chain.names(), (Names{"aa", "ab", "ba"}));
        QVERIFY(presetCost(CostPreset::Mismatch, x.symbols(), x.symbols())
                == (Matrix{{0, 0.5, 0.5}, {0.5, 0, 1}, {0.5, 1, 0}}));
        QCOMPARE(readCost(Source::ofBytes(",a,b\na,0,4\nb,2,0\n", "c.csv"), x.symbols(), x.symbols()).cost(1, 2), 3.0);
    }

    void aLongTableOfCostsMustBeWhole()
    {
        const Names xs{"a", "b"};
        const Names ys{"u"};
        QVERIFY(readCost(Source::ofBytes("from,to,cost\nb,u,-2\na,u,5\n", "c.csv"), {xs}, {ys}).cost
                == (Matrix{{5}, {-2}}));
        VERIFY_CONTAINS(refusalOf([&] { readCost(Source::ofBytes("from,to,cost\na,u,5\n", "c.csv"), {xs}, {ys}); }),
                        "no cost for state \"b\"");
    }

    void exportsReadBackExactly_data()
    {
        QTest::addColumn<QString>("extension");
        for (const char *extension : {"csv", "mtx", "npy", "mat", "dot"})
            QTest::newRow(extension) << extension;
    }

    void exportsReadBackExactly()
    {
        QFETCH(QString, extension);
        const Sandbox box;
        const std::string path = box.path("out." + extension).toStdString();
        const Names names =
            extension == "npy" ? defaultStateNames(5) : Names{"=1+1", "<b>", "a, \"b\" \\n", "Grêle 雪", "7"};
        for (const auto &[kindName, kind] : kinds()) {
            Random random(4);
            const Chain x(chainOfKind(kind, 5, random).transitions(), names);
            exportChain(path, {x});
            QVERIFY2(readChain(Source::ofPath(path)).chain == x, kindName);
            if (extension == "dot")
                continue;
            const Problem problem(x, lazyRingWalk(3, 0.5), uniformRandomCost(5, 3, random));
            const Solution solution = solve(problem);
            for (const auto &[what, values] :
                 {std::pair{"cost", problem.cost()}, {"bias", solution.bias}, {"stationary", solution.stationary}}) {
                exportResult(*exportableNamed(what), path, {problem, solution});
                QVERIFY2(readCost(Source::ofPath(path), {names}, {problem.y().names()}).cost == values, kindName);
            }
            exportResult(*exportableNamed("coupling"), path, {problem, solution});
            const Chain coupled = readChain(Source::ofPath(path)).chain;
            QCOMPARE(coupled.size(), 15);
            QCOMPARE(coupled.transitions().lengthOf(0), std::ssize(solution.coupling->row(0)));
        }
    }
};

LOCKSTEP_SUITE(FormatsTest)
#include "FormatsTest.moc"

// Cells, conditions, columns and weights that the user names; and files that must not pass for something else.

#include "core/base/Text.h"
#include "core/io/read/ChainReader.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

ChainReading readAs(const std::string &text, const OptionWords &words = {}, const char *name = "t.csv")
{
    return readChain(Source::ofBytes(text, name), optionsOf(words));
}

Matrix countsIn(const std::string &text, const OptionWords &words)
{
    return readAs(text, words).weights.toDense();
}

constexpr auto People = "sex,age,day,n,w1,note,w2,w3\nm,30,2020-01-05,2,a,x,b,a\nm,50,2020-02-01,3,b,x,b,a\nf,20,2021-"
                        "01-01,5,a,x,a,b\nm,,2020-03-01,1,b,x,a,a\n";

} // namespace

class PointingTest : public QObject {
    Q_OBJECT

private slots:
    void cellsAreNumberedAsASpreadsheetShowsThem()
    {
        const std::string sheet = "# a remark\n\n\"two\nlines\",x\nnote,,lo,hi,9\n,lo,4,3,9\n,hi,2,2,9\nSource: us\n";
        QCOMPARE(readAs(sheet, {{"cells", "B4:D6"}}).chain.names(), (std::vector<std::string>{"lo", "hi"}));
        QVERIFY(countsIn(sheet, {{"cells", "d6:c5"}}) == (Matrix{{4, 3}, {2, 2}}));
        QCOMPARE(readAs(sheet, {{"cells", "C5:E6"}, {"dead-ends", "absorb"}}).chain.transitions().at(2, 2), 1.0);
        VERIFY_CONTAINS(refusalOf([&] { readAs(sheet, {{"cells", "C5:D9"}}); }), "ends before row 8");
        VERIFY_CONTAINS(refusalOf([&] { readAs(sheet, {{"cells", "C5:G6"}}); }), "end before column F");

        const Sandbox box;
        const ChainReading read = readChain(Source::ofPath(box.write("s.csv", sheet.c_str()).toStdString() + "#B4:D6"));
        QCOMPARE(commandLineWords("s.csv", optionsOf(read.origin.options)), "'s.csv#B4:D6'");
    }

    void conditionsColumnsAndWeightsCombine()
    {
        const auto countsOf = [](const char *rows) {
            return countsIn(People,
                            {{"rows", rows}, {"columns", "W1,w2:w3"}, {"weight", "n"}, {"dead-ends", "absorb"}});
        };
        QVERIFY(countsOf("") == (Matrix{{6, 7}, {6, 3}}));
        QVERIFY(countsOf("sex=m#age<40") == (Matrix{{0, 2}, {2, 0}}));
        QVERIFY(countsOf("SEX!=f#age>=50") == (Matrix{{0, 0}, {3, 3}}));
        QVERIFY(countsOf("day<=2020-02#2:") == countsOf("age=50"));
        VERIFY_CONTAINS(refusalOf([&] { countsOf("sex=f#age>20"); }), "Of the rows that are left");
        VERIFY_CONTAINS(refusalOf([&] { countsOf("sex<3"); }), "cannot be compared");
        VERIFY_CONTAINS(refusalOf([] { readAs(People, {{"columns", "w1,w2,w3"}}); }), "--weight n");
        VERIFY_CONTAINS(refusalOf([] { readAs(People, {{"columns", "w1,w2"}, {"weight", "age"}}); }), "line 5");
    }

    void aWholeWeightIsThatManySequences()
    {
        std::string repeated = "path\n";
        for (int copy = 0; copy < 12; ++copy)
            repeated += copy < 9 ? "a > b > a\n" : "b > b > a\n";
        const ChainReading weighed =
            readAs("path,k\na > b > a,9\na > c,0\nb > b > a,3\n", {{"column", "path"}, {"weight", "k"}});
        QVERIFY(weighed.sequences == readAs(repeated, {{"column", "path"}}).sequences);
        QCOMPARE(readAs("path,k\na > b > a,0.5\n", {{"column", "path"}, {"weight", "k"}}).sequences.count, 0.0);
        QCOMPARE(countsIn("path,n\na > b,\"1,200\"\nb > a,3\n", {{"column", "path"}, {"weight", "n"}})(0, 1), 1200.0);
        // In a long table, a move has the weight of the row that it starts from.
        QVERIFY(countsIn("t,s,w\n2,b,5\n1,a,2\n3,a,9\n", {{"column", "s"}, {"time", "t"}, {"weight", "w"}})
                == (Matrix{{0, 2}, {5, 0}}));
    }

    void aRefusalShowsWhatEachReadingGives()
    {
        const Sandbox box;
        box.write("flows.csv", "o,year,d,n\nN,1,N,8\nN,1,S,2\nS,1,N,3\nS,1,S,7\nN,2,S,4\nS,2,N,1\n");
        VERIFY_CONTAINS(box.run({"inspect", "flows.csv"}).errors,
                        "--from o --to d if each row is a move: 2 states; N → S 6, S → N 4");
    }

    void whatLooksLikeSomethingElseIsRefused_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("cause");
        const auto add = [](const char *name, const char *text, const char *cause) {
            QTest::newRow(name) << text << cause;
        };
        add("arms", "year,from,to,p\n1,a,a,0.5\n1,a,b,0.5\n1,b,a,1\n2,a,a,0.2\n2,a,b,0.8\n2,b,a,1\n", "#year=1");
        add("progress", "V1,V2,count\n1,1,5\n1,2,3\n2,2,6\n2,3,1\n", "--directed");
        add("spells", "0,30,1\n30,60,2\n60,90,2\n90,120,1\n120,150,2\n150,180,1\n", "--column 3");
        add("neighbours", "0: 1 2\n1: 2\n2: 0 1\n", "edge list");
        add("start", ",u,v\npi,0.2,0.8\nu,0.5,0.5\nv,0.1,0.9\n", "#2:");
        add("empty column", "0,0.5,0\n0.2,0.5,0\n0.8,0,0\n", "--transpose");
        add("ragged", "1 2 3 1 2\n3 1 2\n2 3 3 1\n", "--as sequence");
        add("dates", ",u,v\nu,2024-01-02,2024-01-02\nv,0,1\n", "fraction");
        add("octave",
            "# name: A\n# type: matrix\n# rows: 1\n# columns: 2\n 1 0\n\n# name: B\n# type: matrix\n# rows: 1\n# "
            "columns: 2\n 0 1\n",
            "Octave");
        add("sections", "[transition]\n0.5 0.5\n0.1 0.9\n[emission]\n1 0\n0 1\n", "hidden Markov");
        add("prism", "dtmc\nmodule m\n s : [0..1];\n [] s=0 -> (s'=1);\nendmodule\n", ".tra");
        add("relations", "*Vertices 2\n*Arcs :1\n1 2\n*Arcs :2\n2 1\n", "second relation");
        add("factor", R"(P = \tfrac13 \begin{bmatrix} 1 & 2 \\ 2 & 1 \end{bmatrix})", "factor");
        add("divisor", R"(\begin{bmatrix} 1 & 2 \\ 2 & 1 \end{bmatrix} / 3)", "factor");
    }

    void whatLooksLikeSomethingElseIsRefused()
    {
        QFETCH(QString, text);
        QFETCH(QString, cause);
        VERIFY_CONTAINS(refusalOf([&] { readAs(text.toStdString(), {}, "t.txt"); }), cause);
    }

    void whatStandsRoundAMatrixIsUnderstood_data()
    {
        QTest::addColumn<QString>("text");
        QTest::newRow("remark") << "% columns: from, rows: to\n3 2\n1 2\n";
        QTest::newRow("title") << "Transition matrix\n0.75 0.25\n0.5 0.5\n";
        QTest::newRow("marked name") << ",up,% down\nup,3,1\n% down,1,1\n";
        QTest::newRow("sizes") << "2 4\n0 0 3\n0 1 1\n1 0 1\n1 1 1\n";
        QTest::newRow("mixed number") << R"(P_1 = \begin{pmatrix} 1\frac12 & \frac{1}{2} \\ 1 & 1 \end{pmatrix}.)";
        QTest::newRow("long table")
            << R"(\begin{longtable}{lrr} & a & b \\ \endhead \multicolumn{3}{r}{Continued} \\ \endfoot \rowcolor{red} a & 3 & 1 \\ b & 1 & 1 \\ \end{longtable})";
    }

    void whatStandsRoundAMatrixIsUnderstood()
    {
        QFETCH(QString, text);
        const OptionWords words{{"as",
                                 text.contains("frac")        ? "weights"
                                     : text.startsWith("2 4") ? "edges"
                                                              : "automatic"}};
        QVERIFY(readAs(text.toStdString(), words, "t.txt").chain.transitions().toDense()
                == (Matrix{{0.75, 0.25}, {0.5, 0.5}}));
    }

    void columnsAreTakenForWhatTheyAre()
    {
        VERIFY_CONTAINS(refusalOf([] { readAs("user_id,sequence\nu1,a > b > a\nu2,b > b > a\nu3,a > a\n"); }),
                        "--column sequence");
        QVERIFY(countsIn("from,to,cars_per_hour\na,b,3\na,a,1\nb,a,2\na,b,4\n", {}) == (Matrix{{1, 7}, {2, 0}}));
        VERIFY_CONTAINS(
            refusalOf([] { readAs("customer_id,campaign_id,channel\n7,p,a\n7,q,b\n7,r,a\n9,q,b\n9,p,b\n9,r,a\n"); }),
            "--id customer_id");
        QCOMPARE(countsIn(",a,b\na,1,2\nb,3,4\nc,5,0\n", {{"rows", "b>0"}}).columns(), 2);
        VERIFY_CONTAINS(refusalOf([] { readAs(People, {{"rows", "sex=m#A1:C3"}}); }), "must come before");
    }

    void nothingIsJoinedOrCutUnasked()
    {
        const OptionWords panel{{"column", "s"}, {"id", "id"}, {"time", "t"}, {"dead-ends", "absorb"}};
        const auto with = [&panel](const char *name, const char *value) {
            OptionWords words = panel;
            words.emplace_back(name, value);
            return words;
        };
        QCOMPARE(readAs("id,t,s\n1,1,100000\n1,2,200000\n1,3,150000\n1,4,100000\n", panel).chain.names().front(),
                 "100000");
        QCOMPARE(readAs("S,,\nid,t,s\n1,1,a\n1,2,b\n1,3,a\n", panel).chain.names().front(), "a");
        const char *const rows = "id,t,s,w\n1,1,a,1\n1,2,b,0\n1,3,c,2\n1,4,a,1\n";
        QVERIFY(countsIn(rows, with("weight", "w")) == (Matrix{{0, 1, 0}, {0, 0, 0}, {2, 0, 0}}));
        OptionWords byStep = with("weight", "w");
        byStep.emplace_back("by-step", "");
        VERIFY_CONTAINS(refusalOf([&] { readAs("id,t,s,w\n1,1,a,1\n1,2,a,0\n1,3,b,1\n", byStep); }),
                        "one weight for each sequence");
        VERIFY_CONTAINS(withCommas(linesOf(readAs(rows, with("rows", "w>0")).notices)), "in the middle of a sequence");
        QCOMPARE(countsIn("# rows = last year, columns = current year\n,a,b\na,5,1\nb,2,8\n", {})(0, 1), 1.0);
        QCOMPARE(readAs("Markov,Poisson\n0.5,0.5\n0.2,0.8\n").chain.names().back(), "Poisson");
        QCOMPARE(countsIn("x;a;b\na;1.200;300\nb;500;2.500\n", {{"as", "weights"}, {"cells", "A1:C3"}})(0, 0), 1200.0);
        QCOMPARE(readAs("from,to,p,kind\na,b,0.2,x\na,b,0.3,y\na,a,0.5,x\nb,a,1,y\n").chain.transitions().at(0, 1),
                 0.5);
        for (const auto &[early, late] : {std::pair{"2019_11_30", "2019_12_02"},
                                          {"2019年11月30日", "2019年12月2日"},
                                          {"X2019.9.30", "X2019.11.02"},
                                          {"[2019-12-30 9:5:1]", "[2019-12-30 10:0:0]"},
                                          {"Nov 30 09:05:01", "Dec 02 09:05:01"}})
            QCOMPARE(countsIn(concat("id,t,s\n1,", late, ",b\n1,", early, ",a\n"), panel)(0, 1), 1.0);
    }

    void aStackOfMatricesIsNoWalk()
    {
        for (const char *text : {"[[[0.5,0.5],[1,0]],[[0,1],[1,0]]]", "{\"P\": [[[1,2],[3,4]],[[0,1],[1,0]]]}",
                                 "array([[[0.5, 0.5], [1, 0]],\n\n [[0, 1], [1, 0]]])"})
            VERIFY_CONTAINS(refusalOf([&] { readAs(text, {}, "t.txt"); }), "more than two dimensions");
        QCOMPARE(readAs(R"({"paths": [[[0,0],[0,1],[0,0]],[[0,1],[0,0],[0,0]]]})", {}, "t.json").chain.size(), 2);
    }

    void aClockThatCountsDownIsNotSortedBy()
    {
        const std::string log =
            "time,event\n12:00,pass\n11:41,shot\n11:20,pass\n10:02,pass\n9:15,foul\n8:00,shot\n7:30,pass\n";
        VERIFY_CONTAINS(refusalOf([&] { readAs(log); }), "--column event if the rows are in order");
    }
};

LOCKSTEP_SUITE(PointingTest)
#include "PointingTest.moc"

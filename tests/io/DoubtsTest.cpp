#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/Sheet.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CollectionReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/text/Times.h"
#include "core/study/RateMatrix.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

#include <QProcess>

using namespace lockstep;
using namespace lockstep::test;

namespace {

const QByteArray Trial =
    "who,arm,week,state\n1,drug,2,well\n2,placebo,1,ill\n1,drug,1,ill\n2,placebo,2,ill\n1,drug,3,well\n"
    "2,placebo,4,ill\n2,placebo,3,well\n1,drug,4,ill\n";
const ReadOptions AsPanel{.column = "state", .id = "who", .time = "week"};

ChainReading readText(const QByteArray &text, const ReadOptions &options = {}, const std::string &name = "p.csv")
{
    return readChain(Source::ofBytes(text.toStdString(), name), options);
}

Matrix costBetweenThree(const QByteArray &text)
{
    const std::vector<std::string> names{"a", "b", "c"};
    return readCost(Source::ofBytes(text.toStdString(), "c.txt"), {names}, {names}).cost;
}

void addCase(const char *name, const QByteArray &text, const char *words)
{
    QTest::newRow(name) << text << words;
}

void addCaseColumns()
{
    QTest::addColumn<QByteArray>("text");
    QTest::addColumn<QString>("words");
}

} // namespace

class DoubtsTest : public QObject {
    Q_OBJECT

private slots:
    void everySuggestedRemedyGivesASoundChain_data()
    {
        addCaseColumns();
        addCase("panel", Trial, "Use --column state --id who --time week.");
        addCase("numeric panel", "nr,runde,wert\n7,1,1\n7,2,2\n7,3,1\n8,1,2\n8,2,2\n8,3,1\n",
                "--column wert --id nr --time runde");
        addCase("wide", "id,t1,t2,t3\np,a,b,a\nq,b,b,a\nr,a,a,b\n", "--columns t1:t3");
        addCase("and a dead end", "day,state\n1,a\n2,b\n3,a\n4,gone\n", "--column state --dead-ends absorb");
        addCase("generator", "-1,1\n2,-2\n", "Use --as rates --time-step 1 to");
        addCase("generator by columns", "-1,2\n1,-2\n", "--as rates --time-step 1 --transpose");
        addCase("logarithms", "-0.693147,-0.693147\n0,-inf\n", "Use --as log if");
        addCase("listed rates", "from,to,rate\na,b,3\nb,a,40\n", "--time-step 1");
        addCase("two weights", "from,to,u,v\na,b,3,2\nb,a,4,7\n", "--column u, or --column v, or --unweighted");
        addCase("corner", "to,a,b\na,3,1\nb,4,7\n", "--transpose if the rows are where moves end; or --as matrix");
        addCase("declared direction", "# Directed graph\n1 2\n2 3\n1 3\n",
                "--dead-ends absorb, or --dead-ends restart.");
    }

    void everySuggestedRemedyGivesASoundChain()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, words);
        try {
            readText(text);
            QFAIL("It was not refused");
        } catch (const AmbiguousInput &doubt) {
            VERIFY_CONTAINS(QString(doubt.what()), words);
            for (const ReadRemedy &remedy : doubt.remedies())
                QVERIFY(!readText(text, remedy.options).isSuspect);
        }
    }

    void whatNoOptionHelpsIsRefusedWithoutAdvice_data()
    {
        addCaseColumns();
        addCase("negative", "1.25,-0.25\n0.5,0.5\n", "line 1, column 2");
        addCase("date", ",a,b\na,2024-01-02,0.5\nb,0,1\n", "is a date");
        addCase("elided", "     a    b  ...    z\na  0.1  0.1  ...  0.1\nb  0.1  0.1  ...  0.1\n",
                "leaves entries out");
        addCase("changed", "P <- matrix(c(1, 2, 3, 4), 2)\nP[1, 1] <- 5\n", "line 2");
        addCase("recycled", "P <- matrix(c(1, 2, 3), 2, 2)\n", "has 3 entries");
        addCase("factor", "\\frac{1}{2} \\begin{pmatrix} 1 & 1 \\\\ 2 & 0 \\end{pmatrix}", "no arithmetic");
        addCase("thousands", "from;to;weight\na;b;1,500\nb;a;3\n", "decimals or thousands");
        addCase("bad vertex", "*Vertices 2\n*Edges\n1 3\n", "line 3");
        addCase("cut gzip", QByteArray("\x1F\x8B\x08\0\0\0\0\0\0\x03\x33", 11), "cut short");
    }

    void whatNoOptionHelpsIsRefusedWithoutAdvice()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, words);
        const std::string refusal = refusalOf([&] { readText(text); });
        VERIFY_CONTAINS(refusal, words);
        QVERIFY2(refusal.find("--") == std::string::npos, refusal.c_str());
    }

    void whatIsNotUsedIsNamed_data()
    {
        addCaseColumns();
        addCase("column of a list", "from,to,n,note\na,b,1,x\nb,a,2,y\n", "column \"note\"");
        addCase("column beside laws", ",a,b,N\na,.5,.5,12\nb,1,0,30\n", "column \"N\"");
        addCase("column of words", ",a,b,note\na,.5,.5,x\nb,1,0,y\n", "column \"note\"");
        addCase("comment", "0.5,0.5\n#0.2,0.8\n1,0\n", "comment among the rows, from line 2");
        addCase("attribute", "digraph { a -> b [length=3]; b -> a [length=2] }", "--column length");
        addCase("start marker", "digraph { s [shape=point]; s -> a; a -> a [label=1] }", "start marker \"s\"");
        addCase("field", R"({"matrix": [[1]], "initial": [1]})", "field \"initial\"");
        addCase("orientation", R"({"a": {"a": 1, "b": 3}, "b": {"a": 2}})", "outer keys");
        addCase("header", "name,friend\nann,bob\nbob,cat\ncat,ann\ncat,dan\n", "--header no");
        addCase("code", "0 1 2 -1 2 1 0 -1 0", "--missing=-1");
    }

    void whatIsNotUsedIsNamed()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, words);
        VERIFY_CONTAINS(joined(readText(text).notices), words);
    }

    void whatOnlyResemblesAFaultIsLeftAlone()
    {
        for (const char *text :
             {"from,to,days\na,a,9\na,b,1\nb,a,4\nb,b,6\n",
              "from,to,count,p\na,a,9,.03\na,b,1,.5\nb,a,4,.01\nb,b,6,.2\n",
              "# converted from an undirected graph\na a 9\na b 1\nb a 4\nb b 6\n",
              "Rates, 2019\n,a,b\na,9,1\nb,4,6\nSource: us, 2020\n", "state,Source,Target\nSource,9,1\nTarget,4,6\n"})
            QVERIFY2(readText(text).chain.transitions().toDense() == (Matrix{{0.9, 0.1}, {0.4, 0.6}}), text);
        for (const char *text : {"A\nB\nC\nB\nC\nC\nB\n", "from,to\nNA,EU\nEU,AS\nAS,NA\n",
                                 "A-B B-A A-B A-A A-B B-A A-A", "# directed by Nolan\na b\nb c\n"})
            QVERIFY2(readText(text, {}, "p.txt").chain.size() == 3, text);
    }

    void optionsThatDoNotApplyAreNamed()
    {
        const std::string notices =
            joined(readText("0,1\n1,0\n", {.direction = Direction::Directed, .part = "S", .column = "x", .timeStep = 2})
                       .notices);
        for (const char *words : {"--directed", "--column", "--time-step", "\"S\""})
            VERIFY_CONTAINS(notices, words);
    }

    void aPanelWithoutItsIdOrItsOrderIsDoubted()
    {
        QVERIFY(readText(Trial, AsPanel).weights.toDense() == (Matrix{{1, 2}, {2, 1}}));
        QVERIFY(!readText(Trial, AsPanel).isSuspect);
        VERIFY_CONTAINS(joined(readText(Trial, {.column = "state"}).notices), "--id who");
        VERIFY_CONTAINS(joined(readText(Trial, {.column = "state", .id = "who"}).notices), "--time week");
    }

    void aGroupThatSeldomComesBackKeepsItsMeaning()
    {
        const QByteArray text = "g,s\n1,a\n1,b\n1,a\n1,b\n2,b\n2,a\n2,a\n1,b\n1,a\n";
        QVERIFY(readText(text, {.column = "s", .group = "g"}).weights.toDense() == (Matrix{{1, 2}, {3, 0}}));
        QVERIFY(readText(text, {.column = "s", .id = "g"}).weights.toDense() == (Matrix{{1, 2}, {3, 1}}));
    }

    void aSuffixTakesRowsOrIsRefused()
    {
        const Sandbox box;
        const std::string path = box.write("trial.csv", Trial).toStdString();
        const ChainReading drug = readChain(Source::ofPath(path + "#arm=drug"), AsPanel);
        QVERIFY(drug.weights.toDense() == (Matrix{{0, 1}, {1, 1}}));
        QCOMPARE(drug.origin.title, "drug");
        QVERIFY(readChain(Source::ofPath(drug.origin.path), optionsOf(drug.origin.options)).chain == drug.chain);
        QVERIFY(readChain(Source::ofPath(path + "#4:6"), {.column = "state"}).weights.toDense()
                == (Matrix{{0, 1}, {1, 0}}));
        for (const auto &[suffix, words] : {std::pair{"#arm=pill", "\"drug\", \"placebo\""},
                                            {"#leg=drug", "\"leg\""},
                                            {"#9:12", "row 8"},
                                            {"#drug", "selects nothing"},
                                            {"#0:3", "from 1"}})
            VERIFY_CONTAINS(refusalOf([&, whole = path + suffix] { readChain(Source::ofPath(whole), AsPanel); }),
                            words);

        const CollectionReading arms =
            readCollection({path}, {.optionsFor = [](const Source &) { return AsPanel; }, .split = "arm"});
        QCOMPARE(namesOf(arms.items), (std::vector<std::string>{"drug", "placebo"}));
        QVERIFY(arms.items.front().model.hidden == drug.chain);
    }

    void packedFilesReadAsTheirContent()
    {
        const Sandbox box;
        const QString path = box.write("trial.csv", Trial);
        QCOMPARE(QProcess::execute("gzip", {path}), 0);
        QVERIFY(readChain(Source::ofPath(path.toStdString() + ".gz"), AsPanel).chain == readText(Trial, AsPanel).chain);
        box.write("zeros", QByteArray(10'000'000, '\n'));
        QCOMPARE(QProcess::execute("gzip", {box.path("zeros")}), 0);
        const Source huge = Source::ofBytes(box.read("zeros.gz").repeated(101).toStdString(), "huge.gz");
        VERIFY_CONTAINS(refusalOf([&] { huge.stream([](std::string_view) {}); }), "limit of 1 GB");
    }

    void timesAreOrderedAsPeopleMeanThem()
    {
        for (const QStringList &texts :
             {QStringList{"2", "10", "10.5"},
              {"wave2", "wave10"},
              {"2019Q4", "2020Q1"},
              {"31/1/2020", "1/2/2020"},
              {"1/31/2020", "2/1/2020"},
              {"02.01.2020", "01.02.2020"},
              {"Dec 3, 1999", "2-Jan-00"},
              {"12:30 AM", "9:05 AM", "12:10 PM", "1:00 PM"},
              {"2020-01-01T01:30:00+02:00", "2020-01-01T00:00:00Z"},
              {"Sun Jan 31 14:05:30 2021", "Mon Feb  1 09:00:00 2021", "Sat Jan 1 00:00:00 2022"},
              {"Sun Oct 31 02:50:00 CEST 2021", "Sun Oct 31 02:10:00 CET 2021"},
              {"2021-10-31 02:50:00 +0200 CEST", "2021-10-31 02:10:00 +0100 CET"},
              {"Sun Oct 31 2021 02:50:00 GMT+0200 (Central European Summer Time)",
               "Sun Oct 31 2021 02:10:00 GMT+0100 (Central European Standard Time)"},
              {"2021-01-20, 11:05:00 a.m.", "2021-01-20, 1:05:00 p.m."},
              {"March 3rd, 2020 at 11 AM", "March 3rd, 2020 at 1 PM", "Sept 1, 2020"},
              {"12.2019", "01.2020"},
              {"12/2019", "1/2020"},
              {"20210120T0905", "20210120T100000.5Z"},
              {"31JAN2021:23:00:00", "01FEB2021:01:00:00"},
              {"31/Jan/2021:23:00:00 +0000", "01/Feb/2021:01:00:00 +0000"},
              {"2024-05-02 09:00:00.100200100", "2024-05-02 09:00:00,100200101"},
              {"1714640400100200100", "1714640400100200101"},
              {"-0.5", "0.25", "1714640400.100200100", "1714640400.100200101", "1e30"},
              {"day -2", "day -1", "day 0", "day 1.5"},
              {"28/02/00", "29/02/00", "01/03/00"}}) {
            TimeReader reader;
            std::vector<Moment> times;
            for (const QString &text : texts) {
                const std::optional<Moment> time = reader.read(text.toStdString());
                QVERIFY2(time, qPrintable(text));
                times.push_back(time.value_or(Moment()));
            }
            QCOMPARE(reader.doubt(), "");
            for (std::size_t k = 1; k < times.size(); ++k)
                QVERIFY2(reader.settle(times[k - 1]) < reader.settle(times[k]), qPrintable(texts.front()));
        }
        VERIFY_CONTAINS(refusalOf([] { readText("t,s\n1/2/2020,a\n2/1/2020,a\n", {.column = "s", .time = "t"}); }),
                        "day or the month");
        for (const char *const text : {"3 Mar", "2020-01-01 10:00 and then some", "2020-02-30", "10:75", "1 2 3 4"})
            QVERIFY2(!TimeReader().read(text), text);
        VERIFY_CONTAINS(refusalOf([] { readText("t,s\n2019.9,a\n2019.10,a\n", {.column = "s", .time = "t"}); }),
                        "years and months");
        VERIFY_CONTAINS(refusalOf([] { readText("t,s\n31012020,a\n01022020,a\n", {.column = "s", .time = "t"}); }),
                        "end in their year");
        VERIFY_CONTAINS(refusalOf([] { readText("t,s\nweek 2,a\nmonth 1,a\n", {.column = "s", .time = "t"}); }),
                        "line 3");
    }

    void ratesGiveTheirExponential()
    {
        // Two states that trade at rates a and b, and a third that neither reaches.
        for (const double time : {1e-9, 0.5, 1e4}) {
            const Matrix moves = transitionsAfter(Matrix{{0, 3, 0}, {1, 0, 0}, {2, 0, 0}}, time);
            const double expected = -0.75 * std::expm1(-4 * time);
            VERIFY_CLOSE(moves(0, 1), expected, 1e-11 * expected, time);
            VERIFY_CLOSE(moves(2, 2), std::exp(-2 * time), 1e-14, time);
            QCOMPARE(moves(0, 2) + moves(1, 2), 0.0);
        }
        QVERIFY(readText("ctmc\n0 1 3\n1 0 1\n", {.timeStep = 0.5}).chain
                == readText("-3,3\n1,-1\n", {.as = ReadAs::Rates, .timeStep = 0.5}).chain);
    }

    void costsAreMirroredScaledAndMatched()
    {
        for (const char *text :
             {",a,b,c\na,0,,\nb,1200,0,\nc,3400,2500,0\n", ",a,b,c\na,NA,1200,3400\nb,NA,NA,2500\nc,NA,NA,NA\n",
              "     a    b\nb 1200\nc 3400 2500\n", "0\n1200 0\n3400 2500 0\n",
              "C =\n\n   1.0e+03 *\n\n   0   1.2000   3.4000\n   1.2000   0   2.5000\n   3.4000   2.5000   0\n",
              "c,a,b\n0,3400,2500\n3400,0,1200\n2500,1200,0\n", ",C,A,B\nC,0,3400,2500\nA,3400,0,1200\nB,2500,1200,0\n",
              ",c->,a->,b->\nc->,0,3400,2500\na->,3400,0,1200\nb->,2500,1200,0\n"})
            QVERIFY2(costBetweenThree(text) == (Matrix{{0, 1200, 3400}, {1200, 0, 2500}, {3400, 2500, 0}}), text);
    }

    void numbersMatchByValueUnlessAListHasTwoSpellings()
    {
        using Names = std::vector<std::string>;
        QVERIFY(presetCost(CostPreset::Mismatch, {Names{"1", "2"}}, {Names{"2.0", "1.000e+00"}})
                == (Matrix{{1, 0}, {0, 1}}));
        QVERIFY(presetCost(CostPreset::Mismatch, {Names{"1", "1.0"}}, {Names{"1.0", "1.00"}})
                == (Matrix{{1, 1}, {0, 1}}));
        QCOMPARE(readText(",2.0,3.0\n1,5,3\n2,2,6\n", {.deadEnds = DeadEnds::Absorb}).chain.names(),
                 (Names{"1", "2", "3"}));
        QCOMPARE(readText(",AA..1,AA,AA.\nAA+,0,0,1\nAA,0,1,0\nAA-,1,0,0\n").chain.transitions().toDense(),
                 Matrix::identity(3));
    }

    void aSheetIsReadAsItsCellsDeclare()
    {
        Notices notices;
        const std::string xml = R"(<s><row><c t="s"><v>0</v></c><c t="b"><v>1</v></c><c s="1"><v>45293.5</v></c></row>
            <row><c r="B2" t="e"><v>#SPILL!</v></c><c t="inlineStr"><is><t>sun_x000D_</t></is></c></row><mergeCell ref="A1:A2"/></s>)";
        QCOMPARE(sheetAsText(xml, {{"p1"}, {false, true}}, "s", notices),
                 "p1\tTRUE\t2024-01-02 12:00:00\np1\t\"#VALUE!\"\tsun\n");
        const std::string zeros = R"(<s><row><c r="A1"><f>1+1</f><v>0</v></c></row></s>)";
        QCOMPARE(sheetAsText(zeros, {}, "s", notices), "0\n");
        VERIFY_CONTAINS(
            refusalOf([&] { sheetAsText(zeros, {.sharedStrings = {}, .asksForRecalculation = true}, "s", notices); }),
            "never calculated");
    }
};

LOCKSTEP_SUITE(DoubtsTest)
#include "DoubtsTest.moc"

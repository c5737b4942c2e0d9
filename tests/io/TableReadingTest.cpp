#include "core/io/content/Table.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

ChainReading readTable(const QByteArray &bytes, const ReadOptions &options = {})
{
    return readChain(Source::ofBytes(bytes.toStdString(), "p.csv"), options);
}

CostReading readCostText(std::string_view text)
{
    const std::vector<std::string> rows{"sun", "rain"};
    const std::vector<std::string> columns{"a", "b", "c"};
    return readCost(Source::ofBytes(std::string(text), "c.csv"), {rows}, {columns});
}

} // namespace

class TableReadingTest : public QObject {
    Q_OBJECT

private slots:
    void readsTheSameChainFromManyWriters_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("firstName");
        const auto row = [](const char *name, const QByteArray &text, const char *firstName) {
            QTest::newRow(name) << text << firstName;
        };
        row("bare", "0.25,0.75\n1,0\n", "0");
        row("spaces and comments", "# made by numpy\n2.5e-01 7.5e-01\n1.0e+00 0.0e+00", "0");
        row("both names", ",sun,rain\nsun,.25,.75\nrain,1,0\n", "sun");
        row("column names", "sun,rain\n.25,.75\n1,0\n", "sun");
        row("row names", "sun\t.25\t.75\r\nrain\t1\t0\r\n", "sun");
        row("columns in another order", ",rain,sun\nsun,.75,.25\nrain,0,1\n", "sun");
        row("R write.csv2", "\"\";\"sun\";\"rain\"\n\"sun\";0,25;0,75\n\"rain\";1;0\n", "sun");
        row("R write.table", "\"sun\" \"rain\"\n\"sun\" 0.25 0.75\n\"rain\" 1 0\n", "sun");
        row("pandas", ",0,1\n0,0.25,0.75\n1,1.0,0.0\n", "0");
        row("numbered, with a title in the corner", "from,1,2\n1,0.25,0.75\n2,1,0\n", "1");
        row("accents composed differently", ",é,b\ne\u0301,.25,.75\nb,1,0\n", "é");
        row("percentages", "25%,75%\n100%,0%\n", "0");
        row("counts with totals", ",a,b,All\na,2,6,8\nb,5,0,5\nAll,7,6,13\n", "a");
        row("fractions and blanks", "1/4,3/4\n1,\n", "0");
        row("byte-order mark",
            "\xEF\xBB\xBF"
            "0.25,0.75\r1,0\r",
            "0");
        row("Windows-1252", ",\xE9t\xE9,b\n\xE9t\xE9,.25,.75\nb,1,0\n", "été");
    }

    void readsTheSameChainFromManyWriters()
    {
        QFETCH(QByteArray, text);
        QFETCH(QString, firstName);
        const Chain chain = readTable(text).chain;
        QVERIFY(chain.transitions().toDense() == (Matrix{{0.25, 0.75}, {1, 0}}));
        QCOMPARE(asQt(chain.names().front()), firstName);
    }

    void refusalsNameTheFileThePlaceAndTheCause_data()
    {
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QStringList>("parts");
        const auto row = [](const char *name, const QByteArray &text, const QStringList &parts) {
            QTest::newRow(name) << text << parts;
        };
        row("empty", "", {"empty"});
        row("ragged", ".5,.5,0\n.5,.5\n0,0,1\n", {"line 2", "2 ", "3"});
        row("not square", ".5,.25,.25\n.2,.3,.5\n", {"2 rows", "3 columns"});
        row("negative", "1.5,-0.5\n0,1\n", {"line 1, column 2", "negative"});
        row("missing", ".5,.5\nNA,1\n", {"line 2, column 1", "NA"});
        row("missing first", "NaN,.5\n0,1\n", {"line 1, column 1", "NaN"});
        row("word first", "half,.3,.2\n0,.5,.5\n.5,0,.5\n", {"line 1, column 1", "half"});
        row("misspelt row", ",a,b\na,.5,.5\nbb,.5,.5\n", {"\"b\"", "no row"});
        row("row sum", ",a,b\na,.5,.5\nb,.5,.4\n", {"line 3", "b", "0.9", "--as weights"});
        row("columns sum to one", ".9,.5\n.1,.5\n", {"--transpose"});
        row("dead end", ",a,b\na,.5,.5\nb,0,0\n", {"b", "--dead-ends"});
        row("open quote", "\"a,b\n1,0\n0,1\n", {"line 1", "quot"});
    }

    void refusalsNameTheFileThePlaceAndTheCause()
    {
        QFETCH(QByteArray, text);
        QFETCH(QStringList, parts);
        for (const QString &part : parts << "p.csv")
            VERIFY_CONTAINS(refusalOf([&] { readTable(text); }), part);
    }

    void optionsSettleWhatWasRefused()
    {
        QCOMPARE(readTable(".9,.5\n.1,.5\n", {.transpose = true}).chain.transitions().at(0, 1), 0.1);
        QCOMPARE(readTable(".3,.1\n.2,.2\n", {.as = ReadAs::Weights}).chain.transitions().at(0, 1), 0.25);
        QCOMPARE(readTable(".5,.5\n0,0\n", {.deadEnds = DeadEnds::Absorb}).chain.transitions().at(1, 1), 1.0);
        QCOMPARE(readTable(".5,.5\n0,0\n", {.deadEnds = DeadEnds::Restart}).chain.transitions().at(1, 1), 0.5);
        QCOMPARE(readTable(".5,.5\n0,0\n", {.deadEnds = DeadEnds::Drop}).chain.size(), 1);
    }

    void saysWhatItAssumed()
    {
        QVERIFY(readTable(".5,.5\n1,0\n").notices.empty());
        VERIFY_CONTAINS(joined(readTable(".33,.66\n1,0\n").notices), "rescaled");
        VERIFY_CONTAINS(joined(readTable("3,1\n2,2\n").notices), "counts");
    }

    void costsAlignByNameAndAreNeverNormalised()
    {
        const Matrix expected{{1, -2, 3}, {4, 5, 60}};
        QVERIFY(readCostText("1,-2,3\n4,5,60\n").cost == expected);
        QVERIFY(readCostText(",c,a,b\nrain,60,4,5\nsun,3,1,-2\n").cost == expected);
        VERIFY_CONTAINS(refusalOf([] { readCostText("1,2\n3,4\n"); }), "c.csv");
    }

    void writtenTablesReadBackExactly()
    {
        const std::vector<std::string> names{"=1+1", "a,\"b\"", "<b>", "7", "NA"};
        for (const auto &[name, kind] : kinds()) {
            Random random(3);
            const Chain chain(chainOfKind(kind, 5, random).transitions(), names);
            const std::string text = formatTable(chain.transitions().toDense(), names, names, ',');
            QVERIFY(text.find(",=") == std::string::npos);
            QVERIFY2(readTable(QByteArray::fromStdString(text)).chain == chain, name);
        }
    }
};

LOCKSTEP_SUITE(TableReadingTest)
#include "TableReadingTest.moc"

#include "tests/support/Layouts.h"
#include "core/base/Numeric.h"
#include "core/io/read/ChainReader.h"
#include "core/io/read/CostReader.h"
#include "core/io/write/Export.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

QStringList statesFor(int seed)
{
    const QList<QStringList> kinds{{"sun", "rain", "fog", "snow", "hail"},
                                   {"full time", "part time", "out of work", "retired", "in school"},
                                   {"1", "2", "3", "4", "5"},
                                   {"Built-up", "AA+", "Grêle", "雪", "18-25"},
                                   {"A", "B", "C", "D", "E"},
                                   {"10", "20", "35", "50", "100"}};
    return kinds[seed % kinds.size()].first(3 + seed / kinds.size() % 3);
}

/// Empty if the file reads as the chain of these counts. Otherwise, what is wrong.
QString faultOf(const WrittenFile &file, const QStringList &names, const Matrix &counts)
{
    try {
        const Chain chain =
            readChain(Source::ofBytes(file.text.toStdString(), file.name.toStdString()), optionsOf(file.options)).chain;
        std::vector<int> places;
        for (const std::string &name : chain.names())
            places.push_back(static_cast<int>(names.indexOf(asQt(name))));
        if (chain.size() != names.size() || std::ranges::min(places) < 0)
            return file.name + " has the states " + asQt(joined(chain.names())) + '\n' + file.text;
        for (int i = 0; i < chain.size(); ++i)
            for (int j = 0; j < chain.size(); ++j)
                if (std::abs(chain.transitions().at(i, j) - counts(places[i], places[j]) / sum(counts.row(places[i])))
                    > 1e-12)
                    return file.name + " has other numbers\n" + file.text;
        return {};
    } catch (const InputError &error) {
        return error.what() + ('\n' + file.text);
    }
}

/// Each has every state, and so a move from every state.
QList<QStringList> randomSequences(const QStringList &names, int count, int length, Random &random, Matrix &counts)
{
    QList<QStringList> sequences(count);
    counts = Matrix(static_cast<int>(names.size()), static_cast<int>(names.size()));
    for (QStringList &sequence : sequences) {
        for (int step = 0, state = random.below(counts.rows()); step < length; ++step) {
            const int next = step <= counts.rows() ? (state + 1) % counts.rows() : random.below(counts.rows());
            counts(state, next) += step > 0 ? 1 : 0;
            sequence << names[state = next];
        }
    }
    return sequences;
}

} // namespace

class LayoutsTest : public QObject {
    Q_OBJECT

private slots:
    void randomChainsReadBackFromEveryLayout()
    {
        for (int seed = 0; seed < 36; ++seed) {
            Random random(seed);
            const QStringList names = statesFor(seed);
            Matrix counts(static_cast<int>(names.size()), static_cast<int>(names.size()));
            std::ranges::generate(counts.values(), [&] { return 1 + random.below(200); });
            for (const WrittenFile &file : layoutsOfCounts(names, counts, random))
                QVERIFY2(faultOf(file, names, counts).isEmpty(), qPrintable(faultOf(file, names, counts)));
        }
    }

    void randomSequencesReadBackFromEveryLayout()
    {
        for (int seed = 0; seed < 36; ++seed) {
            Random random(seed);
            const QStringList names = statesFor(seed);
            Matrix counts;
            for (const WrittenFile &file :
                 layoutsOfSequences(randomSequences(names, 6 + seed % 4, 12, random, counts), random))
                QVERIFY2(faultOf(file, names, counts).isEmpty(), qPrintable(faultOf(file, names, counts)));
            for (const WrittenFile &file : layoutsOfOneSequence(randomSequences(names, 1, 40, random, counts).front()))
                QVERIFY2(faultOf(file, names, counts).isEmpty(), qPrintable(faultOf(file, names, counts)));
        }
    }

    void exportsReadBackWhateverTheStatesAreCalled()
    {
        const Sandbox box;
        const std::vector<std::vector<std::string>> all{{"from", "to", "weight"},
                                                        {"source", "target", "Sum"},
                                                        {"a", "b", "Total"},
                                                        {"id", "time", "state"},
                                                        {"NA", "#N/A", "-"},
                                                        {"1", "1.0", "0.5"},
                                                        {"3", "1", "2"},
                                                        {">50", "#1", "% ill"},
                                                        {"a > b", "a -> b", "a|b"},
                                                        {"a ->", "b ->", "c ->"},
                                                        {"from a", "to b", "α😀"},
                                                        {"a&amp;b", "<i>", "[1]"},
                                                        {"{'a': 1}", "x = [1, 2]", "1,500"},
                                                        {"2020-01-01", "1/2", "50%"}};
        const Matrix rows{{0.25, 0.25, 0.5}, {0.125, 0.375, 0.5}, {0.5, 0, 0.5}};
        for (const std::vector<std::string> &names : all) {
            const Chain chain(rows, names);
            for (const char *file : {"p.csv", "p.mtx", "p.mat", "p.dot"}) {
                const std::string path = box.path(file).toStdString();
                exportChain(path, {chain});
                QCOMPARE(asQt(refusalOf([&] { readChain(Source::ofPath(path)); })), "accepted");
                QVERIFY2(readChain(Source::ofPath(path)).chain == chain, (file + joined(names)).c_str());
            }
            const std::string path = box.path("c.csv").toStdString();
            const Problem problem(Chain(Matrix::identity(2), {"u", "v"}), chain, Matrix{{1, 2, 3}, {4, 5, 9}});
            exportResult(*exportableNamed("cost"), path, {problem, {}});
            const auto cost = [&] { return readCost(Source::ofPath(path), {problem.x().names()}, {names}).cost; };
            QCOMPARE(asQt(refusalOf(cost)), "accepted");
            QVERIFY2(cost() == problem.cost(), joined(names).c_str());
        }
    }

    void tikzSpellsGreekAndSaysWhatElseItNeeds()
    {
        const Sandbox box;
        exportChain(box.path("p.tex").toStdString(), {Chain(Matrix::identity(2), {"α₁", "Grêle ≥ 5%"})});
        VERIFY_CONTAINS(QString(box.read("p.tex")), R"({$\alpha$$_1$})");
        VERIFY_CONTAINS(QString(box.read("p.tex")), R"({Grêle $\ge$ 5\%})");
        QVERIFY(!box.read("p.tex").contains("LuaLaTeX"));
        exportChain(box.path("p.tex").toStdString(), {Chain(Matrix::identity(1), {"雪"})});
        VERIFY_CONTAINS(QString(box.read("p.tex")), "LuaLaTeX");
    }
};

LOCKSTEP_SUITE(LayoutsTest)
#include "LayoutsTest.moc"

#include "tests/support/Layouts.h"

#include "core/base/Numeric.h"

#include <QDate>

#include <functional>

namespace lockstep::test {
namespace {

using Grid = QList<QStringList>;

QString linesOf(const Grid &rows, const QString &separator, const QString &before = {}, const QString &after = {})
{
    QString text;
    for (const QStringList &row : rows)
        text += before + row.join(separator) + after + '\n';
    return text;
}

QStringList wrapped(QStringList words, const QString &before, const QString &after)
{
    for (QString &word : words)
        word = before + word + after;
    return words;
}

template <typename Items>
Items shuffled(Items items, Random &random)
{
    for (int k = static_cast<int>(items.size()) - 1; k > 0; --k)
        std::swap(items[k], items[random.below(k + 1)]);
    return items;
}

class CountWriter {
public:
    CountWriter(const QStringList &names, const Matrix &counts)
        : m_names(names), m_counts(counts), m_size(counts.rows())
    {
    }

    QString count(int i, int j) const { return QString::number(m_counts(i, j)); }
    QString chance(int i, int j) const { return QString::number(m_counts(i, j) / sum(m_counts.row(i)), 'f', 14); }

    Grid grid(const QString &corner, const std::function<QString(int, int)> &entry) const
    {
        Grid rows{QStringList{corner} + m_names};
        for (int i = 0; i < m_size; ++i) {
            rows << QStringList{m_names[i]};
            for (int j = 0; j < m_size; ++j)
                rows.back() << entry(i, j);
        }
        return rows;
    }

    Grid counts(const QString &corner = {}) const
    {
        return grid(corner, [this](int i, int j) { return count(i, j); });
    }
    Grid chances(const QString &corner = {}) const
    {
        return grid(corner, [this](int i, int j) { return chance(i, j); });
    }

    Grid withTotals(const QString &title) const
    {
        Grid rows = counts("from");
        rows.front() << title;
        rows << QStringList{title};
        for (int i = 0; i < m_size; ++i) {
            rows[i + 1] << QString::number(sum(m_counts.row(i)));
            rows.back() << QString::number(sum(m_counts.transposed().row(i)));
        }
        rows.back() << QString::number(sum(m_counts.values()));
        return rows;
    }

    /// As R prints it, two columns at a time.
    QString printed() const
    {
        QString text;
        const Grid rows = chances();
        for (int first = 1; first <= m_size; first += 2) {
            for (const QStringList &row : rows) {
                text += row.front().leftJustified(14);
                for (const QString &cell : row.mid(first, 2))
                    text += cell.rightJustified(17);
                text += '\n';
            }
        }
        return text;
    }

    /// In the pattern, %1 to %6 are the two names, their places from 1, the count and the chance.
    QStringList moves(const QString &pattern) const
    {
        QStringList all;
        for (int i = 0; i < m_size; ++i)
            for (int j = 0; j < m_size; ++j)
                all << QString(pattern)
                           .replace("%3", QString::number(i + 1))
                           .replace("%4", QString::number(j + 1))
                           .replace("%5", count(i, j))
                           .replace("%6", chance(i, j))
                           .replace("%1", m_names[i])
                           .replace("%2", m_names[j]);
        return all;
    }

    QString vertices(const QString &pattern) const
    {
        QString text;
        for (int i = 0; i < m_size; ++i)
            text += QString(pattern).replace("%3", QString::number(i + 1)).replace("%1", m_names[i]);
        return text;
    }

    QStringList rowsOfChances() const
    {
        QStringList rows;
        for (const QStringList &row : chances().mid(1))
            rows << row.mid(1).join(", ");
        return rows;
    }

private:
    const QStringList &m_names;
    const Matrix &m_counts;
    int m_size;
};

} // namespace

std::vector<WrittenFile> layoutsOfCounts(const QStringList &names, const Matrix &counts, Random &random)
{
    const CountWriter write(names, counts);
    const QString quotedNames = wrapped(names, "\"", "\"").join(", ");
    const QString rows = wrapped(write.rowsOfChances(), "[", "]").join(",\n");
    Grid beside = write.chances();
    for (QStringList &row : beside)
        row << (&row == beside.data() ? "N" : QString::number(20 + random.below(50)));
    Grid markdown = write.chances();
    markdown.insert(1, QStringList(names.size() + 1, "---"));
    const auto logarithm = [&](int i, int j) {
        return QString::number(std::log(write.chance(i, j).toDouble()), 'g', 17);
    };
    const auto list = [&](const QString &pattern) { return shuffled(write.moves(pattern), random); };
    return {
        {"chances.csv", linesOf(write.chances(), ",")},
        {"counts.tsv", linesOf(write.counts("From\\To"), "\t")},
        {"commas.csv",
         linesOf(write.grid({}, [&](int i, int j) { return '"' + write.chance(i, j).replace('.', ',') + '"'; }), ",")},
        {"turned.csv", linesOf(write.grid("To\\From", [&](int i, int j) { return write.count(j, i); }), ";")},
        {"totals.csv", linesOf(write.withTotals("Yhteensä"), ";")},
        {"beside.csv", linesOf(beside, ",")},
        {"logarithms.csv", linesOf(write.grid({}, logarithm), ","), {{"as", "log"}}},
        {"table.md", "Our model:\n\n" + linesOf(markdown, " | ", "| ", " |")},
        {"table.tex",
         "\\begin{tabular}{l|rr}\n" + linesOf(write.chances(), " & ", {}, " \\\\ \\hline") + "\\end{tabular}\n"},
        {"printed.txt", write.printed()},
        {"named.json", QString(R"({"states": [%1], "matrix": [%2]})").arg(quotedNames, rows)},
        {"frame.py",
         QString("import pandas as pd\ns = [%1]\nP = pd.DataFrame([%2], index=s, columns=s)\n").arg(quotedNames, rows)},
        {"pairs.py", '{' + list("('%1', '%2'): %6").join(", ") + '}'},
        {"matrix.R",
         QString("s <- c(%1)\nP <- matrix(c(%2), nrow = %3, byrow = TRUE, dimnames = list(s, s))\n")
             .arg(quotedNames, write.rowsOfChances().join(",\n"))
             .arg(names.size())},
        {"backwards.csv", "next_state,year,state,n\n" + list("%2,1999,%1,%5").join('\n')},
        {"moves.json", '[' + list(R"({"From": "%1", "To": "%2", "Prob": %6})").join(',') + ']'},
        {"graph.dot", "digraph {" + list(R"("%1" -> "%2" [label="p = %6"];)").join('\n') + '}'},
        {"graph.gml",
         "graph [ directed 1 " + write.vertices(R"(node [ id %3 label "%1" ] )")
             + list("edge [ source %3 target %4 Chance %6 ]").join('\n') + " ]"},
        {"graph.net",
         QString("*Vertices %1\n").arg(names.size()) + write.vertices("%3 \"%1\"\n") + "*Arcs\n"
             + list("%3 %4 %5").join('\n') + "\n*Edges\n"},
        {"graph.gexf",
         R"(<gexf><graph defaultedgetype="directed"><nodes>)" + write.vertices(R"(<node id="%3" label="%1"/>)")
             + "</nodes><edges>" + list(R"(<edge source="%3" target="%4" weight="%5"/>)").join('\n')
             + "</edges></graph></gexf>"},
        {"graph.graphml",
         R"(<graphml><key id="d" for="edge" attr.name="q"/><graph edgedefault="directed">)"
             + write.vertices(R"(<node id="%1"/>)")
             + list(R"(<edge source="%1" target="%2"><data key="d">%6</data></edge>)").join('\n')
             + "</graph></graphml>"},
        {"links.json",
         R"({"nodes": [)" + write.vertices(R"({"id": "%1"},)").chopped(1) + R"(], "links": [)"
             + list(R"({"source": "%1", "target": "%2", "value": %6})").join(',') + "]}"},
    };
}

std::vector<WrittenFile> layoutsOfSequences(const QList<QStringList> &sequences, Random &random)
{
    QStringList waves;
    for (int step = 1; step <= sequences.front().size(); ++step)
        waves << QString("wave%1").arg(step);
    Grid wide{QStringList{"id", "age"} + waves + QStringList{"weight"}};
    Grid named;
    Grid paths{{"journey", "sales"}};
    Grid moves{{"previous", "current", "time"}};
    QStringList lists;
    QStringList panel;
    QStringList byWave(sequences.size() * waves.size());
    for (int who = 0; who < sequences.size(); ++who) {
        const QStringList &sequence = sequences[who];
        wide << QStringList{QString::number(who + 1), QString::number(30 + who)} + sequence + QStringList{"1.5"};
        named << QStringList{QString("person%1").arg(who)} + sequence;
        paths << QStringList{sequence.join(" > "), "1"};
        lists << '[' + wrapped(sequence, "'", "'").join(", ") + ']';
        for (int step = 0; step < sequence.size(); ++step) {
            panel << QString("%1;#%2;%3")
                         .arg(QDate(2024, 1, 28).addDays(9LL * step).toString("d/M/yyyy"))
                         .arg(who)
                         .arg(sequence[step]);
            byWave[step * sequences.size() + who] = QString("#%1,%2").arg(who).arg(sequence[step]);
            if (step > 0)
                moves << QStringList{sequence[step - 1], sequence[step], QString::number(moves.size())};
        }
    }
    return {
        {"rows.csv", linesOf(sequences, ","), {{"as", "sequence"}}},
        {"named.tsv", linesOf(named, "\t"), {{"as", "sequence"}}},
        {"header.csv", linesOf(Grid{waves} + sequences, ","), {{"as", "sequence"}}},
        {"wide.csv", linesOf(wide, ","), {{"columns", qUtf8Printable(waves.front() + ':' + waves.back())}}},
        {"arrows.txt", linesOf(sequences, " -> ")},
        {"paths.csv", linesOf(paths, ","), {{"column", "journey"}}},
        {"lists.py", "runs = [" + lists.join(",\n") + "]\n"},
        {"panel.csv",
         "day;who;state\n" + shuffled(panel, random).join('\n'),
         {{"column", "state"}, {"id", "who"}, {"time", "day"}}},
        {"waves.csv", "who,state\n" + byWave.join('\n'), {{"column", "state"}, {"group", "who"}}},
        {"log.csv", linesOf(moves, ",")},
    };
}

std::vector<WrittenFile> layoutsOfOneSequence(const QStringList &sequence)
{
    const QStringList quoted = wrapped(sequence, "\"", "\"");
    QString console;
    QString indexed = ",0\n";
    for (int first = 0; first < sequence.size(); first += 7)
        console += QString("[%1] ").arg(first + 1).rightJustified(5) + quoted.mid(first, 7).join(' ') + '\n';
    for (int k = 0; k < sequence.size(); ++k)
        indexed += QString("%1,%2\n").arg(k).arg(sequence[k]);
    return {
        {"line.txt", sequence.join(", ")},
        {"column.txt", sequence.join('\n')},
        {"titled.csv", "the outcome\n" + sequence.join('\n')},
        {"series.csv", indexed, {{"column", "0"}}},
        {"list.json", '[' + quoted.join(", ") + ']'},
        {"vector.R", "x <- c(" + quoted.join(", ") + ")\n"},
        {"console.txt", console},
        {"path.txt", sequence.join('>')},
    };
}

} // namespace lockstep::test

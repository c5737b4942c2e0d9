#include "core/io/formats/Markup.h"

#include "core/base/Errors.h"
#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Patterns.h"

namespace lockstep {
namespace {

constexpr auto DrawnRule = R"(^[\s|+:=\x{2500}-\x{257F}-]*?[=\x{2500}\x{2501}\x{2550}-][\s|+:=\x{2500}-\x{257F}-]*+$)";
constexpr auto LatexOpening =
    R"(\\begin\{((?:[pbBvV]|small|[pb]Nice)?[mM]atrix|(?:block)?array|tabular[x*]?|longtable)\})";

QString withUnixLines(std::string_view text)
{
    return QString::fromUtf8(text).replace("\r\n", "\n").replace('\r', '\n');
}

void appendLine(std::string &text, const QStringList &cells)
{
    appendCells(text, transformed(cells, [](const QString &cell) { return cell.trimmed().toStdString(); }));
}

/// 1\frac{1}{2} is three halves, and must not become 11/2.
QString withImproperFractions(QString cell)
{
    static const QRegularExpression mixed(
        R"((?<![\d.])(\d{1,9})\s*(\\(?:[dt]?frac|nicefrac|sfrac))\s*(?|\{(\d{1,9})\}|(\d))\s*(?|\{(\d{1,9})\}|(\d)))");
    static const QRegularExpression other(R"((?<=\d)\s*(?=\\(?:[dt]?frac|nicefrac|sfrac)))");
    if (const auto match = mixed.match(cell); match.hasMatch()) {
        const auto numberAt = [&match](int group) { return match.captured(group).toLongLong(); };
        cell.replace(match.capturedStart(), match.capturedLength(),
                     QString("%1/%2").arg(numberAt(1) * numberAt(4) + numberAt(3)).arg(numberAt(4)));
    }
    return cell.replace(other, " × "); // which is then no number
}

QString withoutLatex(QString cell)
{
    static const auto rules = std::to_array<std::pair<QRegularExpression, QString>>({
        {QRegularExpression(R"(\\(?:cellcolor|rowcolor|color|textcolor)(?:\[\w+\])?\{[^{}]*\})"), ""},
        {QRegularExpression(R"(\\(?:[dt]?frac|nicefrac|sfrac)\s*(?|\{([^{}]*)\}|(\d))\s*(?|\{([^{}]*)\}|(\d)))"),
         R"(\1/\2)"},
        {QRegularExpression(R"(\\(?:diagbox|backslashbox)(?:\[[^\]]*\])?\{([^{}]*)\}\{([^{}]*)\})"), R"(\1|\2)"},
        {QRegularExpression(R"(\\(?:text)?backslash\b)"), "|"},
        {QRegularExpression(R"(\\multirow(?:\[\w\])?\{\d+\}\{[^{}]*\})"), ""},
        {QRegularExpression(R"(\s*\\(?:times|cdot)\s*10\^\{?([-+]?\d+)\}?)"), R"(e\1)"},
        {QRegularExpression(
             R"(\\(?:text(?:bf|it|rm|sf|tt|sc)?|math(?:bf|it|rm|sf|tt)|emph|mbox|bf|it|rm|bfseries|num|q?quad|displaystyle)\b|\\[,;:! ])"),
         ""},
        {QRegularExpression(R"((?<!\\)[${}])"), ""},
        {QRegularExpression(R"(\\([%&_#${}]))"), R"(\1)"},
        {QRegularExpression(R"(^\s*(?:--+|\\cdot)\s*$)"), ""},
    });
    cell = withImproperFractions(cell);
    for (const auto &[pattern, replacement] : rules)
        cell.replace(pattern, replacement);
    return cell.simplified();
}

QStringList latexCells(const QString &row)
{
    static const QRegularExpression ampersand(R"((?<!\\)&)");
    static const QRegularExpression spanning(R"(\\multicolumn\{(\d{1,3})\}\{(?:[^{}]|\{[^{}]*\})*\})");
    QStringList cells;
    for (QString cell : row.split(ampersand)) {
        const int width = std::max(spanning.match(cell).captured(1).toInt(), 1);
        cells << withoutLatex(cell.remove(spanning));
        cells.resize(cells.size() + width - 1);
    }
    return cells;
}

/// Whether the formula that a matrix stands in has more to it than a name, an equals sign and brackets.
bool hasArithmeticBeside(const QString &before, const QString &after)
{
    static const QRegularExpression opening(
        R"([\s\S]*(?:=|\\(?:equiv|approx|coloneqq)\b|\\(?:re)?(?:newcommand|setlength)\{[^{}]*\}\{[^{}]*\}|\$|\\\[|\\\(|\\begin\{\w+\*?\}|\n\s*\n|[.:]\s))");
    return matches(R"(\d|frac|\\(?:cdot|times)\b|^\s*-)", QString(before).remove(opening).toStdString())
        || matches(R"(^(?:\s*\\right\s*[)\].])?(?:[ \t]*\d|\s*[-+*/^']|\s*\\(?:cdot|times|div|[dt]?frac)\b))",
                   after.toStdString());
}

/// A long table repeats its head for each page, and has a foot. Their lines stay, so that the numbers of the rest do.
QString withoutPageFurniture(QString table)
{
    static const QRegularExpression later(
        R"(\\endfirsthead[\s\S]*\\end(?:head|foot|lastfoot)\b|\\endhead[\s\S]*\\end(?:foot|lastfoot)\b|\\end(?:first)?head\b|\\caption(?:\[[^\]]*\])?\{(?:[^{}]|\{[^{}]*\})*\}(?:\s*\\label\{[^{}]*\})?)");
    for (auto match = later.match(table); match.hasMatch(); match = later.match(table))
        table.replace(match.capturedStart(), match.capturedLength(), QString(match.capturedView().count(u'\n'), '\n'));
    return table;
}

} // namespace

std::string withoutFences(std::string_view text)
{
    static const QRegularExpression fence(R"((?m)^ *```[\w ]*$)");
    return withUnixLines(text).remove(fence).toStdString();
}

bool hasDrawnTable(std::string_view start)
{
    constexpr std::size_t Reach = 20'000;
    start = start.substr(0, Reach);
    if (start.find('|') == std::string_view::npos && start.find("│") == std::string_view::npos)
        return false;
    return matches(
               R"((?m)^[ |+:\x{2500}-\x{257F}]*+(?:[=\x{2500}\x{2501}\x{2550}-]{2,}|:-|-:|-\s*\|)[ |+:=\x{2500}-\x{257F}-]*+\r?$)",
               start)
        || matches(R"((?m)^ *[\x{2500}-\x{257F}]{3,} *\r?$)", start)
        || matches(R"(\A\s*(?:[|│].*[|│] *\r?\n){2})", start);
}

std::string cellsOfDrawnTable(std::string_view text)
{
    static const QRegularExpression rule(DrawnRule);
    static const QRegularExpression bar(R"((?<!\\)[|│┃┆])");
    static const QRegularExpression emphasis(R"(^\s*(\*\*|__|\*|`)(.+)\1\s*$)");
    const QStringList lines = withUnixLines(text).split('\n');
    // Where rows begin with a bar, a first cell that is empty still has one before it.
    const bool hasEdges = std::ranges::all_of(lines, [](const QString &line) {
        return !line.contains(bar) || line.contains(rule) || line.trimmed().indexOf(bar) == 0;
    });
    std::string cells;
    for (const QString &line : lines) {
        QStringList row = line.contains(rule) ? QStringList() : line.trimmed().split(bar);
        if (row.size() > 1 && hasEdges)
            row = row.mid(1, row.size() - (row.back().isEmpty() ? 2 : 1));
        for (QString &cell : row) {
            cell.replace(emphasis, R"(\2)").replace("\\|", "|");
            cell = cell.contains('$') && cell.count('$') % 2 == 0 ? withoutLatex(cell) : cell;
        }
        appendLine(cells, row);
    }
    return cells;
}

bool hasLatexTable(std::string_view start)
{
    return start.find('&') != std::string_view::npos && start.find('\\') != std::string_view::npos
        && (matches(LatexOpening, start) || matches(R"(\\bordermatrix|(?m)(?:^[^&\n]*+&.*\\\\.*\n){2})", start));
}

std::string cellsOfLatexTable(std::string_view text, std::string_view source)
{
    static const QRegularExpression comment(R"((?<!\\)%[^\n]*)");
    static const QRegularExpression opening(QString(LatexOpening) + R"(|\\bordermatrix\s*\{)");
    static const QRegularExpression arguments(R"(\G(?:\[\w\])?(?:(\{(?:[^{}]++|(?1))*+\})){1,2})");
    static const QRegularExpression rowEnd(R"(\\\\(?:\[[^\]]*\])?|\\cr\b|\\tabularnewline\b)");
    static const QRegularExpression furniture(
        R"(\\(?:[hc]line|(?:top|mid|bottom|cmid)rule|hdashline|addlinespace)(?:\([lr]*\))?(?:\{[\d-]+\})?|\\begin\{block\}\{[^\n]*\}|\\end\{block\})");
    const QString all = withUnixLines(text).remove(comment);
    const auto refuse = [&](qsizetype place, std::string_view cause) {
        throw InputError(concat(source, ", line ", all.first(place).count('\n') + 1, ": ", cause, "."));
    };
    const auto first = opening.match(all);
    qsizetype begin = first.hasMatch() ? first.capturedEnd() : 0;
    qsizetype end = all.size();
    if (first.hasMatch()) {
        if (const auto second = opening.match(all, begin); second.hasMatch())
            refuse(second.capturedStart(), "a second table begins here. Keep only the one to be read");
        const QString closing = first.hasCaptured(1) ? "\\end{" + first.captured(1) + '}' : "}";
        end = all.lastIndexOf(closing);
        if (end < begin)
            refuse(first.capturedStart(), "the table never ends");
        if (!first.captured(1).endsWith("atrix") && first.hasCaptured(1))
            begin += arguments.match(all.first(end), begin).capturedLength();
        if (!first.captured(1).contains("tab")
            && hasArithmeticBeside(all.first(first.capturedStart()).right(200), all.mid(end + closing.size(), 80)))
            refuse(first.capturedStart(), "the matrix has a factor or a power, and Lockstep does no arithmetic");
    }
    std::string cells;
    qsizetype written = 0;
    qsizetype line = all.first(begin).count('\n');
    for (QString row : withoutPageFurniture(all.sliced(begin, end - begin)).split(rowEnd)) {
        line += row.count('\n');
        if (row.remove(furniture).trimmed().isEmpty())
            continue;
        for (; written < line; ++written)
            cells += '\n';
        appendLine(cells, latexCells(row));
        ++written;
    }
    return cells;
}

} // namespace lockstep

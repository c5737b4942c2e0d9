#include "core/io/read/ForeignFormats.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/Patterns.h"

#include <set>

namespace lockstep {
namespace {

/// Every line is "a: b c", and the names before the colons come again after them. In a matrix whose rows are named so,
/// every line is as long as there are lines, and in sequences a state recurs within a line.
bool isAdjacencyList(std::string_view start)
{
    static const QRegularExpression line(R"(^\s*([^\s:,]+)\s*:(\s.*)?$)");
    static const QRegularExpression gap(R"([\s,;\[\]]+)");
    static const QRegularExpression lineEnd(R"([\r\n]+(?:#[^\r\n]*)?)");
    const QStringList lines = ('\n' + QString::fromUtf8(start)).split(lineEnd, Qt::SkipEmptyParts);
    std::set<QString> heads;
    std::set<QString> neighbours;
    bool isSquare = true;
    for (const QString &text : lines) {
        const QRegularExpressionMatch match = line.match(text);
        QStringList words = match.captured(2).split(gap, Qt::SkipEmptyParts);
        isSquare &= words.size() == lines.size();
        if (!match.hasMatch() || words.removeDuplicates() > 0)
            return false;
        heads.insert(match.captured(1));
        neighbours.insert(words.begin(), words.end());
    }
    const auto shared = std::ranges::count_if(heads, [&](const QString &head) { return neighbours.contains(head); });
    return heads.size() > 1 && !isSquare && 2 * shared > std::ssize(heads);
}

/// One full matrix is a table under comments, and is read as that.
bool isOctaveWorkspace(std::string_view start)
{
    return matches(
               R"((?m)^# name: .*\r?\n# type: (global )?(scalar|(float|complex|bool|sparse|diagonal|permutation|u?int\d+)( \w+)*(?<!float matrix)|struct|scalar struct|cell|(sq_)?string|(double_)?range)\s*$)",
               start)
        || matches(R"((?ms)^# name: .*^# name: |^# name: .*^# ndims: )", start);
}

bool hasSection(std::string_view start, const char *names)
{
    return matches(QString(R"((?m)^[\[#* ]*(%1)s?([ _](matrix|prob\w*))?[\]* ]*[:=]?[ \d]*\r?$)").arg(names), start);
}

} // namespace

void refuseForeignFormats(const Source &source, const std::string &start, const ReadOptions &options)
{
    constexpr std::size_t Reach = 20'000;
    const std::string_view head =
        std::string_view(start).substr(0, start.size() > Reach ? start.rfind('\n', Reach) : Reach);
    const auto refuse = [&](std::string_view what, std::string_view advice) {
        throw InputError(concat(source.name(), ": this is ", what, ", which Lockstep does not read. ", advice));
    };
    if (options.as == ReadAs::Sequence || options.namesRecords()
        || !options.from.empty()) // the user has said what it is
        return;
    if (source.extension() == "sif" || (source.extension() == "adjlist" && options.as != ReadAs::Matrix)
        || isAdjacencyList(head))
        refuse("a list of each vertex's neighbours", "Save it as an edge list or as GraphML.");
    if (isOctaveWorkspace(head))
        refuse("Octave's text format, with more in it than one full matrix", "Use save -v7, or csvwrite.");
    if (matches(R"((?m)^@type: *\w+\s*$)", head) && matches(R"((?m)^@model\s*$)", head))
        refuse("Storm's DRN format", "Export the model's transitions as a .tra file.");
    if (matches(R"((?m)^\s*module\s+\w+\s*$|^\s*module\s+\w+\s+\w+\s*:)", head)
        && matches(R"(\bendmodule\b|->[^\n]*'\s*=)", head))
        refuse("the source of a PRISM model", "Export its transitions as a .tra file, with prism -exporttrans.");
    if (hasSection(head, "transition") && hasSection(head, "emission|observation")
        && matches(R"(\d[ ,\t]+[\d.])", head))
        refuse("a hidden Markov model in sections of text", "Write it as JSON, with \"transition\" and \"emission\".");
}

} // namespace lockstep

#include "core/io/formats/Literals.h"

#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/EntryList.h"
#include "core/io/text/Patterns.h"

namespace lockstep {
namespace {

/// R's "[1,]" is a row's name, not an array.
const QRegularExpression &opening()
{
    static const QRegularExpression expression(
        R"((?:^|;)[ \t]*+(?:(\w++)[ \t]*+=\s*+)?(?:[\w.]++\()?(\[)(?!\d++,\])[\s\[]*+[-+.\d])",
        QRegularExpression::MultilineOption);
    return expression;
}

/// A per cent sign after a digit is not a comment.
QString withoutComments(std::string_view text)
{
    static const QRegularExpression comment(R"((?:#|(?<![\d.])%)[^\n]*+)");
    return QString::fromUtf8(text).replace("\r\n", "\n").replace('\r', '\n').remove(comment);
}

class LiteralParser {
public:
    LiteralParser(const QString &text, qsizetype start, std::string_view source)
        : m_text(text.mid(start).toStdString()), m_place{std::string(source)},
          m_line(1 + static_cast<int>(text.first(start).count('\n')))
    {
        m_isNested = m_text[std::min(m_text.find_first_not_of(" \t\n", 1), m_text.size())] == '[';
    }

    Table parse() &&
    {
        for (int depth = 0; m_at == 0 || depth > 0;) {
            if (m_at >= m_text.size())
                m_place.refuse(m_line, "a bracket is never closed");
            const char character = m_text[m_at];
            if (std::string_view("[],; \t\n").find(character) == std::string_view::npos) {
                takeWord(depth);
                continue;
            }
            depth += character == '[' ? 1 : character == ']' ? -1 : 0;
            if (depth > (m_isNested ? 2 : 1))
                m_place.refuse(m_line, "the array has fewer or more than two dimensions");
            if (character == ']' || character == ';' || (character == '\n' && !m_isNested))
                endRow();
            m_line += character == '\n' ? 1 : 0;
            ++m_at;
        }
        const std::string rest = m_text.substr(m_at, m_text.find('\n', m_at) - m_at);
        if (!matches(R"(^\s*(?:,\s*(?:dtype|shape)=[^;]*)?\)?\s*(?:;.*)?$)", rest))
            m_place.refuse(m_line, concat(inQuotes(rest), " follows the matrix, and Lockstep does no arithmetic"));
        m_place.setSize(static_cast<double>(m_lines.size()), static_cast<double>(m_width), m_line);
        Table table = tableOf(Matrix(m_place.rows, m_place.columns, std::move(m_values)), m_place.source);
        table.lines = std::move(m_lines);
        table.hasPercentSigns = m_place.hasPercentSigns;
        return table;
    }

private:
    void takeWord(int depth)
    {
        const std::size_t end = std::min(m_text.find_first_of("[],; \t\n", m_at), m_text.size());
        const std::string_view word = std::string_view(m_text).substr(m_at, end - m_at);
        m_at = end;
        if (word == "...") {
            m_at = std::min(m_text.find_first_not_of(" \t", m_at), m_text.size());
            if (m_isNested || m_text[m_at] != '\n')
                m_place.refuse(m_line,
                               "\"...\" stands for entries that were left out. Save the whole array, with "
                               "numpy.savetxt for instance");
            ++m_at; // MATLAB's way to continue a row
            ++m_line;
            return;
        }
        const auto number = parseNumber(word);
        if (!number || (m_isNested && depth != 2))
            m_place.refuse(m_line, concat(inQuotes(word), number ? " is outside the rows" : " is not a finite number"));
        m_place.hasPercentSigns |= word.ends_with('%');
        m_values.push_back(*number);
    }

    void endRow()
    {
        const std::size_t length = m_values.size() - m_width * m_lines.size();
        if (length == 0)
            return;
        if (!m_lines.empty() && length != m_width)
            m_place.refuse(m_line,
                           concat("the row has ", counted(static_cast<long long>(length), "entry", "entries"),
                                  ", but the first has ", m_width));
        m_width = length;
        m_lines.push_back(m_line);
    }

    std::string m_text;
    EntryList m_place;
    int m_line;
    bool m_isNested = false;
    std::size_t m_at = 0;
    std::size_t m_width = 0;
    std::vector<double> m_values;
    std::vector<int> m_lines;
};

} // namespace

bool looksLikeArrayLiteral(std::string_view start, bool isScript)
{
    if (start.find('[') == std::string_view::npos)
        return false;
    const auto match = opening().match(withoutComments(start).trimmed());
    return match.hasMatch() && (isScript || match.capturedStart() == 0);
}

Table readArrayLiteral(std::string_view text, std::string_view source, const ReadOptions &options)
{
    const QString code = withoutComments(text);
    std::vector<std::string> names;
    std::vector<qsizetype> starts;
    qsizetype scanned = 0;
    long long depth = 0;
    for (const QRegularExpressionMatch &match : opening().globalMatch(code)) {
        const QStringView before = QStringView(code).sliced(scanned, match.capturedStart(2) - scanned);
        depth += before.count(u'[') - before.count(u']');
        scanned = match.capturedStart(2);
        if (depth > 0) // a row of the one before
            continue;
        const std::string name = match.captured(1).toStdString();
        names.push_back(name.empty() || names.size() > 100 || std::ranges::count(names, name) > 0
                            ? concat(names.size() + 1)
                            : name);
        starts.push_back(scanned);
    }
    const std::size_t chosen = choosePart(names, "variable", source, options);
    Table table = LiteralParser(code, starts[chosen], source).parse();
    const QRegularExpression change(R"((?:^|;)[ \t]*+)" + QString::fromStdString(names[chosen])
                                        + R"([ \t]*+(?:[(\[][^=\n]*+)?[-+*/]?=(?!=))",
                                    QRegularExpression::MultilineOption);
    if (const auto later = change.match(code, starts[chosen]); later.hasMatch())
        table.addNotice(Notice::Kind::Doubtful,
                        concat("line ", code.first(later.capturedEnd()).count('\n') + 1, " changes ",
                               inQuotes(names[chosen]), ", and was not run."));
    return table;
}

} // namespace lockstep

#include "core/io/formats/Literals.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/Expression.h"
#include "core/io/formats/JsonFile.h"
#include "core/io/text/Patterns.h"

#include <QJsonArray>
#include <QJsonObject>

#include <algorithm>

namespace lockstep {
namespace {

class ScriptReader {
public:
    ScriptReader(std::string_view text, const std::string &source) : m_parser(text, source), m_source(source) {}

    Parsed read(ReadOptions options) &&
    {
        constexpr int MostSkipped = 2000; // each may be read to the end of the file before it fails
        while (!m_parser.isAtEnd() && m_skipped < MostSkipped)
            readStatement();
        if (!m_parser.isAtEnd())
            m_parser.refuse("too many statements are not literals");
        if (!m_bare.isEmpty())
            set("", m_bare.size() == 1 ? m_bare.first() : m_bare, 0);

        const std::vector<std::string> names = candidates();
        if (names.empty() || (m_failures.contains("") && m_parser.variables.contains("")))
            throw InputError(m_failures.contains("")     ? m_failures[""]
                                 : m_lastFailure.empty() ? m_source + ": it holds no matrix, dictionary or list."
                                                         : m_lastFailure);
        const std::string &name = names[choosePart(names, "variable", m_source, options)];
        if (m_failures.contains(name))
            throw InputError(m_failures[name]);
        options.part.clear();
        Parsed parsed = readJson(JsonNode::of(m_parser.variables[name].value, m_source), options);
        const auto unused = filtered(
            m_order, [&](const std::string &other) { return other != name && !m_parser.variables[other].isUsed; });
        if (!unused.empty())
            parsed.notices.push_back(Notice::ofFile(m_source, Notice::Kind::Ignored, ignoring("variable", unused)));
        if (m_skipped > 0)
            parsed.notices.push_back(
                Notice::ofFile(m_source, Notice::Kind::Ignored,
                               concat("skipped ", counted(m_skipped, "line"), " of other code, which was not run.")));
        parsed.hasParts = true;
        return parsed;
    }

private:
    void set(const std::string &name, const QJsonValue &value, std::size_t size)
    {
        if (!m_parser.variables.contains(name))
            m_order.push_back(name);
        m_parser.variables[name] = {value, size};
        if (!name.empty())
            m_failures.erase(name);
    }

    bool takeAssignment() { return m_parser.take("<-") || (!m_parser.take("==") && m_parser.take("=")); }

    /// rownames(P) <- colnames(P) <- …
    bool readNaming()
    {
        std::vector<std::pair<std::string, std::string>> targets;
        for (std::size_t start = m_parser.position();; start = m_parser.position()) {
            const std::string setter = m_parser.takeName();
            const std::string name =
                (setter == "rownames" || setter == "colnames" || setter == "dimnames") && m_parser.take("(")
                ? m_parser.takeName()
                : "";
            if (!m_parser.variables.contains(name) || name.empty() || !m_parser.take(")") || !takeAssignment()) {
                m_parser.rewind(start);
                break;
            }
            targets.emplace_back(setter, name);
        }
        const QJsonValue names = targets.empty() ? QJsonValue() : m_parser.value();
        for (const auto &[setter, name] : targets) {
            QJsonObject matrix = m_parser.variables[name].value.toObject();
            if (setter != "colnames")
                matrix["index"] = setter == "dimnames" ? names[0] : names;
            if (setter != "rownames")
                matrix["columns"] = setter == "dimnames" ? names[1] : names;
            m_parser.variables[name].value = matrix;
        }
        return !targets.empty();
    }

    void readStatement()
    {
        const std::size_t start = m_parser.position();
        const std::size_t expansion = m_parser.expansion;
        std::string name;
        bool isLiteral = false;
        try {
            if (readNaming())
                return;
            name = m_parser.takeName();
            name = name == "const" || name == "var" || name == "let" ? m_parser.takeName() : name;
            const bool isAssignment = !name.empty() && takeAssignment();
            if (!isAssignment && m_parser.variables.contains(name) && !name.empty()) {
                if (!m_parser.isAtStatementEnd())
                    m_parser.refuse(concat("this may change ", inQuotes(name), ", and Lockstep runs no code"));
                return;
            }
            isLiteral = name.empty();
            if (!isAssignment) {
                name.clear();
                m_parser.rewind(start);
            }
            const QJsonValue value = m_parser.value();
            if (!m_parser.isAtStatementEnd())
                m_parser.refuse("more follows the value, and Lockstep does no arithmetic");
            if (isAssignment)
                set(name, value, m_parser.position() - start + m_parser.expansion - expansion);
            else if (value.isArray() || value.isObject())
                m_bare.append(value);
        } catch (const InputError &error) {
            if (!name.empty() || (isLiteral && m_order.empty()))
                m_failures.try_emplace(name, error.what());
            m_lastFailure = m_lastFailure.empty() || !name.empty() ? error.what() : m_lastFailure;
            ++m_skipped;
            m_parser.rewind(start);
            m_parser.skipLine();
        }
    }

    /// Matrices and dictionaries, or if there are none, lists. What went into another variable is not meant by itself.
    std::vector<std::string> candidates()
    {
        std::array<std::vector<std::string>, 2> found;
        for (const std::string &name : m_order) {
            const auto &[value, size, isUsed] = m_parser.variables[name];
            const bool isDeep = value.isObject() || value[0].isArray() || value[0].isObject();
            if ((isDeep || value.isArray()) && (!isUsed || m_failures.contains(name) || isDeep))
                found.at(isDeep ? 0 : 1).push_back(name);
        }
        if (std::ranges::any_of(found[0], [this](const std::string &name) { return !m_parser.variables[name].isUsed; }))
            std::erase_if(found[0], [this](const std::string &name) {
                return m_parser.variables[name].isUsed && !m_failures.contains(name);
            });
        // A list of names must not stand in for the matrix that could not be read.
        const bool hasFailedAssignment =
            std::ranges::any_of(m_failures, [](const auto &failure) { return !failure.first.empty(); });
        return !found[0].empty() || hasFailedAssignment ? found[0] : found[1];
    }

    ExpressionParser m_parser;
    const std::string &m_source;
    std::vector<std::string> m_order;
    QJsonArray m_bare; ///< Values that are given no name. Several are the items of one list, as in JSON Lines.
    std::map<std::string, std::string> m_failures;
    std::string m_lastFailure;
    int m_skipped = 0;
};

} // namespace

bool looksLikeScript(std::string_view start)
{
    constexpr std::size_t Reach = 20'000;
    const QString value =
        R"((?:\{\s*+(?:['"({\d-]|\w++\s*+:)|\[[\s\[(]*+(?:['"{]|np\.)|\[\s*+\(|\((?:\s*+(?:'[^'\n]*+'|"[^"\n]*+"|-?\d++)\s*+,){3}|(?:matrix|rbind|cbind|structure|c|list|new|factor|t|Counter|[\w.]*DataFrame)\(|(?:np\.)?array\(\s*+\[))";
    return matches(R"(\A(?>\s+|#[^\n]*)*+)" + value
                       + R"(|(?m)^(?:const |var |let )?[A-Za-z_][\w.]*+[ \t]*+(?:=|<-)\s*+)" + value,
                   start.substr(0, Reach));
}

Parsed readScript(std::string_view text, const std::string &source, const ReadOptions &options)
{
    return ScriptReader(text, source).read(options);
}

} // namespace lockstep

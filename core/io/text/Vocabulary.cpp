#include "core/io/text/Vocabulary.h"

#include "core/io/text/Patterns.h"

#include <algorithm>
#include <array>

namespace lockstep {
namespace {

/// "FromNodeId" and "from_node.id" are both "From Node Id", but for their case.
std::string spacedWords(std::string_view title)
{
    constexpr std::size_t LongestTitle = 200;
    static const QRegularExpression joint(R"((?<=\p{Ll})(?=\p{Lu})|[^\p{L}\p{N}%]+)");
    title = title.substr(0, LongestTitle);
    return QString::fromUtf8(title).replace(joint, " ").simplified().toStdString();
}

constexpr auto FirmSource =
    R"(^((state ?)?from( ?(state|id|node|node id))?|(source|src|origin)( ?(state|id|node))?|var1|level 0|node ?1)$)";
constexpr auto FirmTarget =
    R"(^((state ?)?to( ?(state|id|node|node id))?|(target|dst|dest|destination)( ?(state|id|node))?|var2|level 1|node ?2)$)";

struct Spelling {
    Role role;
    const char *pattern;
};

/// The first that fits counts, so that "start time" is a time and "next step" a target.
constexpr auto Spellings = std::to_array<Spelling>({
    {Role::Source, FirmSource},
    {Role::Target, FirmTarget},
    {Role::Time, R"(\b(time|timestamp|datetime|date|datum|zeit|fecha)\b)"},
    {Role::Probability,
     R"(^(p|pr|tp|%|p ?ij)$|\b(prob|probs|proba|probabilit\w+|likelihood|chance|pct|percent\w*|share|prop|proportion|fraction|wahrscheinlichkeit|probabilidad)\b)"},
    {Role::Rate, R"(\b(rates?|intensity|hazard)\b)"},
    {Role::Count,
     R"(^(n|num|number|times|transitions|anzahl|effectif)$|^(n|num|number of) |\b(counts?|cnt|freq|frequency|trips|flows?)\b)"},
    {Role::Weight, R"(^(w|wt|value|val|strength)$|\b(weights?|gewicht|poids|peso)\b)"},
    {Role::Cost, R"(\b(cost|costs|penalty)\b)"},
    {Role::None, R"(\bper\b)"}, // "cars per hour" are no time
    {Role::Source,
     R"(\b(from|source|src|origin|current|curr|cur|prev|previous|prior|before|old|start|initial|sender|lag|lagged|yesterday|today|von|origine|origen)\b)"},
    {Role::Target,
     R"(\b(to|target|dst|dest|destination|next|following|after|new|end|final|receiver|recipient|lead|tomorrow|nach|ziel|destino)\b)"},
    {Role::Total,
     R"(^(all|sums?|σ|margins?|marginal|ensemble|gesamt|insgesamt|summe|somme|suma|soma|summa|totaal|razem|итого|всего|合计|总计|合計|計)$|total|\bsum\b|^(row|col|column)sums?$)"},
    {Role::Id,
     R"(\b(id|uid|pid|uuid|subject|subj|patient|ptnum|person|participant|individual|user|userid|visitor|customer|client|session|cookie|case|animal|firm|company|issuer|household|site|who)\b|^(unit|run|chain|trajectory|traj|sequence|seq|episode|name)$)"},
    {Role::Time,
     R"(^(t|ts|when|at|since|until)$| at$|\b(days?|hours?|minutes?|seconds|weeks?|months?|years?|quarter|wave|period|step|timestep|visit|frame|round|epoch|tick|trial|jahr)\b)"},
    {Role::State,
     R"(^(x|obs|values|label|class|category)$|\b(states?|status|stage|grade|rating|observations?|events?|activity|action|behaviou?r|page|channel|path|paths|journey|weather|symbol|regime|zustand|état|etat|estado)\b)"},
    {Role::Ornament,
     R"(^(key|index|rownames|y|z|sign|type|kind|order|rank|size|len|minlen|lp|pos|arrowsize|fontsize|labelangle|labeldistance|thickness|length|distance|dist|group|community|cluster|layer|level)$|width|colou?r|betweenness|opacity|curv)"},
});

} // namespace

Role roleOf(std::string_view title)
{
    if (title.find_first_not_of("0123456789.eE+- ") == std::string_view::npos) // which saves compiling the patterns
        return Role::None;
    const std::string words = spacedWords(title);
    for (const auto &[role, pattern] : Spellings)
        if (matches(QString("(*UCP)") + pattern, words))
            return role;
    return Role::None;
}

bool isFirmEnd(std::string_view title)
{
    const std::string words = spacedWords(title);
    return matches(FirmSource, words) || matches(FirmTarget, words);
}

bool meansPresent(std::string_view title)
{
    return matches(R"(\b(current|curr|cur|today)\b)", spacedWords(title));
}

bool saysDirection(std::string_view title)
{
    return !matches(R"(\b(source|src|target|dst|node ?[12]|start|end)\b)", spacedWords(title));
}

bool saysColumnsAreStarts(std::string_view remark)
{
    return matches(
               R"(\bcol(umn)?s? (are |is |give |show )?(the )?((current|present|start\w*) states?|previous|from|origins?|sources?)\b|)"
               R"(\bfrom (a |the )?col(umn)?s? to (a |the )?rows?\b|\bcolumn stochastic\b)",
               spacedWords(remark))
        && !matches(R"(\b(not|rows? (are |is )?(the )?(current|present|previous|last|old|from|origins?|sources?))\b)",
                    spacedWords(remark));
}

int placeOfTitle(std::span<const std::string> titles, std::string_view name)
{
    const auto isNamed = [&, isExact = std::ranges::count(titles, name) > 0](const std::string &title) {
        return isExact ? title == name : hasTitle({&title, 1}, name);
    };
    return std::ranges::count_if(titles, isNamed) == 1
        ? static_cast<int>(std::ranges::find_if(titles, isNamed) - titles.begin())
        : -1;
}

bool hasTitle(std::span<const std::string> titles, std::string_view name)
{
    const QString wanted = QString::fromUtf8(name);
    return std::ranges::any_of(titles, [&](const std::string &title) {
        return wanted.compare(QString::fromStdString(title), Qt::CaseInsensitive) == 0;
    });
}

bool isMissingWord(std::string_view text)
{
    constexpr auto Words =
        std::to_array<std::string_view>({"", "NA", "N/A", "n/a", "NaN", "nan", "-nan", "<NA>", "NaT", "NULL", "\\N",
                                         "#N/A", "#NV", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"});
    return std::ranges::find(Words, text) != Words.end();
}

bool mayMeanMissing(std::string_view text)
{
    return text.size() <= 7 && matches(R"(^([?.*%]|na|missing|-?99+(\.0*)?|-9(\.0*)?)$)", text);
}

bool looksLikeDate(std::string_view text)
{
    static const QString pattern =
        QString(
            R"(^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?([-/.])\d\d?\2(\d\d){1,2}|\d\d?[- .]*%1([- ]*(\d\d){1,2})?|%1[- ]\d\d?,? \d{4}|%1[- ](\d\d){1,2})([T ]+\d\d?:\d\d.*)?$)")
            .arg(
                R"((jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?)");
    return text.size() < 50 && matches(pattern, text);
}

} // namespace lockstep

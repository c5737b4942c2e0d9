#include "core/io/content/NameMatching.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/Table.h"

#include <QHash>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace lockstep {
namespace {

using Keys = std::vector<QString>;

Keys spellingsOf(std::span<const std::string> names)
{
    return transformed(names, QString::fromStdString);
}

/// What make.names(unique = TRUE) gives. Names that were valid already keep their spelling.
Keys asRespelledByR(std::span<const std::string> names)
{
    static const QRegularExpression needsLetter(R"(^(?!\p{L}|\.(?!\d)))");
    static const QRegularExpression invalid(R"([^\p{L}\p{N}._])");
    Keys keys = spellingsOf(names);
    const QSet<QString> original(keys.begin(), keys.end());
    QHash<QString, int> uses;
    for (QString &key : keys) {
        const QString valid = QString(key).replace(needsLetter, "X").replace(invalid, ".");
        const int earlier = valid == key ? 0 : uses[valid]++ + (original.contains(valid) ? 1 : 0);
        key = earlier == 0 ? valid : valid + '.' + QString::number(earlier);
    }
    return keys;
}

/// Signs stay, since AA+ is not AA−, and so does the case of one letter, unless nothing matches otherwise.
Keys looseKeys(std::span<const std::string> names, bool foldsLetters)
{
    static const QRegularExpression lead(R"(^(?:from|to|next)[ _.:]+)");
    static const QRegularExpression joint(R"((?<=[\p{L}\p{N}])[ _./-]+(?=[\p{L}\p{N}]))");
    Keys keys = spellingsOf(names);
    for (QString &key : keys)
        if ((key.size() > 1 || foldsLetters) && !parseDecimal(key.toStdString()))
            key = key.normalized(QString::NormalizationForm_KC).toCaseFolded().remove(lead).replace(joint, " ");
    return keys;
}

void matchLeftOvers(const Keys &wanted, const Keys &names, std::vector<int> &places)
{
    const QSet<int> taken(places.begin(), places.end());
    QHash<QString, std::vector<int>> open;
    QHash<QString, int> seekers;
    for (int place = 0; place < std::ssize(names); ++place)
        if (!taken.contains(place))
            open[names[place]].push_back(place);
    for (std::size_t k = 0; k < wanted.size(); ++k)
        seekers[wanted[k]] += places[k] < 0 ? 1 : 0;
    for (std::size_t k = 0; k < wanted.size(); ++k)
        if (places[k] < 0 && seekers[wanted[k]] == 1 && open.value(wanted[k]).size() == 1)
            places[k] = open[wanted[k]].front();
}

/// The names without the mark, if each has it and they stay distinct.
std::optional<std::vector<std::string>> unmarked(const std::vector<std::string> &names, const QString &pattern)
{
    const QRegularExpression mark(pattern, QRegularExpression::CaseInsensitiveOption);
    std::vector<std::string> plain;
    QSet<QString> seen;
    for (const std::string &name : names) {
        const QString inner = mark.match(QString::fromStdString(name)).captured(1);
        if (inner.isEmpty() || seen.contains(inner))
            return std::nullopt;
        plain.push_back(seen.insert(inner)->toStdString());
    }
    return names.empty() ? std::nullopt : std::optional(plain);
}

} // namespace

long long NameMatch::count() const
{
    return std::ssize(places) - std::ranges::count(places, -1);
}

NameMatch matchNames(std::span<const std::string> wanted, std::span<const std::string> names)
{
    const std::vector<int> exact = placesAmong(wanted, names);
    NameMatch match{exact, {}};
    if (match.count() == std::min(std::ssize(wanted), std::ssize(names)))
        return match;
    matchLeftOvers(asRespelledByR(wanted), spellingsOf(names), match.places);
    matchLeftOvers(spellingsOf(wanted), asRespelledByR(names), match.places);
    const bool hasNone = match.count() == 0;
    matchLeftOvers(looseKeys(wanted, hasNone), looseKeys(names, hasNone), match.places);
    if (const auto first = std::ranges::mismatch(exact, match.places).in1 - exact.begin(); first < std::ssize(exact))
        match.notice = concat("names that differ only in spelling were matched, such as ", inQuotes(wanted[first]),
                              " and ", inQuotes(names[match.places[first]]), ".");
    return match;
}

bool unmarkAxes(std::vector<std::string> &names, std::vector<std::string> &other)
{
    const QString arrowStart = R"(^\[?\s*(.*?)\s*(?:-+>|→)\s*\]?$)";
    const QString arrowEnd = R"(^\[?\s*(?:-+>|→)\s*(.*?)\s*\]?$)";
    for (const auto &[start, end] : {std::pair{arrowStart, arrowEnd}, {R"(^from[ _.:]+(.*)$)", R"(^to[ _.:]+(.*)$)"}}) {
        for (const bool isTurned : {false, true}) {
            const auto first = unmarked(names, isTurned ? end : start);
            if (const auto second = first ? unmarked(other, isTurned ? start : end) : std::nullopt) {
                names = *first;
                other = *second;
                return isTurned;
            }
        }
    }
    for (std::vector<std::string> *axis : {&names, &other})
        for (const QString &arrow : {arrowStart, arrowEnd})
            *axis = unmarked(*axis, arrow).value_or(*axis);
    return false;
}

bool areMadeUp(std::span<const std::string> names)
{
    std::vector<std::string> bare(names.begin(), names.end());
    for (std::string &name : bare) {
        name.erase(0, name.starts_with('V') || name.starts_with('X') ? 1 : 0);
        std::erase_if(name, [](char c) { return c == '[' || c == ',' || c == ']'; });
    }
    return isPlainNumbering(bare);
}

} // namespace lockstep

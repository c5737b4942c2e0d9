#include "core/io/content/EdgeWeights.h"

#include "core/base/Lists.h"
#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Numerals.h"
#include "core/io/text/Patterns.h"

#include <set>

namespace lockstep {
namespace {

/// The number in "p=0.7", "rain / 70%" or "0.7 (n=12)": the first that is a fraction, or else the first.
/// `word` gets what is said to equal it.
std::string numberInLabel(const std::string &label, std::string &word)
{
    static const QRegularExpression fraction(R"(\\[dt]?frac\{(\d+)\}\{(\d+)\})");
    static const QRegularExpression markup(R"(</?[A-Za-z][^>]*>|\\[nlr])");
    static const QRegularExpression number(
        R"((?:(\p{L}+)\s*[=:]\s*)?(?<![\p{L}\d_.])((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?:/\d+|\s?%)?)(?![\p{L}\d_]))");
    QRegularExpressionMatch best;
    const QString text = QString::fromStdString(label).replace(fraction, "\\1/\\2").replace(markup, " ");
    const auto isFraction = [](const QRegularExpressionMatch &match) {
        return match.captured(2).toLongLong() == 0 && match.captured(2) != "0";
    };
    for (const QRegularExpressionMatch &match : number.globalMatch(text))
        if (!best.hasMatch() || (isFraction(match) && !isFraction(best)))
            best = match;
    word = best.captured(1).toStdString();
    return best.captured(2).toStdString();
}

struct Candidate {
    EdgeAttribute attribute;
    Role role = Role::None;
    bool isLabel = false;
    long long given = 0;
    long long numbers = 0;
    bool isAllOnes = true;
    bool areLaws = false;

    bool isNumeric() const { return numbers > 0 && numbers == given; }
};

class WeightChooser {
public:
    WeightChooser(EntryList &list, const GraphConventions &conventions, const ReadOptions &options)
        : m_list(list), m_conventions(conventions), m_options(options)
    {
    }

    void weigh(std::vector<EdgeAttribute> attributes)
    {
        std::set<std::pair<int, int>> seen;
        m_isLog = !attributes.empty() && std::ranges::any_of(m_list.entries, [&seen](const EntryList::Entry &edge) {
            return !seen.emplace(edge.row, edge.column).second;
        });
        for (EdgeAttribute &attribute : attributes)
            m_candidates.push_back(examined(std::move(attribute)));
        const Candidate *const chosen = m_options.unweighted ? nullptr : choose();
        if (chosen) {
            take(*chosen);
            doubtStrata(*chosen);
        }
        std::vector<std::string> unused;
        for (const Candidate &candidate : m_candidates) {
            if (&candidate != chosen && candidate.given > 0 && !m_standIns.contains(&candidate))
                unused.push_back(candidate.attribute.title);
            if (!chosen && !m_options.unweighted && candidate.isNumeric() && !candidate.isAllOnes
                && candidate.role != Role::Id && (candidate.role != Role::Time || !m_isLog)
                && !matches("^key$|width|^index$", candidate.attribute.title))
                m_list.addNotice(Notice::Kind::Doubtful,
                                 concat("every edge got weight 1, though ", inQuotes(candidate.attribute.title),
                                        " holds numbers. ", flagWith("column", candidate.attribute.title),
                                        " makes them the weights."));
        }
        m_list.noteIgnored(m_conventions.isList ? "column" : "edge attribute", unused);
    }

private:
    long long edgeCount() const { return std::ssize(m_list.entries); }

    Candidate examined(EdgeAttribute attribute) const
    {
        attribute.texts.resize(edgeCount());
        Candidate candidate = measured(std::move(attribute));
        if (!candidate.isLabel || candidate.numbers == edgeCount())
            return candidate;
        EdgeAttribute bare = candidate.attribute;
        std::string word;
        for (std::string &text : bare.texts)
            text = numberInLabel(text, word);
        Candidate inner = measured(std::move(bare));
        inner.role = word == "λ" || word == "q" ? Role::Rate : roleOf(word);
        return inner.numbers == edgeCount() && (inner.areLaws || isWeight(inner.role)) ? inner : candidate;
    }

    Candidate measured(EdgeAttribute attribute) const
    {
        Candidate candidate{{}, roleOf(attribute.title), matches("label$", attribute.title)};
        std::vector<EntryList::Entry> edges = m_list.entries;
        for (std::size_t k = 0; k < edges.size(); ++k) {
            const Cell cell = cellOf(attribute.texts[k]);
            candidate.given += attribute.texts[k].empty() ? 0 : 1;
            candidate.numbers += cell.kind == Cell::Kind::Number ? 1 : 0;
            candidate.isAllOnes &= cell.number == 1;
            edges[k].value = cell.number;
        }
        candidate.areLaws = candidate.numbers == edgeCount() && areProbabilities(edges, m_list.rows);
        // Once for each pair, "days" are how long, not when.
        const bool isDuration = candidate.role == Role::Time && !m_isLog
            && matches("(second|minute|hour|day|week|month|year)s", attribute.title);
        if (candidate.isLabel || isDuration || (candidate.areLaws && candidate.role == Role::Rate))
            candidate.role = Role::None;
        if (candidate.role == Role::None && candidate.numbers == edgeCount() && looksLikeTimes(edges))
            candidate.role = Role::Time;
        candidate.attribute = std::move(attribute);
        return candidate;
    }

    /// Seconds since 1970, or numbers that rise all through a log in which moves recur.
    bool looksLikeTimes(const std::vector<EntryList::Entry> &edges) const
    {
        constexpr double Year1990 = 6.3e8;
        constexpr double Year2040 = 2.2e9;
        const auto isMoment = [](const EntryList::Entry &edge) {
            return (edge.value > Year1990 && edge.value < Year2040)
                || (edge.value > 1000 * Year1990 && edge.value < 1000 * Year2040);
        };
        if (edges.size() < 4 || std::ranges::all_of(edges, isMoment))
            return edges.size() >= 4;
        return m_isLog
            && std::ranges::adjacent_find(edges, std::greater_equal(), &EntryList::Entry::value) == edges.end();
    }

    template <typename Test>
    std::vector<const Candidate *> thoseThat(Test test) const
    {
        std::vector<const Candidate *> found;
        for (const Candidate &candidate : m_candidates)
            if (test(candidate))
                found.push_back(&candidate);
        return found;
    }

    /// Lower is likelier; 0 for what its title and its numbers do not show to be a weight.
    /// Only a list of edges is read differently for a cost. A graph's weights are found as for a chain.
    bool listsCosts() const { return m_options.forCost && m_conventions.isList; }

    int rankOf(const Candidate &candidate) const
    {
        if (listsCosts() && (candidate.role == Role::Cost || matches("^dist", candidate.attribute.title)))
            return 1;
        if (candidate.isLabel && candidate.numbers == edgeCount() && (m_conventions.prefersLabels || candidate.areLaws))
            return 2;
        const bool isTitled = isWeight(candidate.role) && (candidate.role != Role::Cost || m_conventions.isList)
            && (candidate.numbers > 0 || (candidate.given > 0 && m_candidates.size() == 1));
        // Gephi and others give every edge a weight of 1 beside the attribute that matters.
        const bool isFiller =
            candidate.isAllOnes && thoseThat(isUntitledNumber).size() + thoseThat(isTitledNumber).size() > 0;
        if (!isTitled || isFiller)
            return candidate.areLaws ? 1000 : 0;
        if (candidate.role == Role::Probability && candidate.areLaws)
            return 3;
        // Other probabilities may be p-values. In a list the first column comes first, and in a graph "weight".
        const int late = candidate.role == Role::Rate ? 500 : 0;
        if (m_conventions.isList)
            return 10 + late + static_cast<int>(&candidate - m_candidates.data());
        return 10 + late + (matches("^weight$", candidate.attribute.title) ? 0 : static_cast<int>(candidate.role));
    }

    static bool isUntitledNumber(const Candidate &candidate)
    {
        const bool isOpen =
            candidate.role == Role::None || candidate.role == Role::State || candidate.role == Role::Total;
        return isOpen && candidate.isNumeric() && !candidate.isAllOnes;
    }

    static bool isTitledNumber(const Candidate &candidate)
    {
        return isWeight(candidate.role) && candidate.role != Role::Cost && candidate.isNumeric()
            && !candidate.isAllOnes;
    }

    const Candidate *choose() const
    {
        const std::string &wanted = m_options.weight.empty() ? m_options.column : m_options.weight;
        const auto titles =
            transformed(m_candidates, [](const Candidate &candidate) { return candidate.attribute.title; });
        if (const int named = wanted.empty() ? -1 : placeOfTitle(titles, wanted); named >= 0)
            return &m_candidates[named];
        if (!m_options.weight.empty())
            m_list.refuse(
                0, concat("its edges have no ", inQuotes(wanted), titles.empty() ? "" : ", but ", someOf(titles)));
        const auto numeric = thoseThat([](const Candidate &candidate) { return candidate.isNumeric(); });
        if (!m_options.column.empty() && m_conventions.isList && !numeric.empty())
            refuseAmong(numeric);
        if (!m_options.column.empty())
            m_list.addNotice(Notice::Kind::Ignored,
                             concat("its edges have no ", inQuotes(m_options.column), ", so --column was not used."));

        if (const auto ranked = thoseThat([&](const Candidate &candidate) { return rankOf(candidate) > 0; });
            !ranked.empty()) {
            const Candidate *const best =
                std::ranges::min(ranked, {}, [&](const Candidate *candidate) { return rankOf(*candidate); });
            if (best->numbers == edgeCount() || !m_conventions.prefersLabels)
                return best;
            refuseMixedLabels();
            return best;
        }
        refuseMixedLabels();
        const auto untitled = thoseThat(isUntitledNumber);
        if (untitled.size() > 1)
            refuseAmong(untitled);
        if (!untitled.empty())
            return untitled.front();
        // A list's one further column is its weight, and a word in it is a mistake.
        const bool isSole = m_conventions.isList && m_candidates.size() == 1 && m_candidates[0].numbers > 0
            && (listsCosts() || (m_candidates[0].role != Role::Time && m_candidates[0].role != Role::Id));
        return isSole ? m_candidates.data() : nullptr;
    }

    [[noreturn]] void refuseAmong(const std::vector<const Candidate *> &candidates) const
    {
        const auto titles =
            transformed(candidates, [](const Candidate *candidate) { return candidate->attribute.title; });
        auto remedies = transformed(titles, [&](const auto &title) { return remedyWith(m_options, "column", title); });
        remedies.push_back(remedyWith(m_options, "unweighted"));
        throw AmbiguousInput(concat(m_list.source, ": the weights could be in ", someOf(titles), "."), remedies,
                             titles);
    }

    void refuseMixedLabels() const
    {
        for (const Candidate &labels : m_candidates) {
            if (!labels.isLabel || labels.numbers == 0 || labels.numbers == edgeCount() || !m_conventions.prefersLabels)
                continue;
            const std::vector<std::string> &texts = labels.attribute.texts;
            const auto odd = std::ranges::find_if(
                texts, [](const std::string &text) { return cellOf(text).kind != Cell::Kind::Number; });
            const EntryList::Entry &edge = m_list.entries[odd - texts.begin()];
            m_list.refuse(edge.line,
                          concat("the edge from ", inQuotes(m_list.rowNames[edge.row]), " to ",
                                 inQuotes(m_list.rowNames[edge.column]), " has the label ", inQuotes(*odd),
                                 ", where others have a number"));
        }
    }

    /// An edge that is listed once for each arm, year or relation is several chains, and not one. Counts can be pooled,
    /// but probabilities and rates cannot.
    void doubtStrata(const Candidate &chosen) const
    {
        constexpr std::size_t MostStrata = 30;
        const bool canBePooled = chosen.role != Role::Probability && chosen.role != Role::Rate;
        for (const Candidate &other : m_candidates) {
            const std::vector<std::string> &texts = other.attribute.texts;
            // Competing risks are listed by their cause, and do add up.
            if (!m_isLog || &other == &chosen || chosen.areLaws || matches("cause|reason|risk", other.attribute.title)
                || other.given < edgeCount() || isWeight(other.role) || matches("^key$", other.attribute.title))
                continue;
            const std::set<std::string> strata(texts.begin(), texts.end());
            std::set<std::tuple<int, int, std::string_view>> edges;
            for (std::size_t k = 0; k < texts.size(); ++k)
                edges.emplace(m_list.entries[k].row, m_list.entries[k].column, texts[k]);
            if (strata.size() < 2 || strata.size() > MostStrata || 2 * strata.size() > texts.size()
                || edges.size() < texts.size())
                continue;
            const std::string cause = concat("its moves are listed for each of ", strata.size(), " values of ",
                                             inQuotes(other.attribute.title));
            const std::string first = concat(other.attribute.title, "=", texts.front());
            if (canBePooled || !m_conventions.isList) {
                m_list.addNotice(Notice::Kind::Doubtful,
                                 concat(cause, ", which were added up.",
                                        m_conventions.isList ? concat(" #", first, " after the path takes one.") : ""));
                return;
            }
            const auto remedies = transformed(strata, [&](const std::string &value) {
                const std::string condition = concat(other.attribute.title, "=", value);
                return remedyWithRows(m_options, condition);
            });
            throw AmbiguousInput(concat(m_list.source, ": ", cause, ", and these weights cannot be added up."),
                                 remedies);
        }
    }

    /// An edge that lacks the chosen attribute may have its weight under another of the usual names.
    std::string_view textOf(const Candidate &chosen, std::size_t edge)
    {
        if (!chosen.attribute.texts[edge].empty() || m_conventions.needsEveryWeight)
            return chosen.attribute.texts[edge];
        for (const Candidate &other : m_candidates)
            if (other.role == chosen.role && isWeight(other.role) && !other.attribute.texts[edge].empty())
                return (*m_standIns.insert(&other).first)->attribute.texts[edge];
        return {};
    }

    void take(const Candidate &chosen)
    {
        const std::string &title = chosen.attribute.title;
        Numerals numerals;
        int doubtfulLine = 0;
        long long absent = 0;
        for (std::size_t k = 0; k < m_list.entries.size(); ++k) {
            EntryList::Entry &edge = m_list.entries[k];
            const Cell cell = cellOf(textOf(chosen, k));
            if (cell.raw.empty() && !m_conventions.needsEveryWeight) {
                ++absent;
                continue;
            }
            if (cell.kind != Cell::Kind::Number)
                m_list.refuse(edge.line,
                              concat("the weight ", inQuotes(cell.raw),
                                     looksLikeDate(cell.raw) ? " is a date" : " is not a finite number"));
            edge.value = cell.number;
            doubtfulLine = numerals.see(cell.raw, cell.number) ? edge.line : doubtfulLine;
            m_list.hasPercentSigns |= cell.raw.ends_with('%');
        }
        if (!numerals.settle(m_conventions.separator,
                             chosen.role == Role::Count ? Numerals::Kind::Counts : Numerals::Kind::Any))
            m_list.refuse(doubtfulLine, numerals.doubt());
        if (!numerals.notice().empty()) {
            m_list.addNotice(Notice::Kind::Assumed, numerals.notice());
            for (std::size_t k = 0; k < m_list.entries.size(); ++k)
                m_list.entries[k].value = numerals.valueOf(trimmed(textOf(chosen, k)), m_list.entries[k].value);
        }
        if (absent > 0)
            m_list.addNotice(Notice::Kind::Adjusted,
                             concat(counted(absent, "edge"), " had no weight, and got weight 1."));
        if ((!isWeight(chosen.role) || chosen.role == Role::Cost) && !chosen.isLabel
            && !hasTitle(std::array{m_options.column, m_options.weight}, title) && !parseDecimal(title)
            && !listsCosts())
            m_list.addNotice(
                Notice::Kind::Assumed,
                concat(inQuotes(title), " was read as the weights. --unweighted would give every edge weight 1."));
        m_list.roles[title] = Role::Weight;
        if (chosen.role == Role::Rate && !chosen.areLaws && !listsCosts())
            m_list.meaning = EntryList::Meaning::Rates;
        else if ((m_conventions.isList && matches("^p(rob(ability)?)?$", title))
                 || (chosen.isLabel && m_conventions.prefersLabels && m_conventions.saysDirected))
            m_list.meaning = EntryList::Meaning::Unknown;
    }

    EntryList &m_list;
    const GraphConventions &m_conventions;
    const ReadOptions &m_options;
    std::vector<Candidate> m_candidates;
    std::set<const Candidate *> m_standIns;
    bool m_isLog = false; ///< Some edge recurs.
};

} // namespace

void weighEdges(EntryList &list, std::vector<EdgeAttribute> attributes, const GraphConventions &conventions,
                const ReadOptions &options)
{
    WeightChooser(list, conventions, options).weigh(std::move(attributes));
}

bool areProbabilities(const std::vector<EntryList::Entry> &edges, int states)
{
    std::vector<double> sums(states);
    bool hasFractions = false;
    for (const EntryList::Entry &edge : edges) {
        sums[edge.row] += edge.value;
        hasFractions |= !isWholeNumber(edge.value);
    }
    return hasFractions && std::ranges::all_of(sums, [](double total) {
               return total == 0 || std::abs(total - 1) <= RescaleTolerance;
           });
}

} // namespace lockstep

#include "core/io/content/RecordRoles.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/Content.h"
#include "core/io/text/Patterns.h"
#include "core/io/text/Times.h"
#include "core/io/text/Vocabulary.h"
#include "core/model/ChainTable.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace lockstep {
namespace {

struct ColumnFacts {
    ColumnFacts(const RecordLayout &layout, int column)
        : role(layout.hasHeader ? roleOf(layout.titles[column]) : Role::None)
    {
        TimeReader times;
        const std::string *previous = nullptr;
        for (const Record &row : layout.sample) {
            const std::string &field = row[column];
            if (isMissingWord(field))
                continue;
            role =
                role == Role::Id && field.find('>') != std::string::npos ? Role::State : role; // a "sequence" of steps
            const auto number = parseDecimal(field);
            countsUp &= number && (!previous || *number - 1 == parseDecimal(*previous));
            runs += !previous || *previous != field ? 1 : 0;
            previous = &field;
            values.insert(number ? formatExact(*number) : field);
            areNumbers &= number.has_value();
            hasFractions |= number && !isWholeNumber(*number);
            areTimes = areTimes && times.read(field);
            areDates = areDates && looksLikeDate(field);
            ++given;
        }
    }

    bool repeats() const { return values.size() < given; }

    Role role;
    std::set<std::string> values;
    std::size_t given = 0;
    std::size_t runs = 0;
    bool areNumbers = true;
    bool hasFractions = false;
    bool areTimes = true;
    bool areDates = true;
    bool countsUp = true;
};

class RoleGuesser {
public:
    explicit RoleGuesser(const RecordLayout &layout) : m_layout(layout), m_width(static_cast<int>(layout.titles.size()))
    {
        for (int column = 0; column < m_width; ++column)
            m_facts.emplace_back(layout, column);
    }

    RecordRoles guess() &&
    {
        findSteps(true);
        m_roles.time = firstThat([](const ColumnFacts &facts) { return facts.areTimes && facts.role == Role::Time; });
        if (m_roles.time < 0)
            m_roles.time = firstThat([](const ColumnFacts &facts) { return facts.areDates; });
        findTitledId();
        if (m_roles.firstStep < 0 && m_width > 2)
            findPanel();
        if (m_roles.firstStep < 0 && !m_roles.isPanel)
            findSteps(false);
        findStates();
        findEnds();
        m_roles.holdsLaws = areMostRowsLaws();
        for (int column = 0; column < m_width; ++column)
            if (const ColumnFacts &facts = m_facts[column]; isOpen(column) && facts.areNumbers && !facts.countsUp
                && facts.given >= FewestInASeries && (facts.hasFractions || 2 * facts.values.size() > facts.given))
                m_roles.measurements.push_back(column);
        return m_roles;
    }

private:
    bool isOpen(int column) const
    {
        return m_facts[column].given > 0 && column != m_roles.id && column != m_roles.time
            && (column < m_roles.firstStep || column > m_roles.lastStep);
    }

    template <typename Test>
    int firstThat(Test test) const
    {
        for (int column = 0; column < m_width; ++column)
            if (isOpen(column) && test(m_facts[column]))
                return column;
        return -1;
    }

    /// "t" of "t12". Dates and the names of months all have one stem.
    std::string stemOf(int column) const
    {
        const std::string &title = m_layout.titles[column];
        const std::size_t first = title.find_first_of("0123456789");
        return looksLikeDate(title)
                || matches(R"(^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d*$)", title)
            ? "#"
            : first == std::string::npos ? ""
                                         : title.substr(0, first) + '#';
    }

    bool couldBeStep(int column) const
    {
        const ColumnFacts &facts = m_facts[column];
        return !facts.hasFractions && !(facts.countsUp && facts.given > 3) && facts.role != Role::Id
            && !(facts.areDates && facts.given > 0);
    }

    /// The longest run of columns that have states in common, and with `byStem` a stem too.
    void findSteps(bool byStem)
    {
        for (int first = 0, last = 0; first < m_width; first = ++last) {
            if (!couldBeStep(first) || (byStem && (!m_layout.hasHeader || stemOf(first).empty())))
                continue;
            std::set<std::string> states = m_facts[first].values;
            std::size_t cells = m_facts[first].given;
            for (; last + 1 < m_width && couldBeStep(last + 1); ++last) {
                const ColumnFacts &next = m_facts[last + 1];
                const bool sharesStates = next.given == 0
                    || std::ranges::any_of(next.values,
                                           [&](const std::string &value) { return states.contains(value); });
                // In a few rows, two steps may have no state in common by chance.
                const bool isAlike = sharesStates
                    || (byStem && states.size() < m_layout.sample.size()
                        && next.areNumbers == m_facts[first].areNumbers);
                if (!isAlike || (byStem ? stemOf(last + 1) != stemOf(first) : !isOpen(last) || !isOpen(last + 1)))
                    break;
                states.insert(next.values.begin(), next.values.end());
                cells += next.given;
            }
            if (last - first > std::max(m_roles.lastStep - m_roles.firstStep, byStem && m_width > 3 ? 1 : 0)
                && 2 * states.size() <= cells) {
                m_roles.firstStep = first;
                m_roles.lastStep = last;
            }
        }
    }

    /// Of a visitor and a session, the finer. The first rows of a large panel may all be of different ids.
    void findTitledId()
    {
        int best = -1;
        // A campaign is no finer than a customer: it cuts across them, and its rows are scattered.
        const auto meritOf = [this](int column, int rival) {
            const ColumnFacts &facts = m_facts[column];
            const bool cutsAcross = changesWithin(column, rival) && changesWithin(rival, column);
            return std::tuple(facts.repeats(), cutsAcross && facts.runs == facts.values.size(), facts.values.size());
        };
        for (int column = 0; column < m_width; ++column) {
            const ColumnFacts &facts = m_facts[column];
            const bool timesRepeat = m_roles.time >= 0 && m_facts[m_roles.time].repeats();
            if (isOpen(column) && facts.role == Role::Id && (!facts.countsUp || timesRepeat)
                && (best < 0 || meritOf(column, best) > meritOf(best, column)))
                best = column;
        }
        m_roles.id = best;
        m_roles.isPanel = best >= 0 && m_roles.time >= 0;
    }

    bool tellRowsApart(int id, int time) const
    {
        std::set<std::pair<std::string_view, std::string_view>> seen;
        return std::ranges::all_of(m_layout.sample,
                                   [&](const Record &row) { return seen.emplace(row[id], row[time]).second; });
    }

    /// With no titles to go by: an id and a time each recur, never together, and each id's times rise.
    bool arePanelColumns(int id, int time) const
    {
        const ColumnFacts &ids = m_facts[id];
        const ColumnFacts &times = m_facts[time];
        if (id == time || (m_roles.id >= 0 && id != m_roles.id) || (m_roles.time >= 0 && time != m_roles.time)
            || ids.role == Role::State || ids.hasFractions || 2 * ids.values.size() > ids.given
            || (!times.repeats() && m_roles.id < 0))
            return false;
        if (m_roles.time < 0
            && (!times.areTimes || times.role == Role::State || isWeight(times.role) || m_layout.sample.size() < 6))
            return false;
        return tellRowsApart(id, time)
            && (m_roles.time >= 0 || m_roles.id >= 0 || orderInTime(m_layout, id, time) == TimeOrder::Forward);
    }

    /// Either of two may be the id. Times start at 0 or 1, and otherwise the id comes first.
    void findPanel()
    {
        const int reach = std::min(m_width, 8);
        std::vector<std::pair<int, int>> pairs;
        for (int id = 0; id < reach && !m_roles.isPanel; ++id)
            for (int time = 0; time < reach; ++time)
                if (arePanelColumns(id, time))
                    pairs.emplace_back(id, time);
        if (pairs.empty())
            return;
        std::tie(m_roles.id, m_roles.time) =
            *std::ranges::max_element(pairs, {}, [this](const std::pair<int, int> &pair) {
                return m_facts[pair.second].values.contains("0") || m_facts[pair.second].values.contains("1");
            });
        m_roles.isPanel = true;
    }

    void findStates()
    {
        for (int column = m_width - 1; column >= 0; --column)
            if (const ColumnFacts &facts = m_facts[column]; isOpen(column) && !m_layout.titles[column].empty()
                && (facts.role == Role::State || (!facts.areNumbers && !facts.areDates)
                    || (!facts.hasFractions && !facts.countsUp && facts.repeats())))
                m_roles.states.push_back(column);
        std::ranges::stable_sort(m_roles.states, std::greater(), [this](int column) {
            const ColumnFacts &facts = m_facts[column];
            // A column that never changes within an id, such as a group, is seldom the state.
            const bool changes = facts.values.size() > 1 && (m_roles.id < 0 || changesWithin(m_roles.id, column));
            return std::tuple(facts.role == Role::State, changes, facts.repeats(), !facts.areNumbers);
        });
    }

    /// Two columns, and no third, that have most of their values in common. Words come before codes for them.
    void findEnds()
    {
        const auto areAlike = [this](int first, int second) {
            const std::set<std::string> &values = m_facts[first].values;
            const auto shared = std::ranges::count_if(m_facts[second].values,
                                                      [&](const std::string &value) { return values.contains(value); });
            const bool isCopy =
                std::ranges::all_of(m_layout.sample, [=](const Record &row) { return row[first] == row[second]; });
            return !isCopy && shared > 1 && m_facts[first].repeats() && !m_facts[first].hasFractions
                && 4 * shared > 3 * std::max(std::ssize(values), std::ssize(m_facts[second].values));
        };
        const bool hasCounts =
            std::ranges::any_of(m_facts, [](const ColumnFacts &facts) { return isWeight(facts.role); });
        for (int from = 0; from < std::min(m_width, 40) && m_roles.firstStep < 0 && hasCounts; ++from) {
            std::vector<int> partners;
            for (int other = 0; other < m_width; ++other)
                if (areAlike(from, other))
                    partners.push_back(other);
            if (partners.size() == 1 && partners[0] > from
                && (m_roles.from < 0 || (m_facts[m_roles.from].areNumbers && !m_facts[from].areNumbers))) {
                m_roles.from = from;
                m_roles.to = partners[0];
            }
        }
    }

    bool areMostRowsLaws() const
    {
        const auto isLaw = [](const Record &row) {
            double total = 0;
            int parts = 0;
            for (const std::string &field : row) {
                const double number = parseDecimal(field).value_or(0);
                total += number;
                parts += isWholeNumber(number) ? 0 : 1;
            }
            return parts > 1 && std::min(std::abs(total - 1), std::abs(total / 100 - 1)) <= RescaleTolerance;
        };
        return 2 * std::ranges::count_if(m_layout.sample, isLaw) > std::ssize(m_layout.sample);
    }

    bool changesWithin(int id, int column) const
    {
        std::map<std::string_view, std::string_view> first;
        return std::ranges::any_of(m_layout.sample, [&](const Record &row) {
            return first.emplace(row[id], row[column]).first->second != row[column];
        });
    }

    const RecordLayout &m_layout;
    int m_width;
    std::vector<ColumnFacts> m_facts;
    RecordRoles m_roles;
};

} // namespace

RecordRoles guessRoles(const RecordLayout &layout)
{
    return RoleGuesser(layout).guess();
}

TimeOrder orderInTime(const RecordLayout &layout, int id, int time)
{
    TimeReader reader;
    std::vector<std::pair<std::string_view, Moment>> times;
    for (const Record &row : layout.sample)
        if (const auto moment = reader.read(row[time]))
            times.emplace_back(id < 0 ? std::string_view() : row[id], *moment);
    std::map<std::string_view, Moment> latest;
    int forward = 0;
    int back = 0;
    for (const auto &[sequence, read] : times) {
        const Moment moment = reader.settle(read);
        const Moment before = std::exchange(latest.try_emplace(sequence, moment).first->second, moment);
        forward += moment > before ? 1 : 0;
        back += moment < before ? 1 : 0;
    }
    if (back == 0 || !reader.doubt().empty())
        return TimeOrder::Forward;
    return !reader.areDates() && back > 2 * forward ? TimeOrder::CountsDown : TimeOrder::Mixed;
}

std::vector<ReadRemedy> recordRemedies(const RecordLayout &layout, const ReadOptions &options)
{
    const RecordRoles roles = guessRoles(layout);
    const auto nameOf = [&](int column) {
        return layout.find(layout.titles[column]) == column && !layout.titles[column].empty() ? layout.titles[column]
                                                                                              : concat(column + 1);
    };
    const auto add = [](ReadRemedy &remedy, std::string ReadOptions::*field, std::string_view flag,
                        const std::string &value) {
        if (!(remedy.options.*field).empty())
            return;
        remedy.options.*field = value;
        remedy.flags += (remedy.flags.empty() ? "" : " ") + flagWith(flag, value);
    };
    std::vector<ReadRemedy> remedies;
    if (roles.holdsLaws && !options.binning.isGiven())
        return remedies;
    if (roles.from >= 0 && !options.namesRecords()) {
        ReadRemedy &moves = remedies.emplace_back(ReadRemedy{options, "", "if each row is a move"});
        add(moves, &ReadOptions::from, "from", nameOf(roles.from));
        add(moves, &ReadOptions::to, "to", nameOf(roles.to));
    }
    const bool hasTitledState = !roles.states.empty() && roleOf(layout.titles[roles.states.front()]) == Role::State;
    const bool areMeasured =
        !roles.measurements.empty() && (options.binning.isGiven() || (roles.states.empty() && roles.firstStep < 0));
    for (const int state : areMeasured ? roles.measurements : roles.states) {
        const bool isLikely = areMeasured || state == roles.states.front() || (!hasTitledState && roles.firstStep < 0)
            || roleOf(layout.titles[state]) == Role::State;
        if (!isLikely || (roles.firstStep >= 0 && !hasTitledState))
            continue;
        ReadRemedy remedy =
            areMeasured && !options.binning.isGiven() ? remedyWithBins(options) : ReadRemedy{options, ""};
        add(remedy, &ReadOptions::column, "column", nameOf(state));
        ReadRemedy alone = remedy;
        if (roles.id >= 0)
            add(remedy, &ReadOptions::id, "id", nameOf(roles.id));

        const TimeOrder order = roles.time < 0 ? TimeOrder::Forward : orderInTime(layout, roles.id, roles.time);
        if (order == TimeOrder::CountsDown) {
            remedies.push_back({remedy.options, remedy.flags, "if the rows are in order"});
            remedy.purpose = "if the newest is first";
        }
        if (roles.time >= 0 && (roles.id >= 0 || order != TimeOrder::Forward))
            add(remedy, &ReadOptions::time, "time", nameOf(roles.time));
        remedies.push_back(remedy);
        // A column that is called an id may only name the row, or the path in it.
        if (roles.id >= 0
            && std::ranges::count(layout.sample, layout.sample.front()[roles.id],
                                  [&](const Record &row) { return row[roles.id]; })
                == 1
            && !roles.isPanel)
            remedies.push_back(alone);
    }
    if (roles.firstStep >= 0) {
        ReadRemedy wide{options, "", "if each row is a sequence"};
        add(wide, &ReadOptions::columns, "columns", nameOf(roles.firstStep) + ':' + nameOf(roles.lastStep));
        remedies.insert(roles.isPanel || hasTitledState ? remedies.end() : remedies.begin(), wide);
    }
    return remedies;
}

} // namespace lockstep

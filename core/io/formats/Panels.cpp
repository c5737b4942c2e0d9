#include "core/io/formats/Sequences.h"

#include "core/base/Text.h"
#include "core/io/content/RecordRoles.h"
#include "core/io/content/RowSelection.h"
#include "core/io/formats/PanelRows.h"
#include "core/io/formats/Paths.h"

#include <algorithm>
#include <set>
#include <unordered_set>

namespace lockstep {
namespace {

using Row = std::span<const std::string>;

class RecordReader {
public:
    RecordReader(const Source &source, const RecordLayout &layout, const ReadOptions &options)
        : m_source(source), m_layout(layout), m_options(options),
          m_counter(source.name(), options, MoveCounter::Ending::Stops), m_state(layout.require(options.column)),
          m_id(layout.require(options.id.empty() ? options.group : options.id)), m_time(layout.require(options.time))
    {
    }

    /// Nothing if `group` turns out to name ids whose rows are interleaved.
    std::optional<EntryList> read() &&
    {
        if (!m_options.columns.empty()) {
            readWide();
        } else if (const std::string joiner = joinerOf(sampleOf(m_state), ",;|/- "); !joiner.empty()) {
            readPaths(joiner);
        } else {
            use(m_state, Role::State);
            use(m_id, Role::Id);
            use(m_time, Role::Time);
            if (m_time >= 0 || !m_options.id.empty())
                readPanel();
            else if (!readInOrder())
                return std::nullopt;
            doubtWhatWasLeftOut();
        }
        return finish();
    }

private:
    std::vector<std::string> sampleOf(int column) const
    {
        std::vector<std::string> values;
        for (const Record &row : m_layout.sample)
            if (!isMissingWord(row[column]))
                values.push_back(row[column]);
        return values;
    }

    void use(int column, Role role)
    {
        if (column >= 0)
            m_used[column] = role;
    }

    void note(Notice::Kind kind, std::string text)
    {
        m_notices.push_back(Notice::ofFile(m_source.name(), kind, std::move(text)));
    }

    void forEachRow(const std::function<void(Row, int)> &onRow, bool allowsShortRows = false)
    {
        m_runs = forEachRecord(m_source, m_layout, m_options,
                               {onRow, [this] { m_counter.endSequence(); }, allowsShortRows}, m_notices);
    }

    void noteEachRowIsWhole()
    {
        if (m_id >= 0 || m_time >= 0 || (m_state >= 0 && !m_options.columns.empty()))
            note(Notice::Kind::Ignored,
                 "each row is a sequence by itself, so no other column of observations, ids or times was used.");
    }

    void readWide()
    {
        const auto [first, last] = m_layout.requireRange(m_options.columns);
        for (int column = first; column <= last; ++column)
            use(column, Role::State);
        forEachRow(
            [this, from = first, count = last - first + 1](Row fields, int) {
                for (const std::string &field : fields.subspan(from, count))
                    m_counter.observe(field);
                m_counter.endSequence();
            },
            true);
        noteEachRowIsWhole();
    }

    void readPaths(const std::string &joiner)
    {
        use(m_state, Role::State);
        const std::function<void(std::string_view)> observe = [this](std::string_view step) {
            m_counter.observe(step);
        };
        forEachRow([&](Row fields, int) {
            forEachStep(fields[m_state], joiner, observe);
            m_counter.endSequence();
        });
        note(Notice::Kind::Assumed,
             concat("each row was read as one path, with ", inQuotes(joiner), " between its steps."));
        noteEachRowIsWhole();
    }

    /// Some tables give an id only on its first row.
    bool areIdsCarriedDown()
    {
        if (m_id < 0 || m_layout.sample.empty() || m_layout.sample.front()[m_id].empty())
            return false;
        const std::vector<std::string> ids = sampleOf(m_id);
        const bool areCarried =
            2 * ids.size() <= m_layout.sample.size() && std::set(ids.begin(), ids.end()).size() == ids.size();
        if (areCarried)
            note(Notice::Kind::Assumed,
                 concat("a blank in ", inQuotes(m_layout.titles[m_id]), " was read as the same as above."));
        return areCarried;
    }

    void readPanel()
    {
        const bool areCarried = areIdsCarriedDown();
        PanelRows rows(m_source.name(), m_options);
        std::string id;
        forEachRow([&](Row fields, int line) {
            if (m_id >= 0 && !(areCarried && fields[m_id].empty()))
                id = fields[m_id];
            rows.add(id, m_time < 0 ? std::nullopt : std::optional<std::string_view>(fields[m_time]),
                     m_counter.letterOf(fields[m_state]), line);
        });
        std::ranges::copy(rows.count(m_counter), std::back_inserter(m_notices));
        m_isSuspect |= rows.hasMostlyTies() && m_id < 0;
        if (!m_options.id.empty() && !m_options.group.empty() && m_options.id != m_options.group)
            note(Notice::Kind::Ignored, "--id was given, so --group was not used.");
    }

    bool readInOrder()
    {
        const bool areCarried = areIdsCarriedDown();
        std::optional<std::string> group;
        std::unordered_set<std::size_t> groups;
        long long rows = 0;
        long long returns = 0;
        forEachRow([&](Row fields, int) {
            if (m_id >= 0 && group != fields[m_id] && !(areCarried && fields[m_id].empty())) {
                group = fields[m_id];
                returns += groups.insert(std::hash<std::string>()(*group)).second ? 0 : 1;
                m_counter.endSequence();
            }
            ++rows;
            m_counter.observe(fields[m_state]);
        });
        if (returns > 0)
            note(Notice::Kind::Doubtful,
                 concat("a value of ", inQuotes(m_options.group), " comes back ", counted(returns, "time"),
                        ", and began a new sequence. With --id in place of --group, its rows are one."));
        return 4 * returns <= rows - std::ssize(groups);
    }

    void doubtWhatWasLeftOut()
    {
        const RecordRoles roles = guessRoles(m_layout);
        const auto isLeftOut = [&](int column) {
            return column >= 0 && !m_used.contains(column)
                && m_layout.titles[column] != RowSelection::titleIn(m_options.rows);
        };
        const auto doubt = [this](const std::string &text) {
            note(Notice::Kind::Doubtful, text);
            m_isSuspect = true;
        };
        if (m_id < 0 && m_runs > 1 && m_time < 0)
            note(Notice::Kind::Doubtful,
                 concat("the rows taken lie in ", m_runs,
                        " stretches of the file, which were joined into one sequence."));
        const bool wasOneIdTaken = roles.id >= 0 && !isLeftOut(roles.id) && m_id < 0;
        if (const std::vector<std::string> ids =
                m_id < 0 && isLeftOut(roles.id) ? sampleOf(roles.id) : std::vector<std::string>();
            !ids.empty()) {
            const std::size_t distinct = std::set(ids.begin(), ids.end()).size();
            if (distinct > 1 && (distinct < ids.size() || roles.isPanel)) {
                doubt(concat("moves were counted from each row to the next, though ",
                             inQuotes(m_layout.titles[roles.id]), " seems to tell sequences apart. ",
                             flagWith("id", m_layout.titles[roles.id]), " keeps them apart."));
                return;
            }
        }
        if (m_time < 0 && isLeftOut(roles.time)
            && goesBackInTime(m_layout, wasOneIdTaken ? roles.id : m_id, roles.time))
            doubt(concat("the rows were taken in the order of the file, which is not that of ",
                         inQuotes(m_layout.titles[roles.time]), ". ", flagWith("time", m_layout.titles[roles.time]),
                         " sorts them."));
    }

    EntryList finish()
    {
        EntryList list = std::move(m_counter).finish(true);
        list.shape = EntryList::Shape::Records;
        list.isSuspect |= m_isSuspect;
        std::ranges::copy(m_notices, std::back_inserter(list.notices));
        std::vector<std::string> unused;
        for (int column = 0; column < std::ssize(m_layout.titles); ++column) {
            const std::string &title = m_layout.titles[column];
            if (m_used.contains(column))
                list.roles[title] = m_used[column];
            else if (!title.empty() && title != RowSelection::titleIn(m_options.rows))
                unused.push_back(title);
        }
        list.noteIgnored("column", unused);
        return list;
    }

    const Source &m_source;
    const RecordLayout &m_layout;
    const ReadOptions &m_options;
    MoveCounter m_counter;
    int m_state;
    int m_id;
    int m_time;
    std::map<int, Role> m_used;
    Notices m_notices;
    long long m_runs = 0;
    bool m_isSuspect = false;
};

/// Asked for sequences, a table that is nothing but steps and ids needs no more words.
bool isPlainlyWide(const RecordLayout &layout, const RecordRoles &roles)
{
    return roles.firstStep >= 0 && roles.firstStep <= 1 && roles.lastStep + 1 == std::ssize(layout.titles)
        && !roles.isPanel
        && (roles.firstStep == 0 || roles.states.empty() || roleOf(layout.titles.front()) != Role::State);
}

} // namespace

EntryList readRecords(const Source &source, const ReadOptions &options)
{
    const RecordLayout layout = findRecords(source, options);
    ReadOptions chosen = options;
    std::string assumption;
    if (options.column.empty() && options.columns.empty()) {
        const std::vector<ReadRemedy> remedies = recordRemedies(layout, options);
        if (options.as != ReadAs::Sequence || remedies.empty() || remedies.front().options.columns.empty()
            || !isPlainlyWide(layout, guessRoles(layout))) {
            const std::string cause = concat(source.name(), ": this is not a matrix, but a table with the columns ",
                                             listed(layout.titles), ".");
            if (remedies.empty())
                throw AmbiguousInput(cause + " None seems to hold states.", {{options, ""}}, layout.titles)
                    .withRemedies({});
            throw AmbiguousInput(cause, remedies, layout.titles);
        }
        chosen = remedies.front().options;
        assumption = concat("each row was read as a sequence, in the columns ", inQuotes(chosen.columns), ".");
    }
    std::optional<EntryList> list = RecordReader(source, layout, chosen).read();
    if (!list) {
        chosen.id = chosen.group;
        assumption = concat("the rows of ", inQuotes(chosen.group),
                            " are interleaved, so all with one value were read as one sequence.");
        list = RecordReader(source, layout, chosen).read();
    }
    if (!assumption.empty())
        list->addNotice(Notice::Kind::Assumed, assumption);
    return std::move(*list);
}

} // namespace lockstep

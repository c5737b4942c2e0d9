#include "core/base/Text.h"
#include "core/chain/Names.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/RecordRoles.h"
#include "core/io/content/RowSelection.h"
#include "core/io/formats/PanelRows.h"
#include "core/io/formats/Paths.h"
#include "core/io/formats/Sequences.h"
#include "core/io/text/Numerals.h"
#include "core/io/text/Patterns.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace lockstep {
namespace {

using Row = std::span<const std::string>;

bool countsUp(std::span<const std::string> values)
{
    for (std::size_t k = 0; k < values.size(); ++k)
        if (values[k] != std::to_string(k + 1))
            return false;
    return values.size() > 3;
}

class RecordReader {
public:
    RecordReader(const Source &source, const RecordLayout &layout, const ReadOptions &options)
        : m_source(source), m_layout(layout), m_options(options),
          m_counter(source.name(), options, MoveCounter::Ending::Stops), m_state(layout.require(options.column)),
          m_id(layout.require(options.id.empty() ? options.group : options.id)), m_time(layout.require(options.time)),
          m_weight(layout.require(options.weight))
    {
    }

    /// Nothing if `group` turns out to name ids whose rows are interleaved.
    std::optional<EntryList> read() &&
    {
        use(m_weight, Role::Weight);
        if (m_weight >= 0 && m_options.fit)
            throw InputError(m_source.name() + ": a hidden Markov model cannot be fitted to sequences with weights.");
        if (!m_options.columns.empty()) {
            readWide();
        } else if (const std::string joiner = joinerOf(sampleOf(m_state), ",;|/- "); !joiner.empty()
                   || (!m_options.binning.isGiven() && isEachRowAlone() && areLetterStrings(sampleOf(m_state)))) {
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

    /// Whether nothing that was said joins one row to another.
    bool isEachRowAlone() const
    {
        const std::vector<std::string> ids = m_id < 0 ? std::vector<std::string>() : sampleOf(m_id);
        return m_time < 0 && std::set(ids.begin(), ids.end()).size() == ids.size();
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

    /// Only the whole column can tell what 1,200 is, so it takes a pass of its own.
    Numerals numeralsOfWeights()
    {
        Numerals numerals;
        int doubtfulLine = 0;
        const auto see = [&](Row fields, int line) {
            if (const Cell cell = cellOf(fields[m_weight]);
                cell.kind == Cell::Kind::Number && numerals.see(cell.raw, cell.number))
                doubtfulLine = line;
        };
        Notices again;
        forEachRecord(m_source, m_layout, m_options, {.onRow = see, .allowsShortRows = true}, again);
        if (!numerals.settle(m_layout.separator,
                             roleOf(m_layout.titles[m_weight]) == Role::Count ? Numerals::Kind::Counts
                                                                              : Numerals::Kind::Any))
            throw InputError(concat(m_source.name(), ", line ", doubtfulLine, ": ", numerals.doubt(), "."));
        if (!numerals.notice().empty())
            note(Notice::Kind::Assumed, numerals.notice());
        return numerals;
    }

    void forEachRow(const std::function<void(Row, int)> &onRow, bool allowsShortRows = false)
    {
        const Numerals numerals = m_weight < 0 ? Numerals() : numeralsOfWeights();
        const auto weighed = [&](Row fields, int line) {
            if (std::ranges::all_of(fields, &std::string::empty))
                return;
            const Cell cell = cellOf(fields[m_weight]);
            m_rowWeight = cell.kind == Cell::Kind::Number ? numerals.valueOf(cell.raw, cell.number) : NAN;
            if (!(m_rowWeight >= 0 && m_rowWeight < 1e100))
                throw InputError(concat(m_source.name(), ", line ", line, ": the weight ", inQuotes(fields[m_weight]),
                                        " is not a number from 0 up."));
            onRow(fields, line);
        };
        // Whether a row of each id that was taken has been left out since.
        std::unordered_map<std::size_t, bool> isInterrupted;
        long long joins = 0;
        RecordVisitor visitor{m_weight < 0 ? onRow : weighed, [this] { m_counter.endSequence(); }, allowsShortRows};
        if (m_id >= 0 && !m_selecting.empty())
            visitor.onChoice = [&](Row fields, bool isTaken) {
                const std::size_t id = std::hash<std::string>()(fields[m_id]);
                if (isTaken || isInterrupted.contains(id))
                    joins += std::exchange(isInterrupted[id], !isTaken) && isTaken ? 1 : 0;
            };
        m_runs = forEachRecord(m_source, m_layout, m_options, visitor, m_notices);
        if (joins > 0)
            note(Notice::Kind::Doubtful,
                 concat("the condition left out rows in the middle of a sequence ", counted(joins, "time"),
                        ", and a move was counted across each gap."));
    }

    /// A column of counts changes the chain too much to pass over. Survey weights change it less.
    void doubtUnusedWeights()
    {
        for (int column = 0; column < std::ssize(m_layout.titles) && m_weight < 0 && !m_options.unweighted; ++column) {
            const std::string &title = m_layout.titles[column];
            const Role role = roleOf(title);
            if ((role != Role::Count && !matches("weight|^wt$|gewicht|poids|peso", title)) || m_used.contains(column)
                || isSelecting(column))
                continue;
            const std::vector<std::string> values = sampleOf(column);
            if (!std::ranges::all_of(values, [](const std::string &value) { return parseNumber(value, true) >= 0; })
                || std::ranges::all_of(values, [&](const std::string &value) { return value == values.front(); })
                || countsUp(values))
                continue;
            if (role == Role::Count)
                throw AmbiguousInput(concat(m_source.name(), ": the column ", inQuotes(title),
                                            " may say how many times each row counts."),
                                     {remedyWith(m_options, "weight", title, "if it does"),
                                      remedyWith(m_options, "unweighted", {}, "to count each once")});
            note(Notice::Kind::Assumed,
                 concat("each row counted once. If ", inQuotes(title), " holds survey weights, use ",
                        flagWith("weight", title), "."));
        }
    }

    bool isSelecting(int column) const { return hasTitle(m_selecting, m_layout.titles[column]); }

    void noteEachRowIsWhole()
    {
        doubtUnusedWeights();
        if (m_id >= 0 || m_time >= 0 || (m_state >= 0 && !m_options.columns.empty()))
            note(Notice::Kind::Ignored,
                 "each row is a sequence by itself, so no other column of observations, ids or times was used.");
    }

    void readWide()
    {
        const std::vector<int> columns = m_layout.requireColumns(m_options.columns);
        for (const int column : columns)
            use(column, Role::State);
        forEachRow(
            [&](Row fields, int) {
                if (m_rowWeight == 0)
                    return;
                m_counter.setWeight(m_rowWeight);
                for (const int column : columns)
                    m_counter.observe(fields[column]);
                m_counter.endSequence();
            },
            true);
        noteEachRowIsWhole();
    }

    /// With no joiner, each character is a step.
    void readPaths(const std::string &joiner)
    {
        use(m_state, Role::State);
        const std::function<void(std::string_view)> observe = [this](std::string_view step) {
            m_counter.observe(step);
        };
        forEachRow([&](Row fields, int) {
            if (m_rowWeight == 0)
                return;
            m_counter.setWeight(m_rowWeight);
            if (const std::string_view path = fields[m_state]; !joiner.empty() || isMissingWord(path))
                forEachStep(path, joiner, observe);
            else
                for (const QChar letter : QString::fromUtf8(path))
                    observe(QString(letter).toStdString());
            m_counter.endSequence();
        });
        note(Notice::Kind::Assumed,
             joiner.empty() ? "each row was read as one path, with a letter for each step."
                            : concat("each row was read as one path, with ", inQuotes(joiner), " between its steps."));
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
                     m_counter.letterOf(fields[m_state]), m_rowWeight, line);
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
            m_counter.observeRow(m_counter.letterOf(fields[m_state]), m_rowWeight);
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
            return column >= 0 && !m_used.contains(column) && !isSelecting(column);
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
                m_isSuspect = true;
                note(Notice::Kind::Doubtful,
                     concat("moves were counted from each row to the next, though ",
                            inQuotes(m_layout.titles[roles.id]), " seems to tell sequences apart. ",
                            flagWith("id", m_layout.titles[roles.id]), " keeps them apart."));
                return;
            }
        }
        const TimeOrder order = m_time < 0 && isLeftOut(roles.time)
            ? orderInTime(m_layout, wasOneIdTaken ? roles.id : m_id, roles.time)
            : TimeOrder::Forward;
        if (order == TimeOrder::Forward)
            return;
        note(Notice::Kind::Doubtful,
             concat("the rows were taken in the order of the file, which is not that of ",
                    inQuotes(m_layout.titles[roles.time]), ". ", flagWith("time", m_layout.titles[roles.time]),
                    order == TimeOrder::Mixed ? " sorts them." : " reverses them, which is wrong if it counts down."));
        m_isSuspect |= order == TimeOrder::Mixed;
    }

    EntryList finish()
    {
        EntryList list = std::move(m_counter).finish(true);
        list.shape = EntryList::Shape::Records;
        list.isSuspect |= m_isSuspect;
        if (list.rows > 1
            && std::ranges::all_of(list.entries, [](const EntryList::Entry &move) { return move.row == move.column; }))
            list.suspect("no sequence ever changes its state.");
        std::ranges::copy(m_notices, std::back_inserter(list.notices));
        std::vector<std::string> unused;
        for (int column = 0; column < std::ssize(m_layout.titles); ++column) {
            const std::string &title = m_layout.titles[column];
            if (m_used.contains(column))
                list.roles[title] = m_used[column];
            else if (!title.empty() && !isSelecting(column))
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
    int m_weight;
    double m_rowWeight = 1;
    std::vector<std::string> m_selecting = RowSelection::titlesIn(m_options.rows);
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
                                             someOf(layout.titles), ".");
            if (remedies.empty())
                throw AmbiguousInput(cause
                                         + (guessRoles(layout).holdsLaws
                                                ? " Its rows look like laws. If a block of its cells is the matrix, "
                                                  "take only those, as #B3:I10 after the path does."
                                                : " None seems to hold states."),
                                     {{options, ""}}, layout.titles)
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

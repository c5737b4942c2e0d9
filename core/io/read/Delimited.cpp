#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/NameMatching.h"
#include "core/io/content/RecordRoles.h"
#include "core/io/content/StateTable.h"
#include "core/io/content/TableLayout.h"
#include "core/io/formats/EdgeColumns.h"
#include "core/io/formats/EdgeList.h"
#include "core/io/formats/SequenceLayout.h"
#include "core/io/formats/Sequences.h"
#include "core/io/read/Detection.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace lockstep {
namespace {

class DelimitedReader {
public:
    DelimitedReader(const Source &source, const ReadOptions &options, const ExpectedStates &expected)
        : m_source(source), m_options(options), m_expected(expected), m_start(source.firstText()),
          m_rows(firstRowsOf(m_start, source.separator()))
    {
    }

    Content read() const
    {
        const ReadAs kind = m_options.as;
        const bool isListed = m_source.form() == Source::Form::Sequence || m_source.form() == Source::Form::Sequences;
        if (isListed || looksLikeFasta(m_source, m_start))
            return readSequences(m_source, m_options);
        refuseIfFractionsBecameDates();
        // Reading options are for both chains, so one that is plainly a matrix is not held to the other's columns.
        if (kind != ReadAs::Sequence && kind != ReadAs::Edges && m_options.from.empty() && isPlainlyMatrix())
            return table(wholeText());
        const bool mayBeEdges = kind != ReadAs::Sequence && kind != ReadAs::Matrix;
        const EdgeLikeness likeness = mayBeEdges ? edgeLikenessOf(m_source, m_start, m_options) : EdgeLikeness::None;
        if (likeness == EdgeLikeness::Certain)
            return edges(wholeText());
        if (m_options.namesRecords())
            return readRecords(m_source, m_options);
        const bool isFree = kind == ReadAs::Automatic && !m_options.forCost;
        if (isFree && m_options.binning.isGiven() && isOneSeries())
            return readSequences(m_source, m_options);
        if (kind == ReadAs::Sequence || (isFree && likeness == EdgeLikeness::None && looksLikeSequence(m_start)))
            return readSequences(m_source, m_options);
        // A long table is known by its first rows, and need not be held in memory to be refused.
        if (isFree && likeness == EdgeLikeness::None && m_options.rows.empty() && m_rows.size() > 100
            && isTableOfRecords())
            return readRecords(m_source, m_options);
        refuseIfThreeEdges();
        return readMatrixOrEdges(likeness == EdgeLikeness::Possible);
    }

private:
    static bool isWhole(const Cell &cell) { return isWholeNumber(cell.number); }

    /// A single row or a single column, mostly of numbers.
    bool isOneSeries() const
    {
        std::ptrdiff_t numbers = 0;
        for (const CellRow &row : m_rows) {
            if (row.filledWidth() > 1 && m_rows.size() > 1)
                return false;
            numbers += row.count(Cell::Kind::Number);
        }
        return numbers > 2 && 2 * numbers > std::ssize(m_rows);
    }

    bool isPlainlyMatrix() const
    {
        if (!m_options.columns.empty() && !m_rows.empty() && std::ranges::all_of(m_rows.back().cells, isWhole))
            return false;
        if (const std::vector<std::string> top = m_rows.empty() ? std::vector<std::string>() : m_rows.front().texts();
            m_options.forCost && !top.empty() && top.front().empty()
            && std::ranges::equal(std::span(top).subspan(1), m_expected.columns))
            return true;
        const auto isOfSquare = [this](const CellRow &row) {
            return row.cells.size() == m_rows.size() && row.count(Cell::Kind::Number) == std::ssize(m_rows);
        };
        return namesItself(m_rows)
            || (m_options.namesRecords() && !parseDecimal(m_options.column) && m_rows.size() > 1
                && std::ranges::all_of(m_rows, isOfSquare));
    }

    /// The whole text, if there is room to split it into cells. Its first rows show how many there are to a line.
    std::string wholeText() const
    {
        std::string text = m_source.text();
        std::size_t width = 0;
        for (const CellRow &row : m_rows)
            width = std::max(width, row.cells.size());
        const auto lines =
            static_cast<double>(std::max(std::ranges::count(text, '\n'), std::ranges::count(text, '\r')) + 1);
        const double mostPerLine = std::ceil(static_cast<double>(text.size()) / lines); // a cell takes at least a byte
        requireRoomForTable(lines - (text.ends_with('\n') ? 1 : 0), std::min(static_cast<double>(width), mostPerLine),
                            sizeof(Cell), m_source.name(), m_options.memoryLimit);
        return text;
    }

    Table table(const std::string &text) const
    {
        return parseTable(text, m_source.name(), m_expected, m_options, m_source.separator());
    }
    EntryList edges(const std::string &text) const { return readEdgeList(m_source, text, m_options); }

    /// Rows of one width, with words beyond the first column, or under a header far more of them than columns.
    bool isTableOfRecords() const
    {
        if (m_rows.size() < 3)
            return false;
        const RecordLayout layout = findRecords(m_source, m_options);
        const auto hasWords = [](const CellRow &row) {
            return std::ranges::count(row.cells.begin() + 1, row.cells.end(), Cell::Kind::Text, &Cell::kind) > 0;
        };
        const auto even =
            std::ranges::count(m_rows, layout.titles.size(), [](const CellRow &row) { return row.cells.size(); });
        return layout.titles.size() > 1 && 2 * even > std::ssize(m_rows)
            && (2 * std::ranges::count_if(m_rows, hasWords) > std::ssize(m_rows) + 1
                || (layout.hasHeader && m_rows.size() > 2 * layout.titles.size() + 2));
    }

    /// Whole numbers or words, few of them distinct.
    bool couldBeObservations() const
    {
        std::set<std::string_view> distinct;
        std::size_t cells = 0;
        for (const CellRow &row : std::span(m_rows).subspan(m_rows.size() > 2 ? 1 : 0)) {
            for (const Cell &cell : std::span(row.cells).subspan(1)) {
                if (!isWhole(cell))
                    return false;
                distinct.insert(cell.raw);
                ++cells;
            }
        }
        return cells > 0 && 3 * distinct.size() <= cells;
    }

    /// A spreadsheet takes 1/2 for a day. The dates of a table of records keep to a column or two.
    void refuseIfFractionsBecameDates() const
    {
        if (m_options.namesRecords() || !m_options.from.empty() || m_rows.size() < 2
            || m_rows.size() > m_rows.back().cells.size() + 1)
            return;
        const auto isDate = [](const Cell &cell) { return cell.kind == Cell::Kind::Text && looksLikeDate(cell.raw); };
        const auto isEntry = [&](const Cell &cell) { return cell.kind != Cell::Kind::Text || isDate(cell); };
        const auto body = std::span(m_rows).subspan(1);
        const auto dated = std::ranges::find_if(
            body, [&](const CellRow &row) { return std::any_of(row.cells.begin() + 1, row.cells.end(), isDate); });
        if (dated != body.end() && m_rows.size() + 1 >= m_rows.back().cells.size()
            && std::ranges::all_of(
                body, [&](const CellRow &row) { return std::all_of(row.cells.begin() + 1, row.cells.end(), isEntry); }))
            throw InputError(concat(m_source.name(), ", line ", dated->line, ": ",
                                    inQuotes(std::find_if(dated->cells.begin() + 1, dated->cells.end(), isDate)->raw),
                                    " is a date, not a number. A spreadsheet makes one of a fraction such as 1/2."));
    }

    /// Three edges with weights are as square as a matrix. A direction is a hint, but it may be meant for the other
    /// chain.
    void refuseIfThreeEdges() const
    {
        const auto isEdge = [](const CellRow &row) {
            return row.count(Cell::Kind::Number) == 3 && row.cells.size() == 3 && isWhole(row.cells[0])
                && isWhole(row.cells[1]);
        };
        if (m_options.as == ReadAs::Automatic && m_options.direction != Direction::Automatic && !m_options.forCost
            && m_rows.size() == 3 && std::ranges::all_of(m_rows, isEdge) && shareValues(m_rows, 0, 1))
            throw AmbiguousInput(m_source.name() + ": these could be three edges with their weights, or a matrix.",
                                 {remedyWith(m_options, "as", "edges"), remedyWith(m_options, "as", "matrix")});
    }

    /// Each row begins where the last one ended, or just after, and lasts longer than one.
    bool areIntervals() const
    {
        for (std::size_t k = 0; k < m_rows.size(); ++k) {
            const double gap = k == 0 ? 0 : m_rows[k].at(0).number - m_rows[k - 1].at(1).number;
            if (m_rows[k].filledWidth() != 3 || m_rows[k].at(1).number - m_rows[k].at(0).number <= 1 || gap < 0
                || gap > 1)
                return false;
        }
        return m_rows.size() > 3;
    }

    bool areRaggedWholeNumbers() const
    {
        return std::ranges::any_of(
                   m_rows, [this](const CellRow &row) { return row.filledWidth() != m_rows.front().filledWidth(); })
            && std::ranges::all_of(m_rows, [](const CellRow &row) {
                   return row.count(Cell::Kind::Text) == 0 && std::ranges::all_of(row.cells, isWhole);
               });
    }

    /// What could not be read as a matrix may have been meant as something else.
    [[noreturn]] void refuseMatrix(const std::string &cause) const
    {
        if (m_options.as == ReadAs::Automatic && !m_options.forCost && isOneSeries()
            && m_rows.size() + m_rows.front().cells.size() > FewestInASeries)
            throw AmbiguousInput(cause, {remedyWithBins(m_options)});
        if (m_options.as == ReadAs::Automatic && !m_options.forCost && areRaggedWholeNumbers())
            throw AmbiguousInput(cause, {remedyWith(m_options, "as", "sequence", "if each line is a sequence")});
        const bool isRecords = m_options.as == ReadAs::Automatic && !m_options.forCost && isTableOfRecords();
        if (m_options.as != ReadAs::Automatic || m_options.forCost || (!isRecords && !couldBeObservations()))
            throw InputError(cause);
        const RecordLayout layout = findRecords(m_source, m_options);
        std::vector<ReadRemedy> remedies = recordRemedies(layout, m_options);
        if (!layout.hasHeader && !guessRoles(layout).isPanel) {
            const bool isNarrow = layout.titles.size() <= 3;
            remedies.resize(isNarrow && isRecords ? remedies.size() : 0, {});
            remedies.insert(isNarrow ? remedies.end() : remedies.begin(),
                            isNarrow ? remedyWith(m_options, "as", "edges", "if each line is a move")
                                     : remedyWith(m_options, "as", "sequence", "if each line is a sequence"));
        }
        if (isRecords && layout.hasHeader)
            readRecords(m_source, m_options); // which refuses, in its own words
        if (remedies.empty())
            throw InputError(cause);
        throw AmbiguousInput(isRecords ? m_source.name() + ": this is not a matrix, but a table with no header."
                                       : cause,
                             remedies, isRecords ? layout.titles : std::vector<std::string>());
    }

    /// Three columns of whole numbers are edges with weights, or ids with their times and states.
    void refuseIfPanel() const
    {
        if (m_options.as != ReadAs::Automatic || m_options.forCost || m_options.direction != Direction::Automatic)
            return;
        if (areIntervals())
            throw AmbiguousInput(
                m_source.name()
                    + ": its columns could be a start, an end and a state, or the ends and the weight of an edge.",
                {remedyWith(m_options, "column", "3", "if each line is a spell"),
                 remedyWith(m_options, "as", "edges", "if it is an edge")});
        const RecordLayout layout = findRecords(m_source, m_options);
        const RecordRoles roles = layout.titles.size() == 3 ? guessRoles(layout) : RecordRoles();
        if (!roles.isPanel || roles.states != std::vector{2} || isWeight(roleOf(layout.titles[2])))
            return;
        // An edge list that is sorted looks the same, but there each id does not have every time.
        std::array<std::set<std::string>, 3> values;
        for (const Record &row : layout.sample)
            for (const int column : {0, 1, 2})
                values.at(column).insert(row[column]);
        const std::size_t grid = values[0].size() * values[1].size();
        const bool isCutShort =
            m_rows.size() >= 200 && layout.sample.size() + std::max(values[0].size(), values[1].size()) > grid;
        if (values[0] == values[1] || (5 * layout.sample.size() < 4 * grid && !isCutShort)
            || 2 * values[2].size() > layout.sample.size())
            return;
        std::vector<ReadRemedy> remedies = recordRemedies(layout, m_options);
        remedies.push_back(remedyWith(m_options, "as", "edges", "if each line is an edge"));
        throw AmbiguousInput(
            m_source.name()
                + ": its columns could be an id, a time and a state, or the ends and the weight of an edge.",
            remedies, layout.titles);
    }

    /// Whether it has the shape of a chain, or can be given that by its names. A wide table can be square by chance.
    bool isMatrix(const Table &found) const
    {
        const bool sharesNames = matchNames(found.rowNames, found.columnNames).count() > 0;
        const bool isOfRecords = !found.columnNames.empty() && m_options.as == ReadAs::Automatic
            && std::ranges::all_of(found.values.values(), isWholeNumber)
            && (found.rowNames.empty() ? roleOf(found.columnNames.front()) == Role::Id
                                       : !sharesNames && roleOf(found.corner) == Role::Id);
        const int surplus = found.values.rows() - found.values.columns();
        if (isOfRecords || (surplus > found.values.columns() + 2 && !found.columnNames.empty()))
            return false;
        try {
            if (Table copy = surplus == 0 || sharesNames ? Table() : found; !copy.values.isEmpty())
                squareUp(copy); // its margins may be all that is in the way
            return true;
        } catch (const InputError &) {
            return false;
        }
    }

    Content readMatrixOrEdges(bool mayBeEdges) const
    {
        const std::string text = wholeText();
        std::string cause;
        try {
            Table found = table(text);
            const int surplus = found.values.rows()
                - (m_options.forCost ? static_cast<int>(m_expected.rows.size()) : found.values.columns());
            if (!(mayBeEdges && surplus > 1 && found.values.columns() <= 3) && (m_options.forCost || isMatrix(found)))
                return found;
            cause = surplus == 0
                ? concat(found.placeOfWhole(), ": the table is square, but its first column is of ids.")
                : concat(found.placeOfWhole(), ": the table has ", counted(found.values.rows(), "row"), " and ",
                         counted(found.values.columns(), "column"), ", but a transition matrix is square.");
        } catch (const InputError &error) {
            cause = error.what();
        }
        if (!mayBeEdges)
            refuseMatrix(cause);
        refuseIfPanel();
        return edges(text);
    }

    const Source &m_source;
    const ReadOptions &m_options;
    const ExpectedStates &m_expected;
    std::string m_start;
    std::vector<CellRow> m_rows;
};

} // namespace

Content readDelimited(const Source &source, const ReadOptions &options, const ExpectedStates &expected)
{
    return DelimitedReader(source, options, expected).read();
}

} // namespace lockstep

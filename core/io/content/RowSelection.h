#pragma once

#include "core/base/Notice.h"
#include "core/io/text/DelimitedText.h"

#include <functional>
#include <limits>
#include <optional>

namespace lockstep {

/// The first row that has this title as it is spelt, or failing that in any case. Otherwise the number of rows.
std::size_t rowWithTitle(std::span<const CellRow> rows, const std::string &title);

/// Some rows of a table, by conditions with # between them. Each sees only the rows that those before it took. One is
/// "COLUMN=VALUE", or the same with !=, <, <=, > or >=; or "FIRST:LAST", counted from 1, where either may be left out.
class RowSelection {
public:
    /// Gives a row's text in a column.
    using Fields = std::function<std::string(int column)>;

    /// An empty `text` takes every row. Throws InputError if it has no such form, or names no column among the titles.
    RowSelection(const std::string &text, const std::vector<std::string> &titles, std::string_view source);

    static bool isOne(std::string_view text);
    static std::vector<std::string> titlesIn(const std::string &text);
    /// The first of those, or else empty.
    static std::string titleIn(const std::string &text);
    /// A few words for the rows: "drug" for arm=drug.
    static std::string summaryOf(const std::string &text);

    /// A bound goes by how the table writes its numbers, and by its codes for "not observed".
    void setNotation(char separator, std::vector<std::string> missing)
    {
        m_mayMarkByPoints = separator == ';';
        m_missing = std::move(missing);
    }
    /// Whether a condition is on this column.
    bool uses(int column) const;
    /// Whether that is COLUMN=VALUE.
    bool fixes(int column) const;
    /// Call it once for each row in turn. Throws InputError if a field cannot be compared with its bound.
    bool takes(const Fields &fields = {});
    /// Into how many stretches of the file the rows that it took fall.
    long long runs() const { return m_runs; }
    /// Throws InputError if it took nothing.
    void finish(Notices &notices) const;
    /// For rows that are all in memory, of which the first few are not data.
    void applyTo(std::vector<CellRow> &rows, std::size_t firstRow, Notices &notices);

private:
    struct Condition {
        std::string title = {}; ///< Empty for a range.
        std::string sign = {};
        std::string value = {};
        std::optional<double> number = {};
        int column = -1;
        double first = 1;
        double last = std::numeric_limits<double>::infinity();
        long long seen = 0;
        long long taken = 0;
        std::vector<std::string> others = {}; ///< A few values that were passed over.
    };

    static std::vector<Condition> conditionsIn(const std::string &text);
    bool holds(const Condition &condition, const std::string &field) const;

    std::string m_text;
    std::string m_source;
    std::vector<Condition> m_conditions;
    long long m_runs = 0;
    bool m_tookLast = false;
    bool m_mayMarkByPoints = false; ///< Its thousands.
    std::vector<std::string> m_missing;
};

} // namespace lockstep

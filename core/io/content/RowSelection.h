#pragma once

#include "core/base/Notice.h"
#include "core/io/text/DelimitedText.h"

#include <limits>
#include <optional>

namespace lockstep {

/// Some rows of a table: "COLUMN=VALUE", or "FIRST:LAST", counted from 1, where either may be left out.
class RowSelection {
public:
    /// An empty `text` takes every row. Throws InputError if it has neither form, or names no column among the titles.
    RowSelection(const std::string &text, const std::vector<std::string> &titles, std::string_view source);

    static bool isOne(std::string_view text);
    /// The COLUMN of that form, or else empty.
    static std::string titleIn(std::string_view text);

    /// The one that decides, or −1.
    int column() const { return m_column; }
    /// Call it once for each row in turn, with the text in column() if there is one.
    bool takes(std::string_view field = {});
    /// Into how many stretches of the file the rows that it took fall.
    long long runs() const { return m_runs; }
    /// Throws InputError if it took nothing.
    void finish(Notices &notices) const;

    /// For rows that are all in memory, of which the first few are not data.
    void applyTo(std::vector<CellRow> &rows, std::size_t firstRow, Notices &notices);

private:
    std::string m_text;
    std::string m_source;
    int m_column = -1;
    std::string m_value;
    std::optional<double> m_number;
    std::vector<std::string> m_others; ///< A few values that were passed over.
    double m_first = 1;
    double m_last = std::numeric_limits<double>::infinity();
    long long m_seen = 0;
    long long m_taken = 0;
    long long m_runs = 0;
    bool m_tookLast = false;
};

} // namespace lockstep

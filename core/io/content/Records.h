#pragma once

// Tables with a row for each observation or each individual. They are streamed, so they may be of any length.

#include "core/base/Notice.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/text/Source.h"

#include <span>

namespace lockstep {

using Record = std::vector<std::string>;

struct RecordLayout {
    std::string source;
    char separator = '\t';
    std::vector<std::string> titles; ///< With no header, 1, 2, ….
    bool hasHeader = false;
    int firstLine = 1;          ///< Of the data.
    int titleLines = 0;         ///< Above the header.
    std::vector<Record> sample; ///< The first rows, each as wide as the titles.

    /// Of a title, or failing that of a number from 1. Otherwise −1.
    int find(const std::string &name) const;
    /// Likewise, but throws InputError. An empty name gives −1.
    int require(const std::string &name) const;
    /// Of "FIRST:LAST".
    std::pair<int, int> requireRange(const std::string &range) const;
    /// Of such ranges and of single titles, with commas between them, in that order.
    std::vector<int> requireColumns(const std::string &list) const;
};

/// The header is the line that has the columns that the options name, or else the first that looks like one.
RecordLayout findRecords(const Source &source, const ReadOptions &options);

struct RecordVisitor {
    /// The fields are as the file has them, in its encoding.
    std::function<void(std::span<const std::string> fields, int line)> onRow;
    /// The table begins again, or an empty line interrupts a single column.
    std::function<void()> onBreak = [] {};
    bool allowsShortRows = false;
    /// If it is set, it hears of every row, with whether the options select it.
    std::function<void(std::span<const std::string> fields, bool isTaken)> onChoice = {};
};

/// Visits the rows that the options select. Returns into how many stretches of the file those fall.
long long forEachRecord(const Source &source, const RecordLayout &layout, const ReadOptions &options,
                        const RecordVisitor &visitor, Notices &notices);

struct ColumnValues {
    std::vector<std::string> values; ///< In sorted order, without the missing. No more than one past the limit.
    long long rows = 0;
    long long missing = 0;
};

/// For an empty title it only counts the rows.
ColumnValues valuesOfColumn(const Source &source, const std::string &title, ReadOptions options, std::size_t most);

} // namespace lockstep

#pragma once

#include "core/base/Notice.h"

#include <QXmlStreamReader>

#include <functional>

namespace lockstep {

/// What the rest of a workbook says about its sheets' cells.
struct SheetContext {
    std::vector<std::string> sharedStrings;
    std::vector<bool> isDateStyle = {};
    bool countsFrom1904 = false;
    bool asksForRecalculation = false;         ///< As libraries do that write formulas and cannot work them out.
    std::vector<std::string> onlyColumns = {}; ///< By their titles, if no others will be read.
};

/// The XML of a sheet as cells between tabs, a line for each row. Dates are written year first, truth values as TRUE
/// and FALSE, and a merged cell in each place that it covers. Throws InputError for a formula that has no true value.
std::string sheetAsText(const std::string &xml, const SheetContext &context, std::string_view source, Notices &notices);

void forEachElement(const std::string &xml, std::string_view source,
                    const std::function<void(QXmlStreamReader &)> &visit);

/// The runs of a string, without their phonetic hints, and with escapes such as _x000D_ undone.
std::string richText(QXmlStreamReader &reader);

} // namespace lockstep

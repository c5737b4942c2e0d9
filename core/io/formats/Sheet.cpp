#include "core/io/formats/Sheet.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Unpacking.h"
#include "core/io/text/Vocabulary.h"

#include <QDateTime>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <map>

namespace lockstep {
namespace {

constexpr int MostSheetRows = 1 << 20;

QString withoutEscapes(QString text)
{
    static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
    for (auto match = escape.match(text); match.hasMatch(); match = escape.match(text, match.capturedStart() + 1)) {
        const QChar character(match.captured(1).toUShort(nullptr, 16));
        text.replace(match.capturedStart(), match.capturedLength(), character.isNull() ? QChar(' ') : character);
    }
    return text;
}

/// "C7" is row 6 and column 2. What it does not say is −1.
std::pair<int, int> placeOfCell(QStringView reference)
{
    int column = 0;
    qsizetype k = 0;
    for (; k < std::min<qsizetype>(reference.size(), 3) && reference[k] >= u'A' && reference[k] <= u'Z'; ++k)
        column = 26 * column + reference[k].unicode() - u'A' + 1;
    return {std::clamp(reference.sliced(k).toInt(), 0, MostSheetRows) - 1, column - 1};
}

std::string dateText(double days, bool countsFrom1904)
{
    constexpr double DaysToYear9999 = 2.9e6;
    if (!(days >= 0 && days < DaysToYear9999))
        return "#NUM!";
    // A day's number holds about a microsecond, of which the last digit is rounding.
    const long long ticks = std::llround(days * 86'400 * 1e5);
    const long long seconds = ticks / 100'000;
    const QString time = QTime(0, 0).addSecs(static_cast<int>(seconds % 86'400)).toString(Qt::ISODate)
        + (ticks % 100'000 == 0 ? QString() : QString(".%1").arg(ticks % 100'000, 5, 10, QChar('0')));
    // Spreadsheets count a 29 February 1900, so from March of that year on their day 0 is 30 December.
    const QString date =
        (countsFrom1904 ? QDate(1904, 1, 1) : QDate(1899, 12, 30)).addDays(seconds / 86'400).toString(Qt::ISODate);
    return (days < 1 ? time : ticks % 8'640'000'000 == 0 ? date : date + ' ' + time).toStdString();
}

class SheetReader {
public:
    SheetReader(const SheetContext &context, std::string_view source) : m_context(context), m_source(source) {}

    void take(QXmlStreamReader &reader)
    {
        const QStringView name = reader.name();
        const auto isHidden = [&] {
            return reader.attributes().value("hidden") == u"1" || reader.attributes().value("hidden") == u"true";
        };
        if (name == u"row") {
            m_row = std::max(m_row + 1, std::clamp(reader.attributes().value("r").toInt(), 0, MostSheetRows) - 1);
            m_column = -1;
        }
        if (name == u"row" || name == u"col")
            m_hasHidden |= isHidden();
        else if (name == u"c" && m_row >= 0)
            readCell(reader);
        else if (name == u"mergeCell")
            m_merged.push_back(reader.attributes().value("ref").toString());
    }

    std::string finish(Notices &notices) &&
    {
        requireTrueValues();
        fillMerged();
        if (m_hasHidden)
            notices.push_back(Notice::ofFile(m_source, Notice::Kind::Doubtful,
                                             "some rows or columns are hidden, and were read like the rest."));
        std::string text;
        for (std::vector<std::string> &row : m_rows) {
            row.resize(row.empty() ? 0 : m_width);
            appendCells(text, std::exchange(row, {}));
        }
        return text;
    }

private:
    struct Formulas {
        std::string firstEmpty;
        std::string firstZero;
    };

    void readCell(QXmlStreamReader &reader)
    {
        const QXmlStreamAttributes attributes = reader.attributes();
        const std::string place = concat(m_source, ", cell ", inQuotes(attributes.value("r").toString().toStdString()));
        const QStringView type = attributes.value("t");
        m_column = std::max(m_column + 1, placeOfCell(attributes.value("r")).second);
        std::string value;
        bool hasFormula = false;
        bool hasValue = false;
        while (reader.readNextStartElement()) {
            hasFormula |= reader.name() == u"f";
            hasValue |= reader.name() == u"v" || reader.name() == u"is";
            if (reader.name() == u"v" || reader.name() == u"is")
                value =
                    reader.name() == u"v" ? withoutEscapes(reader.readElementText()).toStdString() : richText(reader);
            else
                reader.skipCurrentElement();
        }
        // A formula may give an empty text, but R's openxlsx calls every formula a text, and stores nothing.
        if (hasFormula && (type != u"str" || !hasValue) && (value.empty() || value == "0")) {
            std::string &first = value.empty() ? m_formulas[m_column].firstEmpty : m_formulas[m_column].firstZero;
            first = first.empty() ? place : first;
        }
        m_hasCalculated |= hasFormula && !value.empty() && value != "0";
        const auto number = parseDecimal(value);
        if (const std::size_t style = attributes.value("s").toUInt(); type == u"s") {
            if (!number || *number < 0 || *number >= static_cast<double>(m_context.sharedStrings.size()))
                throw InputError(place + ": the workbook is damaged (a text is missing).");
            value = m_context.sharedStrings[static_cast<std::size_t>(*number)];
        } else if (type == u"b" && number) {
            value = *number != 0 ? "TRUE" : "FALSE";
        } else if (type == u"e") {
            value = cellOf(value).kind == Cell::Kind::Missing ? value : "#VALUE!";
        } else if (number && (type.isEmpty() || type == u"n") && style < m_context.isDateStyle.size()
                   && m_context.isDateStyle[style]) {
            value = dateText(*number, m_context.countsFrom1904);
        }
        set(m_row, m_column, std::string(trimmed(value)));
    }

    void set(int row, int column, std::string text)
    {
        constexpr double MostCells = 1e8;
        if (text.empty())
            return;
        m_width = std::max<std::size_t>(m_width, column + 1);
        m_bytes += static_cast<double>(text.size());
        if (static_cast<double>(m_width * std::max<std::size_t>(m_rows.size(), row + 1)) > MostCells
            || m_bytes > MaxUnpackedBytes)
            throw InputError(concat(m_source, ": the sheet spans more than the limit of ",
                                    static_cast<long long>(MostCells), " cells or ", formatBytes(MaxUnpackedBytes),
                                    "."));
        m_rows.resize(std::max<std::size_t>(m_rows.size(), row + 1));
        m_rows[row].resize(std::max<std::size_t>(m_rows[row].size(), column + 1));
        m_rows[row][column] = std::move(text);
    }

    std::string at(int row, int column) const
    {
        return row < std::ssize(m_rows) && column < std::ssize(m_rows[row]) ? m_rows[row][column] : "";
    }

    bool isRead(int column) const
    {
        constexpr int HeaderRows = 30;
        for (int row = 0; row < HeaderRows; ++row)
            if (hasTitle(m_context.onlyColumns, at(row, column)))
                return true;
        return m_context.onlyColumns.empty();
    }

    void requireTrueValues() const
    {
        for (const auto &[column, formulas] : m_formulas) {
            if (!formulas.firstEmpty.empty() && isRead(column))
                throw InputError(
                    formulas.firstEmpty
                    + ": the formula has no stored value. Open the workbook in a spreadsheet and save it.");
            if (!formulas.firstZero.empty() && !m_hasCalculated && m_context.asksForRecalculation && isRead(column))
                throw InputError(formulas.firstZero
                                 + ": the formula was never calculated, and 0 only holds its place. Open the workbook "
                                   "in a spreadsheet, recalculate, and save it.");
        }
    }

    /// A title that is merged across a row with nothing else in it stays one cell.
    void fillMerged()
    {
        const int height = static_cast<int>(m_rows.size());
        std::map<int, long long> spansInRow;
        for (const QString &range : m_merged)
            ++spansInRow[placeOfCell(range.section(':', 0, 0)).first];
        std::vector<bool> isTitle(height);
        for (const auto &[row, spans] : spansInRow)
            if (row >= 0 && row < height)
                isTitle[row] = std::ssize(m_rows[row]) - std::ranges::count(m_rows[row], "") <= spans;
        for (const QString &range : m_merged) {
            const auto [top, left] = placeOfCell(range.section(':', 0, 0));
            const auto [bottom, right] = placeOfCell(range.section(':', 1));
            const std::string text = top < 0 || left < 0 ? "" : at(top, left);
            if (text.empty() || (isTitle[top] && right > left))
                continue;
            for (int row = top; row <= std::min(bottom, height - 1); ++row)
                for (int column = left; column <= right; ++column)
                    set(row, column, text);
        }
    }

    const SheetContext &m_context;
    std::string m_source;
    std::vector<std::vector<std::string>> m_rows;
    std::vector<QString> m_merged;
    std::map<int, Formulas> m_formulas; ///< By column.
    int m_row = -1;
    int m_column = -1;
    std::size_t m_width = 0;
    double m_bytes = 0;
    bool m_hasCalculated = false;
    bool m_hasHidden = false;
};

} // namespace

void forEachElement(const std::string &xml, std::string_view source,
                    const std::function<void(QXmlStreamReader &)> &visit)
{
    QXmlStreamReader reader(QByteArray::fromRawData(xml.data(), std::ssize(xml)));
    while (!xml.empty() && !reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement)
            visit(reader);
    if (reader.hasError())
        throw InputError(concat(source, ": the workbook is damaged (", reader.errorString().toStdString(), ")."));
}

std::string richText(QXmlStreamReader &reader)
{
    QString text;
    for (int depth = 1; depth > 0 && !reader.atEnd();) {
        reader.readNext();
        if (reader.isStartElement() && reader.name() == u"t")
            text += reader.readElementText();
        else if (reader.isStartElement() && reader.name() == u"rPh")
            reader.skipCurrentElement();
        else
            depth += reader.isStartElement() ? 1 : reader.isEndElement() ? -1 : 0;
    }
    return withoutEscapes(text).replace("\r\n", "\n").toStdString();
}

std::string sheetAsText(const std::string &xml, const SheetContext &context, std::string_view source, Notices &notices)
{
    SheetReader sheet(context, source);
    forEachElement(xml, source, [&sheet](QXmlStreamReader &reader) { sheet.take(reader); });
    return std::move(sheet).finish(notices);
}

} // namespace lockstep

#include "core/io/formats/Workbook.h"

#include "core/base/Text.h"
#include "core/io/text/LazyLibrary.h"

#include <QHash>
#include <QXmlStreamReader>

#include "core/io/text/Gzip.h"
#include <zip.h>

namespace lockstep {
namespace {

class Archive {
public:
    explicit Archive(const Source &source)
        : m_name(source.name()), m_bytes(source.bytes()), m_zip(nullptr, LOCKSTEP_FROM(m_library, zip_discard))
    {
        zip_source_t *const buffer =
            LOCKSTEP_FROM(m_library, zip_source_buffer_create)(m_bytes.data(), m_bytes.size(), 0, nullptr);
        m_zip.reset(LOCKSTEP_FROM(m_library, zip_open_from_source)(buffer, ZIP_RDONLY, nullptr));
        if (!m_zip) {
            LOCKSTEP_FROM(m_library, zip_source_free)(buffer);
            throw InputError(m_name + ": the workbook is damaged, and cannot be unpacked.");
        }
    }

    /// Empty if there is no such member.
    std::string read(const std::string &member)
    {
        zip_stat_t facts{};
        if (LOCKSTEP_FROM(m_library, zip_stat)(m_zip.get(), member.c_str(), ZIP_FL_NOCASE, &facts) != 0)
            return {};
        if (facts.size > static_cast<zip_uint64_t>(m_allowance))
            throw InputError(concat(m_name, ": the workbook unpacks to more than the limit of ",
                                    formatBytes(MaxUnpackedBytes), "."));
        m_allowance -= static_cast<long long>(facts.size);
        const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
            LOCKSTEP_FROM(m_library, zip_fopen_index)(m_zip.get(), facts.index, 0),
            LOCKSTEP_FROM(m_library, zip_fclose));
        std::string content;
        std::array<char, 1 << 16> piece{};
        for (zip_int64_t count = 1; count > 0; content.append(piece.data(), count)) {
            count = file ? LOCKSTEP_FROM(m_library, zip_fread)(file.get(), piece.data(), piece.size()) : -1;
            if (count < 0 || content.size() + count > facts.size)
                throw InputError(m_name + ": the workbook is damaged, and cannot be unpacked.");
        }
        return content;
    }

private:
    LazyLibrary m_library{LOCKSTEP_ZIP_LIBRARY};
    std::string m_name;
    std::string m_bytes;
    std::unique_ptr<zip_t, decltype(&zip_discard)> m_zip;
    long long m_allowance = MaxUnpackedBytes;
};

template <typename Visit>
void forEachElement(const std::string &xml, std::string_view source, Visit visit)
{
    QXmlStreamReader reader(QByteArray::fromRawData(xml.data(), std::ssize(xml)));
    while (!xml.empty() && !reader.atEnd())
        if (reader.readNext() == QXmlStreamReader::StartElement)
            visit(reader);
    if (reader.hasError())
        throw InputError(concat(source, ": the workbook is damaged (", reader.errorString().toStdString(), ")."));
}

/// The runs of a string, without their phonetic hints.
QString richText(QXmlStreamReader &reader)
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
    return text;
}

/// As a field of the text; empty for an empty cell.
std::string cellText(QXmlStreamReader &reader, const std::vector<std::string> &sharedStrings, std::string_view source)
{
    const std::string place =
        concat(source, ", cell ", inQuotes(reader.attributes().value("r").toString().toStdString()));
    const QString type = reader.attributes().value("t").toString();
    QString value;
    bool hasFormula = false;
    while (reader.readNextStartElement()) {
        hasFormula |= reader.name() == u"f";
        if (reader.name() == u"v" || reader.name() == u"is")
            value = reader.name() == u"v" ? reader.readElementText() : richText(reader);
        else
            reader.skipCurrentElement();
    }
    if (hasFormula && value.isEmpty() && type != "str")
        throw InputError(place + ": the formula has no stored value. Open the workbook in a spreadsheet and save it.");
    if (type == "s") {
        bool isIndex = false;
        const std::size_t index = value.toULongLong(&isIndex);
        if (!isIndex || index >= sharedStrings.size())
            throw InputError(place + ": the workbook is damaged (a text is missing).");
        value = QString::fromStdString(sharedStrings[index]);
    }
    return value.isEmpty() || parseDecimal(value.toStdString()) ? value.toStdString()
                                                                : '"' + value.replace('"', "\"\"").toStdString() + '"';
}

/// "C7" is column 2.
int columnOf(QStringView reference, int fallback)
{
    int column = 0;
    for (qsizetype k = 0; k < std::min<qsizetype>(reference.size(), 3) && reference[k] >= u'A' && reference[k] <= u'Z';
         ++k)
        column = 26 * column + reference[k].unicode() - u'A' + 1;
    return column > 0 ? column - 1 : fallback;
}

} // namespace

std::string sheetAsText(const std::string &xml, const std::vector<std::string> &sharedStrings, std::string_view source)
{
    constexpr int MostRows = 1 << 20;
    constexpr double MostCells = 1e8;
    struct Row {
        std::string text;
        int width = 0;
    };
    std::vector<Row> rows;
    int row = -1;
    int column = -1;
    int width = 0;
    double bytes = 0;
    forEachElement(xml, source, [&](QXmlStreamReader &reader) {
        if (reader.name() == u"row") {
            row = std::max(row + 1, std::clamp(reader.attributes().value("r").toInt(), 0, MostRows) - 1);
            column = -1;
        }
        if (reader.name() != u"c" || row < 0)
            return;
        column = std::max(column + 1, columnOf(reader.attributes().value("r"), 0));
        const std::string text = cellText(reader, sharedStrings, source);
        if (text.empty())
            return;
        width = std::max(width, column + 1);
        bytes += static_cast<double>(text.size());
        if (1.0 * width * (row + 1) > MostCells || bytes > MaxUnpackedBytes)
            throw InputError(concat(source, ": the sheet spans more than the limit of ",
                                    static_cast<long long>(MostCells), " cells or ", formatBytes(MaxUnpackedBytes),
                                    "."));
        rows.resize(row + 1);
        rows[row].text.append(column + 1 - std::max(rows[row].width, 1), '\t') += text;
        rows[row].width = column + 1;
    });
    std::string text;
    for (const Row &line : rows)
        text.append(line.text).append(line.width == 0 ? 0 : width - line.width, '\t') += '\n';
    return text;
}

Source readWorkbookSheet(const Source &source, const ReadOptions &options)
{
    Archive archive(source);
    QHash<QString, QString> memberOf;
    forEachElement(archive.read("xl/_rels/workbook.xml.rels"), source.name(), [&](const QXmlStreamReader &reader) {
        const QString target = reader.attributes().value("Target").toString();
        memberOf[reader.attributes().value("Id").toString()] = target.startsWith('/') ? target.mid(1) : "xl/" + target;
    });
    if (memberOf.isEmpty())
        throw InputError(source.name()
                         + ": this archive is not an .xlsx workbook. Unpack it, or save the table as .xlsx or CSV.");
    std::vector<std::string> sharedStrings;
    forEachElement(archive.read("xl/sharedStrings.xml"), source.name(), [&](QXmlStreamReader &reader) {
        if (reader.name() == u"si")
            sharedStrings.push_back(richText(reader).toStdString());
    });
    std::vector<std::string> names;
    std::vector<std::string> sheets;
    forEachElement(archive.read("xl/workbook.xml"), source.name(), [&](const QXmlStreamReader &reader) {
        for (const QXmlStreamAttribute &attribute : reader.attributes()) {
            std::string xml = reader.name() == u"sheet" && attribute.name() == u"id"
                ? archive.read(memberOf[attribute.value().toString()].toStdString())
                : "";
            if (xml.find("v>") != std::string::npos
                || xml.find("is>") != std::string::npos) { // it has a cell with a value
                names.push_back(reader.attributes().value("name").toString().toStdString());
                sheets.push_back(std::move(xml));
            }
        }
    });
    const std::size_t chosen = choosePart(names, "sheet", source.name(), options);
    const std::string name = concat(source.name(), "#", names[chosen]);
    return Source::ofBytes(sheetAsText(sheets[chosen], sharedStrings, name), name);
}

} // namespace lockstep

#include "core/io/formats/Workbook.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/Sheet.h"

#include <QHash>
#include <QRegularExpression>

#include <algorithm>

namespace lockstep {
namespace {

struct SheetEntry {
    std::string name;
    std::string member;
    bool isHidden;
};

bool isSet(const QXmlStreamReader &reader, const char *attribute)
{
    const QString value = reader.attributes().value(attribute).toString();
    return value == "1" || value == "true";
}

std::vector<SheetEntry> readCatalogue(Archive &archive, const std::string &source, SheetContext &context)
{
    QHash<QString, QString> memberOf;
    forEachElement(archive.read("xl/_rels/workbook.xml.rels"), source, [&](const QXmlStreamReader &reader) {
        const QString target = reader.attributes().value("Target").toString();
        memberOf[reader.attributes().value("Id").toString()] = target.startsWith('/') ? target.mid(1) : "xl/" + target;
    });
    std::vector<SheetEntry> sheets;
    forEachElement(archive.read("xl/workbook.xml"), source, [&](const QXmlStreamReader &reader) {
        context.countsFrom1904 |= isSet(reader, "date1904");
        context.asksForRecalculation |= isSet(reader, "fullCalcOnLoad");
        const QXmlStreamAttributes attributes = reader.attributes();
        for (const QXmlStreamAttribute &attribute : attributes)
            if (reader.name() == u"sheet" && attribute.name() == u"id")
                sheets.push_back({attributes.value("name").toString().toStdString(),
                                  memberOf[attribute.value().toString()].toStdString(),
                                  attributes.value("state").endsWith(u"hidden", Qt::CaseInsensitive)});
    });
    return sheets;
}

/// A date is a number whose format shows days, months, years or hours. Elapsed time, [h], is a plain number.
std::vector<bool> dateStylesIn(const std::string &xml, const std::string &source)
{
    static const QRegularExpression literal(R"("[^"]*"|[\\_*].|\[[^\]hms]*\]|\[\$[^\]]*\]|\[\w{3,}\]|General)");
    static const QRegularExpression datePart(R"(^[^\[]*[dmyhs])", QRegularExpression::CaseInsensitiveOption);
    QHash<int, bool> isOwnDate;
    std::vector<bool> isDate;
    bool isOfCells = false;
    forEachElement(xml, source, [&](const QXmlStreamReader &reader) {
        const int format = reader.attributes().value("numFmtId").toInt();
        const bool isBuiltInDate = (format >= 14 && format <= 22) || (format >= 27 && format <= 36) || format == 45
            || format == 47 || (format >= 50 && format <= 58);
        if (reader.name() == u"numFmt")
            isOwnDate[format] = reader.attributes().value("formatCode").toString().remove(literal).contains(datePart);
        else if (reader.name().endsWith(u"Xfs"))
            isOfCells = reader.name() == u"cellXfs";
        else if (reader.name() == u"xf" && isOfCells)
            isDate.push_back(isOwnDate.value(format, isBuiltInDate));
    });
    return isDate;
}

} // namespace

std::vector<std::string> sheetNamesOf(Archive &archive, const std::string &source)
{
    SheetContext unused;
    return transformed(readCatalogue(archive, source, unused), &SheetEntry::name);
}

Parsed readWorkbook(Archive &archive, const std::string &source, const ReadOptions &options)
{
    SheetContext context;
    const std::vector<SheetEntry> catalogue = readCatalogue(archive, source, context);
    const bool areAllHidden = std::ranges::all_of(catalogue, &SheetEntry::isHidden);
    std::vector<std::string> names;
    std::vector<std::string> sheets;
    std::vector<std::string> hidden;
    for (const SheetEntry &sheet : catalogue) {
        if (sheet.isHidden && sheet.name != options.part && !areAllHidden) {
            hidden.push_back(sheet.name);
        } else if (std::string xml = archive.read(sheet.member); xml.find("v>") != std::string::npos
                   || xml.find("is>") != std::string::npos) { // it has a cell with a value
            names.push_back(sheet.name);
            sheets.push_back(std::move(xml));
        }
    }
    const std::size_t chosen = choosePart(names, "sheet", source, options);
    forEachElement(archive.read("xl/sharedStrings.xml"), source, [&](QXmlStreamReader &reader) {
        if (reader.name() == u"si")
            context.sharedStrings.push_back(richText(reader));
    });
    context.isDateStyle = dateStylesIn(archive.read("xl/styles.xml"), source);
    context.onlyColumns = titlesReadBy(options);
    Notices notices;
    if (!hidden.empty() && options.part.empty())
        notices.push_back(Notice::ofFile(source, Notice::Kind::Ignored, ignoring("hidden sheet", hidden)));
    const std::string name = concat(source, "#", names[chosen]);
    Source cells = Source::ofBytes(sheetAsText(sheets[chosen], context, name, notices), name, Source::Form::Cells);
    return {std::move(cells), std::move(notices), true};
}

} // namespace lockstep

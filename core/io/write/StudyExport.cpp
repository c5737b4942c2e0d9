#include "core/io/write/StudyExport.h"

#include "core/base/Errors.h"
#include "core/base/JsonWriter.h"
#include "core/base/Text.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/Source.h"

#include "core/study/Classes.h"
#include <cmath>

namespace lockstep {

namespace {

/// Each field follows a comma.
std::string csvFields(std::span<const double> numbers)
{
    std::string text;
    for (const double number : numbers)
        text += ',' + (std::isnan(number) ? "" : formatExact(number));
    return text + '\n';
}

std::string csvFields(std::span<const std::string> names)
{
    std::string text;
    for (const std::string &name : names)
        text += ',' + textField(name, ',');
    return text + '\n';
}

} // namespace

StudyFormat studyFormatOf(const std::string &path)
{
    const std::string extension = extensionOf(path);
    if (extension != "csv" && extension != "json")
        throw InputError(path + ": the name must end in .csv or .json, which chooses the format.");
    return extension == "csv" ? StudyFormat::Csv : StudyFormat::Json;
}

void writeComparison(const Comparison &comparison, std::span<const std::string> classes, const Notices &notices,
                     StudyFormat format, const TextSink &write)
{
    if (format == StudyFormat::Csv) {
        write(csvFields(comparison.names()));
        for (int x = 0; x < comparison.size(); ++x)
            write(textField(comparison.names()[x], ',') + csvFields(comparison.costs().row(x)));
        return;
    }
    JsonWriter json(write);
    json.beginObject()
        .field("names", comparison.names())
        .field("costs", comparison.costs())
        .key("statuses")
        .beginArray();
    std::vector<std::string> statuses(comparison.size());
    for (int x = 0; x < comparison.size(); ++x) {
        for (int y = 0; y < comparison.size(); ++y)
            statuses[y] = nameOf(comparison.outcome(x, y));
        json.value(statuses);
    }
    json.endArray();
    if (const auto found = recognitionOf(comparison.costs(), classes))
        json.field("classes", std::vector(classes.begin(), classes.end()))
            .field("nearest_neighbour_accuracy", found->accuracy);
    json.field("notices", notices).endObject();
}

void writeTrials(const Trials &trials, StudyFormat format, const TextSink &write)
{
    if (format == StudyFormat::Csv) {
        write(csvFields(trials.columns).substr(1));
        for (const std::vector<double> &row : trials.rows)
            write(csvFields(row).substr(1));
        return;
    }
    JsonWriter json(write);
    json.beginObject().field("columns", trials.columns).key("rows").beginArray();
    for (const std::vector<double> &row : trials.rows)
        json.value(row);
    json.endArray().field("notices", trials.notices).endObject();
}

} // namespace lockstep

#include "core/project/SettingsWriter.h"

#include "core/options/OptionTable.h"

namespace lockstep {
namespace {

void writeOptionValue(JsonWriter &json, const StartLaw &start)
{
    json.beginObject().field("kind", StartKindNames[static_cast<int>(start.kind)]);
    if (start.kind == StartLaw::Kind::Given)
        json.field("states", start.states).field("masses", start.masses);
    json.endObject();
}

void writeOptionValue(JsonWriter &json, const auto &numberOrName)
{
    json.value(numberOrName);
}

} // namespace

void writeOptionFields(JsonWriter &json, const SolverOptions &options)
{
    for (const Option &option : optionTable())
        if (option.group != Option::Group::Machine)
            std::visit([&](const auto &value) { writeOptionValue(json.key(option.name), value); },
                       option.field.get(options));
}

void writeSettings(JsonWriter &json, const Project &project)
{
    writeOptionFields(json.beginObject(), project.solver);
    json.field("layers", project.layering == Layering::Nested ? "nested" : "flat");
    if (project.sample.length > 0)
        json.field("sample_length", project.sample.length);
    json.field("seed", project.sample.seed).endObject();
}

} // namespace lockstep

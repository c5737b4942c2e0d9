#include "ui/document/SliderNames.h"

#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "ui/style/Wording.h"

namespace lockstep {

QString lessonNameOf(const Project &project, const Variable &variable)
{
    const bool isShared = variable.kind == Variable::Kind::Setting
        && std::ranges::count(variablesOf(project), variable.name, &Variable::name) > 1;
    return (isShared ? nameOf(variable.side) + QString('.') : QString()) + toQt(variable.name);
}

std::vector<Variable> variablesNamed(const Project &project, const QString &name)
{
    std::vector<Variable> exact;
    std::vector<Variable> alike;
    for (const Variable &variable : variablesOf(project)) {
        if (lessonNameOf(project, variable) == name)
            exact.push_back(variable);
        else if (toQt(variable.name) == name)
            alike.push_back(variable);
    }
    return exact.empty() ? alike : exact;
}

QStringList sliderNamesOf(const Project &project)
{
    QStringList names;
    for (const Variable &variable : variablesOf(project))
        names << lessonNameOf(project, variable);
    return names;
}

QStringList slidersShownBy(const WrittenScene &scene, const Project &project)
{
    const QString written = scene.valueOf("sliders");
    if (written.isEmpty())
        return sliderNamesOf(project);
    QStringList names;
    for (const QString &name : written.split(','))
        for (const Variable &variable : variablesNamed(project, name.trimmed()))
            names << lessonNameOf(project, variable);
    return names;
}

void setSliders(Project &project, const SliderValues &values)
{
    std::vector<std::pair<Variable, double>> wanted;
    for (const auto &[name, value] : values) {
        const std::vector<Variable> variables = variablesNamed(project, name);
        if (variables.empty())
            throw InputError(concat("The problem has no slider ", inQuotes(name.toStdString()), "."));
        for (const Variable &variable : variables)
            wanted.emplace_back(variable, value);
    }
    if (!wanted.empty())
        setValues(project, wanted);
}

QString sliderValuesText(const Project &project)
{
    QStringList values;
    for (const Variable &variable : variablesOf(project))
        if (formulaOf(project, variable).empty())
            values << lessonNameOf(project, variable) + " = " + editableNumber(valueOf(project, variable));
    return values.join(", ");
}

} // namespace lockstep

#pragma once

// What a lesson calls the sliders: "p" or "n", or where two have one name, "X.n" and "Y.n".

#include "core/io/formulas/Variables.h"
#include "ui/document/LessonText.h"

namespace lockstep {

QString lessonNameOf(const Project &project, const Variable &variable);
/// A name without its chain stands for all that have it.
std::vector<Variable> variablesNamed(const Project &project, const QString &name);
QStringList sliderNamesOf(const Project &project);
/// Their full names, in the scene's order.
QStringList slidersShownBy(const WrittenScene &scene, const Project &project);

/// Throws InputError if there is no such slider, or a value will not do.
void setSliders(Project &project, const SliderValues &values);
/// "p = 0.3, n = 5", of all those that follow no formula.
QString sliderValuesText(const Project &project);

} // namespace lockstep

#include "ui/editor/CostDrag.h"

#include "core/model/SliderRange.h"

#include <cmath>

namespace lockstep {

void CostDrag::begin()
{
    m_original.reset();
    m_document.endGesture();
}

void CostDrag::moveTo(int row, int column, int pixels)
{
    constexpr int PixelsPerStep = 4;
    constexpr int MostSteps = 1000;
    const int steps = std::clamp(pixels / PixelsPerStep, -MostSteps, MostSteps);
    if (!m_original && steps == 0)
        return;
    const double original = m_original.emplace(m_original.value_or(m_document.project().cost()(row, column)));
    const double step = std::pow(10, std::floor(std::log10(original == 0 ? 1 : std::abs(original)))) / 10;
    const double first = (std::round(original / step) - MostSteps) * step;
    const double value = SliderRange{first, first + 2 * MostSteps * step, step}.valueAt(MostSteps + steps);
    const auto change = [&](Project &project) {
        Matrix cost = project.cost();
        CostFormulas formulas = project.costFormulas();
        cost(row, column) = original < 0 ? value : std::max(value, 0.0);
        formulas.erase({row, column});
        project.setCostTable(std::move(cost), std::move(formulas));
    };
    m_document.edit(Document::tr("Drag Cost"), change, Document::Merge::WithinGesture);
}

} // namespace lockstep

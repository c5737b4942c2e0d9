#include "ui/panels/SliderList.h"

#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/SliderRow.h"

#include <QBoxLayout>

namespace lockstep {

SliderList::SliderList(Workbench &bench) : m_bench(bench)
{
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 2, 0);
    column->setSpacing(theme::Gap / 2);
}

SliderList::SliderList(Workbench &bench, Filter isShown) : m_bench(bench), m_isShown(std::move(isShown))
{
    auto *row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(4 * theme::Gap);
}

int SliderList::count() const
{
    return static_cast<int>(m_rows.size() - std::ranges::count_if(m_rows, &QWidget::isHidden));
}

void SliderList::addRow()
{
    auto *row = new SliderRow;
    Sliders &sliders = m_bench.sliders;
    const auto variable = [&sliders, index = m_rows.size()] { return sliders.all().at(index).variable; };
    connect(row, &SliderRow::touched, this, [this, &sliders, variable] {
        sliders.beginGesture();
        if (formulaOf(m_bench.document.project(), variable()).empty())
            sliders.activate(variable());
    });
    connect(row, &SliderRow::moved, this, [&sliders, variable](int notch) { sliders.move(variable(), notch); });
    connect(row, &SliderRow::typed, this, [this, variable, index = m_rows.size()](const QString &text) {
        // A row that is hidden loses the focus, and that ends its typing.
        if (index < std::ssize(m_bench.sliders.all()) && !m_bench.sliders.type(variable(), text))
            refresh();
    });
    if (m_isShown)
        row->setForStage();
    layout()->addWidget(row);
    m_rows << row;
}

void SliderList::refresh()
{
    const Project &project = m_bench.document.project();
    const Sliders &sliders = m_bench.sliders;
    while (m_rows.size() < std::ssize(sliders.all()))
        addRow();
    for (int k = 0; k < m_rows.size(); ++k) {
        if (k >= std::ssize(sliders.all())) {
            m_rows[k]->hide();
            continue;
        }
        const auto &[variable, range] = sliders.all()[k];
        const QString formula = toQt(formulaOf(project, variable));
        const double value = valueOf(project, variable);
        const bool isActive = sliders.active() == &sliders.all()[k];
        m_rows[k]->setVisible(!m_isShown || (formula.isEmpty() && m_isShown(variable)));
        m_rows[k]->setTitle(titleOf(project, variable),
                            tr("In lessons and on the command line it is %1").arg(toQt(variable.name)));
        m_rows[k]->setActive(isActive);
        m_rows[k]->setSliderVisible(formula.isEmpty());
        const bool isStopped = isActive && !sliders.obstacle().isEmpty();
        m_rows[k]->present(formula.isEmpty() ? shownNumber(value, 7) : formula,
                           isActive ? sliders.notchAhead().value_or(range.notchOf(value)) : range.notchOf(value),
                           range.lastNotch(), isStopped);
    }
}

} // namespace lockstep

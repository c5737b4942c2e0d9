#include "ui/widgets/ViewSwitch.h"

#include "ui/widgets/Controls.h"

#include <QHBoxLayout>
#include <QToolButton>

namespace lockstep {
ViewSwitch::ViewSwitch(const QList<Choice> &choices, int secondRow)
{
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    QHBoxLayout *row = nullptr;
    for (int index = 0; index < choices.size(); ++index) {
        if (index == 0 || index == secondRow) {
            row = new QHBoxLayout;
            layout->addLayout(row);
            row->addStretch();
        }
        QToolButton *button = flatButton(choices[index].label, choices[index].toolTip);
        button->setCheckable(true);
        button->setChecked(index == 0);
        m_buttons.addButton(button, index);
        row->addWidget(button);
    }
    connect(&m_buttons, &QButtonGroup::idToggled, this, [this](int index, bool isDown) {
        if (isDown)
            emit switched(index);
    });
}

void ViewSwitch::setCurrent(int index)
{
    m_buttons.button(index)->setChecked(true);
}

void ViewSwitch::setAvailable(int index, bool available)
{
    m_buttons.button(index)->setVisible(available);
    if (!available && current() == index)
        setCurrent(0);
}

void ViewSwitch::setLabel(int index, const QString &label)
{
    m_buttons.button(index)->setText(label);
    m_buttons.button(index)->setAccessibleName(label);
}

void ViewSwitch::showNext()
{
    int next = current() + 1;
    while (m_buttons.button(next) && m_buttons.button(next)->isHidden())
        ++next;
    setCurrent(m_buttons.button(next) ? next : 0);
}

} // namespace lockstep

#include "ui/panels/LookActions.h"

#include "ui/widgets/Controls.h"

#include <QActionGroup>
#include <QMenu>

namespace lockstep {

LookActions::LookActions(LawLooks &looks, QMenu *menu)
    : QObject(menu), m_looks(looks), m_scalings(new QActionGroup(this))
{
    const auto addScaling = [&](Scaling scaling, const QString &label, const QString &toolTip) {
        QAction *action = menu->addAction(label, &looks, [&looks, scaling] { looks.chooseScaling(scaling); });
        m_scalings->addAction(explained(action, toolTip))->setCheckable(true);
    };
    menu->addSeparator();
    addScaling(Scaling::Linear, tr("Linear"), tr("Colour in proportion to the mass"));
    addScaling(Scaling::Log, tr("Log"), tr("Colour by its order of magnitude"));
    addScaling(Scaling::Lift, tr("Lift"), tr("The mass over what independent chains would give the pair"));
    menu->addSeparator();
    m_matched = explained(menu->addAction(tr("Matched order"), &looks, &LawLooks::chooseMatched),
                          tr("Sorted so that states that go together lie along the diagonal"));
    m_matched->setCheckable(true);
}

void LookActions::offer(bool scalings, bool orders)
{
    m_scalings->setVisible(scalings);
    m_scalings->actions()[static_cast<int>(m_looks.scaling())]->setChecked(true);
    m_matched->setVisible(orders && !m_looks.found().order.rows.empty());
    m_matched->setChecked(m_looks.isMatched());
}

QString LookActions::remark() const
{
    return (m_scalings->isVisible() && m_looks.scaling() == Scaling::Log ? tr(" Log scale.") : QString())
        + (m_matched->isVisible() && m_looks.isMatched() ? tr(" Matched order.") : QString());
}

} // namespace lockstep

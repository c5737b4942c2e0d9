#include "ui/panels/LookControls.h"

#include "ui/widgets/ViewSwitch.h"

#include <QHBoxLayout>

namespace lockstep {

LookControls::LookControls(LawLooks &looks)
    : m_looks(looks),
      m_scaling(new ViewSwitch({{tr("Linear"), tr("Colour in proportion to the mass")},
                                {tr("Log"), tr("Colour by its order of magnitude")},
                                {tr("Lift"), tr("The mass over what independent chains would give the pair")}})),
      m_order(new ViewSwitch({{tr("Given order"), tr("The states as they were given")},
                              {tr("Matched"), tr("Sorted so that states that go together lie along the diagonal")}}))
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_scaling);
    layout->addStretch();
    layout->addWidget(m_order);
    layout->addStrut(m_order->sizeHint().height());
    connect(m_scaling, &ViewSwitch::switched, &looks,
            [&looks](int index) { looks.chooseScaling(static_cast<Scaling>(index)); });
    connect(m_order, &ViewSwitch::switched, &looks, [&looks](int index) { looks.chooseMatched(index == 1); });
}

void LookControls::offer(bool scalings, bool orders)
{
    const QSignalBlocker scalingBlocker(m_scaling);
    const QSignalBlocker orderBlocker(m_order);
    m_scaling->setCurrent(static_cast<int>(m_looks.scaling()));
    m_order->setCurrent(m_looks.isMatched() ? 1 : 0);
    m_scaling->setVisible(scalings);
    m_order->setVisible(orders && !m_looks.found().order.rows.empty());
}

} // namespace lockstep

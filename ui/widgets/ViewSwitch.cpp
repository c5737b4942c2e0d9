#include "ui/widgets/ViewSwitch.h"

#include "ui/widgets/Choice.h"
#include "ui/widgets/Controls.h"

#include <QMenu>

namespace lockstep {

ViewSwitch::ViewSwitch(const QList<Choice> &choices)
{
    setMenu(new QMenu(this));
    menu()->setToolTipsVisible(true);
    setPopupMode(InstantPopup);
    setFocusPolicy(Qt::TabFocus);
    setAttribute(Qt::WA_Hover);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    auto *group = new QActionGroup(this);
    for (int index = 0; index < choices.size(); ++index) {
        QAction *view = menu()->addAction(choices[index].label, this, [this, index] { setCurrent(index); });
        view->setCheckable(true);
        m_views << group->addAction(explained(view, choices[index].toolTip));
    }
    setCurrent(0);
}

void ViewSwitch::setCurrent(int index)
{
    m_views[index]->setChecked(true);
    setText(m_views[index]->text());
    describe(this, tr("View: %1").arg(text()), m_views[index]->toolTip());
    if (std::exchange(m_current, index) != index)
        emit switched(index);
}

void ViewSwitch::setAvailable(int index, bool available)
{
    m_views[index]->setVisible(available);
    const auto first = std::ranges::find_if(m_views, &QAction::isVisible);
    if (!available && m_current == index && first != m_views.end())
        setCurrent(static_cast<int>(first - m_views.begin()));
}

void ViewSwitch::setLabel(int index, const QString &label)
{
    m_views[index]->setText(label);
    setCurrent(m_current);
}

void ViewSwitch::showNext()
{
    for (int ahead = 1; ahead < m_views.size(); ++ahead) {
        if (const int next = (m_current + ahead) % static_cast<int>(m_views.size()); m_views[next]->isVisible()) {
            setCurrent(next);
            return;
        }
    }
}

QSize ViewSwitch::sizeHint() const
{
    return sizeOfChoice(*this, text());
}

QSize ViewSwitch::minimumSizeHint() const
{
    return sizeOfChoice(*this, text().left(6));
}

void ViewSwitch::paintEvent(QPaintEvent * /*event*/)
{
    paintChoice(*this, text());
}

} // namespace lockstep

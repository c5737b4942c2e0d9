#include "ui/widgets/AttributeChoice.h"

#include "core/base/Lists.h"
#include "core/base/Text.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Choice.h"
#include "ui/widgets/Controls.h"

#include <QMenu>
#include <QMouseEvent>

namespace lockstep {

AttributeChoice::AttributeChoice()
{
    describe(this, tr("Attributes of the cost"), tr("Tick the attributes that the cost compares"));
    setMenu(new QMenu(this));
    setPopupMode(InstantPopup);
    setFocusPolicy(Qt::TabFocus);
    setAttribute(Qt::WA_Hover);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Fixed);
    menu()->installEventFilter(this);
}

void AttributeChoice::present(std::vector<std::string> offered, std::vector<std::string> chosen)
{
    constexpr std::size_t MostNamed = 3;
    constexpr qsizetype LongestText = 24;
    m_chosen = chosen.empty() ? offered : std::move(chosen);
    for (const std::string &name : m_chosen) // so that one which has gone can be unticked
        if (std::ranges::count(offered, name) == 0)
            offered.push_back(name);
    if (std::exchange(m_offered, offered) != offered) {
        for (QAction *old : menu()->actions()) { // one of them may be what called this
            menu()->removeAction(old);
            old->deleteLater();
        }
        for (const std::string &name : m_offered)
            addTickedAction(menu(), toQt(name), false, [this, name] { toggle(name); });
    }
    const QList<QAction *> ticks = menu()->actions();
    for (int place = 0; place < ticks.size(); ++place)
        ticks[place]->setChecked(std::ranges::count(m_chosen, m_offered[place]) > 0);
    const QString names = toQt(withCommas(m_chosen)).simplified();
    setText(m_chosen.empty() ? tr("nothing")
                : m_chosen.size() == 1 || (m_chosen.size() <= MostNamed && names.size() <= LongestText)
                ? names
                : tr("%1 attributes").arg(m_chosen.size()));
    updateGeometry();
}

void AttributeChoice::toggle(const std::string &name)
{
    const std::vector<std::string> names = filtered(m_offered, [&](const std::string &other) {
        return (std::ranges::count(m_chosen, other) > 0) != (other == name);
    });
    if (names.empty())
        present(m_offered, m_chosen);
    else
        emit chosen(names == m_offered ? std::vector<std::string>() : names);
}

/// The list stays open, so that several can be ticked.
bool AttributeChoice::eventFilter(QObject *watched, QEvent *event)
{
    QAction *const tick = event->type() == QEvent::MouseButtonRelease
        ? menu()->actionAt(static_cast<QMouseEvent *>(event)->position().toPoint())
        : nullptr;
    if (!tick)
        return QToolButton::eventFilter(watched, event);
    tick->trigger();
    return true;
}

QSize AttributeChoice::sizeHint() const
{
    return sizeOfChoice(*this, text());
}

QSize AttributeChoice::minimumSizeHint() const
{
    return sizeOfChoice(*this, text().left(6));
}

void AttributeChoice::paintEvent(QPaintEvent * /*event*/)
{
    paintChoice(*this, text());
}

} // namespace lockstep

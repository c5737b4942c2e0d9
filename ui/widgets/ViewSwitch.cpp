#include "ui/widgets/ViewSwitch.h"

#include "ui/style/Theme.h"

#include <QHBoxLayout>
#include <QPainter>
#include <QToolButton>

namespace lockstep {
namespace {

class FlatButton final : public QToolButton {
public:
    QSize sizeHint() const override
    {
        return {fontMetrics().horizontalAdvance(text()) + 8, fontMetrics().height() + 5};
    }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent * /*event*/) override
    {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        const bool isLive = isEnabled() && (underMouse() || isDown() || hasFocus());
        painter.setPen(Qt::NoPen);
        painter.setBrush(isChecked() ? theme::faded(theme::pairColour(), 0.22)
                                     : theme::faded(theme::ink(), isLive ? 0.1 : 0));
        painter.drawRoundedRect(rect(), 4, 4);
        painter.setPen(theme::faded(isCheckable() ? theme::ink() : theme::pairColour(),
                                    !isEnabled()                        ? 0.3
                                        : isChecked() || !isCheckable() ? 1
                                                                        : 0.75));
        painter.drawText(rect(), Qt::AlignCenter, text());
    }
};

} // namespace

ViewSwitch::ViewSwitch(const QStringList &labels, QWidget *parent) : QWidget(parent)
{
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (int index = 0; index < labels.size(); ++index) {
        QToolButton *button = flatButton(labels[index]);
        button->setCheckable(true);
        button->setChecked(index == 0);
        m_buttons.addButton(button, index);
        layout->addWidget(button);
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

QToolButton *flatButton(const QString &text, const QString &toolTip)
{
    auto *button = new FlatButton;
    button->setText(text);
    button->setToolTip(toolTip);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAttribute(Qt::WA_Hover);
    return button;
}

} // namespace lockstep

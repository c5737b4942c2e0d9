#include "ui/widgets/Controls.h"

#include "ui/style/Theme.h"

#include "ui/style/FlatStyle.h"
#include <QAction>
#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QMenu>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>
#include <QToolButton>

namespace lockstep {

namespace {

class FlatButton final : public QToolButton {
public:
    explicit FlatButton(ButtonRole role) : m_role(role) {}

    QSize sizeHint() const override
    {
        const bool isLarge = m_role == ButtonRole::Primary || m_role == ButtonRole::Mode;
        return {fontMetrics().horizontalAdvance(text()) + fontMetrics().height() * (isLarge ? 9 : 5) / 4,
                controlHeight(*this) + (isLarge ? 4 : 0)};
    }

    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent * /*event*/) override
    {
        const bool isLive = isEnabled() && (underMouse() || isDown());
        QPainter painter(this);
        painter.setOpacity(isEnabled() ? 1 : 0.4);
        QFont type = font();
        QColor ink = theme::ink();
        if (m_role == ButtonRole::Primary) {
            drawRounded(painter, rect(), theme::blend(theme::pairColour(), theme::ink(), isLive ? 0.2 : 0));
            ink = theme::paper();
        } else if (m_role == ButtonRole::Action) {
            drawRounded(painter, rect(), isLive || isChecked() ? theme::tint() : theme::paper(), theme::outline());
        } else if (isChecked()) {
            drawRounded(painter, rect().adjusted(2, 2, -2, -2), theme::paper(), theme::outline());
        } else if (!isLive) {
            ink = theme::mutedInk();
        }
        if (hasFocus())
            drawRounded(painter, rect(), Qt::transparent,
                        m_role == ButtonRole::Primary ? theme::ink() : theme::pairColour(), 2);
        if (m_role == ButtonRole::Primary || isChecked())
            type.setWeight(QFont::DemiBold);
        painter.setFont(type);
        painter.setPen(ink);
        painter.drawText(rect(), Qt::AlignCenter, text());
    }

private:
    ButtonRole m_role;
};

} // namespace

void describe(QWidget *control, const QString &name, const QString &toolTip)
{
    control->setAccessibleName(QString(name).remove('&'));
    control->setToolTip(toolTip);
}

void describeStandardButtons(QDialogButtonBox *buttons)
{
    for (QAbstractButton *button : buttons->buttons()) {
        if (button->toolTip().isEmpty())
            describe(button, button->text(),
                     buttons->buttonRole(button) == QDialogButtonBox::AcceptRole
                         ? QCoreApplication::translate("Controls", "Go on with these choices")
                         : QCoreApplication::translate("Controls", "Close, and change nothing"));
    }
}

void addField(QFormLayout *form, const QString &label, QWidget *control, const QString &toolTip)
{
    describe(control, label, toolTip);
    form->addRow(label, control);
}

QSpinBox *addCountField(QFormLayout *form, const QString &label, const QString &toolTip, int &value, int least,
                        int greatest)
{
    auto *box = new QSpinBox;
    box->setRange(least, greatest);
    box->setValue(value);
    addField(form, label, box, toolTip);
    QObject::connect(box, &QSpinBox::valueChanged, box, [&value](int chosen) { value = chosen; });
    return box;
}

int controlHeight(const QWidget &control)
{
    return control.fontMetrics().height() + 9;
}

QToolButton *flatButton(const QString &text, const QString &toolTip, ButtonRole role)
{
    auto *button = new FlatButton(role);
    button->setText(text);
    describe(button, text, toolTip);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAttribute(Qt::WA_Hover);
    return button;
}

QToolButton *buttonFor(QAction *action, ButtonRole role)
{
    const QString keys = action->shortcut().toString(QKeySequence::NativeText);
    QToolButton *button = flatButton(
        action->iconText(), keys.isEmpty() ? action->toolTip() : QString("%1 (%2)").arg(action->toolTip(), keys), role);
    button->setEnabled(action->isEnabled());
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    QObject::connect(button, &QToolButton::clicked, action, &QAction::trigger);
    return button;
}

QLabel *plainLabel(const QString &text)
{
    auto *label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

void setPlainText(QLabel *label, const QString &text, bool isError)
{
    QPalette palette;
    if (isError)
        palette.setColor(QPalette::WindowText, theme::bad());
    label->setPalette(palette);
    label->setText(text);
}

QAction *addTickedAction(QMenu *menu, const QString &text, bool isTicked, const std::function<void()> &act)
{
    QAction *action = menu->addAction(text.simplified().left(60).replace('&', "&&"), menu, act);
    action->setCheckable(true);
    action->setChecked(isTicked);
    return action;
}

QAction *explained(QAction *action, const QString &toolTip)
{
    action->setToolTip(toolTip);
    return action;
}

bool isOnShow(const QWidget &widget)
{
    return widget.isVisible()
        && widget.window()->rect().intersects({widget.mapTo(widget.window(), QPoint()), widget.size()});
}

} // namespace lockstep

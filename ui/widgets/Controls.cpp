#include "ui/widgets/Controls.h"

#include "ui/style/Theme.h"

#include <QAction>
#include <QCoreApplication>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>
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
        const bool isLive = isEnabled() && (underMouse() || isDown());
        painter.setPen(Qt::NoPen);
        painter.setBrush(isChecked() ? theme::faded(theme::pairColour(), 0.22)
                                     : theme::faded(theme::ink(), isLive ? 0.1 : 0));
        painter.drawRoundedRect(rect(), 4, 4);
        if (hasFocus()) {
            painter.setPen(QPen(theme::pairColour(), 1.5));
            painter.setBrush(Qt::NoBrush);
            painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 4, 4);
        }
        painter.setPen(theme::faded(isCheckable() ? theme::ink() : theme::pairColour(),
                                    !isEnabled()                        ? 0.3
                                        : isChecked() || !isCheckable() ? 1
                                                                        : 0.75));
        painter.drawText(rect(), Qt::AlignCenter, text());
    }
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

QToolButton *flatButton(const QString &text, const QString &toolTip)
{
    auto *button = new FlatButton;
    button->setText(text);
    describe(button, text, toolTip);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAttribute(Qt::WA_Hover);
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

QWidget *sheetOfPaper()
{
    auto *sheet = new QWidget;
    sheet->setBackgroundRole(QPalette::Base);
    sheet->setAutoFillBackground(true);
    return sheet;
}

void describeButtons(QWidget *bar)
{
    for (QToolButton *button : bar->findChildren<QToolButton *>(Qt::FindDirectChildrenOnly)) {
        button->setFocusPolicy(Qt::TabFocus);
        QAction *const action = button->defaultAction();
        if (!action)
            describe(button, QCoreApplication::translate("Controls", "More"),
                     QCoreApplication::translate("Controls", "The buttons that do not fit"));
        else if (!action->shortcut().isEmpty())
            action->setToolTip(
                QString("%1 (%2)").arg(action->toolTip(), action->shortcut().toString(QKeySequence::NativeText)));
    }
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

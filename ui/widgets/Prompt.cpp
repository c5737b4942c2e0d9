#include "ui/widgets/Prompt.h"

#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

namespace lockstep {

Prompt::Prompt(const Message &question, QWidget *host) : QWidget(host), m_text(question.text), m_card(new QWidget)
{
    for (Prompt *earlier : host->findChildren<Prompt *>())
        if (earlier != this)
            earlier->dismiss();
    QLabel *title = plainLabel(question.text);
    title->setFont(theme::font(theme::Type::Title, font()));
    auto *column = new QVBoxLayout(m_card);
    column->setContentsMargins(QMargins() + 2 * theme::Margin);
    column->setSpacing(theme::Gap);
    column->addWidget(title);
    const auto add = [&](const Message::Remedy &answer, const QString &toolTip) {
        auto *button = described(new QPushButton(answer.label), answer.label, toolTip);
        button->setAutoDefault(true);
        button->setMinimumHeight(controlHeight(*this) + theme::Gap);
        button->setFlat(!answer.act);
        column->addWidget(button);
        m_buttons << button;
        connect(button, &QPushButton::clicked, this, [this, act = answer.act] {
            dismiss();
            if (act)
                act();
        });
    };
    for (const Message::Remedy &answer : question.remedies)
        add(answer, tr("Go on with this answer"));
    add({tr("Cancel"), nullptr}, tr("Close, and change nothing"));

    m_card->setFixedWidth(26 * fontMetrics().height());
    m_card->setFixedHeight(column->totalHeightForWidth(m_card->width()));
    (new QVBoxLayout(this))->addWidget(m_card, 0, Qt::AlignCenter);
    setAccessibleName(question.text);
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_NoMousePropagation);
    setGeometry(host->rect());
    host->installEventFilter(this);
    show();
    m_buttons.front()->setFocus();
}

void Prompt::dismiss()
{
    if (isAncestorOf(window()->focusWidget()))
        parentWidget()->setFocus();
    hide();
    deleteLater();
}

/// Plain keys are kept from the window's shortcuts, which would act behind the question.
bool Prompt::event(QEvent *event)
{
    if (event->type() != QEvent::ShortcutOverride && event->type() != QEvent::KeyPress)
        return QWidget::event(event);
    const auto &press = *static_cast<QKeyEvent *>(event);
    event->setAccepted(!press.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier));
    if (event->type() == QEvent::KeyPress && press.key() == Qt::Key_Escape)
        dismiss();
    return event->isAccepted();
}

bool Prompt::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Resize)
        setGeometry(parentWidget()->rect());
    return false;
}

bool Prompt::focusNextPrevChild(bool next)
{
    const qsizetype place = m_buttons.indexOf(focusWidget()) + (next ? 1 : -1);
    m_buttons[(place + m_buttons.size()) % m_buttons.size()]->setFocus(Qt::TabFocusReason);
    return true;
}

void Prompt::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), theme::faded(Qt::black, theme::isDark() ? 0.55 : 0.3));
    drawRounded(painter, m_card->geometry(), theme::paper(), theme::outline());
}

} // namespace lockstep

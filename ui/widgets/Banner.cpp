#include "ui/widgets/Banner.h"

#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace lockstep {

Banner::Banner() : m_label(new QLabel), m_remedies(new QHBoxLayout)
{
    m_label->setTextFormat(Qt::PlainText);
    m_label->setWordWrap(true);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setFocusPolicy(Qt::NoFocus);
    m_label->setMinimumWidth(100);
    QToolButton *close = described(flatButton("✕", {}), tr("Dismiss"), tr("Hide this message"));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(12, 4, 6, 4);
    layout->addWidget(m_label, 1);
    layout->addLayout(m_remedies);
    layout->addWidget(close);
    hide();

    connect(close, &QToolButton::clicked, this, &Banner::dismiss);
}

void Banner::floatOver(QWidget *host, const QWidget *clear)
{
    setParent(host);
    m_clear = clear;
    host->installEventFilter(this);
}

bool Banner::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show)
        takePlace();
    return false;
}

void Banner::takePlace()
{
    if (!m_clear)
        return;
    const QRect host = parentWidget()->rect();
    const QRect clear(m_clear->mapTo(parentWidget(), QPoint()), m_clear->size());
    const int width = host.right() - clear.right() - 6;
    layout()->invalidate();
    const int height = std::clamp(layout()->totalHeightForWidth(width),
                                  std::min(m_clear->parentWidget()->height(), host.height()), host.height());
    setGeometry(host.width() - width, host.height() - height, width, height);
    raise();
}

QString Banner::text() const
{
    return m_message.text;
}

void Banner::present(const Message &message)
{
    m_message = message;
    m_label->setText(message.text);
    while (const std::unique_ptr<QLayoutItem> item{m_remedies->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Message::Remedy &remedy : message.remedies) {
        auto *button = described(new QPushButton(remedy.label), remedy.label, tr("Do this, and dismiss the message"));
        m_remedies->addWidget(button);
        button->show();
        connect(button, &QPushButton::clicked, this, [this, act = remedy.act] {
            dismiss();
            act();
        });
    }
    setVisible(!message.text.isEmpty());
    takePlace();
    update();
}

void Banner::dismiss()
{
    present({});
}

void Banner::paintEvent(QPaintEvent * /*event*/)
{
    const QColor colour = kind() == Message::Kind::Error ? theme::bad()
        : kind() == Message::Kind::Success               ? theme::good()
        : kind() == Message::Kind::Note                  ? theme::mutedInk()
                                                         : theme::caution();
    QPainter painter(this);
    painter.fillRect(rect(), theme::blend(theme::paper(), colour, 0.13));
    painter.fillRect(0, 0, 4, height(), colour);
}

} // namespace lockstep

#include "ui/widgets/Banner.h"

#include "ui/style/FlatStyle.h"
#include "ui/style/Theme.h"
#include "ui/widgets/Controls.h"

#include <QBoxLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QPainter>
#include <QRegularExpression>
#include <QToolButton>

namespace lockstep {

Banner::Banner()
    : m_label(plainLabel()), m_unfold(flatButton(tr("More"), tr("Show all the notes"))), m_remedies(new QHBoxLayout)
{
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setFocusPolicy(Qt::NoFocus);
    m_label->setMinimumWidth(100);
    QToolButton *close = described(flatButton("✕", {}), tr("Dismiss"), tr("Hide this message"));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins(theme::Margin, 5, 6, 5);
    layout->addWidget(m_label, 1);
    layout->addWidget(m_unfold);
    layout->addLayout(m_remedies);
    layout->addWidget(close);
    setContentsMargins(0, theme::Gap / 2, 0, 0);
    hide();

    m_wait.setSingleShot(true);
    m_wait.setInterval(100);
    connect(&m_wait, &QTimer::timeout, this, &Banner::showMessage);
    connect(close, &QToolButton::clicked, this, &Banner::dismiss);
    connect(m_unfold, &QToolButton::clicked, this, [this] {
        m_isUnfolded = true;
        showWords();
    });
}

void Banner::present(const Message &message)
{
    m_isUnfolded = m_isUnfolded && message.wholeText() == text();
    m_message = message;
    showMessage();
}

void Banner::dismiss()
{
    present({});
}

void Banner::showMessage()
{
    if (QGuiApplication::mouseButtons() != Qt::NoButton && isHidden() != text().isEmpty())
        m_wait.start();
    else
        setVisible(!text().isEmpty());
    while (const std::unique_ptr<QLayoutItem> item{m_remedies->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const Message::Remedy &remedy : m_message.remedies) {
        QToolButton *button = flatButton(remedy.label, tr("Do this, and dismiss the message"));
        m_remedies->addWidget(button);
        button->show();
        connect(button, &QToolButton::clicked, this, [this, act = remedy.act] {
            dismiss();
            act();
        });
    }
    showWords();
    update();
}

/// Folded, it has the text alone so that it stands out, or else as many whole notes as fit in a line.
void Banner::showWords()
{
    static const QRegularExpression SpaceAfterStop(R"((?<=\.) )");
    const QStringList notes = m_message.notes.split(SpaceAfterStop, Qt::SkipEmptyParts);
    const int room = width() - m_remedies->sizeHint().width() - 12 * fontMetrics().height();
    qsizetype shown = m_isUnfolded ? notes.size() : 0;
    while (shown < notes.size() && m_message.text.isEmpty()
           && fontMetrics().horizontalAdvance(notes.first(shown + 1).join(' ')) <= room)
        ++shown;
    const QString words = (m_message.text + ' ' + notes.first(shown).join(' ')).trimmed();
    const qsizetype folded = notes.size() - shown;
    m_label->setText(words.isEmpty() && folded > 0 ? tr("There are notes on this.") : words);
    m_unfold->setText(folded == 1 ? tr("Show 1 Note") : tr("Show %1 Notes").arg(folded));
    m_unfold->setAccessibleName(m_unfold->text());
    m_unfold->setVisible(folded > 0);
}

void Banner::resizeEvent(QResizeEvent * /*event*/)
{
    showWords();
}

void Banner::paintEvent(QPaintEvent * /*event*/)
{
    const QColor colour = kind() == Message::Kind::Error ? theme::bad()
        : kind() == Message::Kind::Success               ? theme::good()
        : kind() == Message::Kind::Note                  ? theme::blend(theme::paper(), theme::ink(), 0.25)
                                                         : theme::caution();
    QPainter painter(this);
    drawRounded(painter, contentsRect(), theme::blend(theme::paper(), colour, 0.1),
                theme::blend(theme::paper(), colour, 0.45));
}

} // namespace lockstep

#include "ui/widgets/SliderRow.h"

#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QEvent>
#include <QGridLayout>
#include <QLineEdit>
#include <QSlider>

namespace lockstep {

SliderRow::SliderRow() : m_title(new TextLabel), m_value(new QLineEdit), m_slider(new QSlider(Qt::Horizontal))
{
    QFont bold; // all but its weight follows the row's
    bold.setWeight(QFont::DemiBold);
    m_value->setFont(bold);
    m_value->setFrame(false);
    m_value->setAlignment(Qt::AlignRight);
    m_value->setFixedWidth(4 * fontMetrics().height());

    auto *layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->setColumnStretch(0, 1);
    layout->addWidget(m_title, 0, 0);
    layout->addWidget(m_value, 0, 1);
    layout->addWidget(m_slider, 1, 0, 1, 2);

    m_title->installEventFilter(this);
    m_slider->installEventFilter(this);
    connect(m_slider, &QSlider::valueChanged, this, &SliderRow::moved);
    connect(m_value, &QLineEdit::editingFinished, this, [this] {
        if (!m_value->isModified())
            return;
        m_value->setModified(false);
        emit typed(m_value->text());
    });
}

void SliderRow::setTitle(const QString &title, const QString &toolTip)
{
    m_title->setText(title);
    describe(m_slider, title, toolTip);
    describe(m_value, tr("Value of %1").arg(title), tr("Type any value, also one beyond the slider's ends"));
}

void SliderRow::setActive(bool isActive)
{
    m_title->setColour(isActive ? theme::pairColour : theme::ink);
}

void SliderRow::present(const QString &value, int notch, int lastNotch, bool isForced)
{
    if (m_value->text() != value && !m_value->isModified())
        m_value->setText(value);
    const QSignalBlocker blocker(m_slider);
    m_slider->setRange(0, lastNotch);
    m_slider->setPageStep(std::max(lastNotch / 10, 1));
    if (isForced || !m_slider->isSliderDown())
        m_slider->setValue(notch);
}

void SliderRow::setSliderVisible(bool visible)
{
    m_slider->setVisible(visible);
}

void SliderRow::setForStage()
{
    m_slider->setFocusPolicy(Qt::NoFocus);
    m_value->setFocusPolicy(Qt::NoFocus);
    m_value->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_value->setMinimumWidth(0);
    m_value->setMaximumWidth(QWIDGETSIZE_MAX);
    m_value->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    static_cast<QGridLayout *>(layout())->setColumnStretch(0, 3);
    static_cast<QGridLayout *>(layout())->setColumnStretch(1, 1);
}

bool SliderRow::eventFilter(QObject * /*watched*/, QEvent *event)
{
    const QEvent::Type type = event->type();
    if (type == QEvent::Wheel) { // it scrolls the list, and must not change a value in passing
        event->ignore();
        return true;
    }
    if (type == QEvent::MouseButtonPress || type == QEvent::KeyPress)
        emit touched();
    return false;
}

} // namespace lockstep

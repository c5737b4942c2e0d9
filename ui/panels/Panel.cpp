#include "ui/panels/Panel.h"

#include "ui/style/Theme.h"
#include "ui/widgets/TextLabel.h"

#include "ui/figures/Figure.h"
#include "ui/playback/Answer.h"
#include "ui/session/Questions.h"
#include "ui/style/FlatStyle.h"
#include "ui/style/Wrapping.h"
#include "ui/widgets/Controls.h"
#include <QBoxLayout>
#include <QEvent>
#include <QPaintEvent>
#include <QPainter>

namespace lockstep {

class Panel::Veil final : public QWidget {
public:
    explicit Veil(QWidget *covered) : QWidget(covered) { covered->installEventFilter(this); }

    void present(const QString &words, bool showsThrough)
    {
        m_text = words;
        m_showsThrough = showsThrough;
        setGeometry(parentWidget()->rect());
        setVisible(!words.isEmpty());
        raise();
        update();
    }

    const QString &text() const { return m_text; }

protected:
    bool eventFilter(QObject * /*watched*/, QEvent *event) override
    {
        if (event->type() == QEvent::Resize)
            setGeometry(parentWidget()->rect());
        return false;
    }

    void paintEvent(QPaintEvent * /*event*/) override
    {
        const QString text = wrappedLines(m_text, fontMetrics(), width() - 32).join('\n');
        QPainter painter(this);
        painter.fillRect(rect(), theme::faded(theme::paper(), m_showsThrough ? 0.85 : 1));
        const QRect place = painter.boundingRect(rect(), Qt::AlignCenter, text);
        painter.fillRect(place.adjusted(-8, -6, 8, 6), theme::paper());
        painter.setPen(theme::mutedInk());
        painter.drawText(place, Qt::AlignCenter, text);
    }

private:
    QString m_text;
    bool m_showsThrough = false;
};

Panel::Panel(Workbench &bench, const QString &id, const QString &title)
    : QDockWidget(title), m_bench(bench), m_title(new TextLabel), m_explanation(new TextLabel),
      m_controls(new QHBoxLayout)
{
    setObjectName(id);
    m_title->setType(theme::Type::Title);
    m_explanation->setType(theme::Type::Caption);
    m_title->setSnug();
    m_title->setText(title);
    auto *bar = new QWidget;
    bar->setLayout(m_controls);
    m_controls->setContentsMargins(theme::Margin, theme::Gap - 2, theme::Gap, 0);
    m_controls->setSpacing(theme::Gap - 4);
    m_controls->addWidget(m_title);
    m_controls->addStretch();
    m_controls->addStrut(controlHeight(*this));
    setTitleBarWidget(bar);
    bar->setToolTip(tr("Double-click to enlarge this panel, and again to restore it"));
    bar->installEventFilter(this);

    auto *body = new QVBoxLayout(new QWidget);
    body->setContentsMargins(theme::Margin, 0, theme::Gap, theme::Gap - 4);
    body->setSpacing(2);
    body->addWidget(m_explanation);
    m_explanation->hide();
    setWidget(body->parentWidget());
}

QString Panel::explanation() const
{
    return m_explanation->text();
}

QString Panel::veilText() const
{
    return m_veil ? m_veil->text() : QString();
}

void Panel::setTitle(const QString &title)
{
    m_title->setText(title);
}

void Panel::setTitleColour(std::function<QColor()> colour)
{
    m_title->setColour(std::move(colour));
}

void Panel::setExplanation(const QString &text, bool isWarning)
{
    m_explanation->setText(text);
    m_explanation->setColour(isWarning ? theme::bad : theme::mutedInk);
    m_explanation->setVisible(!text.isEmpty());
}

void Panel::setContent(QWidget *content)
{
    auto *holder = new QVBoxLayout(new QWidget);
    holder->setContentsMargins({});
    holder->addWidget(content);
    static_cast<QVBoxLayout *>(widget()->layout())->addWidget(holder->parentWidget(), 1);
    m_veil = new Veil(holder->parentWidget());
    m_veil->hide();
    for (Figure *figure : holder->parentWidget()->findChildren<Figure *>()) {
        figure->setHeading([this, figure] {
            return m_showsResults ? QStringList{subjectOf(*figure), creditsOf(m_bench.timeline)}
                                  : QStringList{subjectOf(*figure)};
        });
    }
}

QString Panel::subjectOf(const Figure & /*figure*/) const
{
    return m_showsResults ? explanation() : QString("%1. %2").arg(m_title->text(), explanation());
}

/// A dock would float instead.
bool Panel::eventFilter(QObject *watched, QEvent *event)
{
    if (watched != titleBarWidget() || event->type() != QEvent::MouseButtonDblClick || isFloating())
        return QDockWidget::eventFilter(watched, event);
    emit titleDoubleClicked();
    return true;
}

void Panel::addControl(QWidget *control)
{
    m_controls->addWidget(control);
}

void Panel::offerStartIn(Figure *figure)
{
    connect(figure, &Figure::menuOpening, this, [this](QMenu *menu) { offerStart(m_bench, menu); });
}

void Panel::followTimeline()
{
    m_showsResults = true;
    connect(&m_bench.timeline, &Timeline::changed, this, [this] {
        refresh();
        updateVeil();
    });
    refresh();
    updateVeil();
}

void Panel::updateVeil()
{
    const QString obstacle = m_bench.timeline.obstacle();
    m_veil->present(obstacle.isEmpty() ? ownObstacle() : obstacle, !obstacle.isEmpty() && m_bench.timeline.step());
    for (Figure *figure : widget()->findChildren<Figure *>())
        figure->setEnabled(m_veil->text().isEmpty());
}

/// Most repaints are of the content alone, and a plain fill is much quicker than a rounded one.
void Panel::paintEvent(QPaintEvent *event)
{
    QPainter painter(this);
    if (rect().marginsRemoved(QMargins() + theme::Radius / 2).contains(event->rect()))
        painter.fillRect(event->rect(), theme::paper());
    else
        drawRounded(painter, rect(), theme::paper(), theme::rule());
}

void Panel::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange && m_veil) {
        refresh();
        emit themeChanged();
    }
    QDockWidget::changeEvent(event);
}

} // namespace lockstep

#include "ui/studies/StudyWindow.h"

#include "core/base/Errors.h"
#include "ui/style/Icons.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/FileDialogs.h"
#include "ui/widgets/TextLabel.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QScreen>
#include <QShortcut>

namespace lockstep {

StudyWindow::StudyWindow(const QString &title)
    : m_layout(new QVBoxLayout(this)), m_settings(new QHBoxLayout), m_banner(new Banner),
      m_notices(described(new QPlainTextEdit, tr("Notices"), tr("What was left out, assumed or not proved"))),
      m_status(new TextLabel), m_progress(new QProgressBar),
      m_start(described(new QPushButton, tr("Run or stop"),
                        tr("Begin (Ctrl+Enter), or stop and keep what is done (Ctrl+.)"))),
      m_export(described(new QPushButton(tr("E&xport…")), tr("Export"), tr("Write the results as CSV or JSON")))
{
    setWindowTitle(tr("%1 – Lockstep").arg(title));
    setWindowIcon(applicationIcon());
    setAttribute(Qt::WA_QuitOnClose, false);
    m_notices->setReadOnly(true);
    m_notices->document()->setDocumentMargin(2);
    m_notices->setTabChangesFocus(true);
    m_notices->setFrameShape(QFrame::NoFrame);
    m_notices->setFixedHeight(4 * fontMetrics().lineSpacing() + 4);
    m_progress->setFixedWidth(12 * fontMetrics().height());

    auto *bottom = new QHBoxLayout;
    bottom->addWidget(m_status, 1);
    for (QWidget *widget : std::initializer_list<QWidget *>{m_progress, m_start, m_export})
        bottom->addWidget(widget);
    m_layout->setContentsMargins(6, 6, 6, 6);
    m_layout->addLayout(m_settings);
    m_layout->addWidget(m_banner);
    m_layout->addWidget(m_notices);
    m_layout->addLayout(bottom);
    resize(QSize(1240, 780).boundedTo(screen()->availableSize() - QSize(8, 48)));

    const auto begin = [this] {
        m_banner->dismiss();
        start();
    };
    connect(m_start, &QPushButton::clicked, this, [this, begin] { isBusy() ? stop() : begin(); });
    connect(m_export, &QPushButton::clicked, this, &StudyWindow::exportResults);
    new QShortcut(Qt::CTRL | Qt::Key_Return, this, begin);
    new QShortcut(Qt::CTRL | Qt::Key_Period, this, [this] { stop(); });
    new QShortcut(Qt::CTRL | Qt::Key_W, this, [this] { close(); });
}

QString StudyWindow::error() const
{
    return m_banner->kind() == Message::Kind::Error ? m_banner->text() : QString();
}

QString StudyWindow::status() const
{
    return m_status->text();
}

QString StudyWindow::notices() const
{
    return m_notices->toPlainText();
}

void StudyWindow::present()
{
    show();
    refresh();
    raise();
    activateWindow();
}

void StudyWindow::addSetting(const QString &label, QWidget *control, const QString &toolTip, int stretch)
{
    auto *caption = new QLabel(label);
    caption->setBuddy(control);
    describe(control, label, toolTip);
    m_settings->addSpacing(6);
    m_settings->addWidget(caption);
    m_settings->addWidget(control, stretch);
}

void StudyWindow::setContent(QWidget *content)
{
    m_layout->insertWidget(m_layout->indexOf(m_notices), content, 1);
}

void StudyWindow::setStanding(const Standing &standing)
{
    constexpr std::size_t MostShown = 1000;
    QStringList lines;
    for (const Notice &notice : std::span(standing.notices).first(std::min(standing.notices.size(), MostShown)))
        lines << toQt(notice.line());
    if (standing.notices.size() > MostShown)
        lines << tr("A JSON export has the rest.");
    if (const QString text = lines.join('\n'); text != m_notices->toPlainText())
        m_notices->setPlainText(text);
    m_notices->setVisible(!lines.isEmpty());
    m_status->setText(standing.status);
    m_progress->setVisible(isBusy());
    m_progress->setValue(static_cast<int>(100 * standing.fractionDone));
    m_start->setText(isBusy() ? tr("&Stop") : standing.startLabel);
    m_start->setEnabled(isBusy() || standing.canStart);
    m_export->setEnabled(standing.hasResults);
}

void StudyWindow::say(const Message &message)
{
    m_banner->present(message);
}

void StudyWindow::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange && isVisible())
        refresh();
    QWidget::changeEvent(event);
}

void StudyWindow::closeEvent(QCloseEvent *event)
{
    stop();
    QWidget::closeEvent(event);
}

void StudyWindow::exportResults()
{
    const std::string path =
        askWhereToSave(this, tr("Export the Results"), exportName(), {"csv", "json"}).toStdString();
    if (path.empty())
        return;
    try {
        const StudyFormat format = studyFormatOf(path);
        writeFileAtomically(path, [&](const TextSink &write) { writeResults(format, write); });
        say({Message::Kind::Success, tr("Exported to %1.").arg(toQt(path))});
    } catch (const InputError &error) {
        sayError(error.what());
    }
}

QWidget *titled(const QString &title, TextLabel *explanation, QWidget *content, QWidget *control)
{
    auto *heading = new TextLabel;
    heading->setText(title);
    heading->setBold(true);
    heading->setSnug();
    explanation->setColour(theme::mutedInk);
    auto *top = new QHBoxLayout;
    top->addWidget(heading);
    top->addStretch();
    if (control)
        top->addWidget(control);
    auto *sheet = new QWidget;
    sheet->setBackgroundRole(QPalette::Base);
    sheet->setAutoFillBackground(true);
    auto *layout = new QVBoxLayout(sheet);
    layout->setContentsMargins(7, 4, 5, 3);
    layout->setSpacing(2);
    layout->addLayout(top);
    layout->addWidget(explanation);
    layout->addWidget(content, 1);
    return layout->parentWidget();
}

} // namespace lockstep

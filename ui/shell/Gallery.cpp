#include "ui/shell/Gallery.h"

#include "ui/document/Examples.h"
#include "ui/shell/Thumbnails.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QDialogButtonBox>
#include <QEvent>
#include <QListWidget>
#include <QScreen>
#include <QTabBar>
#include <QVBoxLayout>

namespace lockstep {

namespace {

QSize cellIn(const QWidget &gallery)
{
    return ThumbnailSize + QSize(16, 18 + gallery.fontMetrics().height());
}

} // namespace

Gallery::Gallery(QWidget *parent, Page page) : QDialog(parent), m_list(new QListWidget)
{
    setWindowTitle(page == Page::OnlyFamilies ? tr("Families") : tr("Examples"));
    const QSize cell = cellIn(*this);
    describe(m_list, tr("Examples"), tr("Double-click one to open it"));
    m_list->setViewMode(QListView::IconMode);
    m_list->setMovement(QListView::Static);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setIconSize(ThumbnailSize);
    m_list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_list->viewport()->installEventFilter(this);

    auto *tabs = described(new QTabBar, tr("Kinds of example"), tr("A lesson tells a story, and a family has sliders"));
    tabs->addTab(tr("The &course"));
    tabs->addTab(tr("&Families, with sliders"));
    tabs->setExpanding(false);
    tabs->setCurrentIndex(page == Page::Examples ? 0 : 1);
    auto *summary = new TextLabel(3);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    auto *layout = new QVBoxLayout(this);
    for (QWidget *part : std::initializer_list<QWidget *>{tabs, m_list, summary, buttons})
        layout->addWidget(part);
    tabs->setHidden(page == Page::OnlyFamilies);

    const QSize room = screen()->availableSize() - QSize(0, 60);
    const int columns = std::clamp((room.width() - 45) / cell.width(), 1, 6);
    const auto count = static_cast<int>(page == Page::OnlyFamilies ? std::ssize(families()) : exampleNames().size());
    resize(QSize(columns * cell.width() + 45,
                 (count + columns - 1) / columns * cell.height() + 5 * fontMetrics().height() + 80)
               .boundedTo(room));

    connect(tabs, &QTabBar::currentChanged, this, [this](int tab) { showPage(tab == 1); });
    connect(m_list, &QListWidget::currentRowChanged, this, [this, summary](int row) {
        if (row >= 0)
            summary->setText(m_isOfFamilies ? translated(chosenFamily()->step) : summaryOf(chosenExample()));
    });
    connect(m_list, &QListWidget::itemActivated, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    showPage(page != Page::Examples);
}

void Gallery::showPage(bool isOfFamilies)
{
    m_list->setCurrentRow(-1);
    m_list->clear();
    m_isOfFamilies = isOfFamilies;
    const auto add = [this](const QIcon &picture, const QString &title, const QString &example) {
        auto *item = new QListWidgetItem(picture, title, m_list);
        item->setSizeHint(cellIn(*this));
        item->setData(Qt::UserRole, example);
    };
    if (isOfFamilies) {
        for (const Family &family : families())
            add(thumbnailOf(family, *parentWidget()), translated(family.title), {});
    } else {
        for (int number = 1; const Chapter &chapter : chapters()) {
            addHeading(tr("%1. %2").arg(number++).arg(chapter.title));
            for (const QString &name : chapter.examples) {
                const Project project = loadExample(name);
                add(thumbnailOf(project, *parentWidget()), toQt(project.title), name);
            }
        }
    }
    m_list->setCurrentRow(isOfFamilies ? 0 : 1);
    m_list->setFocus();
}

void Gallery::addHeading(const QString &title)
{
    auto *heading = new QListWidgetItem(title, m_list);
    heading->setFlags(Qt::NoItemFlags);
    heading->setFont(theme::font(theme::Type::Title, font()));
    heading->setForeground(theme::pairColour());
    heading->setTextAlignment(Qt::AlignLeft | Qt::AlignBottom);
    heading->setSizeHint({m_list->viewport()->width() - 1, 2 * fontMetrics().height()});
}

/// A heading takes a whole row.
bool Gallery::eventFilter(QObject *watched, QEvent *event)
{
    for (int row = 0; event->type() == QEvent::Resize && row < m_list->count(); ++row)
        if (QListWidgetItem *const item = m_list->item(row); item->flags() == Qt::NoItemFlags)
            item->setSizeHint({m_list->viewport()->width() - 1, item->sizeHint().height()});
    return QDialog::eventFilter(watched, event);
}

QString Gallery::chosenExample() const
{
    return m_list->currentIndex().data(Qt::UserRole).toString();
}

const Family *Gallery::chosenFamily() const
{
    return m_isOfFamilies ? &families()[m_list->currentRow()] : nullptr;
}

} // namespace lockstep

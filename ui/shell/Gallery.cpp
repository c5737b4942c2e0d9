#include "ui/shell/Gallery.h"

#include "ui/document/Examples.h"
#include "ui/shell/Thumbnails.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QScreen>
#include <QTabBar>
#include <QVBoxLayout>

namespace lockstep {

Gallery::Gallery(QWidget *parent, Page page) : QDialog(parent), m_list(new QListWidget)
{
    setWindowTitle(page == Page::OnlyFamilies ? tr("Families") : tr("Examples"));
    const QSize cell = ThumbnailSize + QSize(16, 18 + fontMetrics().height());
    describe(m_list, tr("Examples"), tr("Double-click one to open it"));
    m_list->setViewMode(QListView::IconMode);
    m_list->setMovement(QListView::Static);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setIconSize(ThumbnailSize);
    m_list->setGridSize(cell);

    auto *tabs = described(new QTabBar, tr("Kinds of example"), tr("A lesson tells a story, and a family has sliders"));
    tabs->addTab(tr("&Lessons"));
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
    if (isOfFamilies) {
        for (const Family &family : families())
            new QListWidgetItem(thumbnailOf(family, *parentWidget()), translated(family.title), m_list);
    } else {
        for (const QString &name : exampleNames()) {
            const Project project = loadExample(name);
            new QListWidgetItem(thumbnailOf(project, *parentWidget()), toQt(project.title), m_list);
        }
    }
    m_list->setCurrentRow(0);
    m_list->setFocus();
}

QString Gallery::chosenExample() const
{
    return m_isOfFamilies ? QString() : exampleNames().value(m_list->currentRow());
}

const Family *Gallery::chosenFamily() const
{
    return m_isOfFamilies ? &families()[m_list->currentRow()] : nullptr;
}

} // namespace lockstep

#include "ui/shell/Gallery.h"

#include "core/solver/Solver.h"
#include "ui/document/Examples.h"
#include "ui/editor/DiagramPainter.h"
#include "ui/plots/HeatmapPainter.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPainter>
#include <QPushButton>
#include <QScreen>
#include <QVBoxLayout>

namespace lockstep {
namespace {

constexpr QSize ThumbnailSize(186, 104);

QIcon thumbnailOf(const Project &project, const QWidget &host)
{
    QPixmap picture(ThumbnailSize * host.devicePixelRatioF());
    picture.setDevicePixelRatio(host.devicePixelRatioF());
    picture.fill(theme::paper());
    QPainter painter(&picture);
    const QRectF frame(0, 0, 108, ThumbnailSize.height() / 2.0);
    QFont tooLargeForLabels;
    tooLargeForLabels.setPointSizeF(40);
    for (const Side side : Sides) {
        const ChainDraft &chain = project.chain(side);
        const DiagramScene scene(chain, Viewport::fitting(chain, frame.size(), 4), frame, tooLargeForLabels);
        paintDiagram(painter, scene, {.colour = theme::colourOf(side), .hasNames = false});
        painter.translate(0, frame.height());
    }
    painter.resetTransform();
    const Matrix law = solve(project.toProblem(), project.solver).law();
    const HeatmapData map{law, ColourScale::covering(ColourScale::Kind::Mass, law.values()), {}, {}};
    const QRectF square(112, 18, 68, 68);
    HeatmapPainter(map, square, square, tooLargeForLabels).drawCells(painter);
    painter.setPen(theme::rule());
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(QRect({}, ThumbnailSize).adjusted(0, 0, -1, -1));
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

} // namespace

Gallery::Gallery(QWidget *parent) : QDialog(parent), m_list(new QListWidget)
{
    setWindowTitle(tr("Examples"));
    const QSize cell = ThumbnailSize + QSize(16, 18 + fontMetrics().height());
    describe(m_list, tr("Examples"), tr("Double-click one to open it"));
    m_list->setViewMode(QListView::IconMode);
    m_list->setMovement(QListView::Static);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setIconSize(ThumbnailSize);
    m_list->setGridSize(cell);
    for (const QString &name : exampleNames()) {
        const Project project = loadExample(name);
        (new QListWidgetItem(thumbnailOf(project, *parent), toQt(project.title), m_list))->setData(Qt::UserRole, name);
    }
    auto *summary = new TextLabel(3);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Open | QDialogButtonBox::Cancel);
    describeStandardButtons(buttons);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(m_list);
    layout->addWidget(summary);
    layout->addWidget(buttons);
    const QSize room = screen()->availableSize() - QSize(0, 60);
    const int columns = std::clamp((room.width() - 45) / cell.width(), 1, 6);
    resize(QSize(columns * cell.width() + 45,
                 (m_list->count() + columns - 1) / columns * cell.height() + 3 * fontMetrics().height() + 80)
               .boundedTo(room));

    connect(m_list, &QListWidget::currentRowChanged, this,
            [this, summary] { summary->setText(summaryOf(chosenExample())); });
    connect(m_list, &QListWidget::itemActivated, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_list->setCurrentRow(0);
}

QString Gallery::chosenExample() const
{
    return m_list->currentItem()->data(Qt::UserRole).toString();
}

} // namespace lockstep

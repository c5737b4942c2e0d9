#include "ui/plots/FigureGrid.h"

#include "ui/plots/Heatmap.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

#include <QGridLayout>

namespace lockstep {

FigureGrid::FigureGrid() : m_sentence(new TextLabel(7))
{
    auto *grid = new QGridLayout(this);
    grid->setContentsMargins(0, 2, 0, 0);
    grid->setVerticalSpacing(1);
    for (int index = 0; index < 3; ++index) {
        m_captions[index] = new TextLabel(1, 0.92, this);
        m_maps[index] = new Heatmap(Heatmap::Size::Compact, this);
        connect(m_maps[index], &Heatmap::hovered, this, &FigureGrid::hovered);
    }
    arrange(false);
}

void FigureGrid::arrange(bool inRow)
{
    m_isInRow = inRow;
    auto *const grid = static_cast<QGridLayout *>(layout());
    while (const std::unique_ptr<QLayoutItem> item{grid->takeAt(0)}) {
    }
    const int across = inRow ? 3 : 2;
    for (int index = 0; index < 3; ++index) {
        grid->addWidget(m_captions[index], index / across * 2, index % across);
        grid->addWidget(m_maps[index], index / across * 2 + 1, index % across);
        grid->setColumnStretch(index, index < across ? 1 : 0);
    }
    m_sentence->setLines(inRow ? 2 : 7);
    m_sentence->setSizePolicy(QSizePolicy::Ignored, inRow ? QSizePolicy::Fixed : QSizePolicy::Ignored);
    grid->addWidget(m_sentence, 2, inRow ? 0 : 1, 2, inRow ? 3 : 1);
    grid->setRowStretch(1, 7);
    grid->setRowStretch(3, inRow ? 0 : 6);
}

void FigureGrid::resizeEvent(QResizeEvent * /*event*/)
{
    if (const bool isWide = 2 * width() > 3 * height(); isWide != m_isInRow)
        arrange(isWide);
}

QString FigureGrid::sentence() const
{
    return m_sentence->text();
}

void FigureGrid::setFigure(int index, const QString &caption, HeatmapData content)
{
    m_captions[index]->setText(caption);
    describe(m_maps[index], caption, tr("Right-click to export"));
    m_maps[index]->setFocusPolicy(content.values.isEmpty() ? Qt::NoFocus : Qt::TabFocus);
    m_maps[index]->setData(std::move(content));
}

void FigureGrid::setSentence(const QString &sentence)
{
    m_sentence->setText(sentence);
}

void FigureGrid::setOutline(CellIndex cell)
{
    for (Heatmap *map : m_maps)
        map->setOutlines(cell, {});
}

} // namespace lockstep

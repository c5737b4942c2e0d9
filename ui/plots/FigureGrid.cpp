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
        Heatmap *const map = m_maps[index] = new Heatmap(Heatmap::Size::Compact);
        grid->addWidget(m_captions[index] = new TextLabel(1, 0.92), index / 2 * 2, index % 2);
        grid->addWidget(map, index / 2 * 2 + 1, index % 2);
        grid->setColumnStretch(index % 2, 1);
        connect(map, &Heatmap::hovered, this, &FigureGrid::hovered);
    }
    m_sentence->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    grid->addWidget(m_sentence, 2, 1, 2, 1);
    grid->setRowStretch(1, 7);
    grid->setRowStretch(3, 6);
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

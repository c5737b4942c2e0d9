#pragma once

#include "ui/plots/HeatmapData.h"

#include <QWidget>

namespace lockstep {

class Heatmap;
class TextLabel;

/// Three small captioned heatmaps over the same cells, and a sentence about them: in a square, or where the room is
/// wide, in a row over the sentence.
class FigureGrid : public QWidget {
    Q_OBJECT

public:
    FigureGrid();

    const Heatmap &map(int index) const { return *m_maps[index]; }
    QString sentence() const;

    void setFigure(int index, const QString &caption, HeatmapData content);

    void setSentence(const QString &sentence);
    void setOutline(CellIndex cell);

signals:
    void hovered(lockstep::CellIndex cell);

protected:
    void resizeEvent(QResizeEvent *event) override;

private:
    void arrange(bool inRow);
    std::array<TextLabel *, 3> m_captions{};
    std::array<Heatmap *, 3> m_maps{};
    TextLabel *m_sentence;
    bool m_isInRow = false;
};

} // namespace lockstep

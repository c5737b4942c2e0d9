#pragma once

#include "ui/figures/Figure.h"
#include "ui/plots/StateRows.h"
#include "ui/plots/Track.h"
#include "ui/session/Workbench.h"
#include "ui/style/ColourScale.h"

#include <QPixmap>

namespace lockstep {

/// The walkers of the sample. Where the chains share states, the independent pair walks on one track and the coupled
/// pair on another. Otherwise X and Y each have a track, and a line in the colour of the cost joins them.
/// States that are rows of bits, spins or cards, or an urn's balls, are drawn as that, and need no track.
class TogetherView : public Figure {
    Q_OBJECT

public:
    explicit TogetherView(Workbench &bench);

    bool isShared() const { return m_sequences && (m_sequences->shared || m_rows); }
    const std::optional<StateRows> &rows() const { return m_rows; }
    /// Of the coupled run, or of the independent one, at the walkers' step.
    QString score(bool isCoupled) const;
    /// Where that walker is drawn at this moment. The view must have tracks.
    QPointF placeOf(Side side, bool isCoupled);

protected:
    bool isEmpty() const override;
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {40, 20}; }
    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;

private:
    void takeSample();
    void forgetTracks();
    void layOut();
    const Track::Ways &waysOn(Side side);
    const PairedSample &runOf(bool isCoupled) const
    {
        return isCoupled ? m_sequences->pairs : m_sequences->rival ? m_sequences->rival->run : m_sequences->independent;
    }
    int step() const { return std::min(m_bench.walk.step(), m_sequences->pairs.length() - 1); }
    double walkerRadius() const { return std::min(m_tracks[0].walkerRadius(), m_tracks[1].walkerRadius()); }
    QPointF centreOf(Side side, int state, bool isCoupled) const;
    QPointF placeAt(Side side, int step, bool isCoupled) const;
    Focus focusAt(const QPointF &point) const;
    void drawTracks(QPainter &painter) const;
    void drawRuns(QPainter &painter);
    void drawScore(QPainter &painter, bool isCoupled) const;
    void drawTrails(QPainter &painter, bool isCoupled) const;
    void drawRows(QPainter &painter, bool isCoupled) const;
    QRectF underScore(const QRectF &frame) const;
    void drawLink(QPainter &painter);
    void drawWalkers(QPainter &painter, bool isCoupled);

    Workbench &m_bench;
    std::shared_ptr<const Sequences> m_sequences;
    ColourScale m_costScale;
    std::optional<StateRows> m_rows;
    Side m_host = Side::X;       ///< Whose diagram the shared tracks follow.
    std::vector<Track> m_tracks; ///< Independent and coupled, or else X and Y. Empty until they are needed.
    std::array<Track::Ways, 2> m_ways;
    std::array<QRectF, 2> m_frames; ///< Of the independent run and of the coupled one, each with its score.
    QPixmap m_background;           ///< The tracks, so that a frame only draws the walkers.
};

} // namespace lockstep

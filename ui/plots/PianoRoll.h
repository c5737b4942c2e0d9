#pragma once

#include "ui/figures/Figure.h"
#include "ui/playback/Duets.h"

namespace lockstep {

/// Two voices, each note in the colour of its consonance with the other, beside the long-run share of each kind.
class PianoRoll : public Figure {
    Q_OBJECT

public:
    PianoRoll();

    /// `coupledName` heads the shares of the coupled duet.
    void setDuets(std::shared_ptr<const DuetPair> duets, bool showsCoupled, const QString &coupledName);
    /// The roll turns a page when the cursor leaves it.
    void setCursorAt(double position);

signals:
    void chosen(int step);

protected:
    bool isEmpty() const override { return !m_duets; }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {56, 14}; }

    bool event(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void wheelEvent(QWheelEvent *event) override;

private:
    const Duet &shown() const { return m_showsCoupled ? m_duets->coupled : m_duets->independent; }
    QRectF rollRect() const;
    double stepWidth() const;
    int visibleCount() const;
    /// −1 if there is none.
    int stepAt(const QPointF &point) const;
    void paintVoice(QPainter &painter, Side side) const;
    void paintShares(QPainter &painter) const;

    std::shared_ptr<const DuetPair> m_duets;
    std::array<std::pair<int, int>, 2> m_ranges; ///< The lowest and highest note of each voice.
    QString m_coupledName;
    bool m_showsCoupled = true;
    double m_cursor = 0;
    int m_first = 0;
};

} // namespace lockstep

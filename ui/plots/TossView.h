#pragma once

#include "ui/figures/Figure.h"

#include <QTimer>
#include <array>

namespace lockstep {

/// One move of X and one of Y, made again and again. Each chain's chances cut a bar, and a random number that falls on
/// it picks the move. The same numbers are kept when the chances change, so the tally follows a slider.
class TossView : public Figure {
    Q_OBJECT

public:
    struct Outcome {
        QString name;
        double chance = 0;
    };
    using Bar = std::vector<Outcome>;

    TossView();

    void present(std::array<Bar, 2> bars, bool sharesNumber);
    int tossCount() const { return static_cast<int>(m_time); }
    int differingCount() const;

protected:
    bool isEmpty() const override { return m_bars[0].empty(); }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {36, 16}; }
    void paintEvent(QPaintEvent *event) override;
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    double numberOf(int toss, int chain) const;
    const QString &outcomeAt(int chain, double number) const;
    bool differ(int toss) const { return outcomeAt(0, numberOf(toss, 0)) != outcomeAt(1, numberOf(toss, 1)); }
    void draw(QPainter &painter, double fall) const;
    void drawBar(QPainter &painter, const QRectF &place, int chain) const;
    void drawDifferences(QPainter &painter, const QRectF &place) const;
    void drawCoin(QPainter &painter, const QPointF &centre, double radius, int toss, int chain, double turn = 1) const;
    void drawHistory(QPainter &painter, const QRectF &place) const;

    std::array<Bar, 2> m_bars;
    bool m_sharesNumber = true;
    std::vector<double> m_numbers; ///< Two for each toss.
    double m_time;                 ///< In tosses.
    QTimer m_frames;
};

} // namespace lockstep

#pragma once

#include "core/study/GrandCoupling.h"
#include "ui/figures/Figure.h"

#include <memory>

namespace lockstep {

/// Every start's path, forward and from the past. Beside each is the law of where they end, over the stationary law.
class CoalescenceView : public Figure {
    Q_OBJECT

public:
    CoalescenceView();

    void present(std::shared_ptr<const GrandCoupling> grand, std::span<const std::string> names);
    void setShowsPast(bool shows) { m_showsPast = shows; }

protected:
    bool isEmpty() const override { return !m_grand; }
    QRect drawForExport(QPainter &painter) override;
    QSize leastExportSize() const override { return {44, 20}; }
    void paintEvent(QPaintEvent *event) override;

private:
    void drawDirection(QPainter &painter, const QRectF &frame, bool isFromThePast) const;
    void drawLaws(QPainter &painter, const QRectF &place, const std::vector<double> &law, const QColor &colour) const;

    std::shared_ptr<const GrandCoupling> m_grand;
    std::array<QString, 2> m_names; ///< Of the first and the last state.
    bool m_showsPast = true;
};

} // namespace lockstep

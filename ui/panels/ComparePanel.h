#pragma once

#include "ui/panels/Panel.h"
#include "ui/plots/FigureGrid.h"

namespace lockstep {

/// A pinned law beside the one on show, and their difference.
class ComparePanel : public Panel {
    Q_OBJECT

public:
    explicit ComparePanel(Workbench &bench);

    /// Pins the result at the timeline's position, and brings the panel forward.
    void pin();
    void unpin();
    bool hasPinned() const { return m_pinned.has_value(); }

    const HeatmapData &difference() const;
    QString sentence() const;

protected:
    void refresh() override;
    QString ownObstacle() const override;
    QString subjectOf(const Figure &figure) const override;

private:
    struct Result {
        QString name;
        double cost = 0;
        HeatmapData law; ///< Its quantity differs with the objective.
        bool sumsToOne = true;
    };

    Result resultOnShow() const;
    bool hasSameStates(const Result &other) const;
    void showSelection();

    FigureGrid *m_figures;
    std::optional<Result> m_pinned;
};

} // namespace lockstep

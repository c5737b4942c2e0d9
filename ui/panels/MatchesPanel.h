#pragma once

#include "core/coupling/Alignment.h"
#include "ui/panels/Panel.h"

class QSortFilterProxyModel;
class QTableView;

namespace lockstep {

class MatchesModel;
class MatchLines;
class ViewSwitch;

/// Which states go with which, as a sortable table or as lines.
class MatchesPanel : public Panel {
    Q_OBJECT

public:
    explicit MatchesPanel(Workbench &bench);

protected:
    void refresh() override;

private:
    enum View { OfX, OfY, OneToOne, Lines };

    void setUpTable();
    void showPick();
    void showExplanation();
    bool showsFigure() const;

    ViewSwitch *m_switch;
    QTableView *m_table;
    MatchesModel *m_model;
    QSortFilterProxyModel *m_sorted;
    MatchLines *m_lines;
    Ranking m_ranking = Ranking::ByLift;
    bool m_isViewChosen = false;
    bool m_isWatched = false; ///< Nothing is computed while it is behind another tab.
};

} // namespace lockstep

#pragma once

#include "ui/panels/Panel.h"

class QCheckBox;
class QScrollArea;

namespace lockstep {

class LinePlot;
class SliderList;

/// A slider for each variable, and the cost against the one that was last touched.
class ParametersPanel : public Panel {
    Q_OBJECT

public:
    explicit ParametersPanel(Workbench &bench);

    LinePlot &plot() const { return *m_plot; }

protected:
    void refresh() override;
    QString subjectOf(const Figure &figure) const override;

private:
    void showSliders();
    void showCurve();
    void offerInPlot(QMenu *menu);

    QCheckBox *m_copy;
    QScrollArea *m_list;
    SliderList *m_rows;
    LinePlot *m_plot;
    TextLabel *m_caption;
};

} // namespace lockstep

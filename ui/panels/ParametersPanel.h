#pragma once

#include "ui/panels/Panel.h"

class QCheckBox;
class QScrollArea;
class QVBoxLayout;

namespace lockstep {

class LinePlot;
class SliderRow;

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
    void addRow();
    void showSliders();
    void showCurve();
    void offerInPlot(QMenu *menu);

    QCheckBox *m_copy;
    QScrollArea *m_list;
    QVBoxLayout *m_rowLayout;
    QList<SliderRow *> m_rows; ///< Those beyond the sliders are hidden, so that none is deleted while it is in use.
    LinePlot *m_plot;
    TextLabel *m_caption;
};

} // namespace lockstep

#pragma once

#include "ui/jobs/Fitting.h"

#include "core/project/Project.h"
#include <QDialog>

class QLabel;
class QPushButton;

namespace lockstep {

class LinePlot;
class ReadOptionsForm;

/// Fits a hidden Markov model to a file while the likelihoods are plotted. It can be accepted once there is a model.
class FitDialog : public QDialog {
    Q_OBJECT

public:
    FitDialog(Source source, Side side, QWidget *parent);

    const Fitting &fitting() const { return m_fitting; }

private:
    void addFitRows();
    void fit();
    void refresh();
    QString outcome() const;

    Source m_source;
    FitOptions m_options;
    ReadOptionsForm *m_reading;
    LinePlot *m_plot;
    QLabel *m_outcome;
    QPushButton *m_stop;
    QPushButton *m_use = nullptr;
    Fitting m_fitting;
};

} // namespace lockstep

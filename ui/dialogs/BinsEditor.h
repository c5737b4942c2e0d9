#pragma once

#include "core/chain/Bins.h"

#include <QWidget>

#include <memory>

class QComboBox;
class QLineEdit;
class QSpinBox;

namespace lockstep {

class CutsView;

/// How measurements become states: a choice of bins, cuts or a grid, over the histogram of what it gives.
class BinsEditor : public QWidget {
    Q_OBJECT

public:
    BinsEditor();

    /// It may be invalid, which reading then says.
    Binning binning() const;
    /// With no signal.
    void setBinning(const Binning &binning);
    /// What the binning gave. It may be null.
    void showBins(const std::shared_ptr<const Bins> &bins);

signals:
    void changed();

private:
    enum Way { Unbinned, EquallyFull, AtCuts, OnAGrid };

    /// A new way begins near the bins that are on show.
    void chooseWay();

    QComboBox *m_way;
    QSpinBox *m_count;
    QLineEdit *m_numbers;
    CutsView *m_view;
    double m_range = 1; ///< Of the measurements.
};

} // namespace lockstep

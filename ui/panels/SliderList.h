#pragma once

#include "ui/session/Workbench.h"

#include <QWidget>

namespace lockstep {

class SliderRow;

/// A slider for each of the project's variables.
class SliderList : public QWidget {
    Q_OBJECT

public:
    using Filter = std::function<bool(const Variable &)>;

    /// One under another.
    explicit SliderList(Workbench &bench);
    /// For a stage: only some, side by side, and they leave the keyboard to it.
    SliderList(Workbench &bench, Filter isShown);

    /// Of those on show.
    int count() const;
    void refresh();

private:
    void addRow();

    Workbench &m_bench;
    Filter m_isShown;
    QList<SliderRow *> m_rows; ///< Those beyond the sliders are hidden, so that none is deleted while it is in use.
};

} // namespace lockstep

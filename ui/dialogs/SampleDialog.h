#pragma once

#include "core/project/Project.h"

#include <QDialog>

namespace lockstep {

/// The length and the seed of the paired sequences.
class SampleDialog : public QDialog {
    Q_OBJECT

public:
    SampleDialog(const SampleSettings &settings, QWidget *parent);

    const SampleSettings &settings() const { return m_settings; }

private:
    SampleSettings m_settings;
};

} // namespace lockstep

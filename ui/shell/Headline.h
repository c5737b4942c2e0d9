#pragma once

#include "ui/widgets/TextLabel.h"

namespace lockstep {

class Workbench;

/// The answer in one sentence.
class Headline : public TextLabel {
    Q_OBJECT

public:
    explicit Headline(Workbench &bench);
};

} // namespace lockstep

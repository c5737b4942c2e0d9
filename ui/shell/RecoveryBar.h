#pragma once

#include <QWidget>

namespace lockstep {

class FileActions;

/// The offer of what a crash left. It has a row of its own, so that no other message can cover it or replace it.
class RecoveryBar : public QWidget {
    Q_OBJECT

public:
    explicit RecoveryBar(const FileActions &files);
};

} // namespace lockstep

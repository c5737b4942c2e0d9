#pragma once

#include "ui/shell/Arrangement.h"

#include <QWidget>

namespace lockstep {

class FindBox;
class TextLabel;
class Workbench;
class Workspace;

/// The answer in one sentence, with the search for a state and the choice of arrangement.
class Headline : public QWidget {
    Q_OBJECT

public:
    Headline(Workbench &bench, Workspace &workspace);

    QString sentence() const;
    void beginSearch();

private:
    TextLabel *m_sentence;
    FindBox *m_find;
};

} // namespace lockstep

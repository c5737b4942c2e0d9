#pragma once

#include "ui/editor/ChainTableModel.h"
#include "ui/panels/Panel.h"

namespace lockstep {

class ChainEditor;

/// One chain, as a diagram and as a table.
class ChainPanel : public Panel {
    Q_OBJECT

public:
    ChainPanel(Workbench &bench, Side side);

    ChainEditor &editor() const { return *m_editor; }

signals:
    void openRequested();
    void openWithOptionsRequested();
    /// To read the clipboard as a file is read.
    void pasteRequested();
    void generateRequested();

private:
    QWidget *makeMenuButton();
    void showFacts();
    void showWalker();
    void showPartners();

    ChainEdits m_edits;
    ChainTableModel *m_model;
    ChainEditor *m_editor;
    JobRunner m_analysis;
};

} // namespace lockstep

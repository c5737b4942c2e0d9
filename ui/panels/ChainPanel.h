#pragma once

#include "ui/editor/ChainTableModel.h"
#include "ui/panels/Panel.h"

namespace lockstep {

class ChainEditor;
class EmissionEditor;

/// One chain, as a diagram and as a table, with its emissions if it is hidden.
class ChainPanel : public Panel {
    Q_OBJECT

public:
    ChainPanel(Workbench &bench, Side side);

    ChainEditor &editor() const { return *m_editor; }

signals:
    void openRequested();
    void openWithOptionsRequested();
    void reopenRequested();
    /// To read the clipboard as a file is read.
    void pasteRequested();
    void generateRequested();
    void fitRequested();

private:
    QWidget *makeMenuButton();
    QWidget *makeOriginLine();
    void showFacts();
    void showWalker();
    void showPartners();

    ChainEdits m_edits;
    ChainTableModel *m_model;
    ChainEditor *m_editor;
    EmissionEditor *m_emission;
    JobRunner m_analysis;
};

} // namespace lockstep

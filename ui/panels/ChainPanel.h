#pragma once

#include "ui/editor/ChainTableModel.h"
#include "ui/panels/Panel.h"

namespace lockstep {

class ChainEditor;
class EmissionEditor;
class ViewSwitch;

/// One chain, as a diagram and as a table, with its emissions if it is hidden.
class ChainPanel : public Panel {
    Q_OBJECT

public:
    ChainPanel(Workbench &bench, Side side);

    ChainEditor &editor() const { return *m_editor; }

    /// For a chain that has just arrived: the whole diagram, or the table if it is too dense to draw.
    void showAfresh();

signals:
    void openRequested();
    void openWithOptionsRequested();
    void reopenRequested();
    /// To read the clipboard as a file is read.
    void pasteRequested();
    void generateRequested();
    void fitRequested();

private:
    enum View { Diagram, Table, Emits };
    void addEdits(QMenu *menu);
    QWidget *makeOriginLine();
    void tidyLayout();
    void showFacts();
    void showTints();
    void showPartners();

    ChainEdits m_edits;
    ChainTableModel *m_model;
    ChainEditor *m_editor;
    EmissionEditor *m_emission;
    ViewSwitch *m_switch;
    QString m_facts;
    JobRunner m_analysis;
    JobRunner m_layout;
};

} // namespace lockstep

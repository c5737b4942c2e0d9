#pragma once

#include "ui/editor/ChainTableModel.h"
#include "ui/panels/Panel.h"

namespace lockstep {

class AttributeEditor;
class ChainEditor;
class EmissionEditor;
class ViewSwitch;

/// One chain, as a diagram and as a table, with any emissions and attributes.
class ChainPanel : public Panel {
    Q_OBJECT

public:
    ChainPanel(Workbench &bench, Side side);

    ChainEditor &editor() const { return *m_editor; }

    /// For a chain that has just arrived: the whole diagram, or the table if it is too dense to draw.
    void showAfresh();
    /// While a chain is being drawn, their shares would pass for its own probabilities.
    void setShowsPartners(bool shows);

signals:
    void openRequested();
    void openWithOptionsRequested();
    void reopenRequested();
    /// To read the clipboard as a file is read.
    void pasteRequested();
    void generateRequested();
    void fitRequested();
    void attributesRequested();

private:
    enum View { Diagram, Table, Emits, Attributes };
    void addEdits(QMenu *menu);
    QWidget *makeOriginLine();
    QWidget *makeCopyButton();
    void tidyLayout();
    void showFacts();
    void showTints();
    void showCaption();
    void showPartners();

    ChainEdits m_edits;
    ChainTableModel *m_model;
    ChainEditor *m_editor;
    EmissionEditor *m_emission;
    AttributeEditor *m_attributes;
    ViewSwitch *m_switch;
    QString m_facts;
    QString m_partnersLegend;
    bool m_showsPartners = true;
    bool m_isPickElsewhere = true; ///< The last pick was in the other chain alone.
    JobRunner m_analysis;
    JobRunner m_layout;
};

} // namespace lockstep

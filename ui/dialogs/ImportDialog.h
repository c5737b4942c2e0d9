#pragma once

#include "core/io/content/AmbiguousInput.h"
#include "core/io/read/ChainReader.h"
#include "ui/jobs/JobRunner.h"
#include "ui/session/Importer.h"

#include <QDialog>

class QBoxLayout;
class QLabel;
class QLineEdit;
class QPushButton;
class QTabWidget;

namespace lockstep {

struct Outline;
class BinsEditor;
class ChainPreview;
class ColumnRoles;
class KindChoice;
class ReadOptionsForm;
class ReadingCards;
class RowChooser;
class SheetView;

struct ImportStart {
    std::optional<Side> side = {}; ///< With one, some of a table's rows can be taken for it, and others for the other.
    std::optional<ReadOptions> options = {};
    bool wantsBoth = false;
    std::optional<ChainSource> partner = {}; ///< The other chain, if it is of measurements, which would share any bins.
};

/// A source's first lines and the ways to read them, beside the chain that they give. It can be accepted only while
/// they give one.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// With a `doubt`, it says what was unclear and begins from the likeliest remedy. Given neither that nor options,
    /// it does the same for the first doubt that it meets.
    ImportDialog(const Source &source, const AmbiguousInput *doubt, QWidget *parent, const ImportStart &start = {});

    ReadOptions options() const;
    Settlement settlement() const;
    bool isReading() const;

private:
    void startFrom(ReadOptions options, const AmbiguousInput *doubt);
    void connectPointing();
    void read();
    void showOutline(const Outline &outline, const ReadOptions &options);
    void showReadings(const std::vector<ChainReading> &readings);
    /// Bins are turned on for what looks like measurements, unless the user has said how to read those.
    bool binIfMeasured();
    void showRefusal(const QString &cause);
    QString withoutFolder(QString text) const;

    Source m_source;
    std::optional<Side> m_side;
    std::optional<ChainSource> m_partner;
    std::optional<AmbiguousInput> m_firstDoubt; ///< It has the parts of the file, for each new form to offer.
    bool m_wantsBoth;
    bool m_takesFirstRemedy;
    bool m_isBinningChosen = false;
    QLabel *m_heading;
    QBoxLayout *m_choices;
    ReadOptionsForm *m_form = nullptr;
    RowChooser *m_rows = nullptr;
    KindChoice *m_kind;
    ColumnRoles *m_columns;
    SheetView *m_sheet;
    QTabWidget *m_views;
    ReadingCards *m_cards;
    QLineEdit *m_command;
    BinsEditor *m_bins;
    std::array<ChainPreview *, 2> m_previews;
    QLabel *m_doubts;
    QLabel *m_outcome;
    QPushButton *m_open = nullptr;
    JobRunner m_reader;
};

} // namespace lockstep

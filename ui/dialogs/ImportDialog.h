#pragma once

#include "core/io/read/ChainReader.h"
#include "ui/jobs/JobRunner.h"

#include <QDialog>

class QLabel;
class QPushButton;
class QTableWidget;

namespace lockstep {

class ReadOptionsForm;

/// The ways to read a source, beside the matrix that they give. It can be accepted only while they give one.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// With a `doubt`, it says what was unclear and begins from the likeliest remedy.
    ImportDialog(Source source, const AmbiguousInput *doubt, QWidget *parent);

    const ReadOptions &options() const;
    bool isReading() const { return m_reader.isBusy(); }

private:
    void read();
    void showReading(const ChainReading &reading);
    void showRefusal(const QString &cause);

    Source m_source;
    ReadOptionsForm *m_form;
    QTableWidget *m_preview;
    QLabel *m_outcome;
    QPushButton *m_open = nullptr;
    JobRunner m_reader;
};

} // namespace lockstep

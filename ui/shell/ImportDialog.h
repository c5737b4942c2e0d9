#pragma once

#include "core/io/ChainReader.h"
#include "ui/jobs/JobRunner.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;
class QPushButton;
class QTableWidget;

namespace lockstep {

/// The ways to read a source, beside the matrix that they give. It can be accepted only while they give one.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// With a `doubt`, it says what was unclear and begins from the likeliest remedy.
    ImportDialog(Source source, const AmbiguousInput *doubt, QWidget *parent);

    const ReadOptions &options() const { return m_options; }
    bool isReading() const { return m_reader.isBusy(); }

private:
    template <typename Choice>
    void addChoice(const QString &name, const QStringList &labels, Choice &value);
    QComboBox *addName(const QString &name, std::string &value);
    void addSequenceNumbers();
    void offerChoices(const AmbiguousInput &doubt);
    void read();
    void showReading(const ChainReading &reading);
    void showRefusal(const QString &cause);

    Source m_source;
    ReadOptions m_options;
    QFormLayout *m_form;
    QComboBox *m_part = nullptr;
    QComboBox *m_column = nullptr;
    QComboBox *m_group = nullptr;
    QTableWidget *m_preview;
    QLabel *m_outcome;
    QPushButton *m_open = nullptr;
    JobRunner m_reader;
};

} // namespace lockstep

#pragma once

#include "core/io/content/AmbiguousInput.h"
#include "core/io/content/EntryList.h"
#include "core/io/text/Source.h"
#include "ui/jobs/JobRunner.h"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QListWidget;

namespace lockstep {

struct MidiFile;

/// The ways to read a source. The rows for its sheets or tracks appear once it is known to have some, and for
/// observations so do those for its columns.
class ReadOptionsForm : public QWidget {
    Q_OBJECT

public:
    enum class Purpose { Chain, Observations };

    ReadOptionsForm(const Source &source, ReadOptions options, Purpose purpose);

    const ReadOptions &options() const { return m_options; }
    /// For the options that it has no row for.
    void change(const std::function<void(ReadOptions &)> &edit);
    QFormLayout *form() const { return m_form; }
    /// Hides the rows that have no use for such a file, unless they have been changed.
    void showOnlyFor(EntryList::Shape shape);
    void offerChoices(const AmbiguousInput &doubt);
    /// Also takes the likeliest, the first time that there is a choice.
    void offerAndChoose(const AmbiguousInput &doubt);

    /// Lets a second of the file's parts be chosen, for the other chain. Only the first call with parts on offer
    /// counts.
    void offerOtherPart(const QString &name, bool isWanted);
    /// Empty unless one is chosen.
    std::string otherPart() const;

signals:
    void changed();

private:
    QComboBox *addChoice(const QString &name, const QString &toolTip, const QStringList &labels, int current,
                         const std::function<void(int)> &take);
    template <typename Choice>
    QComboBox *addChoice(const QString &name, const QString &toolTip, const QStringList &labels, Choice &value);
    QComboBox *addName(const QString &name, const QString &toolTip, std::string &value);
    void addMeaningRow();
    void addTextRows();
    void addTableRows();
    void addEstimationRows();
    void offerTracks(const MidiFile &file);

    ReadOptions m_options;
    Purpose m_purpose;
    QFormLayout *m_form;
    QComboBox *m_part = nullptr;
    QComboBox *m_meaning = nullptr;
    QComboBox *m_otherPart = nullptr;
    QComboBox *m_column = nullptr;
    QComboBox *m_id = nullptr;
    std::map<std::string, QWidget *>
        m_rowOfOption; ///< By their flags' names, those that only some files have a use for.
    QListWidget *m_tracks = nullptr;
    JobRunner m_trackReader;
};

} // namespace lockstep

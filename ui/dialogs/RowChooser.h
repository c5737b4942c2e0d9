#pragma once

#include "core/io/read/Outline.h"
#include "core/project/Project.h"
#include "ui/jobs/JobRunner.h"

#include <QWidget>

class QComboBox;
class QFormLayout;

namespace lockstep {

/// Takes all of a table's rows for one chain, or a group or a range of them for each of the two.
class RowChooser : public QWidget {
    Q_OBJECT

public:
    /// `rows` is what `side` begins with. With `wantsBoth`, it splits the table as soon as it knows the columns.
    RowChooser(Source source, Side side, const std::string &rows, bool wantsBoth);

    /// The options are those that gave the outline.
    void offer(const Outline &outline, const ReadOptions &options);
    /// Begins again from these, at the next offer().
    void setRows(const std::string &rows);
    /// As ReadOptions has them.
    std::string rows() const;
    /// For the other chain, if that is to be replaced too.
    std::optional<std::string> otherRows() const;
    bool isBusy() const { return m_scanner.isBusy(); }

signals:
    void changed();

private:
    enum Way { All, Range, FirstGroup };

    void scan(const QString &first);
    void offerValues(const QStringList &values, const QString &first);
    std::string selectionOf(const QString &value) const;

    Source m_source;
    ReadOptions m_options;
    std::string m_initial;
    bool m_wantsBoth;
    bool m_hasOffered = false;
    std::vector<std::string> m_titles;
    QFormLayout *m_form;
    QComboBox *m_way;
    QComboBox *m_own;
    QComboBox *m_other;
    JobRunner m_scanner;
};

} // namespace lockstep

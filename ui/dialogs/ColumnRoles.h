#pragma once

#include "core/io/content/ReadOptions.h"
#include "core/io/read/Outline.h"
#include "core/io/text/Vocabulary.h"

#include <QTableWidget>

#include <map>

class QComboBox;

namespace lockstep {

/// A file's first lines, under a row in which each column's role can be changed.
class ColumnRoles : public QTableWidget {
    Q_OBJECT

public:
    ColumnRoles();

    void showOutline(const Outline &outline);
    /// What the options say, and for the rest what a reading with them found.
    void showRoles(const ReadOptions &options, const std::map<std::string, Role> &found);
    /// Replaces whatever the options say about columns.
    void applyTo(ReadOptions &options) const;

signals:
    void roleChanged();

private:
    /// In the order of the menu.
    enum Use { Unused, States, Steps, Id, Time, From, To, Weight };

    void choose(int column, Use use);
    std::string nameOf(int column) const;

    std::vector<std::string> m_titles;
    std::vector<Record> m_rows;
    std::vector<QComboBox *> m_boxes;
};

} // namespace lockstep

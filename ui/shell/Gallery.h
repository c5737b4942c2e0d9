#pragma once

#include "core/model/Families.h"

#include <QDialog>

class QListWidget;

namespace lockstep {

/// The examples and the families, each with a picture.
class Gallery : public QDialog {
    Q_OBJECT

public:
    enum class Page { Examples, Families, OnlyFamilies };

    Gallery(QWidget *parent, Page page);

    /// Empty if a family is chosen.
    QString chosenExample() const;
    /// Null if an example is chosen.
    const Family *chosenFamily() const;

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;

private:
    void showPage(bool isOfFamilies);
    void addHeading(const QString &title);

    QListWidget *m_list;
    bool m_isOfFamilies = false;
};

} // namespace lockstep

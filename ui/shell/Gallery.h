#pragma once

#include <QDialog>

class QListWidget;

namespace lockstep {

/// The examples, each with a picture of its chains and its answer.
class Gallery : public QDialog {
    Q_OBJECT

public:
    explicit Gallery(QWidget *parent);

    QString chosenExample() const;

private:
    QListWidget *m_list;
};

} // namespace lockstep

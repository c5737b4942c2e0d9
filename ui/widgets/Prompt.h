#pragma once

#include "ui/widgets/Message.h"

#include <QWidget>

namespace lockstep {

/// A question in the middle of the window, with a button for each answer. It deletes itself once it is answered.
class Prompt : public QWidget {
    Q_OBJECT

public:
    /// It covers `host`, and replaces any question that was there.
    Prompt(const Message &question, QWidget *host);

    const QString &text() const { return m_text; }
    void dismiss();

protected:
    bool event(QEvent *event) override;
    bool eventFilter(QObject *watched, QEvent *event) override;
    bool focusNextPrevChild(bool next) override;
    void paintEvent(QPaintEvent *event) override;

private:
    QString m_text;
    QWidget *m_card;
    QList<QWidget *> m_buttons;
};

} // namespace lockstep

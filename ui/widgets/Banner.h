#pragma once

#include "ui/widgets/Message.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace lockstep {

/// The latest message, in a strip that can be dismissed.
class Banner : public QWidget {
    Q_OBJECT

public:
    Banner();

    /// It then lies over the foot of `host`, to the right of `clear`, and so moves nothing when it comes or goes.
    void floatOver(QWidget *host, const QWidget *clear);

    void present(const Message &message);
    void dismiss();

    /// Empty while it is hidden.
    QString text() const;
    Message::Kind kind() const { return m_message.kind; }

protected:
    bool eventFilter(QObject *watched, QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;

private:
    void takePlace();

    const QWidget *m_clear = nullptr;
    QLabel *m_label;
    QHBoxLayout *m_remedies;
    Message m_message;
};

} // namespace lockstep

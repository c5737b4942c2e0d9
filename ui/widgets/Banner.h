#pragma once

#include "ui/widgets/Message.h"

#include <QTimer>
#include <QWidget>

class QHBoxLayout;
class QLabel;
class QToolButton;

namespace lockstep {

/// The latest message, in a row of its own that can be dismissed. Its text is always whole; its notes fold into one
/// line.
class Banner : public QWidget {
    Q_OBJECT

public:
    Banner();

    void present(const Message &message);
    void dismiss();
    /// With the notes. Empty while it is hidden.
    QString text() const { return m_message.wholeText(); }
    Message::Kind kind() const { return m_message.kind; }

protected:
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;

private:
    void showMessage();
    void showWords();

    QLabel *m_label;
    QToolButton *m_unfold;
    QHBoxLayout *m_remedies;
    Message m_message;
    bool m_isUnfolded = false;
    QTimer m_wait; ///< It comes and goes only between drags, so that nothing moves under the pointer.
};

} // namespace lockstep

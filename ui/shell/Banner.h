#pragma once

#include "ui/document/Workbench.h"

#include <QWidget>

class QHBoxLayout;
class QLabel;

namespace lockstep {

/// The workbench's latest message, in a strip that can be dismissed.
class Banner : public QWidget {
    Q_OBJECT

public:
    explicit Banner(Workbench &bench);

    /// Empty while it is hidden.
    QString text() const;
    Message::Kind kind() const { return m_message.kind; }

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void present(const Message &message);
    void dismiss();

    QLabel *m_label;
    QHBoxLayout *m_remedies;
    Message m_message;
    std::optional<Message> m_waiting; ///< One that stays until dismissed, while another covers it.
};

} // namespace lockstep

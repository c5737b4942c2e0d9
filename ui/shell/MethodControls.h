#pragma once

#include <QWidget>

namespace lockstep {

class Document;

/// The choice of method, and for the entropic one a slider for ξ.
class MethodControls : public QWidget {
    Q_OBJECT

public:
    explicit MethodControls(Document &document);

    /// While presenting, only the slider stays.
    void setPresenting(bool presenting) { m_choice->setHidden(presenting); }

private:
    QWidget *m_choice;
};

} // namespace lockstep

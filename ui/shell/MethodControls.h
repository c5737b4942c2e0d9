#pragma once

#include <QWidget>

namespace lockstep {

class Document;

/// The choice of method, and for the entropic one a slider for ξ.
class MethodControls : public QWidget {
    Q_OBJECT

public:
    explicit MethodControls(Document &document);
};

} // namespace lockstep

#pragma once

#include "ui/document/Document.h"

namespace lockstep {

/// Changes one cost as the pointer moves, by round steps that suit its size. A drag is one undo.
class CostDrag {
public:
    explicit CostDrag(Document &document) : m_document(document) {}

    void begin();
    void moveTo(int row, int column, int pixels);

private:
    Document &m_document;
    std::optional<double> m_original;
};

} // namespace lockstep

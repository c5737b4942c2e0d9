#pragma once

#include "ui/document/Document.h"
#include "ui/document/Selection.h"

#include <set>

namespace lockstep {

/// The undoable edits of one chain, which its diagram and its table share.
/// Those that return a bool return false, with the document's refused(), if the edit is not allowed.
class ChainEdits {
public:
    ChainEdits(Document &document, Side side) : m_document(document), m_side(side) {}

    Document &document() const { return m_document; }
    Side side() const { return m_side; }
    const ChainDraft &chain() const { return m_document.chain(m_side); }

    bool addState(Point position);
    /// To the right of the others.
    bool addState();
    bool rename(int state, const QString &name);
    void moveStates(const std::set<int> &states, Point offset);
    void removeStates(const std::set<int> &states);
    void placeStates(const std::vector<Point> &places);

    void addArrow(Spot arrow);
    void removeArrow(Spot arrow);
    /// Takes 0.25, 1/4 or 25%, or a formula such as 1 - p.
    bool typeProbability(Spot arrow, const QString &text);
    /// One gesture is one undo step. `original` is the row as it was when the gesture began.
    void dragProbability(Spot arrow, const DraftRow &original, double probability);
    /// Keeps the probability last typed in that row, if it can.
    void fix(int state);
    void fixAll();

private:
    int lastTypedIn(int state) const { return m_lastTyped.state == state ? m_lastTyped.target : -1; }

    Document &m_document;
    Side m_side;
    Spot m_lastTyped;
};

} // namespace lockstep

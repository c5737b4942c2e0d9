// Reads a plan's spanning tree back from the order of its entries, so that a solve can resume from it.
#pragma once

#include "core/transport/SpanningTree.h"

namespace lockstep {

/// An Improver writes each row's entries in the preorder of its tree, zeros included, so a coupling carries its trees.
class RowTreeReader {
public:
    RowTreeReader(int xSize, int ySize);

    /// Fills in `tree`, and says whether the entries' pairs are such a tree over exactly these states.
    bool read(std::span<const int> pairs, std::span<const int> xStates, std::span<const int> yStates,
              std::span<TreeLink> tree);

private:
    int m_xSize;
    int m_ySize;
    /// For X's states and then Y's, the node; −1 between reads.
    std::vector<int> m_nodeOf;
    std::vector<int> m_path;
    std::vector<char> m_isPlaced;
};

} // namespace lockstep

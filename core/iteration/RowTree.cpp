#include "core/iteration/RowTree.h"

namespace lockstep {

RowTreeReader::RowTreeReader(int xSize, int ySize) : m_xSize(xSize), m_ySize(ySize), m_nodeOf(xSize + ySize, -1) {}

bool RowTreeReader::read(std::span<const int> pairs, std::span<const int> xStates, std::span<const int> yStates,
                         std::span<TreeLink> tree)
{
    if (pairs.size() != tree.size())
        return false;
    int count = 0;
    for (const int x : xStates)
        m_nodeOf[x] = count++;
    for (const int y : yStates)
        m_nodeOf[m_xSize + y] = count++;
    m_isPlaced.assign(count, 0);
    m_path.clear();

    // Each arc must hang a new node from one on the path to the last.
    std::size_t done = 0;
    for (; done < pairs.size() && pairs[done] >= 0 && pairs[done] < m_xSize * m_ySize; ++done) {
        const int source = m_nodeOf[pairs[done] / m_ySize];
        const int sink = m_nodeOf[m_xSize + pairs[done] % m_ySize];
        if (source < 0 || sink < 0)
            break;
        if (done == 0) { // the root is always a source
            m_isPlaced[source] = 1;
            m_path.push_back(source);
        }
        const auto [node, parent] = m_isPlaced[source] != 0 ? std::pair(sink, source) : std::pair(source, sink);
        while (!m_path.empty() && m_path.back() != parent)
            m_path.pop_back();
        if (m_path.empty() || m_isPlaced[node] != 0)
            break;
        m_isPlaced[node] = 1;
        m_path.push_back(node);
        tree[done] = {static_cast<std::uint16_t>(node), static_cast<std::uint16_t>(parent)};
    }
    for (const int x : xStates)
        m_nodeOf[x] = -1;
    for (const int y : yStates)
        m_nodeOf[m_xSize + y] = -1;
    return done == pairs.size();
}

} // namespace lockstep

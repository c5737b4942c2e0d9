#include "ui/document/Selection.h"

namespace lockstep {

void Selection::hover(const Focus &focus)
{
    if (std::exchange(m_hovered, focus) != focus)
        emit changed();
}

void Selection::pick(const Focus &focus)
{
    if (std::exchange(m_picked, focus) == focus)
        return;
    emit changed();
    emit pickChanged();
}

void Selection::hover(Side side, Spot spot)
{
    Focus focus;
    focus.in(side) = spot;
    hover(focus);
}

void Selection::pick(Side side, Spot spot)
{
    Focus focus = m_picked;
    focus.in(side) = spot;
    pick(focus);
}

void Selection::reveal(const Focus &focus)
{
    hover({});
    pick(focus);
    emit revealed();
}

void Selection::clear()
{
    hover({});
    pick({});
}

} // namespace lockstep

// Colours states by one of their attributes.
#pragma once

#include "core/chain/Attributes.h"
#include "core/project/Project.h"

#include <QColor>
#include <QStringList>

class QPainter;

namespace lockstep {

/// Of one chain. A value has the same colour in both.
struct Categories {
    QString attribute;
    std::vector<std::pair<QString, QColor>> legend = {};
    std::vector<QColor> colours = {}; ///< Of each state. Invalid where it has no value, or one too rare for a colour.

    /// Empty if the chain lacks the attribute.
    static Categories of(const Project &project, Side side, const std::string &attribute);
    /// On one line, from the top left of `place`, and as far as it fits.
    void paintLegend(QPainter &painter, const QRectF &place) const;
    bool operator==(const Categories &) const = default;
};

/// The attributes of either chain whose values recur enough for colours to show something. Categories come first.
std::vector<AttributeColumn> attributesToColourBy(const Project &project);

} // namespace lockstep

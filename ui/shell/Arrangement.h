#pragma once

#include <QList>
#include <QStringList>

#include <array>

namespace lockstep {

/// Each serves one task.
enum class Arrangement { Build, Explore, Step, Explain };

inline constexpr std::array Arrangements{Arrangement::Build, Arrangement::Explore, Arrangement::Step,
                                         Arrangement::Explain};

QString titleOf(Arrangement arrangement);
QString purposeOf(Arrangement arrangement);

/// What of the open project an arrangement makes room for.
struct Occasion {
    Arrangement arrangement = Arrangement::Explore;
    bool hasLesson = false;
    bool isMusic = false;
    bool isEstimated = false; ///< Both chains are, and the arrangement has a use for that.

    bool isAlignment = false; ///< Likewise.
    bool hasSliders = false;
    bool isOfFamilies = false; ///< Both chains are, so their sliders can stand in for their diagrams.
    bool isOneChain = false;   ///< Y is a copy of X, and the arrangement has a use for that.
    bool hasHorizon = false;

    /// Names it in the saved layouts.
    QString key() const;
    bool operator==(const Occasion &) const = default;
};

/// Sizes are in proportion to those of their neighbours.
struct PanelColumn {
    struct Place {
        QString panel;
        double height = 1;
    };

    double width = 1;
    QList<Place> places;
};

/// Panels that it leaves out stay hidden until they are asked for, and then join the top of the widest column.
QList<PanelColumn> columnsFor(const Occasion &occasion);

} // namespace lockstep

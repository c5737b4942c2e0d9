#pragma once

#include "core/io/formulas/Variables.h"
#include "ui/playback/Timeline.h"

#include <QTimer>

namespace lockstep {

/// The project's variables as sliders. A move is made off the GUI thread, since it may build a large chain. Of the
/// moves that come while the last is being answered, only the newest is made.
class Sliders : public QObject {
    Q_OBJECT

public:
    struct Slider {
        Variable variable;
        SliderRange range; ///< It widens to hold a value that is typed, and never narrows under the pointer.

        bool operator==(const Slider &) const = default;
    };

    Sliders(Document &document, Timeline &timeline);

    const std::vector<Slider> &all() const { return m_sliders; }
    /// The one that was last touched, which the cost is plotted against. Null if there is none.
    const Slider *active() const;
    void activate(const Variable &variable);

    /// The moves from now until the next call are one undo step.
    void beginGesture() { m_document.endGesture(); }
    /// If that value will not do, it goes as far toward it as it can.
    void move(const Variable &variable, int notch);
    /// A number, or for a setting, a formula. Returns false, with the document's refused(), if it will not do.
    bool type(const Variable &variable, const QString &text);
    /// Drops any move that has not yet been made.
    void cancelMove();

    /// Whether the change that the document is announcing is a move of the active slider.
    bool isMoving() const { return m_isMoving; }
    bool isBusy() const { return m_wanted || m_building.isBusy(); }
    /// Where the active slider is heading, while the project is behind it.
    std::optional<int> notchAhead() const { return m_wanted; }
    /// Why the last move stopped short. Empty if it did not.
    const QString &obstacle() const { return m_obstacle; }

signals:
    /// Of the list, a range or the active one.
    void changed();
    /// Whether or not the project changed.
    void moved();

private:
    void followProject(const Changes &changes);
    void goOn();
    void edit(const Variable &variable, const Project &project);

    Document &m_document;
    Timeline &m_timeline;
    std::vector<Slider> m_sliders;
    std::optional<Variable> m_active;
    std::optional<int> m_wanted; ///< A notch of the active slider.
    QString m_obstacle;
    bool m_isMoving = false;
    QTimer m_patience; ///< While it runs, the answer to the last move is worth waiting for.
    JobRunner m_building;
};

/// "Chance of staying", or a parameter's name. A setting has its chain's name too, unless Y is a copy.
QString titleOf(const Project &project, const Variable &variable);

} // namespace lockstep

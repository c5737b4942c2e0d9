#pragma once

#include "core/project/Project.h"

#include <QUndoStack>

#include <functional>

namespace lockstep {

/// Which parts of the project an edit, an undo or an opening touched.
struct Changes {
    std::array<bool, 2> chains{};
    std::array<bool, 2> layouts{};
    bool cost = false;
    bool solver = false;
    bool sample = false;
    bool isNewProject = false;

    bool chain(Side side) const { return chains[static_cast<int>(side)]; }
    bool layout(Side side) const { return layouts[static_cast<int>(side)]; }
    bool problem() const { return chains[0] || chains[1] || cost; }
};

/// The open project, its file and its undo history. Every change goes through edit().
class Document : public QObject {
    Q_OBJECT

public:
    enum class Merge {
        Never,
        WithinGesture ///< Joins the last edit if that has the same label and endGesture() was not called since.
    };

    /// How its file stands, against what was last opened or saved.
    enum class FileState { Unchanged, Changed, Deleted };

    Document();

    const Project &project() const { return m_project; }
    const ChainDraft &chain(Side side) const { return m_project.chain(side); }
    QUndoStack &undoStack() { return m_undoStack; }

    /// Empty until it is saved.
    const QString &path() const { return m_path; }
    QString displayName() const;
    bool isModified() const { return !m_undoStack.isClean(); }
    /// It reads the file. With no path, that is unchanged.
    FileState fileState() const;

    /// `change` works on a copy. If it throws InputError or runs out of memory, nothing changes, refused() says why,
    /// and this returns false.
    bool edit(const QString &label, const std::function<void(Project &)> &change, Merge merge = Merge::Never);
    void endGesture() { ++m_gesture; }

    /// `digest` is that of the file when the project was read from it.
    void reset(Project project, const QString &path = {}, const QByteArray &digest = {});
    /// Throws InputError. It replaces whatever project is there, so see fileState() first.
    void save(const QString &path);

signals:
    void changed(const lockstep::Changes &changes);
    /// Follows changed(), unless that was for an undo, a redo or an opening.
    void edited(const lockstep::Project &before);
    /// The path or isModified() changed.
    void standingChanged();
    void refused(const QString &cause);

private:
    class Command;

    void show(const Project &project);

    Project m_project;
    QString m_path;
    QByteArray m_digest;
    QUndoStack m_undoStack;
    int m_gesture = 0;
};

} // namespace lockstep

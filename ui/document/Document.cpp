#include "ui/document/Document.h"

#include "core/base/Errors.h"
#include "core/io/formulas/Recalculation.h"
#include "core/io/store/ProjectFile.h"
#include "ui/document/FileDigest.h"
#include "ui/document/LessonOriginal.h"
#include "ui/style/Wording.h"

#include <QFileInfo>

namespace lockstep {

/// Holds the whole project before and after, which is cheap because copies share what did not change.
class Document::Command final : public QUndoCommand {
public:
    Command(Document &document, const QString &label, Project after, int gesture)
        : QUndoCommand(label), m_document(document), m_before(document.project()), m_after(std::move(after)),
          m_gesture(gesture)
    {
    }

    void undo() override { m_document.show(m_before); }
    void redo() override { m_document.show(m_after); }
    int id() const override { return m_gesture; }

    bool mergeWith(const QUndoCommand *next) override
    {
        if (next->text() != text())
            return false;
        m_after = static_cast<const Command *>(next)->m_after;
        setObsolete(m_after == m_before);
        return true;
    }

private:
    Document &m_document;
    Project m_before;
    Project m_after;
    int m_gesture;
};

Document::Document()
{
    connect(&m_undoStack, &QUndoStack::cleanChanged, this, &Document::standingChanged);
}

QString Document::displayName() const
{
    if (!m_path.isEmpty())
        return QFileInfo(m_path).completeBaseName();
    return m_project.title.empty() ? tr("Untitled") : toQt(m_project.title);
}

Document::FileState Document::fileState() const
{
    if (m_path.isEmpty())
        return FileState::Unchanged;
    if (!QFileInfo(m_path).isFile())
        return FileState::Deleted;
    const QByteArray digest = digestOfFile(m_path); // empty if it cannot be read, and then no save replaces it
    return digest.isEmpty() || digest == m_digest ? FileState::Unchanged : FileState::Changed;
}

bool Document::edit(const QString &label, const std::function<void(Project &)> &change, Merge merge)
{
    Project after = m_project;
    try {
        change(after);
        after.finishEdit();
        forgetUnusedParameters(after);
        recordLessonOriginal(m_project, after);
    } catch (const InputError &error) {
        emit refused(error.what());
        return false;
    } catch (const std::bad_alloc &) {
        emit refused(tr("The machine ran out of memory, so nothing was changed."));
        return false;
    }
    if (after == m_project)
        return true;
    const Project before = m_project;
    m_undoStack.push(new Command(*this, label, std::move(after), merge == Merge::Never ? -1 : m_gesture));
    emit edited(before);
    return true;
}

void Document::reset(Project project, const QString &path, const QByteArray &digest)
{
    m_project = std::move(project);
    m_path = path;
    m_digest = digest;
    m_undoStack.clear();
    emit changed({{true, true}, {true, true}, true, true, true, true});
    emit standingChanged();
}

void Document::save(const QString &path)
{
    writeProjectFile(path.toStdString(), m_project);
    m_path = path;
    m_digest = digestOfFile(path);
    m_undoStack.setClean();
    emit standingChanged();
}

void Document::show(const Project &project)
{
    Changes changes;
    for (const Side side : Sides) {
        changes.chains[static_cast<int>(side)] = !project.chain(side).isSameChainAs(chain(side));
        changes.layouts[static_cast<int>(side)] = project.chain(side).positions() != chain(side).positions();
    }
    changes.cost = !project.hasSameCostAs(m_project) || project.layering != m_project.layering;
    changes.solver =
        project.solver != m_project.solver || project.own != m_project.own || project.isYCopy() != m_project.isYCopy();
    changes.sample = project.sample != m_project.sample;
    m_project = project;
    emit changed(changes);
}

} // namespace lockstep

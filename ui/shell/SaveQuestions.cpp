#include "ui/shell/SaveQuestions.h"

#include <QCoreApplication>
#include <QDir>
#include <QMessageBox>
#include <QPushButton>

namespace lockstep {
namespace {

class SaveQuestions {
    Q_DECLARE_TR_FUNCTIONS(SaveQuestions)
};

} // namespace

CloseAnswer askBeforeClosing(const Document &document, QWidget *window)
{
    const Document::FileState state = document.fileState();
    if (!document.isModified() && state == Document::FileState::Unchanged)
        return CloseAnswer::Discard;
    const QString question = state == Document::FileState::Deleted
        ? SaveQuestions::tr("The file of \"%1\" is no longer there. Save it again?")
        : document.isModified() ? SaveQuestions::tr("Save the changes to \"%1\"?")
                                : SaveQuestions::tr("The file of \"%1\" has changed on disk, and no longer holds this "
                                                    "window's version. Save this version too?");
    QMessageBox prompt(QMessageBox::Warning, SaveQuestions::tr("Unsaved Changes"), question.arg(document.displayName()),
                       QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window);
    prompt.setTextFormat(Qt::PlainText);
    const int answer = prompt.exec();
    return answer == QMessageBox::Save   ? CloseAnswer::Save
        : answer == QMessageBox::Discard ? CloseAnswer::Discard
                                         : CloseAnswer::Cancel;
}

ConflictAnswer askAboutConflict(const QString &path, const QString &copy, QWidget *window)
{
    QMessageBox prompt(
        QMessageBox::Warning, SaveQuestions::tr("The File Has Changed"),
        SaveQuestions::tr("Another window or program has changed \"%1\" since this window opened or saved it.\n\n"
                          "Save this version under another name, or replace the file. If you replace it, what it holds "
                          "now is kept as \"%2\".")
            .arg(QFileInfo(path).fileName(), QFileInfo(copy).fileName()),
        QMessageBox::Cancel, window);
    prompt.setTextFormat(Qt::PlainText);
    QPushButton *const saveAs = prompt.addButton(SaveQuestions::tr("Save &As…"), QMessageBox::AcceptRole);
    const QPushButton *const replace = prompt.addButton(SaveQuestions::tr("&Replace"), QMessageBox::DestructiveRole);
    prompt.setDefaultButton(saveAs);
    prompt.exec();
    return prompt.clickedButton() == saveAs ? ConflictAnswer::SaveAs
        : prompt.clickedButton() == replace ? ConflictAnswer::Replace
                                            : ConflictAnswer::Cancel;
}

QString pathForOtherVersion(const QString &path)
{
    const QFileInfo file(path);
    for (int number = 1;; ++number) {
        const QString remark =
            number == 1 ? SaveQuestions::tr("other version") : SaveQuestions::tr("other version %1").arg(number);
        if (QString copy = file.dir().filePath(QString("%1 (%2).lockstep").arg(file.completeBaseName(), remark));
            !QFileInfo::exists(copy))
            return copy;
    }
}

} // namespace lockstep

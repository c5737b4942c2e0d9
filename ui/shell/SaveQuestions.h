#pragma once

// What is asked before a project is closed or saved, so that no version of it is lost unawares.

#include "ui/document/Document.h"

class QWidget;

namespace lockstep {

enum class CloseAnswer { Save, Discard, Cancel };

/// It asks nothing, and answers Discard, if the project's file holds all that is in the window.
CloseAnswer askBeforeClosing(const Document &document, QWidget *window);

enum class ConflictAnswer { SaveAs, Replace, Cancel };

/// For a file that something else has changed. Replace promises to keep that version at `copy`.
ConflictAnswer askAboutConflict(const QString &path, const QString &copy, QWidget *window);

/// A name that is free, beside `path`: "p (other version).lockstep".
QString pathForOtherVersion(const QString &path);

} // namespace lockstep

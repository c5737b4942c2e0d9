#pragma once

// The parts of a web page. Whatever is not called HTML is plain text, which these escape.

#include "ui/figures/Snapshot.h"
#include "ui/style/RichText.h"

#include <QStringList>

namespace lockstep {

QString element(const QString &tag, const QString &text, const QString &className = {});
QString element(const QString &tag, const RichText &text, const QString &className = {});
QString linkTo(const QString &address, const QString &text);
/// The figure is an image of its own, so its names cannot clash with the page's, and nothing in it can run.
QString figureHtml(const QString &caption, const Snapshot &snapshot, const QString &overlayHtml = {});
/// One frame shows at a time, chosen by a slider. Those that `play` also get a button that goes through them.
QString flipBookHtml(const QString &title, const QStringList &framesHtml, int first, bool plays);
/// With the style and the script inside it, and a policy that lets it fetch nothing.
QByteArray documentOf(const QString &title, const QString &bodyHtml);

} // namespace lockstep

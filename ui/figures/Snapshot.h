#pragma once

#include <QPicture>
#include <QRect>

class QMimeData;

namespace lockstep {

/// A figure as drawing commands, which stay text and shapes in every format.
struct Snapshot {
    QPicture picture;
    QRect bounds;

    /// With the top left of its bounds at `corner`.
    void drawAt(QPainter &painter, const QPointF &corner) const;
};

/// While one exists the theme is light, since figures are for white paper. Nothing is painted meanwhile.
class PaperTheme {
public:
    PaperTheme();
    PaperTheme(const PaperTheme &) = delete;
    ~PaperTheme();

private:
    bool m_wasDark;
};

/// The ending of the path chooses PNG, SVG or PDF. Throws InputError.
void saveSnapshot(const Snapshot &snapshot, const QString &path);
/// Throws InputError, and leaves any old file as it is, if the bytes are empty or cannot all be written.
void writePicture(const QString &path, const QByteArray &bytes);
/// As an image and as SVG, for the clipboard.
QMimeData *mimeDataOf(const Snapshot &snapshot);
/// Both are empty if they cannot be made.
QByteArray pngOf(const Snapshot &snapshot);
QByteArray svgOf(const Snapshot &snapshot);
/// A page for each. Empty if it cannot be made.
QByteArray pdfOf(const std::vector<Snapshot> &pages);

} // namespace lockstep

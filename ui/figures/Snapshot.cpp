#include "ui/figures/Snapshot.h"

#include "core/base/Errors.h"
#include "core/io/text/TextFile.h"
#include "ui/style/Theme.h"

#include <QBuffer>
#include <QCoreApplication>
#include <QFileInfo>
#include <QImage>
#include <QMimeData>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace lockstep {

namespace {

void applyAtOnce(bool dark)
{
    theme::apply(dark);
    QCoreApplication::sendPostedEvents(nullptr, QEvent::ApplicationPaletteChange);
}

void drawOnWhite(QPainter &painter, const Snapshot &snapshot)
{
    painter.fillRect(QRect({}, snapshot.bounds.size()), Qt::white);
    snapshot.drawAt(painter, {});
}

/// Qt's writers would leave a file cut short and say nothing, so they write to memory. Empty if `write` fails.
QByteArray bytesOf(const std::function<bool(QIODevice &)> &write)
{
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    return write(buffer) ? buffer.data() : QByteArray();
}

/// Null if it is too large for memory.
QImage imageOf(const Snapshot &snapshot)
{
    constexpr int Scale = 3; // about 300 dots an inch
    QImage image(snapshot.bounds.size() * Scale, QImage::Format_ARGB32_Premultiplied);
    if (image.isNull())
        return image;
    QPainter painter(&image);
    painter.scale(Scale, Scale);
    drawOnWhite(painter, snapshot);
    painter.end();
    image.setDotsPerMeterX(Scale * image.dotsPerMeterX());
    image.setDotsPerMeterY(Scale * image.dotsPerMeterY());
    return image.convertToFormat(QImage::Format_RGB32);
}

} // namespace

void Snapshot::drawAt(QPainter &painter, const QPointF &corner) const
{
    painter.drawPicture(corner - bounds.topLeft(), picture);
}

PaperTheme::PaperTheme() : m_wasDark(theme::isDark())
{
    if (m_wasDark)
        applyAtOnce(false);
}

PaperTheme::~PaperTheme()
{
    if (m_wasDark)
        applyAtOnce(true);
}

void saveSnapshot(const Snapshot &snapshot, const QString &path)
{
    const QString format = QFileInfo(path).suffix().toLower();
    if (format != "png" && format != "svg" && format != "pdf")
        throw InputError(QCoreApplication::translate(
                             "Snapshot", "%1: the name must end in .png, .svg or .pdf, which chooses the format.")
                             .arg(path)
                             .toStdString());
    const QByteArray bytes = format == "svg" ? svgOf(snapshot) : format == "pdf" ? pdfOf({snapshot}) : pngOf(snapshot);
    writePicture(path, bytes);
}

void writePicture(const QString &path, const QByteArray &bytes)
{
    if (bytes.isEmpty())
        throw InputError(
            QCoreApplication::translate("Snapshot", "%1: the picture could not be drawn. It may be too large.")
                .arg(path)
                .toStdString());
    writeFileAtomically(path.toStdString(), bytes.toStdString());
}

QMimeData *mimeDataOf(const Snapshot &snapshot)
{
    auto *data = new QMimeData;
    data->setImageData(imageOf(snapshot));
    data->setData("image/svg+xml", svgOf(snapshot));
    return data;
}

QByteArray pngOf(const Snapshot &snapshot)
{
    return bytesOf([&](QIODevice &device) { return imageOf(snapshot).save(&device, "PNG"); });
}

QByteArray svgOf(const Snapshot &snapshot)
{
    QByteArray svg = bytesOf([&](QIODevice &device) {
        QSvgGenerator generator;
        generator.setOutputDevice(&device);
        generator.setResolution(snapshot.picture.logicalDpiX());
        generator.setSize(snapshot.bounds.size());
        generator.setViewBox(QRect({}, snapshot.bounds.size()));
        generator.setTitle("Lockstep");
        QPainter painter(&generator);
        drawOnWhite(painter, snapshot);
        return painter.end();
    });
    // A name may hold control characters, which XML forbids. Lines must thicken with the figure when it is enlarged.
    svg.removeIf([](unsigned char byte) { return byte < ' ' && byte != '\n'; });
    return svg.replace("vector-effect=\"non-scaling-stroke\"", "");
}

QByteArray pdfOf(const std::vector<Snapshot> &pages)
{
    return bytesOf([&](QIODevice &device) {
        const int resolution = pages.front().picture.logicalDpiX();
        QPdfWriter writer(&device);
        writer.setCreator("Lockstep");
        writer.setResolution(resolution);
        writer.setPageSize(
            QPageSize(pages.front().bounds.size().toSizeF() / resolution, QPageSize::Inch, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        QPainter painter(&writer);
        for (const Snapshot &page : pages) {
            if (&page != &pages.front() && !writer.newPage())
                return false;
            drawOnWhite(painter, page);
        }
        return painter.end();
    });
}

} // namespace lockstep

#include "ui/handout/Html.h"

#include "core/base/Errors.h"
#include "core/io/text/TextFile.h"

#include <QCoreApplication>
#include <QRegularExpression>

namespace lockstep {

namespace {

QString webResource(const std::string &name)
{
    return QString::fromStdString(readFileBytes(":/web/" + name));
}

/// Qt opens a group at every change of pen. Most hold nothing, and all name the font, as each text does again. A reader
/// may lack that font.
QByteArray compactSvgOf(const Snapshot &snapshot)
{
    static const QRegularExpression emptyGroup(R"(<g [^<>]*>\s*</g>\s*)");
    static const QRegularExpression groupFont(R"((<g [^<>]*?)\s*font-family=[^<>]*font-style="\w+")");
    static const QRegularExpression font(R"((<text [^<>]*font-family=")[^"]*)");
    QString svg = QString::fromUtf8(svgOf(snapshot));
    svg.remove(emptyGroup).replace(groupFont, R"(\1)");
    return svg.replace(font, R"(\1Inter, Helvetica, Arial, sans-serif)").toUtf8();
}

/// Shapes, unless there are so many that pixels take less room.
QString imageAddressOf(const Snapshot &snapshot)
{
    constexpr qsizetype LargeBytes = 100'000;
    const QByteArray svg = compactSvgOf(snapshot);
    if (svg.isEmpty())
        throw InputError(QCoreApplication::translate("Handout", "A figure could not be drawn.").toStdString());
    const QByteArray png = svg.size() > LargeBytes ? pngOf(snapshot) : QByteArray();
    return QString::fromLatin1(!png.isEmpty() && png.size() < svg.size()
                                   ? "data:image/png;base64," + png.toBase64()
                                   : "data:image/svg+xml;base64," + svg.toBase64());
}

} // namespace

QString element(const QString &tag, const QString &text, const QString &className)
{
    return element(tag, RichText::of(text), className);
}

QString element(const QString &tag, const RichText &text, const QString &className)
{
    return QString("<%1%2>%3</%1>\n")
        .arg(tag, className.isEmpty() ? QString() : " class=\"" + className + '"', text.html);
}

QString linkTo(const QString &address, const QString &text)
{
    return QString(R"(<a href="%1">%2</a>)").arg(address.toHtmlEscaped(), text.toHtmlEscaped());
}

QString figureHtml(const QString &caption, const Snapshot &snapshot, const QString &overlayHtml)
{
    return QString(R"(<figure>%1<div class="picture"><img alt="%2" width="%3" height="%4" )"
                   R"(src="%5">%6</div></figure>)")
        .arg(element("figcaption", caption), caption.toHtmlEscaped(), QString::number(snapshot.bounds.width()),
             QString::number(snapshot.bounds.height()), imageAddressOf(snapshot), overlayHtml);
}

QString flipBookHtml(const QString &title, const QStringList &framesHtml, int first, bool plays)
{
    QString html = R"(<div class="flip"><div class="controls">)";
    if (plays)
        html += element("button", QCoreApplication::translate("Handout", "Pause"), "pause")
            + element("button", QCoreApplication::translate("Handout", "Play"), "play");
    html += QString(R"(<label>%1<input type="range" min="0" max="%2" value="%3"></label></div>)")
                .arg(element("span", title), QString::number(framesHtml.size() - 1), QString::number(first));
    for (int index = 0; index < framesHtml.size(); ++index)
        html += QString(R"(<div class="frame"%1>%2</div>)").arg(index == first ? "" : " hidden", framesHtml[index]);
    return html + "</div>\n";
}

QByteArray documentOf(const QString &title, const QString &bodyHtml)
{
    return webResource("page.html")
        .arg(title.toHtmlEscaped(), webResource("page.css"), bodyHtml, webResource("page.js"))
        .toUtf8();
}

} // namespace lockstep

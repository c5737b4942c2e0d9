#include "ui/style/Theme.h"

#include "ui/style/FlatStyle.h"

#include <QApplication>
#include <QFontDatabase>
#include <QPalette>
#include <QToolTip>

namespace lockstep::theme {
namespace {

constexpr auto Typeface = "Inter"; // without it, the desktop's own is used

QColor either(QRgb onLight, QRgb onDark)
{
    return isDark() ? onDark : onLight;
}

} // namespace

void apply(bool dark)
{
    if (!qobject_cast<FlatStyle *>(QApplication::style()))
        QApplication::setStyle(new FlatStyle);
    if (QFont body = QApplication::font(); body.family() != Typeface && QFontDatabase::hasFamily(Typeface)) {
        body.setFamily(Typeface);
        // Its ligatures would turn a state called 2x3 into 2×3, and they are slow. Scripts that need shaping keep it.
        body.setStyleStrategy(QFont::PreferNoShaping);
        QApplication::setFont(body);
    }
    const QColor window = dark ? 0x141519 : 0xf3f4f8;
    const QColor base = dark ? 0x212329 : 0xffffff;
    const QColor text = dark ? 0xe8eaed : 0x1d2127;
    QPalette palette(dark ? 0x2e3138 : 0xffffff, window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(text, window, 0.6));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::PlaceholderText, blend(text, base, 0.35));
    palette.setColor(QPalette::Highlight, dark ? 0x7f6bc9 : 0x6a51b5);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, dark ? 0xb9a8ff : 0x5b3fb0);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

bool isDark()
{
    return paper().lightness() < 128;
}

QFont font(Type type, const QFont &body)
{
    constexpr std::array Scales{0.9, 1.12, 1.1, 1.5};
    const double scale = Scales[static_cast<int>(type)];
    QFont result = body;
    if (body.pixelSize() > 0)
        result.setPixelSize(qRound(scale * body.pixelSize()));
    else
        result.setPointSizeF(scale * body.pointSizeF());
    result.setWeight(type == Type::Title || type == Type::Answer ? QFont::DemiBold : QFont::Normal);
    return result;
}

QColor backdrop()
{
    return QApplication::palette().color(QPalette::Window);
}

QColor paper()
{
    return QApplication::palette().color(QPalette::Base);
}

QColor ink()
{
    return QApplication::palette().color(QPalette::Text);
}

QColor mutedInk()
{
    return blend(ink(), paper(), 0.35);
}

QColor rule()
{
    return blend(ink(), paper(), 0.87);
}

QColor outline()
{
    return blend(ink(), paper(), 0.82);
}

QColor colourOf(Side side)
{
    return side == Side::X ? either(0x0072b2, 0x56b4e9) : either(0xc65200, 0xf0a03c);
}

QColor pairColour()
{
    return either(0x6a51b5, 0xb9a8ff);
}

QColor tint()
{
    return blend(paper(), pairColour(), isDark() ? 0.18 : 0.11);
}

QColor good()
{
    return either(0x00795a, 0x4cd0a4);
}

QColor caution()
{
    return either(0x946200, 0xf0c948);
}

QColor bad()
{
    return either(0xc0223b, 0xff8091);
}

QColor category(int index)
{
    constexpr std::array<QRgb, CategoryCount> Colours{0xeedd88, 0x77aadd, 0x44bb99, 0xee8866,
                                                      0xffaabb, 0x99ddff, 0xaaaa00, 0xbbbbbb};
    return Colours[index % CategoryCount];
}

QColor colourOf(Consonance kind)
{
    const std::array colours{either(0x1f4e9c, 0x7fb0f0), either(0x2fa58f, 0x3fbf9f), either(0xd9a520, 0xeedd88),
                             either(0xc0223b, 0xff6078)};
    return colours[static_cast<int>(kind)];
}

QColor series(int index)
{
    const std::array colours{pairColour(), good(),    either(0xcc7a00, 0xf0c948), either(0x2b8cbe, 0x8fd0f5),
                             bad(),        mutedInk()};
    return colours[index % colours.size()];
}

QColor inkOn(const QColor &background)
{
    return 0.3 * background.redF() + 0.59 * background.greenF() + 0.11 * background.blueF() > 0.5 ? 0x111111 : 0xffffff;
}

QColor blend(const QColor &from, const QColor &to, double fraction)
{
    const auto mix = [fraction](int a, int b) { return qRound(a + (b - a) * fraction); };
    return {mix(from.red(), to.red()), mix(from.green(), to.green()), mix(from.blue(), to.blue())};
}

QColor faded(QColor colour, double opacity)
{
    colour.setAlphaF(static_cast<float>(opacity));
    return colour;
}

} // namespace lockstep::theme

#include "ui/handout/PdfHandout.h"

#include "ui/figures/Figure.h"
#include "ui/panels/SceneView.h"
#include "ui/plots/CutPlanView.h"
#include "ui/plots/SumView.h"
#include "ui/style/Theme.h"
#include "ui/style/Wording.h"

#include <QApplication>
#include <QPainter>

namespace lockstep {

namespace {

/// A4 on its side. Its type has one size on every machine.
class Page {
public:
    Page(const RichText &heading, const RichText &sentence, const QString &footer) : m_painter(&m_snapshot.picture)
    {
        m_snapshot.bounds = scaled({0, 0, 297, 210});
        write({12, 9, 273, 10}, heading, 17, true, theme::pairColour());
        write({12, 20, 273, 26}, sentence, 12, false, theme::ink());
        write({12, 199, 273, 6}, RichText::of(footer), 9, false, theme::mutedInk());
    }

    /// Places are in millimetres.
    void write(const QRect &place, const RichText &text, double points, bool isBold, const QColor &colour)
    {
        m_painter.setFont(fontOf(points, isBold));
        m_painter.setPen(colour);
        drawRichText(m_painter, scaled(place), text);
    }

    void add(const QRect &place, const QString &caption, Figure &figure)
    {
        write(place, RichText::of(caption), 10.5, true, theme::ink());
        const QRect room = scaled(place.adjusted(0, 6, 0, 0));
        figure.setFont(fontOf(10, false));

        const Snapshot shot = figure.snapshot(room.size());
        shot.drawAt(m_painter, room.center() - QRect({}, shot.bounds.size()).center());
    }

    Snapshot finish()
    {
        m_painter.end();
        return m_snapshot;
    }

private:
    static QFont fontOf(double points, bool isBold)
    {
        QFont font = QApplication::font();
        font.setPointSizeF(points);
        font.setBold(isBold);
        return font;
    }

    QRect scaled(const QRect &place) const
    {
        const double dots = m_snapshot.picture.logicalDpiX() / 25.4;
        return {place.topLeft() * dots, place.size() * dots};
    }

    Snapshot m_snapshot;
    QPainter m_painter;
};

Snapshot pageOf(Director &director, const SceneView &view, const QString &footer)
{
    RichText words =
        RichText::of(director.caveat().isEmpty() ? QString() : director.caveat() + '\n') + director.words();
    if (const RichText hint = director.hint(); !hint.plain.isEmpty())
        words += RichText::of("\n") + hint;
    Page page(setCaption(director.scene().title), words, footer);
    const Project &project = director.bench().document.project();
    QStringList values;
    for (const Variable &variable : variablesOf(project))
        if (director.showsSlider(variable))
            values << titleOf(project, variable) + " = " + shownNumber(valueOf(project, variable));
    page.write({12, 193, 273, 6}, RichText::of(values.join(", ")), 10.5, false, theme::ink());
    const auto figures = view.figures();
    const bool hasStrip = director.scene().picture == Scene::Picture::Walkers && figures.size() > 2;
    const int across = std::max(static_cast<int>(figures.size()) - (hasStrip ? 1 : 0), 1);
    const int pitch = 278 / across;
    for (int index = 0; index < figures.size(); ++index) {
        // A table or a diagram can use the page's height, but bars would only be stretched.
        const Figure *const figure = figures[index].second;
        const bool isLow = qobject_cast<const CutPlanView *>(figure) || qobject_cast<const SumView *>(figure)
            || director.scene().picture == Scene::Picture::Proof;
        const QRect place(12 + index * pitch, 48, pitch - 5, hasStrip || isLow || across > 2 ? 110 : 146);
        page.add(index < across ? place : QRect(12, 162, 273, 32), figures[index].first, *figures[index].second);
    }
    return page.finish();
}

} // namespace

QByteArray pdfHandoutOf(const Project &project, const QString &title, Answers answers, const TourProgress &progress)
{
    std::vector<Snapshot> pages;
    const auto addPage = [&](Director &director, const SceneView &view) {
        const auto isKept = [answers](const Scene &scene) { return answers == Answers::Included || !scene.isAnswer; };
        if (!isKept(director.scene()))
            return;
        const auto count = std::ranges::count_if(director.scenes(), isKept);
        pages.push_back(
            pageOf(director, view,
                   QCoreApplication::translate("Handout", "%1. Page %2 of %3.")
                       .arg(title.simplified(), QString::number(pages.size() + 1), QString::number(count))));
    };
    tourScenes(project, addPage, progress);
    return pdfOf(pages);
}

} // namespace lockstep

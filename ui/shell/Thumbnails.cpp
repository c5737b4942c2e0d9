#include "ui/shell/Thumbnails.h"

#include "core/solver/Solver.h"
#include "ui/editor/DiagramPainter.h"
#include "ui/plots/HeatmapPainter.h"
#include "ui/plots/StateRows.h"
#include "ui/plots/Track.h"
#include "ui/style/Theme.h"

#include <QPainter>
#include <QWidget>

namespace lockstep {
namespace {

QIcon framedPicture(const QWidget &host, const std::function<void(QPainter &)> &draw)
{
    QPixmap picture(ThumbnailSize * host.devicePixelRatioF());
    picture.setDevicePixelRatio(host.devicePixelRatioF());
    picture.fill(theme::paper());
    QPainter painter(&picture);
    draw(painter);
    painter.setRenderHint(QPainter::Antialiasing, false);
    painter.setPen(theme::rule());
    painter.setBrush(Qt::NoBrush);
    painter.drawRect(QRect({}, ThumbnailSize).adjusted(0, 0, -1, -1));
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

} // namespace

QIcon thumbnailOf(const Project &project, const QWidget &host)
{
    return framedPicture(host, [&](QPainter &painter) {
        const QRectF frame(0, 0, 108, ThumbnailSize.height() / 2.0);
        QFont tooLargeForLabels;
        tooLargeForLabels.setPointSizeF(40);
        for (const Side side : Sides) {
            const ChainDraft &chain = project.chain(side);
            const DiagramScene scene(chain, Viewport::fitting(chain, frame.size(), 4), frame, tooLargeForLabels);
            paintDiagram(painter, scene, {.colour = theme::colourOf(side), .hasNames = false});
            painter.translate(0, frame.height());
        }
        painter.resetTransform();
        const Matrix law = solve(project.toProblem(), project.solver).law();
        const HeatmapData map{law, ColourScale::covering(ColourScale::Kind::Mass, law.values()), {}, {}};
        const QRectF square(112, 18, 68, 68);
        HeatmapPainter(map, square, square, tooLargeForLabels).drawCells(painter);
    });
}

QIcon thumbnailOf(const Family &family, const QWidget &host)
{
    const ChainDraft chain(usualRecipe(family));
    const std::array states{chain.size() / 5, chain.size() * 3 / 4};
    const QRectF room = QRectF({}, ThumbnailSize).marginsRemoved(QMarginsF() + 6);
    return framedPicture(host, [&](QPainter &painter) {
        if (const std::optional<StateRows> rows = StateRows::of(chain, chain)) {
            rows->draw(painter, room, std::array{std::pair(states[0], states[1])});
            return;
        }
        QFont small; // the margins follow it
        small.setPixelSize(5);
        Track::Ways ways;
        Track::addWays(ways, chain);
        const Track track(chain, ways, room.marginsAdded(QMarginsF() + 3), small);
        track.draw(painter, theme::ink(), false);
        painter.setPen(Qt::NoPen);
        for (const Side side : Sides) {
            painter.setBrush(theme::colourOf(side));
            painter.drawEllipse(track.centreOf(states[static_cast<int>(side)]), 6.0, 6.0);
        }
    });
}

} // namespace lockstep

// How maps and tables look: their shape, colours, numbers and names.

#include "tests/ui/Driver.h"
#include "ui/editor/CostTableModel.h"
#include "ui/editor/GridLook.h"
#include "ui/editor/GridView.h"
#include "ui/panels/CouplingViews.h"
#include "ui/panels/PairGraph.h"
#include "ui/playback/AbsentPairs.h"
#include "ui/plots/AxisNames.h"
#include "ui/plots/Heatmap.h"
#include "ui/style/NumberFormat.h"
#include "ui/style/Theme.h"
#include "ui/style/Wrapping.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

HeatmapData massMapOf(const Matrix &masses, const QString &prefix = {})
{
    const auto axisAlong = [&](Side side, int count) {
        HeatmapAxis axis{nameOf(side), theme::colourOf(side), {}, std::vector(count, 1.0 / count)};
        for (int state = 0; state < count; ++state)
            axis.names << prefix + QString::number(state);
        return axis;
    };
    return {.values = masses,
            .scale = ColourScale::covering(ColourScale::Kind::Mass, masses.values()),
            .rows = axisAlong(Side::X, masses.rows()),
            .columns = axisAlong(Side::Y, masses.columns()),
            .hasAreas = true};
}

QImage pictureOf(Heatmap &map, const HeatmapData &data, QSize size)
{
    map.resize(size);
    map.setData(data);
    map.show();
    QCoreApplication::processEvents();
    return map.canvas()->grab().toImage();
}

} // namespace

class MapsTest : public QObject {
    Q_OBJECT

private slots:
    void aSmallLawIsDrawnAsAreasAndNeedsNoColourBar()
    {
        const PrivateHome home;
        Heatmap map(Heatmap::Size::Full);
        const Matrix law{{0.5, 0.125}, {0, 0.375}};
        const QImage picture = pictureOf(map, massMapOf(law), {400, 300});
        QVERIFY(map.parts().colourBar.isEmpty());
        const int half = qFloor(map.parts().frame.width() / 4);
        const auto areaOf = [&](CellIndex cell) { // from the square's width, above its number
            const QPoint centre = map.centreOf(cell);
            double side = 0;
            for (int x = centre.x() - half; x < centre.x() + half; ++x)
                side += picture.pixelColor(x, centre.y() - 15) == theme::pairColour() ? 1 : 0;
            return side * side;
        };
        for (const CellIndex cell : {CellIndex{0, 1}, {1, 0}, {1, 1}})
            VERIFY_CLOSE(areaOf(cell) / areaOf({0, 0}), law(cell.row, cell.column) / law(0, 0), 0.03, cell.row);
    }

    void everyNumberedStateHasRoomForItsName()
    {
        const QFontMetricsF metrics(QFont("Inter", 30));
        QStringList names;
        for (int state = 0; state < 256; ++state)
            names << QString::number(state);
        const double room = widestOf(names, metrics);
        for (const QString &name : names)
            QCOMPARE_LE(metrics.horizontalAdvance(name), room);
    }

    void cellsAreSquareAndNothingReachesTheEdge()
    {
        const PrivateHome home;
        Heatmap map(Heatmap::Size::Full);
        for (const QSize size : {QSize(400, 300), QSize(330, 190)}) {
            for (const int count : {2, 6, 20, 300}) {
                for (const QString prefix : {"", "long-term unemployment "}) {
                    const QImage picture = pictureOf(map, massMapOf(Matrix(count, count, 0.01), prefix), size);
                    QVERIFY(!prefix.isEmpty() || map.parts().frame.width() == map.parts().frame.height());
                    QVERIFY(QRectF(map.rect()).contains(map.parts().bounds));
                    QVERIFY(count < 20 || !map.parts().colourBar.isEmpty());
                    for (int y = 0; y < size.height(); ++y)
                        for (const int x : {0, size.width() - 1})
                            QCOMPARE(picture.pixelColor(x, y), theme::paper());
                }
            }
        }
    }

    void moreMassAlwaysStandsOutMoreFromThePaper()
    {
        for (const bool isDark : {true, false}) {
            theme::apply(isDark);
            const auto contrastOf = [](double mass) {
                return std::abs(qGray(ColourScale().colourOf(mass).rgb()) - qGray(theme::paper().rgb()));
            };
            QVERIFY(contrastOf(0) > 0 && contrastOf(1e-30) > contrastOf(0) + 8);
            for (int tenths = 1; tenths < 10; ++tenths)
                QVERIFY(contrastOf(0.1 * (tenths + 1)) > contrastOf(0.1 * tenths) + 10);
        }
    }

    void aRangeHoldsStillWhileSteppingAndThenFitsTheAnswer()
    {
        Driver user("ring");
        Timeline &timeline = user.timeline();
        const HeatmapData answer = gainMap(timeline);
        QCOMPARE(answer.scale.high, std::ranges::max(answer.values.values()));
        timeline.seek(0);
        const ColourScale first = gainMap(timeline).scale;
        QVERIFY(first.high > 2 * answer.scale.high);
        for (int position = 1; position < timeline.history().size() - 1; ++position) {
            timeline.seek(position);
            QVERIFY(gainMap(timeline).scale == first);
        }
    }

    void oneHugeValueDoesNotSetARange()
    {
        const ColourScale costs = ColourScale::ofCosts(std::array{0.0, 1.0, 2.0, 1e9});
        QVERIFY(costs.isCapped && costs.high < 4);
        const ColourScale biases = ColourScale::ofDifferences(std::array{-2.0, 1.0, 0.5, 1e6});
        QVERIFY(biases.isCapped && biases.high < 4 && biases.low == -biases.high);
        QVERIFY(!ColourScale::ofCosts(std::array{1.0, 1 + 1e-15, 5.0}).isCapped);
        QVERIFY(!ColourScale::ofCosts(std::array{3.0, 3.0}).isCapped);
    }

    void pairsThatAreOutOfStepRecedeEverywhere()
    {
        Driver user("fork");
        const Timeline &timeline = user.timeline();
        std::vector<std::uint8_t> costsAHundred;
        for (const double cost : user.project().cost().values())
            costsAHundred.push_back(cost == 100 ? 1 : 0);
        for (const HeatmapData &map : {costMap(timeline), lawMap(timeline), paidMap(timeline), biasMap(timeline)})
            QVERIFY(map.absent == costsAHundred && map.scale.high < 10);
        QVERIFY(gainMap(timeline).absent.empty() && gainMap(timeline).scale.high < 10);
        QVERIFY(user.find<CostTableModel>().overview().absent == costsAHundred);

        const PairGraph graph = PairGraph::of(timeline, couplingMatrix(timeline));
        QCOMPARE(std::ranges::count(graph.presence, Presence::Hidden), 16);
        QCOMPARE(std::ranges::count(graph.presence, Presence::Faint), 2); // (1, 1) and (3, 3)
        const DiagramScene scene(graph.chain, {}, {-500, -500, 1000, 1000}, {}, -1, {.presence = graph.presence});
        QCOMPARE(scene.visibleStates().size(), 9U);
    }

    void pairsThatLeadToTheMassDoNotRecede()
    {
        const SparseMatrix absorbing = SparseMatrix::fromDense({{0.5, 0.5}, {0, 1}});
        QVERIFY(pairsApartFrom(std::array{0.0, 0.0, 0.0, 1.0}, absorbing, absorbing).empty());
        const SparseMatrix swapping = SparseMatrix::fromDense({{0, 1}, {1, 0}});
        QVERIFY(pairsPricedOut({{0, 3}, {3, 4}}, swapping, swapping).empty());
        QVERIFY(pairsPricedOut({{0, 5}, {5, 4}}, swapping, swapping) == (std::vector<std::uint8_t>{0, 1, 1, 0}));
    }

    void ordinaryNumbersHaveNoExponent()
    {
        for (const NumberFormat format : {NumberFormat{0, true}, NumberFormat{1, true}})
            QCOMPARE((QStringList{format(0.9), format(0.05), format(1), format(250)}).join(' '), "0.9 0.05 1 250");
    }

    void aNumberIsNeverBrokenAcrossLines()
    {
        const QString text = "It is 0.5 × ((−3.685) + (−0.6685)), or 1.5e−6 and −.5 of 36%.";
        const QFontMetricsF metrics{QFont()};
        for (int width = qCeil(metrics.horizontalAdvance("(−0.6685)),")); width < 400; ++width) {
            const QStringList lines = wrappedLines(text, metrics, width);
            QCOMPARE(lines.join(' '), text);
            for (const QString &line : lines)
                QVERIFY(metrics.horizontalAdvance(line) <= width);
        }
        QCOMPARE(wrappedLines("abc", metrics, 0), (QStringList{"a", "b", "c"}));
    }

    void aHeaderKeepsTheBeginningOfAName()
    {
        Driver user("five-rounds");
        user.window.bench().document.edit("Rename",
                                          [](Project &project) { project.renameState(Side::Y, 0, "employment"); });
        CostTableModel model(user.window.bench().document);
        GridView table(model, user.window.bench().selection, {});
        table.resize(220, 150);
        table.show();
        const auto &header = static_cast<const GridHeader &>(*table.horizontalHeader());
        QVERIFY2(header.shownName(0).startsWith("em") && header.shownName(0).endsWith(u'…'),
                 qPrintable(header.shownName(0)));
    }
};

LOCKSTEP_SUITE(MapsTest)
#include "MapsTest.moc"

#include "core/chain/Generators.h"
#include "core/project/Project.h"
#include "tests/support/Checks.h"
#include "tests/support/RandomProblems.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

std::vector<double> probabilitiesOf(const DraftRow &row)
{
    std::vector<double> values;
    for (const Arrow &arrow : row.arrows())
        values.push_back(arrow.probability);
    return values;
}

} // namespace

class DraftTest : public QObject {
    Q_OBJECT

private slots:
    void newArrowsShareWhatIsLeft()
    {
        DraftRow row;
        row.add(0);
        row.add(1);
        row.set(0, 0.2);
        row.add(2);
        QCOMPARE(probabilitiesOf(row), (std::vector{0.2, 0.4, 0.4}));
        DraftRow full({{0, 0.75}, {1, 0.25}});
        full.add(2);
        QCOMPARE(full.find(0)->probability, 0.5);
        QCOMPARE(full.find(2)->probability, 1.0 / 3);
    }

    void onlyTypingCanSpoilARowAndOneFixMendsIt()
    {
        for (int seed = 0; seed < 2000; ++seed) {
            Random random(seed);
            DraftRow row;
            row.add(0);
            for (int edit = 0; edit < 12; ++edit) {
                const int target = random.below(4);
                const double probability = random.below(11) / 10.0;
                const int kind = random.below(4);
                if (kind == 0)
                    row.add(target);
                else if (kind == 1 && row.arrows().size() > 1)
                    row.remove(target);
                else if (kind == 2 && row.find(target))
                    row.rebalance(target, probability);
                if (kind == 3)
                    row.set(target, probability);
                if (kind == 3 && !row.isValid())
                    row.fix(0, target);
                QVERIFY2(row.isValid() && std::ranges::min(probabilitiesOf(row)) >= 0,
                         qPrintable(QString::number(seed)));
            }
        }
    }

    void theCostKeepsItsEntriesWithTheirStates()
    {
        Project project(ChainDraft(cycleChain(3, 1)), ChainDraft(cycleChain(2, 1)));
        project.setCost(Matrix{{1, 2}, {3, 4}, {5, 6}});
        project.renameState(Side::X, 2, "last");
        project.removeStates(Side::X, std::array{1});
        project.addState(Side::Y, {});
        QVERIFY(project.cost() == (Matrix{{1, 2, 1}, {5, 6, 1}}));
        QVERIFY(!project.replaceChain(Side::X, ChainDraft(Chain(Matrix{{0, 1}, {1, 0}}, {"last", "0"}))));
        QVERIFY(project.cost() == (Matrix{{5, 6, 1}, {1, 2, 1}}));
        QVERIFY(project.replaceChain(Side::X, ChainDraft(cycleChain(4, 1))));
        QVERIFY(project.costPreset() == CostPreset::Mismatch);
    }

    void aPresetFollowsTheNamesWhileItCan()
    {
        Project project(ChainDraft(cycleChain(2, 1)), ChainDraft(cycleChain(2, 1)));
        project.setCost(CostPreset::Squared);
        project.renameState(Side::X, 1, "3");
        QVERIFY(project.cost() == (Matrix{{0, 1}, {9, 4}}));
        project.renameState(Side::X, 1, "far");
        QVERIFY(project.cost() == (Matrix{{0, 1}, {9, 4}}) && !project.costPreset());
    }

    void layoutsKeepStatesApart_data() { addKindRows(); }

    void layoutsKeepStatesApart()
    {
        QFETCH(Kind, kind);
        for (const int size : {1, 2, 3, 4, 5, 9, 40, 300}) {
            Random random(size);
            const std::vector<Point> places = layOut(chainOfKind(kind, size, random).transitions());
            for (int i = 0; i < size; ++i)
                for (int j = 0; j < i; ++j)
                    QCOMPARE_GE(std::hypot(places[i].x - places[j].x, places[i].y - places[j].y), StateSpacing / 2);
        }
    }
};

LOCKSTEP_SUITE(DraftTest)
#include "DraftTest.moc"

#include "core/base/Numeric.h"
#include "core/base/Random.h"
#include "tests/support/Starts.h"
#include "tests/ui/Driver.h"
#include "ui/panels/InspectorPanel.h"
#include "ui/plots/CutPlanView.h"
#include "ui/plots/PlanView.h"
#include "ui/plots/SumView.h"
#include "ui/session/OwnPlans.h"
#include "ui/widgets/Controls.h"
#include "ui/widgets/TextLabel.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Matrix planWithHoles(Random &random)
{
    Matrix plan(2 + random.below(4), 2 + random.below(4));
    for (double &mass : plan.values())
        mass = random.below(3) == 0 ? 0 : random.uniform();
    plan(0, 0) += 0.1;
    normalise(plan.values());
    return plan;
}

bool haveTheSameMarginals(const Matrix &first, const Matrix &second)
{
    const auto rowsAgree = [](const Matrix &a, const Matrix &b) {
        for (int row = 0; row < a.rows(); ++row)
            if (std::abs(sum(a.row(row)) - sum(b.row(row))) > 1e-12)
                return false;
        return true;
    };
    return rowsAgree(first, second) && rowsAgree(first.transposed(), second.transposed());
}

void stepThroughProblem(Driver &user, const Problem &problem, int position)
{
    user.drop(user.window, writeProblem(user.box, problem));
    user.settle();
    user.timeline().seekEnd();
    user.key(Qt::CTRL | Qt::Key_3);
    user.settle();
    user.timeline().seek(position);
    user.settle();
}

} // namespace

class PlanPictureTest : public QObject {
    Q_OBJECT

private slots:
    void aBoundaryMovesAsFarAsItIsToldAndKeepsTheMarginals()
    {
        QVERIFY(withBoundaryMoved({{0.25, 0.25}, {0.25, 0.25}}, {0, 0}, 0.125)
                == (Matrix{{0.375, 0.125}, {0.125, 0.375}}));
        QVERIFY(withBoundaryMoved({{0.5, 0}, {0, 0.5}}, {0, 0}, -9) == (Matrix{{0, 0.5}, {0.5, 0}}));
        QVERIFY(withBoundaryMoved({{0.5, 0}, {0, 0.5}}, {0, 0}, 0.1) == (Matrix{{0.5, 0}, {0, 0.5}}));
        Random random(1);
        for (int trial = 0; trial < 500; ++trial) {
            const Matrix plan = planWithHoles(random);
            const Boundary boundary{random.below(plan.rows()), random.below(plan.columns() - 1)};
            const double shift = 0.6 * random.uniform() - 0.3;
            const Matrix moved = withBoundaryMoved(plan, boundary, shift);
            QVERIFY(haveTheSameMarginals(plan, moved) && std::ranges::min(moved.values()) >= 0);
            const int growing = boundary.column + (shift < 0 ? 1 : 0);
            const std::span<const double> row = plan.row(boundary.row);
            const double most = std::min(sum(shift > 0 ? row.subspan(growing + 1) : row.first(growing)),
                                         sum(plan.transposed().row(growing)) - row[growing]);
            VERIFY_CLOSE(startsOf(moved)(boundary.row, boundary.column + 1),
                         startsOf(plan)(boundary.row, boundary.column + 1) + std::clamp(shift, -most, most), 1e-12,
                         trial);
        }
    }

    void slidesCarryTheOldPlanToTheNew()
    {
        Random random(2);
        for (int trial = 0; trial < 200; ++trial) {
            const Matrix before = planWithHoles(random);
            const Matrix after = withBoundaryMoved(withBoundaryMoved(before, {0, 0}, -0.2), {1, 0}, 0.1);
            Matrix left(before.rows(), before.columns());
            Matrix arrived = left;
            for (const Slide &slide : slidesBetween(before, after)) {
                QVERIFY(pieceAt(before, slide.from + slide.mass / 2) == (CellIndex{slide.fromRow, slide.column}));
                QVERIFY(pieceAt(after, slide.to + slide.mass / 2) == (CellIndex{slide.toRow, slide.column}));
                left(slide.fromRow, slide.column) += slide.mass;
                arrived(slide.toRow, slide.column) += slide.mass;
            }
            for (std::size_t cell = 0; cell < left.values().size(); ++cell) {
                VERIFY_CLOSE(left.values()[cell], before.values()[cell], 1e-11, trial);
                VERIFY_CLOSE(arrived.values()[cell], after.values()[cell], 1e-11, trial);
            }
        }
    }

    void aPieceWithoutMassIsNeverPickedAndHasNoArea()
    {
        const Matrix plan{{0, 0.25}, {0.75, 0}};
        QVERIFY(pieceAt(plan, 0) == (CellIndex{0, 1}) && pieceAt(plan, 0.25) == (CellIndex{1, 0}));
        QVERIFY(pieceAt(plan, 1) == (CellIndex{1, 0}));
        QCOMPARE(areaOf(plan, {{Infinity, 4}, {-4, Infinity}}), -2.0);
    }

    void piecesSlideAndANumberFallsOnlyWhileOnShow()
    {
        Driver user("fork");
        user.key(Qt::CTRL | Qt::Key_3);
        user.settle();
        user.timeline().seek(1);
        const auto &view = user.find<CutPlanView>();
        QVERIFY(view.isMoving() && view.look().slide == 0);
        VERIFY_CLOSE(areaOf(view.plan().before, view.plan().heights) - areaOf(*view.plan().after, view.plan().heights),
                     1, 1e-12, "the saving");
        user.press("Draw a Number");
        QTRY_VERIFY_WITH_TIMEOUT(!view.isMoving(), 60'000);
        const CellIndex piece = pieceAt(*view.plan().after, view.look().number.value());
        VERIFY_CONTAINS(view.accessibleDescription(),
                        QString("picks X to %1 and Y to %2")
                            .arg(view.plan().x.names[piece.row], view.plan().y.names[piece.column]));

        user.press("Draw a Number");
        user.find<InspectorPanel>().hide();
        QVERIFY(!view.isMoving());
        user.timeline().seek(0);
        QVERIFY(view.plan().after.has_value());
        user.find<InspectorPanel>().show();
        QVERIFY(!view.plan().after && !view.look().number);
    }

    void theSumAddsUpAndLightsItsPieces()
    {
        for (const Objective objective : SummedObjectives) {
            Driver user(objective == Objective::Total ? "ring" : "weather");
            user.window.bench().document.edit("Ask",
                                              [&](Project &project) { project.solver.objective.kind = objective; });
            user.key(Qt::CTRL | Qt::Key_3);
            user.settle();
            user.timeline().seek(0);
            user.settle();
            const auto &rows = user.find<SumView>();
            const std::vector<SumLine> &lines = user.find<InspectorPanel>().story().sum;
            double area = 0;
            for (const SumView::Term &term : rows.terms())
                area += term.product;
            VERIFY_CLOSE(area, lines[0].value, 1e-12, "the area");
            const double result = objective == Objective::Average ? area + lines[1].value - lines[2].value
                : objective == Objective::Total                   ? area + lines[1].value
                                                                  : lines[1].value + lines[2].value;
            VERIFY_CLOSE(lines.back().value, result, 1e-9, "the result");
            user.hover(rows, rows.centreOf(1));
            QVERIFY(isOnShow(rows) && user.find<CutPlanView>().look().lit == rows.terms()[1].cell);
        }
    }

    void whereTheGainDecidesItIsTheHeight()
    {
        const Chain parting(Matrix{{0, 0.5, 0.5}, {0, 1, 0}, {0, 0, 1}});
        Driver user;
        stepThroughProblem(user, {parting, parting, Matrix{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}}}, 1);
        user.window.bench().selection.pick(Focus::onPair(0, 0));
        const CutPlan &plan = user.find<CutPlanView>().plan();
        QCOMPARE(plan.quantity, "long-run cost");
        QVERIFY(plan.heights == (Matrix{{0, 1}, {1, 0}}) && plan.after == (Matrix{{0.5, 0}, {0, 0.5}}));

        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        user.window.bench().selection.pick(Focus::onPair(0, 0));
        QVERIFY(user.timeline().isAtOwn() && !plan.after && user.find<InspectorPanel>().story().sum.empty());
        QVERIFY(plan.quantity == "long-run cost" && plan.heights == (Matrix{{0, 1}, {1, 0}}));
        VERIFY_CONTAINS(plan.conclusions.front(), "widen the low pieces");
    }

    void onlyTheBestPlanIsCalledUnbeaten()
    {
        const auto unbeatenPlansOf = [](const SolverOptions &options) {
            Driver user("weather");
            user.window.bench().document.edit("Ask", [&](Project &project) { project.solver = options; });
            user.settle();
            user.timeline().seekEnd();
            user.settle();
            std::array<int, 2> counts{};
            for (int pair = 0; pair < 9; ++pair) {
                const PairStory story = PairStory::of(user.timeline(), pair);
                counts[0] += story.cut.value().conclusions.front().contains("No other") ? 1 : 0;
                counts[1] += story.sentence.contains("no other") ? 1 : 0;
            }
            return counts;
        };
        SolverOptions limited;
        limited.maxIterations = 1;
        QVERIFY(unbeatenPlansOf({}) == (std::array{9, 9}));
        QVERIFY(unbeatenPlansOf(limited) == (std::array{0, 0}));
        for (const Method method : {Method::Entropic, Method::OneStep})
            QVERIFY(unbeatenPlansOf({.method = method}) == (std::array{0, 0}));
    }

    void yourTurnSaysWhereItStandsAndCanBeEnded()
    {
        Driver user("five-rounds");
        user.key(Qt::CTRL | Qt::Key_3);
        user.settle();
        user.press("Your Turn");
        user.settle();
        const QString &advice = user.find<InspectorPanel>().findChild<TextLabel *>("sentence")->text();
        VERIFY_CONTAINS(advice, "from independent plans");
        user.press("Hint");
        VERIFY_CONTAINS(advice, "give more to");
        user.press("Improve This Pair");
        user.settle();
        VERIFY_CONTAINS(advice, "nothing more to save");

        const auto &view = user.find<CutPlanView>();
        user.click(view, view.centreOf(CellIndex{0, 0}));
        user.named("Plan").setFocus();
        user.key(Qt::Key_Right);
        user.settle();
        QCOMPARE(user.timeline().position(), 1);
        user.press("End Your Turn");
        user.settle();
        QVERIFY(!user.project().own && user.timeline().isProvedOptimal() && user.button("Your Turn"));
        user.key(Qt::CTRL | Qt::Key_Z);
        QCOMPARE(user.project().own.value().plans.size(), 1U);
    }

    void aPieceWithoutMassCanBeOpened()
    {
        Driver user("coins");
        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        const auto &view = user.find<CutPlanView>();
        const Matrix independent = view.plan().before;
        user.key(Qt::Key_Tab);
        user.named("Plan").setFocus();
        user.key(Qt::SHIFT | Qt::Key_Up);
        user.settle();
        const Matrix closed = view.plan().before;
        const int row = closed(0, 1) == 0 ? 0 : 1;
        QCOMPARE(closed(row, 1 - row), 0.0);

        const QPoint handle = view.centreOf(Boundary{row, 0});
        const QPoint pull(row == 0 ? -15 : 15, 0);
        user.drag(view, {handle, handle + pull, handle + 2 * pull});
        user.settle();
        QVERIFY(view.plan().before(row, 1 - row) > 0 && haveTheSameMarginals(view.plan().before, independent));
        QCOMPARE_LE((view.centreOf(Boundary{row, 0}) - handle - 2 * pull).manhattanLength(), 1);
        user.key(Qt::CTRL | Qt::Key_Z);
        user.settle();
        QVERIFY(view.plan().before == closed);

        user.key(Qt::Key_Tab);
        user.named("Plan").setFocus();
        for (int press = 0; press < 4 && view.look().chosen != CellIndex{row, 1 - row}; ++press)
            user.key(Qt::Key_Right);
        user.key(Qt::Key_Up);
        user.settle();
        QVERIFY(user.timeline().isAtOwn() && view.plan().before(row, 1 - row) > 0);
    }

    void aLargePlanKeepsTheTable()
    {
        const Chain uniform(Matrix(8, 8, 0.125));
        Driver user;
        stepThroughProblem(user, {uniform, uniform, Matrix::identity(8)}, 0);
        const auto &table = user.find<PlanView>();
        QVERIFY(isOnShow(table) && !isOnShow(user.find<CutPlanView>()) && !user.button("Draw a Number"));
        user.timeline().seek(1);
        const Matrix before = table.shownMasses();
        QTRY_VERIFY_WITH_TIMEOUT(table.shownMasses() != before, 60'000);
        QVERIFY(haveTheSameMarginals(table.shownMasses(), before));

        user.key(Qt::CTRL | Qt::Key_U);
        user.settle();
        const double mass = table.shownMasses()(1, 1);
        const QPoint cell = table.centreOf({1, 1});
        user.drag(table, {cell, cell - QPoint(0, 10), cell - QPoint(0, 30)});
        user.settle();
        QCOMPARE_GT(table.shownMasses()(1, 1), mass);
    }
};

LOCKSTEP_SUITE(PlanPictureTest)
#include "PlanPictureTest.moc"

// Parameters, families and one chain against itself, as a user works them.

#include "core/base/Numeric.h"
#include "core/study/Mixing.h"
#include "tests/support/Starts.h"
#include "tests/ui/Driver.h"
#include "ui/document/Examples.h"
#include "ui/panels/MixingPanel.h"
#include "ui/panels/ParametersPanel.h"
#include "ui/panels/TogetherView.h"
#include "ui/plots/LinePlot.h"
#include "ui/session/Questions.h"
#include "ui/shell/Headline.h"
#include "ui/widgets/Banner.h"
#include "ui/widgets/Controls.h"

#include <QComboBox>
#include <QLineEdit>
#include <QSlider>
#include <QTableView>

using namespace lockstep;
using namespace lockstep::test;

namespace {

struct Lecturer : Driver {
    using Driver::Driver;

    void open(const char *family)
    {
        window.files().openUnsaved(projectOfFamily(familyNamed(family)));
        settle();
    }

    void typeValue(const QString &title, const QString &text)
    {
        auto &field = static_cast<QLineEdit &>(named("Value of " + title));
        click(field, field.rect().center());
        field.selectAll();
        type(text);
        settle();
    }

    /// From its handle to this share of its width.
    void slide(const QString &title, double share)
    {
        const auto &slider = static_cast<QSlider &>(named(title));
        const double from = 8 + (slider.width() - 16.0) * slider.value() / slider.maximum();
        QList<QPoint> path;
        for (const double part : {0.0, 0.3, 0.6, 1.0})
            path << QPoint(qRound(from + part * (share * slider.width() - from)), slider.height() / 2);
        drag(slider, path);
        settle();
    }

    void typeOnArrow(Spot arrow, const QString &text)
    {
        doubleClick(editor(Side::X), editor(Side::X).scene().shapeOf(arrow).pointAt(0.5).toPoint());
        type(text);
        settle();
    }

    double cost() { return timeline().step()->gain; }
    QString answer() { return find<Headline>().text(); }
    Workbench &bench() { return window.bench(); }
};

} // namespace

class SlidersTest : public QObject {
    Q_OBJECT

private slots:
    void aFamilyCanBeLeftWhileItsCurveFillsIn()
    {
        Lecturer user;
        user.open("ring");
        user.bench().sliders.activate(user.bench().sliders.all().front().variable);
        QVERIFY(user.bench().curve.isBusy());
        user.bench().document.reset(loadExample("duet")); // music has an arrangement of its own
        user.settle();
        QVERIFY(!user.bench().sliders.active() && isOnShow(*user.window.findChild<QWidget *>("music")));
    }

    void aLetterOnAnArrowMakesASliderWhoseDragIsOneUndo()
    {
        Lecturer user("weather");
        user.arrange(Arrangement::Build);
        QVERIFY(!user.find<ParametersPanel>().isVisible());
        const Project plain = user.project();
        user.typeOnArrow({0, 1}, "p *");
        VERIFY_CONTAINS(user.find<Banner>().text(), "is not a formula");
        QVERIFY(user.project() == plain);
        user.type("p");
        user.settle();
        QVERIFY(user.find<ParametersPanel>().isVisible());
        QCOMPARE(user.editor(Side::X).scene().find({0, 1})->label, "p");

        const Project before = user.project();
        const double costBefore = user.cost();
        const std::size_t points = user.bench().curve.points().size();
        user.slide("p", 0.9);
        QCOMPARE_GT(user.project().chain(Side::X).probability(0, 1), 0.85);
        VERIFY_CLOSE(user.cost(), *solve(user.project().toProblem()).cost, 1e-9, "");
        QVERIFY(user.cost() != costBefore && points > 20);
        QCOMPARE(user.find<ParametersPanel>().plot().chart().curves[2].y, QList{user.cost()});
        user.key(Qt::CTRL | Qt::Key_Z);
        QVERIFY(user.project() == before);
    }

    void aSliderStopsShortOfARowThatIsNotValid()
    {
        Lecturer user("weather");
        user.arrange(Arrangement::Build);
        user.typeOnArrow({0, 1}, "2*p");
        user.slide("p", 0.95);
        QCOMPARE(user.project().parameters.at("p").value, 0.5);
        QCOMPARE(static_cast<QSlider &>(user.named("p")).value(), 50);
        VERIFY_CONTAINS(user.bench().sliders.obstacle(), asQt(user.project().chain(Side::X).names()[0]));
        QCOMPARE_LE(user.bench().curve.points().back().value, 0.5);
    }

    void aChainThatIsDrawnGetsACopyAndASlider()
    {
        Lecturer user;
        ChainEdits edits(user.bench().document, Side::X);
        edits.addState({0, 0});
        edits.addState({200, 0});
        edits.addArrow({0, 1});
        edits.addArrow({1, 0});
        user.settle();
        user.press("Make Y a Copy of X", "chainY");
        edits.typeProbability({0, 1}, "p"); // the only arrow, so a loop takes the rest
        user.settle();
        VERIFY_CLOSE(user.cost(), 2, 1e-9, "");
        user.typeValue("p", "0.75");
        VERIFY_CLOSE(user.cost(), 4, 1e-9, "");
    }

    void everyFamilyOpensOnAFiniteAnswer()
    {
        for (const Family &family : families()) {
            const Project project = projectOfFamily(family);
            const double cost = solve(project.toProblem(), project.solver).cost.value_or(0);
            QVERIFY2(cost > 0 && cost < Infinity, family.name.data());
        }
    }

    void aCostsCellTakesAFormula()
    {
        Lecturer user("weather");
        user.arrange(Arrangement::Build);
        user.clickCell(user.find<QTableView>("cost"), 0, 1);
        user.type("w");
        user.settle();
        user.typeValue("w", "7");
        QCOMPARE(user.project().cost()(0, 1), 7.0);
        QCOMPARE(user.bench().curve.points().back().value, 7.0);
    }

    void isingMeetsLaterAsItCools()
    {
        Lecturer user;
        user.open("ising");
        QVERIFY(user.find<TogetherView>().rows());
        const std::vector<VariedCost> points = user.bench().curve.points();
        QVERIFY(points.size() > 20 && std::ranges::is_sorted(points, {}, &VariedCost::cost));
        QVERIFY(std::ranges::all_of(points, [](const VariedCost &point) {
            return point.cost < point.independentCost && point.independentCost < Infinity;
        }));
        user.typeValue("Inverse temperature", QString::number(points[20].value));
        VERIFY_CLOSE(user.cost(), points[20].cost, 1e-7 * user.cost(), "");
    }

    void theBestCouplingOfTheCubeBeatsTheTextbooks()
    {
        Lecturer user;
        user.open("cube");
        user.bench().curve.setWanted(false);
        user.typeValue("Bits", "6");
        user.press("vs. One shared bit (textbook)", "together");
        user.settle();
        QCOMPARE(user.answer(),
                 "One shared bit: they meet after 14.7 steps on average. Under the best Markovian coupling, after 11.");
        user.typeValue("Bits", "40");
        VERIFY_CONTAINS(user.find<Banner>().text(), "the limit is");
        user.typeValue("Bits", "3");
        user.bench().curve.setWanted(true);
        user.settle();
        VERIFY_CLOSE(user.bench().curve.points().at(5).rivalCost.value_or(0), 14.7, 1e-9, "six bits");
        user.press("Edit This Coupling", "together");
        user.settle();
        VERIFY_CONTAINS(user.answer(), "Your coupling costs 5.5.");
    }

    void aRivalIsComparedFromTheStartsOnShow()
    {
        Lecturer user;
        user.open("ring");
        user.press("vs. Same random number", "together");
        user.settle();
        const Problem problem = user.project().toProblem();
        const auto rival = OwnCoupling{Rival::SameNumber}.couplingFor(problem, Objective::Total);
        VERIFY_CONTAINS(static_cast<QComboBox &>(user.named("Starts")).currentText(), "0 and 6");
        VERIFY_CONTAINS(
            user.answer(),
            QString("after %1 steps").arg(evaluate(problem, rival, totalFrom("0", "6")).bestGain(), 0, 'g', 3));
    }

    void editingAMemberOrACopySaysSo()
    {
        Lecturer user;
        user.open("queue");
        const Project before = user.project();
        ChainEdits(user.bench().document, Side::X).addArrow({0, 5});
        VERIFY_CONTAINS(user.find<Banner>().text(), "X is now a plain chain");
        QVERIFY(user.project().chain(Side::Y).row(0).find(5));
        user.settle();
        user.press("Undo");
        QVERIFY(user.project() == before);
        ChainEdits(user.bench().document, Side::Y).addArrow({0, 5});
        VERIFY_CONTAINS(user.find<Banner>().text(), "Y is no longer a copy of X");
        QCOMPARE(user.project().solver.objective.kind, Objective::Average);
    }

    void twoMembersShareAParameterUnderTheirNaturalCost()
    {
        Lecturer user;
        user.open("ising");
        user.press("Y is a copy of X");
        user.settle();
        QVERIFY(user.project().costPreset() == CostPreset::Hamming);
        user.typeValue("X: Inverse temperature", "b");
        user.typeValue("Y: Inverse temperature", "2*b");
        user.typeValue("b", "0.3");
        QCOMPARE(valueOf(user.project(), {Variable::Kind::Setting, "beta", Side::Y}), 0.6);
        QCOMPARE_GT(user.cost(), 0.1);
    }

    void aCopyOpensOnItsWorstStartsAndExplainsItsMixing()
    {
        Lecturer user("weather");
        copyXToY(user.bench());
        user.arrange(Arrangement::Explain);
        user.settle();
        const Mixing mixing = mixingOf(user.project().chain(Side::X).toChain(), 0);
        VERIFY_CLOSE(user.cost(), mixing.worstMeetingTime.value_or(0), 1e-9, "");
        VERIFY_CONTAINS(user.find<MixingPanel>().explanation(),
                        QString("mixing time is %1").arg(mixing.mixingTime.value_or(0)));
        VERIFY_CONTAINS(user.editor(Side::X).look().tints->describe({0, 1}), "curvature");
        QVERIFY(user.bench().grandCoupling.value());
    }

    void aPeriodicChainIsToldWhyItDoesNotMix()
    {
        Lecturer user;
        user.open("ring");
        user.arrange(Arrangement::Explain);
        user.typeValue("Chance of staying", "0");
        VERIFY_CONTAINS(user.find<MixingPanel>().explanation(), "period 2");
        VERIFY_CONTAINS(user.window.findChild<Panel *>("everyStart")->veilText(), "period 2");
    }

    void aFileWithNumberedAttributesIsDrawnAsARow()
    {
        ChainDraft chain(Chain(Matrix(2, 2, 0.5)));
        chain.setTraits(
            {{.attributes = {{"gene_1", "A"}, {"gene_2", "C"}}}, {.attributes = {{"gene_1", "A"}, {"gene_2", "T"}}}});
        const std::optional<StateRows> rows = StateRows::of(chain, chain);
        QVERIFY(rows && !rows->differAt({0, 1}, 0) && rows->differAt({0, 1}, 1));
        QVERIFY(!StateRows::of(chain, ChainDraft(Chain(Matrix(2, 2, 0.5)))));
    }
};

LOCKSTEP_SUITE(SlidersTest)
#include "SlidersTest.moc"

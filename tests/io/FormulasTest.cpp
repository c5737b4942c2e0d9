// Formulas, recipes and a copy, as a project holds and saves them.

#include "core/io/formulas/Recalculation.h"
#include "core/io/formulas/Variables.h"
#include "core/io/store/ProjectFile.h"
#include "core/io/text/TextFile.h"
#include "core/solver/Solver.h"
#include "tests/support/Checks.h"
#include "tests/support/Sandbox.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Project threeStates()
{
    const ChainDraft chain(Chain(Matrix{{0.5, 0.3, 0.2}, {0.5, 0.5, 0}, {1, 0, 0}}, {"a", "b", "c"}));
    return {chain, chain};
}

void set(Project &project, const char *name, double value, Variable::Kind kind = Variable::Kind::Parameter)
{
    setValues(project, {{{kind, name}, value}});
}

std::string savedText(const Project &project)
{
    std::string text;
    writeProject(project, [&](std::string_view part) { text += part; });
    return text;
}

} // namespace

class FormulasTest : public QObject {
    Q_OBJECT

private slots:
    void aNewNameKeepsTheNumberAndTheOthersGiveWay()
    {
        Project project = threeStates();
        setProbabilityFormula(project, Side::X, 0, 1, "1 - p");
        QCOMPARE(project.parameters.at("p").value, 0.7);
        VERIFY_CLOSE(project.chain(Side::X).probability(0, 2), 0.2, 1e-15, "");
        set(project, "p", 0.14);
        VERIFY_CLOSE(project.chain(Side::X).probability(0, 0), 0.1, 1e-15, "");
        VERIFY_CLOSE(project.chain(Side::X).probability(0, 2), 0.04, 1e-15, "");

        set(project, "p", 1); // the arrow is still there, to come back
        set(project, "p", 0.5);
        QCOMPARE(project.chain(Side::X).probability(0, 1), 0.5);
        QVERIFY(!project.fault());
    }

    void aRowDependsOnlyOnThePresentValues()
    {
        for (const bool hasShared : {false, true}) {
            Project project = threeStates();
            setProbabilityFormula(project, Side::X, hasShared ? 1 : 0, 0, "p");
            if (hasShared)
                project.editRow(Side::X, 1).add(2);
            const SparseMatrix before = project.chain(Side::X).weights();
            set(project, "p", 1);
            project = parseProject(savedText(project), "saved at the end");
            set(project, "p", 0.5);
            QVERIFY(project.chain(Side::X).weights() == before);
        }
    }

    void aSizeNeverCostsAStartOrATable()
    {
        const ChainDraft ring(usualRecipe(familyNamed("ring")));
        Project project(ring, ring);
        project.makeYCopy();
        project.solver.objective.kind = Objective::Total;
        project.start(Side::Y) = StartLaw::at("6");
        const auto refusalAt = [&](double size) {
            Project copy = project;
            return refusalOf([&] { set(copy, "n", size, Variable::Kind::Setting); });
        };
        set(project, "n", 7, Variable::Kind::Setting);
        VERIFY_CONTAINS(refusalAt(6), "starts");
        project.setCost(Matrix(project.cost()));
        VERIFY_CONTAINS(refusalAt(8), "table");
    }

    void aValueThatWillNotDoNamesItsPlace()
    {
        Project project = threeStates();
        const auto refusalOfEdit = [&](const std::function<void(Project &)> &edit) {
            return refusalOf([&] {
                Project copy = project;
                edit(copy);
            });
        };
        VERIFY_CONTAINS(refusalOfEdit([](Project &copy) { setProbabilityFormula(copy, Side::Y, 1, 0, "p +"); }),
                        R"(In Y, from "b" to "a": "p +" is not a formula)");
        VERIFY_CONTAINS(refusalOfEdit([](Project &copy) { setCostFormula(copy, 0, 2, "log(0)"); }),
                        R"(In the cost of "a" and "c")");
        setProbabilityFormula(project, Side::X, 1, 0, "p");
        setProbabilityFormula(project, Side::X, 1, 1, "p");
        VERIFY_CONTAINS(refusalOfEdit([](Project &copy) { set(copy, "p", 0.6); }), R"(out of "b" would sum to 1.2)");
        VERIFY_CONTAINS(refusalOfEdit([](Project &copy) { set(copy, "p", -0.1); }), "not a probability");
    }

    void formulasStayWithTheirStates()
    {
        Project project = threeStates();
        setProbabilityFormula(project, Side::X, 0, 2, "p");
        setCostFormula(project, 2, 1, "10*p");
        project.removeStates(Side::X, std::array{1});
        project.swapChains();
        set(project, "p", 0.4);
        QCOMPARE(project.chain(Side::Y).probability(0, 1), 0.4);
        QCOMPARE(project.cost()(1, 1), 4.0);

        project.editRow(Side::Y, 0).set(1, 0.4);
        forgetUnusedParameters(project);
        QCOMPARE(project.parameters.size(), 1U);
        project.setCost(CostPreset::Mismatch);
        forgetUnusedParameters(project);
        QVERIFY(project.parameters.empty());
    }

    void aCopyFollowsUntilItIsEdited()
    {
        Project project = threeStates();
        project.makeYCopy();
        project.setCost(Matrix{{0, 1, 2}, {3, 0, 4}, {5, 6, 0}});
        project.start(Side::Y) = StartLaw::at("c");
        project.renameState(Side::X, 2, "z");
        project.finishEdit();
        project.removeStates(Side::X, std::array{1});
        project.finishEdit();
        QVERIFY(project.isYCopy() && project.chain(Side::Y) == project.chain(Side::X));
        QVERIFY(project.cost() == (Matrix{{0, 2}, {5, 0}}));
        QVERIFY(project.start(Side::Y) == StartLaw::at("z"));
        QVERIFY(parseProject(savedText(project), "again") == project);

        project.editRow(Side::Y, 0).rebalance(0, 0.1);
        project.finishEdit();
        QVERIFY(!project.isYCopy() && project.chain(Side::X).probability(0, 0) != 0.1);
    }

    void aMemberIsSavedAsItsRecipeUntilItIsEdited()
    {
        for (const Family &family : families()) {
            const ChainDraft member(usualRecipe(family));
            Project project(member, member);
            project.makeYCopy();
            set(project, "n", 3, Variable::Kind::Setting);
            QVERIFY(project.chain(Side::Y) == ChainDraft(usualRecipe(family, {{"n", 3}})));
            QVERIFY(savedText(project).find("probabilities") == std::string::npos);
            QVERIFY(parseProject(savedText(project), "again") == project);

            project.editRow(Side::X, 0).add(1);
            project.finishEdit();
            QVERIFY(variablesOf(project).empty() && parseProject(savedText(project), "again") == project);
        }
    }

    void theNinthFormatHasPathsAndAHorizon()
    {
        const std::string text = readFileBytes(sourcePath("tests/io/projects/version-9.lockstep").toStdString());
        Project project = parseProject(text, "nine");
        QVERIFY(parseProject(savedText(project), "again") == project);
        const Solution solution = solve(project.toProblem(), project.solver);
        QCOMPARE(solution.stepCosts, (std::vector{0.0, 1.0, 2.0}));
        VERIFY_CONTAINS(refusalOf([&] { parseProject(asQt(text).replace("by-step", "yearly").toStdString(), "nine"); }),
                        "timing.rows");

        project.editRow(Side::X, 0);
        QVERIFY(!project.chain(Side::X).timing().changesByStep());
        const Chain coin(Matrix{{0.5, 0.5}, {1, 0}});
        project = {ChainDraft(Chain::ofSteps(std::vector{coin, coin})), ChainDraft(Chain::ofRates({{0, 2}, {3, 0}}))};
        QVERIFY(parseProject(savedText(project), "again") == project);
    }

    void theEighthFormatHasFormulasAndRecipes()
    {
        const std::string text = readFileBytes(sourcePath("tests/io/projects/version-8.lockstep").toStdString());
        const Project project = parseProject(text, "eight");
        QVERIFY(parseProject(savedText(project), "again") == project);
        QCOMPARE(project.sample.rival, OwnCoupling::Basis::OneAtATime);
        QCOMPARE(project.chain(Side::Y).positions()[1].y, 10.0);
        // A recipe must go on making the same chain, random numbers and all.
        VERIFY_CLOSE(project.chain(Side::Y).probability(0, 0), 0.7689686242570046, 1e-14, "");

        const auto changed = [&](const char *from, const char *to) {
            return asQt(text).replace(from, to).toStdString();
        };
        const Project byHand = parseProject(changed(R"("value": 0.25)", R"("value": 0.5)"), "eight");
        QCOMPARE(byHand.chain(Side::X).probability(0, 0), 0.5);
        QCOMPARE(byHand.cost()(0, 1), 1.5);
        QCOMPARE(valueOf(byHand, {Variable::Kind::Setting, "weight", Side::Y}), 2.0);
        VERIFY_CONTAINS(refusalOf([&] { parseProject(changed("1 + p", "1 + q"), "eight"); }),
                        "not among the parameters");
        VERIFY_CONTAINS(refusalOf([&] { parseProject(changed("softmax", "hardmax"), "eight"); }), "y.family");
        VERIFY_CONTAINS(refusalOf([&] { parseProject(changed("0.01", "0"), "eight"); }), "parameters[0]");
    }
};

LOCKSTEP_SUITE(FormulasTest)
#include "FormulasTest.moc"

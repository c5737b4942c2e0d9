#include "core/base/Numeric.h"
#include "core/chain/Costs.h"
#include "core/hmm/Duet.h"
#include "core/problem/EmissionCoupling.h"
#include "core/project/Project.h"
#include "core/solver/Solver.h"
#include "tests/support/Checks.h"
#include "tests/support/Models.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Problem tieredProblem(const Hmm &x, const Hmm &y, Layering layering)
{
    return hiddenProblem(x, y, presetCost(CostPreset::Tiered, {x.symbols()}, {y.symbols()}), layering);
}

Hmm casino()
{
    return {Chain(Matrix{{0.9, 0.1}, {0.2, 0.8}}), {{"low", "high"}, {Matrix{{0.5, 0.5}, {0.1, 0.9}}}}};
}

} // namespace

class HmmTest : public QObject {
    Q_OBJECT

private slots:
    void moreSymbolsThanSixteenBitsCanNumber()
    {
        constexpr int Count = 65'600;
        const Hmm wide{Chain(Matrix{{1}}), {defaultStateNames(Count), {Matrix(1, Count, 1.0 / Count)}}};
        const Hmm coin{Chain(Matrix{{1}}), {{"0", "1"}, {Matrix{{0.5, 0.5}}}}};
        const Matrix cost = presetCost(CostPreset::Absolute, {wide.symbols()}, {coin.symbols()});
        // Symbol 0 goes with 0, and every other is at least its partner, so the cost is the difference of the means.
        VERIFY_CLOSE(*solve(hiddenProblem(wide, coin, cost)).cost, (Count - 1) / 2.0 - 0.5, 1e-6, Count);
    }

    void noteCostsFollowTheInterval()
    {
        const std::vector<std::string> x{"C4"};
        const std::vector<std::string> y{"48", "C#4", "64", "F4", "G3", "G4", "A4", "Eb4"};
        QVERIFY(presetCost(CostPreset::Tiered, {x}, {y}) == (Matrix{{0, 10, 2, 1, 1, 1, 2, 10}}));
        QVERIFY(presetCost(CostPreset::Octave, {x}, {y}) == (Matrix{{0, 1, 1, 1, 1, 1, 1, 1}}));
        QVERIFY(presetCost(CostPreset::Consonant, {x}, {y}) == (Matrix{{0, 1, 0, 0, 0, 0, 0, 1}}));
        for (const std::string name : {"H4", "C", "60.5", "128", "C10", "-1"})
            VERIFY_CONTAINS(refusalOf([&] { presetCost(CostPreset::Tiered, {x}, {{&name, 1}}); }), asQt(name));
    }

    void underMismatchTheDerivedCostIsTotalVariation()
    {
        const Problem problem = hiddenProblem(casino(), casino(), Matrix{{0, 1}, {1, 0}});
        VERIFY_CLOSE(problem.cost()(0, 1), 0.4, 1e-15, "");
        QCOMPARE(problem.cost()(1, 1), 0.0);
    }

    void aPlainChainIsAModelThatEmitsItsState()
    {
        const Chain plain(Matrix{{0.3, 0.7}, {0.6, 0.4}});
        const Matrix cost{{1, 5}, {3, 2}};
        const Problem mixed = hiddenProblem(casino(), {plain}, cost, Layering::Nested);
        QVERIFY(mixed.cost() == hiddenProblem(casino(), {plain, {plain.names(), {Matrix::identity(2)}}}, cost).cost());
        VERIFY_CLOSE(mixed.cost()(1, 0), 0.1 * 1 + 0.9 * 3, 1e-15, "");
        QVERIFY(mixed.ySymbols() == plain.names());
    }

    void everyPlanHasItsMarginalsAndItsCost()
    {
        for (int seed = 0; seed < 200; ++seed) {
            Random random(seed);
            const Hmm x = randomNoteModel(1 + seed % 3, random);
            const Hmm y = randomNoteModel(1 + seed / 3 % 3, random);
            const Problem flat = tieredProblem(x, y, Layering::Flat);
            const Problem nested = tieredProblem(x, y, Layering::Nested);
            for (int pair = 0; pair < 9; ++pair) {
                QVERIFY(flat.cost().values()[pair] <= nested.cost().values()[pair] + 1e-12);
                for (const Problem *problem : {&flat, &nested}) {
                    Matrix xRest = x.emission.flattened();
                    Matrix yRest = y.emission.flattened();
                    double cost = 0;
                    for (const auto &[symbols, mass] : problem->emissions()->plan(pair / 3, pair % 3)) {
                        xRest(pair / 3, symbols / yRest.columns()) -= mass;
                        yRest(pair % 3, symbols % yRest.columns()) -= mass;
                        cost += mass * problem->symbolCost().values()[symbols];
                    }
                    VERIFY_CLOSE(largestMagnitude(xRest.row(pair / 3)) + largestMagnitude(yRest.row(pair % 3)), 0,
                                 1e-13, seed);
                    VERIFY_CLOSE(cost, problem->cost().values()[pair], 1e-12, seed);
                }
            }
        }
    }

    void eachVoiceOfALongSampleKeepsItsNotesAndTheMeanIsTheCost()
    {
        constexpr int Length = 400'000;
        for (const Layering layering : {Layering::Flat, Layering::Nested}) {
            Random random(7);
            const Hmm x = randomNoteModel(3, random);
            const Hmm y = randomNoteModel(2, random);
            const Problem problem = tieredProblem(x, y, layering);
            const Solution solution = solve(problem);
            const PairedSample sample =
                samplePairs(problem, *solution.coupling, solution.stationary.values(), Length, 1);
            VERIFY_CLOSE(sample.runningMean.back(), *solution.cost, 0.03, "mean cost");

            const Duet coupled = coupledDuet(problem, solution.stationary.values(), sample);
            const Duet independent = independentDuet(problem, solution.stationary.values(), Length, 1);
            QVERIFY(coupled.x == independent.x);
            VERIFY_CLOSE(dot(coupled.shares, std::array{0.0, 1.0, 2.0, 10.0}), *solution.cost, 1e-10, "shares");
            QVERIFY(independent.shares.back() > coupled.shares.back() + 0.05);
            for (const Duet *duet : {&coupled, &independent}) {
                for (const auto &[model, voice] : {std::pair{&x, &duet->x}, {&y, &duet->y}}) {
                    const std::vector<double> shares = symbolFrequencies(*model);
                    for (std::size_t symbol = 0; symbol < shares.size(); ++symbol)
                        VERIFY_CLOSE(1.0 * std::ranges::count(*voice, *noteNumberOf(model->symbols()[symbol])) / Length,
                                     shares[symbol], 0.004, "note");
                }
                std::array<double, ConsonanceCount> heard{};
                for (int step = 0; step < Length; ++step)
                    heard[static_cast<int>(consonanceOf(duet->x[step], duet->y[step]))] += 1.0 / Length;
                for (int kind = 0; kind < ConsonanceCount; ++kind)
                    VERIFY_CLOSE(heard[kind], duet->shares[kind], 0.004, kind);
            }
        }
    }

    void emissionsFollowTheStatesAndTheCostFollowsTheSymbols()
    {
        Project project(ChainDraft(casino().hidden), ChainDraft(casino().hidden));
        project.setEmission(Side::X, casino().emission);
        project.setCost(Matrix{{1, 2}, {3, 4}});
        project.addState(Side::X, {});
        project.removeStates(Side::X, std::array{0});
        QVERIFY(project.chain(Side::X).emission().layers[0] == (Matrix{{0.1, 0.9}, {0.5, 0.5}}));
        project.renameSymbol(Side::X, 0, "small");
        QVERIFY(project.cost() == (Matrix{{1, 2}, {3, 4}}));
        project.setEmission(Side::X, {{"high"}, {Matrix{{1}, {0.5}}}});
        QVERIFY(project.cost() == (Matrix{{3, 4}}));
        project.editRow(Side::X, 1).fix(1);
        VERIFY_CONTAINS(*project.fault(), "emissions of state \"2\" that sum to 0.5");
    }
};

LOCKSTEP_SUITE(HmmTest)
#include "HmmTest.moc"

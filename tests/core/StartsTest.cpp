// Discounted and total costs whose answers are known, and their samples and meeting times.

#include "tests/support/Starts.h"
#include "core/base/Numeric.h"
#include "core/chain/Generators.h"
#include "core/problem/Hmm.h"
#include "core/start/Meeting.h"
#include "core/study/Mixing.h"
#include "tests/support/Checks.h"
#include "tests/support/Models.h"

using namespace lockstep;
using namespace lockstep::test;

namespace {

Meeting meetingUnder(const Problem &problem, const Solution &solution, int steps)
{
    return meetingOf(problem.x(), *solution.coupling, solution.start.values(), steps, {});
}

bool hasNotice(const Solution &solution, Notice::Kind kind)
{
    return std::ranges::count(solution.noticeValues, kind, &Notice::kind) > 0;
}

/// Five standard errors of a sample's final mean, from the spread of its runs.
double samplingSlack(const PairedSample &sample, const Solution &solution)
{
    const bool isTotal = solution.objective.kind == Objective::Total;
    double squares = 0;
    int begin = 0;
    for (const int end : sample.runEnds) {
        const double paid = sum(std::span(sample.cost).subspan(begin, end - begin));
        squares += std::pow(paid - *solution.cost * (isTotal ? 1 : end - begin), 2);
        begin = end;
    }
    return 5 * std::sqrt(squares) / (isTotal ? static_cast<double>(sample.runEnds.size()) : begin);
}

} // namespace

class StartsTest : public QObject {
    Q_OBJECT

private slots:
    void walkersOnARingMeetInEightStepsWhereTheTextbookTakesSixteen()
    {
        const Problem ring = meetingProblem(lazyRingWalk(8, 0.5));
        const Solution solution = solve(ring, {.objective = totalFrom("0", "4")});
        const Meeting meeting = meetingUnder(ring, solution, 600);
        QCOMPARE(*solution.cost, 8.0);
        QCOMPARE(meeting.coupled.expected, 8.0);
        QCOMPARE(meeting.oneAtATime->expected, 16.0);
        QCOMPARE(meeting.independent.expected, 320.0 / 17);
        for (const MeetingTime &time : {meeting.coupled, meeting.independent, *meeting.oneAtATime})
            VERIFY_CLOSE(sum(time.survival), time.expected, 1e-11, "E τ is the sum of P(τ > t)");
    }

    void noCouplingMeetsFasterThanTheTotalVariationFalls()
    {
        for (const auto &[name, kind] : kinds()) {
            for (int seed = 0; seed < 12; ++seed) {
                Random random(seed);
                const Problem problem = meetingProblem(chainOfKind(kind, 2 + seed % 6, random));
                const auto &names = problem.x().names();
                const Solution solution =
                    solve(problem, {.threads = 1, .objective = totalFrom(names.front(), names.back())});
                const Meeting meeting = meetingUnder(problem, solution, 25);
                for (std::size_t t = 0; t < meeting.totalVariation.size(); ++t)
                    QVERIFY2(std::min(meeting.coupled.survival[t], meeting.independent.survival[t])
                                 >= meeting.totalVariation[t] - 1e-13,
                             name);
                if (solution.isInfinite())
                    QCOMPARE(meeting.coupled.expected, Infinity);
                else
                    VERIFY_CLOSE(meeting.coupled.expected, *solution.cost, 1e-9 * *solution.cost, name);
            }
        }
    }

    void anInfiniteTotalIsAnAnswerWithAReason()
    {
        const Problem ring = meetingProblem(lazyRingWalk(4, 0));
        const Solution outOfStep = solve(ring, {.objective = totalFrom("0", "1")});
        QVERIFY(outOfStep.isInfinite() && outOfStep.status == Status::Optimal && outOfStep.occupancy.isEmpty());
        VERIFY_CONTAINS(joined(outOfStep.notices), "They can from 8 of the 16 pairs");
        QCOMPARE(outOfStep.startCost(0, 2), 1.0);
    }

    void theSmallestLeakKeepsATotalFromSettling()
    {
        const auto totalWith = [](double leak) {
            const Problem problem(Chain(Matrix{{1 - leak, leak}, {0, 1}}), Chain(Matrix{{1}}), Matrix{{0}, {1}});
            return *solve(problem, {.objective = totalFrom("0", "0")}).cost;
        };
        QCOMPARE(totalWith(0), 0.0);
        QCOMPARE(totalWith(1e-100), Infinity);
    }

    void sampledRunsPayWhatWasSolved()
    {
        int sampled = 0;
        for (const Kind kind : {Kind::Dense, Kind::Sparse, Kind::Absorbing, Kind::Periodic, Kind::Reducible}) {
            for (int seed = 0; seed < 16; ++seed) {
                const auto [problem, options] = startCaseOfKind(kind, seed, 5);
                const Solution solution = solve(problem, options);
                const PairedSample sample = samplePairs(problem, solution, 20'000, seed);
                if (solution.isInfinite() || sample.runEnds.size() < 200)
                    continue;
                ++sampled;
                for (int step = 0; step < sample.length(); ++step)
                    QVERIFY(!(step == 0 || sample.beginsRun(step))
                            || solution.start(sample.x[step], sample.y[step]) > 0);
                VERIFY_CLOSE(sample.runningMean[sample.runEnds.back() - 1], *solution.cost,
                             samplingSlack(sample, solution) + 1e-9, seed);
            }
        }
        QCOMPARE_GE(sampled, 40);
    }

    void hiddenModelsPayForWhatTheyEmit()
    {
        Random random(3);
        const Hmm x = randomNoteModel(1, random);
        const Hmm y = randomNoteModel(2, random);
        const auto sizeOf = [](const Hmm &model) { return static_cast<int>(model.symbols().size()); };
        const Problem problem = hiddenProblem(x, y, uniformRandomCost(sizeOf(x), sizeOf(y), random), Layering::Flat);
        const Solution solution =
            solve(problem, {.objective = {Objective::Discounted, 0.7, StartLaw::at(x.hidden.names()[1])}});
        const PairedSample sample = samplePairs(problem, solution, 40'000, 1);
        QCOMPARE(solution.status, Status::Optimal);
        QCOMPARE(sample.xSymbols.size(), sample.x.size());
        VERIFY_CLOSE(sample.runningMean.back(), *solution.cost, samplingSlack(sample, solution), "hidden");
    }

    void whatMakesNoSenseIsRefusedWithTheReason()
    {
        const Problem fork = forkProblem();
        const auto refusal = [](const Problem &problem, const SolverOptions &options) {
            return refusalOf([&] { solve(problem, options); });
        };
        for (const double discount : {-0.1, 1.0, static_cast<double>(NAN)})
            VERIFY_CONTAINS(refusal(fork, {.objective = {Objective::Discounted, discount}}), "discount");
        VERIFY_CONTAINS(refusal(fork, {.objective = totalFrom("0", "nowhere")}), "\"nowhere\"");
        VERIFY_CONTAINS(refusal(fork, {.method = Method::Marginal, .objective = {Objective::Discounted}}),
                        "stationary");
        VERIFY_CONTAINS(refusal(fork, {.method = Method::Entropic, .objective = {Objective::Total}}), "settle");
        VERIFY_CONTAINS(refusal({fork.x(), fork.y(), Matrix(5, 5, -1.0)}, {.objective = {Objective::Total}}),
                        "negative");
    }

    void aZeroNeverComesBare()
    {
        const Chain fast(Matrix{{0.5, 0.5}, {0, 1}});
        const Problem absorbed(fast, Chain(Matrix{{0.9, 0.1}, {0, 1}}), Matrix{{0, 1}, {1, 0}});
        QVERIFY(hasNotice(solve(absorbed), Notice::Kind::IgnoresWayToRest));
        QCOMPARE(*solve(absorbed, {.objective = totalFrom("0", "0")}).cost, 8.0);
        const Problem ring = meetingProblem(lazyRingWalk(5, 0.5));
        QVERIFY(solve(ring).notices.empty());
        QVERIFY(hasNotice(solve(ring, {.objective = {Objective::Total}}), Notice::Kind::StartsTogether));
    }

    void largerProblemsAreProvedAlikeOnAnyNumberOfThreads()
    {
        Random random(5);
        const std::array<std::pair<Problem, SolverOptions>, 4> cases{{
            {softmaxProblem(30), {.objective = {Objective::Discounted, 0.95}}},
            {softmaxProblem(30), {.method = Method::Entropic, .objective = {Objective::Discounted, 0.95}}},
            {meetingProblem(randomChain(60, 4, random)), {.objective = totalFrom("0", "1")}},
            {meetingProblem(softmaxChain(30, 1, random)), {.objective = totalFrom("0", "1")}},
        }};
        for (auto [problem, options] : cases) {
            options.threads = 1;
            const Solution one = solve(problem, options);
            options.threads = 3;
            const Solution three = solve(problem, options);
            QCOMPARE(one.status, options.method == Method::Exact ? Status::Optimal : Status::Converged);
            QVERIFY(one.startCost == three.startCost && one.occupancy == three.occupancy);
            VERIFY_CLOSE(startCostError(problem, one), 0, 1e-11, "V");
        }
    }

    void aStopKeepsBothBounds()
    {
        Random random(2);
        const Problem problem = meetingProblem(randomChain(25, 3, random));
        for (const Objective kind : {Objective::Discounted, Objective::Total}) {
            SolverOptions options{.objective = totalFrom("0", "7")};
            options.objective.kind = kind;
            const double optimum = *solve(problem, options).cost;
            std::stop_source source;
            const Solution stopped = solve(problem, options, {source.get_token(), {}, [&](const Step &step) {
                                                                  if (step.phase == Phase::Improve)
                                                                      source.request_stop();
                                                              }});
            QCOMPARE(stopped.status, Status::Cancelled);
            QVERIFY(*stopped.lowerBound <= optimum && optimum < *stopped.cost);
        }
    }
};

LOCKSTEP_SUITE(StartsTest)
#include "StartsTest.moc"

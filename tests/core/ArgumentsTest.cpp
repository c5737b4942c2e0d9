// The installed headers' functions refuse what they cannot use, and never crash on it.

#include "core/coupling/Sampler.h"
#include "core/problem/Hmm.h"
#include "tests/support/Checks.h"

#include <optional>

using namespace lockstep;
using namespace lockstep::test;

namespace {

/// A user's own coupling of one pair, whose row is wrong.
struct StrayCoupling final : Coupling {
    explicit StrayCoupling(std::vector<Transition> given) : entries(std::move(given)) {}

    int pairCount() const override { return 1; }
    std::vector<Transition> row(int /*pair*/) const override { return entries; }
    std::size_t bytes() const override { return 0; }

    std::vector<Transition> entries;
};

} // namespace

class ArgumentsTest : public QObject {
    Q_OBJECT

private slots:
    void everyKindOfCouplingChecksItsPair()
    {
        for (const Method method : {Method::Exact, Method::Entropic, Method::Independent}) {
            const auto coupling = solve(softmaxProblem(6), {.method = method, .entropic = {.xi = 5}}).coupling;
            QVERIFY(!coupling->row(35).empty());
            for (const int pair : {-1, 36, 1 << 30}) {
                VERIFY_CONTAINS(refusalOf([&] { coupling->row(pair); }), "from 0 to 35");
                VERIFY_CONTAINS(refusalOf([&] { coupling->draw(pair, 0.5, 0.5); }), "from 0 to 35");
            }
            for (const double uniform : {-0.5, 2.0, std::nan("")})
                VERIFY_CONTAINS(refusalOf([&] { coupling->draw(0, 0.5, uniform); }), "from 0 to 1,");
        }
    }

    void matricesCheckTheirShapes()
    {
        VERIFY_CONTAINS(refusalOf([] { return Matrix(-2, -2); }), "negative");
        VERIFY_CONTAINS(refusalOf([] { return Matrix(-1, -1, std::vector{1.0}); }), "negative");
        VERIFY_CONTAINS(refusalOf([] { return Matrix::identity(-1); }), "negative");
        for (const SparseMatrix &broken : {SparseMatrix{{0, 9}, {0}, {1}}, SparseMatrix{{0, 1}, {}, {1}},
                                           SparseMatrix{{0, 2, 1}, {0, 1}, {1, 1}}, SparseMatrix{{}, {}, {}}}) {
            VERIFY_CONTAINS(refusalOf([&] { return Chain(broken); }), "do not match");
            VERIFY_CONTAINS(refusalOf([&] { return broken.toDense(); }), "do not match");
        }
        const SparseMatrix wide = SparseMatrix::fromDense({{0, 0, 1}});
        VERIFY_CONTAINS(refusalOf([&] { return wide.transposed(); }), "column 2");
        VERIFY_CONTAINS(refusalOf([&] { return wide.at(1, 0); }), "column 1");
    }

    void aSampleChecksItsLawAndItsCoupling()
    {
        const Matrix cost{{0}};
        const auto refusal = [&](std::vector<Transition> row, double mass) {
            return refusalOf([&] { samplePairs(StrayCoupling(row), std::vector{mass}, cost, 3, 1); });
        };
        QCOMPARE(refusal({{0, 1}}, 1), "accepted");
        VERIFY_CONTAINS(refusal({{0, 1}}, 0), "law");
        VERIFY_CONTAINS(refusal({{0, 1}}, std::nan("")), "law");
        VERIFY_CONTAINS(refusal({{7, 1}}, 1), "pair 7");
        VERIFY_CONTAINS(refusal({}, 1), "empty");
    }

    void theSolverChecksWhatItIsGiven()
    {
        VERIFY_CONTAINS(refusalOf([] { return Solver(nullptr); }), "needs a problem");
        VERIFY_CONTAINS(refusalOf([] { solve(forkProblem(), {.method = static_cast<Method>(99)}); }), "99");
        VERIFY_CONTAINS(refusalOf([] { return Evaluation().bestGain(); }), "classes");
        VERIFY_CONTAINS(refusalOf([] { Evaluation().chooseBestClass(); }), "classes");
        VERIFY_CONTAINS(refusalOf([] { return Emission{{"a"}, {Matrix(1, 2), Matrix(9, 1)}}.flattened(); }), "Layer 2");

        std::optional<Solver> first(std::make_shared<Problem>(forkProblem()));
        const Solver second(std::move(*first));
        QVERIFY(!second.isFinished() && !first->advance() && !first->solution().cost);
    }
};

LOCKSTEP_SUITE(ArgumentsTest)
#include "ArgumentsTest.moc"

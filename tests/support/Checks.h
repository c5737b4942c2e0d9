#pragma once

#include "core/base/Errors.h"
#include "core/solver/Solver.h"
#include "tests/support/Suites.h"

#include <QTest>

#include <cmath>
#include <string>

/// Fails, showing both numbers and `context`, unless they are within `tolerance`.
#define VERIFY_CLOSE(actual, expected, tolerance, context)                                                             \
    do {                                                                                                               \
        const double actualValue = (actual);                                                                           \
        const double expectedValue = (expected);                                                                       \
        QVERIFY2(std::abs(actualValue - expectedValue) <= (tolerance),                                                 \
                 lockstep::test::describeMismatch(actualValue, expectedValue, context).c_str());                       \
    } while (false)

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const QString wholeText = lockstep::test::asQt(text);                                                          \
        QVERIFY2(wholeText.contains(part), qPrintable(wholeText));                                                     \
    } while (false)

namespace lockstep::test {

std::string describeMismatch(double actual, double expected, const QVariant &context);

inline QString asQt(const std::string &text)
{
    return QString::fromStdString(text);
}

inline QString asQt(const QString &text)
{
    return text;
}

inline QString asQt(const Notice &notice)
{
    return asQt(notice.line());
}

/// The message of the InputError that `action` throws, or "accepted".
template <typename Action>
std::string refusalOf(const Action &action)
{
    try {
        action();
    } catch (const InputError &error) {
        return error.what();
    }
    return "accepted";
}

std::string joined(const std::vector<std::string> &texts);
std::string joined(const Notices &notices);

double spanOf(const Matrix &cost);

/// The largest error in either marginal of any row, or in the sign of an entry.
double marginalError(const Problem &problem, const Coupling &coupling);

/// The total of |λR − λ|, plus the error in the total mass.
double stationarityError(const Coupling &coupling, std::span<const double> law);

/// The paper's fork, on which the best next step is not the best in the long run.
Problem forkProblem();

/// The paper's simulation family.
Problem softmaxProblem(int size, std::uint64_t seed = 1);

} // namespace lockstep::test

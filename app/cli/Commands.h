#pragma once

#include <QStringList>

namespace lockstep::cli {

enum ExitStatus { Done = 0, Refused = 2, NoAnswer = 3, Interrupted = 130 };

/// `words` begins with the command's own name.
ExitStatus runSolve(const QStringList &words);
ExitStatus runInspect(const QStringList &words);
ExitStatus runSample(const QStringList &words);
ExitStatus runMeet(const QStringList &words);
ExitStatus runMixing(const QStringList &words);
ExitStatus runVary(const QStringList &words);
ExitStatus runTest(const QStringList &words);
ExitStatus runFit(const QStringList &words);
ExitStatus runCompare(const QStringList &words);
ExitStatus runExperiment(const QStringList &words);

} // namespace lockstep::cli

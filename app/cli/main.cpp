#include "app/cli/Commands.h"
#include "app/cli/Terminal.h"
#include "core/base/Errors.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/platform/System.h"

#include <QCoreApplication>

namespace lockstep::cli {

namespace {

constexpr std::string_view Help = R"(Usage: lockstep-cli COMMAND [options]

Finds the way to run two Markov chains together with the least cost: in the long run, or from a start.

Commands:
  solve X Y      The optimal transition coupling: its cost, proof and stationary law.
  inspect FILE   How a file is read: states, matrix, closed classes and stationary laws.
  sample X Y     Paired sequences drawn from the coupling, or a duet as MIDI or WAV.
  meet CHAIN     How soon two copies of a chain can meet, and the coupling inequality.
  mixing CHAIN   How fast a chain forgets its start: d(t), its mixing time and its curvature.
  vary X Y       The cost as a parameter varies.
  test X Y       A permutation test of whether two estimated chains differ.
  fit FILE       A hidden Markov model of a sequence.
  compare FILE…  The cost of every pair of a collection.
  experiment …   The simulation study, consistency, or a sweep of xi.

A .lockstep project can stand in for X Y, and a family such as family:ring,n=12 for a file.
"lockstep-cli COMMAND --help" lists a command's options. For example:
  lockstep-cli solve p.csv q.csv --cost cost.csv --json

Exit status: 0 done, 2 input or usage refused, 3 no usable answer, 130 interrupted.
)";

ExitStatus dispatch(QStringList words)
{
    if (words.isEmpty())
        throw InputError(concat("Name a command.\n", Help));
    if (words.front() == "help" && words.size() > 1)
        words = {words[1], "--help"};
    const QString &command = words.front();
    if (command == "solve")
        return runSolve(words);
    if (command == "inspect")
        return runInspect(words);
    if (command == "sample")
        return runSample(words);
    if (command == "meet")
        return runMeet(words);
    if (command == "mixing")
        return runMixing(words);
    if (command == "vary")
        return runVary(words);
    if (command == "test")
        return runTest(words);
    if (command == "fit")
        return runFit(words);
    if (command == "compare")
        return runCompare(words);
    if (command == "experiment")
        return runExperiment(words);
    if (command == "--version")
        print("lockstep-cli " LOCKSTEP_VERSION "\n");
    else if (command == "--help" || command == "-h" || command == "help")
        print(Help);
    else
        throw InputError(concat("There is no command ", inQuotes(command.toStdString()), ".\n", Help));
    return Done;
}

ExitStatus run(const QStringList &words)
{
    try {
        const ExitStatus status = dispatch(words);
        finishPrinting();
        return status;
    } catch (const AmbiguousInput &doubt) {
        printMessage("Error", doubt.withReadings());
        return Refused;
    } catch (const InputError &error) {
        printMessage("Error", error.what());
        return Refused;
    } catch (const Cancelled &) {
        return Interrupted;
    } catch (const std::bad_alloc &) {
        printMessage("Error", "The machine ran out of memory.");
    } catch (const std::exception &error) {
        printMessage("Error", error.what());
    }
    return NoAnswer;
}

} // namespace

} // namespace lockstep::cli

int main(int argc, char **argv)
{
    lockstep::cli::interruption();
    lockstep::surviveFileSizeLimit();
    if (qEnvironmentVariableIsEmpty("LC_ALL"))
        qputenv("LC_ALL", "C.UTF-8"); // all text here is UTF-8, and no number follows the locale
    const QCoreApplication application(argc, argv);
    return lockstep::cli::run(QCoreApplication::arguments().mid(1));
}

#pragma once

// Everything that Lockstep writes for other tools. The path's ending chooses the format; a file is written whole
// or not at all; and failures are InputErrors.

#include "core/base/Phrase.h"
#include "core/coupling/Sampler.h"
#include "core/io/content/NamedMatrix.h"
#include "core/io/text/TextFile.h"
#include "core/iteration/Solution.h"
#include "core/layout/Layout.h"
#include "core/methods/SolverOptions.h"
#include "core/problem/Hmm.h"
#include "core/problem/ObjectiveTable.h"
#include "core/problem/Problem.h"
#include "core/project/Project.h"

namespace lockstep {

struct ExportInput {
    const Problem &problem;
    const Solution &solution;
    std::stop_token stop = {};
    std::function<void(const Notice &)> onNotice = {}; ///< For what should be known of the file.
};

/// One row of the table in Export.cpp, which the help, the menu and the checks all read.
struct Exportable {
    enum class Needs {
        ChainX,
        ChainY,
        Problem,
        HiddenProblem, ///< Of plain chains it would only repeat another.
        Result,
        Coupling ///< A result that has one.
    };

    std::string_view name; ///< As the command line spells it.
    Phrase title;          ///< For a menu.
    Needs needs;
    /// All but a chain have one of these. A list is CSV.
    NamedMatrix (*matrix)(const ExportInput &) = nullptr;
    void (*writeList)(const ExportInput &, const TextSink &) = nullptr;
    bool isOverPairs = false;                               ///< The matrix has a row and a column for each pair.
    bool (*exists)(const ObjectiveDescription &) = nullptr; ///< Null if every objective has it.

    bool existsUnder(const ObjectiveOptions &objective) const
    {
        return !exists || exists(descriptionOf(objective.kind));
    }

    std::optional<Side> chain() const;
    bool needsSolving() const { return needs == Needs::Result || needs == Needs::Coupling; }
    /// Of the formats that can hold it, with their dots. The first is the usual one.
    std::vector<std::string> endings() const;
};

std::span<const Exportable> exportables();
/// Null if there is none.
const Exportable *exportableNamed(std::string_view name);
/// What can be written as what, for a program's help.
std::string exportHelp();

/// Throws unless the path has one of the endings, and can be written.
void requireExportable(const Exportable &what, const std::string &path);
/// Throws if what this method finds for this problem is sure not to go into the file.
void requireResultExportable(const Exportable &what, const std::string &path, const Problem &problem,
                             const SolverOptions &options);

/// Of anything but a chain.
void exportResult(const Exportable &what, const std::string &path, const ExportInput &input);

/// Only .json holds an emission; the other formats get the hidden chain. The positions are for TikZ,
/// which otherwise gets a tidy layout.
void exportChain(const std::string &path, const Hmm &model, std::span<const Point> positions = {});

NamedMatrix namedCoupling(const Problem &problem, const Coupling &coupling, const std::stop_token &stop = {});

/// As CSV. A sample from a start also numbers its runs.
void writeSample(const Problem &problem, const PairedSample &sample, bool isFromStart, const TextSink &write);

} // namespace lockstep

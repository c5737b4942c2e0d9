#include "core/io/read/ProblemReader.h"

#include "core/base/Numeric.h"
#include "core/io/formats/Midi.h"
#include "core/io/read/CostReader.h"
#include "core/model/CostAdvice.h"
#include "core/solver/Solver.h"

#include <QFileInfo>

#include <algorithm>

namespace lockstep {

namespace {

/// Many sequences, which mostly cover the same span. Nobody saw their long run.
bool isPanel(const ChainModel &model)
{
    constexpr int LongestPanel = 1000;
    const Timing &timing = model.chain.timing();
    const double movesIfWhole = sum(timing.starts) * (timing.steps - 1);
    return timing.sequences >= SequenceCounts::EnoughToShuffle && timing.steps <= LongestPanel && movesIfWhole > 0
        && sum(model.weights.values) >= 0.7 * movesIfWhole;
}

} // namespace

ProblemReading readProblem(ProblemRequest request)
{
    if (const Binning &binning = request.chains[0].options.binning;
        binning.grid == 0 || binning.grid != request.chains[1].options.binning.grid)
        shareBins(request.chains); // a grid is the same for both already
    const ChainReading x = request.read(Side::X, request.chains[0]);
    const ChainReading y = request.read(Side::Y, request.chains[1]);
    requireSolvable(x.chain, y.chain, request.solver);

    ProblemReading reading{{x.draft(request.placing), y.draft(request.placing)}, x.notices};
    // The two may be one file, or two parts of it.
    std::ranges::copy_if(y.notices, std::back_inserter(reading.notices),
                         [&x](const Notice &notice) { return std::ranges::count(x.notices, notice) == 0; });
    Project &project = reading.project;
    project.solver = request.solver;
    if (request.costDefault == CostDefault::Suited && isPanel(x) && isPanel(y))
        project.solver.objective = {
            .kind = Objective::Horizon, .x = {StartLaw::Kind::Observed}, .y = {StartLaw::Kind::Observed}};
    if (!request.cost.name) {
        const auto isOfMidi = [](const ChainSource &chain) { return isMidiFile(chain.source.name()); };
        project.setCost(defaultCost(request.costDefault, project, std::ranges::all_of(request.chains, isOfMidi)));
    }
    std::ranges::copy(applyCost(project, request.cost), std::back_inserter(reading.notices));
    // Nobody gave a family its attributes, and so nobody expects them to count.
    if (const auto unused = unusedAttributes(project.costSpec(), x.symbols(), y.symbols());
        unused && !(x.recipe && y.recipe))
        reading.notices.push_back(*unused);
    return reading;
}

bool isMidiFile(const std::string &path)
{
    return QFileInfo(QString::fromStdString(path)).isFile() && isMidi(Source::ofPath(path));
}

} // namespace lockstep

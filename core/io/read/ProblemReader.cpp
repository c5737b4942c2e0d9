#include "core/io/read/ProblemReader.h"

#include "core/io/formats/Midi.h"
#include "core/io/read/CostReader.h"
#include "core/solver/Solver.h"

#include <QFileInfo>

#include <algorithm>

namespace lockstep {

ProblemReading readProblem(const ProblemRequest &request)
{
    const ChainReading x = request.read(Side::X, Source::ofPath(request.paths[0]));
    const ChainReading y = request.read(Side::Y, Source::ofPath(request.paths[1]));
    requireSolvable(x.chain, y.chain, request.solver);

    ProblemReading reading{{x.draft(request.placing), y.draft(request.placing)}, x.notices};
    // The two may be one file, or two parts of it.
    std::ranges::copy_if(y.notices, std::back_inserter(reading.notices),
                         [&x](const Notice &notice) { return std::ranges::count(x.notices, notice) == 0; });
    Project &project = reading.project;
    project.solver = request.solver;
    const CostPreset usual = defaultCost(request.costDefault, project, std::ranges::all_of(request.paths, isMidiFile));
    std::ranges::copy(applyCost(project, request.cost.value_or(std::string(nameOf(usual)))),
                      std::back_inserter(reading.notices));
    return reading;
}

bool isMidiFile(const std::string &path)
{
    return QFileInfo(QString::fromStdString(path)).isFile() && isMidi(Source::ofPath(path));
}

} // namespace lockstep

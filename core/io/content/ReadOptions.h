#pragma once

#include "core/base/Errors.h"
#include "core/chain/Bins.h"
#include "core/hmm/Fit.h"
#include "core/io/content/Direction.h"
#include "core/io/formulas/Formula.h"
#include "core/io/text/Source.h"
#include "core/model/ChainTable.h"

#include <array>
#include <limits>
#include <stop_token>
#include <string>
#include <vector>

namespace lockstep {

enum class ReadAs {
    Automatic,
    Matrix,
    Weights, ///< Rows are divided by their sums, whatever those are.
    Edges,
    Sequence,
    Rates, ///< The generator of a chain in continuous time.
    Log    ///< Natural logarithms of probabilities.
};

/// As options spell them, from Matrix on.
inline constexpr std::array<std::string_view, 6> ReadAsNames{"matrix", "weights", "edges", "sequence", "rates", "log"};

/// As options spell them, from DeadEnds::Absorb on.
inline constexpr std::array<std::string_view, 3> DeadEndsNames{"absorb", "restart", "drop"};

struct ReadOptions {
    static constexpr int MaxOrder = 32;
    /// As the time step, it keeps rates in continuous time.
    static constexpr double Continuous = std::numeric_limits<double>::infinity();

    ReadAs as = ReadAs::Automatic;
    bool transpose = false; ///< Columns are the states that moves start from.
    DeadEnds deadEnds = DeadEnds::Refuse;
    Direction direction = Direction::Automatic;
    std::string part = {};   ///< The sheet, the variable, the number of the graph, or those of the tracks.
    std::string column = {}; ///< Of the observations; or in a list of edges, of the weights.
    std::string group = {};  ///< A column whose value changes where a new sequence begins.
    int order = 1;           ///< States are blocks of this many observations.
    double smoothing = 0;    ///< Added to the count of every possible move.
    std::stop_token stop = {};
    std::optional<FitOptions> fit = {}; ///< A sequence then gives a hidden Markov model, not a chain of its symbols.
    bool repeats = false;               ///< Each sequence begins again at its end. That of a MIDI file always does.
    double memoryLimit = 0;             ///< In bytes, for the numbers of a table. 0: what the machine has free.
    std::string id = {};                ///< A column: all rows with one value are a sequence, wherever they stand.
    std::string time = {};              ///< A column that orders each sequence.
    std::string columns = {};           ///< "FIRST:LAST" or "A,B,C": each row is a sequence, in these columns.
    std::string from = {};              ///< The columns of the two ends of an edge.
    std::string to = {};
    std::string rows = {};                 ///< As RowSelection takes them.
    std::vector<std::string> missing = {}; ///< More spellings of "not observed".
    std::optional<bool> header = {};       ///< Whether the first line names the columns.
    bool unweighted = false;               ///< Every edge has weight 1.
    double timeStep = 0;                   ///< Of a matrix of rates. 0: none was given.
    /// The numbers are a cost or a start, not moves: any sign will do, and they are never observations. The readers of
    /// those set it; it is no flag, and is not saved.
    bool forCost = false;
    Binning binning = {}; ///< The observations are measurements.
    /// What that gives for all the chains of a problem, from shareBins(). Without it, a source is binned by itself.
    std::shared_ptr<const Bins> bins = {};
    Parameters parameters = {}; ///< With any, the cells of a matrix and the settings of a family may be formulas.
    std::optional<Source> attributes = {}; ///< A side table. Projects keep what it gave, and not this.

    std::string cells = {};    ///< "B3:I10": the rest of the sheet is not read.
    std::string weight = {};   ///< A column: how many times each sequence, path or row counts.
    bool byStep = false;       ///< Each step of the sequences has a matrix of its own.
    bool history = false;      ///< Likewise, and a move depends on the whole path so far.
    bool onlyMeasures = false; ///< As readMeasurements() asks. It is no flag, and is not saved.

    Timing::Rows stepRows() const
    {
        return history ? Timing::Rows::ByHistory : byStep ? Timing::Rows::ByStep : Timing::Rows::Pooled;
    }
    /// Whether they ask for observations from the columns of a table.
    bool namesRecords() const { return !(column + group + id + time + columns).empty(); }
};

/// The titles of all the columns that are read, or none if they do not name them all.
std::vector<std::string> titlesReadBy(const ReadOptions &options);

/// Whether it is one of the options' codes for "not observed". −1 matches −1.0.
bool isMissingCode(std::string_view text, const ReadOptions &options);

/// The options that are not the defaults, each by its flag's name with its value, as projects keep them.
using OptionWords = std::vector<std::pair<std::string, std::string>>;
OptionWords wordsOf(const ReadOptions &options);
/// As the flag of this name would. An unknown name does nothing, and an unknown value gives the default.
void setOption(ReadOptions &options, std::string_view name, const std::string &value = {});
ReadOptions optionsOf(const OptionWords &words);

/// Numbers with commas between them. One that is not a number is NaN, which Binning::validate() refuses.
std::vector<double> parseCuts(std::string_view text);

/// "--column state", in quotes if a shell would need them.
std::string flagWith(std::string_view name, std::string_view value);
/// The path, and after it the part, the cells and the rows that the options take.
std::string placeIn(std::string path, const ReadOptions &options);

/// The words that read `path` so on the command line, as a shell takes them.
std::string commandLineWords(const std::string &path, const ReadOptions &options);

/// For a notice: ignored the columns "a", "b".
std::string ignoring(std::string_view kind, const std::vector<std::string> &names);

} // namespace lockstep

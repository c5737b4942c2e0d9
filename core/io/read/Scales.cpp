#include "core/io/read/Scales.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/study/RateMatrix.h"

namespace lockstep {
namespace {

ReadRemedy asRates(ReadOptions options, bool isDeclared)
{
    const std::string step = options.timeStep > 0 ? "" : " --time-step 1";
    const bool needsKind = !isDeclared && options.as != ReadAs::Rates;
    options.as = ReadAs::Rates;
    options.timeStep = options.timeStep > 0 ? options.timeStep : 1;
    return {options, needsKind ? "--as rates" + step : std::string(trimmed(step)),
            "to watch a chain in continuous time at that step, or at another"};
}

ReadRemedy inContinuousTime(const ReadOptions &options)
{
    ReadRemedy remedy = remedyWith(options, "time-step", "continuous", "to couple it in continuous time");
    remedy.flags.insert(0, std::exchange(remedy.options.as, ReadAs::Rates) == ReadAs::Rates ? "" : "--as rates ");
    return remedy;
}

/// Whether they mean what they seem to is left to the trial of the remedies.
[[noreturn]] void refuseEntry(const std::string &cause, const ReadOptions &options)
{
    if (options.as != ReadAs::Automatic && options.as != ReadAs::Matrix)
        throw InputError(cause);
    throw AmbiguousInput(cause,
                         {asRates(options, false), inContinuousTime(options),
                          remedyWith(options, "as", "log", "if these are logarithms of probabilities")});
}

bool wantsRates(const ReadOptions &options)
{
    return options.as == ReadAs::Rates || (options.as == ReadAs::Automatic && options.timeStep > 0);
}

std::string nameIn(const EntryList &list, int state)
{
    return inQuotes(list.rowNames.empty() ? concat(state) : list.rowNames[state]);
}

/// The first state whose own entry is given, and is not minus its rates of leaving.
std::optional<int> unbalancedState(const Matrix &rates)
{
    for (int state = 0; state < rates.rows(); ++state)
        if (const double own = rates(state, state);
            own < 0 && std::abs(sum(rates.row(state))) > RescaleTolerance * -own)
            return state;
    return std::nullopt;
}

Matrix ratesIn(EntryList &list, const ReadOptions &options)
{
    if (list.rows != list.columns || list.rows > MostContinuousStates)
        list.refuse(0,
                    concat("it is ", list.rows, "×", list.columns, ", but rates must be square, with at most ",
                           MostContinuousStates, " states"));
    constexpr int WorkingCopies = 10;
    requireRoomForTable(list.rows, list.rows, WorkingCopies * sizeof(double), list.source, options.memoryLimit);
    Matrix rates(list.rows, list.rows);
    long long loops = 0;
    for (const auto &[row, column, value, line] : list.entries) {
        const bool isLoop = row == column && value > 0;
        if ((value < 0 && row != column) || !std::isfinite(value)
            || (isLoop && list.meaning == EntryList::Meaning::Unknown))
            list.refuse(
                line, concat("the rate from ", nameIn(list, row), " to ", nameIn(list, column), " cannot be ", value));
        loops += isLoop ? 1 : 0;
        rates(row, column) += isLoop ? 0 : value;
    }
    if (loops > 0)
        list.addNotice(Notice::Kind::Ignored, concat("ignored ", counted(loops, "rate"), " from a state to itself."));
    return rates;
}

void convertRates(EntryList &list, const ReadOptions &options)
{
    const bool isTurned = options.transpose || list.startsFromColumns;
    const Matrix rates = isTurned ? ratesIn(list, options).transposed() : ratesIn(list, options);
    if (const auto state = unbalancedState(rates)) {
        const std::string cause = concat(list.source, ": the rates of state ", nameIn(list, *state), " sum to ",
                                         sum(rates.row(*state)), ", not 0.");
        if (isTurned)
            throw InputError(cause);
        throw AmbiguousInput(
            cause, {remedyWith(options, "transpose", {}, "if each column is the state that a move starts from")});
    }
    if (!(options.timeStep > 0)) {
        std::vector<ReadRemedy> remedies{asRates(options, true)};
        remedies.push_back(inContinuousTime(options));
        if (options.as != ReadAs::Rates)
            remedies.push_back(remedyWith(options, "as", "weights", "for the chain of its jumps"));
        throw AmbiguousInput(list.source + ": these are rates in continuous time, and a chain needs a time step.",
                             remedies);
    }
    Matrix transitions;
    try {
        if (options.timeStep == ReadOptions::Continuous) {
            const Chain ticking = Chain::ofRates(rates);
            transitions = ticking.transitions().toDense();
            list.timing = ticking.timing();
        } else {
            transitions = transitionsAfter(rates, options.timeStep);
        }
    } catch (const InputError &error) {
        list.refuse(0, error.what());
    }
    list.entries.clear();
    for (int from = 0; from < list.rows; ++from)
        for (int to = 0; to < list.rows; ++to)
            if (transitions(from, to) > 0)
                list.entries.push_back({isTurned ? to : from, isTurned ? from : to, transitions(from, to)});
    list.addNotice(Notice::Kind::Adjusted,
                   list.timing.isContinuous()
                       ? concat("the rates G are in continuous time. Its arrows show I + G/", list.timing.jumpRate,
                                ", and a total is in the rates' unit of time.")
                       : concat("the rates G were read as the chain exp(", options.timeStep, "·G)."));
}

} // namespace

std::optional<std::string> faultOfWeight(double value)
{
    constexpr double Largest = 1e250; // any number of them can be summed
    if (value >= 0 && value <= Largest)
        return std::nullopt;
    return concat("the entry ", formatExact(value),
                  value < 0 ? " is negative, and a probability cannot be" : " is too large, or is not a number");
}

void requireWeights(const Table &table, const ReadOptions &options)
{
    for (int i = 0; i < table.values.rows() && !wantsRates(options) && options.as != ReadAs::Log; ++i)
        for (int j = 0; j < table.values.columns(); ++j)
            if (const auto fault = faultOfWeight(table.values(i, j)))
                refuseEntry(concat(table.placeOf(i, j), ": ", *fault, ".",
                                   table.rowNames.empty()
                                       ? ""
                                       : concat(" It is in the row of ", inQuotes(table.rowNames[i]), ".")),
                            options);
}

bool convertScale(EntryList &list, const ReadOptions &options)
{
    using Meaning = EntryList::Meaning;
    if (list.meaning == Meaning::Counts || list.shape == EntryList::Shape::Model)
        return false;
    const auto negative =
        std::ranges::find_if(list.entries, [](const EntryList::Entry &entry) { return entry.value < 0; });
    const bool areRates = options.as == ReadAs::Rates
        || (list.meaning == Meaning::Rates && options.as != ReadAs::Weights)
        || (wantsRates(options) && negative != list.entries.end());
    if (areRates) {
        convertRates(list, options);
    } else if (options.as == ReadAs::Log) {
        for (EntryList::Entry &entry : list.entries)
            entry.value = std::exp(entry.value);
    } else if (negative != list.entries.end()) {
        refuseEntry(concat(list.placeOf(negative->line), ": from ", nameIn(list, negative->row), " to ",
                           nameIn(list, negative->column), ", ", *faultOfWeight(negative->value), "."),
                    options);
    } else {
        return false;
    }
    list.meaning = Meaning::Unknown;
    return true;
}

} // namespace lockstep

#pragma once

#include "core/chain/PathRecorder.h"
#include "core/chain/SequenceTally.h"
#include "core/io/content/EntryList.h"
#include "core/io/content/ReadOptions.h"
#include "core/io/formats/Measurements.h"

#include <map>
#include <unordered_map>

namespace lockstep {

/// Counts the moves between blocks of observations. Its memory grows with the distinct moves and sequences.
class MoveCounter {
public:
    enum class Ending { Stops, Repeats };

    /// If the options ask for a fit, it keeps the observations instead. If they ask for bins and have none, it only
    /// gathers the measurements.
    MoveCounter(std::string_view source, const ReadOptions &options, Ending ending);

    /// `token` may be in UTF-8 or in Windows-1252. One that is missing ends the sequence.
    void observe(std::string_view token) { observeLetter(letterOf(token)); }
    /// The two halves of that, for a caller that reorders the observations. What is missing has a negative letter.
    int letterOf(std::string_view token);
    void observeLetter(int letter);
    /// How many times the moves from now on count. It must be more than 0.
    void setWeight(double weight);
    /// One row of a long table. Its weight is that of the move out of it, and may be 0.
    void observeRow(int letter, double weight);
    /// No move is counted across this point.
    void endSequence();

    /// The states are in sorted order. Throws InputError if no move was seen, or if the states look like a misreading
    /// and the user has not said that these are observations.
    EntryList finish(bool areKnownToBeObservations) &&;

private:
    struct Move {
        int target = -1;
        double count = 0;
    };

    struct TextHash {
        using is_transparent = void;
        std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>()(text); }
    };

    static constexpr int Missing = -1;
    static constexpr int Blank = -2;

    int letterOfMeasurement(double measurement);
    /// A grid's points do not depend on the measurements, so it needs no pass of its own.
    bool isGathering() const
    {
        return m_options.binning.isGiven() && !m_options.bins
            && (m_options.binning.grid == 0 || m_options.onlyMeasures);
    }
    int addLetter(std::string name);
    void count(int letter);
    void tally();
    void closeSequence();
    void addStates();
    int stateOf(const std::vector<int> &block);

    EntryList m_list;
    ReadOptions m_options;
    int m_order;
    bool m_repeats;
    bool m_areNotes; ///< Only music repeats of itself.
    bool m_keepsObservations;
    Observations m_kept;
    MeasurementParser m_parser;
    std::vector<double> m_parsed;   ///< Until there are bins. While gathering, a letter is a place here.
    std::vector<int> m_letterOfBin; ///< −1 until it is seen.
    std::unordered_map<double, int> m_letterOfMultiple; ///< Of a grid's width.
    SequenceTally m_tally;
    PathRecorder m_paths;
    std::unordered_map<std::string, int, TextHash, std::equal_to<>> m_letterOf;
    std::vector<std::string> m_letters;
    std::vector<long long> m_uses;
    long long m_missing = 0;
    long long m_blanks = 0; ///< Since the last observation. At the end of a row they are only padding.
    std::map<std::vector<int>, int> m_stateOf;
    std::vector<std::vector<int>> m_blocks;
    std::unordered_map<std::uint64_t, Move> m_moves; ///< By state and next letter.
    std::vector<int> m_opening;                      ///< The letters of the first block, or of a sequence that is kept.
    int m_state = -1;
    double m_weight = 1;
    bool m_hasMoved = false; ///< In this sequence.
    bool m_areCopies = true; ///< Each sequence has had one whole weight, and so stands for that many.
    bool m_hasOtherEncoding = false;
    long long m_observations = 0;
    long long m_sequences = 0;
};

} // namespace lockstep

#include "core/io/formats/MoveCounter.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/content/AmbiguousInput.h"
#include "core/io/formats/SequenceDoubts.h"
#include "core/io/text/DelimitedText.h"
#include "core/io/text/TextFile.h"

#include <algorithm>
#include <utility>

namespace lockstep {

MoveCounter::MoveCounter(std::string_view source, const ReadOptions &options, Ending ending)
    : m_list{std::string(source)}, m_options(options), m_order(options.order),
      m_repeats(options.repeats || ending == Ending::Repeats), m_areNotes(ending == Ending::Repeats),
      m_keepsObservations(options.fit), m_paths(options.stepRows(), options.order == 1 && !m_repeats)
{
    if (options.order < 1 || options.order > ReadOptions::MaxOrder
        || !(options.smoothing >= 0 && options.smoothing <= 1e12))
        throw InputError(
            concat("The order must be from 1 to ", ReadOptions::MaxOrder, ", and the smoothing from 0 to 1e12."));
    if (options.stepRows() != Timing::Rows::Pooled
        && (options.order > 1 || options.smoothing > 0 || options.fit || m_repeats || options.transpose))
        m_list.refuse(0,
                      "a matrix for each step is counted from the paths as they are, with no order, smoothing, fit, "
                      "repeat or transposing");
    options.binning.validate();
    if (options.bins)
        m_letterOfBin.assign(options.bins->all().size(), -1);
    if (options.fit && (options.order > 1 || options.smoothing > 0))
        m_list.addNotice(Notice::Kind::Ignored, "the order and the smoothing do not apply to a hidden Markov model.");
}

void MoveCounter::observeLetter(int letter)
{
    if (letter < 0) {
        ++(letter == Blank ? m_blanks : m_missing);
        m_paths.observe(-1, m_weight);
        closeSequence();
        return;
    }
    if (isGathering()) {
        m_list.measurements.push_back(m_parsed[letter]);
        return;
    }
    m_missing += std::exchange(m_blanks, 0);
    ++m_observations;
    ++m_uses[letter];
    m_sequences += m_opening.empty() ? 1 : 0;
    if (m_keepsObservations)
        m_opening.push_back(letter);
    else
        count(letter);
    if (m_state >= 0)
        m_paths.observe(m_state, m_weight);
}

void MoveCounter::count(int letter)
{
    if (m_state < 0) {
        m_opening.push_back(letter);
        if (std::ssize(m_opening) == m_order)
            m_state = stateOf(m_opening);
        tally();
        return;
    }
    Move &move = m_moves[static_cast<std::uint64_t>(m_state) << 32U | static_cast<unsigned>(letter)];
    move.count += m_weight;
    m_hasMoved = true;
    if (move.target < 0) {
        std::vector<int> block(m_blocks[m_state].begin() + 1, m_blocks[m_state].end());
        block.push_back(letter);
        move.target = stateOf(block);
    }
    m_state = move.target;
    tally();
}

/// By step the paths are kept whole, and say all that their counts would.
void MoveCounter::tally()
{
    if (m_options.stepRows() == Timing::Rows::Pooled)
        m_tally.observe(m_state);
}

void MoveCounter::setWeight(double weight)
{
    if (weight == m_weight)
        return;
    m_areCopies &= isWholeNumber(weight) && !m_hasMoved;
    m_weight = weight;
    m_tally.setCopies(weight);
}

void MoveCounter::observeRow(int letter, double weight)
{
    const bool counts = weight > 0 || m_state >= 0 || isGathering();
    observeLetter(counts ? letter : Blank);
    if (weight > 0) {
        setWeight(weight);
    } else {
        m_paths.cut();
        closeSequence();
    }
}

void MoveCounter::endSequence()
{
    m_blanks = 0;
    closeSequence();
    m_tally.endSequence();
    m_paths.endSequence(m_weight);
    m_hasMoved = false;
}

void MoveCounter::closeSequence()
{
    if (m_keepsObservations && !m_opening.empty())
        m_kept.sequences.push_back(m_opening);
    for (std::size_t k = 0; m_repeats && m_state >= 0 && k < m_opening.size(); ++k)
        count(m_opening[k]);
    m_state = -1;
    tally();
    m_opening.clear();
}

int MoveCounter::letterOf(std::string_view token)
{
    if (const auto known = m_letterOf.find(token); known != m_letterOf.end())
        return known->second;
    if (isMissingWord(token) || isMissingCode(token, m_options))
        return m_letterOf.emplace(token, token.empty() ? Blank : Missing).first->second;
    if (m_options.binning.isGiven())
        return letterOfMeasurement(m_parser.parse(token, m_list));
    if (m_letters.size() == Chain::MaxStates) {
        const std::string cause = concat(m_list.source, ": it has more distinct observations than the limit of ",
                                         Chain::MaxStates, " states.");
        if (parseNumber(token, true))
            throw AmbiguousInput(cause, {remedyWithBins(m_options)});
        throw InputError(cause);
    }
    // Different bytes can spell one name.
    const std::string name = Cell{decodeText(std::string(token), m_list.source)}.text();
    m_hasOtherEncoding |= !QByteArrayView(token).isValidUtf8();
    const auto [place, isNew] = m_letterOf.emplace(name, m_letters.size());
    const int letter = place->second;
    if (isNew)
        addLetter(name);
    m_letterOf.emplace(token, letter);
    return letter;
}

int MoveCounter::addLetter(std::string name)
{
    m_letters.push_back(std::move(name));
    m_uses.push_back(0);
    return static_cast<int>(m_letters.size()) - 1;
}

int MoveCounter::letterOfMeasurement(double measurement)
{
    if (m_options.bins) {
        const int bin = m_options.bins->placeOf(measurement);
        if (m_letterOfBin[bin] < 0)
            m_letterOfBin[bin] = addLetter(letterOfBin(m_options.bins->all()[bin]));
        return m_letterOfBin[bin];
    }
    m_parsed.push_back(measurement);
    if (isGathering())
        return static_cast<int>(m_parsed.size()) - 1;
    const auto [place, isNew] = m_letterOfMultiple.try_emplace(Bins::multipleOf(measurement, m_options.binning.grid));
    if (isNew)
        place->second = addLetter(letterOfBin(Bins(m_options.binning, {measurement}).all().front()));
    return place->second;
}

int MoveCounter::stateOf(const std::vector<int> &block)
{
    const auto [place, isNew] = m_stateOf.emplace(block, m_blocks.size());
    if (isNew && m_blocks.size() == Chain::MaxStates)
        m_list.refuse(
            0, concat("it has more distinct blocks than the limit of ", Chain::MaxStates, " states. Lower the order"));
    if (isNew)
        m_blocks.push_back(block);
    return place->second;
}

EntryList MoveCounter::finish(bool areKnownToBeObservations) &&
{
    endSequence();
    m_list.shape = EntryList::Shape::Sequences;
    m_list.meaning = EntryList::Meaning::Counts;
    m_parser.finish(m_list);
    if (!m_list.measurements.empty())
        return std::move(m_list);
    if (!m_options.bins && !m_parsed.empty())
        m_options.bins = std::make_shared<Bins>(m_options.binning, std::move(m_parsed));
    if (m_options.bins)
        doubtBins(m_list, m_options);
    else
        doubtObservations({m_letters, m_uses, m_sequences}, areKnownToBeObservations, m_list);
    if (!m_options.bins && !m_areNotes && lookLikeMeasurements(m_letters, static_cast<double>(m_observations)))
        m_list.addNotice(Notice::Kind::Unbinned,
                         concat("each of ", m_letters.size(),
                                " distinct numbers became a state, though they look like measurements."));
    if (m_missing > 0)
        m_list.addNotice(Notice::Kind::Ignored,
                         concat("no move was counted across ", counted(m_missing, "missing observation"), "."));
    for (const std::string &code : m_options.missing)
        if (std::ranges::none_of(m_letterOf, [&](const auto &known) {
                return known.second < 0 && isMissingCode(known.first, {.missing = {code}});
            }))
            m_list.addNotice(Notice::Kind::Ignored,
                             concat("no observation is ", inQuotes(code), ", which was given as a missing value."));
    if (m_hasOtherEncoding)
        m_list.addNotice(Notice::Kind::Assumed, "some observations are not UTF-8, and were read as Windows-1252.");
    if (m_keepsObservations && m_observations > 1) {
        m_kept.symbols = m_letters;
        m_kept.repeats = m_repeats;
        m_list.observations.append(m_kept);
        return std::move(m_list);
    }
    if (m_moves.empty())
        m_list.refuse(0,
                      m_observations == 0
                          ? "the file is empty, or has no observations"
                          : concat("no sequence in it has the ", m_order + 1, " observations that make one move"));
    addStates();
    for (const auto &[key, move] : m_moves)
        m_list.entries.push_back({static_cast<int>(key >> 32U), move.target, move.count});
    m_list.notices.insert(
        m_list.notices.begin(),
        Notice::ofFile(m_list.source, Notice::Kind::Estimated,
                       concat("the chain was estimated from ", counted(m_observations, "observation"), " in ",
                              counted(m_sequences, "sequence"), m_repeats ? ", taken to repeat." : ".")));
    if (m_areCopies)
        m_list.sequences = std::move(m_tally).finish();
    if (m_paths.hasMixedWeights() && m_options.stepRows() != Timing::Rows::Pooled)
        m_list.refuse(0, "a matrix for each step needs one weight for each sequence, but some sequence's rows differ");
    m_list.timing = std::move(m_paths).finish(m_list.rows);
    sortStates(m_list);
    if (m_options.bins)
        nameStatesByBins(m_list, *m_options.bins);
    return std::move(m_list);
}

void MoveCounter::addStates()
{
    const auto characters = [](const std::string &letter) {
        return std::ranges::count_if(letter, [](char c) { return (c & 0xC0) != 0x80; });
    };
    const bool areSingle = !m_options.bins
        && std::ranges::all_of(m_letters, [&](const std::string &letter) { return characters(letter) == 1; });
    const bool haveSpaces =
        std::ranges::any_of(m_letters, [](const std::string &letter) { return letter.find(' ') != std::string::npos; });
    for (const std::vector<int> &block : m_blocks) {
        std::string &name = m_list.rowNames.emplace_back();
        StateTraits &traits = m_list.traits.emplace_back();
        for (const int letter : block) {
            name += (name.empty() || areSingle ? "" : haveSpaces ? " | " : " ") + m_letters[letter];
            if (m_order > 1)
                traits.block.push_back(m_letters[letter]);
        }
    }
    m_list.rows = m_list.columns = static_cast<int>(m_blocks.size());
    m_list.columnNames = m_list.rowNames;
}

} // namespace lockstep

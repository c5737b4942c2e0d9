#include "core/io/formats/MoveCounter.h"

#include "core/base/Text.h"
#include "core/chain/Chain.h"
#include "core/io/DelimitedText.h"
#include "core/io/TextFile.h"

#include <algorithm>

namespace lockstep {

MoveCounter::MoveCounter(std::string_view source, int order) : m_list{std::string(source)}, m_order(order) {}

void MoveCounter::observe(std::string_view token)
{
    const int letter = letterOf(token);
    ++m_observations;
    if (m_state < 0) {
        m_sequences += m_opening.empty() ? 1 : 0;
        m_opening.push_back(letter);
        if (std::ssize(m_opening) == m_order)
            m_state = stateOf(m_opening);
        return;
    }
    Move &move = m_moves[static_cast<std::uint64_t>(m_state) << 32U | static_cast<unsigned>(letter)];
    if (move.count++ == 0) {
        std::vector<int> block(m_blocks[m_state].begin() + 1, m_blocks[m_state].end());
        block.push_back(letter);
        move.target = stateOf(block);
    }
    m_state = move.target;
}

void MoveCounter::endSequence()
{
    m_state = -1;
    m_opening.clear();
}

int MoveCounter::letterOf(std::string_view token)
{
    if (const auto known = m_letterOf.find(token); known != m_letterOf.end())
        return known->second;
    if (m_letters.size() == Chain::MaxStates)
        m_list.refuse(0, concat("it has more distinct observations than the limit of ", Chain::MaxStates, " states"));
    // Different bytes can spell one name.
    const std::string name = Cell{decodeText(std::string(token), m_list.source)}.text();
    m_hasOtherEncoding |= !QByteArrayView(token.data(), std::ssize(token)).isValidUtf8();
    const auto [place, isNew] = m_letterOf.emplace(name, m_letters.size());
    const int letter = place->second;
    if (isNew)
        m_letters.push_back(name);
    m_letterOf.emplace(token, letter);
    return letter;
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

EntryList MoveCounter::finish() &&
{
    if (m_moves.empty())
        m_list.refuse(0,
                      m_observations == 0
                          ? "the file is empty"
                          : concat("no sequence in it has the ", m_order + 1, " observations that make one move"));
    const auto characters = [](const std::string &letter) {
        return std::ranges::count_if(letter, [](char c) { return (c & 0xC0) != 0x80; });
    };
    const bool areSingle =
        std::ranges::all_of(m_letters, [&](const std::string &letter) { return characters(letter) == 1; });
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
    for (const auto &[key, move] : m_moves)
        m_list.entries.push_back({static_cast<int>(key >> 32U), move.target, static_cast<double>(move.count)});
    m_list.rows = m_list.columns = static_cast<int>(m_blocks.size());
    m_list.columnNames = m_list.rowNames;
    m_list.meaning = EntryList::Meaning::Counts;
    m_list.addNotice(concat("the chain was estimated from ", counted(m_observations, "observation"), " in ",
                            counted(m_sequences, "sequence"), "."));
    if (m_hasOtherEncoding)
        m_list.addNotice("some observations are not UTF-8, and were read as Windows-1252.");
    sortStates(m_list);
    return std::move(m_list);
}

} // namespace lockstep

#include "core/model/FamilyChains.h"

#include "core/base/Numeric.h"
#include "core/base/Text.h"

#include <array>
#include <bit>
#include <map>
#include <utility>

namespace lockstep {
namespace {

using Word = WordChain::Word;
using AddMove = WordChain::AddMove;

/// Rows are divided by their sums, which differ from 1 by rounding alone.
Chain chainOfRows(int size, std::vector<std::string> names,
                  const std::function<void(int, std::map<int, double> &)> &fill)
{
    SparseMatrix moves;
    for (int state = 0; state < size; ++state) {
        std::map<int, double> row;
        fill(state, row);
        for (const auto &[target, chance] : row)
            if (chance > 0)
                moves.append(target, chance);
        normalise(std::span(moves.values).subspan(moves.starts.back()));
        moves.endRow();
    }
    return Chain(std::move(moves), std::move(names));
}

/// `chancesOf(k)` gives those of going down and up. It stays otherwise, and a move off either end stays too.
ChainModel lineModel(int size, const std::function<std::pair<double, double>(int)> &chancesOf)
{
    return numberedModel(chainOfRows(size, {}, [&](int state, auto &row) {
        const auto [down, up] = chancesOf(state);
        row[std::max(state - 1, 0)] += down;
        row[std::min(state + 1, size - 1)] += up;
        // What rounding leaves of 1 − down − up must not become a move, which would hide a period.
        row[state] += 1 - down - up > 4 * Epsilon ? 1 - down - up : 0;
    }));
}

/// Every word of this length over 0 to `letters` − 1 whose every prefix is allowed, in lexicographic order.
std::vector<Word> allWords(int length, int letters, const std::function<bool(const Word &, int)> &mayFollow = {})
{
    std::vector<Word> words(1);
    for (int position = 0; position < length; ++position) {
        for (const Word &prefix : std::exchange(words, {})) {
            for (int letter = 0; letter < letters; ++letter) {
                if (!mayFollow || mayFollow(prefix, letter)) {
                    words.push_back(prefix);
                    words.back().push_back(letter);
                }
            }
        }
    }
    return words;
}

Word withLetter(Word word, int position, int letter)
{
    word[position] = letter;
    return word;
}

constexpr std::string_view Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

WordChain deckChain(int cards, const std::function<void(Word, const AddMove &)> &shuffle)
{
    const auto isUnused = [](const Word &above, int card) { return std::ranges::count(above, card) == 0; };
    return {allWords(cards, cards, isUnused), Capitals, "card", shuffle};
}

} // namespace

Cuts WordChain::cuts() const
{
    Cuts pieces;
    for (const Word &word : words) {
        step(word, [&](const Word &to, double chance) {
            if (chance > 0)
                pieces.append(static_cast<int>(std::ranges::lower_bound(words, to) - words.begin()), chance);
        });
        pieces.endRow();
    }
    return pieces;
}

ChainModel WordChain::model() const
{
    std::vector<std::string> names;
    std::vector<StateTraits> traits;
    for (const Word &word : words) {
        std::string &name = names.emplace_back();
        std::vector<Attribute> &attributes = traits.emplace_back().attributes;
        for (const int letter : word) {
            name += alphabet[letter];
            attributes.push_back({concat(stem, "_", name.size()), isSigned ? 2.0 * letter - 1 : letter});
        }
    }
    const Cuts pieces = cuts();
    const auto fill = [&](int state, std::map<int, double> &row) {
        pieces.forEachIn(state, [&](int next, double chance) { row[next] += chance; });
    };
    return {chainOfRows(pieces.size(), std::move(names), fill), {}, std::move(traits)};
}

ChainModel numberedModel(Chain chain)
{
    std::vector<StateTraits> traits(chain.size());
    for (int state = 0; state < chain.size(); ++state)
        traits[state].attributes = {{"place", 1.0 * state}};
    return {std::move(chain), {}, std::move(traits)};
}

ChainModel ringModel(int places, double stay, double right)
{
    return numberedModel(chainOfRows(places, {}, [=](int state, auto &row) {
        row[state] += stay;
        row[(state + 1) % places] += (1 - stay) * right;
        row[(state + places - 1) % places] += (1 - stay) * (1 - right);
    }));
}

ChainModel urnModel(int balls, double stay)
{
    const auto chancesOf = [=](int left) {
        return std::pair((1 - stay) * left / balls, (1 - stay) * (balls - left) / balls);
    };
    return lineModel(balls + 1, chancesOf);
}

ChainModel ruinModel(int goal, double win)
{
    return lineModel(goal + 1,
                     [=](int fortune) { return fortune % goal == 0 ? std::pair(0.0, 0.0) : std::pair(1 - win, win); });
}

ChainModel wrightFisherModel(int genes, double selection, double mutation)
{
    return numberedModel(chainOfRows(genes + 1, {}, [=](int copies, auto &row) {
        // The two shares are found apart, so that one near 1 does not cost the other its digits.
        const double favoured = copies * (1 + selection);
        const double others = genes - copies;
        const double with = favoured * (1 - mutation) + others * mutation;
        const double without = favoured * mutation + others * (1 - mutation);
        // A binomial law, up to a factor, by its ratios outward from the mode. So nothing overflows.
        const int mode = std::min(static_cast<int>((genes + 1) * with / (with + without)), genes);
        row[mode] = 1;
        for (int k = mode; k < genes && row[k] > 0; ++k)
            row[k + 1] = row[k] * (genes - k) / (k + 1) * with / without;
        for (int k = mode; k > 0 && row[k] > 0; --k)
            row[k - 1] = row[k] * k / (genes - k + 1) * without / with;
        std::erase_if(row, [](const auto &entry) { return entry.second < 1e-300; }); // or normalising would make it 0
    }));
}

ChainModel doubleWellModel(int points, double beta, double tilt)
{
    constexpr double Reach = 1.6; // the wells are at ±1
    const auto energyAt = [=](int point) {
        const double x = Reach * (2.0 * point / (points - 1) - 1);
        return beta * ((x * x - 1) * (x * x - 1) + tilt * x);
    };
    return lineModel(points, [&](int point) {
        const auto chanceOf = [&](int next) { return std::min(std::exp(energyAt(point) - energyAt(next)), 1.0) / 2; };
        return std::pair(chanceOf(point - 1), chanceOf(point + 1));
    });
}

ChainModel torusModel(int side, double stay)
{
    std::vector<std::string> names;
    std::vector<StateTraits> traits;
    for (const Word &cell : allWords(2, side)) {
        names.push_back(concat(cell[0], ",", cell[1]));
        traits.push_back({.attributes = {{"row", 1.0 * cell[0]}, {"column", 1.0 * cell[1]}}});
    }
    const auto fill = [=](int state, std::map<int, double> &row) {
        row[state] += stay;
        for (const int shift : {1, side - 1}) {
            row[(state / side + shift) % side * side + state % side] += (1 - stay) / 4;
            row[state / side * side + (state + shift) % side] += (1 - stay) / 4;
        }
    };
    return {chainOfRows(side * side, std::move(names), fill), {}, std::move(traits)};
}

WordChain cubeChain(int bits, double stay)
{
    return {allWords(bits, 2), "01", "bit", [=](const Word &corner, const AddMove &add) {
                for (int bit = 0; bit < bits; ++bit)
                    for (const int letter : {0, 1})
                        add(withLetter(corner, bit, letter), (letter == corner[bit] ? stay : 1 - stay) / bits);
            }};
}

WordChain isingChain(int spins, double beta, double field)
{
    const auto update = [=](const Word &word, const AddMove &add) {
        const auto spinOf = [](double letter) { return 2 * letter - 1; };
        for (int site = 0; site < spins; ++site) {
            const double pull = spinOf(word[(site + spins - 1) % spins]) + spinOf(word[(site + 1) % spins]) + field;
            for (const int letter : {0, 1})
                add(withLetter(word, site, letter), 1 / (1 + std::exp(-2 * beta * spinOf(letter) * pull)) / spins);
        }
    };
    return {allWords(spins, 2), "-+", "spin", update, true};
}

WordChain colouringChain(int vertices, int colours)
{
    const auto differs = [](const Word &before, int colour) { return before.empty() || before.back() != colour; };
    const auto update = [=](const Word &word, const AddMove &add) {
        for (int vertex = 0; vertex < vertices; ++vertex) {
            Word allowed;
            for (int colour = 0; colour < colours; ++colour)
                if ((vertex == 0 || word[vertex - 1] != colour)
                    && (vertex + 1 == vertices || word[vertex + 1] != colour))
                    allowed.push_back(colour);
            for (const int colour : allowed)
                add(withLetter(word, vertex, colour), 1.0 / vertices / static_cast<double>(allowed.size()));
        }
    };
    return {allWords(vertices, colours, differs), Capitals, "colour", update};
}

WordChain topToRandomChain(int cards)
{
    return deckChain(cards, [=](Word deck, const AddMove &add) {
        for (int position = 0; position < cards; ++position) {
            if (position > 0) // the top card sinks by one more
                std::swap(deck[position - 1], deck[position]);
            add(deck, 1.0 / cards);
        }
    });
}

/// Two positions are as a card and a position, by which the textbook couples it.
WordChain transpositionsChain(int cards)
{
    return deckChain(cards, [=](const Word &deck, const AddMove &add) {
        for (int card = 0; card < cards; ++card) {
            const auto from = static_cast<int>(std::ranges::find(deck, card) - deck.begin());
            for (int to = 0; to < cards; ++to)
                add(withLetter(withLetter(deck, from, deck[to]), to, card), 1.0 / cards / cards);
        }
    });
}

/// A binomial cut and a uniform interleaving come to a fair coin for each position, which says the packet that fills
/// it.
WordChain riffleChain(int cards)
{
    const unsigned outcomes = 1U << static_cast<unsigned>(cards);
    return deckChain(cards, [=](const Word &deck, const AddMove &add) {
        for (unsigned coins = 0; coins < outcomes; ++coins) {
            std::array next{0, cards - std::popcount(coins)}; // the top of each packet
            Word shuffled;
            for (unsigned position = 0; position < deck.size(); ++position)
                shuffled.push_back(deck[next[coins >> position & 1U]++]);
            add(shuffled, 1.0 / outcomes);
        }
    });
}

} // namespace lockstep

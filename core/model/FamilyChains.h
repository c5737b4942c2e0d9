// Builds the chains of the families. Each state has its coordinates as attributes, and the states are in their
// lexicographic order. The arguments must be within the ranges of Families.cpp.
#pragma once

#include "core/model/ChainModel.h"
#include "core/model/Cuts.h"

#include <functional>

namespace lockstep {

// The states of these are numbered from 0, and have that number as their "place".
ChainModel numberedModel(Chain chain);
ChainModel ringModel(int places, double stay, double right);
ChainModel urnModel(int balls, double stay);
ChainModel ruinModel(int goal, double win);
ChainModel wrightFisherModel(int genes, double selection, double mutation);
ChainModel doubleWellModel(int points, double beta, double tilt);

ChainModel torusModel(int side, double stay);

/// A chain whose states are rows of letters.
struct WordChain {
    using Word = std::vector<int>;
    using AddMove = std::function<void(const Word &to, double chance)>;

    std::vector<Word> words;
    std::string_view alphabet; ///< A state's name has one of these for each letter.
    std::string_view stem;     ///< Its attributes are `stem`_1, `stem`_2, …
    /// Adds the moves in the order of the choices that make them, so that one number makes like choices in any state.
    std::function<void(Word, const AddMove &)> step;
    bool isSigned = false; ///< The attributes of the letters 0 and 1 are −1 and 1.

    Cuts cuts() const;
    ChainModel model() const;
};

WordChain cubeChain(int bits, double stay);
WordChain isingChain(int spins, double beta, double field);
WordChain colouringChain(int vertices, int colours);

// A deck has the card at each position, from the top.
WordChain topToRandomChain(int cards);
WordChain transpositionsChain(int cards);
WordChain riffleChain(int cards);

} // namespace lockstep

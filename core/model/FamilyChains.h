// Builds the chains of the families. Each state has its coordinates as attributes, and the states are in their
// lexicographic order. The arguments must be within the ranges of Families.cpp.
#pragma once

#include "core/model/ChainModel.h"

namespace lockstep {

// The states of these are numbered from 0, and have that number as their "place".
ChainModel numberedModel(Chain chain);
ChainModel ringModel(int places, double stay, double right);
ChainModel urnModel(int balls, double stay);
ChainModel ruinModel(int goal, double win);
ChainModel wrightFisherModel(int genes, double selection, double mutation);
ChainModel doubleWellModel(int points, double beta, double tilt);

ChainModel torusModel(int side, double stay);
ChainModel cubeModel(int bits, double stay);
ChainModel isingModel(int spins, double beta, double field);
ChainModel colouringModel(int vertices, int colours);

// A deck has the card at each position, from the top.
ChainModel topToRandomModel(int cards);
ChainModel transpositionsModel(int cards);
ChainModel riffleModel(int cards);

} // namespace lockstep

/* From a guess of the summands to an exact identity. */
#ifndef QELIM_PROVE_WEIGHTS_H
#define QELIM_PROVE_WEIGHTS_H

#include "prove/program.h"

/* A block's product times a square, with all its images. */
typedef struct {
    const GramBlock *block;
    const Poly *base;
} BlockSquare;
typedef VEC(BlockSquare) SquareVec;

/* In the obligation's polynomials, with weight 1. */
Summand square_as_summand(const Setting *setting, BlockSquare square, VarImages image);
/* Finds positive weights with which they add up to 0, modulo the equations. No summand need be strict. */
Refutation identity_of_squares(const Setting *setting, const SquareVec *squares);

#endif

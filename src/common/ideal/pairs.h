/* The pairs of Buchberger's algorithm that the criteria of Gebauer and Möller (1988) leave. */
#ifndef QELIM_IDEAL_PAIRS_H
#define QELIM_IDEAL_PAIRS_H

#include "common/ideal/ring.h"

typedef struct {
    int first, second;
    Monomial lcm;
} CriticalPair;

typedef VEC(CriticalPair) PairVec;

/* Takes in the last polynomial. The basis starts at `first`. */
void pairs_update(PairVec *pairs, Ring *ring, const SparseVec *polys, int first);

#endif

/* Vectors of doubles, for guesses that are then checked exactly. */
#ifndef QELIM_COMMON_LINEAR_SPARSE_H
#define QELIM_COMMON_LINEAR_SPARSE_H

#include "common/base/vec.h"

typedef struct {
    int row;
    double value;
} Nonzero;
typedef VEC(Nonzero) SparseDoubles;

/* Sums sparse vectors. */
typedef struct {
    VEC(double) values;
    IntVec touched;
} Accumulator;

void accumulate(Store *store, Accumulator *sum, const SparseDoubles *v, double factor);
/* The sum so far, without what has cancelled. It starts again from zero. */
SparseDoubles accumulated(Store *store, Accumulator *sum);
double sparse_norm(const SparseDoubles *v);

#endif

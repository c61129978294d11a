/* Guesses which few vectors have a vanishing sum with positive weights, by non-negative least squares (Lawson
 * and Hanson 1974). Unlike the simplex method it does not stall where most equations have 0 on the right. */
#ifndef QELIM_PROVE_COMBINATION_H
#define QELIM_PROVE_COMBINATION_H

#include "common/linear/sparse.h"

typedef struct {
    SparseDoubles vector;
    double appeal;  /* the larger, the sooner it is tried */
    bool is_anchor; /* at least one of these must take part */
} Ray;
typedef VEC(Ray) RayVec;

/* The numbers of those that take part; none if there is no such sum. */
IntVec vanishing_combination(Store *store, const RayVec *columns, int rows);

#endif

/* Solution formulas: a short plain formula for a set that is given by any quantifier-free formula.
 *
 * A formula is fitted to the signs of candidate polynomials at sample points, and checked against the set
 * by a covering; the points where they differ join the samples, until there are none. */
#ifndef QELIM_CAD_DESCRIBE_DESCRIBE_H
#define QELIM_CAD_DESCRIBE_DESCRIBE_H

#include "common/logic/formula.h"

typedef struct {
    /* Both are in the variables below `dimension`. Their ROOT atoms are on irreducible polynomials in their
     * main variables. */
    const Formula *set;
    const Formula *assumption; /* the description need hold only here; NULL for everywhere */
    int dimension;
    const PolyVec *hints; /* more polynomials that may serve; NULL for none */
    bool polished;        /* search harder, and let products of polynomials be atoms: for a final answer */
} Description;

/* A formula without ROOT atoms. If the set has none, it is no longer than the set. */
const Formula *describe(Store *store, const Description *wanted);

#endif

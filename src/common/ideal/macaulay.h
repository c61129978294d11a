/* The matrices of Faugère's F4 (1999): multiples of polynomials as rows over monomials, with a reducer for
 * each monomial that has one. A matrix holds no coefficients, so it serves any prime and the rationals. */
#ifndef QELIM_IDEAL_MACAULAY_H
#define QELIM_IDEAL_MACAULAY_H

#include "common/ideal/ring.h"

typedef struct {
    int source; /* an index into the polynomials, or -1 for no row */
    int start;  /* of its columns, one for each term, in `entries` */
} MatrixRow;

typedef struct {
    VEC(MatrixRow) rows;     /* to be reduced */
    VEC(MatrixRow) reducers; /* by column */
    VEC(Monomial) columns;   /* descending */
    IntVec free_columns;     /* those without a reducer */
    IntVec entries;
} Macaulay;

/* Adds the multiple of a polynomial that leads with `lead`. With `may_reduce` it becomes that monomial's
 * reducer if there is none yet. The ring's marks are in use until the matrix is closed. */
void macaulay_add(Macaulay *matrix, Ring *ring, const SparseVec *polys, int source, Monomial lead,
                  bool may_reduce);
/* Finds the other reducers among the polynomials from `first` on, and sorts the columns. */
void macaulay_close(Macaulay *matrix, Ring *ring, const SparseVec *polys, int first);
void macaulay_free(Store *store, Macaulay *matrix);

/* Leaves a positive multiple of the row's remainder in `work`, which has a zero for each column and three
 * more coefficients. The reducers lead with positive coefficients. Needs no store. */
void macaulay_reduce_exactly(const Macaulay *matrix, const SparseVec *polys, MatrixRow row, Sparse *work);
/* The ticks of that for one row, or somewhat more. */
double macaulay_exact_cost(const Macaulay *matrix, const SparseVec *polys);

#endif

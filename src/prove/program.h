/* The identities of one degree in a setting, as a semidefinite program: a Gram matrix for each product of
 * generators, such that all coefficients cancel. One product stands for its orbit, and so does one monomial.
 */
#ifndef QELIM_PROVE_PROGRAM_H
#define QELIM_PROVE_PROGRAM_H

#include "common/base/map.h"
#include "common/linear/sparse.h"
#include "prove/setting.h"

typedef struct {
    IntVec generators;
    bool has_goal;
    const Poly *product;    /* of those, and of the negated goal if it has that */
    PolyVec basis;          /* of the polynomials that may be squared */
    SparseDoubles *entries; /* the coefficients of product * basis[i] * basis[j], at `entry_index` */
} GramBlock;

typedef struct {
    const Setting *setting;
    VEC(GramBlock) blocks;
    int rows;
    Map monomials; /* by a hash of the exponents: the SparseDoubles coefficients of its orbit's remainder */
    Accumulator sum;
} GramProgram;

static inline int entry_index(int i, int j) {
    return i > j ? i * (i + 1) / 2 + j : j * (j + 1) / 2 + i;
}

/* The goal gets a multiplier of degree `extra`. Declines if the program is too large. */
GramProgram gram_program_new(const Setting *setting, int extra);
/* The new basis has a member for each row of the matrix, which gives it in the old one. */
void block_restrict(GramProgram *program, GramBlock *block, fmpz_mat_t matrix);
/* False if no identity is left in which the goal takes part. */
bool program_has_goal(const GramProgram *program);

#endif

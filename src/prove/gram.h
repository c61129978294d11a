/* Approximate Gram matrices for a program, by DSDP (Benson and Ye 2008). */
#ifndef QELIM_PROVE_GRAM_H
#define QELIM_PROVE_GRAM_H

#include "prove/program.h"

enum { LARGE_PROGRAM = 250 };            /* rows, from which on time matters more than short squares */
static const double NO_IDENTITY = -1e-4; /* a margin below this is no rounding error */

/* A block's matrix is for its basis times `scales`, which are powers of 2. */
typedef struct {
    double *scales;
    double *entries; /* at `entry_index`; semidefinite, and without the margin */
} GramMatrix;

typedef struct {
    GramMatrix *matrices; /* by block; NULL if the solver failed */
    /* The identity holds with this much more on the diagonals, whose mean is then 1. It is as large as can
     * be, so it is negative if there is no identity, and 0 if there are only singular matrices. */
    double margin;
} GramGuess;

GramGuess guess_gram_matrices(const GramProgram *program);

#endif

/* Facial reduction (Borwein and Wolkowicz 1981): where the Gram matrices must be singular, the bases shrink
 * to their ranges, as far as those can be recognised as rational. */
#ifndef QELIM_PROVE_FACES_H
#define QELIM_PROVE_FACES_H

#include "prove/gram.h"

/* The rows of a matrix's Cholesky factor, with pivoting. Each is 1 at its own pivot, and 0 at the earlier
 * ones. */
typedef struct {
    int size;
    double *rows, *pivots;
    int *places;
} CholeskyRows;

static inline double *row_of(const CholeskyRows *t, int k) {
    return t->rows + (ptrdiff_t)k * t->size;
}

CholeskyRows triangle_of(Store *store, const GramMatrix *matrix, int size);
/* Shrinks the bases by what the pivots below the widest gap stand for. False if none shrinks. */
bool reduce_faces(GramProgram *program, const GramGuess *guess, CholeskyRows *triangles);

#endif

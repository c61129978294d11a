/* Determinants, and the criteria of stability and definiteness, for terms. */
#ifndef QELIM_IO_MEANING_SPECTRAL_H
#define QELIM_IO_MEANING_SPECTRAL_H

#include "io/input/term.h"
#include "io/input/tree.h"

/* The entries are those of a square matrix, row by row. These free the array. */
Term term_determinant(Builder *builder, TermVec *entries);
/* `kind` is NODE_DEFINITE or NODE_SEMIDEFINITE. Fails unless the matrix is symmetric. */
const Formula *term_definite(Builder *builder, NodeKind kind, TermVec *entries);
/* `kind` is NODE_HURWITZ or NODE_SCHUR. Fails unless the term, with the definitions from `mark` on, is a
 * polynomial in `var`. */
const Formula *term_stable(Builder *builder, NodeKind kind, Term polynomial, Var var, int mark);

#endif

/* The values of terms: quotients of polynomials, piece by piece.
 *
 * Division, abs, min, max and if-then-else split into cases, since a variable more costs the solver far
 * more than a few atoms. Only roots, and terms of very many pieces, are named by variables; these go to
 * the builder's definitions, and the reader must bind them. */
#ifndef QELIM_IO_TERM_H
#define QELIM_IO_TERM_H

#include "io/input/fraction.h"

/* The denominator does not vanish where the guard holds. */
typedef struct {
    const Formula *guard;
    Fraction value;
} Piece;

/* No two guards hold at once. Where none holds, the term is undefined. */
typedef struct {
    int len;
    union {
        Piece only; /* most terms have one piece, which is not allocated */
        const Piece *several;
    };
} Term;

typedef VEC(Term) TermVec;

Term term_of(Builder *builder, Fraction value);
Term term_of_var(Builder *builder, Var var);
const Piece *term_pieces(const Term *term);
/* A positive multiple of the term if it is a polynomial, else NULL. */
const Poly *term_as_poly(const Term *term);

Term term_negate(Builder *builder, Term a);
/* Frees the array. */
Term term_sum(Builder *builder, TermVec *terms);
Term term_multiply(Builder *builder, Term a, Term b);
/* Undefined where `a` is zero. */
Term term_invert(Builder *builder, Term a);
/* The exponent must be a constant. Where `fractions` allows one that is no integer, the power is undefined
 * for a negative base. */
Term term_power(Builder *builder, Term base, Term exponent, bool fractions);
Term term_choice(Builder *builder, const Formula *condition, Term then, Term otherwise);
Term term_abs(Builder *builder, Term a);
/* The minimum for REL_LE, the maximum for REL_GE, of one term or more. Frees the array. */
Term term_extreme(Builder *builder, TermVec *terms, Relation relation);
/* The root of this degree that is not negative or, if `keeps_sign`, the real root of an odd degree. */
Term term_radical(Builder *builder, Term a, int degree, bool keeps_sign);
/* A variable that is defined to equal the term. */
Term term_named(Builder *builder, Term a);
/* The index-th real root of p in `var`, which must be a new variable. */
Term term_root(Builder *builder, int index, const Poly *p, Var var);
/* The same where a root counts as often as its multiplicity. */
enum { MAX_COUNTED_ROOT = 20 };
Term term_counted_root(Builder *builder, int index, const Poly *p, Var var);
/* Replaces the value of each piece. */
Term term_map(Builder *builder, Term a, Fraction (*map)(void *data, Fraction value), void *data);

/* False where either is undefined. */
const Formula *term_compare(Builder *builder, Term a, Relation relation, Term b);
/* That no two are equal. */
const Formula *term_all_distinct(Builder *builder, const TermVec *terms);

#endif

/* Polynomials, numbers and the two sides of an atom, as a person writes them. */
#ifndef QELIM_IO_POLYNOMIAL_H
#define QELIM_IO_POLYNOMIAL_H

#include "io/output/writer.h"

typedef struct {
    const char *left;
    Relation relation;
    const char *right;
} Sides;

const char *integer_text(Writer *writer, const fmpz_t value);
const char *rational_text(Writer *writer, const fmpq_t value);
/* By falling powers of `main`, which is written as `name`; or, for NO_VAR, by falling degree. */
const char *polynomial_text(Writer *writer, const Poly *p, Var main, const char *name);
/* The shortest of the usual ways to write `p relation 0`. The left side is not constant. */
Sides atom_sides(Writer *writer, const Poly *p, Relation relation);

/* The index-th real root of p in `var`, which is written as `name`. */
const char *root_text(Writer *writer, const Poly *p, int index, Var var, const char *name);
/* The root of this degree of a non-negative term, in a format that has square roots. A name or a natural
 * number is `bare`. */
const char *radical_text(Writer *writer, const char *base, bool bare, int degree);
/* The greatest k for which p is a polynomial in var^k. */
int exponent_step(const Poly *p, Var var);
/* `name` is for the variable of its polynomial, in formats that leave the choice. */
const char *algebraic_text(Writer *writer, Algebraic value, const char *name);

#endif

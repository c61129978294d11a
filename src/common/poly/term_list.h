/* Building a polynomial term by term, at a cost that does not depend on how many variables it has. */
#ifndef QELIM_POLY_TERM_LIST_H
#define QELIM_POLY_TERM_LIST_H

#include "common/poly/poly.h"

typedef struct {
    Store *store;
    VEC(Power) powers;
    IntVec starts;
    fmpz_poly_struct *coefficients;
} TermList;

TermList terms_begin(Store *store);
/* Appends a constant term, and returns its coefficient, which is valid until the next term. */
fmpz *terms_push(TermList *list, const fmpz_t coefficient);
/* Appends a copy of term t of `p`, but without the variable `except`. */
fmpz *terms_push_copy(TermList *list, const Poly *p, int t, Var except);
/* Multiplies the last term by a power. */
void terms_times(TermList *list, Var var, int exponent);
/* The sum of the terms, which may be in any order and repeat monomials. Frees the list. */
const Poly *terms_finish(TermList *list);

#endif

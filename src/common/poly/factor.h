/* Factorisation into irreducibles over the integers, computed once per polynomial. */
#ifndef QELIM_POLY_FACTOR_H
#define QELIM_POLY_FACTOR_H

#include "common/poly/poly.h"

typedef struct {
    const Poly *base; /* irreducible, not constant, and its own `poly_primitive` */
    int exponent;
} Factor;

/* The polynomial is a positive number times `sign` times the product of the factors. */
typedef struct {
    Sign sign;
    int len;
    Factor at[];
} Factors;

/* Cached: do not free. */
const Factors *poly_factors(Store *store, const Poly *p);
/* The product of distinct bases of earlier factorisations, which is then never factored again. */
const Poly *poly_product_of_factors(Store *store, const PolyVec *bases);
/* Copies another store's polynomial, with its factors if they are known there. */
const Poly *poly_import_factored(Store *store, const Poly *p);
/* Adds the bases of p's factors that `bases` lacks. */
void polys_add_factors(Store *store, PolyVec *bases, const Poly *p);

#endif

/* Classical criteria on polynomials and matrices, as formulas without quantifiers.
 *
 * Coefficients run from the constant one up. A matrix is square, and its entries stand row by row. */
#ifndef QELIM_LOGIC_CRITERIA_H
#define QELIM_LOGIC_CRITERIA_H

#include "common/logic/formula.h"

typedef struct {
    int size;
    const Poly *const *entries;
} SquareMatrix;

const Poly *poly_determinant(Store *store, SquareMatrix matrix);
/* The `size + 1` coefficients of det(s I - matrix). Makes a new variable for s. Do not free. */
const Poly *const *characteristic_coefficients(Store *store, SquareMatrix matrix);

/* That every complex root has a negative real part (Hurwitz), or a modulus below 1 (Schur). Where leading
 * coefficients vanish, this is said of the polynomial that is left: so it holds for a constant, but not for
 * 0. */
const Formula *formula_hurwitz(Store *store, const Poly *const *coefficients, int count);
const Formula *formula_schur(Store *store, const Poly *const *coefficients, int count);

/* That a symmetric matrix is positive definite, or positive semidefinite. */
const Formula *formula_definite(Store *store, SquareMatrix matrix);
const Formula *formula_semidefinite(Store *store, SquareMatrix matrix);

typedef enum { FORM_INDEFINITE, FORM_SEMIDEFINITE, FORM_DEFINITE } Definiteness;

/* Of the terms of degree 2 in a polynomial of no higher degree, as a form in its own variables. Negative
 * counts as indefinite. */
Definiteness quadratic_definiteness(Store *store, const Poly *p);

#endif

/* Determinants of matrices of polynomials. */
#ifndef QELIM_IDEAL_DETERMINANT_H
#define QELIM_IDEAL_DETERMINANT_H

#include "common/ideal/quotient.h"

const Poly *matrix_determinant(Store *store, const PolyMatrix *matrix);
/* Where coefficients are bounded far too high, this stops early: the result is very likely right. */
const Poly *matrix_probable_determinant(Store *store, const PolyMatrix *matrix);
/* Those of order 1, 2, ..., up to the first that is the zero polynomial, and without it. */
PolyVec matrix_leading_minors(Store *store, const PolyMatrix *matrix);
/* In ticks; infinite if it cannot be told. */
double matrix_determinant_cost(Store *store, const PolyMatrix *matrix);
/* Of as many equations as there are unknowns; further ones are ignored. */
const Poly *jacobian_determinant(Store *store, const PolyVec *equations, const VarVec *unknowns);
/* Divides the rows and then the columns by their gcds, and appends those that are not numbers. */
void matrix_remove_contents(Store *store, PolyMatrix *matrix, PolyVec *contents);

#endif

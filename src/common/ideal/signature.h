/* The signature of a symmetric matrix of polynomials at a point. */
#ifndef QELIM_IDEAL_SIGNATURE_H
#define QELIM_IDEAL_SIGNATURE_H

#include "common/ideal/quotient.h"
#include "common/roots/point.h"

/* The positive eigenvalues less the negative ones, by congruences in ball arithmetic. False if no reasonable
 * precision settles it, as when the matrix is singular there. */
bool signature_at(Point *point, const PolyMatrix *matrix, int *signature);

#endif

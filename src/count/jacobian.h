/* The equations of critical points, for optima and for the walls of a projection. */
#ifndef QELIM_COUNT_JACOBIAN_H
#define QELIM_COUNT_JACOBIAN_H

#include "common/poly/poly.h"

/* Appends the maximal minors of the Jacobian matrix that are not zero. They all vanish exactly where the
 * gradients are dependent; there are none if the rows outnumber the variables. Declines if they are too many.
 */
void poly_jacobian_minors(Store *store, const PolyVec *rows, const VarVec *vars, PolyVec *minors);

#endif

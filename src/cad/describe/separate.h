/* Finding a polynomial that tells two points apart. */
#ifndef QELIM_CAD_DESCRIBE_SEPARATE_H
#define QELIM_CAD_DESCRIBE_SEPARATE_H

#include "common/logic/formula.h"
#include "common/roots/point.h"

/* A polynomial with different signs at two points where `set`, which is quantifier-free, has different
 * values. It comes from a finite family that depends on `set` alone. */
const Poly *separating_poly(Store *store, const Formula *set, Point *a, Point *b);

#endif

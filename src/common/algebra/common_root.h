/* Signs and comparisons for points whose coordinates are roots of resultants, as in a decomposition.
 *
 * Two polynomials have a common root where their resultant vanishes, and that is evident if a factor of it
 * defines an earlier coordinate. This spares the exact test over the tower. The answers are those of
 * `point_sign` and `real_compare`. */
#ifndef QELIM_ALGEBRA_COMMON_ROOT_H
#define QELIM_ALGEBRA_COMMON_ROOT_H

#include "common/algebra/point.h"

Sign point_sign_by_resultants(Point *point, const Poly *p);
Sign real_compare_by_resultants(Point *point, Real *a, Real *b);

#endif

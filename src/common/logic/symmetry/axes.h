/* The symmetry of a whole orthogonal group: variables that are coordinates of vectors, which occur only in
 * their inner products. */
#ifndef QELIM_LOGIC_SYMMETRY_AXES_H
#define QELIM_LOGIC_SYMMETRY_AXES_H

#include "common/logic/formula.h"

enum { MOST_VECTORS = 5, MOST_COORDINATES = 24 };

/* An axis is a set of variables that products link. It has one coordinate of each of `size` vectors. */
typedef struct {
    int count, size;
    const Poly *coordinates[MOST_COORDINATES][MOST_VECTORS]; /* variables, or their negatives */
} Axes;

/* Whether all of `vars` make up two or more vectors, of two or more dimensions, in whose inner products the
 * atoms of `*f` are linear. May shift the variables in `*f`, to put the origin at the centre. */
bool find_axes(Store *store, Axes *axes, const Formula **f, const VarVec *vars);
/* The coefficient in p of the product of two coordinates of an axis. */
const Poly *product_weight(Store *store, const Poly *p, const Poly *const *axis, int a, int b);

#endif

/* Joining neighbouring regions of parameter space across walls on which nothing changes. */
#ifndef QELIM_CAD_LIFT_MERGE_H
#define QELIM_CAD_LIFT_MERGE_H

#include "cad/lift/decompose.h"

/* Neighbours are joined only if the same roots describe their bounds and their solutions, so what was true
 * of each is true of the union. `space` is the result of `lifting`. Returns the polynomials of the walls
 * that have not been examined at every point, whether they remain or not. */
PolyVec merge_regions(Store *store, Lifting *lifting, Cell *space, int free_count);

#endif

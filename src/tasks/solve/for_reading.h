/* What makes solutions easier to read. Each step is bounded, and leaves the solutions right if it is cut
 * short. */
#ifndef QELIM_TASKS_SOLVE_FOR_READING_H
#define QELIM_TASKS_SOLVE_FOR_READING_H

#include "common/logic/problem.h"
#include "common/logic/solutions.h"

/* Restates the conditions for just the points at which `assumption`, on the parameters, holds. */
void restrict_to_assumption(Store *store, Solutions *solutions, const Formula *assumption);
/* Sets `walls`, for solutions of `f` that came from a decomposition. */
void find_true_walls(Store *store, Solutions *solutions, const Formula *f);
/* The cells that make up the infinite solution sets of `f`, off the excluded hypersurfaces; or NULL. */
const CellList *infinite_sets(Store *store, const Formula *f, const Solutions *solutions);

#endif

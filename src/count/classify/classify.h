/* Real root classification: the walls of a system, and a sample with its count in each part of the rest of
 * parameter space. Nothing is lifted over the unknowns. */
#ifndef QELIM_COUNT_CLASSIFY_CLASSIFY_H
#define QELIM_COUNT_CLASSIFY_CLASSIFY_H

#include "cad/project/prenex.h"
#include "common/logic/solutions.h"
#include "count/classify/walls.h"

/* The conjuncts of `f` that have only parameters and are no equations. */
const Formula *parameter_domain(Store *store, const Formula *f, const VarVec *parameters);
/* The parameters as free levels in this order, with `domain` as the matrix. */
Prenex parameter_levels(Store *store, const VarVec *parameters, const Formula *domain);

/* The walls that may have a real point in the domain, and the domain's own. */
PolyVec real_walls(Store *store, const Walls *walls, const Formula *domain);

/* With DETAIL_COUNTS, for at least one parameter. The parameters are reordered, within `order`. */
Solutions classify(Store *store, const Walls *walls, const Formula *domain, const VarVec *parameters,
                   const VarVec *unknowns, const VarVec *order);
/* The same for a slice. The walls and the order do not depend on it. With `only_samples`, the regions of the
 * whole may come without bounds. */
Solutions classify_slice(Store *store, const Walls *walls, const Formula *domain, const VarVec *parameters,
                         const VarVec *unknowns, const VarVec *order, Slice slice, bool only_samples);
/* If each solution is a rational function that is valid off all walls, fills in one region with them. */
bool classify_as_rational(Store *store, const Walls *walls, const VarVec *parameters, const VarVec *unknowns,
                          Solutions *solutions);
/* Replaces the regions by cells that sample each component off `excluded`, where the domain holds. */
void solutions_resample(Store *store, Solutions *solutions, const Formula *domain);

/* Sets `counts` from the regions. */
void solutions_list_counts(Store *store, Solutions *solutions);
/* The region of a point over `levels`, or -1 on an excluded hypersurface. */
int solutions_find_region(Store *store, const Solutions *solutions, const Prenex *levels, Point *point);

#endif

/* The routes to an optimum without parameters. Each is a file. */
#ifndef QELIM_STRATEGY_OPTIMUM_WAYS_H
#define QELIM_STRATEGY_OPTIMUM_WAYS_H

#include "strategy/optimum/target.h"

/* By whichever route is first, for each part that is independent of the others. */
Optimum find_optimum(Store *store, const Target *target);

/* These two never decline. They eliminate all but the objective's variable: from the values that the
 * objective takes, and from those that it reaches or surpasses. */
Optimum optimum_by_values(Store *store, const Target *target);
Optimum optimum_by_levels(Store *store, const Target *target);

/* Declines unless all is linear. */
Optimum optimum_by_simplex(Store *store, const Target *target);
/* Whether that takes a single run of the simplex. */
bool is_linear_programme(Store *store, const Target *target);

/* Declines unless a convex quadratic is minimised, or a concave one maximised, on a closed polyhedron. */
Optimum optimum_by_multipliers(Store *store, const Target *target);
/* Whether the objective is such a quadratic. If strictly, it gets worse without bound in every direction. */
bool has_convex_cost(Store *store, const Target *target, const FlatTarget *flat, bool strictly);

/* Declines unless the optimum is attained at an isolated critical point. */
Optimum optimum_by_critical_points(Store *store, const Target *target);

#endif

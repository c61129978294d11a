/* Generic solutions of a parametric system. Both functions follow `store->options` and fail through the
 * store. */
#ifndef QELIM_STRATEGY_TASKS_SOLVE_H
#define QELIM_STRATEGY_TASKS_SOLVE_H

#include "common/logic/problem.h"
#include "common/logic/solutions.h"

/* The two lists are disjoint, hold no variable twice, and may be empty. A free variable of the problem
 * that is in neither is an unknown too. Each list is reordered as seems best, within `problem->order`.
 * With `complete`, the cells of lower dimension are examined as well. */
Solutions strategy_solve(Store *store, const Problem *problem, const VarVec *parameters,
                         const VarVec *unknowns, bool complete);

/* `solutions` is the problem's, and `values` has a value for each of its parameters, in any order. */
PointSolutions strategy_solve_at(Store *store, const Problem *problem, const Solutions *solutions,
                                 const Model *values);

#endif

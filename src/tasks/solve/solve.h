/* Generic solutions of a parametric system. Both functions follow `store->job->options` and fail through the
 * store. */
#ifndef QELIM_TASKS_SOLVE_SOLVE_H
#define QELIM_TASKS_SOLVE_SOLVE_H

#include "common/logic/problem.h"
#include "common/logic/solutions.h"

/* The two lists are disjoint, hold no variable twice, and may be empty. A free variable of the problem that
 * is in neither is an unknown too. Each list is reordered as seems best, within the problem's order. */
typedef struct {
    VarVec parameters, unknowns;
    Detail detail;
    bool complete;      /* the cells of lower dimension are examined as well */
    bool describe_sets; /* infinite solution sets are wanted too, if they come at a reasonable cost */
    Slice slice;        /* with DETAIL_COUNTS: what is enough; the result may be the whole all the same */
} SolveQuery;

Solutions strategy_solve(Store *store, const Problem *problem, const SolveQuery *query);

/* `values` has a value for each parameter, in any order. With DETAIL_AUTO, `*solutions` gets regions only if
 * they come at once. */
PointSolutions strategy_solve_at(Store *store, const Problem *problem, const SolveQuery *query,
                                 const Model *values, Solutions *solutions);

#endif
